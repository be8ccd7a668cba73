//! Random automata and plain reference algorithms for the tests beside this crate.

pub mod patterns;
pub mod round_trip;

use std::collections::BTreeSet;

use automata_core::{Alphabet, Limits, Nfa, NfaBuilder, StateId, Symbol};
use proptest::collection::vec;
use proptest::prelude::*;

/// Runs the Rust examples of the manual.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/library.md")]
#[doc = include_str!("../../docs/matching.md")]
#[doc = include_str!("../../docs/questions.md")]
#[doc = include_str!("../../automata-core/README.md")]
struct Manual;

/// Every public type can be debugged, and sent to or shared with another thread.
const _: () = {
    use automata_core as core;
    use automata_io as io;

    const fn shareable<T: Send + Sync + std::fmt::Debug + 'static>() {}
    shareable::<(Nfa, NfaBuilder, core::Dfa, core::Regex, Alphabet, core::Label, core::CharSet)>();
    shareable::<(core::Determinized, core::Minimized, core::Partition, core::StateSet)>();
    shareable::<(core::Witness, core::Word, core::Words, core::Samples, core::Count)>();
    shareable::<(Limits, core::Meter, core::Progress, core::Error, core::classic::DistinctTable)>();
    shareable::<(core::DfaBuilder, core::Matcher, core::Lexer, core::Tokens<'static>)>();
    shareable::<(io::Document, io::NamedDfa, io::Names, io::Name<'static>, io::Error)>();
    shareable::<(io::ReadOptions, io::ExplainOptions, io::ReportOptions)>();
};

/// An NFA from lists of numbers, over the letters from `a`. An edge on no symbol is an ε-edge.
pub fn nfa_of(
    states: u32,
    symbols: u32,
    starts: &[u32],
    finals: &[u32],
    edges: &[(u32, Option<u32>, u32)],
) -> Nfa {
    let limits = Limits::new();
    let mut builder = NfaBuilder::new(&limits);
    builder.add_states(states as usize).unwrap();
    starts.iter().for_each(|&s| builder.add_start(StateId::new(s)).unwrap());
    finals.iter().for_each(|&s| builder.add_final(StateId::new(s)).unwrap());
    for &(from, symbol, to) in edges {
        let (from, to) = (StateId::new(from), StateId::new(to));
        match symbol {
            Some(symbol) => builder.add_edge(from, Symbol::new(symbol), to).unwrap(),
            None => builder.add_epsilon(from, to).unwrap(),
        }
    }
    builder.build(Alphabet::new(('a'..).take(symbols as usize)).unwrap()).unwrap()
}

/// NFAs of up to `max_states` states and three symbols, with ε-edges if `epsilon` is set.
pub fn any_nfa(max_states: u32, epsilon: bool) -> impl Strategy<Value = Nfa> {
    (1..=max_states, 0..=3u32).prop_flat_map(move |(n, m)| {
        let edge = (0..n, 0..=m, 0..n);
        let lists = (vec(0..n, 0..=2), vec(0..n, 0..=3), vec(edge, 0..=(n * (2 * m + 1)) as usize));
        lists.prop_map(move |(starts, finals, edges)| {
            let edges = edges.into_iter().map(|(p, a, q)| (p, (a < m).then_some(a), q));
            let edges: Vec<_> = edges.filter(|edge| epsilon || edge.1.is_some()).collect();
            nfa_of(n, m, &starts, &finals, &edges)
        })
    })
}

/// Deterministic automata, partial and complete, of up to `max_states` states and three symbols.
pub fn any_deterministic(max_states: u32) -> impl Strategy<Value = Nfa> {
    (1..=max_states, 0..=3u32, 0..=max_states).prop_flat_map(|(n, m, holes)| {
        let cells = vec(0..n + holes / 2 * (holes % 2), (n * m) as usize);
        (0..n, vec(0..n, 0..=n as usize), cells).prop_map(move |(start, finals, cells)| {
            let edges = (0..).zip(cells).filter(|&(_, q)| q < n);
            let edges: Vec<_> = edges.map(|(cell, q)| (cell / m, Some(cell % m), q)).collect();
            nfa_of(n, m, &[start], &finals, &edges)
        })
    })
}

/// Every word of at most `length` of the first `symbols` symbols, shortest first.
pub fn all_words(symbols: usize, length: usize) -> Vec<Vec<Symbol>> {
    let mut words = vec![Vec::new()];
    let mut next = 0;
    while let Some(word) = words.get(next).filter(|word| word.len() < length).cloned() {
        words.extend((0..symbols as u32).map(|a| [&word[..], &[Symbol::new(a)]].concat()));
        next += 1;
    }
    words
}

/// The ε-closure of `states`, by the definition.
pub fn closure(nfa: &Nfa, states: impl IntoIterator<Item = StateId>) -> BTreeSet<StateId> {
    let mut set = BTreeSet::new();
    let mut pending: Vec<_> = states.into_iter().collect();
    while let Some(state) = pending.pop() {
        if set.insert(state) {
            pending.extend(nfa.epsilon_targets(state));
        }
    }
    set
}

/// The closed set that `states` move to on `symbol`, by the definition.
pub fn step(nfa: &Nfa, states: &BTreeSet<StateId>, symbol: Symbol) -> BTreeSet<StateId> {
    closure(nfa, states.iter().flat_map(|&state| nfa.targets(state, symbol)))
}

/// Whether `nfa` accepts `word`, by the definition.
pub fn plainly_accepts(nfa: &Nfa, word: &[Symbol]) -> bool {
    let end = word.iter().fold(closure(nfa, nfa.starts()), |set, &a| step(nfa, &set, a));
    end.iter().any(|&state| nfa.is_final(state))
}
