//! The twins of the course's programs.

use super::Twin;

pub(super) const TWINS: &[Twin] = &[];
