//! States minimised a second, at two sizes of each family: the two should be close.
#![allow(missing_docs, reason = "criterion's macros declare public functions")]

use std::time::Duration;

use automata_benches::{chain, kth_last, random_dfa};
use automata_core::{Limits, Nfa, Result};
use criterion::{
    BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};

fn scaling(criterion: &mut Criterion) {
    type Family = fn(u32) -> Result<Nfa>;
    let families: [(&str, Family, [u32; 2]); 3] = [
        ("kth-last", |states| kth_last(states.ilog2()), [1 << 20, 1 << 24]),
        ("random-dfa", |states| random_dfa(states, 2, 1), [1_000_000, 10_000_000]),
        ("chain", chain, [1_000_000, 10_000_000]),
    ];
    let limits = Limits::new();
    let mut group = criterion.benchmark_group("scaling");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    group.warm_up_time(Duration::from_millis(100)).measurement_time(Duration::from_secs(1));
    for (name, family, sizes) in families {
        for states in sizes {
            let mut input = None;
            group.throughput(Throughput::Elements(states.into()));
            group.bench_function(BenchmarkId::new(name, states), |bencher| {
                let nfa = input.get_or_insert_with(|| family(states).unwrap());
                let dfa = nfa.as_dfa();
                bencher.iter(|| {
                    dfa.as_ref()
                        .map_or_else(|| nfa.minimize(&limits), |dfa| dfa.minimize(&limits))
                        .unwrap()
                });
            });
        }
    }
}

criterion_group!(benches, scaling);
criterion_main!(benches);
