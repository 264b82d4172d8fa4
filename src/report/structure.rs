//! Reports for structure.
