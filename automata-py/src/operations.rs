//! Operations that give an automaton.

use automata_core::{Algorithm, Alphabet, Dfa, Limits};
use automata_io::{Document, NamedDfa, Names, Result};
use pyo3::prelude::*;

use crate::call::{Keywords, run};
use crate::error::{bad_input, unknown};
use crate::handle::{Form, Handle};

#[pyfunction]
pub fn minimize(handle: &Handle, algorithm: &str, limits: &Keywords<'_>) -> PyResult<Handle> {
    let algorithm = match algorithm {
        "auto" => Algorithm::Auto,
        "forward" => Algorithm::Forward,
        "table" => Algorithm::Table,
        "moore" => Algorithm::Moore,
        "hopcroft" => Algorithm::Hopcroft,
        "brzozowski" => Algorithm::Brzozowski,
        _ => {
            let known = "there are auto, forward, table, moore, hopcroft, brzozowski";
            return Err(bad_input(limits.py(), format!("{algorithm:?} is no algorithm; {known}")));
        }
    };
    run(limits, |limits| match &handle.form {
        Form::Input(input) => Ok(input.minimize_with(algorithm, limits)?.into()),
        _ => Ok(handle.document(limits)?.minimize_with(algorithm, limits)?.into()),
    })
}

/// An operation on one automaton.
#[pyfunction]
pub fn transform(operation: &str, handle: &Handle, limits: &Keywords<'_>) -> PyResult<Handle> {
    match operation {
        "determinize" => apply(Document::determinize, handle, limits),
        "reduce" => apply(Document::reduce, handle, limits),
        "remove_epsilon" => apply(Document::remove_epsilon, handle, limits),
        "trim" => apply(Document::trim, handle, limits),
        "complete" => apply(Document::complete, handle, limits),
        "star" => apply(Document::star, handle, limits),
        "reverse" => apply(Document::reverse, handle, limits),
        "prefix_closure" => apply(Document::prefix_closure, handle, limits),
        "suffix_closure" => apply(Document::suffix_closure, handle, limits),
        _ => Err(unknown("operation", operation)),
    }
}

type OfDocuments = fn(&Document, &Document, &Limits) -> Result<NamedDfa>;
type OfDfas = fn(&Dfa, &Dfa, &Limits) -> automata_core::Result<Dfa>;

/// An operation on two automata.
#[pyfunction]
pub fn combine(
    operation: &str,
    first: &Handle,
    second: &Handle,
    limits: &Keywords<'_>,
) -> PyResult<Handle> {
    let (of_documents, of_dfas): (OfDocuments, Option<OfDfas>) = match operation {
        "union" => (Document::union, Some(Dfa::union)),
        "intersect" => (Document::intersect, Some(Dfa::intersect)),
        "difference" => (Document::difference, Some(Dfa::difference)),
        "symmetric_difference" => (Document::symmetric_difference, Some(Dfa::symmetric_difference)),
        "concat" => (Document::concat, None),
        "shuffle" => (Document::shuffle, None),
        "left_quotient" => (Document::left_quotient, None),
        "right_quotient" => (Document::right_quotient, None),
        _ => return Err(unknown("operation", operation)),
    };
    run(limits, |limits| match (of_dfas, first.dfa(), second.dfa()) {
        (Some(direct), Some(first), Some(second)) => {
            numbered(&direct(first, second, limits)?, limits)
        }
        _ => Ok(of_documents(first.document(limits)?, second.document(limits)?, limits)?.into()),
    })
}

#[pyfunction]
pub fn complement(handle: &Handle, all_chars: bool, limits: &Keywords<'_>) -> PyResult<Handle> {
    run(limits, |limits| {
        let own = handle.alphabet(limits)?;
        let alphabet = if all_chars { own.union(&Alphabet::all_chars()) } else { own };
        match handle.dfa() {
            Some(dfa) => numbered(&dfa.complement_over(&alphabet, limits)?, limits),
            None => Ok(handle.document(limits)?.complement_over(&alphabet, limits)?.into()),
        }
    })
}

#[pyfunction]
pub fn rename(
    handle: &Handle,
    pairs: Vec<(String, String)>,
    limits: &Keywords<'_>,
) -> PyResult<Handle> {
    check_symbols(handle, pairs.iter().map(|(old, _)| old), limits)?;
    apply(|document, limits| document.rename(pairs.iter().cloned(), limits), handle, limits)
}

#[pyfunction]
pub fn erase(handle: &Handle, symbols: Vec<String>, limits: &Keywords<'_>) -> PyResult<Handle> {
    check_symbols(handle, &symbols, limits)?;
    apply(|document, limits| document.erase(&symbols, limits), handle, limits)
}

/// A misspelled symbol would change nothing, unnoticed.
fn check_symbols<'a>(
    handle: &Handle,
    texts: impl IntoIterator<Item = &'a String>,
    limits: &Keywords<'_>,
) -> PyResult<()> {
    let alphabet = run(limits, |limits| handle.alphabet(limits))?;
    match texts.into_iter().find(|text| alphabet.find(text).is_none()) {
        Some(text) => Err(bad_input(limits.py(), format!("{text:?} is not among the symbols"))),
        None => Ok(()),
    }
}

fn apply<T: Into<Handle>>(
    operation: impl Fn(&Document, &Limits) -> Result<T> + Sync,
    handle: &Handle,
    limits: &Keywords<'_>,
) -> PyResult<Handle> {
    run(limits, |limits| Ok(operation(handle.document(limits)?, limits)?.into()))
}

/// `dfa` with the symbols that the same operation on documents gives.
fn numbered(dfa: &Dfa, limits: &Limits) -> Result<Handle> {
    Ok(Handle::of_dfa(dfa.regroup_symbols(limits)?, Names::default()))
}
