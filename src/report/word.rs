//! Reports for word.
