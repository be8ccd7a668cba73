//! Prose, source code and lists of numbers are never taken for automata.

use automata_core::Limits;
use automata_io::{Document, ReadOptions};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

#[rustfmt::skip]
const WORDS: [&str; 40] = [
    "the", "a", "A", "I", "state", "states", "start", "final", "input", "table", "automaton", "is",
    "of", "and", "to", "with", "make", "build", "regex->NFA", "NFA", "DFA", "->", "=", "-", "2",
    "10", "subsets,", "first,", "(see", "below)", "example:", "words.", "`cargo", "test`", "**bold**",
    "e.g.", "Usage", "don't", "a/b", "x.txt",
];
const OPENINGS: [&str; 10] = ["", "", "", "", "* ", "- ", "> ", "# ", "1. ", "  "];

/// Lines of programs, in which `N` stands for a name.
#[rustfmt::skip]
const CODE: [&str; 36] = [
    "int N = 0;", "N->N = N;", "free(N,N->N);", "f(N, N->N)", "*N = N;", "*N++;", "N, N = N, N",
    "return N;", "}", "{", "end", "if (N) {", "for N in N:", "def N(N, N) -> N:", "import N",
    "@N", "@Override", "#include <N.h>", "// N N N", "/* N */", " * N N", "fn N(N: u32) -> N {",
    "N => N,", "| N -> N", "N :: N -> N", "let N = N || N;", "N = {N, N}", "N: N", "\tN\tN, N",
    "<N>N</N>", "(define (N N)", "N && N \\\\", "> N N", "%N = add N, N", "print(N)", "",
];
const NAMES: [&str; 10] = ["p", "q", "a", "x", "next", "state", "start", "node", "i", "self"];

fn prose() -> impl Strategy<Value = String> {
    let line = (select(&OPENINGS[..]), vec(select(&WORDS[..]), 2..9));
    let line = line.prop_map(|(opening, words)| format!("{opening}{}\n", words.join(" ")));
    vec(prop_oneof![4 => line, 1 => Just("\n".to_owned())], 1..12).prop_map(|lines| lines.concat())
}

fn code() -> impl Strategy<Value = String> {
    let line = (select(&CODE[..]), vec(select(&NAMES[..]), 4)).prop_map(|(line, names)| {
        names.iter().fold(line.to_owned(), |line, name| line.replacen('N', name, 1)) + "\n"
    });
    vec(line, 3..12).prop_map(|lines| lines.concat())
}

/// Rows of one length. A few small numbers can be a sound `matrix`, so these are more or larger.
fn numbers() -> impl Strategy<Value = String> {
    let rows = |(width, form, separator): (usize, usize, &'static str)| {
        let number = (0..1000_u32).prop_map(move |number| match form {
            0 => format!("{number}"),
            1 => format!("{}", number % 10),
            2 => format!("{number:b}"),
            3 => format!("{}", number as i32 % 40 - 20),
            _ => format!("{}.{}", number / 10, number % 10),
        });
        let row = vec(number, width).prop_map(move |row| row.join(separator) + "\n");
        vec(row, 14..40).prop_map(|rows| rows.concat())
    };
    (1..7_usize, 0..5_usize, select(&[" ", "\t", ",", ", ", ";"][..])).prop_flat_map(rows)
}

proptest! {
    #![proptest_config(automata_seeds::config(600))]

    #[test]
    fn none_is_read(text in prop_oneof![prose(), code(), numbers()]) {
        // A first number in the billions would be taken for a count, and get room for its states.
        let limits = Limits::new().max_states(1 << 20);
        match Document::read(text.as_bytes(), &ReadOptions::default(), &limits) {
            Ok(document) => prop_assert!(false, "read as {:?}:\n{}", document.format(), text),
            Err(error) => prop_assert!(error.limit().is_none(), "{}\n{}", error, text),
        }
    }
}
