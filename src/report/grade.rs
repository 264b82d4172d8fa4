//! Reports for grade.
