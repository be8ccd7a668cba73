//! The subset construction, with states named after their subsets.

use automata_core::{Dfa, Limits, Meter, NfaBuilder, Phase, StateId, classic};

use super::named_dfa::traps;
use super::{NamedDfa, naming};
use crate::{Document, Result};

impl Document {
    /// The complete DFA of the reachable subsets, numbered breadth-first and named after them.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn determinize(&self, limits: &Limits) -> Result<NamedDfa> {
        let determinized = self.nfa.determinize(limits)?;
        let dfa = determinized.dfa().clone();
        let has_empty_subset = traps(&dfa).any(|state| determinized.subset(state).next().is_none());
        let unreachable = if self.nfa.is_deterministic() {
            self.nfa.state_count() + usize::from(has_empty_subset) - dfa.state_count()
        } else {
            0
        };
        let names = naming::subsets(determinized, &self.names);
        Ok(NamedDfa {
            has_added_dead_state: has_empty_subset && dfa.state_count() > 1,
            unreachable,
            ..NamedDfa::new(dfa, names, self.derived_origin())
        })
    }

    /// The DFA of all 2ⁿ subsets, ordered by size and then by members, and named after them.
    ///
    /// # Errors
    /// If it would not fit in `limits`.
    pub fn powerset(&self, limits: &Limits) -> Result<NamedDfa> {
        let mut meter = limits.meter(Phase::Building);
        let by_mask = classic::powerset(&self.nfa, limits)?;
        meter.charge(by_mask.heap_size())?;
        let reachable = classic::reachable_states(&by_mask, limits)?;
        let is_empty_language = !reachable.iter().any(|state| by_mask.is_final(state));

        let mut masks = Vec::new();
        meter.reserve(&mut masks, by_mask.state_count())?;
        for size in 0..=self.nfa.state_count() as u32 {
            meter.tick(by_mask.state_count())?;
            masks
                .extend(in_member_order(self.nfa.state_count()).filter(|m| m.count_ones() == size));
        }
        let dfa = reordered(&by_mask, &masks, &mut meter, limits)?;
        let names = naming::masks(masks, &self.names);
        Ok(NamedDfa { is_empty_language, ..NamedDfa::new(dfa, names, self.derived_origin()) })
    }
}

/// The masks of `bits` bits, so that those of one size are ordered by their lists of members: a
/// mask that has the lowest bit at which two differ comes first.
fn in_member_order(bits: usize) -> impl Iterator<Item = u32> {
    (0..1u64 << bits)
        .rev()
        .map(move |mirrored| (mirrored.reverse_bits() >> 32 >> (32 - bits)) as u32)
}

/// The DFA whose state `i` is state `order[i]` of `dfa`.
fn reordered(dfa: &Dfa, order: &[u32], meter: &mut Meter, limits: &Limits) -> Result<Dfa> {
    let mut rank = Vec::new();
    meter.reserve(&mut rank, order.len())?;
    rank.resize(order.len(), dfa.start());
    dfa.states().zip(order).for_each(|(new, &old)| rank[old as usize] = new);

    let mut builder = NfaBuilder::new(limits);
    builder.add_states(order.len())?;
    builder.add_start(rank[dfa.start().index()])?;
    for (new, old) in dfa.states().zip(order.iter().copied().map(StateId::new)) {
        if dfa.is_final(old) {
            builder.add_final(new)?;
        }
        dfa.edges(old)
            .try_for_each(|(symbol, to)| builder.add_edge(new, symbol, rank[to.index()]))?;
    }
    let nfa = builder.build(dfa.alphabet().clone())?;
    Ok(nfa.as_dfa().expect("renumbering keeps an automaton deterministic"))
}
