//! family.
