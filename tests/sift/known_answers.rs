//! Members and non-members, as GAP tells them apart.

use pram_lab::group::Group;
use serde_json::Value;

use crate::{permutations, reply, sift, sift_both_ways};

fn cases(solvable: bool) -> Vec<(Group, Value)> {
    let lines = include_str!("../cases/groups.jsonl").lines();
    let all = lines.map(|line| serde_json::from_str::<Value>(line).unwrap());
    let with_group = |case: Value| {
        let degree = case["degree"].as_u64().unwrap() as usize;
        (Group::new(degree, permutations(&case["generators"])), case)
    };
    all.filter(|case| case["solvable"] == solvable).map(with_group).collect()
}

#[test]
fn both_methods_know_the_members_of_every_solvable_group() {
    let cases = cases(true);
    assert!(cases.len() > 100);
    for (group, case) in cases {
        for (key, member) in [("members", true), ("non_members", false)] {
            if let Some(element) = permutations(&case[key]).pop() {
                let answer = sift_both_ways(&group, &element, "");
                assert_eq!(answer["member"], member, "{element} in {}", case["name"]);
                assert_eq!(answer["preprocessing"]["order"], case["order"]);
            }
        }
    }
}

#[test]
fn only_the_sequential_method_takes_other_groups() {
    for (group, case) in cases(false).into_iter().filter(|(group, _)| group.degree() <= 40) {
        let members = permutations(&case["members"]);
        let answer = sift(&group, &members[0], "--method sequential");
        assert!(answer["member"] == true && answer["layers"].is_null(), "{}", case["name"]);
        if let Some(outsider) = permutations(&case["non_members"]).first() {
            assert_eq!(sift(&group, outsider, "--method sequential")["member"], false);
        }
        let refusal = reply(&group, &members[0], "--method nc");
        assert_eq!(refusal.status, 1);
        assert!(refusal.stdout.contains("not solvable"), "{}", refusal.stdout);
    }
}
