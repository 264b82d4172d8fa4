//! Solvable groups of every shape, on bases in any order, against the stabiliser chain.

use pram_lab::group::{Chain, Group, Permutation, Point, family};

use crate::{base, permutations, sift, sift_both_ways};

fn wreath(degrees: &[usize]) -> Group {
    let level = |&n: &usize| if n <= 4 { family::symmetric(n) } else { Ok(affine_line(n)) };
    family::iterated_wreath(&degrees.iter().map(|n| level(n).unwrap()).collect::<Vec<_>>()).unwrap()
}

fn tabulate(degree: usize, image: impl Fn(usize) -> usize) -> Permutation {
    Permutation::from_images((0..degree).map(|x| image(x) as Point).collect()).unwrap()
}

/// AGL(1, p).
fn affine_line(p: usize) -> Group {
    let scalings = (2..p).map(|a| tabulate(p, |x| a * x % p));
    Group::new(p, scalings.chain([tabulate(p, |x| (x + 1) % p)]))
}

/// `group` ≀ Z₂ on pairs of points, which is primitive if `group` is, and is not regular.
fn on_pairs_of_points(group: &Group) -> Group {
    let n = group.degree();
    let on_first = |g: &Permutation| tabulate(n * n, |x| g.images()[x / n] as usize * n + x % n);
    let swap = tabulate(n * n, |x| x % n * n + x / n);
    Group::new(n * n, group.generators().iter().map(on_first).chain([swap]))
}

/// Sifts a member, and a permutation near it, through a base that starts with shuffled points.
fn check(group: &Group, seed: u64) {
    let (n, chain) = (group.degree(), Chain::new(group).unwrap());
    let symmetric = Chain::new(&family::symmetric(n).unwrap()).unwrap();
    let shuffled = symmetric.random_elements(seed).next().unwrap();
    let prefix = &shuffled.images()[..[n, n / 2, 1][seed as usize % 3]];
    let points: Vec<_> = prefix.iter().map(|point| (point + 1).to_string()).collect();
    let flags = format!("--base {}", points.join(","));

    let member = chain.random_elements(seed).next().unwrap();
    let answer = sift_both_ways(group, &member, &flags);
    assert!(answer["member"] == true && base(&answer).starts_with(prefix));
    assert!(permutations(&answer["factors"]).iter().all(|factor| chain.contains(factor)));

    let swap: Permutation = "(1,2)".parse().unwrap();
    let near = &member * &swap.conjugate(&shuffled);
    assert_eq!(sift_both_ways(group, &near, &flags)["member"], chain.contains(&near));
}

#[test]
fn primitive_groups() {
    let squares = [wreath(&[3]), wreath(&[4]), affine_line(5)].map(|g| on_pairs_of_points(&g));
    let fourth_power = on_pairs_of_points(&squares[0]);
    let groups = squares.into_iter().chain([fourth_power, affine_line(17), affine_line(61)]);
    for (seed, group) in (0..).zip(groups) {
        check(&family::relabelled(&group, seed), seed);
    }
}

#[test]
fn cyclic_groups_with_several_primes_and_high_powers() {
    for (seed, lengths) in (0..).zip([&[64][..], &[210], &[8, 9, 5, 12, 1, 49], &[2, 3, 5, 7, 11]])
    {
        check(&family::cycles(lengths).unwrap(), seed);
    }
}

/// Few random generators tie the orbits and blocks together, so that the systems are dense.
#[test]
fn random_subgroups_of_products_of_wreath_products() {
    let shapes: [&[&[usize]]; 5] = [
        &[&[2, 2, 2, 2, 2]],
        &[&[3, 3, 3]],
        &[&[4, 4], &[3, 2, 2], &[5]],
        &[&[5, 3], &[2, 7], &[4]],
        &[&[3], &[3], &[4], &[4], &[5], &[5], &[7], &[2, 3]],
    ];
    for (seed, shape) in (0..40).zip(shapes.iter().cycle()) {
        let factors: Vec<_> = shape.iter().map(|degrees| wreath(degrees)).collect();
        let whole = family::relabelled(&family::direct_product(&factors).unwrap(), seed);
        let chain = Chain::new(&whole).unwrap();
        let generators = chain.random_elements(seed).take(1 + seed as usize % 4);
        check(&Group::new(whole.degree(), generators), seed);
    }
}

#[test]
fn one_layer_serves_many_primes() {
    let group = family::cycles(&[2, 3, 5, 7, 11, 13, 17, 19]).unwrap();
    let answer = sift_both_ways(&group, &group.generators()[0].pow(1_000_003), "");
    assert_eq!(answer["preprocessing"]["dimensions"], serde_json::json!([8]));
}

#[test]
fn a_base_may_wander_among_factors_that_are_not_solvable() {
    let factors = [family::alternating(5), family::cyclic(4), family::symmetric(9)];
    let product = family::direct_product(&factors.map(Result::unwrap)).unwrap();
    let group = Group::new(20, product.generators().to_vec());
    let chain = Chain::new(&group).unwrap();
    for member in chain.random_elements(1).take(3) {
        let answer = sift(&group, &member, "--base 12,20,3,7,11,8,1");
        assert!(base(&answer).starts_with(&[11, 19, 2, 6, 10, 7, 0]));
        assert!(permutations(&answer["factors"]).iter().all(|factor| chain.contains(factor)));
        assert_eq!(answer["preprocessing"]["order"], chain.order().to_string());
        assert_eq!(sift(&group, &(&member * &"(1,2)".parse().unwrap()), "")["member"], false);
    }
}
