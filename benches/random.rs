//! Random objects against rand's `shuffle` with the same generator, ChaCha8.
//!
//! Both sides allocate and fill their array in the timed part.

use std::time::Duration;

use criterion::{
    BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};
use pram_lab::objects::Sampler;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;

fn shuffled(n: usize) -> Vec<u32> {
    let mut images: Vec<u32> = (1..=n as u32).collect();
    images.shuffle(&mut ChaCha8Rng::seed_from_u64(1));
    images
}

fn objects(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("random");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    group.warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_secs(1));
    for n in [10_000_000, 100_000_000] {
        let id = |name| BenchmarkId::new(name, n);
        group.throughput(Throughput::Elements(n as u64));
        group.bench_function(id("rand-shuffle"), |b| b.iter(|| shuffled(n)));
        group.bench_function(id("permutation"), |b| b.iter(|| Sampler::new(1).permutation(n)));
        group.bench_function(id("permutation-one-thread"), |b| {
            b.iter(|| Sampler::new(1).threads(1).permutation(n));
        });
        if n == 10_000_000 {
            group.bench_function(id("brackets"), |b| b.iter(|| Sampler::new(1).brackets(n)));
        }
    }
    group.finish();
}

criterion_group!(benches, objects);
criterion_main!(benches);
