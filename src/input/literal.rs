//! One number: `-7`, `1_000`, `3.0`, `1e6` or `"12"`.

use crate::base::cell::word_of;
use crate::base::error::{Error, Result};
use crate::base::text::{Source, broken_cell, is_minus};

const NOT_A_NUMBER: &str = "is not a number";
const NOT_WHOLE: &str = "is not a whole number";
const TOO_LARGE: &str = "does not fit in 64 bits";

/// The cell for `word`, which is a part of `source`: an integer, or a real's bits.
#[inline]
pub(crate) fn read(source: &Source, word: &str, is_real: bool) -> Result<i64> {
    let value = if is_real { real(word).map(word_of) } else { integer(word) };
    value.map_err(|fault| refuse(source, word, fault))
}

#[cold]
fn refuse(source: &Source, word: &str, fault: &str) -> Error {
    if word.is_empty() {
        return source.fault(word, "a number is missing here");
    } else if let Some(cell) = broken_cell(&source.text, source.span(word).start) {
        return source.refuse_cell(cell);
    }
    let shown = word[..word.floor_char_boundary(40)].trim_end();
    let hint = if fault == NOT_WHOLE { Some(DECLARE_REAL) } else { hint(word) };
    source.fault(word, format!("`{shown}` {fault}")).with_hint(hint)
}

pub(crate) const DECLARE_REAL: &str =
    "for decimals, the program must declare the input `: real`, as in `input x[n]: real`";

pub(crate) fn is_number(word: &str) -> bool {
    real(word).is_ok()
}

/// The double nearest to `word`, which must be finite.
pub(crate) fn real(word: &str) -> Result<f64, &'static str> {
    let word = unquoted(word);
    // Fortran marks an exponent with `D`, and Mathematica with `*^`.
    let respelled = || {
        let plain = word.replace(is_minus, "-").replace("*^", "e").replace(['D', 'd'], "e");
        plain.replace('_', "").parse().ok().filter(|_| !word.starts_with('_'))
    };
    let has_digits = word.bytes().any(|byte| byte.is_ascii_digit());
    match has_digits.then(|| word.parse::<f64>().ok().or_else(respelled)).flatten() {
        Some(real) if real.is_finite() => Ok(real),
        Some(_) => Err("is too large for a real"),
        None => Err(NOT_A_NUMBER),
    }
}

/// The run of ASCII digits that `bytes` start with: its value, if it is short, and its length.
#[inline(always)]
pub(crate) fn digits(bytes: &[u8]) -> (i64, usize) {
    let (mut value, mut length) = bytes.first_chunk().map_or((0, 0), |&eight| first_digits(eight));
    while let Some(digit @ b'0'..=b'9') = bytes.get(length) {
        value = value.wrapping_mul(10).wrapping_add((digit - b'0').into());
        length += 1;
    }
    (value, length)
}

/// [`digits`] within eight bytes, all at once: a loop would mispredict where each number ends.
#[inline(always)]
fn first_digits(bytes: [u8; 8]) -> (i64, usize) {
    let each = |byte| u64::from_le_bytes([byte; 8]);
    let ones = u64::from_le_bytes(bytes) ^ each(b'0');
    let above_nine = (ones.wrapping_add(each(0x80 - 10)) | ones) & each(0x80);
    let length = above_nine.trailing_zeros() / 8;
    // Each step joins neighbouring parts, of which the first is in the lower bits.
    let ones = ones.unbounded_shl(64 - 8 * length);
    let twos = ones.wrapping_mul(10 << 8 | 1) >> 8 & 0x00FF_00FF_00FF_00FF;
    let fours = twos.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_FFFF_0000_FFFF;
    ((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as i64, length as usize)
}

/// So many digits always fit in 64 bits.
pub(crate) const SAFE_DIGITS: usize = 18;

/// The exact value of `word`, or what is wrong with it.
#[inline]
pub(crate) fn integer(word: &str) -> Result<i64, &'static str> {
    match digits(word.as_bytes()) {
        (value, length @ 1..=SAFE_DIGITS) if length == word.len() => Ok(value),
        _ => integer_in_any_spelling(word),
    }
}

fn integer_in_any_spelling(word: &str) -> Result<i64, &'static str> {
    let word = unquoted(word);
    let (is_negative, unsigned) = match word.strip_prefix(is_minus) {
        Some(rest) => (true, rest),
        None => (false, word.strip_prefix('+').unwrap_or(word)),
    };
    let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => {
            (mantissa, exponent.parse::<i16>().map_err(|_| NOT_A_NUMBER)?)
        }
        None => (unsigned, 0),
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = || whole.bytes().filter(|&byte| byte != b'_').chain(fraction.bytes());
    if whole.starts_with('_')
        || digits().next().is_none()
        || !digits().all(|byte| byte.is_ascii_digit())
    {
        return Err(NOT_A_NUMBER);
    }
    // The digits past the point, once the exponent has moved it, must all be 0.
    let scale = i64::from(exponent) - fraction.len() as i64;
    let kept = (digits().count() as i64 + scale.min(0)).max(0) as usize;
    if digits().skip(kept).any(|digit| digit != b'0') {
        return Err(NOT_WHOLE);
    }
    let padding = std::iter::repeat_n(b'0', scale.clamp(0, 20) as usize);
    let magnitude = digits()
        .take(kept)
        .chain(padding)
        .try_fold(0_u64, |value, digit| value.checked_mul(10)?.checked_add((digit - b'0').into()));
    let magnitude = i128::from(magnitude.ok_or(TOO_LARGE)?);
    (if is_negative { -magnitude } else { magnitude }).try_into().map_err(|_| TOO_LARGE)
}

/// `word` without its quotes, or without the `np.int64(…)` that NumPy 2 prints around it.
pub(crate) fn unquoted(word: &str) -> &str {
    let wrapped = || word.strip_prefix("np.")?.strip_suffix(')')?.split_once('(');
    let word = wrapped().map_or(word, |(_, inside)| inside);
    let within = |quote| word.strip_prefix(quote)?.strip_suffix(quote);
    within('"').or_else(|| within('\'')).map_or(word, str::trim)
}

/// 1 or 0, for the ways to write true and false.
pub(crate) fn truth(word: &str) -> Option<i64> {
    let word = word.strip_prefix("np.").map_or(word, |word| word.trim_end_matches('_'));
    let value = ["false", "true"].iter().position(|known| word.eq_ignore_ascii_case(known));
    value.map(|value| value as i64)
}

/// The cell for a whole number: itself, or the bits of the nearest real.
#[inline]
pub(crate) fn cell_of(number: i64, is_real: bool) -> i64 {
    if is_real { word_of(number as f64) } else { number }
}

/// Whether `word` is what programs write in place of a value, and so is no header.
pub(crate) fn is_placeholder(word: &str) -> bool {
    const WORDS: [&str; 10] =
        ["nan", "na", "n/a", "inf", "infinity", "null", "none", "true", "false", "#n/a"];
    WORDS.iter().any(|known| unquoted(word).eq_ignore_ascii_case(known))
}

/// What to do about a word that is not a number.
fn hint(word: &str) -> Option<&'static str> {
    Some(match word {
        "..." | "…" => {
            "the array was printed with its middle left out; save it with `numpy.savetxt`"
        }
        _ if is_placeholder(word) || word == "\"\"" => "every cell needs a finite number",
        _ if is_file_name(word) => "to read a file, put `@` before its name",
        _ if word.contains([',', '\'', '’']) || word.matches('.').count() > 1 => {
            "write numbers without thousands separators or decimal commas"
        }
        _ if word.starts_with(char::is_alphabetic) => {
            "keep only the numbers; a comment starts with `#`"
        }
        _ => return None,
    })
}

pub(crate) fn is_file_name(word: &str) -> bool {
    [".csv", ".txt", ".json", ".tsv", ".dat", ".npy", ".gz"].iter().any(|end| word.ends_with(end))
}

#[cfg(test)]
mod tests {
    #[test]
    fn digits_end_at_any_other_byte() {
        for length in 0..=super::SAFE_DIGITS {
            let number = &"908172635445362719"[..length];
            for end in (0..=u8::MAX).filter(|byte| !byte.is_ascii_digit()) {
                let bytes = [number.as_bytes(), &[end], b"12345678"].concat();
                assert_eq!(super::digits(&bytes), (number.parse().unwrap_or(0), length));
            }
        }
    }
}
