//! `pram run --network`.

use serde_json::Value;

use crate::support::{answer, fault, pram, pram_with};

fn run(program: &str, flags: &str) -> Value {
    let reply = pram_with(&format!("run - {flags} --json"), program);
    assert_eq!(reply.status, 0, "{}{}", reply.stdout, reply.stderr);
    reply.json()["network"].take()
}

fn figures<const N: usize>(cost: &Value, keys: [&str; N]) -> [u64; N] {
    keys.map(|key| cost[key].as_u64().unwrap_or_else(|| panic!("no {key} in {cost}")))
}

const HOT_SPOT: &str = "model crew
input a[n]
shared b[n]
pardo i in 0..n {
    b[i] = i
    let x = a[0]
}";

#[test]
fn a_network_changes_no_count_and_its_ideal_time_is_brents() {
    let mut on_network = answer("run list-ranking -n 300 -p 24 --network star:4");
    let cost = on_network.as_object_mut().unwrap().remove("network").unwrap();
    assert_eq!(on_network, answer("run list-ranking -n 300 -p 24"));
    assert_eq!(cost["ideal_time"], on_network["time_on_p"]);
    let [time, ideal] = figures(&cost, ["time", "ideal_time"]);
    assert!(time > ideal);
    assert!((cost["slowdown"].as_f64().unwrap() - time as f64 / ideal as f64).abs() < 1e-9);
    let lines = cost["lines"].as_array().unwrap();
    assert_eq!(lines.iter().map(|line| figures(line, ["time"])[0]).sum::<u64>(), time);
}

/// On a one-way ring the requests for one cell file in without waiting, in 7 steps. The replies
/// leave one a step, and the last of them has up to 7 hops to go.
#[test]
fn a_read_on_a_ring_costs_what_it_must() {
    for seed in 1..=5 {
        let cost = run(HOT_SPOT, &format!("-n 32 --network torus:8 --seed {seed}"));
        let read = cost["lines"].as_array().unwrap().iter().find(|line| line["line"] == 6).unwrap();
        // A node asks once for its four processors, and there and back is once round.
        assert_eq!(figures(read, ["packets", "hops", "ideal_time", "max_queue"]), [14, 56, 4, 7]);
        let [time, congestion] = figures(read, ["time", "congestion"]);
        assert!(time == 4 + 7 + 7 + congestion && congestion <= 6, "{read}");
    }
}

/// On the complete graph six nodes are a hop from the one that holds the variable.
#[test]
fn reading_anothers_variable_takes_packets_and_computing_takes_none() {
    let shared = run("input x\npardo i in 0..7 { let y = x }", "--input x=1 --network sgs:torus:7");
    assert_eq!(figures(&shared, ["time", "packets", "hops"]), [3, 12, 12]);
    let private = run("pardo i in 0..70 { let y = i * i }", "--network sgs:torus:7");
    assert_eq!(figures(&private, ["time", "ideal_time", "packets"]), [10, 10, 0]);
}

#[test]
fn hashing_spreads_a_stride_and_a_hot_spot_comes_first() {
    let cost = run(HOT_SPOT, "-n 256 --network hypercube:8");
    assert_eq!(cost["lines"][0]["source"], "let x = a[0]");
    assert!(figures(&cost["lines"][0], ["congestion"])[0] > 200);
    let strided = "shared a[65536]\npardo i in 0..256 { a[256 * i] = 1 }";
    let [time, packets] = figures(&run(strided, "--network hypercube:8"), ["time", "packets"]);
    assert!(time < 20 && packets > 245, "{time}");
}

#[test]
fn the_seed_matters_and_the_threads_do_not() {
    let cost = |flags: &str| run(HOT_SPOT, &format!("-n 20000 --network moebius:6 {flags}"));
    let (direct, valiant) = (cost("--threads 1"), cost("--routing valiant --threads 1"));
    assert_eq!(direct, cost("--threads 3"));
    assert_eq!(valiant, cost("--routing valiant --threads 3"));
    assert_ne!(direct, cost("--seed 2"));
    assert!(figures(&valiant, ["hops"])[0] > figures(&direct, ["hops"])[0] * 3 / 2);
}

#[test]
fn faults_are_reported() {
    assert_eq!(fault("run prefix-sum -n 8 --network sym:50")["kind"], "limit");
    assert_eq!(fault("run prefix-sum -n 8 --network cube:3")["kind"], "input");
    assert_eq!(pram("run prefix-sum -n 8 --routing valiant").status, 2);
    let too_far = fault("run doubling-scan -n 1e5 --network torus:1e5");
    assert!(too_far["kind"] == "limit" && too_far["line"].is_u64(), "{too_far}");
}
