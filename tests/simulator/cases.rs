//! Programs whose counts, outputs and errors come from a separate interpreter of the core language.

use pram_lab::Settings;
use serde_json::{Value, json};

use crate::try_run;

#[test]
fn every_known_answer_is_reproduced() {
    let cases: Vec<Value> =
        include_str!("../cases/language.jsonl").lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(cases.len(), 111);
    for case in cases {
        let mut settings = Settings::new().model(case["model"].as_str().unwrap().parse().unwrap());
        for (name, data) in case["inputs"].as_object().unwrap() {
            settings = match data.as_i64() {
                Some(number) => settings.input(name, number),
                None => {
                    settings.input(name, serde_json::from_value::<Vec<i64>>(data.clone()).unwrap())
                }
            };
        }
        for profile in [false, true] {
            let found = match try_run(
                case["program"].as_str().unwrap(),
                settings.clone().profile(profile),
            ) {
                Ok(run) => json!({
                    "time": run.counts.time,
                    "work": run.counts.work,
                    "processors": run.counts.processors,
                    "space": run.counts.space,
                    "outputs": run.outputs().map(|(name, data)| (name, json!(data))).collect::<Value>(),
                }),
                Err(error) => {
                    json!({ "error": { "kind": error.kind().name(), "line": error.place().unwrap().line } })
                }
            };
            assert_eq!(found, case["expect"], "{} under {}", case["name"], case["model"]);
        }
    }
}
