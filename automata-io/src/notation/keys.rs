//! The names of the five parts of an automaton.

use super::{Sense, Senses};

/// One of the five parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    States,
    Alphabet,
    Start,
    Final,
    Edges,
}

impl Part {
    /// The part that `key` names, whatever its letter case, blanks, `_` and `-`.
    pub fn of_key(key: &str) -> Option<Self> {
        Self::of_senses(Senses::of(key))
    }

    /// The part that a key with these words names.
    pub fn of_senses(senses: Senses) -> Option<Self> {
        let senses = senses.without(&[Sense::Machine]);
        let parts: [(Self, Sense, &[Sense]); 5] = [
            (Self::States, Sense::State, &[]),
            (Self::Alphabet, Sense::Symbol, &[]),
            (Self::Start, Sense::Start, &[Sense::State, Sense::Name]),
            (Self::Final, Sense::Final, &[Sense::State, Sense::Name]),
            (Self::Edges, Sense::Edge, &[Sense::State]),
        ];
        parts.into_iter().find(|&(_, main, allowed)| senses.is(main, allowed)).map(|part| part.0)
    }
}

/// The part that a line such as `F = {q2}` or `Start state: q0` is about, and its value.
pub(crate) fn statement(line: &str) -> Option<(Part, &str)> {
    let (key, value) = line.split_once(['=', ':'])?;
    let key = super::plain(key);
    let key = key.trim_matches(|c: char| c.is_whitespace() || "-*•$".contains(c));
    Some((Part::of_key(key)?, value.trim()))
}
