//! Numbers in arguments: `1000000`, `1_000_000`, `1e6` or `2^20`.

/// A clap parser for a size that may be zero.
pub(super) fn size<T: TryFrom<i128>>(text: &str) -> Result<T, String> {
    at_least(0, text)
}

/// A clap parser for a size of at least 1.
pub(super) fn positive<T: TryFrom<i128>>(text: &str) -> Result<T, String> {
    at_least(1, text)
}

/// A clap parser for a number of threads.
pub(super) fn threads(text: &str) -> Result<usize, String> {
    const MOST: usize = 1024;
    match positive(text)? {
        count @ ..=MOST => Ok(count),
        _ => Err(format!("at most {MOST} threads are supported")),
    }
}

/// A clap parser for a whole number of either sign.
pub(super) fn integer(text: &str) -> Result<i64, String> {
    at_least(i64::MIN.into(), text)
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
