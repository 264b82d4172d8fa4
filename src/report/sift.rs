//! Reports for sift.
