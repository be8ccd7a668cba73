//! The library as a program builds on it: operations, DFAs, matchers, lexers and word lists.

mod dfas;
mod lexers;
mod matchers;
mod operations;
#[cfg(feature = "serde")]
mod saving;
mod word_lists;

use automata_core::{Alphabet, CharSet, Dfa, Label, Limits, Nfa, Regex};
use automata_tests::round_trip::relabelled;
use automata_tests::{any_deterministic, any_nfa};
use proptest::prelude::*;
use proptest::sample::select;

/// The characters of the alphabets of [`any_labels`].
const LETTERS: [char; 4] = ['a', 'b', 'c', 'd'];

/// Three labels, in alphabets that differ in order and in how they divide the characters.
fn any_labels() -> impl Strategy<Value = Vec<Label>> {
    let choices = [["a", "b", "c"], ["c", "a", "d"], ["ab", "c", "d"], ["d", "ac", "b"]];
    let class = |chars: &str| Label::from(chars.chars().collect::<CharSet>());
    select(choices.to_vec()).prop_map(move |labels| labels.map(class).to_vec())
}

fn with_any_labels(nfas: impl Strategy<Value = Nfa>) -> impl Strategy<Value = Nfa> {
    (nfas, any_labels()).prop_map(|(nfa, labels)| {
        relabelled(&nfa, Alphabet::new(&labels[..nfa.alphabet().len()]).unwrap())
    })
}

fn any_labelled_nfa() -> impl Strategy<Value = Nfa> {
    with_any_labels(any_nfa(4, true))
}

/// DFAs in every form: partial or complete, sparse or dense, with shared columns or none.
fn any_dfa() -> impl Strategy<Value = Dfa> {
    let given = || with_any_labels(any_deterministic(6)).prop_map(|nfa| nfa.as_dfa().unwrap());
    prop_oneof![
        given(),
        given().prop_map(|dfa| dfa.complete(&Limits::new()).unwrap()),
        any_labelled_nfa().prop_map(|nfa| nfa.minimize(&Limits::new()).unwrap()),
    ]
}

/// Patterns over `atoms`.
fn any_pattern(atoms: &'static [&'static str]) -> impl Strategy<Value = String> {
    select(atoms).prop_map(String::from).prop_recursive(3, 8, 2, |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("{a}{b}")),
            (inner.clone(), inner.clone()).prop_map(|(a, b)| format!("({a}|{b})")),
            (inner, select(&["*", "+", "?"][..])).prop_map(|(a, sign)| format!("({a}){sign}")),
        ]
    })
}

/// Every text of at most `length` of `letters`.
fn texts(letters: &[char], length: usize) -> Vec<String> {
    let words = automata_tests::all_words(letters.len(), length);
    words.iter().map(|word| word.iter().map(|a| letters[a.index()]).collect()).collect()
}

fn minimal(pattern: &str) -> Dfa {
    Regex::parse(pattern).unwrap().minimize(&Limits::new()).unwrap()
}
