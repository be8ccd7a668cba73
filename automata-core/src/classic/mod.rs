//! The steps of the textbook pipeline, one function each.
//!
//! | Step | Here |
//! | --- | --- |
//! | `readNFA` | [`NfaBuilder::build`](crate::NfaBuilder::build), or a reader of `automata-io` |
//! | `subsetcons` | [`powerset`] |
//! | `findreachable` | [`reachable_states`] |
//! | `rmunreachable` | [`remove_unreachable`] |
//! | `findequiv` | [`DistinctTable`], or [`equivalent_states`] at any size |
//! | `collapse` | [`collapse`] |
//!
//! [`product`] and [`GeneralizedNfa`] are the other constructions of a first course.
//! For the result alone, [`Nfa::minimize`](crate::Nfa::minimize) is one call and far faster.
//!
//! ```
//! use automata_core::{Limits, Regex, classic};
//!
//! let limits = Limits::new();
//! let nfa = Regex::parse_textbook("(a+b)*a")?.to_nfa(&limits)?;
//! let all = classic::powerset(&nfa, &limits)?;
//! let reachable = classic::reachable_states(&all, &limits)?;
//! let reduced = classic::remove_unreachable(&all, &reachable, &limits)?;
//! let groups = classic::equivalent_states(&reduced, &limits)?;
//! let minimal = classic::collapse(&reduced, &groups, &limits)?;
//! assert_eq!(all.state_count(), 1 << nfa.state_count());
//! assert_eq!(minimal.state_count(), 2);
//! # Ok::<(), automata_core::Error>(())
//! ```

mod identical_rows;
mod powerset;
mod product;

pub use identical_rows::identical_row_rounds;
pub use powerset::powerset;
pub use product::product;

pub use crate::regex::GeneralizedNfa;

pub use crate::minimize::distinct_table::DistinctTable;
pub use crate::minimize::moore::moore_rounds;

use crate::ids::NONE;
use crate::{Dfa, Error, Limits, Partition, Phase, Result, StateId, StateSet, minimize, search};

/// The states that the start state leads to, by depth-first search.
///
/// # Errors
/// If a limit is reached.
#[doc(alias = "findreachable")]
pub fn reachable_states(dfa: &Dfa, limits: &Limits) -> Result<StateSet> {
    let mut meter = limits.meter(Phase::Reachability);
    meter.charge(dfa.heap_size())?;
    let targets = |state| dfa.rows.targets(state);
    Ok(dfa.with_sink_if_met(search::depth_first(dfa.states, [dfa.start], targets, &mut meter)?))
}

/// The DFA of the states in `reachable`, renumbered in ascending order.
///
/// # Errors
/// If `reachable` lacks a reachable state or has one that `dfa` lacks, or a limit is reached.
#[doc(alias = "rmunreachable")]
pub fn remove_unreachable(dfa: &Dfa, reachable: &StateSet, limits: &Limits) -> Result<Dfa> {
    let mut meter = limits.meter(Phase::Reachability);
    meter.charge(dfa.heap_size())?;
    let is_kept = |state: u32| state == NONE || reachable.contains(StateId(state));
    let is_closed = |StateId(state)| {
        let targets = dfa.rows.targets(state);
        targets.iter().all(|&to| is_kept(to))
            && (targets.len() == dfa.rows.width() || is_kept(dfa.rows.sink()))
    };
    let is_valid = |state: StateId| state.index() < dfa.states && is_closed(state);
    if !is_kept(dfa.start) || !reachable.iter().all(is_valid) {
        return Err(Error::invalid("these are not the reachable states of this DFA"));
    }
    dfa.restrict(reachable, &mut meter)
}

/// The blocks of states that accept the same words, in O(m log n) for m edges and n states.
/// It equals [`DistinctTable::partition`].
///
/// # Errors
/// If a limit is reached.
#[doc(alias = "findequiv")]
pub fn equivalent_states(dfa: &Dfa, limits: &Limits) -> Result<Partition> {
    let mut meter = limits.meter(Phase::Minimization);
    meter.charge(dfa.heap_size())?;
    minimize::equivalent_states(dfa, &mut meter)
}

/// The DFA with a state for each block of `partition`, which has the edges of the block's first member.
///
/// # Errors
/// If `partition` does not cover the states of `dfa` or joins two that behave differently, or a
/// limit is reached.
pub fn collapse(dfa: &Dfa, partition: &Partition, limits: &Limits) -> Result<Dfa> {
    let mut meter = limits.meter(Phase::Minimization);
    meter.charge(dfa.heap_size())?;
    if partition.block_of.len() != dfa.states || partition.block_of.contains(&NONE) {
        return Err(Error::invalid("the partition is not of the states of this DFA"));
    }
    // An edge to a dead state and a missing edge are alike.
    let live = if dfa.is_complete() { None } else { Some(dfa.live_states(limits)?) };
    let matters = |to: StateId| live.as_ref().is_none_or(|live| live.contains(to));
    let moves = |state| {
        dfa.edges(state)
            .filter(|&(_, to)| matters(to))
            .map(|(symbol, to)| (symbol, partition.block_of(to)))
    };
    for (state, &block) in dfa.states().zip(&partition.block_of) {
        meter.tick(dfa.alphabet.len() + 1)?;
        let first = StateId(partition.firsts[block as usize]);
        if first != state
            && (dfa.is_final(first) != dfa.is_final(state) || !moves(first).eq(moves(state)))
        {
            return Err(Error::invalid(format!(
                "states {first} and {state} share a block but behave differently"
            )));
        }
    }
    dfa.quotient(partition, &mut meter)
}
