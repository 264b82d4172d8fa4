//! The random benchmark.

fn main() {}
