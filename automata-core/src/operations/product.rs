//! The product construction (Rabin and Scott, 1959), for the reachable pairs only.
//!
//! A pair moves on a symbol where both sides do, and on ε where either does; in a shuffle, one side
//! moves at a time. The cost follows the pairs and edges that are reached: at most the product of
//! the two sizes.

use crate::ids::NONE;
use crate::interner::Interner;
use crate::{Meter, Nfa, NfaBuilder, Phase, Result, StateId, Symbol};

/// The words that both accept. They have one alphabet.
pub(super) fn intersection(a: &Nfa, b: &Nfa, meter: &mut Meter) -> Result<Nfa> {
    product(a, b, Mode::Accepts, meter)
}

/// The words of `a` that `b` rejects. They have one alphabet.
pub(super) fn difference(a: &Nfa, b: &Nfa, meter: &mut Meter) -> Result<Nfa> {
    let limits = &meter.limits().clone();
    if b.is_deterministic() {
        return product(a, b, Mode::Rejects, meter);
    }
    // Only the words of `a` matter. Cutting `b` down to them can shrink its DFA exponentially, or
    // grow it, so that is done only where `b` is hard and `a` is finite.
    let dfa = match b.small_dfa(limits)? {
        Some(dfa) => dfa,
        None if a.is_finite(limits)? => intersection(a, b, meter)?.trim_dfa(limits)?,
        None => b.trim_dfa(limits)?,
    };
    meter.charge(dfa.heap_size())?;
    product(a, &dfa, Mode::Rejects, meter)
}

/// The interleavings of a word of `a` with a word of `b`. They have one alphabet.
pub(super) fn shuffle(a: &Nfa, b: &Nfa, meter: &mut Meter) -> Result<Nfa> {
    product(a, b, Mode::Interleaves, meter)
}

/// The pairs of states that one word leads to. They have one alphabet.
pub(super) fn reachable_pairs(a: &Nfa, b: &Nfa, meter: &mut Meter) -> Result<Interner> {
    Ok(explore(a, b, Mode::Accepts, meter)?.numbers)
}

/// What the second automaton must do with a word.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Accepts,
    /// It is deterministic, and goes on as `NONE` after a missing edge.
    Rejects,
    /// It accepts the symbols that the first passes over.
    Interleaves,
}

fn product(a: &Nfa, b: &Nfa, mode: Mode, meter: &mut Meter) -> Result<Nfa> {
    let pairs = explore(a, b, mode, meter)?;
    pairs.numbers.free(pairs.meter);
    pairs.nfa.build(a.alphabet.clone())
}

fn explore<'a>(a: &Nfa, b: &Nfa, mode: Mode, meter: &'a mut Meter) -> Result<Pairs<'a>> {
    let mut pairs = Pairs {
        numbers: Interner::new(2),
        nfa: NfaBuilder::in_phase(Phase::Product, meter.limits()),
        meter,
    };
    for (&p, &q) in a.starts.iter().flat_map(|p| b.starts.iter().map(move |q| (p, q))) {
        let start = pairs.state(p, q)?;
        pairs.nfa.add_start(start)?;
    }
    let mut next = 0;
    while next < pairs.numbers.len() as u32 {
        let (from, pair) = (StateId(next), pairs.numbers.get(next));
        let (p, q) = (pair[0], pair[1]);
        if a.is_final(StateId(p)) && b.is_final(StateId(q)) == (mode != Mode::Rejects) {
            pairs.nfa.add_final(from)?;
        }
        pairs.meter.tick(4 * a.edges.range(p).len())?;
        for (symbol, p) in a.edges.row(p) {
            let targets = match b.edges.targets_on(q, symbol) {
                _ if mode == Mode::Interleaves => &[q],
                [] if mode == Mode::Rejects => &[NONE],
                targets => targets,
            };
            for &q in targets {
                let to = pairs.state(p, q)?;
                pairs.nfa.add_edge(from, Symbol(symbol), to)?;
            }
        }
        if mode == Mode::Interleaves {
            for (symbol, q) in b.edges.row(q) {
                let to = pairs.state(p, q)?;
                pairs.nfa.add_edge(from, Symbol(symbol), to)?;
            }
        }
        let left_moves = a.epsilons.neighbours(p).iter().map(|&p| (p, q));
        for (p, q) in left_moves.chain(b.epsilons.neighbours(q).iter().map(|&q| (p, q))) {
            let to = pairs.state(p, q)?;
            pairs.nfa.add_epsilon(from, to)?;
        }
        next += 1;
    }
    Ok(pairs)
}

struct Pairs<'a> {
    numbers: Interner,
    nfa: NfaBuilder,
    meter: &'a mut Meter,
}

impl Pairs<'_> {
    /// The state of a pair, added if it is new.
    fn state(&mut self, p: u32, q: u32) -> Result<StateId> {
        let number = self.numbers.intern(&[p, q], self.meter)?;
        self.nfa.add_states(self.numbers.len() - self.nfa.state_count())?;
        Ok(StateId(number))
    }
}
