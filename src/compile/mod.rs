//! From a checked program to Rust, and from that to a run on rayon's threads.
//!
//! [`lower`] builds a [`tree`] of terms and statements. [`plan`] puts barriers where one processor's
//! write may meet another's access, and [`emit`] writes the phases between them as parallel loops
//! over a small [runtime](bundle). [`native`] builds that with `rustc` and runs it here; [`project`]
//! wraps it in a Cargo project.

mod bundle;
mod emit;
mod lines;
mod lower;
pub(crate) mod native;
mod plan;
pub(crate) mod project;
mod tree;

// The runtime is compiled with each program. Here it is only held to the compiler's lints.
#[cfg(test)]
#[allow(
    unsafe_code,
    dead_code,
    unused_imports,
    missing_docs,
    clippy::disallowed_methods,
    clippy::duplicate_mod
)]
mod runtime;

pub(crate) use self::emit::PhaseOutline;
pub(crate) use self::lines::Lines;
use crate::lang::ir::{Checked, Expr};
use crate::lang::{NESTING_STACK, WriteRule};

/// A program as a Rust module, whose `run` takes a host.
pub(crate) struct Module {
    pub text: String,
    pub phases: Vec<PhaseOutline>,
}

/// What a module is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// For people to read: each phase is written once, as a plain loop.
    Reading,
    Running,
    /// It also adds up the PRAM's work in each phase.
    Profiling,
}

pub(crate) fn translate(program: &Checked, rule: WriteRule, purpose: Purpose) -> Module {
    let module = translate_part(program, None, rule, purpose);
    Module { text: emit::INTRODUCTION.to_owned() + &module.text, ..module }
}

/// A module whose one output is the value of a size, a default, or an argument of a kind.
fn translate_formula(program: &Checked, formula: &Expr) -> String {
    translate_part(program, Some(formula), WriteRule::Exclusive, Purpose::Reading).text
}

fn translate_part(
    program: &Checked,
    formula: Option<&Expr>,
    rule: WriteRule,
    purpose: Purpose,
) -> Module {
    // Inlined procedures nest within each other, and each array holds the rest of its block.
    stacker::grow(8 * NESTING_STACK, || {
        let lines = &Lines::of(program);
        let (mut tree, functions) = lower::lower(program, formula, lines);
        let plan = &mut plan::plan(&mut tree, &functions, rule, lines);
        if purpose != Purpose::Reading {
            plan.add_stagings(&mut tree);
        }
        let (text, phases) = emit::emit(emit::Blueprint {
            tree: &tree,
            functions: &functions,
            plan,
            lines,
            rule,
            counts_work: purpose == Purpose::Profiling,
        });
        Module { text, phases }
    })
}
