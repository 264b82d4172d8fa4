//! Rust names, comments and strings for what a program wrote. Whatever that was, it stays text.

use std::collections::HashSet;

/// Rust's own words, the runtime's, and those that every function has.
const TAKEN: &str = "abstract as async await become box break const continue crate do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self Self static \
    struct super trait true try type typeof unsafe unsized use virtual where while yield drop i64 f64 u32 i32 \
    Some None Ok Err Risk Steps Taken Cause Cells Draw Family Host Layout Log Pace Phase Rule Run Selection Store Team \
    Lanes Race Roll Watch MOST_NUMBERED abs add choose count count_through div division_by_zero divisor fail family_of finite first_and_last \
    in_pairs integer isqrt lie_apart ln log2 mul neg numbered order_of out_of_range overflow pow real_max real_min \
    real_pow real_rem rem scale scaled shl shr size slice_bound sqrt stride sub too_many_cells within \
    lane pace rank ranks rest run steps taken tile tiles";

#[derive(Clone)]
pub(super) struct Names(HashSet<String>);

impl Default for Names {
    fn default() -> Self {
        Self(TAKEN.split_whitespace().map(str::to_owned).collect())
    }
}

impl Names {
    /// A name like `wanted` that nothing else in the function has.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let plain: String = wanted
            .chars()
            .map(|letter| if letter.is_ascii_alphanumeric() { letter } else { '_' })
            .collect();
        let stem = match plain.trim_matches('_') {
            stem if stem.starts_with(|letter: char| letter.is_ascii_alphabetic()) => {
                stem.to_owned()
            }
            stem => format!("x{stem}"),
        };
        let numbered = (2..).map(|number| format!("{stem}_{number}"));
        let name = [stem.clone()]
            .into_iter()
            .chain(numbered)
            .find(|name| !self.0.contains(name))
            .unwrap_or_default();
        self.0.insert(name.clone());
        name
    }

    /// A name for a value that the program does not name.
    pub fn temporary(&mut self) -> String {
        self.fresh("t")
    }
}

/// `text` as one line of comment.
pub(in crate::compile) fn comment(text: &str) -> String {
    let is_plain = |letter: char| letter.is_ascii_graphic() || letter.is_alphanumeric();
    format!(
        "// {}",
        text.chars().map(|letter| if is_plain(letter) { letter } else { ' ' }).collect::<String>()
    )
}

/// `text` as a part of a format string, without its quotes.
pub(super) fn literally(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}").escape_default().to_string()
}
