//! Counting words exactly, as paths in a DFA: each word has one, and an edge on a class counts once
//! for each character. All words take one addition for each edge; those of n symbols, n at most.

use std::fmt;

use num_bigint::BigUint;

use super::lengths::postorder;
use super::letters::letter_counts;
use crate::{Limits, Meter, Nfa, Phase, Result, StateId};

/// A number of words, of any size. It displays in decimal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(BigUint);

impl Count {
    /// The number, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        u128::try_from(&self.0).ok()
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A number for each state, of which few are not zero at a time. They are charged as they grow.
pub(super) struct Tally {
    numbers: Vec<BigUint>,
    /// The states whose numbers have left zero since the last [`Self::drain`].
    touched: Vec<u32>,
}

/// Room for the digits to double, and what the allocator adds.
fn bytes_of(number: &BigUint) -> usize {
    if *number == BigUint::ZERO { 0 } else { 32 + number.bits() as usize / 4 }
}

impl Tally {
    pub fn new(states: usize, meter: &mut Meter) -> Result<Self> {
        Ok(Self {
            numbers: meter.filled(states, BigUint::ZERO)?,
            touched: meter.with_capacity(states)?,
        })
    }

    /// Adds `amount`, which is not zero, to the number of `state`.
    pub fn add(&mut self, state: u32, amount: BigUint, meter: &mut Meter) -> Result<()> {
        let number = &mut self.numbers[state as usize];
        let before = bytes_of(number);
        if before == 0 {
            self.touched.push(state);
        }
        *number += amount;
        meter.tick(16 + before / 8)?;
        meter.charge(bytes_of(number) - before)
    }

    /// Passes `paths` from `state` along each of its edges.
    pub fn spread(
        &mut self,
        (state, paths): (u32, &BigUint),
        nfa: &Nfa,
        letter_counts: &[u64],
        meter: &mut Meter,
    ) -> Result<()> {
        let mut edges = nfa.edges.row(state);
        edges.try_for_each(|(a, to)| self.add(to, paths * letter_counts[a as usize], meter))
    }

    /// Takes the numbers that are not zero, by ascending state. They stay charged.
    pub fn drain(&mut self) -> Vec<(u32, BigUint)> {
        self.touched.sort_unstable();
        let take = |state: u32| (state, std::mem::take(&mut self.numbers[state as usize]));
        self.touched.drain(..).map(take).collect()
    }
}

/// A trim DFA with as many words of each length as `nfa`: its own, or else that of its reverse.
fn counting_dfa(nfa: &Nfa, meter: &mut Meter) -> Result<Nfa> {
    let limits = meter.limits();
    let dfa = match nfa.small_dfa(limits)? {
        Some(dfa) => dfa,
        None => nfa.reverse(limits)?.small_dfa(limits)?.map_or_else(|| nfa.trim_dfa(limits), Ok)?,
    };
    meter.charge(dfa.heap_size())?;
    Ok(dfa)
}

/// The language of `nfa` is finite.
pub(super) fn all(nfa: &Nfa, limits: &Limits) -> Result<Count> {
    let meter = &mut limits.meter(Phase::Words);
    let dfa = counting_dfa(nfa, meter)?;
    let letter_counts = letter_counts(&dfa.alphabet);
    let (mut tally, mut total) = (Tally::new(dfa.states, meter)?, BigUint::ZERO);
    tally.add(dfa.starts[0], 1u8.into(), meter)?;
    for state in postorder(&dfa, meter)?.into_iter().rev() {
        let paths = std::mem::take(&mut tally.numbers[state as usize]);
        tally.spread((state, &paths), &dfa, &letter_counts, meter)?;
        meter.release(bytes_of(&paths));
        if dfa.is_final(StateId(state)) {
            total += paths;
        }
    }
    Ok(Count(total))
}

pub(super) fn of_length(nfa: &Nfa, length: usize, limits: &Limits) -> Result<Count> {
    let meter = &mut limits.meter(Phase::Words);
    let dfa = counting_dfa(nfa, meter)?;
    let letter_counts = letter_counts(&dfa.alphabet);
    let mut tally = Tally::new(dfa.states, meter)?;
    tally.add(dfa.starts[0], 1u8.into(), meter)?;
    for _ in 0..length {
        if tally.touched.is_empty() {
            break;
        }
        for (state, paths) in tally.drain() {
            tally.spread((state, &paths), &dfa, &letter_counts, meter)?;
            meter.release(bytes_of(&paths));
        }
    }
    let accepted = tally.drain().into_iter().filter(|&(state, _)| dfa.is_final(StateId(state)));
    Ok(Count(accepted.map(|(_, paths)| paths).sum()))
}
