//! From a pattern to its minimal DFA, beside `regex-automata` (dense, anchored, minimised).
//!
//! It builds automata over UTF-8 bytes and we build them over characters, so a Unicode class costs
//! it far more. The patterns are therefore ASCII but for one, and the mean is given both ways.

use std::hint::black_box;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use automata_core::{Dfa, Limits, Regex};
use criterion::{BenchmarkId, Criterion, SamplingMode};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input, MatchKind};

/// `regex-automata` is given this long for a pattern, and then its time counts as no more.
const PATIENCE: Duration = Duration::from_secs(5);

/// This many of the [`PATTERNS`] are everyday ones in ASCII. The others would carry the mean.
const EVERYDAY: usize = 10;

/// A name, a pattern, and a word that it matches. The slowest is last, since a build that is given
/// up on cannot be stopped and would disturb the timings after it.
const PATTERNS: [(&str, &str, &str); 12] = [
    ("e-mail", r"[A-Za-z0-9._%+-]{1,64}@([A-Za-z0-9-]+\.)+[A-Za-z]{2,12}", "ada@example.org"),
    (
        "url",
        r"(https?|ftp)://[a-z0-9-]+(\.[a-z0-9-]+)*(:[0-9]{1,5})?(/[A-Za-z0-9._~%-]*)*(\?[A-Za-z0-9=&%+-]*)?(#[A-Za-z0-9-]*)?",
        "https://example.org:80/a?b=c",
    ),
    (
        "date",
        r"[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])(T([01][0-9]|2[0-3])(:[0-5][0-9]){2}(Z|[+-][0-9]{2}:[0-9]{2}))?",
        "1959-04-01T12:00:00Z",
    ),
    ("number", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", "-1.5e10"),
    (
        "ipv4",
        r"((25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])",
        "192.0.2.255",
    ),
    (
        "uuid",
        "[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}",
        "01234567-89ab-cdef-0123-456789abcdef",
    ),
    (
        "version",
        r"(0|[1-9][0-9]*)(\.(0|[1-9][0-9]*)){2}(-[0-9A-Za-z-]+(\.[0-9A-Za-z-]+)*)?(\+[0-9A-Za-z-]+(\.[0-9A-Za-z-]+)*)?",
        "1.0.0-rc.1+build",
    ),
    ("string", r#""([ !#-\[\]-~]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#, r#""a\n""#),
    (
        "rust-keywords",
        "as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn|for|if|impl|in|let|\
         loop|match|mod|move|mut|pub|ref|return|self|Self|static|struct|super|trait|true|type|\
         unsafe|use|where|while",
        "match",
    ),
    (
        "sql-keywords",
        "(?i-u)select|insert|update|delete|from|where|group|order|having|join|inner|outer|left|\
         right|union|create|alter|drop|table|index|view|values|distinct|between|exists|limit",
        "Select",
    ),
    ("unicode-name", r"[\p{L}_]\w*", "größe"),
    ("kth-last", "[ab]*a[ab]{14}", "abbbbbbbbbbbbbb"),
];

/// The same with assertions, which `regex-automata` does not take.
const WITH_ASSERTIONS: [(&str, &str, &str); 8] = [
    ("password", r"(?=.*[a-z])(?=.*[A-Z])(?=.*[0-9])(?=.*[!@#$%^&*])[!-~]{8,64}", "Passw0rd!"),
    ("host-name", r"(?=.{1,253}$)((?!-)[a-z0-9-]{1,63}(?<!-)\.)+[a-z]{2,6}", "www.example.org"),
    (
        "identifier",
        r"(?!(as|break|const|else|enum|fn|for|if|impl|in|let|loop|match|mod|pub|use|while)\b)[A-Za-z_][A-Za-z0-9_]*",
        "format",
    ),
    ("comment", r"/\*((?!\*/)(?s:.))*\*/", "/* a * b */"),
    ("quoted", r#""(?s:.)*?(?<!\\)(\\\\)*""#, r#""a\"b""#),
    ("path", r"(?!.*//)(?!(.*/)?\.\.?(/|$))[A-Za-z0-9._/-]{1,255}(?<!/)", "src/lib.rs"),
    (
        "word-search",
        r"(?s:.)*\b(select|insert|update|delete)\b.*\bfrom\b(?s:.)*",
        "a; select * from t",
    ),
    ("line-search", r"(?s:.)*(?m:^(error|warning)(\[E[0-9]{4}\])?: .+$)(?s:.)*", "a\nerror: b\nc"),
];

fn ours(pattern: &str) -> Dfa {
    Regex::parse(pattern).unwrap().minimize(&Limits::new().threads(1)).unwrap()
}

/// `MatchKind::All` makes it keep every match, and so accept the same language as ours.
fn theirs(pattern: &str) -> dense::DFA<Vec<u32>> {
    let config = dense::Config::new()
        .start_kind(StartKind::Anchored)
        .match_kind(MatchKind::All)
        .accelerate(false)
        .minimize(true);
    dense::Builder::new().configure(config).build(pattern).unwrap()
}

/// The median seconds of as many runs as fit in a quarter of a second, and at least one.
fn median_time<T>(mut work: impl FnMut() -> T) -> f64 {
    let (mut times, began) = (Vec::new(), Instant::now());
    while times.is_empty() || began.elapsed() < Duration::from_millis(250) {
        let start = Instant::now();
        black_box(work());
        times.push(start.elapsed());
    }
    times.sort_unstable();
    times[times.len() / 2].as_secs_f64()
}

fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// The time of `regex-automata`, or `None` if it is more than [`PATIENCE`].
fn their_time(pattern: &'static str, word: &'static str) -> Option<f64> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut built = None;
        let time = median_time(|| built = Some(theirs(black_box(pattern))));
        let found = built.unwrap().try_search_fwd(&Input::new(word).anchored(Anchored::Yes));
        assert_eq!(found.unwrap().map(|end| end.offset()), Some(word.len()));
        sender.send(time)
    });
    match receiver.recv_timeout(PATIENCE) {
        Err(RecvTimeoutError::Timeout) => None,
        time => Some(time.unwrap()),
    }
}

fn print_comparison() {
    println!("\n| Pattern | States | automata (µs) | regex-automata (µs) | Ratio |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    let mut ratios = Vec::new();
    for (name, pattern, word) in PATTERNS {
        let dfa = ours(pattern);
        assert!(dfa.accepts(word));
        let (states, ours) = (dfa.state_count(), 1e6 * median_time(|| ours(black_box(pattern))));
        let (over, theirs) = match their_time(pattern, word) {
            Some(time) => ("", 1e6 * time),
            None => ("over ", 1e6 * PATIENCE.as_secs_f64()),
        };
        let ratio = theirs / ours;
        println!("| {name} | {states} | {ours:.1} | {over}{theirs:.1} | {over}{ratio:.1} |");
        ratios.push(ratio);
    }
    let (all, everyday) = (geometric_mean(&ratios), geometric_mean(&ratios[..EVERYDAY]));
    println!("\nGeometric mean: {all:.1} times as fast; {everyday:.1} on the first {EVERYDAY}.");
}

fn print_assertions() {
    println!("\n| Pattern | States | Time (µs) |\n| --- | ---: | ---: |");
    for (name, pattern, word) in WITH_ASSERTIONS {
        let dfa = ours(pattern);
        assert!(dfa.accepts(word));
        let time = 1e6 * median_time(|| ours(black_box(pattern)));
        println!("| {name} | {} | {time:.0} |", dfa.state_count());
    }
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(200))
        .configure_from_args();
    let mut group = criterion.benchmark_group("regex");
    group.sampling_mode(SamplingMode::Flat);
    let mut was_run = false;
    for (name, pattern, _) in PATTERNS.into_iter().chain(WITH_ASSERTIONS) {
        group.bench_function(BenchmarkId::new("minimize", name), |bencher| {
            was_run = true;
            bencher.iter(|| ours(black_box(pattern)));
        });
    }
    group.finish();
    // Not when the benchmarks are filtered out, or only run once as tests.
    if was_run && std::env::args().any(|argument| argument == "--bench") {
        print_assertions();
        print_comparison();
    }
}
