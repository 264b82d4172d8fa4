//! Every reader, and the engine behind the programs, under libFuzzer.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    pram_lab::fuzzing::read(bytes);
});
