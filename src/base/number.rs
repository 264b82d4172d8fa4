//! Numbers as a person types a setting: `1000000`, `1_000_000`, `1e6` or `2^20`.

use crate::base::text::thousands;

/// A size that may be zero.
pub(crate) fn size<T: TryFrom<i128>>(text: &str) -> Result<T, String> {
    at_least(0, text)
}

/// A size of at least 1.
pub(crate) fn positive<T: TryFrom<i128>>(text: &str) -> Result<T, String> {
    at_least(1, text)
}

/// A number of threads.
pub(crate) fn threads(text: &str) -> Result<usize, String> {
    const MOST: usize = 1024;
    match positive(text)? {
        count @ ..=MOST => Ok(count),
        _ => Err(format!("at most {MOST} threads are supported")),
    }
}

/// A whole number of either sign.
pub(crate) fn integer(text: &str) -> Result<i64, String> {
    at_least(i64::MIN.into(), text)
}

/// A size, or a range of sizes that double, as in `2^6..2^16`.
pub(crate) fn doubling(text: &str) -> Result<Vec<u64>, String> {
    let size = |text| positive::<i64>(text).map(i64::unsigned_abs);
    let Some((low, high)) = text.split_once("..") else { return Ok(vec![size(text)?]) };
    let (low, high) = (size(low)?, size(high.trim_start_matches('='))?);
    if low > high {
        return Err("a range goes from the smaller size to the larger".to_owned());
    }
    let doubled = std::iter::successors(Some(low), |n| n.checked_mul(2));
    Ok(doubled.take_while(|&n| n < high).chain([high]).collect())
}

/// How many seeds a sweep tries.
pub(crate) fn seeds(text: &str) -> Result<u64, String> {
    const MOST: u64 = 10_000;
    match positive(text)? {
        count @ ..=MOST => Ok(count),
        _ => Err(format!("at most {} seeds are supported", thousands(MOST))),
    }
}

/// How often a comparison times each method.
pub(crate) fn repeats(text: &str) -> Result<usize, String> {
    const MOST: usize = 100_000;
    match positive(text)? {
        count @ ..=MOST => Ok(count),
        _ => Err(format!("at most {} repeats are supported", thousands(MOST))),
    }
}

/// The value of a size or a parameter.
#[derive(Clone, Copy)]
pub(crate) enum Number {
    Integer(i64),
    Real(f64),
}

pub(crate) fn integer_or_real(text: &str) -> Result<Number, String> {
    // An integer that is too large is an error, not a real.
    let is_real = |real: &f64| real.is_finite() && text.contains(['.', 'e', 'E']);
    let real = text.trim().parse().ok().filter(is_real).map(Number::Real);
    integer(text).map(Number::Integer).or_else(|cause| real.ok_or(cause))
}

fn at_least<T: TryFrom<i128>>(least: i128, text: &str) -> Result<T, String> {
    let plain = text.trim().replace('_', "");
    let value = match plain.strip_prefix('-') {
        Some(rest) => -magnitude(rest)?,
        None => magnitude(plain.strip_prefix('+').unwrap_or(&plain))?,
    };
    if value < least {
        return Err(format!("it must be at least {least}"));
    }
    T::try_from(value).map_err(|_| TOO_LARGE.to_owned())
}

const TOO_LARGE: &str = "the number is too large";
const MALFORMED: &str = "expected a whole number such as 1000000, 1_000_000, 1e6 or 2^20";

fn magnitude(text: &str) -> Result<i128, &'static str> {
    let power = |base: i128, exponent: i128| base.checked_pow(exponent.try_into().ok()?);
    if let Some((base, exponent)) = text.split_once('^') {
        return power(digits(base)?, digits(exponent)?).ok_or(TOO_LARGE);
    }
    let Some((mantissa, exponent)) = text.split_once(['e', 'E']) else {
        return digits(text);
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let fraction = fraction.trim_end_matches('0');
    let zeros = digits(exponent.trim_start_matches('+'))? - fraction.len() as i128;
    if zeros < 0 {
        return Err(MALFORMED);
    }
    let mantissa = digits(&format!("{whole}{fraction}"))?;
    power(10, zeros).and_then(|scale| scale.checked_mul(mantissa)).ok_or(TOO_LARGE)
}

fn digits(text: &str) -> Result<i128, &'static str> {
    if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(MALFORMED);
    }
    text.parse().map_err(|_| TOO_LARGE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_come_in_four_spellings() {
        for text in ["1000000", "1_000_000", "1e6", "10^6", "0.1E+7"] {
            assert_eq!(size::<u64>(text), Ok(1_000_000), "{text}");
        }
        assert_eq!(integer("-2^63"), Ok(i64::MIN));
        for text in ["", "-1", "1.5", "1.25e1", "2^64", "1e999", "2^", "1,000", "--1"] {
            assert!(size::<u64>(text).is_err(), "{text}");
        }
    }
}
