//! The names of states and symbols as one format writes them.

use std::borrow::Cow;
use std::fmt::Write;

use automata_core::{Alphabet, StateId};

use super::Sink;
use crate::excerpt::quoted;
use crate::text::{Roster, Strings};
use crate::{Document, Result};

/// A distinct spelling for each state; by default, its number.
#[derive(Default)]
pub(crate) struct Spellings(Option<Strings>);

impl Spellings {
    /// Spells the states of `document`. Names that display alike are first told apart by a suffix.
    /// `spell` quotes or escapes a name, never two alike; if it gives `None` for one, all states
    /// are numbered. Either change gets a note.
    pub fn new(
        document: &Document,
        sink: &mut Sink<'_>,
        spell: impl Fn(&str) -> Option<Cow<'_, str>>,
    ) -> Result<Self> {
        if document.names.are_numbers() {
            return Ok(Self(None));
        }
        let states = document.nfa.states();
        let mut taken = Roster::new("state", 8 * states.len(), sink.limits);
        let mut ids = Vec::new();
        sink.meter.reserve(&mut ids, states.len())?;
        let mut name = String::new();
        for state in states {
            name.clear();
            write!(name, "{}", document.names.get(state)).expect("a string takes any text");
            ids.push(taken.intern(&name)?);
        }

        let distinct = taken.len();
        let mut spellings = Strings::default();
        let mut next_new = 0;
        for (state, &(mut id)) in ids.iter().enumerate() {
            if id == next_new {
                next_new += 1;
            } else {
                let mut name = format!("{}_{state}", taken.name(id));
                while taken.find(&name).is_some() {
                    name.push('_');
                }
                id = taken.intern(&name)?;
            }
            let Some(spelling) = spell(taken.name(id)) else {
                let name = quoted(taken.name(id));
                sink.note(format_args!("the states are numbered: this format cannot spell {name}"));
                return Ok(Self(None));
            };
            sink.meter.charge(2 * (spelling.len() + size_of::<usize>()))?;
            spellings.push(&spelling);
        }
        if distinct < ids.len() {
            sink.note("states with the same name are told apart by a suffix");
        }
        Ok(Self(Some(spellings)))
    }

    pub fn get(&self, state: StateId) -> Cow<'_, str> {
        self.0
            .as_ref()
            .map_or_else(|| state.to_string().into(), |all| all.get(state.index()).into())
    }

    /// Writes the spelling of `state`, with no allocation.
    #[inline(always)]
    pub fn write(&self, state: StateId, sink: &mut Sink<'_>) -> Result<()> {
        match &self.0 {
            Some(all) => sink.text(all.get(state.index())),
            None => sink.number(state.index()),
        }
    }
}

/// The spelling of each symbol, with a note if other tools would read one as another.
pub(crate) fn spell_symbols(
    alphabet: &Alphabet,
    sink: &mut Sink<'_>,
    spell: impl Fn(&str) -> Cow<'_, str>,
) -> Result<Vec<String>> {
    let mut spellings = Vec::new();
    sink.meter.reserve(&mut spellings, alphabet.len())?;
    let mut is_noted = false;
    for label in alphabet.labels() {
        let text = label.to_string();
        let spelling = spell(&text).into_owned();
        sink.meter.charge(spelling.len())?;
        sink.meter.tick(spelling.len())?;
        let is_class = label.chars().is_some() && label.as_char().is_none();
        if !is_noted && (is_class || spelling.contains("\\u{")) {
            let (kind, shown) = (if is_class { "class" } else { "escape" }, quoted(&spelling));
            sink.note(format_args!("other tools read the {kind} {shown} as the name of a symbol"));
            is_noted = true;
        }
        spellings.push(spelling);
    }
    Ok(spellings)
}
