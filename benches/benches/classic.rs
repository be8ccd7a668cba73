//! The classic pipeline on E6, starting with its 2^22-state subset construction and two baselines.
#![allow(missing_docs, reason = "criterion's macros declare public functions")]

use std::hint::black_box;
use std::time::Duration;

use automata_core::{Limits, Nfa, Phase, classic};
use automata_io::{Document, ReadOptions};
use criterion::{Criterion, criterion_group, criterion_main};

const E6: &[u8] = include_bytes!("../../examples/E6.txt");

fn read(limits: &Limits) -> Document {
    Document::read(black_box(E6), &ReadOptions::default(), limits).unwrap()
}

/// An empty buffer, allocated as the powerset's table is.
fn fresh_buffer(cells: usize, limits: &Limits) -> Vec<u32> {
    let mut buffer = Vec::new();
    limits.meter(Phase::Building).reserve(&mut buffer, cells).unwrap();
    buffer
}

/// For each subset and symbol, a loop over the bits of the subset.
fn textbook_table(nfa: &Nfa, limits: &Limits) -> Vec<u32> {
    let mask = |state, symbol| nfa.targets(state, symbol).map(|to| 1 << to.index()).sum();
    let columns: Vec<Vec<u32>> = nfa
        .alphabet()
        .symbols()
        .map(|symbol| nfa.states().map(|state| mask(state, symbol)).collect())
        .collect();
    let mut table = fresh_buffer(columns.len() << nfa.state_count(), limits);
    for subset in 0..1u32 << nfa.state_count() {
        for column in &columns {
            let mut union = 0;
            for (state, targets) in column.iter().enumerate() {
                if subset >> state & 1 == 1 {
                    union |= targets;
                }
            }
            table.push(union);
        }
    }
    table
}

fn subset_construction(criterion: &mut Criterion) {
    let limits = Limits::new();
    let nfa = read(&limits).nfa().clone();
    let cells = nfa.alphabet().len() << nfa.state_count();
    let mut group = criterion.benchmark_group("E6 2^22 subsets");
    group.bench_function("subsetcons", |bencher| {
        bencher.iter(|| classic::powerset(black_box(&nfa), &limits).unwrap())
    });
    group.bench_function("baseline: fill", |bencher| {
        bencher.iter(|| {
            let mut buffer = fresh_buffer(cells, &limits);
            buffer.resize(cells, black_box(1));
            buffer
        });
    });
    group.sample_size(10);
    group.bench_function("baseline: textbook loop", |bencher| {
        bencher.iter(|| textbook_table(black_box(&nfa), &limits))
    });
}

fn other_stages(criterion: &mut Criterion) {
    let limits = &Limits::new();
    let nfa = read(limits).nfa().clone();
    let all = classic::powerset(&nfa, limits).unwrap();
    let reachable = classic::reachable_states(&all, limits).unwrap();
    let reduced = classic::remove_unreachable(&all, &reachable, limits).unwrap();
    let groups = classic::equivalent_states(&reduced, limits).unwrap();

    let mut group = criterion.benchmark_group("E6 stages");
    group.measurement_time(Duration::from_secs(1));
    group.bench_function("readNFA", |bencher| bencher.iter(|| read(limits)));
    group.bench_function("findreachable", |bencher| {
        bencher.iter(|| classic::reachable_states(&all, limits))
    });
    group.bench_function("rmunreachable", |bencher| {
        bencher.iter(|| classic::remove_unreachable(&all, &reachable, limits))
    });
    group.bench_function("findequiv: table", |bencher| {
        bencher.iter(|| classic::DistinctTable::new(&reduced, limits))
    });
    group.bench_function("findequiv: fast", |bencher| {
        bencher.iter(|| classic::equivalent_states(&reduced, limits))
    });
    group.bench_function("collapse", |bencher| {
        bencher.iter(|| classic::collapse(&reduced, &groups, limits))
    });
    group.bench_function("reachable subsets only", |bencher| {
        bencher.iter(|| nfa.determinize(limits))
    });
    group.bench_function("all in one call", |bencher| bencher.iter(|| nfa.minimize(limits)));
}

criterion_group! {
    name = benches;
    config = Criterion::default().warm_up_time(Duration::from_millis(500)).measurement_time(Duration::from_secs(3)).sample_size(30);
    targets = subset_construction, other_stages
}
criterion_main!(benches);
