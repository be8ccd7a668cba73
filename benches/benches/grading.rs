//! Grading a folder of 1,000 JFLAP files, from listing it to the written report.
#![allow(missing_docs)]

use std::fs::File;
use std::path::Path;
use std::time::Duration;

use automata_core::{Dfa, Limits, NfaBuilder, StateId};
use automata_io::{Document, Format, GradeFormat, GradeOptions, Names, ReadOptions, Result};
use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use fastrand::Rng;

const SUBMISSIONS: usize = 1000;
/// Its minimal DFA has 8 states.
const REFERENCE: &str = "[01]*1[01]{2}";

/// `right` with up to three slips: a transition that goes astray, or one too many.
fn answer(right: &Dfa, random: &mut Rng, limits: &Limits) -> Result<Document> {
    let mut edges = Vec::from_iter(
        right.states().flat_map(|from| right.edges(from).map(move |(on, to)| (from, on, to))),
    );
    for _ in 0..random.usize(..=3) {
        let slip = random.usize(..edges.len());
        if random.u32(..4) == 0 {
            edges.push(edges[slip]);
        }
        edges[slip].2 = StateId::new(random.u32(..right.state_count() as u32));
    }
    let mut builder = NfaBuilder::new(limits);
    builder.add_states(right.state_count())?;
    builder.add_start(right.start())?;
    right.finals().iter().try_for_each(|state| builder.add_final(state))?;
    builder.add_edges(&edges)?;
    Ok(Document::new(builder.build(right.alphabet().clone())?, Names::default()))
}

fn fill(folder: &Path, reference: &Document, limits: &Limits) -> Result<()> {
    let (right, mut random) = (reference.minimize(limits)?, Rng::with_seed(1959));
    std::fs::create_dir_all(folder)?;
    for number in 0..SUBMISSIONS {
        let mut file = File::create(folder.join(format!("{number:04}.jff")))?;
        answer(right.dfa(), &mut random, limits)?.write(Format::Jflap, &mut file, limits)?;
    }
    Ok(())
}

fn grading(criterion: &mut Criterion) {
    let (limits, options) = (Limits::new(), GradeOptions::default());
    let reference = Document::from_regex_text(REFERENCE, &ReadOptions::default(), &limits).unwrap();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("grading");
    fill(&folder, &reference, &limits).unwrap();

    let mut group = criterion.benchmark_group("grade 1000 JFLAP files");
    group.sampling_mode(SamplingMode::Flat);
    for (name, format) in [("csv", GradeFormat::Csv), ("html", GradeFormat::Html)] {
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                let grades = reference.grade(&[&folder], &options, &limits, |_, _| {}).unwrap();
                grades.write(format, &mut std::io::sink(), &limits).unwrap();
            });
        });
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(3));
    targets = grading
}
criterion_main!(benches);
