//! sift.
