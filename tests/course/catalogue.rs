use super::*;
use crate::support::{answer, pram};

#[test]
fn every_program_states_its_source_and_claims() {
    for program in Program::built_in_names().map(built_in) {
        let name = program.name();
        assert!(program.text().contains("Source:"), "{name} names no source");
        assert!(program.claims().len() >= 2, "{name} claims too little");
        assert_eq!(program.warnings(program.model()).count(), 0, "{name}");
    }
}

#[test]
fn every_program_generates_valid_input_for_small_sizes() {
    for program in Program::built_in_names().map(built_in) {
        for n in 1..=9 {
            run(&program, Settings::new().n(n).seed(n as u64));
        }
    }
}

#[test]
fn a_sweep_bears_out_every_claim_that_sizes_can_decide() {
    let mut doubted = Vec::new();
    for name in Program::built_in_names() {
        // The limit ends the automatic sizes early, to keep the test quick.
        let sweep = answer(&format!("sweep {name} --max-work 2^20 --threads 1"));
        for claim in sweep["programs"][0]["claims"].as_array().unwrap() {
            let bound = claim["bound"].as_str().unwrap();
            let is_slow = bound.contains("log log") || bound.contains("log*");
            if claim["verdict"] != if is_slow { "undecided" } else { "consistent" } {
                doubted.push(format!("{name}: {claim}"));
            }
        }
    }
    assert!(doubted.is_empty(), "{doubted:#?}");
}

#[test]
fn the_manual_shows_the_current_table() {
    let page = include_str!("../../docs/catalogue.md").replace("\r\n", "\n");
    let table = pram("list --counts").stdout;
    assert_eq!(table.lines().count(), 2 + Program::built_in_names().count());
    assert!(
        page.contains(&format!("\n\n{table}\n")),
        "replace the table in docs/catalogue.md by the output of `pram list --counts`:\n{table}"
    );
}
