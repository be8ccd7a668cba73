//! The subset construction, for the reachable subsets only.

mod batch;
pub(crate) mod classes;
mod encoding;
pub(crate) mod explorer;
mod found;
mod lists;
pub(crate) mod pruning;

use std::cmp::Ordering;

use classes::Classes;
use explorer::Explorer;
use pruning::Pruning;

use crate::ids::NONE;
use crate::interner::Interner;
use crate::state_set::Encoding;
use crate::{Dfa, Limits, Nfa, Phase, Result, StateId};

/// The subsets that an [`Explorer`] found, by number.
#[derive(Clone, Debug)]
pub(crate) struct Subsets {
    table: Interner,
    encoding: Encoding,
}

impl Subsets {
    fn members(&self, id: u32) -> impl Iterator<Item = u32> + Clone + '_ {
        self.encoding.members(if id == NONE { &[] } else { self.table.get(id) })
    }

    fn compare_as_masks(&self, a: u32, b: u32) -> Ordering {
        self.table.get(a).iter().rev().cmp(self.table.get(b).iter().rev())
    }
}

/// A DFA of reachable subsets, with the subset that each of its states stands for.
#[derive(Clone, Debug)]
pub struct Determinized {
    dfa: Dfa,
    subsets: Subsets,
    /// The subset of each state, if they have been renumbered.
    order: Option<Vec<u32>>,
}

impl Determinized {
    /// The DFA.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The NFA states that `state` stands for, ascending.
    pub fn subset(&self, state: StateId) -> impl Iterator<Item = StateId> + Clone + '_ {
        let id = match &self.order {
            _ if state.index() >= self.dfa.states => NONE,
            Some(order) => order[state.index()],
            None => state.0,
        };
        self.subsets.members(id).map(StateId)
    }

    /// The same, renumbered so that the subsets ascend as bit masks, as they do when unreachable
    /// states are removed from the [full powerset](crate::classic::powerset).
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn in_mask_order(self, limits: &Limits) -> Result<Self> {
        if self.order.is_some() {
            return Ok(self);
        }
        let mut meter = limits.meter(Phase::Building);
        meter.charge(
            self.dfa.heap_size() + 4 * self.subsets.table.total_words() + 8 * self.dfa.states,
        )?;
        let mut order: Vec<u32> = (0..self.dfa.states as u32).collect();
        // Halving first leaves pieces that are each sorted between two looks at the limits.
        let mut pieces = vec![&mut order[..]];
        while let Some(piece) = pieces.pop() {
            meter.tick(16 * piece.len())?;
            if piece.len() < 1 << 16 {
                piece.sort_unstable_by(|&a, &b| self.subsets.compare_as_masks(a, b));
            } else {
                let (lower, _, upper) = piece.select_nth_unstable_by(piece.len() / 2, |&a, &b| {
                    self.subsets.compare_as_masks(a, b)
                });
                pieces.extend([lower, upper]);
            }
        }
        let mut rank = vec![0; order.len()];
        (0..).zip(&order).for_each(|(new, &old)| rank[old as usize] = new);
        let rename = |state: u32| rank.get(state as usize).copied().unwrap_or(NONE);
        let dfa = self.dfa.select(&order, rename, rename(self.dfa.rows.sink()), &mut meter)?;
        Ok(Self { dfa, order: Some(order), ..self })
    }
}

impl Nfa {
    /// The complete DFA of the reachable ε-closed subsets, numbered breadth-first in alphabet order.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let nfa = Regex::parse_textbook("(a+b)*abb")?.to_nfa(&limits)?;
    /// let result = nfa.determinize(&limits)?;
    /// assert_eq!(result.dfa().state_count(), 5);
    /// assert!(result.subset(result.dfa().start()).any(|state| nfa.is_start(state)));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached. There can be 2ⁿ subsets.
    pub fn determinize(&self, limits: &Limits) -> Result<Determinized> {
        let (classes, nfa) = Classes::of(self, limits)?;
        let (dfa, subsets) = Explorer::new(&nfa, Pruning::None, limits)?.run()?;
        Ok(Determinized { dfa: classes.restore(dfa, limits)?, subsets, order: None })
    }
}
