//! Files, pipes, patterns and prompts; and options that make no sense.

use crate::folder::{DFA, Folder, MINIMAL};

#[test]
fn a_pipe_is_read_with_or_without_a_dash() {
    let folder = Folder::new();
    folder.feed("minimize -", DFA).gives(0, MINIMAL);
    folder.feed("minimize", DFA).gives(0, MINIMAL);
    let report = folder.run("nfa2mindfa dfa.txt").out;
    assert!(report.contains("+++ Equivalent states"));
    folder.feed("nfa2mindfa -q", DFA).gives(0, &report);
}

#[test]
fn inputs_keep_the_order_written() {
    let folder = Folder::new();
    folder.feed("concat -t x - -e y dfa.txt -t z -o c.json", DFA).gives(0, "");
    folder.run("words c.json --limit 1").gives(0, "xayaz\n");
}

#[test]
fn a_pattern_is_taken_to_the_letter() {
    let folder = Folder::new();
    for pattern in ["-a", "#a", "a\t", "a\u{a0}", "a\n", "a\r", "\u{feff}a", ""] {
        let ran = folder.run(&format!("accepts -e {pattern} -- {pattern} a"));
        assert!(ran.out.starts_with("accept\t") && ran.out.ends_with("reject\ta\n"), "{ran:?}");
    }
}

#[test]
fn the_prompt_survives_bad_files_and_takes_quoted_paths() {
    let ran = Folder::new().feed("minimize --prompt --count", "none.txt\n\n'dfa.txt'\ndfa.txt\n");
    ran.gives(2, "2\n2\n").says("none.txt");
}

#[test]
fn errors_are_located_and_harmless_to_a_terminal() {
    let folder = Folder::new();
    folder.write("bad.txt", "2\n1\n0 -1\n1 -1\n0 0 7\n-1\n");
    folder.run("nfa2mindfa bad.txt").gives(2, "").says("bad.txt:5:5");
    folder.run("minimize -e a(b").gives(2, "").says(":1:2");
    folder.run("minimize (a+b)*").gives(2, "").says("-e PATTERN");
    assert!(!folder.run("minimize dfa.txt -o \x1b[2J/x").gives(2, "").err.contains('\x1b'));
}

#[test]
fn options_that_make_no_sense_are_refused() {
    let folder = Folder::new();
    for line in [
        "minimize dfa.txt dfa.txt",
        "minimize dfa.txt --trim --complete",
        "minimize dfa.txt --count --to json",
        "minimize dfa.txt --forward --algorithm brzozowski",
        "minimize dfa.txt --symbols s.txt",
        "minimize dfa.txt --prompt",
        "minimize dfa.txt --write -o x",
        "minimize dfa.txt --threads 0",
        "minimize dfa.txt -o x.png",
        "minimize -e a --write",
        "minimize -e a --from textbook",
        "convert dfa.txt --powerset",
        "info dfa.txt --to json",
        "equiv dfa.txt",
        "equiv - -",
        "union dfa.txt",
        "accepts -",
        "accepts - --words -",
        "words dfa.txt --seed 1",
        "words dfa.txt --random 3",
        "words dfa.txt --count --limit 3",
        "draw dfa.txt --to json",
        "completions bash --timeout 1",
    ] {
        folder.feed(line, DFA).gives(2, "").says("error:");
    }
    folder.run("accepts dfa.txt").gives(2, "").says("no word");
    assert_eq!(folder.names(), ["dfa.txt"]);
}
