//! The graph reader, against graphs that the tests write out in each format.

use std::collections::BTreeSet;

use pram_lab::{InputFormat, InputText, Settings};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;

use crate::support::{answer, pram, pram_with};
use crate::{assert_says, case, file, gzipped, refusal, try_run};

const GRAPH: &str = "param n\ninput a[m][2]: graph(n)";

/// The edges of `text` in the file's own names, as `a-b:weight`, and then the number of vertices.
#[track_caller]
fn edges(text: InputText) -> (Vec<String>, i64) {
    let source = format!("{GRAPH}\ninput weight[m]: real\noutput a, weight, n");
    let (run, _) = try_run(&source, Settings::new(), [text.clone()])
        .unwrap_or_else(|error| panic!("{text:?}\n{}", error.render()));
    let name = |end: i64| run.vertices().map_or(end.to_string(), |v| v.name(end as usize).unwrap());
    let weights = run.output("weight").unwrap().reals().unwrap();
    let spell = |(ends, weight): (&[i64], &f64)| {
        let mut ends = [name(ends[0]), name(ends[1])];
        ends.sort();
        let weight = if run.generated().is_empty() { format!(":{weight}") } else { String::new() };
        ends.join("-") + &weight
    };
    let mut all: Vec<_> =
        run.output("a").unwrap().cells().chunks(2).zip(weights).map(spell).collect();
    all.sort();
    all.dedup();
    (all, run.output("n").unwrap().cells()[0])
}

/// A simple graph on `0..n` with weights, in every format: a file's name, its text, the number of
/// its first vertex, and whether it holds the weights.
fn in_every_format(
    n: usize,
    edges: &[(usize, usize, u8)],
) -> Vec<(&'static str, String, usize, bool)> {
    let m = edges.len();
    let each = |line: &dyn Fn(usize, usize, u8) -> String| -> String {
        edges.iter().map(|&(u, v, w)| line(u, v, w)).collect()
    };
    let around = |x: usize| {
        let other =
            move |&(u, v, w): &(usize, usize, u8)| (u == x || v == x).then(|| (u + v - x, w));
        edges.iter().filter_map(other)
    };
    let by_vertex = |line: &dyn Fn(usize) -> String| (0..n).map(line).collect::<String>();
    let metis = by_vertex(&|x| {
        around(x).map(|(y, w)| format!("{} {w} ", y + 1)).collect::<String>() + "\n"
    });
    let offsets = by_vertex(&|x| format!("{}\n", (0..x).flat_map(around).count()));
    let (targets, weights): (String, String) =
        (0..n).flat_map(around).map(|(y, w)| (format!("{y}\n"), format!("{w}\n"))).unzip();
    let bits: Vec<bool> =
        (0..n).flat_map(|v| (0..v).map(move |u| around(u).any(|(y, _)| y == v))).collect();
    let letter = |six: &[bool]| {
        63 + (0..6).fold(0, |all, at| 2 * all + u8::from(six.get(at) == Some(&true)))
    };
    let graph6 = [63 + n as u8].into_iter().chain(bits.chunks(6).map(letter)).map(char::from);
    let from_one = each(&|u, v, w| format!("{} {} {w}\n", v + 1, u + 1));
    let dot =
        by_vertex(&|x| format!("{x};\n")) + &each(&|u, v, w| format!("{u} -- {v} [weight={w}]\n"));
    let links: Vec<_> =
        edges.iter().map(|(u, v, w)| json!({"source": u, "target": v, "weight": w})).collect();
    let nodes: Vec<_> = (0..n).map(|id| json!({"id": id})).collect();
    vec![
        (
            "g.col",
            format!(
                "c a graph\np edge {n} {m}\n{}",
                each(&|u, v, _| format!("e {} {}\n", u + 1, v + 1))
            ),
            1,
            false,
        ),
        (
            "g.gr",
            format!("p sp {n} {m}\n{}", each(&|u, v, w| format!("a {} {} {w}\n", u + 1, v + 1))),
            1,
            true,
        ),
        (
            "g.mtx",
            format!(
                "%%MatrixMarket matrix coordinate integer symmetric\n%\n{n} {n} {m}\n{from_one}"
            ),
            1,
            true,
        ),
        ("g.graph", format!("% a graph\n{n} {m} 001\n{metis}"), 1, true),
        (
            "g.adj",
            format!("WeightedAdjacencyGraph\n{n}\n{}\n{offsets}{targets}{weights}", 2 * m),
            0,
            true,
        ),
        ("g.g6", graph6.collect(), 0, false),
        ("g.dot", format!("graph {{\n{dot}}}\n"), 0, true),
        ("g.json", json!({"directed": false, "nodes": nodes, "links": links}).to_string(), 0, true),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_format_gives_the_graph_back(n in 2..14_usize, drawn in prop::collection::vec((0..99_usize, 0..99_usize), 0..20)) {
        let pairs = drawn.iter().map(|(u, v)| (u % n, v % n)).filter(|(u, v)| u < v).chain([(0, 1)]);
        let graph: Vec<_> = pairs.collect::<BTreeSet<_>>().into_iter().zip(2..).map(|((u, v), w)| (u, v, w)).collect();
        let expected = |name: &dyn Fn(usize) -> String, has_weights: bool| {
            let spell = |&(u, v, w): &(usize, usize, u8)| {
                let mut ends = [name(u), name(v)];
                ends.sort();
                ends.join("-") + &if has_weights { format!(":{w}") } else { String::new() }
            };
            graph.iter().map(spell).collect::<BTreeSet<_>>().into_iter().collect::<Vec<_>>()
        };
        for (name, text, first, has_weights) in in_every_format(n, &graph) {
            let expected = (expected(&|v| (v + first).to_string(), has_weights), n as i64);
            prop_assert_eq!(&edges(file(name, &text)), &expected, "{}", text);
            prop_assert_eq!(&edges(file(&format!("{name}.gz"), gzipped(&text))), &expected);
        }

        // A list of edges has only the vertices that it names.
        let used = graph.iter().flat_map(|&(u, v, _)| [u, v]).collect::<BTreeSet<_>>().len() as i64;
        let names: [&dyn Fn(usize) -> String; 3] =
            [&|v| v.to_string(), &|v| (1000 * v * v + 7).to_string(), &|v| format!("town{v}")];
        for name in names {
            for (top, row, has_weights) in [
                ("# FromNodeId\tToNodeId\n", "U\tV\n", false),
                ("", "U V W\n", true),
                ("", "U V {'weight': W, 'kind': 'road'}\n", true),
                ("source,target,weight\r\n", "U,V,W\r\n", true),
                ("Weight;Target;Source\n", "W;\"V\";\"U\"\n", true),
            ] {
                let line = |&(u, v, w): &(usize, usize, u8)| row.replace('U', &name(u)).replace('V', &name(v)).replace('W', &w.to_string());
                let text = top.to_owned() + &graph.iter().map(line).collect::<String>();
                prop_assert_eq!(edges(file("g.txt", &text)), (expected(name, has_weights), used), "{}", text);
            }
        }
    }
}

#[test]
fn components_are_given_in_the_files_own_names() {
    let (from_zero, from_one) = ("[0, 0, 0, 3, 3]", "{1: 1, 2: 1, 3: 1, 4: 4, 5: 4}");
    for (name, label) in [
        ("edges-without-n.txt", from_zero),
        ("networkx-edgelist.txt", from_zero),
        ("pbbs-adjacency.txt", from_zero),
        ("gzip.txt.gz", from_zero),
        ("dimacs.col", from_one),
        ("mtx-coordinate.mtx", from_one),
        ("metis.graph", from_one),
        ("ids-with-gaps.txt", "{10: 10, 20: 10, 35: 10, 70: 70, 90: 70}"),
    ] {
        for size in ["", "-n 5"] {
            let reply = pram(&format!("run components {size} --input edges=@{}", case(name)));
            assert_says(&reply.stdout, &format!("label = {label}"));
        }
    }
    let run = answer(&format!("run components --input edges=@{}", case("ids-with-gaps.txt")));
    assert_eq!(run["vertices"], json!([10, 20, 35, 70, 90]));
}

#[test]
fn a_column_of_weights_feeds_the_program() {
    let run =
        answer(&format!("run spanning-forest --input edges=@{}", case("weighted-edge-list.txt")));
    assert_eq!((&run["outputs"]["chosen"], &run["generated"]), (&json!([0, 1, 1]), &json!([])));
    let roads = "a,b,km,toll\nx,y,1,9\ny,z,2,1\nx,z,3,2\n";
    for (flags, chosen) in
        [("edges=a,b,km", [1, 1, 0]), ("edges=a,b --column weight=toll", [0, 1, 1])]
    {
        let reply = pram_with(
            &format!("run spanning-forest --json --input edges=- --column {flags}"),
            roads,
        );
        assert_eq!(reply.json()["outputs"]["chosen"], json!(chosen), "{}", reply.stdout);
    }
}

#[test]
fn a_parameter_that_is_a_vertex_takes_the_files_name() {
    let search = |flags: &str, graph| {
        pram_with(&format!("run breadth-first-search --input edges=- {flags}"), graph)
    };
    let numbered = search("--set source=2", "1 2\n2 3\n3 7\n").stdout;
    assert_says(&numbered, "source = 2,");
    assert_says(&numbered, "{1: 1, 2: 0, 3: 1, 7: 2}");
    assert_says(
        &search("--input source=Wick", "Ayr Oban\nOban Wick\n").stdout,
        "{Ayr: 2, Oban: 1, Wick: 0}",
    );
    assert_says(&search("--set source=2", "0 1\n1 2\n").stdout, "[2, 1, 0]");
    assert_says(&search("--set source=0", "1 2\n2 3\n").stderr, "no vertex `0`");
    assert_says(&search("--set source=Wick", "Ayr Wick\n").stderr, "--input source=Wick");
}

#[test]
fn an_input_of_vertices_takes_the_files_names() {
    let ancestors = |queries: &str, tree| {
        pram_with(
            &format!("run lowest-common-ancestors --input edges=- --input 'queries={queries}'"),
            tree,
        )
    };
    assert_says(&ancestors("4,3;4,2", "1 2\n1 3\n2 4\n").stdout, "ancestor = [1, 2]");
    assert_says(&ancestors("cat dog", "pet cat\npet dog\n").stdout, "ancestor = [pet]");
    assert_says(&ancestors("0,1", "1 2\n1 3\n").stderr, "no vertex `0`");
    let source = "param n\ninput edges[m][2]: graph(n)\ninput a[k]: vertices(n)\noutput a";
    let texts = [file("t", "z\nx\n"), InputText::file("edges", "g", "x y\ny z\n")];
    assert_eq!(
        try_run(source, Settings::new(), texts).unwrap().0.output("a").unwrap().cells(),
        [2, 0]
    );
}

#[test]
fn arcs_go_both_ways_only_if_the_file_is_undirected() {
    let distances = |graph: &str| {
        let reply = pram_with("run all-pairs-shortest-paths --json --input edges=-", graph);
        reply.json()["outputs"]["distance"].take()
    };
    assert_eq!(distances("graph { a -- b [weight=3] }"), json!([[0, 3], [3, 0]]));
    assert_eq!(distances("digraph { a -> b [weight=3] }"), json!([[0, 3], [0, 0]]));
    // The default m = 4n is for generated graphs, and adds no vertices to this one.
    assert_eq!(distances(&"0 1 3\n".repeat(40)), json!([[0, 3], [0, 0]]));
}

/// The examples in McKay's description of the formats, and the corners of DOT's grammar.
#[test]
fn known_texts_give_their_edges() {
    for (text, expected, n) in [
        ("DQc\n", "0-2 0-4 1-3 3-4", 5),
        (":Fa@x^\n", "0-1 0-2 1-2 5-6", 7),
        ("&DI?AO?\n", "0-2 0-4 1-3 3-4", 5),
        (
            "/* x */ strict digraph \"a b\" { rankdir=LR; node [shape=box]; a:n -> {b c} -> d; e }",
            "a-b a-c b-d c-d",
            5,
        ),
        (
            "graph { edge [weight=2]; \"x\\\"y\" -- z; subgraph s { z -- w [weight=.5] } }",
            "w-z:0.5 x\"y-z:2",
            3,
        ),
        ("EdgeArray\n0 1\n3 1\n", "0-1 1-3", 4),
        ("[('a', 'b'), ('b', 'c')]", "a-b b-c", 3),
        ("EdgeView([('a', 'b'), ('b', 'c')])", "a-b b-c", 3),
        ("{0: [1, 2], 1: [0], 2: [0], 3: []}", "0-1 0-2", 4),
        ("{'d': {'b': 2}, 'b': {'c': {'weight': 3}}}", "b-c:3 b-d:2", 3),
        ("2\t0\t\n2\t1\n0\t1\t\n", "0-1 0-2 1-2", 3),
        ("Edges\n0, 1\n", "0-1", 2),
        ("10\t20\t\n20\t35\t\n", "10-20 20-35", 3),
        ("from,to\nx;1,y\ny,z\n", "x;1-y y-z", 3),
        ("0: 1\n1: 2\n", "0-1 1-2", 3),
        (",x,y,z\nx,0,2.5,0\ny,2.5,0,0\nz,0,0,0\n", "x-y:2.5", 3),
        (",1,2\n1,0,1\n2,1,0\n", "1-2", 2),
        ("3\n0 1 0\n1 0 1\n0 1 0\n", "0-1 1-2", 3),
        ("0 1 0 0\n1 0 0 0\n0 0 0 1\n0 0 1 0\n", "0-1 2-3", 4),
        ("ab cd;\ncd ef;\n", "ab-cd cd-ef", 3),
        ("0,1;\n1,2\n", "0-1 1-2", 3),
    ] {
        let (edges, vertices) = edges(file("g", text));
        assert_eq!((&*edges.join(" "), vertices), (expected, n), "{text}");
    }
    let lists = file("g", "a b c\nb\nd\n").format(InputFormat::Adjacency);
    assert_eq!(edges(lists), (vec!["a-b".to_owned(), "a-c".to_owned()], 4));
    let lists = file("g", "[[1], [0, 2], [1]]").format(InputFormat::Adjacency);
    assert_eq!(edges(lists), (vec!["0-1".to_owned(), "1-2".to_owned()], 3));
}

#[test]
fn a_damaged_file_or_an_unread_format_is_named() {
    let cut_short = gzipped("0 1\n1 2\n")[..15].to_vec();
    for (name, bytes, cause) in [
        ("g", &b"<?xml version='1.0'?>\n<graphml>"[..], "GraphML"),
        ("g", b"graph [\n node [\n id 0\n ]\n]", "GML"),
        ("g", b"*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n", "Pajek"),
        ("g", b"PK\x03\x04....", "zip archive"),
        ("g", b"\xFD7zXZ\0", "xz archive"),
        ("g", &cut_short, "damaged gzip"),
        ("g", b"p edge 5 3\ne 1 2\n", "announces 3 edges"),
        ("g", b"p edge 2 1\ne 1 3\n", "from 1 to 2"),
        ("g", b"p edge 99999999999 1\ne 1 2\n", "the limit is"),
        ("g", b"%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "cut short"),
        ("g.metis", b"3 2\n2\n1 3\n1\n", "only one of its ends"),
        ("g", b"AdjacencyGraph\n2\n2\n0\n1\n1\n", "cut short"),
        ("g.g6", b"Ch\nCF\n", "2 graphs"),
        ("g", b"graph { a -- }", "expected a name"),
        ("g", b"0 1\n1 O\n2 3\n", "`O` is a name"),
    ] {
        assert_says(&refusal(GRAPH, file(name, bytes)), cause);
    }
}
