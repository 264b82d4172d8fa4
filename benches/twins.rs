//! The twins benchmark.

fn main() {}
