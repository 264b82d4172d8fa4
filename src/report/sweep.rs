//! Reports for sweep.
