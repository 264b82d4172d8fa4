//! Every reader, and the engine behind the programs, under libFuzzer.

#![no_main]

use std::io::{self, Read};
use std::path::Path;
use std::sync::LazyLock;

use libfuzzer_sys::{Corpus, fuzz_mutator, fuzz_target, fuzzer_mutate};

/// The first bytes to try, if not all.
static READERS: LazyLock<String> = LazyLock::new(|| std::env::var("READERS").unwrap_or_default());

/// An input may name any path, and must not reach it.
struct NoFiles;

impl pram_lab::Host for NoFiles {
    fn open(&self, _: &Path) -> io::Result<Box<dyn Read>> {
        Err(io::ErrorKind::NotFound.into())
    }
}

fuzz_target!(init: { pram_lab::set_host(&NoFiles); }, |bytes: &[u8]| -> Corpus {
    if !READERS.is_empty() && !bytes.first().is_some_and(|first| READERS.as_bytes().contains(first)) {
        return Corpus::Reject;
    }
    pram_lab::fuzzing::read(bytes);
    Corpus::Keep
});

const EXTREMES: [&str; 12] = [
    "0",
    "1",
    "-1",
    "2",
    "63",
    "64",
    "0.5",
    "1e308",
    "4294967295",
    "4294967296",
    "9223372036854775807",
    "-9223372036854775808",
];

// Changing bytes seldom leaves a text that parses, so half of the changes move whole words or lines.
fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    let mut state = u64::from(seed);
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    if size < 2 || below(2) == 0 {
        return fuzzer_mutate(data, size, most);
    }
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric();
    let mut parts: Vec<&[u8]> = match below(3) {
        0 => data[1..size].split_inclusive(|&byte| byte == b'\n').collect(),
        _ => data[1..size].chunk_by(|one, next| is_word(one) == is_word(next)).collect(),
    };
    // Words and what parts them take turns, so two places of one parity hold the same sort.
    let to = below(parts.len());
    let from = (below(parts.len()) & !1 | to & 1).min(parts.len() - 1);
    match below(6) {
        0 => drop(parts.drain(to..parts.len().min(to + 1 + below(2)))),
        1 => drop(parts.splice(to..to, parts[from..parts.len().min(from + 2)].to_vec())),
        2 => parts[to] = EXTREMES[below(EXTREMES.len())].as_bytes(),
        _ => parts[to] = parts[from],
    }
    let text = parts.concat();
    let length = text.len().min(most - 1);
    data[1..=length].copy_from_slice(&text[..length]);
    1 + length
});
