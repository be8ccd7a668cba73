//! The product of two DFAs as it is done by hand (Rabin and Scott, 1959).
//!
//! A state is a pair of states, one of each DFA, and a symbol moves both. After any word the pair
//! holds the states that the two DFAs are in, so the choice of final pairs decides the operation.
//! Only the reachable pairs are built, at O(1) for each pair and symbol.

use rustc_hash::FxHashMap;

use crate::{Dfa, Error, Limits, NfaBuilder, Phase, Result, StateId};

/// A pair, in the list and in a map that may be growing.
const BYTES_PER_PAIR: usize = 56;

/// The product of two complete DFAs over one alphabet, numbered breadth-first, and the pair that
/// each of its states stands for. `is_final` is told whether each member of a pair is final.
///
/// ```
/// use automata_core::{Limits, Regex, classic};
///
/// let limits = Limits::new();
/// let even = Regex::parse("(aa)*")?.minimize(&limits)?;
/// let thirds = Regex::parse("(aaa)*")?.minimize(&limits)?;
/// let (either, pairs) = classic::product(&even, &thirds, |p, q| p || q, &limits)?;
/// assert_eq!(pairs.len(), 6);
/// assert!(either.accepts("aaa") && !either.accepts("aaaaa"));
/// # Ok::<(), automata_core::Error>(())
/// ```
///
/// # Errors
/// If the alphabets differ, a DFA lacks a transition, or a limit is reached.
pub fn product(
    first: &Dfa,
    second: &Dfa,
    is_final: impl Fn(bool, bool) -> bool,
    limits: &Limits,
) -> Result<(Dfa, Vec<[StateId; 2]>)> {
    if first.alphabet() != second.alphabet() || !first.is_complete() || !second.is_complete() {
        return Err(Error::invalid("a product takes two complete DFAs over one alphabet"));
    }
    let mut meter = limits.meter(Phase::Product);
    meter.charge(first.heap_size() + second.heap_size())?;
    let mut builder = NfaBuilder::in_phase(Phase::Product, limits);
    let mut from = builder.add_state()?;
    builder.add_start(from)?;
    let mut pairs = vec![[first.start(), second.start()]];
    let mut numbers = FxHashMap::from_iter([(pairs[0], from)]);
    while let Some(&[p, q]) = pairs.get(from.index()) {
        meter.tick(8 * first.alphabet().len() + 1)?;
        if is_final(first.is_final(p), second.is_final(q)) {
            builder.add_final(from)?;
        }
        for ((symbol, p), (_, q)) in first.edges(p).zip(second.edges(q)) {
            let to = *numbers.entry([p, q]).or_insert(StateId(pairs.len() as u32));
            if to.index() == pairs.len() {
                meter.charge(BYTES_PER_PAIR)?;
                builder.add_state()?;
                pairs.push([p, q]);
            }
            builder.add_edge(from, symbol, to)?;
        }
        from.0 += 1;
    }
    let nfa = builder.build(first.alphabet().clone())?;
    Ok((nfa.as_dfa().expect("each pair has one target on each symbol"), pairs))
}
