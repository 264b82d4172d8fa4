//! The public items of release 0.1, with their types. This file is a test by compiling: nothing in
//! it runs. Lines may be added for a new release, and never changed.

#![allow(dead_code, clippy::type_complexity, clippy::drop_non_drop)]

use std::error::Error as StdError;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use pram_lab::*;
use serde::Serialize;

/// The traits that the compiler grants by itself, and so takes away without a word.
trait Plain: Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + UnwindSafe + RefUnwindSafe> Plain for T {}

macro_rules! traits {
    ($type:ty: $($bound:ident),*) => {{
        fn has<T: $($bound +)*>() {}
        has::<$type>();
    }};
}

macro_rules! fields {
    ($type:ty { $($field:ident: $of:ty),* }) => {
        $(let _: fn($type) -> $of = |whole| whole.$field;)*
    };
}

/// `; _` marks an enum that may grow.
macro_rules! variants {
    ($type:path: $($variant:ident),* $(; $others:pat)?) => {{
        use $type as Enum;
        let _ = |value: Enum| match value {
            $(Enum::$variant { .. } => {})*
            $($others => {})?
        };
    }};
}

fn of_root() {
    let _: fn(&Error) -> ErrorKind = Error::kind;
    let _: fn(&Error) -> &str = Error::message;
    let _: fn(&Error) -> Option<&Place> = Error::place;
    let _: fn(&Error) -> Option<u64> = Error::step;
    let _: fn(&Error) -> Option<(&str, &[i64])> = Error::cell;
    let _: fn(&Error) -> &[Vec<i64>] = Error::processors;
    let _: fn(&Error) -> String = Error::render;
    traits!(Error: Clone, Debug, Display, Eq, StdError, Plain);
    variants!(ErrorKind: Syntax, Check, Input, ConcurrentRead, ConcurrentWrite, OutOfRange, Overflow, DivisionByZero, Limit, Assertion; _);
    let _: fn(ErrorKind) -> &'static str = ErrorKind::name;
    traits!(ErrorKind: Copy, Debug, Eq, Hash, Plain);
    fields!(Place { file: String, line: usize, column: usize });
    traits!(Place: Clone, Debug, Display, Eq, Plain);
    let _: fn(&str, &str) -> Result<Program> = Program::parse;
    let _: fn(&str) -> Result<Program> = Program::built_in;
    let _ = || drop(Program::built_in_names());
    let _: fn(&Program) -> &str = Program::name;
    let _: fn(&Program) -> &str = Program::text;
    let _: fn(&Program) -> String = Program::summary;
    let _: fn(&Program) -> Model = Program::model;
    let _: fn(&Program) -> &[Claim] = Program::claims;
    let _ = |a: &Program, b: Model| drop(Program::warnings(a, b));
    let _: fn(&Program, Settings) -> Result<Run> = Program::run;
    traits!(Program: Debug, Plain);
    fields!(Run { model: Model, seed: u64, counts: Counts, profile: Option<Profile> });
    let _: for<'a> fn(&'a Run, &str) -> Option<&'a Data> = Run::output;
    let _ = |a: &Run| drop(Run::outputs(a));
    let _: fn(&Run, u64) -> u64 = Run::time_on;
    traits!(Run: Clone, Debug, Eq, Plain);
    let _: fn() -> Settings = Settings::new;
    let _: fn(Settings, i64) -> Settings = Settings::n;
    let _: fn(Settings, &str, i64) -> Settings = Settings::set;
    let _: fn(Settings, Model) -> Settings = Settings::model;
    let _: fn(Settings, u64) -> Settings = Settings::seed;
    let _: fn(Settings, usize) -> Settings = Settings::threads;
    let _: fn(Settings, Limits) -> Settings = Settings::limits;
    let _: fn(Settings, bool) -> Settings = Settings::profile;
    traits!(Settings: Clone, Debug, Default, Plain);
    traits!(Bound: Copy, Debug, Default, Display, Hash, Ord, Plain);
    fields!(Claim { measure: Measure, bound: Bound });
    traits!(Claim: Copy, Debug, Display, Eq, Plain);
    variants!(Measure: Time, Work, Processors, Space; _);
    let _: fn(Measure) -> &'static str = Measure::name;
    traits!(Measure: Copy, Debug, Eq, Hash, Plain);
    fields!(Model { concurrent_reads: bool, writes: WriteRule });
    let _: Model = Model::EREW;
    let _: Model = Model::CREW;
    let _ = || drop(Model::all());
    traits!(Model: Copy, Debug, Display, Eq, FromStr, Hash, Plain);
    variants!(WriteRule: Exclusive, Common, Arbitrary, Priority, Sum, Min, Max; _);
    traits!(WriteRule: Copy, Debug, Eq, Hash, Plain);
    fields!(Counts { time: u64, work: u64, processors: u64, space: u64 });
    let _: fn(&Counts, Measure) -> u64 = Counts::get;
    traits!(Counts: Copy, Debug, Default, Eq, Plain);
    let _: fn(&Data) -> &[usize] = Data::shape;
    let _: fn(&Data) -> &[i64] = Data::cells;
    let _: fn(Data) -> Vec<i64> = Data::into_cells;
    traits!(Data: Clone, Debug, Eq, Plain);
    fields!(Limits {
        steps: u64,
        parallel_steps: u64,
        work: u64,
        cells: u64,
        processors: u64,
        depth: u64
    });
    traits!(Limits: Copy, Debug, Default, Eq, Plain);
    fields!(LineProfile {
        file: String,
        line: usize,
        source: String,
        time: u64,
        work: u64,
        readers: u64,
        writers: u64
    });
    traits!(LineProfile: Clone, Debug, Default, Eq, Plain);
    fields!(Profile { lines: Vec<LineProfile>, weakest_model: Model });
    traits!(Profile: Clone, Debug, Eq, Plain);
    let _: u64 = DEFAULT_SEED;
    let _ = Program::open("a path");
    let _ = Settings::new().input("a", 1).input("a", [1]).input("a", vec![1]).input("a", &[1][..]);
    let _ = Data::with_shape([1], vec![1]);
    traits!(Data: Serialize);
    traits!(LineProfile: Serialize);
}

fn of_group() {
    use pram_lab::group::*;

    let _: fn(&Group) -> Result<Branching> = Branching::new;
    let _: fn(&Chain) -> Result<Branching> = Branching::from_chain;
    let _ = |a: &Branching| drop(Branching::edges(a));
    let _: fn(&Branching) -> BigUint = Branching::order;
    let _: fn(&Branching, &Permutation) -> bool = Branching::contains;
    traits!(Branching: Clone, Debug, Plain);
    let _: fn(&Group, &[Point], Method) -> Result<Chain> = Chain::by_method;
    let _: fn(&mut Chain, &Permutation) -> Result<bool> = Chain::add_generator;
    let _: fn(&Group, &[Permutation]) -> Result<Chain> = Chain::normal_closure;
    let _: fn(&Chain, &[Point]) -> Result<Chain> = Chain::change_base;
    let _: fn(usize) -> Chain = Chain::trivial;
    let _: fn(&Group) -> Result<Chain> = Chain::new;
    let _: fn(&Group, &[Point]) -> Result<Chain> = Chain::with_base;
    let _: fn(&Chain) -> usize = Chain::degree;
    let _: fn(&Chain) -> BigUint = Chain::order;
    let _: fn(&Chain) -> Proof = Chain::proof;
    let _: fn(&Chain) -> Vec<Point> = Chain::base;
    let _ = |a: &Chain| drop(Chain::levels(a));
    let _: fn(&Chain, usize) -> Group = Chain::stabiliser;
    let _: fn(&Chain, &Permutation) -> bool = Chain::contains;
    let _: fn(&Chain, &Permutation) -> Sifted = Chain::sift;
    let _ = |a: &Chain, b: u64| drop(Chain::random_elements(a, b));
    traits!(Chain: Clone, Debug, Plain);
    let _: fn(Level<'static>) -> Point = Level::point;
    let _: fn(Level<'static>) -> &'static [Point] = Level::orbit;
    let _: fn(Level<'static>, Point) -> Option<Permutation> = Level::transversal;
    let _ = |a: Level<'static>| drop(Level::generators(a));
    traits!(Level<'static>: Copy, Debug, Plain);
    variants!(Method: Auto, Solvable, Random, Schreier; _);
    traits!(Method: Copy, Debug, Default, Eq, Plain);
    variants!(Proof: Symmetric, Alternating, Solvable, UpperBound, Verified; _);
    traits!(Proof: Copy, Debug, Ord, Plain);
    fields!(Sifted { residue: Permutation, factors: Vec<Permutation> });
    traits!(Sifted: Clone, Debug, Plain);
    let _: fn(&DerivedSeries) -> &[BigUint] = DerivedSeries::orders;
    let _: fn(&DerivedSeries) -> Option<usize> = DerivedSeries::length;
    traits!(DerivedSeries: Clone, Debug, Eq, Plain);
    let _: fn(&Group) -> Result<DerivedSeries> = Group::derived_series;
    let _: fn(&Group) -> Result<BigUint> = Group::order;
    let _: fn(&Group) -> usize = Group::degree;
    let _: fn(&Group) -> &[Permutation] = Group::generators;
    let _: fn(&Group) -> bool = Group::is_trivial;
    let _: fn(&Group) -> bool = Group::is_abelian;
    let _: fn(&Group) -> bool = Group::is_transitive;
    let _: fn(&Group, Point) -> Vec<Point> = Group::orbit;
    let _: fn(&Group) -> Vec<Vec<Point>> = Group::orbits;
    traits!(Group: Clone, Debug, FromStr, Plain);
    let _: usize = MAX_DEGREE;
    let _: fn(usize) -> Permutation = Permutation::identity;
    let _: fn(Vec<Point>) -> Result<Permutation> = Permutation::from_images;
    let _: fn(&Permutation) -> usize = Permutation::degree;
    let _: fn(&Permutation) -> &[Point] = Permutation::images;
    let _: fn(&Permutation, Point) -> Point = Permutation::image;
    let _ = |a: &Permutation| drop(Permutation::moved_points(a));
    let _: fn(&Permutation) -> bool = Permutation::is_identity;
    let _: fn(&Permutation, usize) -> Option<Permutation> = Permutation::with_degree;
    let _: fn(&Permutation) -> Permutation = Permutation::inverse;
    let _: fn(&Permutation, i64) -> Permutation = Permutation::pow;
    let _: fn(&Permutation, &Permutation) -> Permutation = Permutation::conjugate;
    let _: fn(&Permutation, &Permutation) -> Permutation = Permutation::commutator;
    let _: fn(&Permutation, &Permutation) -> bool = Permutation::commutes_with;
    let _: fn(&Permutation) -> Vec<Vec<Point>> = Permutation::cycles;
    let _: fn(&Permutation) -> bool = Permutation::is_even;
    traits!(Permutation: Clone, Debug, Display, Eq, FromStr, Hash, Plain);
    let _: Point = 0_u32;
    let _ = Group::new(1, [Permutation::identity(1)]);
    let _ = |a: &mut Permutation, b: &Permutation| *a *= &(b * b);
}

fn of_group_base() {
    use pram_lab::group::base::*;
    use pram_lab::group::{BigUint, Group, Point};

    fields!(Minimum { base: Base, lower_bound: usize, nodes: u64 });
    let _: fn(&Minimum) -> bool = Minimum::is_proven;
    traits!(Minimum: Clone, Debug, Plain);
    let _: fn(&Group, Option<u64>) -> Result<Minimum> = minimum;
    fields!(SmallOrbits { base: Base, steps: [usize; 4] });
    traits!(SmallOrbits: Clone, Debug, Plain);
    let _: fn(&Group) -> Result<SmallOrbits> = small_orbits;
    fields!(Base { points: Vec<Point>, orbit_sizes: Vec<usize> });
    let _: fn(&Base) -> BigUint = Base::order;
    traits!(Base: Clone, Debug, Default, Eq, Plain);
    let _: fn(&Group) -> Result<Base> = greedy;
    let _: fn(&Group) -> Result<Base> = greedy2;
    let _: fn(&Group) -> Result<Base> = lowest;
}

fn of_group_blocks() {
    use pram_lab::group::blocks::*;
    use pram_lab::group::{Group, Point};

    let _: fn(&Group) -> bool = is_primitive;
    let _: fn(&Group) -> Option<Vec<Vec<Point>>> = proper_blocks;
    variants!(Method: Scan, Lists, Trees; _);
    traits!(Method: Copy, Debug, Eq, Plain);
    fields!(Settings {
        method: Method,
        stop_at_earlier_point: bool,
        stop_at_large_subset: bool,
        max_accesses: u64
    });
    let _: u64 = Settings::MAX_ACCESSES;
    let _: fn(Method) -> Settings = Settings::new;
    traits!(Settings: Copy, Debug, Eq, Plain);
    fields!(Cost {
        calls: u64,
        early_stops: u64,
        merges: u64,
        accesses: u64,
        printed_bound: u64,
        bound: u64
    });
    traits!(Cost: Copy, Debug, Default, Eq, Plain);
    fields!(Partition { blocks: Vec<Vec<Point>>, cost: Cost });
    traits!(Partition: Clone, Debug, Plain);
    fields!(Primitivity { primitive: bool, blocks: Option<Vec<Vec<Point>>>, cost: Cost });
    traits!(Primitivity: Clone, Debug, Plain);
    let _: fn(&Group, Point, Point) -> Result<Vec<Vec<Point>>> = minimal_blocks;
    let _: fn(&Group, Point, Point, &Settings) -> Result<Partition> = minimal_partition;
    let _: fn(&Group, &Settings) -> Result<Primitivity> = primitivity;
}

fn of_group_family() {
    use pram_lab::group::Group;
    use pram_lab::group::family::*;

    let _: fn(&str) -> Result<Group> = example;
    let _: fn(usize, usize) -> Result<Group> = greedy_trap;
    let _: fn(usize, usize) -> Result<Group> = greedy2_trap;
    let _: fn(usize, usize) -> Result<Group> = long_base;
    let _: fn(usize) -> Result<Group> = alternating;
    let _: fn(&[usize]) -> Result<Group> = cycles;
    let _: fn(usize) -> Result<Group> = cyclic;
    let _: fn(usize) -> Result<Group> = dihedral;
    let _: fn(usize, usize) -> Result<Group> = elementary;
    let _: fn(usize) -> Result<Group> = on_pairs;
    let _: fn(usize) -> Result<Group> = sylow2;
    let _: fn(usize) -> Result<Group> = symmetric;
    let _: fn(&Group, usize) -> Result<Group> = direct_power;
    let _: fn(&[Group]) -> Result<Group> = direct_product;
    let _: fn(&[Group]) -> Result<Group> = iterated_wreath;
    let _: fn(&Group, u64) -> Group = relabelled;
    let _: fn(&Group, &Group) -> Result<Group> = wreath;
    let _: fn(&SetSystem, usize) -> Result<Group> = SetSystem::group;
    let _: fn(&SetSystem) -> Result<Group> = SetSystem::cyclic_group;
    traits!(SetSystem: Clone, Debug, Eq, FromStr, Plain);
    let _ = SetSystem::new(&[vec![1]]);
}

fn of_group_regular() {
    use pram_lab::group::regular::*;
    use pram_lab::group::{Group, Point};

    let _: fn(&Group, u64, u64) -> Result<Generation> = Generation::sample;
    let _: fn(&Generation) -> u64 = Generation::trials;
    let _: fn(&Generation) -> usize = Generation::most;
    let _: fn(&Generation, usize) -> f64 = Generation::probability;
    let _: fn(&Generation) -> f64 = Generation::expected;
    let _: fn(&Generation) -> Option<f64> = Generation::standard_error;
    traits!(Generation: Clone, Debug, Eq, Plain);
    fields!(PGroup { prime: usize, rank: usize });
    let _: fn(&Group) -> Result<Option<PGroup>> = PGroup::of;
    let _: fn(PGroup, usize) -> f64 = PGroup::probability;
    let _: fn(PGroup) -> f64 = PGroup::expected;
    traits!(PGroup: Copy, Debug, Eq, Plain);
    fields!(Regularity { regular: bool, transitive: bool, calls: u64, witness: Option<(Point, Point)> });
    traits!(Regularity: Copy, Debug, Default, Eq, Plain);
    let _: fn(&Group) -> bool = is_regular;
    let _: fn(&Group) -> bool = is_semiregular;
    let _: fn(&Group, Point, Point) -> Result<bool> = equal_stabilisers;
    let _: fn(&Group) -> Regularity = basic;
    let _: fn(&Group, u64) -> Regularity = modified;
}

fn of_group_word() {
    use pram_lab::group::Permutation;
    use pram_lab::group::word::*;

    variants!(Rewriting: Quadratic, Incremental; _);
    traits!(Rewriting: Copy, Debug, Eq, Plain);
    fields!(Rewritten {
        word: Word,
        cancellations: u64,
        commutations: u64,
        braids: u64,
        substitutions: u64
    });
    let _: fn(&Rewritten) -> u64 = Rewritten::relations;
    traits!(Rewritten: Clone, Debug, Plain);
    let _: usize = MAX_LENGTH;
    let _: fn(&Word, Rewriting, u64) -> Result<Rewritten> = Word::rewrite;
    let _: fn(usize, Vec<u32>) -> Result<Word> = Word::new;
    let _: fn(usize, &str) -> Result<Word> = Word::parse;
    let _: fn(&Word) -> usize = Word::degree;
    let _: fn(&Word) -> &[u32] = Word::letters;
    let _: fn(&Word) -> bool = Word::is_identity;
    let _: fn(&Word) -> Permutation = Word::permutation;
    let _: fn(&Word) -> Result<Word> = Word::normal_form;
    let _: fn(&Permutation) -> Result<Word> = Word::of_permutation;
    traits!(Word: Clone, Debug, Eq, Plain);
}

fn of_network() {
    use pram_lab::network::*;

    let _: usize = broadcast::MAX_PLAYED_NODES;
    fields!(broadcast::Transmission { step: u32, from: u32, generator: u16 });
    traits!(broadcast::Transmission: Copy, Debug, Eq, Plain);
    variants!(broadcast::Construction: Abelian, Wreath, Matching, Forwarding; _);
    traits!(broadcast::Construction: Copy, Debug, Eq, Plain);
    let _: fn(&'static Network) -> Result<broadcast::Broadcast<'static>> =
        broadcast::Broadcast::plan;
    let _: fn(&broadcast::Broadcast<'static>) -> u32 = broadcast::Broadcast::time;
    let _: fn(&broadcast::Broadcast<'static>) -> u32 = broadcast::Broadcast::lower_bound;
    let _: fn(&broadcast::Broadcast<'static>) -> broadcast::Construction =
        broadcast::Broadcast::construction;
    let _: fn(&broadcast::Broadcast<'static>, u32) -> Vec<broadcast::Transmission> =
        broadcast::Broadcast::transmissions;
    let _: fn(&broadcast::Broadcast<'static>) -> Result<()> = broadcast::Broadcast::play;
    let _: fn(&broadcast::Broadcast<'static>) -> Result<()> =
        broadcast::Broadcast::check_by_symmetry;
    traits!(broadcast::Broadcast<'static>: Send, Sync);
    fields!(valiant::Delivery {
        steps: u64,
        unhindered_steps: u64,
        hops: u64,
        total_delay: u64,
        max_delay: u64,
        max_queue: u64
    });
    traits!(valiant::Delivery: Copy, Debug, Default, Eq, Plain);
    variants!(valiant::Pattern: Random, Transpose, BitReversal; _);
    let _: fn(valiant::Pattern) -> &'static str = valiant::Pattern::name;
    traits!(valiant::Pattern: Copy, Debug, Eq, Plain);
    fields!(valiant::Experiment {
        pattern: valiant::Pattern,
        h: usize,
        load: f64,
        trials: usize,
        seed: u64
    });
    let _: fn(&valiant::Experiment, &Network) -> Result<valiant::Findings> =
        valiant::Experiment::run;
    traits!(valiant::Experiment: Clone, Debug, Default, PartialEq, Plain);
    fields!(valiant::Trial {
        packets: usize,
        direct: valiant::Delivery,
        phases: [valiant::Delivery; 2]
    });
    let _: fn(&valiant::Trial) -> valiant::Delivery = valiant::Trial::valiant;
    traits!(valiant::Trial: Copy, Debug, Eq, Plain);
    fields!(valiant::Findings { trials: Vec<valiant::Trial>, bound: Option<valiant::DelayBound> });
    traits!(valiant::Findings: Clone, Debug, PartialEq, Plain);
    fields!(valiant::DelayBound { alpha: f64, levels: usize });
    let _: fn(&valiant::DelayBound, u64) -> f64 = valiant::DelayBound::probability;
    let _: fn(&valiant::DelayBound, f64) -> u64 = valiant::DelayBound::delay;
    traits!(valiant::DelayBound: Copy, Debug, PartialEq, Plain);
    let _: usize = MAX_LISTED_EDGES;
    let _: usize = MAX_LISTED_NODES;
    let _: fn(&Route) -> usize = Route::hops;
    let _ = |a: &Route| drop(Route::generators(a));
    let _: fn(&Route) -> &'static str = Route::method;
    traits!(Route: Clone, Debug, Eq, Plain);
    variants!(RouteMethod: Rule, Search, LelandSolomon; _);
    traits!(RouteMethod: Copy, Debug, Eq, Plain);
    fields!(Diameter { hops: u64, evidence: Evidence, witnesses: Option<[Node; 2]> });
    traits!(Diameter: Clone, Debug, Plain);
    variants!(Evidence: Search, Theorem; _);
    traits!(Evidence: Copy, Debug, Eq, Plain);
    fields!(Survey { diameter: Result<Diameter>, proven_diameter: Option<u64>, moore_bound: Option<group::BigUint>, least_diameter: u64, tower: Option<Vec<usize>> });
    traits!(Survey: Clone, Debug, Plain);
    variants!(Links: Directed, Undirected);
    traits!(Links: Copy, Debug, Eq, Plain);
    traits!(Node: Clone, Debug, Eq, Hash, Plain);
    let _: fn(&Network, &[(u32, u32)]) -> Result<valiant::Delivery> = Network::deliver;
    let _: fn(&Network, &Node, &Node, &[Node]) -> Result<Option<Route>> = Network::route_avoiding;
    let _: fn(&Network, &Node, &Node, &[Node]) -> Result<Vec<Route>> = Network::disjoint_routes;
    let _: fn(&Network, &Node, &Node) -> Result<Route> = Network::route;
    let _: fn(&Network, RouteMethod, &Node, &Node) -> Result<Route> = Network::route_by;
    let _ = |a: &Network, b: &Route| drop(Network::walk(a, b));
    let _: fn(&Network) -> Survey = Network::survey;
    let _: fn(&str, Links) -> Result<Network> = Network::new;
    let _: fn(&group::Group, Links) -> Result<Network> = Network::from_group;
    let _: fn(&Network) -> &str = Network::spec;
    let _: fn(&Network) -> Links = Network::links;
    let _: fn(&Network) -> group::BigUint = Network::node_count;
    let _: fn(&Network) -> usize = Network::degree;
    let _: fn(&Network, usize) -> String = Network::generator_name;
    let _: fn(&Network, &str) -> Result<Node> = Network::node;
    let _: fn(&Network, &Node) -> String = Network::name;
    let _: fn(&Network, &Node, usize) -> Node = Network::neighbour;
    let _ = |a: &Network| drop(Network::nodes(a));
    let _ = |a: &Network| drop(Network::edges(a));
    traits!(Network: Debug, Send, Sync);
    let _ = |network: &Network| broadcast::play(network, 1, |_| Vec::new());
}

fn of_objects() {
    use pram_lab::objects::{Format, *};

    let _: fn(&str) -> Result<(Brackets, usize)> = Brackets::from_balanced;
    let _: fn(&Brackets) -> usize = Brackets::pairs;
    let _ = |a: &Brackets| drop(Brackets::opens(a));
    let _: fn(&Brackets) -> Triangulation = Brackets::triangulation;
    let _: fn(&Brackets) -> LatticePath = Brackets::lattice_path;
    let _: fn(&Brackets) -> OrderedTree = Brackets::ordered_tree;
    let _: fn(&Brackets) -> BinaryTree = Brackets::binary_tree;
    traits!(Brackets: Clone, Debug, Display, Eq, FromStr, Hash, Plain);
    let _ = |a: &LatticePath| drop(LatticePath::points(a));
    let _: fn(&LatticePath) -> Brackets = LatticePath::brackets;
    traits!(LatticePath: Clone, Debug, Eq, Hash, Plain);
    let _: fn(&Triangulation) -> usize = Triangulation::corners;
    let _: fn(&Triangulation) -> &[[u32; 2]] = Triangulation::diagonals;
    let _: fn(&Triangulation) -> Brackets = Triangulation::brackets;
    traits!(Triangulation: Clone, Debug, Eq, Hash, Plain);
    variants!(Format: Numbers, Brackets, Parents, Newick, Dot, Diagonals, Steps, Points; _);
    let _: fn(Format) -> &'static str = Format::name;
    traits!(Format: Copy, Debug, Eq, Hash, Plain);
    variants!(Kind: Permutation, Combination, Brackets, BinaryTree, OrderedTree, Triangulation, LatticePath; _);
    let _: fn(Kind) -> &'static str = Kind::name;
    let _: fn(Kind) -> &'static [Format] = Kind::formats;
    traits!(Kind: Copy, Debug, Eq, Hash, Plain);
    variants!(Object: Permutation, Combination, Brackets, BinaryTree, OrderedTree, Triangulation, LatticePath; _);
    let _: fn(&Object) -> Option<Brackets> = Object::brackets;
    traits!(Object: Clone, Debug, Eq, Hash, Plain);
    let _: fn(&BinaryTree) -> &[i32] = BinaryTree::parents;
    let _: fn(&BinaryTree) -> Vec<[i32; 2]> = BinaryTree::children;
    let _: fn(&BinaryTree) -> Brackets = BinaryTree::brackets;
    traits!(BinaryTree: Clone, Debug, Eq, Hash, Plain);
    let _: fn(&OrderedTree) -> &[i32] = OrderedTree::parents;
    let _: fn(&OrderedTree) -> Brackets = OrderedTree::brackets;
    traits!(OrderedTree: Clone, Debug, Eq, Hash, Plain);
    let _: usize = MAX_SIZE;
    let _: fn(u64) -> Sampler = Sampler::new;
    let _: fn(Sampler, usize) -> Sampler = Sampler::threads;
    let _: fn(&mut Sampler, usize) -> Result<Vec<u32>> = Sampler::permutation;
    let _: fn(&mut Sampler, usize, usize) -> Result<Vec<u32>> = Sampler::combination;
    let _: fn(&mut Sampler, usize) -> Result<Brackets> = Sampler::brackets;
    let _: fn(&mut Sampler, Kind, usize) -> Result<Object> = Sampler::object;
    traits!(Sampler: Clone, Debug, Plain);
    let _ = |object: Object| object.write(Format::Dot, &mut Vec::new());
}

/// A name that is new at the root must not clash with one that a module had, if both come by `*`.
mod two_globs {
    use pram_lab::group::blocks::*;
    use pram_lab::objects::*;
    use pram_lab::*;

    fn names(_: Cost, _: Format, _: Program) {}
}
