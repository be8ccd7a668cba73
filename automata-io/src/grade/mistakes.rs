//! The wrong languages among the submissions, each kept once.
//!
//! Two languages are equal exactly if their minimal DFAs without dead states are isomorphic. Listing
//! such a DFA breadth-first, with the symbols between two states merged and sorted, gives a key that
//! depends neither on the order of the alphabet nor on its unused symbols or its classes.

use std::cmp::Reverse;
use std::collections::HashMap;

use automata_core::{CharSet, Nfa, StateId, Symbol};

use super::Submission;
use crate::caption;

/// A larger DFA is not kept, which bounds the memory for each submission.
const MAX_EDGES: usize = 4096;

/// The characters and the names on one arrow, in order.
type Symbols = (Vec<(char, char)>, Vec<String>);
/// For each state, whether it is final, and its arrows.
type Key = Vec<(bool, Vec<(Symbols, usize)>)>;

#[derive(Default)]
pub(super) struct Mistakes {
    numbers: HashMap<Key, usize>,
    languages: Vec<Nfa>,
}

impl Mistakes {
    /// The number of the language of `minimal`, a minimal DFA without a dead state, unless it is too
    /// large to keep.
    pub fn number(&mut self, minimal: &Nfa) -> Option<usize> {
        if minimal.edge_count().max(minimal.alphabet().len()) > MAX_EDGES {
            return None;
        }
        Some(*self.numbers.entry(key(minimal)).or_insert_with(|| {
            self.languages.push(minimal.clone());
            self.languages.len() - 1
        }))
    }

    /// The languages with the commonest first. `submissions` get their new numbers.
    pub fn by_frequency(self, submissions: &mut [Submission]) -> Vec<Nfa> {
        let mut counts = vec![0usize; self.languages.len()];
        for number in submissions.iter().filter_map(|submission| submission.wrong_language) {
            counts[number] += 1;
        }
        let mut languages = Vec::from_iter(self.languages.into_iter().enumerate());
        languages.sort_by_key(|&(old, _)| Reverse(counts[old]));
        let new: HashMap<_, _> = languages.iter().map(|&(old, _)| old).zip(0..).collect();
        for number in submissions.iter_mut().filter_map(|s| s.wrong_language.as_mut()) {
            *number = new[number];
        }
        languages.into_iter().map(|(_, language)| language).collect()
    }
}

fn key(dfa: &Nfa) -> Key {
    let mut order = Vec::from_iter(dfa.starts());
    let mut places: HashMap<StateId, usize> = order.iter().copied().zip(0..).collect();
    let mut key = Key::new();
    while let Some(&state) = order.get(key.len()) {
        let bundles = caption::bundles(dfa, state).into_iter();
        let mut arrows = Vec::from_iter(bundles.map(|(to, on)| (symbols(dfa, &on), to)));
        arrows.sort_unstable();
        let mut place = |to| {
            *places.entry(to).or_insert_with(|| {
                order.push(to);
                order.len() - 1
            })
        };
        key.push((
            dfa.is_final(state),
            arrows.into_iter().map(|(on, to)| (on, place(to))).collect(),
        ));
    }
    key
}

fn symbols(dfa: &Nfa, on: &[Option<Symbol>]) -> Symbols {
    let labels = on.iter().flatten().map(|&symbol| dfa.alphabet().label(symbol));
    let chars = CharSet::new(labels.clone().filter_map(|a| a.chars()).flat_map(CharSet::ranges));
    let mut names = Vec::from_iter(labels.filter_map(|a| a.name()).map(str::to_owned));
    names.sort_unstable();
    (chars.ranges().map(|range| range.into_inner()).collect(), names)
}
