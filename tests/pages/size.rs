//! Pages stay under 10 MiB, and say what they leave out.

use crate::{Page, items, number};

const MOST_BYTES: usize = 10 << 20;

/// Each step has 256 writes of numbers with 19 digits.
const HEAVY: &str =
    "shared a[256]\nfor r in 0..600 { pardo i in 0..256 { a[i] = (1 << 62) + r * i } }";

#[test]
fn heavy_steps_and_a_huge_source_fit() {
    let comments = format!("// {}\n", "<".repeat(300)).repeat(3000);
    let page = Page::of("run -", &format!("{HEAVY}\n{comments}"));
    assert!(page.text.len() < MOST_BYTES, "{} bytes", page.text.len());
    assert!(page.omissions().contains("for lack of room"), "{}", page.omissions());
    assert!(page.omissions().contains("too long to show whole"), "{}", page.omissions());
    assert_eq!(page.data["timeline"]["time"], 600);
}

#[test]
fn a_failure_after_more_steps_than_fit_is_still_shown() {
    let page = Page::of("run -", &format!("{HEAVY}\npardo i in 0..2 {{ a[9] = i }}"));
    assert!(page.text.len() < MOST_BYTES, "{} bytes", page.text.len());
    assert_eq!(page.last_frame()["fault"]["cell"][1], 9);
    assert!(page.frames().len() > 50);
}

#[test]
fn the_chart_of_a_long_run_keeps_its_peaks() {
    let program = "for r in 0..50000 { pardo i in 0..(r == 33333 ? 77 : 1) { let x = i } }";
    let page = Page::of("run - --steps 1..10", program);
    let timeline = &page.data["timeline"];
    let bars = items(&timeline["bars"]);
    assert!(bars.len() <= 2048);
    assert_eq!(
        bars.iter().position(|bar| bar == 77),
        Some(33_333 / number(&timeline["stepsPerBar"]))
    );
    assert_eq!(timeline["schedule"], serde_json::json!({"1": 49_999, "77": 1}));
}

#[test]
fn a_deep_recursion_shows_some_of_its_arrays() {
    let program = "proc down(k) { shared t[1]; t[0] = k; if k > 0 { down(k - 1) } }\ndown(499)";
    let page = Page::of("run -", program);
    let frame = page.last_frame();
    assert_eq!(items(&frame["arrays"]).len() + number(&frame["hiddenArrays"]), 500);
    assert_eq!(items(&frame["arrays"]).len(), 64);
}
