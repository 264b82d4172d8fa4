//! Reports for group.
