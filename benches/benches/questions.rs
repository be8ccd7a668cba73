//! Overlap and inclusion of regexes, beside `derivre`: from the text of the patterns to the verdict,
//! on one thread. It prints a table, and fails if a verdict is wrong.

use std::hint::black_box;
use std::time::{Duration, Instant};

use automata_core::{Limits, Question, Regex};
use derivre::RegexBuilder;

/// The steps after which `derivre` is given up on; about a second.
const FUEL: u64 = 4_000_000;
/// Each tool repeats a question for this long, and its best time counts. It answers at least twice,
/// since the first run may pay for the memory that the other tool has freed.
const MEASURING: Duration = Duration::from_millis(200);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Overlap,
    Subset,
}

struct Case {
    name: &'static str,
    kind: Kind,
    patterns: Vec<String>,
    holds: bool,
}

fn cases() -> Vec<Case> {
    use Kind::{Overlap, Subset};
    const EMAIL: &str = r"[A-Za-z0-9._%+-]{1,64}@([A-Za-z0-9-]+\.)+[A-Za-z]{2,12}";
    const IPV4: &str = r"((25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])";
    const UUID: &str = "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}";
    const DATE: &str = "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])";
    const BOUND: &str = "(?s).{0,2147483647}";
    const AGENTS: [&str; 2] = [
        r".*Mozilla.{1,200}Mobile.{1,100}Alpha/\d+.*",
        r".*Mozilla.{1,200}Mobile.{1,100}Beta.\d+\.\d+.*",
    ];
    const PASSWORD: [&str; 5] = [".*[0-9].*", ".*[a-z].*", ".*[A-Z].*", ".*[!#%].*", "[!-~]{8,64}"];
    let substrings = "abcdefghijklmnopqrstuvwxyz0123456789".as_bytes().chunks(2);
    let substrings: Vec<_> =
        substrings.map(|pair| format!(".*{}.*", pair.escape_ascii())).collect();
    let substrings: Vec<_> = substrings.iter().map(String::as_str).collect();
    let case = |name, kind, patterns: &[&str], holds| Case {
        name,
        kind,
        patterns: patterns.iter().map(ToString::to_string).collect(),
        holds,
    };
    vec![
        case("names and keywords", Overlap, &["[a-z_][a-z0-9_]*", "if|else|while|[0-9]+"], true),
        case("18 substrings", Overlap, &substrings, true),
        case("a length bound", Overlap, &["[a-z]+@[a-z]+", BOUND], true),
        case("a length bound, disjoint", Overlap, &["[a-z]+@[a-z]+", "[a-z]{0,2147483647}"], false),
        case("two user agents", Overlap, &AGENTS, true),
        case("five password rules", Overlap, &PASSWORD, true),
        case("UUID and date", Overlap, &[UUID, DATE], false),
        case("101st from the end", Overlap, &["[ab]*a[ab]{100}", "[ab]*b[ab]{100}"], false),
        case("within a length bound", Subset, &["[a-z]{1,100}", BOUND], true),
        case("IPv4 in dotted numbers", Subset, &[IPV4, r"[0-9]{1,3}(\.[0-9]{1,3}){3}"], true),
        case("e-mail in a loose pattern", Subset, &[EMAIL, r"[^@ ]+@[^@ ]+\.[^@ ]+"], true),
        case("e-mail in 254 characters", Subset, &[EMAIL, ".{0,254}"], false),
        case("Unicode words", Subset, &[r"\w{3,16}", r"[\w-]{1,64}"], true),
        case("13th from the end", Subset, &["[ab]*aa[ab]{11}", "[ab]*a[ab]{12}"], true),
    ]
}

fn ours(case: &Case) -> Option<bool> {
    let regexes = case.patterns.iter().map(|pattern| Regex::parse(pattern).expect("it is valid"));
    let regexes: Vec<_> = regexes.collect();
    let question = match case.kind {
        Kind::Overlap => Question::overlap(&regexes),
        Kind::Subset => Question::subset(&regexes[0], &regexes[1]),
    };
    Some(question.holds(&Limits::new().threads(1)).expect("it is within the limits"))
}

/// `None` if its fuel runs out.
fn derivre(case: &Case) -> Option<bool> {
    let patterns: Vec<_> = case.patterns.iter().map(String::as_str).collect();
    let mut builder = RegexBuilder::new();
    let words = match case.kind {
        Kind::Overlap => builder.mk_regex_and(&patterns),
        Kind::Subset => builder.mk_contained_in(patterns[0], patterns[1]),
    };
    let is_empty =
        builder.into_regex_limited(words.expect("it is valid"), FUEL).ok()?.always_empty();
    Some(is_empty == (case.kind == Kind::Subset))
}

/// The best time in microseconds, and whether there was a verdict.
fn measure(tool: fn(&Case) -> Option<bool>, case: &Case) -> (f64, bool) {
    let (began, mut best) = (Instant::now(), Duration::MAX);
    let mut runs = 0;
    loop {
        runs += 1;
        let run = Instant::now();
        let verdict = tool(black_box(case));
        best = best.min(run.elapsed());
        assert_ne!(verdict, Some(!case.holds), "{}", case.name);
        if began.elapsed() >= MEASURING && (runs > 1 || verdict.is_none()) {
            return (best.as_secs_f64() * 1e6, verdict.is_some());
        }
    }
}

fn main() {
    println!("| Question | Kind | Holds | automata, µs | derivre, µs | Ratio |");
    println!("| --- | --- | --- | ---: | ---: | ---: |");
    let mut ratios = Vec::new();
    for case in cases() {
        let ((own, _), (peer, is_answered)) = (measure(ours, &case), measure(derivre, &case));
        let kind = if case.kind == Kind::Overlap { "overlap" } else { "subset" };
        let (holds, over) =
            (if case.holds { "yes" } else { "no" }, if is_answered { "" } else { "> " });
        let (name, ratio) = (case.name, peer / own);
        println!("| {name} | {kind} | {holds} | {own:.0} | {over}{peer:.0} | {over}{ratio:.2} |");
        ratios.extend(is_answered.then_some(ratio));
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let least = ratios.iter().copied().fold(f64::INFINITY, f64::min);
    println!("\nWhere both answer, the geometric mean is {mean:.1}, and the least {least:.2}.");
}
