//! Reports for trace.
