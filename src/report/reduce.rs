//! Reports for reduce.
