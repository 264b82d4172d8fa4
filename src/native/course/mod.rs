//! The twins of the course algorithms.
