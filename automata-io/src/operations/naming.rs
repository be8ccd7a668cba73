//! The names of derived states. Each source keeps the provenance that an algorithm gave, and
//! spells a name only when a writer asks for it.

use std::collections::HashSet;
use std::sync::OnceLock;

use automata_core::{Determinized, Minimized, StateId};

use crate::names::NameSource;
use crate::{Name, Names};

/// Names after the states that each state merges.
pub(super) fn merged(minimized: Minimized, members: &Names) -> Names {
    Names::new(Sets { sets: SetsOf::Groups(minimized), members: members.clone() })
}

/// Names after the subset that each state stands for.
pub(super) fn subsets(determinized: Determinized, members: &Names) -> Names {
    Names::new(Sets { sets: SetsOf::Subsets(determinized), members: members.clone() })
}

/// Names after a bit mask of members for each state.
pub(super) fn masks(masks: Vec<u32>, members: &Names) -> Names {
    Names::new(Sets { sets: SetsOf::Masks(masks), members: members.clone() })
}

/// The names of the states `kept`, in that order.
pub(super) fn kept(kept: Vec<StateId>, names: &Names) -> Names {
    Names::new(Kept { kept, names: names.clone() })
}

/// The names of `count` states, and a fresh one for a dead state after them.
pub(super) fn with_dead_state(count: usize, names: &Names) -> Names {
    if names.are_numbers() {
        return Names::default();
    }
    Names::new(WithDeadState { count, names: names.clone(), fresh: OnceLock::new() })
}

#[derive(Debug)]
struct Sets {
    sets: SetsOf,
    members: Names,
}

#[derive(Debug)]
enum SetsOf {
    Groups(Minimized),
    Subsets(Determinized),
    Masks(Vec<u32>),
}

impl NameSource for Sets {
    fn parent(&self) -> Option<&Names> {
        Some(&self.members)
    }

    fn name(&self, state: StateId) -> Name<'_> {
        let name = |member| self.members.get(member);
        set_of(match &self.sets {
            SetsOf::Groups(minimized) => minimized.groups().members(state).map(name).collect(),
            SetsOf::Subsets(determinized) => determinized.subset(state).map(name).collect(),
            SetsOf::Masks(masks) => {
                let mask = masks.get(state.index()).copied().unwrap_or(0);
                let bits = (0..u32::BITS).filter(|bit| mask >> bit & 1 != 0);
                bits.map(StateId::new).map(name).collect()
            }
        })
    }
}

/// The set of `members`, nested only where the brackets tell something: a lone set keeps its
/// name, and among several members a set of one stands for what it holds.
fn set_of<'a>(mut members: Vec<Name<'a>>) -> Name<'a> {
    if let [Name::Set(_)] = members[..] {
        return members.remove(0);
    }
    let unwrapped = |member: Name<'a>| match member {
        Name::Set(mut inner) if inner.len() == 1 => inner.remove(0),
        other => other,
    };
    Name::Set(members.into_iter().map(unwrapped).collect())
}

#[derive(Debug)]
struct Kept {
    kept: Vec<StateId>,
    names: Names,
}

impl NameSource for Kept {
    fn parent(&self) -> Option<&Names> {
        Some(&self.names)
    }

    fn name(&self, state: StateId) -> Name<'_> {
        self.names.get(self.kept.get(state.index()).copied().unwrap_or(state))
    }
}

#[derive(Debug)]
struct WithDeadState {
    count: usize,
    names: Names,
    fresh: OnceLock<Name<'static>>,
}

impl WithDeadState {
    /// The empty set among sets; otherwise the first of `dead`, `dead2`, … that is free.
    fn fresh_name(&self) -> Name<'static> {
        let names = (0..self.count as u32).map(|state| self.names.get(StateId::new(state)));
        let among_sets = names.clone().all(|name| matches!(name, Name::Set(_)));
        let could_clash = |text: &String| text == "[]" || text.starts_with("dead");
        let taken: HashSet<_> = names.map(|name| name.to_string()).filter(could_clash).collect();
        if among_sets && !taken.contains("[]") {
            return Name::Set(Vec::new());
        }
        let (mut text, mut number) = ("dead".to_owned(), 1);
        while taken.contains(&text) {
            number += 1;
            text = format!("dead{number}");
        }
        Name::Text(text.into())
    }
}

impl NameSource for WithDeadState {
    fn parent(&self) -> Option<&Names> {
        Some(&self.names)
    }

    fn name(&self, state: StateId) -> Name<'_> {
        if state.index() < self.count {
            self.names.get(state)
        } else {
            self.fresh.get_or_init(|| self.fresh_name()).clone()
        }
    }
}
