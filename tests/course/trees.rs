use super::*;

/// A list through the nodes in a random order: that order, and each node's successor.
fn list(n: usize, random: &mut SplitMix) -> (Vec<usize>, Vec<i64>) {
    let order = random.permutation(n);
    let mut next = vec![-1; n];
    order.windows(2).for_each(|link| next[link[0]] = link[1] as i64);
    (order, next)
}

/// A path, a star and a bushy tree, as rows (parent, child) sorted by parent, with their roots.
fn trees(n: usize, random: &mut SplitMix) -> [(usize, Vec<[usize; 2]>); 3] {
    [0, 1, 2].map(|shape| {
        let names = random.permutation(n);
        let row = |child: usize| [names[[child - 1, 0, random.below(child)][shape]], names[child]];
        let mut rows: Vec<_> = (1..n).map(row).collect();
        rows.sort_by_key(|row| row[0]);
        (names[0], rows)
    })
}

#[test]
fn list_rankings_match_a_walk() {
    for program in ["list-ranking", "random-list-ranking"].map(built_in) {
        for (n, mut random) in sizes().flat_map(|(n, _)| (0..4).map(move |s| (n, SplitMix(s)))) {
            let (order, next) = list(n, &mut random);
            let rank = result(&program, given([("next", &next)]).seed(random.word()));
            assert!(order.iter().rev().map(|&node| rank[node]).eq(0..n as i64), "{next:?}");
        }
    }
}

#[test]
fn neighbours_get_different_colours_of_three() {
    let program = built_in("three-colouring");
    for (n, mut random) in sizes().chain([(5000, SplitMix(1))]) {
        let (order, next) = list(n, &mut random);
        let colour = result(&program, given([("next", &next)]));
        assert!(colour.iter().all(|colour| (0..3).contains(colour)));
        assert!(order.windows(2).all(|link| colour[link[0]] != colour[link[1]]));
    }
}

#[test]
fn forest_roots_match_a_climb() {
    let program = built_in("forest-roots");
    for (n, mut random) in sizes() {
        for (_, rows) in trees(n, &mut random) {
            let mut parent = vec![-1; n];
            for [above, child] in rows.into_iter().filter(|_| random.below(10) > 0) {
                parent[child] = above as i64;
            }
            let climb = |v| std::iter::successors(Some(v), |&v| usize::try_from(parent[v]).ok());
            let roots: Vec<i64> = (0..n).map(|v| climb(v).last().unwrap() as i64).collect();
            assert_eq!(result(&program, given([("parent", &parent)])), roots);
        }
    }
}

/// Appends (node, depth, size) for the subtree of `node`, in preorder.
fn visit(rows: &[[usize; 2]], node: usize, depth: usize, visits: &mut Vec<[usize; 3]>) {
    let number = visits.len();
    visits.push([node, depth, 0]);
    for row in rows.iter().filter(|row| row[0] == node) {
        visit(rows, row[1], depth + 1, visits);
    }
    visits[number][2] = visits.len() - number;
}

#[test]
fn the_euler_tour_matches_a_depth_first_search() {
    let program = built_in("euler-tour");
    for (n, mut random) in sizes() {
        for (root, rows) in trees(n, &mut random) {
            let run = run(&program, Settings::new().input("edges", pairs(&rows)));
            let mut visits = Vec::new();
            visit(&rows, root, 0, &mut visits);
            for (number, [node, depth, size]) in visits.into_iter().enumerate() {
                let found = ["preorder", "depth", "size"]
                    .map(|name| run.output(name).unwrap().cells()[node] as usize);
                assert_eq!(found, [number, depth, size], "node {node} of {rows:?}");
            }
        }
    }
}

#[test]
fn tree_contraction_matches_evaluation_from_the_leaves() {
    const MODULUS: i128 = (1 << 31) - 1;
    let program = built_in("tree-contraction");
    for (n, mut random) in sizes() {
        for (shape, leaf) in random.awkward_keys(n).into_iter().enumerate() {
            let is_times = random.numbers(n - 1, 0..2);
            let mut values = vec![0; n - 1];
            values.extend(leaf.iter().map(|&x| i128::from(x).rem_euclid(MODULUS)));
            // Each operator joins two loose subtrees: the newest one, for a chain, or any.
            let mut loose: Vec<usize> = random.permutation(n).iter().map(|v| v + n - 1).collect();
            let mut child = vec![[0; 2]; n - 1];
            for v in (0..n - 1).rev() {
                let first = if shape < 2 { loose.len() - 1 } else { random.below(loose.len()) };
                child[v] = [loose.remove(first), loose.remove(random.below(loose.len()))];
                child[v].rotate_left(if shape == 0 { 0 } else { random.below(2) });
                let [x, y] = child[v].map(|node| values[node]);
                values[v] = if is_times[v] == 1 { x * y } else { x + y } % MODULUS;
                loose.push(v);
            }
            let settings = given([("leaf", &leaf), ("is_times", &is_times)]);
            let value = i128::from(result(&program, settings.input("child", pairs(&child)))[0]);
            assert_eq!(value.rem_euclid(MODULUS), values[0], "{child:?}");
            assert!(value.abs() <= MODULUS / 2);
        }
    }
}

#[test]
fn what_is_no_list_or_tree_is_rejected() {
    assert_rejects("random-list-ranking", given([("next", &[1, 0, -1])]), "cycle");
    assert_rejects("three-colouring", given([("next", &[2, 2, -1])]), "both 2");
    assert_rejects("forest-roots", given([("parent", &[0])]), "cycle");
    let rows = |name, rows: &[[usize; 2]]| Settings::new().input(name, pairs(rows));
    assert_rejects("euler-tour", rows("edges", &[[0, 1], [1, 2], [0, 3]]), "edges[2][0] is 0");
    assert_rejects("euler-tour", rows("edges", &[[0, 1], [2, 1]]), "both give node 1");
    assert_rejects("euler-tour", rows("edges", &[[1, 2], [2, 1]]), "its own ancestor");
    assert_rejects("euler-tour", rows("edges", &[[0, 2]]), "outside 0..=1");
    assert_rejects("tree-contraction", rows("child", &[[2, 3], [1, 4]]), "its own ancestor");
    assert_rejects("tree-contraction", rows("child", &[[0, 1]]), "outside 1..=2");
    assert_rejects("tree-contraction", Settings::new().n(3).set("modulus", 0), "modulus");
}
