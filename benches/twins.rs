//! The twins on two threads against their rivals, at n = 10^7.
//!
//! Copying the input is not timed. A twin's allocation of spare room is.

use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{
    BatchSize, BenchmarkGroup, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};
use pram_lab::twins::{merge_sort, radix_sort, scan};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rayon::prelude::*;

const N: usize = 10_000_000;
const THREADS: usize = 2;

/// Methods that each work in place on a fresh copy of one input.
struct Contest<'a, T> {
    group: BenchmarkGroup<'a, WallTime>,
    input: &'a [T],
}

impl<'a, T: Clone + Send> Contest<'a, T> {
    fn new(criterion: &'a mut Criterion, name: &str, input: &'a [T]) -> Self {
        let mut group = criterion.benchmark_group(format!("twins/{name}"));
        group.sample_size(10).sampling_mode(SamplingMode::Flat);
        group.warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(2));
        group.throughput(Throughput::Elements(input.len() as u64));
        Self { group, input }
    }

    fn enter(&mut self, name: &str, method: fn(&mut [T])) -> &mut Self {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(THREADS).build().unwrap();
        let run = |cells: &mut Vec<T>| pool.install(|| method(cells));
        self.group.bench_function(name, |b| {
            b.iter_batched_ref(|| self.input.to_vec(), run, BatchSize::PerIteration);
        });
        self
    }
}

fn twins(criterion: &mut Criterion) {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let keys: Vec<u32> = (0..N).map(|_| random.random()).collect();
    // The same keys in the simulator's 64-bit cells, as `pram compare` has them.
    let cells: Vec<i64> = keys.iter().map(|&key| key.into()).collect();

    Contest::new(criterion, "scan", &cells)
        .enter("loop", scan::sequentially)
        .enter("by-blocks", scan::by_blocks);
    Contest::new(criterion, "sort-i64", &cells)
        .enter("sort_unstable", <[_]>::sort_unstable)
        .enter("par_sort", <[_]>::par_sort)
        .enter("merge-sort", |a| merge_sort::sort(a).unwrap())
        .enter("radix-sort", |a| radix_sort::sort(a).unwrap());
    Contest::new(criterion, "sort-u32", &keys)
        .enter("sort_unstable", <[_]>::sort_unstable)
        .enter("radix-sort", |a| radix_sort::sort(a).unwrap());
}

criterion_group!(benches, twins);
criterion_main!(benches);
