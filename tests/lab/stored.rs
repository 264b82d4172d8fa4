//! Files that release 0.1 wrote must open whole: its programs, sweeps, groups and data.
//!
//! `answers.jsonl` has commands that read them, each with the release's own answer, less a sweep's
//! closing sentence and the rounding errors of its fits. Lines may be added, and never changed.

use serde_json::Value;

use crate::support::{answer, quoted};

const FOLDER: &str = "tests/cases/released";
const ANSWERS: &str = include_str!("../cases/released/answers.jsonl");

/// An object may have gained keys.
#[track_caller]
fn assert_kept(old: &Value, new: &Value, place: &str) {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            for (key, value) in old {
                let kept = new.get(key).unwrap_or_else(|| panic!("{place} has lost `{key}`"));
                assert_kept(value, kept, &format!("{place} .{key}"));
            }
        }
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            old.iter().zip(new).for_each(|(old, new)| assert_kept(old, new, place));
        }
        _ => assert_eq!(old, new, "{place}"),
    }
}

#[test]
fn the_files_of_the_release_give_the_answers_that_they_gave() {
    for line in ANSWERS.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let command = case["command"].as_str().unwrap();
        assert_kept(&case["answer"], &answer(command), command);
    }
}

#[test]
fn a_saved_sweep_of_any_built_in_program_can_be_carried_on() {
    let (saved, folder) = (format!("{FOLDER}/catalogue.csv"), tempfile::tempdir().unwrap());
    let old = answer(&format!("sweep --merge {saved}"));
    let names = old["programs"].as_array().unwrap().iter().map(|it| it["name"].as_str().unwrap());
    let (names, new) = (Vec::from_iter(names), quoted(&folder.path().join("new.csv")));
    // At n = 8 the two overlap, so their counts must agree too.
    answer(&format!("sweep {} --sizes 8,16 --seeds 1 --no-search --csv {new}", names.join(" ")));
    let merged = answer(&format!("sweep --merge {saved} {new}"));
    let sizes = merged["programs"].as_array().unwrap().iter().map(|it| &it["runs"][2]["n"]);
    assert_eq!(Vec::from_iter(sizes), [16; 43]);
}

#[test]
fn every_kept_file_is_read() {
    for entry in std::fs::read_dir(FOLDER).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let is_read_above = ["answers.jsonl", "catalogue.csv"].contains(&name.as_str());
        assert!(is_read_above || ANSWERS.contains(&format!("{FOLDER}/{name}")), "{name}");
    }
}
