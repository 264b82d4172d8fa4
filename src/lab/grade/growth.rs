//! Holding a submission's counts to the exam's bounds, on inputs of doubling sizes.

use super::exam::Trial;
use super::{Exam, Failure, Grade};
use crate::error::{Error, Result};
use crate::lab::Program;
use crate::lab::sweep::{Row, Sample, Series, Sweep};
use crate::lang::Claim;

const FIRST_SIZE: i64 = 8;

/// The sizes stop doubling once either program has done this much work in one run.
const ENOUGH_WORK: u64 = 1 << 22;

/// Reads what follows the word `claim` in a program.
pub(crate) fn parse_claim(text: &str) -> Result<Claim> {
    match Program::parse("--claim", &format!("claim {text}"))?.claims() {
        &[claim] => Ok(claim),
        _ => Err(Error::input("expected one measure and its bound, as in `time log n`")),
    }
}

/// Fills in the grade's growth, or its failure if one of these larger inputs shows a fault.
pub(super) fn judge(exam: &Exam, submission: &Program, grade: &mut Grade) -> Result<()> {
    if exam.bounds.is_empty() {
        return Ok(());
    }
    let mut rows = Vec::new();
    let doubling = std::iter::successors(Some(FIRST_SIZE), |n| n.checked_mul(2));
    'sizes: for n in doubling.take_while(|&n| n <= exam.max_n) {
        let (mut samples, mut work) = (Vec::new(), 0);
        for trial in 0..exam.trials {
            let Ok(case) = exam.generate(n, trial) else { continue 'sizes };
            match exam.try_case(submission, &case)? {
                Trial::Passed { reference, submission } => {
                    grade.cases += 1;
                    grade.largest_n = grade.largest_n.max(n);
                    work = work.max(reference.work).max(submission.work);
                    samples.push(Sample { seed: case.seed, counts: submission });
                }
                Trial::Failed(fault) => {
                    grade.failure = Some(Failure { fault, case: Some(case) });
                    return Ok(());
                }
                Trial::Refused(_) => continue 'sizes,
            }
        }
        rows.push(Row { n: n.unsigned_abs(), samples });
        if work > ENOUGH_WORK {
            break;
        }
    }
    let series = Series {
        name: submission.name().to_owned(),
        model: exam.model.to_string(),
        fingerprint: String::new(),
        claims: exam.bounds.clone(),
        rows,
        note: None,
    };
    grade.growth = Sweep::of(vec![series], false).programs.pop();
    Ok(())
}
