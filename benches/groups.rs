//! The groups benchmark.

fn main() {}
