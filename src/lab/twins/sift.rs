//! The twins of the NC sift.

use super::Twin;

pub(super) const TWINS: &[Twin] = &[];
