//! Long loops of one processor, against the same runs under an observer, which takes no shortcut.

use pram_lab::{Error, ErrorKind, Limits, Run, Settings};

use crate::try_run;

#[track_caller]
fn both_ways(text: &str, settings: Settings) -> Result<Run, Error> {
    let mut observed = try_run(text, settings.clone().profile(true));
    observed.iter_mut().for_each(|run| run.profile = None);
    let alone = try_run(text, settings);
    assert_eq!(alone, observed, "{text}");
    alone
}

#[test]
fn draws_are_the_same_in_and_after_the_loop() {
    let text = "output a, last\nshared a[50]
        for i in 0..50 { let j = random(i + 1)\na[i], a[j] = a[j], i + (i % 3 ? 0 : random(2)) }
        let last = random(1000000)";
    let runs = [1, 2].map(|seed| both_ways(text, Settings::new().seed(seed)).unwrap());
    assert_ne!(runs[0].output("a"), runs[1].output("a"));
    let empty = both_ways("for i in 0..50 { let j = random(30 - i) }", Settings::new());
    assert_eq!(empty.unwrap_err().step(), Some(31));
}

#[test]
fn a_variable_is_data_after_the_loop_if_data_reached_it() {
    for (round, is_data) in [
        ("x = y + 1\ny = a[0]", true),
        ("x = a[0]\nx = k", false),
        ("x, y = y, a[0]", true),
        ("y = a[0]\nx, y = y, x", true),
        ("x = a[0]\nx, y = k, x", false),
        ("if k > 99 { x = a[0] }", false),
        ("for j in a[0]..2 { x = j }", true),
    ] {
        let text = format!(
            "model erew\nshared a[2]\nlet x = 0\nlet y = 0
            for k in 0..20 {{ {round} }}\npardo i in 0..2 {{ a[i] = x }}"
        );
        let kind = both_ways(&text, Settings::new()).err().map(|error| error.kind());
        assert_eq!(kind, is_data.then_some(ErrorKind::ConcurrentRead), "{round}");
    }
}

#[test]
fn limits_stop_it_at_the_same_place() {
    for steps in 100..104 {
        let mut limits = Limits::default();
        limits.steps = steps;
        let text = "let x = 0\nwhile 1 {\nx += 1\nif x % 2 {\nx += 2\n}\n}";
        let error = both_ways(text, Settings::new().limits(limits)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}

#[test]
fn a_loop_with_more_variables_or_numbers_than_registers_runs_too() {
    for count in [60, 61, 62, 63, 64, 65, 130] {
        let lets: String = (0..count).map(|k| format!("let v{k} = i + s % 5\n")).collect();
        let numbers: String = (0..count).map(|k| format!(" + (s + {k}) % 2")).collect();
        for round in [format!("{lets}s += v0 + v{}", count - 1), format!("s = i{numbers}")] {
            let text = format!("output s\nlet s = 0\nfor i in 0..20 {{\n{round}\n}}");
            both_ways(&text, Settings::new()).unwrap();
        }
    }
}

#[test]
fn an_index_may_end_at_the_largest_number() {
    let text = "output s\nlet s = 0\nlet top = 9223372036854775807
        for i in top - 99..=top step 3 { s += top - i }
        for i in -top + 98 downto -top - 1 step 3 { s += i + top + 1 }";
    let run = both_ways(text, Settings::new()).unwrap();
    assert_eq!(run.output("s").unwrap().cells(), [2 * (0..=99).step_by(3).sum::<i64>()]);
}
