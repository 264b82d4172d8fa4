use super::*;

fn running(values: &[i64], head: &[i64], op: impl Fn(i64, i64) -> i64) -> Vec<i64> {
    let mut results = values.to_vec();
    for i in (1..values.len()).filter(|&i| head[i] == 0) {
        results[i] = op(results[i - 1], values[i]);
    }
    results
}

#[test]
fn sums_and_scans_match_a_loop() {
    let [sum, work_optimal, doubling, segmented] =
        ["sum", "prefix-sum", "doubling-scan", "segmented-scan"].map(built_in);
    for (n, mut random) in sizes() {
        let (a, head) = (random.numbers(n, -1000..1000), random.numbers(n, 0..2));
        let sums = running(&a, &vec![0; n], |x, y| x + y);
        assert_eq!(result(&sum, given([("a", &a)])), [sums[n - 1]]);
        assert_eq!(result(&work_optimal, given([("a", &a)])), sums);
        assert_eq!(result(&doubling, given([("a", &a)])), sums);
        let by_segment = running(&a, &head, |x, y| x + y);
        assert_eq!(result(&segmented, given([("a", &a), ("head", &head)])), by_segment);
    }
}

#[test]
fn segments_do_not_overflow_into_each_other() {
    let settings = given([("a", &[i64::MAX; 9]), ("head", &[1; 9])]);
    assert_eq!(result(&built_in("segmented-scan"), settings), [i64::MAX; 9]);
}

#[test]
fn scans_keep_the_order_of_an_operator_that_does_not_commute() {
    // 101 a + b stands for the map x → a x + b modulo 101.
    let then =
        |f: i64, g: i64| f / 101 * (g / 101) % 101 * 101 + (g / 101 * (f % 101) + g % 101) % 101;
    let text = r#"
        model erew
        use "scan.pram"
        use "segments.pram"
        input a[n], b[n], c[n], d[n], head[n]
        output a, b, c, d
        fn then(f, g) = f / 101 * (g / 101) % 101 * 101 + (g / 101 * (f % 101) + g % 101) % 101
        scan(a, then); doubling_scan(b, then); segmented_scan(c, head, then); reduce(d, then)
    "#;
    let program = Program::parse("compose.pram", text).unwrap();
    for (n, mut random) in sizes() {
        let maps = random.numbers(n, 101..101 * 101);
        let head: Vec<i64> = (0..n).map(|_| (random.below(6) == 0).into()).collect();
        let inputs = given(["a", "b", "c", "d"].map(|name| (name, &maps[..])));
        let run = run(&program, inputs.input("head", &head[..]));
        let cells = |name| run.output(name).unwrap().cells();
        let whole = running(&maps, &vec![0; n], then);
        assert_eq!([cells("a"), cells("b")], [&whole; 2]);
        assert_eq!(cells("c"), running(&maps, &head, then));
        assert_eq!(cells("d")[0], whole[n - 1]);
    }
}

#[test]
fn broadcast_fills_every_cell() {
    let program = built_in("broadcast");
    for (n, _) in sizes() {
        let settings = Settings::new().n(n as i64).input("x", i64::MIN);
        assert_eq!(result(&program, settings), vec![i64::MIN; n]);
    }
}

#[test]
fn compaction_matches_a_filter() {
    let program = built_in("compaction");
    for (n, mut random) in sizes() {
        let [.., a] = random.awkward_keys(n);
        for keep in [vec![0; n], vec![1; n], random.numbers(n, 0..2)] {
            let kept: Vec<i64> = (0..n).filter(|&i| keep[i] == 1).map(|i| a[i]).collect();
            assert_eq!(result(&program, given([("a", &a), ("keep", &keep)])), kept);
        }
    }
}

#[test]
fn matrix_product_matches_three_loops() {
    let program = built_in("matrix-product");
    for (n, mut random) in sizes().take(12) {
        let [a, b] = [(); 2].map(|()| random.numbers(n * n, -50..50));
        let entry = |at: usize| (0..n).map(|k| a[at / n * n + k] * b[k * n + at % n]).sum();
        let product: Vec<i64> = (0..n * n).map(entry).collect();
        let [a, b] = [a, b].map(|cells| Data::with_shape([n, n], cells).unwrap());
        assert_eq!(result(&program, Settings::new().input("a", a).input("b", b)), product);
    }
}

#[test]
fn p_ary_search_matches_a_count_and_gains_from_processors() {
    let program = built_in("p-ary-search");
    for (n, mut random) in sizes() {
        for mut a in random.awkward_keys(n) {
            a.sort_unstable();
            let key = a[random.below(n)];
            for (x, p) in [(key, 1), (key, 3), (key.saturating_sub(1), 2), (key, 40), (i64::MIN, 5)]
            {
                let rank = a.iter().filter(|&&other| other <= x).count() as i64;
                assert_eq!(result(&program, given([("a", &a)]).input("x", x).set("p", p)), [rank]);
            }
        }
    }
    let time = |p| run(&program, Settings::new().n(4095).set("p", p)).counts.time;
    assert!(3 * time(63) < time(1));
}

#[test]
fn three_maxima_agree_with_a_loop() {
    for program in ["tree-max", "constant-time-max", "cascading-max"].map(built_in) {
        for (n, mut random) in sizes().filter(|&(n, _)| n <= 100) {
            for a in random.awkward_keys(n) {
                assert_eq!(result(&program, given([("a", &a)])), [*a.iter().max().unwrap()]);
            }
        }
    }
}

#[test]
fn cascading_finds_the_maximum_in_every_place() {
    let program = built_in("cascading-max");
    for place in 0..301 {
        let a: Vec<i64> = (0..301).map(|i| (i == place).into()).collect();
        assert_eq!(result(&program, given([("a", &a)])), [1], "{place}");
    }
}

#[test]
fn the_simulated_priority_write_lets_the_first_win() {
    let program = built_in("priority-write");
    for (n, mut random) in sizes() {
        for cells in [1, 3, 2 * n] {
            let mut memory = random.numbers(cells, -9..0);
            let (address, value) = (random.numbers(n, 0..cells as i64), random.numbers(n, 0..999));
            let settings = given([("memory", &memory), ("address", &address), ("value", &value)]);
            (0..n).rev().for_each(|i| memory[address[i] as usize] = value[i]);
            assert_eq!(result(&program, settings), memory);
        }
    }
}

#[test]
fn invalid_input_is_rejected_with_its_cause() {
    assert_rejects("compaction", given([("keep", &[0, 2])]), "keep[1] is 2");
    assert_rejects("segmented-scan", given([("head", &[-1])]), "head[0] is -1");
    assert_rejects("p-ary-search", given([("a", &[2, 1])]), "less than");
    assert_rejects("p-ary-search", Settings::new().n(4).set("p", 0), "at least one processor");
    assert_rejects("cascading-max", Settings::new().n(0), "no maximum");
    assert_rejects("priority-write", given([("memory", &[0]), ("address", &[1])]), "address[0]");
}
