//! Throughput of the large formats, detection included, at two sizes ten times apart.
#![allow(missing_docs)]

use std::time::Duration;

use automata_core::{Alphabet, Limits, NfaBuilder, Result, StateId};
use automata_io::{Document, Format, Names, ReadOptions};
use criterion::{
    BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};

const FORMATS: [Format; 5] = [Format::Int, Format::Matrix, Format::Att, Format::Mata, Format::Ba];
const SIZES: [u32; 2] = [20_000, 200_000];
const SYMBOLS: usize = 8;

/// A complete DFA with random targets, so that neither lengths nor lookups are predictable.
fn random_dfa(states: u32, limits: &Limits) -> Result<Document> {
    let mut seed = 1959u64;
    let mut below = |bound: u32| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (((seed >> 32) * u64::from(bound)) >> 32) as u32
    };
    let alphabet = Alphabet::numbered(SYMBOLS, limits)?;
    let mut builder = NfaBuilder::new(limits);
    builder.add_states(states as usize)?;
    builder.add_start(StateId::new(0))?;
    for from in (0..states).map(StateId::new) {
        if below(2) == 0 {
            builder.add_final(from)?;
        }
        for symbol in alphabet.symbols() {
            builder.add_edge(from, symbol, StateId::new(below(states)))?;
        }
    }
    Ok(Document::new(builder.build(alphabet)?, Names::default()))
}

fn formats(criterion: &mut Criterion) {
    let (limits, options) = (Limits::new(), ReadOptions::default());
    let documents = SIZES.map(|states| random_dfa(states, &limits).unwrap());
    for format in FORMATS {
        let mut group = criterion.benchmark_group(format.name());
        group.sampling_mode(SamplingMode::Flat);
        for (states, document) in SIZES.iter().zip(&documents) {
            let mut text = Vec::new();
            document.write(format, &mut text, &limits).unwrap();
            group.throughput(Throughput::BytesDecimal(text.len() as u64));
            group.bench_function(BenchmarkId::new("read", states), |bencher| {
                bencher.iter(|| Document::read(&text, &options, &limits).unwrap());
            });
            group.bench_function(BenchmarkId::new("write", states), |bencher| {
                bencher.iter(|| document.write(format, &mut std::io::sink(), &limits).unwrap());
            });
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(600));
    targets = formats
}
criterion_main!(benches);
