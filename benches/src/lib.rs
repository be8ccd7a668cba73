//! Seeded workloads for the benchmarks: one function for each family.

use std::collections::HashMap;

use automata_core::{Alphabet, Limits, Nfa, NfaBuilder, Result, StateId, Symbol};
use fastrand::Rng;

type Edge = (u32, u32, u32);

/// The NFA that starts at state 0.
fn nfa(
    states: u32,
    symbols: u32,
    finals: impl IntoIterator<Item = u32>,
    edges: impl IntoIterator<Item = Edge>,
) -> Result<Nfa> {
    let limits = Limits::new();
    let mut builder = NfaBuilder::new(&limits);
    builder.add_states(states as usize)?;
    builder.add_start(StateId::new(0))?;
    finals.into_iter().try_for_each(|state| builder.add_final(StateId::new(state)))?;
    for (from, symbol, to) in edges {
        builder.add_edge(StateId::new(from), Symbol::new(symbol), StateId::new(to))?;
    }
    builder.build(Alphabet::numbered(symbols as usize, &limits)?)
}

/// The `k`-th bit from the end is 1. The minimal DFA has 2ᵏ states.
pub fn kth_last(k: u32) -> Result<Nfa> {
    let shifts = (1..k).flat_map(|state| [(state, 0, state + 1), (state, 1, state + 1)]);
    nfa(k + 1, 2, [k], [(0, 0, 0), (0, 1, 0), (0, 1, 1)].into_iter().chain(shifts))
}

/// Two symbols with 1.25 random edges a state on each: Tabakov and Vardi's hardest density.
pub fn random_nfa(states: u32, seed: u64) -> Result<Nfa> {
    let mut rng = Rng::with_seed(seed);
    let finals = rng.choose_multiple(0..states, states as usize / 10);
    let edges = (0..states * 5 / 2)
        .map(|index| (if index < 2 { 0 } else { rng.u32(..states) }, index % 2, rng.u32(..states)));
    nfa(states, 2, finals, edges)
}

/// A complete DFA made of four tangled copies of a random one.
pub fn random_dfa(states: u32, symbols: u32, seed: u64) -> Result<Nfa> {
    let (mut rng, quarter) = (Rng::with_seed(seed), states / 4);
    let table: Vec<u32> = (0..quarter * symbols).map(|_| rng.u32(..quarter)).collect();
    let is_final: Vec<bool> = (0..quarter).map(|_| rng.bool()).collect();
    let target = |cell: u32| table[cell as usize % table.len()];
    let edges = (0..4 * quarter * symbols)
        .map(|cell| (cell / symbols, cell % symbols, target(cell) + quarter * rng.u32(..4)));
    nfa(
        4 * quarter,
        symbols,
        (0..4 * quarter).filter(|state| is_final[(state % quarter) as usize]),
        edges,
    )
}

/// A cycle whose final states spell a Fibonacci word: the worst case of Hopcroft's algorithm.
pub fn fibonacci(steps: u32) -> Result<Nfa> {
    let (mut word, mut previous) = (vec![false], 0);
    for _ in 1..steps {
        let length = word.len();
        if previous == 0 {
            word.push(true)
        } else {
            word.extend_from_within(..previous)
        }
        previous = length;
    }
    let states = word.len() as u32;
    nfa(
        states,
        1,
        (0..states).filter(|&state| word[state as usize]),
        (0..states).map(|state| (state, 0, (state + 1) % states)),
    )
}

/// One word of `length` symbols: the worst case of Moore's algorithm.
pub fn chain(length: u32) -> Result<Nfa> {
    nfa(length + 1, 2, [length], (0..length).map(|state| (state, 0, state + 1)))
}

/// Words over 26 letters, made of syllables so that they share beginnings and endings.
fn words(count: usize, rng: &mut Rng) -> Vec<Vec<u32>> {
    let syllables: Vec<Vec<u32>> =
        (0..2000).map(|_| (0..rng.u32(2..4)).map(|_| rng.u32(..26)).collect()).collect();
    let mut word = || {
        let picks = [2000, 200, 30].map(|choices| rng.usize(..choices));
        picks.iter().flat_map(|&pick| &syllables[pick]).copied().collect()
    };
    (0..count).map(|_| word()).collect()
}

/// The trie of `count` words, as a partial DFA over bytes.
pub fn trie(count: usize, seed: u64) -> Result<Nfa> {
    let mut sorted = words(count, &mut Rng::with_seed(seed));
    sorted.sort();
    let mut children = HashMap::new();
    let mut child = |state, &letter: &u32| {
        let fresh = children.len() as u32 + 1;
        *children.entry((state, u32::from(b'a') + letter)).or_insert(fresh)
    };
    let finals: Vec<u32> = sorted.iter().map(|word| word.iter().fold(0, &mut child)).collect();
    nfa(
        children.len() as u32 + 1,
        256,
        finals,
        children.into_iter().map(|((from, symbol), to)| (from, symbol, to)),
    )
}

/// Finds any of `patterns` anywhere in a text. Each step of a pattern lists the symbols it takes.
fn search(symbols: u32, patterns: impl IntoIterator<Item = Vec<Vec<u32>>>) -> Result<Nfa> {
    let mut edges: Vec<Edge> =
        (0..symbols).flat_map(|symbol| [(0, symbol, 0), (1, symbol, 1)]).collect();
    let mut states = 2;
    for pattern in patterns {
        let inner = states..states + pattern.len() as u32 - 1;
        let path: Vec<u32> = [0].into_iter().chain(inner.clone()).chain([1]).collect();
        for (step, ends) in pattern.iter().zip(path.windows(2)) {
            edges.extend(step.iter().map(|&symbol| (ends[0], symbol, ends[1])));
        }
        states = inner.end;
    }
    nfa(states, symbols, [1], edges)
}

/// The text contains one of `count` words.
pub fn keywords(count: usize, seed: u64) -> Result<Nfa> {
    let spelled = words(count, &mut Rng::with_seed(seed)).into_iter();
    search(26, spelled.map(|word| word.into_iter().map(|letter| vec![letter]).collect()))
}

/// Rules like those of intrusion detection, over bytes: a short keyword, `gap` bytes of the same
/// line, and a closing letter.
pub fn rules(count: usize, gap: usize, seed: u64) -> Result<Nfa> {
    let same_line: Vec<u32> = (0..256).filter(|&byte| byte != u32::from(b'\n')).collect();
    let rule = |word: Vec<u32>| {
        let letter =
            |index: usize| vec![u32::from(b'A') + word[index], u32::from(b'a') + word[index]];
        (0..3).map(letter).chain(vec![same_line.clone(); gap]).chain([letter(3)]).collect()
    };
    search(256, words(count, &mut Rng::with_seed(seed)).into_iter().map(rule))
}
