//! `pram network`, as scripts and people call it.

use serde_json::json;

use crate::support::{answer, fault, pram, pram_with, quoted};

#[test]
fn info_gives_what_it_can_at_any_size() {
    let small = answer("network info torus:2,4,7");
    assert_eq!([&small["nodes"], &small["degree"], &small["diameter"]], [56, 3, 10]);
    let large = answer("network info sym:20");
    assert_eq!([&large["nodes"], &large["diameter_by"]], ["2432902008176640000", "theorem"]);
    let unknown = answer("network info sylow2:6");
    assert!(unknown["diameter"].is_null() && unknown["limit"].to_string().contains("4,194,304"));
    let piped = pram_with("network info - --undirected --json", "(1,2,3,4)\n(1,2)\n").json();
    assert_eq!([&piped["nodes"], &piped["degree"]], [24, 3]);
}

#[test]
fn routes_list_their_nodes() {
    let paths = |line: &str| answer(&format!("network route {line}"))["paths"].take();
    assert_eq!(paths("hypercube:2 00 11 --avoid 01"), json!([["00", "10", "11"]]));
    assert_eq!(paths("hypercube:2 00 11 --avoid 01 10"), json!([]));
    assert_eq!(paths("torus:3,3 '(2, 2)' 2,2 --disjoint"), json!([["2,2"]]));
    assert_eq!(paths("sym:3 id '[2,1,3]'"), json!([["()", "(1,2)"]]));
    assert_eq!(paths("circulant:9:-1 0 7"), json!([["0", "8", "7"]]));
    assert_eq!(paths("hypercube:6 000000 010111 --disjoint").as_array().unwrap().len(), 6);
}

#[test]
fn valiant_and_broadcast_have_their_keys() {
    let traffic = answer("network valiant sym:5 --h 2 --trials 3");
    assert_eq!(traffic["packets"], 240);
    assert!(traffic["max_delay"].as_u64().unwrap() < traffic["bound"]["delay"].as_u64().unwrap());
    assert!(traffic["steps"].as_u64() > traffic["direct"]["steps"].as_u64());
    assert!(traffic["max_queue"].as_u64() > Some(1));
    let broadcast = answer("network broadcast torus:2,2,4 --schedule");
    assert_eq!([&broadcast["time"], &broadcast["lower_bound"]], [5, 5]);
    assert_eq!(broadcast["verified"], true);
    assert_eq!(broadcast["schedule"].as_array().unwrap().len(), 15);
}

#[test]
fn exports_hold_every_edge() {
    assert_eq!(pram("network export torus:3 --format edges").stdout, "0\t1\n1\t2\n2\t0\n");
    let dot = pram("network export hypercube:3 --undirected").stdout;
    assert!(dot.starts_with("graph network {\n") && dot.ends_with("}\n"));
    assert_eq!(dot.matches(" -- ").count(), 12);
    assert_eq!(answer("network export star:4")["edges"].as_array().unwrap().len(), 72);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("edges.txt");
    answer(&format!("network export moebius:2 -o {}", quoted(&path)));
    assert_eq!(std::fs::read_to_string(path).unwrap().lines().count(), 6);
}

#[test]
fn bad_specs_and_nodes_show_the_accepted_forms() {
    for (line, expected) in [
        ("info hypercub:3", "did you mean `hypercube`"),
        ("info no-such-file.txt", "circulant:N:A,B"),
        ("info star", "star:N"),
        ("info star:1", "star:N"),
        ("info torus:3,,4", "torus:A,B"),
        ("info torus:3,-4", "not a whole number"),
        ("info circulant:10", "steps are missing"),
        ("info circulant:10:2,4", "multiples of 2"),
        ("info circulant:10:1,20", "leads nowhere"),
        ("info sgs:moebius:4", "not a Cayley network"),
        ("info quotient:torus:3", "permutations"),
        ("route hypercube:4 000 1111", "4 bits, such as 0101"),
        ("route moebius:3 000 012", "`2` is not a bit"),
        ("route torus:3,4 0,0 0,4", "from 0,0 to 2,3"),
        ("route sym:4 '()' '(1,5)'", "as cycles"),
        ("route sym:4 '()' '(1,2'", "as cycles"),
        ("route sylow2:2 '()' '(1,2,3)'", "not in the group"),
        ("route hypercube:2 00 11 --avoid 11", "an end of the route"),
        ("route star:3 id id --method leland-solomon", "Moebius"),
        ("valiant star:4 --pattern transpose", "power of two"),
    ] {
        let reply = pram(&format!("network {line}"));
        assert!(reply.status == 1 && reply.stderr.contains(expected), "{line}: {}", reply.stderr);
    }
    assert_eq!(pram("network valiant star:4 --load 2").status, 2);
}

#[test]
fn huge_jobs_are_refused_at_once() {
    for line in [
        "info hypercube:99999999999999999999999",
        "info normal:sym:10",
        "info sgs:torus:2147483647",
        "valiant sym:50",
        "valiant hypercube:10 --h 1e9",
        "valiant hypercube:2 --trials 1e12",
        "valiant torus:1e6",
        "broadcast star:12",
        "broadcast moebius:13",
        "export hypercube:40",
        "route torus:2e9 1 0",
        "route sym:20 id '(1,2)' --method search",
    ] {
        assert_eq!(fault(&format!("network {line}"))["kind"], "limit", "{line}");
    }
}
