//! Testing a submitted program against a reference: its answers, its model and its growth.

mod case;
mod exam;
mod growth;

pub(crate) use case::Case;
pub(crate) use exam::{Exam, Fault};
pub(crate) use growth::parse_claim;

use super::Program;
use super::sweep::{Findings, Judgement, Verdict};
use crate::error::{Error, ErrorKind, Result};
use case::Variation;
use exam::Trial;

/// Sizes at which programs break: the smallest, and those around powers of two.
const AWKWARD_SIZES: [i64; 30] = [
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15, 16, 17, 23, 31, 32, 33, 63, 64, 65, 100, 127,
    128, 129, 255, 257, 1000,
];

/// No larger size is tried once a run of the reference has done this much work.
const ENOUGH_WORK: u64 = 1 << 20;

/// The most runs spent on simplifying a failing input, and the most work, by the reference's count.
const SIMPLIFYING_RUNS: u64 = 2000;
const SIMPLIFYING_WORK: u64 = 1 << 24;

/// A fault of the submission, and the input that shows it, if it takes one.
pub(crate) struct Failure {
    pub fault: Fault,
    pub case: Option<Case>,
}

#[derive(Default)]
pub(crate) struct Grade {
    /// How many inputs were answered rightly, and the largest n among them.
    pub cases: u64,
    pub largest_n: i64,
    pub failure: Option<Failure>,
    /// The counts and the verdicts on the bounds, if there are bounds and every answer was right.
    pub growth: Option<Findings>,
}

impl Grade {
    /// The grade of a submission that cannot be run at all.
    pub fn unrunnable(error: Error) -> Self {
        Self {
            failure: Some(Failure { fault: Fault::Error(error), case: None }),
            ..Self::default()
        }
    }

    pub fn has_passed(&self) -> bool {
        self.failure.is_none() && self.exceeded().is_none()
    }

    /// The first bound that the submission exceeds.
    pub fn exceeded(&self) -> Option<&Judgement> {
        self.growth.as_ref()?.claims.iter().find(|judged| judged.verdict == Verdict::Exceeded)
    }
}

/// Grades `submission`. An error is the fault of the exam, never of the submission.
pub(crate) fn grade(exam: &Exam, submission: &Program) -> Result<Grade> {
    if let Err(error) = exam.check_interface(submission) {
        return Ok(Grade::unrunnable(error));
    }
    let mut grade = Grade::default();
    let mut grader = Grader { exam, submission, grade: &mut grade, work: 0, refusal: None };
    grade.failure = grader.find_failure()?;
    if grade.failure.is_none() {
        growth::judge(exam, submission, &mut grade)?;
    }
    if let Some(Failure { case: Some(case), .. }) = &mut grade.failure {
        // Sizes follow from the data, so these are all that it takes to repeat the run.
        let constants = &submission.checked.constants;
        case.constants.retain(|(name, _)| constants.iter().any(|c| c.is_param && c.name == *name));
    }
    Ok(grade)
}

struct Grader<'a> {
    exam: &'a Exam,
    submission: &'a Program,
    grade: &'a mut Grade,
    /// The reference's work on the last input that passed.
    work: u64,
    /// Why the reference last turned an input down.
    refusal: Option<Error>,
}

impl Grader<'_> {
    fn find_failure(&mut self) -> Result<Option<Failure>> {
        let (exam, mut last) = (self.exam, 0);
        for n in AWKWARD_SIZES.into_iter().filter(|&n| n <= exam.max_n) {
            if let Some(found) = self.try_size(n)? {
                let between = (last + 1..n).take(64).find_map(|n| self.try_size(n).transpose());
                let (case, fault) = between.transpose()?.unwrap_or(found);
                return Ok(Some(self.simplify(case, fault)?));
            }
            if self.work > ENOUGH_WORK {
                break;
            }
            last = n;
        }
        match self.refusal.take() {
            Some(error) if self.grade.cases == 0 => Err(error),
            _ => Ok(None),
        }
    }

    /// Tries each seed's input as generated, and the first seed's in every variation too.
    fn try_size(&mut self, n: i64) -> Result<Option<(Case, Fault)>> {
        for trial in 0..self.exam.trials {
            let generated = match self.exam.generate(n, trial) {
                Ok(case) => case,
                Err(error) => return self.note_refusal(error).map(|()| None),
            };
            let variations = if trial == 0 { &Variation::ALL[..] } else { &[] };
            let is_valid = |case: &Case| self.exam.is_valid(case);
            let varied = variations.iter().map(|&change| generated.varied(change, is_valid));
            let varied: Vec<Case> = varied.filter(|case| *case != generated).collect();
            for (position, case) in [generated].into_iter().chain(varied).enumerate() {
                match self.exam.try_case(self.submission, &case)? {
                    Trial::Passed { reference, .. } => {
                        self.grade.cases += 1;
                        self.grade.largest_n = n;
                        self.work = reference.work;
                    }
                    Trial::Failed(fault) => return Ok(Some((case, fault))),
                    Trial::Refused(error) if position == 0 => self.note_refusal(error)?,
                    Trial::Refused(_) => {}
                }
            }
        }
        Ok(None)
    }

    /// A reference may `require` certain sizes, but it must not break on its own inputs.
    fn note_refusal(&mut self, error: Error) -> Result<()> {
        if !matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit) {
            return Err(error);
        }
        self.refusal = Some(error);
        Ok(())
    }

    /// Moves cell after cell toward 0, for as long as the input stays valid and fails alike.
    fn simplify(&self, mut case: Case, mut fault: Fault) -> Result<Failure> {
        let is_slow = fault.reason() == ErrorKind::Limit.name();
        let affordable = SIMPLIFYING_RUNS.min(SIMPLIFYING_WORK / self.work.max(1));
        let mut runs_left = if is_slow { 0 } else { affordable };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for cell in 0..case.cell_count() {
                for simpler in case.simpler_at(cell).into_iter().take(runs_left as usize) {
                    runs_left -= 1;
                    if let Trial::Failed(found) = self.exam.try_case(self.submission, &simpler)?
                        && found.reason() == fault.reason()
                    {
                        (case, fault, has_changed) = (simpler, found, true);
                        break;
                    }
                }
                if runs_left == 0 {
                    break;
                }
            }
        }
        Ok(Failure { fault, case: Some(case) })
    }
}
