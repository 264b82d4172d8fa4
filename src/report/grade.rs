//! The verdict of `pram test`.

use serde_json::{Map, Value, json};

use super::quoting::quoted;
use super::run::spell;
use super::sweep::words::{short, why};
use crate::base::cell::CellType;
use crate::base::diagnostic;
use crate::base::random::DEFAULT_SEED;
use crate::base::text::table::table;
use crate::base::text::{plural, thousands};
use crate::lab::grade::{Basis, Case, Difference, Exam, Excess, Failure, Fault, Grade, Ruling};
use crate::lab::sweep::{Findings, Row};
use crate::machine::{CostModel, Data};

/// The most cells that the command to repeat a failure spells out.
const MOST_CELLS: usize = 200;

pub(crate) fn json(name: &str, exam: &Exam, grade: &Grade) -> Value {
    let excess = grade.broken_bound().and_then(|ruling| {
        let (reason, message) = describe(ruling)?;
        Some(json!({ "reason": reason, "message": message }))
    });
    let claims = grade
        .findings
        .iter()
        .flat_map(|findings| grade.rulings.iter().map(|it| claim_json(findings, it)));
    json!({
        "program": name,
        "reference": exam.reference.name(),
        "model": exam.model.to_string(),
        "cost": exam.settings.cost.to_string(),
        "seed": exam.settings.seed,
        "tolerance": exam.tolerance,
        "passed": grade.has_passed(),
        "cases": grade.cases,
        "largest_n": grade.largest_n,
        "uses": grade.uses,
        "failure": grade.failure.as_ref().map(failure_json).or(excess),
        "claims": claims.collect::<Value>(),
    })
}

/// The word for an excess in JSON, and a sentence.
pub(super) fn describe(
    Ruling { judged, ratio, excess, .. }: &Ruling,
) -> Option<(&'static str, String)> {
    let (claim, measure) = (judged.claim, judged.claim.measure.name());
    Some(match (*excess)? {
        Excess::Bound => ("bound_exceeded", format!("the bound `{claim}` is exceeded")),
        Excess::Ratio => {
            ("ratio_exceeded", format!("the {measure} is {ratio:.2} times the reference's"))
        }
        Excess::Padding(times) => (
            "inconclusive",
            format!(
                "the {measure} is {} times both the reference's and the bound `{claim}`",
                thousands(times.round())
            ),
        ),
    })
}

fn claim_json(findings: &Findings, ruling: &Ruling) -> Value {
    let (judged, measure) = (&ruling.judged, ruling.judged.claim.measure);
    let run = |row: &Row| {
        let (shape, worst) = row.dearest(measure);
        let typical = if row.samples.0.is_empty() { worst } else { &row.samples };
        json!({ "n": row.n, "mean": typical.mean(measure), "worst": worst.mean(measure), "shape": shape })
    };
    json!({
        "measure": measure.name(),
        "bound": judged.claim.bound.to_string(),
        "average": judged.claim.is_average,
        "verdict": judged.verdict.name(),
        "reason": why(&findings.series, judged),
        "judged_by": match ruling.basis {
            Basis::Fit => "fit",
            Basis::Reference => "reference",
            Basis::Bound => "bound",
        },
        "shape": judged.shape,
        "best_fit": judged.growth.map(|it| it.to_string()),
        "ratio": ruling.ratio,
        "runs": findings.series.rows.iter().map(run).collect::<Value>(),
    })
}

fn failure_json(Failure { fault, case }: &Failure) -> Value {
    let mut object = json!({ "reason": fault.reason(), "message": headline(fault) });
    if let Some(case) = case {
        let inputs = case.inputs.iter().map(|(name, data)| (name.clone(), json!(data)));
        object["n"] = json!(case.n);
        object["seed"] = json!(case.seed);
        object["inputs"] = inputs.collect::<Map<_, _>>().into();
        if let Some(name) = &case.name {
            object["case"] = json!(name);
        }
    }
    match fault {
        Fault::Error(error) | Fault::Rejected(error) => object["error"] = diagnostic::json(error),
        Fault::Wrong(wrong) => {
            object["output"] = json!(wrong.output);
            object["expected"] = json!(wrong.expected);
            object["found"] = json!(wrong.found);
        }
    }
    object
}

pub(super) fn headline(fault: &Fault) -> String {
    match fault {
        Fault::Error(error) => error.message().to_owned(),
        Fault::Rejected(_) => "the checker rejects the answer".to_owned(),
        Fault::Wrong(difference) => first_difference(difference),
    }
}

fn first_difference(Difference { output, expected, found, at, firsts }: &Difference) -> String {
    let Some(at) = at else {
        return format!("`{output}` is {}, and should be {}", form(found), form(expected));
    };
    let width = expected.cell.width();
    let (mut rest, mut indices) = (at / width, String::new());
    for (axis, size) in expected.shape.iter().enumerate().rev() {
        let first = firsts.as_ref().map_or(0, |firsts| firsts[axis]);
        indices.insert_str(0, &format!("[{}]", first + (rest % size) as i64));
        rest /= size;
    }
    let cell = |data: &Data| data.cell.spell(&data.cells[at / width * width..][..width]);
    let counting = if firsts.is_none() { ", counting from 0," } else { "" };
    format!("{output}{indices}{counting} is {}, and should be {}", cell(found), cell(expected))
}

fn form(data: &Data) -> String {
    let sizes: Vec<_> = data.shape.iter().map(thousands).collect();
    let fields = plural(data.cell.width(), "field");
    match (sizes.is_empty(), matches!(data.cell, CellType::Record(_))) {
        (true, false) => "a number".to_owned(),
        (true, true) => format!("a record of {fields}"),
        (false, false) => format!("an array of {}", sizes.join(" × ")),
        (false, true) => format!("an array of {} records of {fields}", sizes.join(" × ")),
    }
}

pub(crate) fn text(name: &str, exam: &Exam, grade: &Grade) -> String {
    let word = if grade.has_passed() { "PASS" } else { "FAIL" };
    let cost = if exam.settings.cost == CostModel::Strict { ", by the strict cost" } else { "" };
    let mut parts =
        vec![format!("{word}: {name} against {} on {}{cost}", exam.reference.name(), exam.model)];
    if let Some(failure) = &grade.failure {
        parts.extend(failure_text(name, exam, failure));
        return parts.join("\n\n");
    }
    let but = grade
        .broken_bound()
        .and_then(describe)
        .map_or(String::new(), |(_, it)| format!(", but {it}"));
    parts.push(format!("Right on {}{but}.", extent(exam, grade)));
    parts.extend(grade.findings.as_ref().map(|findings| claims_text(findings, &grade.rulings)));
    if let Some((ruling, case)) = grade.broken_bound().zip(grade.example.as_ref()) {
        let shape = short(&ruling.judged.shape);
        parts.push(format!("At n = {}, that input ({shape}) is:{}", case.n, inputs_text(case)));
        parts.extend(
            command(name, exam, case)
                .map(|it| format!("To see its counts by line:\n  {it} --profile")),
        );
    }
    parts.extend((!grade.uses.is_empty()).then(|| format!("It uses {}.", grade.uses.join(", "))));
    parts.join("\n\n")
}

/// What the answers were right on.
pub(super) fn extent(exam: &Exam, grade: &Grade) -> String {
    let inputs =
        format!("{} up to n = {}", plural(grade.cases, "input"), thousands(grade.largest_n));
    format!(
        "{inputs}{}",
        tolerance_text(exam).map_or(String::new(), |it| format!(", with reals {it}"))
    )
}

fn tolerance_text(exam: &Exam) -> Option<String> {
    let has_reals = |cell: &CellType| (0..cell.width()).any(|at| cell.is_real_at(at));
    let applies = exam.checker.is_none()
        && exam.reference.checked.outputs.iter().any(|it| has_reals(&it.cell));
    applies.then(|| format!("within a tolerance of {:e}", exam.tolerance))
}

fn claims_text(findings: &Findings, rulings: &[Ruling]) -> String {
    let row = |ruling: &Ruling| {
        let (judged, fit) =
            (&ruling.judged, ruling.judged.growth.map_or("-".to_owned(), |it| it.to_string()));
        let ratio = format!("{:.2}", ruling.ratio);
        vec![
            judged.claim.to_string(),
            judged.verdict.name().to_owned(),
            fit,
            ratio,
            why(&findings.series, judged),
        ]
    };
    table(&["claim", "verdict", "best fit", ">× reference", "why"], rulings.iter().map(row))
}

fn failure_text(name: &str, exam: &Exam, Failure { fault, case }: &Failure) -> Vec<String> {
    let input = case.iter().map(|case| match &case.name {
        Some(file) => format!("It fails on the case {file}.{}", inputs_text(case)),
        None => {
            format!("The smallest failing input found has n = {}.{}", case.n, inputs_text(case))
        }
    });
    let cause = match fault {
        Fault::Error(error) => error.render(),
        Fault::Rejected(error) => format!("The checker rejects the answer:\n{}", error.render()),
        Fault::Wrong(wrong) => {
            let is_real = wrong.at.is_some_and(|at| wrong.expected.cell.is_real_at(at));
            let within = tolerance_text(exam)
                .filter(|_| is_real)
                .map_or(String::new(), |it| format!(", {it}"));
            let whole = format!(
                "\n  expected {}\n  found    {}",
                indented(&wrong.expected),
                indented(&wrong.found)
            );
            format!(
                "{}{within}.{}",
                headline(fault),
                if wrong.expected.shape.is_empty() { "" } else { &whole }
            )
        }
    };
    let repeat = case.iter().map(|case| match command(name, exam, case) {
        Some(command) => format!("To repeat it:\n  {command}"),
        None => "`--json` gives the whole input.".to_owned(),
    });
    input.chain([cause]).chain(repeat).collect()
}

fn inputs_text(case: &Case) -> String {
    case.inputs.iter().map(|(name, data)| format!("\n  {name} = {}", indented(data))).collect()
}

fn indented(data: &Data) -> String {
    spell(data, false).replace('\n', "\n  ")
}

/// `data` as a person would type it for an input.
pub(crate) fn typed(data: &Data) -> String {
    let is_list = data.shape.len() == 1 && !data.cells.is_empty() && data.cell == CellType::Integer;
    match json!(data) {
        Value::String(text) => text,
        list if is_list => list.to_string().trim_matches(['[', ']']).to_owned(),
        other => other.to_string(),
    }
}

/// The command that runs the submission on `case`, unless that would be too long.
fn command(name: &str, exam: &Exam, case: &Case) -> Option<String> {
    if case.inputs.iter().map(|(_, data)| data.cells.len()).sum::<usize>() > MOST_CELLS {
        return None;
    }
    let mut words = vec![format!("pram run {} --model {}", quoted(name), exam.model)];
    words.extend(case.constants.iter().map(|(name, value)| match name.as_str() {
        "n" => format!("-n {value}"),
        _ => format!("--set {name}={value}"),
    }));
    words.extend(case.reals.iter().map(|(name, value)| format!("--set {name}={value:?}")));
    words.extend((case.seed != DEFAULT_SEED).then(|| format!("--seed {}", case.seed)));
    words.extend((exam.settings.cost == CostModel::Strict).then(|| "--cost strict".to_owned()));
    for (name, data) in &case.inputs {
        words.push(format!("--input {}", quoted(&format!("{name}={}", typed(data)))));
    }
    Some(words.join(" "))
}
