//! What `pram group sift` prints, and what it refuses.

use pram_lab::group::{Permutation, family};

use crate::support::pram_with;
use crate::{reply, sift_both_ways};

#[test]
fn the_text_keeps_preprocessing_apart_from_the_counts() {
    let text = pram_with("group sift - '(1,2,3,4)' --method nc", "Sym(4)").stdout;
    let (run, preprocessing) = text.split_once("Preprocessing").unwrap();
    assert!(run.starts_with("member: yes") && run.contains("processors"), "{text}");
    assert!(preprocessing.contains("3, of dimension 1, 1, 2"), "{text}");
    let text = pram_with("group sift - '(1,2)' --method nc", "Alt(4)").stdout;
    assert!(text.starts_with("member: no") && !text.contains("factor"), "{text}");
}

#[test]
fn a_group_that_is_not_solvable_is_sent_to_the_other_method() {
    let refusal = pram_with("group sift - '(1,2,3)' --method nc", "Alt(5)");
    assert_eq!(refusal.status, 1);
    assert!(refusal.stderr.contains("--method sequential"), "{}", refusal.stderr);
}

#[test]
fn a_permutation_of_other_points_is_no_member() {
    let group = family::symmetric(3).unwrap();
    for outsider in ["(3,4)", "(1,2)(8,9)"] {
        assert_eq!(sift_both_ways(&group, &outsider.parse().unwrap(), "")["member"], false);
    }
}

#[test]
fn bad_bases_and_limits_name_their_cause() {
    let (group, identity) = (family::elementary(3, 20).unwrap(), Permutation::identity(1));
    for (flags, cause) in [
        ("--base 2,2", "given twice"),
        ("--base 61", "outside the group's 60 points"),
        ("--method nc --max-processors 1000", "needs 4,600 processors"),
        ("--method sequential --max-cells 1000", "needs 2,460 shared cells"),
    ] {
        let refusal = reply(&group, &identity, flags);
        assert!(refusal.status == 1 && refusal.stdout.contains(cause), "{}", refusal.stdout);
    }
    let refusal = reply(&family::sylow2(13).unwrap(), &identity, "--method nc");
    assert_eq!(refusal.json()["error"]["kind"], "limit");
}
