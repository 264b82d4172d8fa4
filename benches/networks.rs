//! The networks benchmark.

fn main() {}
