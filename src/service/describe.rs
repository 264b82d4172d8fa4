//! What a form can offer: the built-in programs, and the settings that suit one program.

use serde_json::{Value, json};

use super::form::{Form, LIMITS};
use crate::base::error::Result;
use crate::input::request::InputFormat;
use crate::input::shapes::Shape;
use crate::lab::{Program, catalogue};
use crate::lang::Model;
use crate::lang::ir::{Constant, Input};
use crate::report::catalogue::declaration;

pub(super) fn catalogue() -> Result<Value> {
    let entry = |file: &catalogue::BuiltIn| json!({ "name": file.name(), "topic": file.topic(), "source": file.text });
    Ok(json!({
        "programs": catalogue::programs().map(entry).collect::<Value>(),
        "models": Model::all().map(|model| model.to_string()).collect::<Value>(),
        "formats": InputFormat::NAMED.map(|(name, _)| name),
        "limits": {
            "maxSteps": LIMITS.steps,
            "maxWork": LIMITS.work,
            "maxCells": LIMITS.cells,
            "maxProcessors": LIMITS.processors,
            "maxDepth": LIMITS.depth,
        },
    }))
}

pub(super) fn outline(form: &Form) -> Result<Value> {
    let program = form.text.program()?;
    let checked = &program.checked;
    let input =
        |input: &Input| json!({ "name": input.name, "declaration": declaration(&program, input) });
    let constant = |constant: &Constant| {
        let span = constant.default.as_ref().map(|it| checked.origins[it.root as usize].span);
        json!({ "name": constant.name, "default": span.map(|span| checked.text(span)) })
    };
    let is_input = |name: &str| checked.inputs.iter().any(|input| input.name == name);
    let constants = checked.constants.iter().filter(|it| it.name != "n" && !is_input(&it.name));
    Ok(json!({
        "model": program.model().to_string(),
        "hasSize": program.has_size(),
        "inputs": checked.inputs.iter().map(input).collect::<Value>(),
        "constants": constants.map(constant).collect::<Value>(),
        "shapes": shapes(form, &program).unwrap_or_default(),
    }))
}

/// Shapes depend on the inputs' kinds and not on their sizes, so a small instance tells them.
fn shapes(form: &Form, program: &Program) -> Result<Vec<String>> {
    const SMALL: i64 = 16;
    let mut settings = form.machine(program)?.n(SMALL);
    settings.limits.cells = 1 << 20;
    Ok(Shape::named_for(&program.subjects(settings)?).iter().map(Shape::to_string).collect())
}
