//! Which built-in programs have a rayon twin.

pub(crate) fn exists(_program: &str) -> bool {
    false
}
