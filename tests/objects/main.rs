//! Cole's sort, compact multiply and the uniform generators.

#[path = "../support/mod.rs"]
mod support;

mod bijections;
mod commands;
mod growth;
mod products;
mod routes;
mod sorts;
mod uniformity;

use pram_lab::{Program, Settings};

fn program(name: &str) -> Program {
    Program::built_in(name).unwrap()
}

/// The cells of a program's first output.
#[track_caller]
fn output(program: &Program, settings: Settings) -> Vec<i64> {
    let run = program.run(settings.threads(1)).unwrap_or_else(|error| panic!("{}", error.render()));
    run.outputs().next().unwrap().1.cells().to_vec()
}

/// Every sequence whose term i lies in `0..bounds[i]`.
fn sequences(bounds: impl IntoIterator<Item = i64>) -> Vec<Vec<i64>> {
    bounds.into_iter().fold(vec![vec![]], |shorter, bound| {
        let extend = |start: Vec<i64>| (0..bound).map(move |term| [&start[..], &[term]].concat());
        shorter.into_iter().flat_map(extend).collect()
    })
}

/// Every word of n ones and n zeros.
fn balanced_words(n: usize) -> Vec<Vec<i64>> {
    let mut words = sequences(vec![2; 2 * n]);
    words.retain(|word| word.iter().sum::<i64>() == n as i64);
    words
}

fn is_well_formed(word: &[i64]) -> bool {
    (0..=word.len()).all(|end| 2 * word[..end].iter().sum::<i64>() >= end as i64)
}

fn text_of(word: &[i64]) -> String {
    word.iter().map(|&letter| if letter == 1 { '(' } else { ')' }).collect()
}

const CATALAN: [usize; 8] = [1, 1, 2, 5, 14, 42, 132, 429];
