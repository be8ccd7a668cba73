//! The names of states. A name is made only when it is asked for.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use automata_core::StateId;

/// The name of one state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Name<'a> {
    /// A state known by a number.
    Number(u64),
    /// Any text.
    Text(Cow<'a, str>),
    /// A subset, or a group of merged states.
    Set(Vec<Name<'a>>),
}

/// A set shows as `[2,5]`, a set of one as its member, and the empty set as `[]`.
impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
            Self::Set(members) if members.len() == 1 => members[0].fmt(f),
            Self::Set(members) => f.pad(&format!(
                "[{}]",
                members.iter().map(Name::to_string).collect::<Vec<_>>().join(",")
            )),
        }
    }
}

/// Where names come from: a reader's list, or the subsets or groups of an algorithm.
pub(crate) trait NameSource: fmt::Debug + Send + Sync {
    fn name(&self, state: StateId) -> Name<'_>;

    /// The names that these are made from, if any.
    fn parent(&self) -> Option<&Names> {
        None
    }
}

impl NameSource for Vec<Name<'static>> {
    fn name(&self, state: StateId) -> Name<'_> {
        self.get(state.index()).cloned().unwrap_or(Name::Number(state.index() as u64))
    }
}

/// The names of the states of an automaton; by default, their numbers. Two may display alike, and
/// writers tell those apart.
#[derive(Clone, Debug, Default)]
pub struct Names(Option<Arc<dyn NameSource>>);

impl Names {
    pub(crate) fn new(source: impl NameSource + 'static) -> Self {
        Self(Some(Arc::new(source)))
    }

    /// The same names for `count` states. Each operation makes its names from those before, and
    /// reading or dropping such a chain recurses, so a long one is spelled out.
    pub(crate) fn shallow(self, count: usize) -> Self {
        const LONGEST_CHAIN: usize = 64;
        let mut chain = std::iter::successors(Some(&self), |names| names.0.as_ref()?.parent());
        if chain.nth(LONGEST_CHAIN).is_none() {
            return self;
        }
        (0..count as u32).map(|state| owned(self.get(state.into()))).collect()
    }

    /// The name of `state`.
    pub fn get(&self, state: StateId) -> Name<'_> {
        self.0.as_ref().map_or(Name::Number(state.index() as u64), |source| source.name(state))
    }

    /// Whether states are known by their numbers alone.
    pub fn are_numbers(&self) -> bool {
        self.0.is_none()
    }
}

fn owned(name: Name<'_>) -> Name<'static> {
    match name {
        Name::Number(number) => Name::Number(number),
        Name::Text(text) => Name::Text(text.into_owned().into()),
        Name::Set(members) => Name::Set(members.into_iter().map(owned).collect()),
    }
}

impl FromIterator<Name<'static>> for Names {
    fn from_iter<I: IntoIterator<Item = Name<'static>>>(names: I) -> Self {
        Self::new(Vec::from_iter(names))
    }
}
