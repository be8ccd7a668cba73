//! A word list to its minimal DFA beside `fst`, and a matcher beside the dense DFA of
//! `regex-automata`. It needs Debian's `wamerican-insane`, or another list named in `WORDS`.

use std::hint::black_box;
use std::time::Instant;

use automata_core::{Dfa, Limits, Matcher, Regex};
use fastrand::Rng;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input, MatchKind};

const MIB: usize = 1 << 20;

/// A name, a pattern, and the pieces from which a long word of it is drawn.
const CASES: [(&str, &str, &[&str]); 6] = [
    ("ends-in-abb", "[ab]*abb", &["abb", "aabb", "babb", "bababb"]),
    ("numbers", r"(-?[0-9]+(\.[0-9]+)?,)*", &["1959,", "-7,", "3.14159,", "0.5,"]),
    ("kth-last", "[ab]*a[ab]{11}", &["a", "b"]),
    ("english", r"(\w+[ ,.]+)*", &["the ", "minimal ", "automaton, ", "of ", "languages. "]),
    ("russian", r"(\w+[ ,.]+)*", &["и ", "конечный ", "автомат, ", "для ", "языка. "]),
    ("chinese", r"[\w，。]*", &["有限", "状态", "自动机，", "最小化。"]),
];

/// The least milliseconds of each job. They take turns, so that a slow spell hits all alike.
fn best_times<const N: usize>(runs: usize, jobs: [&dyn Fn(); N]) -> [f64; N] {
    let mut times = [(); N].map(|()| Vec::new());
    for _ in 0..runs {
        for (job, times) in jobs.iter().zip(&mut times) {
            let began = Instant::now();
            job();
            times.push(began.elapsed());
        }
    }
    times.map(|times| 1e3 * times.iter().min().unwrap().as_secs_f64())
}

/// The most memory that this process has held, as Linux reports it.
fn peak_megabytes() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<usize>().ok()? * 1024 / 1_000_000)
}

fn fst_set(text: &str) -> fst::Set<Vec<u8>> {
    let mut words: Vec<&str> = text.lines().collect();
    words.sort_unstable();
    words.dedup();
    fst::Set::from_iter(words).unwrap()
}

fn word_list() {
    let path = std::env::var("WORDS").unwrap_or("/usr/share/dict/american-english-insane".into());
    let Ok(text) = std::fs::read_to_string(&path) else {
        return println!("No word list at {path}: install wamerican-insane, or set WORDS.");
    };
    let limits = Limits::new().threads(1);
    let dfa = Dfa::from_words(text.lines(), &limits).unwrap();
    let peak = peak_megabytes().map_or("unknown".into(), |peak| format!("{peak} MB"));
    let count = dfa.count_words(&limits).unwrap().unwrap();
    assert_eq!(count.to_u128(), Some(fst_set(&text).len() as u128));
    println!("{count} words, {} states; peak of the process: {peak}\n", dfa.state_count());

    let mut words: Vec<&str> = text.lines().collect();
    Rng::with_seed(1).shuffle(&mut words);
    println!("| Order of the words | automata (ms) | fst (ms) | Ratio |");
    println!("| --- | ---: | ---: | ---: |");
    for (order, text) in [("As in the file", &text), ("Shuffled", &words.join("\n"))] {
        let ours = || _ = black_box(Dfa::from_words(text.lines(), &limits).unwrap());
        let [ours, theirs] = best_times(5, [&ours, &|| _ = black_box(fst_set(text))]);
        println!("| {order} | {ours:.0} | {theirs:.0} | {:.1} |", theirs / ours);
    }
}

fn matching() {
    println!("\n| Text | `accepts` | `longest_prefix` | regex-automata | Ratios |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    let limits = Limits::new();
    for (name, pattern, pieces) in CASES {
        let dfa = Regex::parse(pattern).unwrap().minimize(&limits).unwrap();
        let matcher = Matcher::new(&dfa, &limits).unwrap();
        let (mut rng, mut text) = (Rng::with_seed(1), String::new());
        while text.len() < MIB || !matcher.accepts(&text) {
            text.push_str(pieces[rng.usize(..pieces.len())]);
        }

        // With `$` it has one match state, at the end, and stays in its fastest loop until then.
        let config =
            dense::Config::new().start_kind(StartKind::Anchored).match_kind(MatchKind::All);
        let theirs = dense::Builder::new().configure(config).build(&format!("(?:{pattern})$"));
        let (theirs, input) = (theirs.unwrap(), Input::new(&text).anchored(Anchored::Yes));
        let [whole, prefix, theirs] = best_times(
            41,
            [
                &|| assert!(matcher.accepts(black_box(&text))),
                &|| assert_eq!(matcher.longest_prefix(black_box(&text)), Some(text.len())),
                &|| assert!(theirs.try_search_fwd(black_box(&input)).unwrap().is_some()),
            ],
        );
        let ratios = format!("{:.1} and {:.1}", theirs / whole, theirs / prefix);
        println!("| {name} | {whole:.2} | {prefix:.2} | {theirs:.2} | {ratios} |");
    }
    println!("\nTimes are milliseconds for one MiB.");
}

fn main() {
    // Not when the benchmarks are only run once, as tests.
    if std::env::args().any(|argument| argument == "--bench") {
        word_list();
        matching();
    }
}
