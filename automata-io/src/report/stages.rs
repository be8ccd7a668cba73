//! The computing of the report: the classic steps, one after another.

use automata_core::classic::{self, DistinctTable};
use automata_core::{
    Determinized, Dfa, Limit, Limits, Meter, Nfa, Partition, Phase, Result, StateSet,
};

use super::subset::Subset;

/// The largest table of all subsets that is really built.
const MAX_POWERSET_BYTES: u128 = 512 << 20;
/// The most states for which the quadratic distinct table is filled.
const MAX_DISTINCT_TABLE_STATES: usize = 256;

/// What the steps found.
pub(super) struct Stages {
    nfa_states: usize,
    reachable: Reachable,
    pub reduced: Dfa,
    pub groups: Partition,
    pub collapsed: Dfa,
    /// Keeps the results charged to the limits.
    _held: Meter,
}

/// The reachable subsets, ascending by bit mask.
enum Reachable {
    /// As states of the full powerset.
    Masks(StateSet),
    /// As the only subsets that were built.
    Built(Determinized),
}

impl Stages {
    pub fn new(nfa: &Nfa, limits: &Limits) -> Result<Self> {
        let (reachable, reduced) = match prune_powerset(nfa, limits) {
            Ok(Some(pruned)) => pruned,
            Err(error) if !matches!(error.limit(), Some(Limit::Memory | Limit::States)) => {
                return Err(error);
            }
            _ => {
                let built = nfa.determinize(limits)?.in_mask_order(limits)?;
                let reduced = built.dfa().clone();
                (Reachable::Built(built), reduced)
            }
        };
        // Holding is no phase of the work, so it makes no progress reports.
        let mut held = limits.clone().on_progress(|_| {}).meter(Phase::Building);
        held.charge(nfa.heap_size())?;
        let groups = if reduced.state_count() <= MAX_DISTINCT_TABLE_STATES {
            DistinctTable::new(&reduced, limits)?.partition().clone()
        } else {
            classic::equivalent_states(&reduced, limits)?
        };
        // The partition has up to three numbers for each state.
        held.charge(12 * reduced.state_count())?;
        let collapsed = classic::collapse(&reduced, &groups, limits)?;
        let nfa_states = nfa.state_count();
        Ok(Self { nfa_states, reachable, reduced, groups, collapsed, _held: held })
    }

    /// The subset that each state of the reduced DFA stands for.
    pub fn reachable_subsets(&self) -> Box<dyn Iterator<Item = Subset> + '_> {
        match &self.reachable {
            Reachable::Masks(masks) => {
                Box::new(masks.iter().map(|mask| Subset::Mask(mask.index() as u64)))
            }
            Reachable::Built(built) => Box::new(
                built.dfa().states().map(|state| Subset::new(self.nfa_states, built.subset(state))),
            ),
        }
    }
}

/// Builds all subsets and removes the unreachable ones; `None` if they are too many.
fn prune_powerset(nfa: &Nfa, limits: &Limits) -> Result<Option<(Reachable, Dfa)>> {
    let row_bytes = 4 * nfa.alphabet().len().max(1) as u128;
    if row_bytes << nfa.state_count().min(64) > MAX_POWERSET_BYTES {
        return Ok(None);
    }
    let all = classic::powerset(nfa, limits)?;
    let reachable = classic::reachable_states(&all, limits)?;
    let reduced = classic::remove_unreachable(&all, &reachable, limits)?;
    Ok(Some((Reachable::Masks(reachable), reduced)))
}
