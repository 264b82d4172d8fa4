use pram_lab::{CostModel, Counts, Program, Settings};

fn strict(text: &str, n: i64, x: i64) -> Counts {
    let text = format!("model erew\nparam n\ninput x\nshared b[n]\n{text}");
    let settings = Settings::new().n(n).input("x", x).cost(CostModel::Strict);
    Program::parse("p", &text).unwrap().run(settings).unwrap().counts
}

/// How much longer it takes at 2^16 than at 2^6, on the worse of two inputs.
fn slowdown(text: &str) -> u64 {
    let worst = |n| strict(text, n, 0).time.max(strict(text, n, 1).time);
    worst(1 << 16) - worst(1 << 6)
}

#[test]
fn every_way_to_broadcast_takes_log_n_steps() {
    const ALL: &str = "pardo i in 0..n { b[i] = y }";
    for text in [
        "let y = x; ALL",
        "if x { let y = 1; ALL }",
        "if !x { } else { let y = 1; ALL }",
        "for once in 0..x { let y = 1; ALL }",
        "let go = x; while go { let y = 1; ALL; go = 0 }",
        "pardo i in 0..n * x { b[i] = 1 }",
        "pardo i in 0..n step 1 + x { b[i] = 1 }",
        "pardo once in 0..x { let y = 1; ALL }",
        "shared t[x][0]; pardo i in 0..n { b[i] = len(t) }",
        "shared t[x..5]; fn f(s[]) = len(s); pardo i in 0..n { b[i] = f(t) }",
        "let y = 0; if x { y = 1 }; ALL",
        "let z = 0; let y = 0; if x { z = 1 }; if !z { y = 1 }; ALL",
        "let z = 0; let y = 0; for k in 0..x { z, y = 1, 0 }; for k in z..1 { y = 1 }; ALL",
        "let y = 0; for k in 0..1 { if x { break }; y = 1 }; ALL",
        "let y = 0; for k in 0..1 { if x { continue }; y = 1 }; ALL",
        "let y = 1; for k in 0..1 { if x { break }; ALL }",
        "proc f(v) { if v { return 1 }; return 0 }\nlet y = f(x); ALL",
        "proc f(b[], v) { if v { return }; let y = 1; ALL }\nf(b, x)",
        "proc f(s[]) { pardo i in 0..n { s[i] = 1 } }\nshared m[2][n]; f(m[x])",
        "proc f(s[]) { pardo i in 0..len(s) { s[i] = 1 } }\nf(b[x..n])",
        "record R { p, q }\nlet r = R(0, 0); r.q = x; pardo i in 0..n { b[i] = r.q }",
        "pardo g in 0..2 { let y = x; pardo i in 0..n / 2 + g * 0 { b[2 * i + g] = y } }",
        "pardo g in 0..isqrt(n), h in 0..isqrt(n) { b[g * isqrt(n) + h] = x }",
        "let y = x; pardo i in 0..2 { b[i] = y }; ALL",
        "let y = x; ALL; y = b[1]; let y = 0; ALL",
    ] {
        assert_eq!(slowdown(&text.replace("ALL", ALL)), 10, "{text}");
    }
    assert_eq!(slowdown(&format!("let y = x; {ALL}; y = b[1]; {ALL}")), 20);
    assert_eq!(slowdown(&format!("let y = 0; if x {{ y = 1 }}; y = n; {ALL}")), 0);
}

#[test]
fn what_has_been_told_is_not_paid_for_again() {
    let scan = "use \"scan.pram\"\n";
    let plain = slowdown(&format!("{scan}scan(b, add)"));
    assert_eq!(slowdown(&format!("{scan}if x {{ scan(b, add) }}")), plain + 10);
    assert_eq!(slowdown(&format!("{scan}scan(b[0..n - x], add)")), plain + 10);
}

#[test]
fn references_operations_headers_and_rounds_are_steps() {
    let extra = |text: &str| strict(text, 8, 1).time - strict("", 8, 1).time;
    let sum = |terms: usize| format!("let y = {}", vec!["x"; terms + 1].join(" + "));
    assert_eq!([extra(&sum(16)), extra(&sum(17))], [1, 2]);
    assert_eq!(extra("b[0] = b[1] + b[2]"), 3);
    assert_eq!(extra("fn two(s[], i) = s[i] + s[i + 1]\nlet y = two(b, 0) + two(b, 2)"), 4);
    assert_eq!(extra("if b[0] < b[1] { }"), 2);
    assert_eq!(extra("for i in 0..5 { }"), 6);
    assert_eq!(extra("pardo i in 0..2 { for j in 0..i + 2 { } }"), 5);
    assert_eq!(extra("proc f() { }\nf()"), 2);
    assert_eq!(extra("record R { p, q }\nshared r[2]: R\nr[0] = r[1]"), 3);
    assert_eq!(extra("assert b[0] + b[1] == 0"), 0);
    assert_eq!(strict("pardo i in 0..n { b[i] = x }", 1000, 1).work, 2 + 2000);
}

#[test]
fn the_cost_changes_no_output_and_the_counts_add_up() {
    for program in Program::built_in_names().map(|name| Program::built_in(name).unwrap()) {
        let settings = Settings::new().n(16);
        let textbook = program.run(settings.clone()).unwrap();
        let strict = program.run(settings.cost(CostModel::Strict).profile(true)).unwrap();
        assert!(strict.outputs().eq(textbook.outputs()), "{}", program.name());
        assert!(strict.counts.time > textbook.counts.time);
        let lines = strict.profile.iter().flat_map(|profile| &profile.lines);
        let sums = lines.fold((0, 0), |(time, work), line| (time + line.time, work + line.work));
        assert_eq!(sums, (strict.counts.time, strict.counts.work));
        assert_eq!((strict.time_on(u64::MAX), strict.time_on(1)), sums);
    }
}
