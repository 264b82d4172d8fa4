//! The twins of Atkinson and Sack's programs.

use super::Twin;

pub(super) const TWINS: &[Twin] = &[];
