//! Brzozowski's algorithm (1962), for a DFA: reverse and determinise, twice.
//!
//! The subset construction of a reversed DFA whose states are all reachable is minimal. The DFA in
//! between can be exponentially larger than the input and the result.

use crate::ids::NONE;
use crate::{Dfa, Meter, Partition, Result};

/// The equivalent states of `dfa`, all of whose states are reachable.
pub(super) fn brzozowski(dfa: &Dfa, meter: &mut Meter) -> Result<Partition> {
    meter.set_method("Brzozowski");
    let limits = &meter.limits().unreported();
    let mut minimal = dfa.clone();
    for _ in 0..2 {
        let reverse = minimal.trim(limits)?.to_nfa(limits)?.reverse(limits)?;
        minimal = reverse.determinize(limits)?.dfa().clone();
    }
    images_in(&minimal, dfa, meter)
}

/// Groups the states of `dfa` by the state that the same words reach in `minimal`, which is complete.
fn images_in(minimal: &Dfa, dfa: &Dfa, meter: &mut Meter) -> Result<Partition> {
    let mut images = meter.filled(dfa.states, NONE)?;
    let mut pending = meter.with_capacity(dfa.states)?;
    images[dfa.start as usize] = minimal.start;
    pending.push((dfa.start(), minimal.start()));
    while let Some((state, image)) = pending.pop() {
        meter.tick(dfa.alphabet.len() + 1)?;
        for (symbol, to) in dfa.edges(state) {
            if let (NONE, Some(image)) = (images[to.index()], minimal.target(image, symbol)) {
                images[to.index()] = image.0;
                pending.push((to, image));
            }
        }
    }
    Partition::from_keys(images, minimal.states, meter)
}
