//! Block systems, regularity, random generation and bases, as text and JSON.

use serde_json::{Value, json};

use super::table::{elided, fields, seconds, table};
use crate::group::base::{Base, Minimum, SmallOrbits};
use crate::group::blocks::{Cost, Method};
use crate::group::regular::{Generation, PGroup, Regularity};
use crate::group::{Group, Point};
use crate::text::{plural, thousands};

pub(super) fn from_one(points: &[Point]) -> Vec<Point> {
    points.iter().map(|point| point + 1).collect()
}

pub(super) fn points(points: &[Point]) -> String {
    elided(&from_one(points), " ", 32)
}

pub(super) fn yes_or_no(answer: bool) -> String {
    if answer { "yes" } else { "no" }.to_owned()
}

/// One version of Atkinson's algorithm, run on a question.
pub(crate) struct Version {
    pub method: Method,
    pub cost: Cost,
    /// Taken only where versions are compared, so that other output never varies.
    pub seconds: Option<f64>,
}

impl Version {
    fn name(&self) -> &'static str {
        match self.method {
            Method::Scan => "scan",
            Method::Lists => "lists",
            Method::Trees => "trees",
        }
    }

    fn json(&self) -> Value {
        let Cost { calls, early_stops, merges, accesses, printed_bound, bound } = self.cost;
        let mut object = json!({
            "method": self.name(), "accesses": accesses, "printed_bound": printed_bound,
            "bound": bound, "merges": merges, "calls": calls, "early_stops": early_stops,
        });
        if let Some(seconds) = self.seconds {
            object["seconds"] = seconds.into();
        }
        object
    }
}

/// Adds the keys of `more` to `object`.
fn joined(mut object: Value, more: Value) -> Value {
    if let (Value::Object(object), Value::Object(more)) = (&mut object, more) {
        object.extend(more);
    }
    object
}

/// The counts of the last version stand at the top, and all under `versions` if there are several.
fn with_versions(answer: Value, versions: &[Version]) -> Value {
    let mut object = joined(answer, versions.last().map_or(Value::Null, Version::json));
    if versions.len() > 1 {
        object["versions"] = versions.iter().map(Version::json).collect();
    }
    object
}

fn versions_text(versions: &[Version]) -> String {
    let mut header =
        vec!["method", ">calls", ">merges", ">accesses", ">Butler's bound", ">mended bound"];
    header.extend(versions.iter().find_map(|version| version.seconds).map(|_| ">time"));
    let row = |version: &Version| {
        let Cost { calls, merges, accesses, printed_bound, bound, .. } = version.cost;
        let counts = [calls, merges, accesses, printed_bound, bound].map(thousands);
        let name = version.name().to_owned();
        [name].into_iter().chain(counts).chain(version.seconds.map(seconds)).collect()
    };
    table(&header, versions.iter().map(row))
}

fn blocks_json(blocks: &[Vec<Point>]) -> Value {
    blocks.iter().map(|block| from_one(block)).collect()
}

fn blocks_text(blocks: &[Vec<Point>]) -> String {
    const MOST_BLOCKS: usize = 12;
    let sizes = blocks.iter().map(Vec::len);
    let (least, most) = (sizes.clone().min().unwrap_or(0), sizes.max().unwrap_or(0));
    let range = if least < most { format!("{} to ", thousands(least)) } else { String::new() };
    let set = |block: &Vec<Point>| format!("{{{}}}", elided(&from_one(block), ",", 16));
    let mut sets: Vec<_> = blocks.iter().take(MOST_BLOCKS).map(set).collect();
    sets.extend((blocks.len() > MOST_BLOCKS).then(|| "…".to_owned()));
    let sets = sets.join(if most > 4 { "\n  " } else { " " });
    format!("{} of {range}{}\n  {sets}", plural(blocks.len(), "block"), plural(most, "point"))
}

pub(crate) fn partition_json(blocks: &[Vec<Point>], versions: &[Version]) -> Value {
    with_versions(json!({ "blocks": blocks_json(blocks) }), versions)
}

pub(crate) fn partition_text(blocks: &[Vec<Point>], versions: &[Version]) -> String {
    format!("{}\n\n{}", blocks_text(blocks), versions_text(versions))
}

/// The answer of a primitivity test. It has no `versions` if the stabiliser's orbits gave it.
pub(crate) struct Primitive {
    pub transitive: bool,
    pub blocks: Option<Vec<Vec<Point>>>,
    pub versions: Vec<Version>,
}

impl Primitive {
    pub fn json(&self) -> Value {
        let answer = json!({
            "primitive": self.transitive && self.blocks.is_none(),
            "transitive": self.transitive,
            "blocks": self.blocks.as_deref().map(blocks_json),
            "method": "stabiliser",
        });
        with_versions(answer, &self.versions)
    }

    pub fn text(&self) -> String {
        let verdict = match &self.blocks {
            _ if !self.transitive => {
                return "not primitive: the group is not transitive".to_owned();
            }
            Some(blocks) => format!("not primitive: it keeps {}", blocks_text(blocks)),
            None => "primitive".to_owned(),
        };
        match self.versions[..] {
            [] => verdict,
            _ => format!("{verdict}\n\n{}", versions_text(&self.versions)),
        }
    }
}

pub(crate) fn regular_json(test: &Regularity, semiregular: bool) -> Value {
    json!({
        "regular": test.regular, "semiregular": semiregular, "transitive": test.transitive,
        "calls": test.calls, "witness": test.witness.map(|(a, b)| [a + 1, b + 1]),
    })
}

pub(crate) fn regular_text(test: &Regularity, semiregular: bool) -> String {
    let regular = match test.witness {
        Some((a, b)) => format!("no: points {} and {} have different stabilisers", a + 1, b + 1),
        None if test.regular => yes_or_no(true),
        None => "no: the group is not transitive".to_owned(),
    };
    let calls = format!("{} of EQUALSTABILISERS", thousands(test.calls));
    fields([("regular", regular), ("semiregular", yes_or_no(semiregular)), ("calls", calls)])
}

/// What is known of λ_d and e(G): exactly, for a p-group, and from trials.
pub(crate) struct Chances {
    pub exact: Option<PGroup>,
    pub sampled: Option<Generation>,
}

impl Chances {
    /// The d worth showing.
    fn range(&self) -> impl Iterator<Item = usize> {
        let exact = self.exact.map_or(0, |group| group.rank + 4);
        let last = self.sampled.as_ref().map_or(0, Generation::most).max(exact);
        let possible = move |&d: &usize| match &self.sampled {
            Some(sampled) if self.exact.is_none() => sampled.probability(d + 1) > 0.0,
            _ => self.exact.is_some_and(|group| d >= group.rank),
        };
        (0..=last).filter(possible)
    }

    pub fn json(&self) -> Value {
        let lambda = |probability: &dyn Fn(usize) -> f64| -> Value {
            self.range().map(|d| json!({ "d": d, "probability": probability(d) })).collect()
        };
        let exact = self.exact.map(|group| {
            let (expected, lambda) = (group.expected(), lambda(&|d| group.probability(d)));
            json!({ "prime": group.prime, "rank": group.rank, "expected": expected, "lambda": lambda })
        });
        let sampled = self.sampled.as_ref().map(|trials| {
            json!({
                "trials": trials.trials(), "expected": trials.expected(),
                "standard_error": trials.standard_error(),
                "lambda": lambda(&|d| trials.probability(d)),
            })
        });
        json!({ "exact": exact, "sampled": sampled })
    }

    pub fn text(&self) -> String {
        let (exact, sampled) = (self.exact, self.sampled.as_ref());
        let trials = sampled.map(|sampled| plural(sampled.trials(), "trial"));
        let header = [Some(""), exact.map(|_| "Lemma 6"), trials.as_deref()];
        let row = |name: String, exact: Option<f64>, sampled: Option<String>| {
            let exact = exact.map(|exact| format!("{exact:.5}"));
            [Some(name), exact, sampled].into_iter().flatten().collect()
        };
        let lambda = |d: usize| {
            let sampled = sampled.map(|sampled| format!("{:.3}", sampled.probability(d)));
            row(format!("λ_{d}"), exact.map(|group| group.probability(d)), sampled)
        };
        let mean = sampled.map(|sampled| {
            let error = sampled.standard_error().map(|error| format!(" ± {error:.3}"));
            format!("{:.3}{}", sampled.expected(), error.unwrap_or_default())
        });
        let last = row("e(G)".to_owned(), exact.map(PGroup::expected), mean);
        let header: Vec<_> = header.into_iter().flatten().collect();
        let kind = exact.map(|group| {
            format!("a {}-group that needs {}\n\n", group.prime, plural(group.rank, "generator"))
        });
        kind.unwrap_or_default() + &table(&header, self.range().map(lambda).chain([last]))
    }
}

/// A base, with what its method knows besides.
pub(crate) enum Found {
    Heuristic(Base),
    Search(Minimum),
    SmallOrbits(SmallOrbits),
}

impl Found {
    fn base(&self) -> &Base {
        let (Self::Heuristic(base)
        | Self::Search(Minimum { base, .. })
        | Self::SmallOrbits(SmallOrbits { base, .. })) = self;
        base
    }

    pub fn json(&self) -> Value {
        let base = self.base();
        let common = json!({
            "base": from_one(&base.points), "size": base.points.len(),
            "orbit_sizes": base.orbit_sizes,
        });
        let more = match self {
            Self::Heuristic(_) => Value::Null,
            Self::Search(search) => json!({
                "proven": search.is_proven(), "lower_bound": search.lower_bound,
                "nodes": search.nodes,
            }),
            Self::SmallOrbits(SmallOrbits { steps, .. }) => {
                json!({ "proven": true, "lower_bound": base.points.len(), "steps": steps })
            }
        };
        joined(common, more)
    }

    pub fn text(&self) -> String {
        let base = self.base();
        let size = thousands(base.points.len());
        let (size, more) = match self {
            Self::Heuristic(_) => (size, None),
            Self::Search(search) => {
                let verdict = match search.is_proven() {
                    true => format!("{size}, a proven minimum"),
                    false => {
                        format!("{size}, unproven: at least {} are needed", search.lower_bound)
                    }
                };
                let spent = if search.is_proven() { "" } else { "; --max-nodes allows more" };
                (verdict, Some(("search", plural(search.nodes, "node") + spent)))
            }
            Self::SmallOrbits(SmallOrbits { steps: [a, b, c, d], .. }) => {
                let steps =
                    format!("{a} in orbits of 5 or 7, {b} Frattini, {c} by parity, {d} left");
                (format!("{size}, a proven minimum"), Some(("steps", steps)))
            }
        };
        if base.points.is_empty() {
            return "the group is trivial, so its base is empty".to_owned();
        }
        let orbits = ("orbit sizes", elided(&base.orbit_sizes, " ", 32));
        fields([("base", points(&base.points)), orbits, ("size", size)].into_iter().chain(more))
    }
}

/// The generators in cycle notation. If none moves the last point, a 1-cycle keeps the degree.
pub(crate) fn generator_lines(group: &Group) -> impl Iterator<Item = String> {
    let last = group.degree() as Point - 1;
    let fixed = group.generators().iter().all(|generator| generator.image(last) == last);
    let keeper = fixed.then(|| format!("({})", last + 1));
    group.generators().iter().map(ToString::to_string).chain(keeper)
}

pub(crate) fn generators_json(group: &Group) -> Value {
    let generators: Vec<_> = group.generators().iter().map(ToString::to_string).collect();
    json!({ "degree": group.degree(), "generators": generators })
}
