//! Subsets of NFA states as the report numbers and counts them.

use automata_core::{Nfa, StateId, Symbol};

/// With more NFA states than this, subsets are listed and counts are powers of two.
const MAX_MASK_BITS: usize = 64;
/// With more NFA states than this, the subsets cannot be the states of a table.
const MAX_TABLE_BITS: usize = 31;

/// A subset of the states of the NFA.
pub(super) enum Subset {
    Mask(u64),
    Members(Vec<StateId>),
}

impl Subset {
    pub fn new(nfa_states: usize, members: impl Iterator<Item = StateId>) -> Self {
        if nfa_states <= MAX_MASK_BITS {
            Self::Mask(mask(members))
        } else {
            Self::Members(members.collect())
        }
    }
}

fn mask(members: impl Iterator<Item = StateId>) -> u64 {
    members.fold(0, |mask, member| mask | 1 << member.index())
}

/// The number of subsets of `states` states.
pub(super) fn count_all(states: usize) -> String {
    if states <= MAX_MASK_BITS { (1u128 << states).to_string() } else { format!("2^{states}") }
}

/// The number of subsets that hold a final state: all but the subsets of the other states.
pub(super) fn count_final(states: usize, finals: usize) -> String {
    let others = states - finals;
    match finals {
        0 => "0".into(),
        _ if states <= MAX_MASK_BITS => ((1u128 << states) - (1 << others)).to_string(),
        1 => format!("2^{others}"),
        _ => format!("2^{states} - 2^{others}"),
    }
}

/// The DFA of all subsets, any cell of which is worked out when it is asked for.
pub(super) struct Masks<'a> {
    nfa: &'a Nfa,
    finals: u32,
    /// The ε-closure of each NFA state.
    closures: Vec<u32>,
}

impl<'a> Masks<'a> {
    /// `None` if the subsets are too many to number.
    pub fn new(nfa: &'a Nfa) -> Option<Self> {
        let closure = |state| mask(nfa.epsilon_closure([state]).iter()) as u32;
        (nfa.state_count() <= MAX_TABLE_BITS).then(|| Self {
            nfa,
            finals: mask(nfa.finals().iter()) as u32,
            closures: nfa.states().map(closure).collect(),
        })
    }

    pub fn count(&self) -> usize {
        1 << self.nfa.state_count()
    }

    pub fn final_count(&self) -> usize {
        self.count() - (self.count() >> self.finals.count_ones())
    }

    pub fn finals(&self) -> impl Iterator<Item = u32> {
        (0..self.count() as u32).filter(|subset| subset & self.finals != 0)
    }

    pub fn target(&self, subset: u32, symbol: Symbol) -> u32 {
        let members = self.nfa.states().filter(|state| subset >> state.index() & 1 != 0);
        let targets = members.flat_map(|state| self.nfa.targets(state, symbol));
        targets.fold(0, |union, target| union | self.closures[target.index()])
    }
}
