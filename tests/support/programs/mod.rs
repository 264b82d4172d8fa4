//! Random `.pram` programs, for comparing one way of running them with another.
//!
//! Each has the input `a[n]` and the outputs `a` and `b` of integers, `r` of reals and `p` of
//! records. It always ends, and it faults now and then.

// Each test binary uses its own share of these.
#![allow(dead_code)]

mod generate;
pub mod syntax;

pub struct Sample {
    /// The source, which names no model.
    pub text: String,
    /// The cells of `a`.
    pub input: Vec<i64>,
    pub tree: syntax::Tree,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Loops {
    Short,
    /// Long enough for the simulator to lay them out on a tape, and with nothing that prevents it.
    Long,
}

/// The program of `seed`. If it `is_wild`, its indices collide often, as suits the CRCW models.
pub fn sample(seed: u64, n: usize, is_wild: bool) -> Sample {
    sample_with(seed, n, is_wild, Loops::Short)
}

pub fn sample_with(seed: u64, n: usize, is_wild: bool, loops: Loops) -> Sample {
    let (tree, input) = generate::program(seed, n, is_wild, loops);
    Sample { text: tree.to_string(), input, tree }
}
