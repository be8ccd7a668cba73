//! Runs `automata` beside foma, OpenFst and rustfst, checks that the sizes agree, and prints the
//! table of `docs/performance.md`.
//!
//! ```text
//! cargo run --release -p automata-benches --features peers -- [--chart FILE.svg] [AUTOMATON…]
//! ```
//!
//! It needs Debian's `foma`, `libfst-tools` and `time`. Files given replace the generated workloads.

mod chart;
mod measure;
mod rustfst_peer;

use std::error::Error;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;

use automata_benches as families;
use automata_core::{Limits, Nfa, classic};
use automata_io::{Document, Format, Names, ReadOptions};
use measure::{Cost, measure};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const PEERS: [&str; 3] = ["foma", "OpenFst", "rustfst"];

/// The costs of one workload. A peer that ran out of time has none.
struct Row {
    name: String,
    states: usize,
    all_threads: Cost,
    one_thread: Cost,
    peers: [Option<Cost>; 3],
}

/// foma would keep the unreachable states of a DFA, and so give another size.
fn reachable(nfa: &Nfa) -> automata_core::Result<Nfa> {
    let (dfa, limits) = (nfa.as_dfa().expect("it is deterministic"), &Limits::new());
    classic::remove_unreachable(&dfa, &classic::reachable_states(&dfa, limits)?, limits)?
        .to_nfa(limits)
}

fn generate(folder: &Path) -> Result<Vec<PathBuf>> {
    type Generator = fn() -> automata_core::Result<Nfa>;
    let workloads: [(&str, Generator); 9] = [
        ("kth-last-20", || families::kth_last(20)),
        ("random-nfa", || families::random_nfa(130, 1)),
        ("keywords", || families::keywords(5000, 1)),
        ("rules", || families::rules(3, 11, 1)),
        ("random-dfa-2", || reachable(&families::random_dfa(2_000_000, 2, 1)?)),
        ("random-dfa-26", || reachable(&families::random_dfa(200_000, 26, 1)?)),
        ("fibonacci", || families::fibonacci(30)),
        ("chain", || families::chain(1_000_000)),
        ("trie", || families::trie(500_000, 1)),
    ];
    let write = |(name, generator): (&str, Generator)| {
        let path = folder.join(format!("{name}.txt"));
        Document::new(generator()?, Names::default()).write(
            Format::Int,
            &mut File::create(&path)?,
            &Limits::new(),
        )?;
        Ok(path)
    };
    workloads.into_iter().map(write).collect()
}

/// Writes the automaton of `path` as AT&T text with labels from 1, which all three peers read.
fn write_for_peers(path: &Path, att: &Path) -> Result<()> {
    use std::io::Write;
    let limits = Limits::new();
    let document = Document::open(path, &ReadOptions::default(), &limits)?;
    let (nfa, mut out) =
        (document.nfa().remove_epsilon(&limits)?, std::io::BufWriter::new(File::create(att)?));
    // The format has one start state, state 0. Unless that is so already, a new one stands for all.
    let shift = usize::from(!nfa.starts().map(|state| state.index()).eq([0]));
    let copies = nfa.starts().filter(|_| shift == 1).map(|start| (0, start));
    let sources = copies.chain(nfa.states().map(|state| (state.index() + shift, state)));
    for (number, state) in sources.clone() {
        for (symbol, to) in nfa.edges(state) {
            writeln!(
                out,
                "{number}\t{}\t{label}\t{label}",
                to.index() + shift,
                label = symbol.index() + 1
            )?;
        }
    }
    sources
        .filter(|&(_, state)| nfa.is_final(state))
        .try_for_each(|(number, _)| writeln!(out, "{number}"))?;
    Ok(out.flush()?)
}

fn compare(path: &Path, folder: &Path) -> Result<Row> {
    let (this, att) = (std::env::current_exe()?, folder.join("peers.att"));
    write_for_peers(path, &att)?;
    let automata = this.with_file_name("automata");
    let ours = |options: &str, runs| {
        measure(
            &format!(r#"exec "$0" minimize -q --count --forward {options} "$1""#),
            [&automata, path],
            runs,
        )?
        .ok_or_else(|| Box::<dyn Error>::from("automata ran out of time"))
    };
    // The peers leave out the dead state.
    let states = ours("--trim", 1)?.states;
    let peers = [
        measure(
            r#"foma -q -e "read att $1" -e "minimize net" -e "print size" -s | grep -oE "[0-9]+ states?" | tail -1"#,
            [&this, &att],
            1,
        )?,
        measure(
            r#"fstcompile "$1" | fstdeterminize | fstminimize | fstinfo --test_properties=false | grep "of states""#,
            [&this, &att],
            1,
        )?,
        // It recurses along a chain.
        measure(r#"ulimit -s unlimited; exec "$0" --rustfst "$1""#, [&this, &att], 1)?,
    ];
    let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    for (peer, cost) in PEERS.iter().zip(&peers) {
        if let Some(cost) = cost.as_ref().filter(|cost| cost.states != states) {
            return Err(format!(
                "{name}: {peer} found {} states, and automata {states}",
                cost.states
            )
            .into());
        }
    }
    Ok(Row { name, states, all_threads: ours("", 5)?, one_thread: ours("--threads 1", 5)?, peers })
}

fn print_row(row: &Row) {
    let Row { name, states, all_threads, one_thread, peers } = row;
    let own = [all_threads, one_thread]
        .map(|cost| format!("{:.0} ms, {} MB", 1000.0 * cost.seconds, cost.megabytes));
    let peers = peers.iter().map(|peer| match peer {
        Some(cost) => format!(
            "{:.1}× / {:.1}×, {} MB",
            cost.seconds / all_threads.seconds,
            cost.seconds / one_thread.seconds,
            cost.megabytes
        ),
        None => format!("over {} s", measure::TIMEOUT),
    });
    println!(
        "| {name} | {states} | {} |",
        own.into_iter().chain(peers).collect::<Vec<_>>().join(" | ")
    );
}

fn main() -> Result<()> {
    let (mut files, mut chart) = (Vec::new(), None);
    let mut arguments = std::env::args_os().skip(1).map(PathBuf::from);
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("--rustfst") => {
                return rustfst_peer::minimize(&arguments.next().ok_or("--rustfst needs a file")?);
            }
            Some("--chart") => chart = Some(arguments.next().ok_or("--chart needs a file")?),
            _ => files.push(argument),
        }
    }
    let cargo = std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into());
    if !Command::new(cargo).args(["build", "--release", "-p", "automata-cli"]).status()?.success() {
        return Err("automata did not build".into());
    }
    let folder = std::env::current_exe()?.with_file_name("peer-workloads");
    std::fs::create_dir_all(&folder)?;
    if files.is_empty() {
        files = generate(&folder)?;
    }

    println!(
        "| Workload | States | automata, all threads | automata, one thread | {} |",
        PEERS.join(" | ")
    );
    println!("| --- |{}", " ---: |".repeat(6));
    let rows = files
        .iter()
        .map(|file| compare(file, &folder).inspect(print_row))
        .collect::<Result<Vec<_>>>()?;
    if let Some(path) = chart {
        std::fs::write(path, chart::svg(&rows))?;
    }
    Ok(std::fs::remove_dir_all(folder)?)
}
