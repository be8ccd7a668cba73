//! Each dialect beside its own engine, on random patterns: what we read, and what we write.
//!
//! These need Python 3.11 or later, Node and GNU grep: `cargo test --test dialects -- --ignored`.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use automata_core::{Dialect, Limits, RegexOptions};

use crate::random;

/// Both read a line of words and then lines of flags and a pattern, all in hexadecimal. For each
/// pattern they print whether each word contains a match, or `-` if they refuse it.
const PYTHON: &str = r#"
import re, sys
words, *cases = [[bytes.fromhex(x).decode() for x in line.split(",")] for line in sys.stdin]
for flags, pattern in cases:
    try:
        regex = re.compile(pattern, sum(getattr(re, flag.upper()) for flag in flags))
        print("".join("01"[bool(regex.search(word))] for word in words))
    except re.error:
        print("-")
"#;
const NODE: &str = r#"
const [words, ...cases] = require("fs").readFileSync(0, "utf8").trimEnd().split("\n")
    .map(line => line.split(",").map(x => Buffer.from(x, "hex").toString()));
for (const [flags, pattern] of cases) {
    try {
        const regex = new RegExp(pattern, flags);
        console.log(words.map(word => +(word.search(regex) >= 0)).join(""));
    } catch { console.log("-"); }
}
"#;

struct Case {
    flags: String,
    pattern: String,
}

fn run(command: &mut Command, input: String) -> Output {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().expect("the engine is installed");
    let mut stdin = child.stdin.take().unwrap();
    // An engine that refuses its pattern reads nothing.
    std::thread::spawn(move || stdin.write_all(input.as_bytes()));
    child.wait_with_output().unwrap()
}

/// For each case, whether the engine finds a match in each word; `None` if it refuses the pattern.
fn verdicts(dialect: Dialect, cases: &[Case], words: &[String]) -> Vec<Option<Vec<bool>>> {
    let (program, arguments) = match dialect {
        Dialect::Python => ("python3", ["-c", PYTHON]),
        Dialect::JavaScript => ("node", ["-e", NODE]),
        _ => return cases.iter().map(|case| grep(dialect, case, words)).collect(),
    };
    let hex = |text: &String| text.bytes().map(|byte| format!("{byte:02x}")).collect::<String>();
    let mut input = Vec::from_iter(words.iter().map(hex)).join(",");
    input.extend(cases.iter().map(|case| format!("\n{},{}", hex(&case.flags), hex(&case.pattern))));
    let output = run(Command::new(program).args(arguments), input);
    let lines = String::from_utf8(output.stdout).unwrap();
    assert_eq!(lines.lines().count(), cases.len(), "{}", String::from_utf8_lossy(&output.stderr));
    let verdict = |line: &str| (line != "-").then(|| line.chars().map(|c| c == '1').collect());
    lines.lines().map(verdict).collect()
}

fn grep(dialect: Dialect, case: &Case, words: &[String]) -> Option<Vec<bool>> {
    // GNU grep never ends on some loops of assertions.
    let mut grep = Command::new("timeout");
    grep.args(["2", "grep"]);
    grep.env("LC_ALL", "C.UTF-8").arg(if dialect == Dialect::Pcre { "-Pazn" } else { "-Eazn" });
    // The compiled matcher of PCRE2 10.42 finds no `\D`, `\S` or `\W` beyond ASCII, and its
    // shortcuts miss the match of `(?=a)b?a` in `ca`, and that of `\h?\S` in U+A0.
    let settings =
        if dialect == Dialect::Pcre { "(*NO_JIT)(*NO_START_OPT)(*NO_AUTO_POSSESS)" } else { "" };
    let pattern = format!("{settings}{}", case.pattern);
    grep.args(case.flags.contains('i').then_some("-i")).args(["-e", &pattern]);
    let output = run(&mut grep, words.iter().map(|word| format!("{word}\0")).collect());
    let mut found = vec![false; words.len()];
    for line in String::from_utf8(output.stdout).unwrap().split_terminator('\0') {
        found[line.split_once(':').unwrap().0.parse::<usize>().unwrap() - 1] = true;
    }
    // It warns of what POSIX leaves undefined.
    (output.stderr.is_empty() && matches!(output.status.code(), Some(0 | 1))).then_some(found)
}

/// Whether the engine departs from its own manual on patterns like this one.
fn meets_a_quirk(dialect: Dialect, Case { flags, pattern }: &Case) -> bool {
    let has_any = |signs: &[&str]| signs.iter().any(|sign| pattern.contains(sign));
    match dialect {
        // Beyond ASCII, PCRE2 10.42 forgets a negated class that another follows within brackets.
        Dialect::Pcre => has_any(&[r"\D", r"\S", r"\W", "[:^"]) && has_any(&["[:", r"\p", r"\P"]),
        // Under `-i`, the ends of a range are compared in upper case.
        Dialect::Posix => {
            flags == "i" && has_any(&["-[", "-\\", "-]", "-^", "[-", "\\-", "]-", "^-"])
        }
        _ => false,
    }
}

/// Compares the reading of `count` patterns, each with one of these `flags`, on words of `chars`.
fn check_reading(dialect: Dialect, count: usize, flags: &str, chars: &str) {
    let (rng, limits) = (&mut automata_seeds::rng(dialect as u64), Limits::new());
    let words = random::words(rng, chars);
    let mut cases = Vec::from_iter((0..automata_seeds::cases(count)).map(|_| Case {
        flags: random::pick(rng, flags).trim().into(),
        pattern: random::pattern(rng, dialect),
    }));
    cases.retain(|case| !meets_a_quirk(dialect, case));
    let (mut compared, mut faults) = (0, Vec::new());
    for (Case { flags, pattern }, theirs) in cases.iter().zip(verdicts(dialect, &cases, &words)) {
        let options = RegexOptions::new().dialect(dialect).flags(flags).search(true);
        match (options.parse(pattern, &limits), theirs) {
            (_, None) => {}
            (Err(error), _) if error.to_string().contains("supported") => {}
            (Err(error), _) => faults.push(format!("/{pattern}/{flags}: {error}")),
            (Ok(regex), Some(theirs)) => {
                let mut ours = regex.lazy_dfa(&limits).unwrap();
                let mut both = words.iter().zip(theirs);
                let wrong = both.find(|(word, theirs)| ours.accepts(word).unwrap() != *theirs);
                faults.extend(wrong.map(|wrong| format!("/{pattern}/{flags}: {wrong:?}")));
                compared += 1;
            }
        }
    }
    println!("{dialect}: {compared} of {} patterns compared on {} words", cases.len(), words.len());
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(compared > cases.len() / 5);
}

/// The engine matches what we write for `count` regexes as we match those.
fn check_writing(
    dialect: Dialect,
    count: usize,
    flags: &str,
    (start, end): (&str, &str),
    chars: &str,
) {
    let (rng, limits) = (&mut automata_seeds::rng(dialect as u64), Limits::new());
    let words = random::words(rng, chars);
    let (mut regexes, mut cases) = (Vec::new(), Vec::new());
    while cases.len() < automata_seeds::cases(count) {
        let regex = random::awkward_regex(rng);
        let text = regex.to_dialect(dialect, &limits).unwrap();
        let needs_flag = dialect == Dialect::JavaScript && text.contains(|c| c > '\u{FFFF}');
        if !text.contains('\n') && (flags == "u" || !needs_flag) {
            cases.push(Case { flags: flags.into(), pattern: format!("{start}({text}){end}") });
            regexes.push(regex);
        }
    }
    for ((regex, case), theirs) in regexes.iter().zip(&cases).zip(verdicts(dialect, &cases, &words))
    {
        let theirs = theirs.unwrap_or_else(|| panic!("{dialect} refuses {:?}", case.pattern));
        let mut ours = regex.lazy_dfa(&limits).unwrap();
        for (word, theirs) in words.iter().zip(theirs) {
            assert_eq!(ours.accepts(word).unwrap(), theirs, "{:?} on {word:?}", case.pattern);
        }
    }
}

const ASCII: &str =
    "abA1 -,]\\_{}[^&~:.#/+<>kKsSiIcdeux028pL\t\u{B}\u{C}\r\u{1}\u{7}\u{8}\u{1B}\u{1C}";
const WIDE: &str = "éÉſ\u{212A}İıµμΜ٣²\u{903}\u{85}\u{A0}\u{2028}\u{FEFF}\u{180E}";

fn with_newline() -> String {
    format!("{}\n{}{WIDE}", &ASCII[..3], &ASCII[3..])
}

#[test]
#[ignore = "needs Python"]
fn python_agrees() {
    check_reading(Dialect::Python, 3000, "␣ ␣ i m s x a ai", &with_newline());
    check_writing(Dialect::Python, 500, "", (r"\A", r"\Z"), random::AWKWARD);
}

#[test]
#[ignore = "needs Node"]
fn node_agrees() {
    check_reading(Dialect::JavaScript, 3000, "␣ ␣ i m s y u iu", &with_newline());
    check_writing(Dialect::JavaScript, 500, "u", ("^", "$"), random::AWKWARD);
    let narrow = random::AWKWARD.replace(|c| c > '\u{FFFF}', "");
    check_writing(Dialect::JavaScript, 500, "", ("^", "$"), &narrow);
}

#[test]
#[ignore = "needs GNU grep"]
fn grep_p_agrees() {
    // It sets the flag `D`.
    check_reading(Dialect::Pcre, 600, "D D Di", &with_newline());
    check_writing(Dialect::Pcre, 200, "", (r"\A", r"\z"), random::AWKWARD);
}

#[test]
#[ignore = "needs GNU grep"]
fn grep_e_agrees() {
    // Its classes beyond ASCII follow the locale, and its anchors see lines.
    check_reading(Dialect::Posix, 600, "␣ ␣ i", ASCII);
    check_writing(Dialect::Posix, 200, "", ("^", "$"), &random::AWKWARD.replace('\n', ""));
}
