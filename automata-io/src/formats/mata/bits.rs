//! The transitions of `@NFA-bits`: `source FORMULA target`.
//!
//! The alphabet is known only when all formulas are. Until then each formula goes by its number,
//! as a symbol of the [`Description`], and afterwards its edges are split into those of its parts.

use std::borrow::Cow;
use std::collections::HashMap;

use automata_core::{Alphabet, Limits, Nfa, NfaBuilder, Symbol};

use super::tokens::{Token, Tokens};
use crate::description::{Description, Source, Term};
use crate::{Document, Error, Result};

/// A formula's place in the two tables, with room for their growth.
const BYTES_PER_FORMULA: usize = 160;

#[derive(Default)]
pub(super) struct Formulas<'a> {
    /// Each distinct formula, and where it first stands in the file.
    all: Vec<(Cow<'a, str>, &'a str)>,
    symbols: HashMap<&'a str, u32>,
}

impl<'a> Formulas<'a> {
    /// Reads the rest of the transition on `line`: its symbol in `nfa`, or none for ε, and its target.
    pub fn take(
        &mut self,
        line: &str,
        tokens: &mut Tokens<'a>,
        nfa: &mut Description,
        source: &mut Source<'a>,
    ) -> Result<(Option<u32>, Token<'a>)> {
        let rest = tokens.rest;
        let (mut length, mut target) = (0, None);
        loop {
            let before = rest.len() - tokens.rest.len();
            let Some(token) = tokens.next(source)? else { break };
            (length, target) = (before, Some(token));
        }
        let (written, Some(target)) = (rest[..length].trim_ascii(), target.filter(|_| length > 0))
        else {
            return Err(source.error(line, "a transition is: source formula target"));
        };
        if !target.is_quoted && target.text.contains(['&', '|', '!', '(', ')']) {
            return Err(source.error(target.text, "expected the target state after the formula"));
        } else if written == "()" {
            return Ok((None, target));
        } else if let Some(&symbol) = self.symbols.get(written) {
            return Ok((Some(symbol), target));
        }
        source.meter.charge(BYTES_PER_FORMULA + written.len())?;
        let symbol =
            nfa.symbol(Term::new(self.all.len().to_string(), source.span(written)).literal())?;
        self.symbols.insert(written, symbol);
        self.all.push((on_one_line(written), written));
        Ok((Some(symbol), target))
    }

    /// `document`, whose symbols are the numbers of the formulas, over their minterms.
    pub fn apply(self, mut document: Document, source: &Source<'_>) -> Result<Document> {
        let texts: Vec<&str> = self.all.iter().map(|(text, _)| &**text).collect();
        let (alphabet, parts) = Alphabet::from_formulas(&texts, source.limits)
            .map_err(|error| self.locate(error, source))?;
        let labels = document.nfa.alphabet().labels().iter();
        let parts_of = |label: &automata_core::Label| {
            Some(&parts.get(label.to_string().parse::<usize>().ok()?)?[..])
        };
        let parts: Vec<_> = labels.map(|label| parts_of(label).unwrap_or_default()).collect();
        document.nfa = split_edges(&document.nfa, &parts, alphabet, source.limits)?;
        document.origin.alphabet_inferred = false;
        Ok(document)
    }

    /// `error` at its place in the first malformed formula, unless it is about them all.
    fn locate(&self, error: automata_core::Error, source: &Source<'_>) -> Error {
        let Some(span) = error.span() else { return error.into() };
        let is_malformed = |(text, _): &&(Cow<'_, str>, &str)| {
            Alphabet::from_formulas(&[text], source.limits).is_err_and(|own| own.span().is_some())
        };
        match self.all.iter().find(is_malformed) {
            Some((_, written)) => source
                .error(written.get(span).unwrap_or(written), error.to_string())
                .with_help("a formula has variables, ! & | ( ), \\true and \\false"),
            None => error.into(),
        }
    }
}

/// `formula` with a blank for each backslash that continues a line, so that no place moves.
fn on_one_line(formula: &str) -> Cow<'_, str> {
    if !formula.contains('\n') {
        return formula.into();
    }
    let blanked =
        formula.split_inclusive('\n').map(|line| match line.trim_ascii_end().strip_suffix('\\') {
            Some(text) => format!("{text}{}", " ".repeat(line.len() - text.len())),
            None => line.to_owned(),
        });
    blanked.collect::<String>().into()
}

fn split_edges(nfa: &Nfa, parts: &[&[Symbol]], alphabet: Alphabet, limits: &Limits) -> Result<Nfa> {
    let mut builder = NfaBuilder::new(limits);
    builder.add_states(nfa.state_count())?;
    nfa.starts().try_for_each(|state| builder.add_start(state))?;
    nfa.finals().iter().try_for_each(|state| builder.add_final(state))?;
    for from in nfa.states() {
        for (formula, to) in nfa.edges(from) {
            parts[formula.index()].iter().try_for_each(|&part| builder.add_edge(from, part, to))?;
        }
        nfa.epsilon_targets(from).try_for_each(|to| builder.add_epsilon(from, to))?;
    }
    Ok(builder.build(alphabet)?)
}
