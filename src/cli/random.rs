//! `pram random`.

use std::io::{self, Write};

use clap::ValueEnum;

use super::console::{Console, Failure, Outcome};
use super::output::Output;
use super::program::LimitFlags;
use super::{files, number, progress};
use crate::base::error::Result;
use crate::base::random::DEFAULT_SEED;
use crate::lab::Settings;
use crate::studies::objects::report::{Listing, page};
use crate::studies::objects::simulated::SimulatedSampler;
use crate::studies::objects::{Format, Kind, Object, Sampler};

/// Generate uniformly random permutations, combinations, brackets, trees and more
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pram random permutation -n 52 --seed 7
  pram random combination -n 49 -k 6 --count 10
  pram random combination -n 1e9 -k 6 --method floyd
  pram random binary-tree -n 1e7 --format newick -o tree.nwk
  pram random triangulation -n 8 --count 6 --html pictures.html
  pram random brackets -n 20 --on pram")]
pub(super) struct Arguments {
    /// What to generate
    kind: KindName,
    /// The size, such as 1000, 1e6 or 2^20
    #[arg(short, value_parser = number::size::<usize>)]
    n: usize,
    /// How many numbers a combination has [default: n / 2]
    #[arg(short, value_parser = number::size::<usize>)]
    k: Option<usize>,
    /// How to draw a combination; a seed gives other numbers by each [default: shuffle]
    #[arg(long, value_enum)]
    method: Option<Method>,
    /// How many objects to write, one on each line
    #[arg(long, default_value_t = 1, value_parser = number::size::<u64>)]
    count: u64,
    /// The same seed always gives the same objects
    #[arg(long, default_value_t = DEFAULT_SEED, value_parser = number::size::<u64>)]
    seed: u64,
    /// Trees: parents, brackets, newick, dot. Triangulations: diagonals, brackets, dot. Paths:
    /// steps, points, brackets [default: the first]
    #[arg(long)]
    format: Option<String>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: Output,
    /// Also draw the objects on a web page
    #[arg(long, value_name = "FILE")]
    html: Option<Output>,
    /// Where to compute them, which changes no object
    #[arg(long, value_enum, default_value_t = Route::Native)]
    on: Route,
    /// Use at most this many threads; it changes no object [default: all]
    #[arg(long, value_parser = number::threads)]
    threads: Option<usize>,
    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum KindName {
    /// The images of 1..n
    Permutation,
    /// k of the numbers 1..n
    Combination,
    /// A well-formed word of n pairs
    Brackets,
    /// A binary tree with n nodes
    BinaryTree,
    /// An ordered tree with n edges
    OrderedTree,
    /// A polygon with n + 2 corners, cut into triangles
    Triangulation,
    /// A path from (0, 0) to (n, n), never above the diagonal
    LatticePath,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Method {
    /// The first k images of a permutation, as on the PRAM: n draws
    Shuffle,
    /// Floyd's method: k draws
    Floyd,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Route {
    /// By the fastest method for real cores
    Native,
    /// By Atkinson and Sack's programs on the simulator, within its limits
    Pram,
}

type Source = Box<dyn FnMut() -> Result<Object>>;

pub(super) fn execute(arguments: Arguments, console: &Console) -> Outcome {
    let Arguments { n, count, seed, .. } = arguments;
    let kind = arguments.kind()?;
    let listing = Listing { kind, n, seed, format: arguments.format(kind)?, json: console.json };
    kind.check(n)?;
    arguments.point_to_floyd(kind, console);
    let output = &arguments.output;
    if let Some(path) = &arguments.html {
        if path == "-" && output == "-" {
            return Err(Failure::Usage("the page and the objects need two different files".into()));
        }
        page::check_size(n as u64, count)?;
        let mut source = arguments.source(kind)?;
        let objects = (0..count).map(|_| source()).collect::<Result<Vec<_>>>()?;
        let page = listing.page(&objects)?;
        files::write_whole(path, |out| out.write_all(page.as_bytes()))?;
        if path == "-" {
            return Ok(());
        }
    }
    stream(&listing, count, arguments.source(kind)?, output, console)
}

fn stream(
    listing: &Listing,
    count: u64,
    mut source: Source,
    output: &Output,
    console: &Console,
) -> Outcome {
    // A size that is too much for the machine fails here, before anything is written.
    let first = progress::spin("generating", || (count > 0).then(&mut source).transpose())?;
    let mut fault = None;
    let write = |out: &mut dyn Write| {
        let later = (1..count)
            .map(|_| source().map_err(|error| io::Error::other(fault.insert(error).to_string())));
        listing.write(first.into_iter().map(Ok).chain(later), &mut console.answering(out))
    };
    let written = match output == "-" {
        true => files::write_whole(output, write),
        false => progress::spin("writing", || files::write_whole(output, write)),
    };
    fault.map_or(written, |error| Err(error.into()))
}

impl Arguments {
    fn kind(&self) -> Outcome<Kind> {
        if self.k.is_some() && self.kind != KindName::Combination {
            return Err(Failure::Usage("only a combination takes `-k`".to_owned()));
        }
        if self.method.is_some() && self.kind != KindName::Combination {
            return Err(Failure::Usage("only a combination takes `--method`".to_owned()));
        }
        if self.method == Some(Method::Floyd) && self.on == Route::Pram {
            return Err(Failure::Usage("`--on pram` always shuffles: drop `--method`".to_owned()));
        }
        Ok(match self.kind {
            KindName::Permutation => Kind::Permutation,
            KindName::Combination => Kind::Combination(self.k.unwrap_or(self.n / 2)),
            KindName::Brackets => Kind::Brackets,
            KindName::BinaryTree => Kind::BinaryTree,
            KindName::OrderedTree => Kind::OrderedTree,
            KindName::Triangulation => Kind::Triangulation,
            KindName::LatticePath => Kind::LatticePath,
        })
    }

    /// Says so where the default would spend most of a second on draws that it need not make.
    fn point_to_floyd(&self, kind: Kind, console: &Console) {
        const MANY_DRAWS: u64 = 100_000_000;
        let is_sparse = matches!(kind, Kind::Combination(k) if k <= self.n / 100);
        let is_slow = (self.n as u64).saturating_mul(self.count) >= MANY_DRAWS;
        if is_sparse && is_slow && self.method.is_none() && self.on == Route::Native {
            console.remark(
                "note: each combination takes n draws; `--method floyd` takes k, and gives other \
                 numbers for a seed",
            );
        }
    }

    fn format(&self, kind: Kind) -> Outcome<Format> {
        kind.format(self.format.as_deref()).map_err(Failure::Usage)
    }

    fn source(&self, kind: Kind) -> Result<Source> {
        let Self { n, seed, threads, .. } = *self;
        Ok(match self.on {
            Route::Native => {
                let mut sampler = Sampler::new(seed);
                if let Some(threads) = threads {
                    sampler = sampler.threads(threads);
                }
                match (kind, self.method) {
                    (Kind::Combination(k), Some(Method::Floyd)) => {
                        Box::new(move || sampler.sparse_combination(n, k).map(Object::Combination))
                    }
                    _ => Box::new(move || sampler.object(kind, n)),
                }
            }
            Route::Pram => {
                let settings = Settings::new().seed(seed).limits(self.limits.limits());
                let mut sampler = SimulatedSampler::new(kind, n, Settings { threads, ..settings })?;
                Box::new(move || sampler.object())
            }
        })
    }
}
