//! The fuzzer's seeds, named `ok-…`, and the inputs with which it has found faults.

#[test]
fn no_kept_input_panics_and_the_seeds_are_accepted() {
    let mut seeds = 0;
    for entry in std::fs::read_dir("tests/cases/fuzz").unwrap() {
        let entry = entry.unwrap();
        let is_seed = entry.file_name().to_str().unwrap().starts_with("ok-");
        let is_accepted = pram_lab::fuzzing::read(&std::fs::read(entry.path()).unwrap());
        assert!(is_accepted || !is_seed, "{:?}", entry.file_name());
        seeds += usize::from(is_seed);
    }
    assert!(seeds > 0);
}
