//! Reading permutations and groups.

use std::str::FromStr;

use super::permutation::check_degree;
use super::{Group, Permutation, Point};
use crate::error::{Error, Result};
use crate::text::Source;

/// Which number a text gives to the first point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Numbering {
    FromZero,
    FromOne,
}

/// What a text was found to hold.
pub(crate) struct Reading<T> {
    pub value: T,
    pub numbering: Numbering,
    /// What the reader had to decide, for the user to check.
    pub remarks: Vec<String>,
}

/// The group whose generators `source` holds, on `degree` points if that is given.
pub(crate) fn read_group(source: &Source, degree: Option<usize>) -> Result<Reading<Group>> {
    let lines = source.text.lines().filter(|line| line.starts_with('('));
    let generators = lines.map(product_of_cycles).collect::<Result<Vec<_>>>()?;
    let value = Group::new(degree.unwrap_or(1), generators);
    Ok(Reading { value, numbering: Numbering::FromOne, remarks: Vec::new() })
}

/// The one permutation in `source`, which stands beside a group that has the given `numbering`.
pub(crate) fn read_permutation(
    source: &Source,
    numbering: Option<Numbering>,
) -> Result<Reading<Permutation>> {
    let numbering = numbering.unwrap_or(Numbering::FromOne);
    Ok(Reading { value: product_of_cycles(&source.text)?, numbering, remarks: Vec::new() })
}

fn product_of_cycles(text: &str) -> Result<Permutation> {
    let mut before: Vec<Point> = Vec::new();
    for cycle in text.split(')') {
        let mut last = None;
        for word in cycle.split(['(', ',', ' ', '\n']).filter(|word| !word.is_empty()).rev() {
            let number = word.parse::<usize>().ok().filter(|&number| number > 0);
            let number = number.ok_or_else(|| Error::input(format!("`{word}` is not a point")))?;
            check_degree(number)?;
            before.extend(before.len() as Point..number as Point);
            if let Some(last) = last.replace(number - 1) {
                before.swap(last, number - 1);
            }
        }
    }
    Ok(Permutation::from_images(before)?.inverse())
}

impl FromStr for Group {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.replace("Group([ ", "").replace(" ])", "").replace("), (", ")\n(");
        Ok(read_group(&Source::new("the generators", text), None)?.value)
    }
}

impl FromStr for Permutation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(read_permutation(&Source::new("the permutation", text), None)?.value)
    }
}
