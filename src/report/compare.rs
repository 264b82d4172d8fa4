//! Reports for compare.
