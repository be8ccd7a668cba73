//! The states or the symbols of a description: their names, their places, and which are declared.

use std::borrow::Cow;
use std::ops::Range;

use automata_core::{Meter, Phase};

use super::Source;
use crate::excerpt::quoted;
use crate::text::Roster;
use crate::{Error, Result};

/// The name of a state or a symbol, and where it stands.
#[derive(Clone, Debug)]
pub(crate) struct Term<'a> {
    pub text: Cow<'a, str>,
    pub span: Range<usize>,
    /// It is quoted or escaped, so it is neither ε nor another spelling of some name.
    pub is_literal: bool,
}

impl<'a> Term<'a> {
    pub fn new(text: impl Into<Cow<'a, str>>, span: Range<usize>) -> Self {
        Self { text: text.into(), span, is_literal: false }
    }

    pub fn literal(self) -> Self {
        Self { is_literal: true, ..self }
    }
}

/// What is known of a name. The short way through a large file records nothing.
#[derive(Clone, Default)]
struct Facts {
    first_span: Range<usize>,
    is_declared: bool,
    is_literal: bool,
}

pub(super) struct Register {
    pub roster: Roster,
    /// The names that the file lists, if it has such a list.
    pub declared: Option<Vec<u32>>,
    facts: Vec<Facts>,
    meter: Meter,
}

impl Register {
    pub fn new(kind: &'static str, source: &Source<'_>) -> Self {
        let roster = Roster::new(kind, source.text.len(), source.limits);
        Self {
            roster,
            declared: None,
            facts: Vec::new(),
            meter: source.limits.meter(Phase::Reading),
        }
    }

    #[inline]
    pub fn mention(&mut self, term: &Term<'_>) -> Result<u32> {
        let count = self.roster.len();
        let id = self.roster.intern(&term.text)?;
        if id as usize == count {
            self.facts_mut(id)?.first_span = term.span.clone();
        }
        if term.is_literal {
            self.facts_mut(id)?.is_literal = true;
        }
        Ok(id)
    }

    pub fn declare(&mut self, term: &Term<'_>) -> Result<u32> {
        let id = self.mention(term)?;
        if std::mem::replace(&mut self.facts_mut(id)?.is_declared, true) {
            let (kind, name) = (self.roster.kind, quoted(&term.text));
            return Err(Error::at(
                term.span.clone(),
                format!("the {kind} {name} is declared twice"),
            ));
        }
        super::push(self.declared.get_or_insert_default(), id, &mut self.meter).map(|()| id)
    }

    fn facts_mut(&mut self, id: u32) -> Result<&mut Facts> {
        if let Some(beyond) = (id as usize).checked_sub(self.facts.len()) {
            self.meter.reserve(&mut self.facts, beyond + 1)?;
            self.facts.resize(id as usize + 1, Facts::default());
        }
        Ok(&mut self.facts[id as usize])
    }

    pub fn is_declared(&self, id: u32) -> bool {
        self.facts.get(id as usize).is_some_and(|facts| facts.is_declared)
    }

    pub fn is_literal(&self, id: u32) -> bool {
        self.facts.get(id as usize).is_some_and(|facts| facts.is_literal)
    }

    /// Where the name first stands. If that was not recorded, it is sought as a word.
    pub fn span(&self, id: u32, source: &Source<'_>) -> Range<usize> {
        let recorded = self.facts.get(id as usize).map(|facts| facts.first_span.clone());
        let word = || source.text.split_ascii_whitespace().find(|w| *w == self.roster.name(id));
        let sought = || word().map_or(0..0, |word| source.span(word));
        recorded.filter(|span| span.end > 0).unwrap_or_else(sought)
    }

    /// The declared names as they are listed, or else all names in natural order.
    pub fn order(&self) -> Vec<u32> {
        self.declared.clone().unwrap_or_else(|| self.roster.in_natural_order())
    }

    /// The error for a name that is not declared, with the nearest that is.
    #[cold]
    pub fn undeclared(&self, id: u32, source: &Source<'_>) -> Error {
        let (kind, name) = (self.roster.kind, self.roster.name(id));
        let others = self.declared.iter().flatten().map(|&other| self.roster.name(other));
        let help = hint(name, others);
        Error::at(self.span(id, source), format!("the {kind} {} is not declared", quoted(name)))
            .with_help(help.unwrap_or_else(|| format!("add it to the {kind}s, or use one of them")))
    }
}

/// Asks whether one of `others` was meant by `name`, if one is near it.
pub(super) fn hint<'a>(
    name: &str,
    others: impl Iterator<Item = &'a str> + Clone,
) -> Option<String> {
    /// Edit distances take quadratic time, so hints are sought only among modest inputs.
    const LONGEST: usize = 64;
    const MOST: usize = 100_000;
    let others = others.take(MOST).filter(|other| other.len().max(name.len()) <= LONGEST);
    if let Some(other) = others.clone().find(|other| other.to_lowercase() == name.to_lowercase()) {
        return Some(format!("did you mean {}? Names are case-sensitive", quoted(other)));
    }
    let length = name.chars().count();
    let distances = others.map(|other| (strsim::osa_distance(name, other), other));
    let (distance, other) = distances.min_by_key(|&(distance, _)| distance)?;
    (distance < length && distance <= length.div_ceil(3))
        .then(|| format!("did you mean {}?", quoted(other)))
}
