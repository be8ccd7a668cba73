//! Questions about words and languages.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::LazyLock;

use automata_core::{Limits, Phase, Question, Regex};
use automata_io::Result;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::call::{Keywords, run};
use crate::error::unknown;
use crate::handle::Handle;
use crate::words::{Spelling, has_names};

/// A DFA reads this many bytes in well under a millisecond, so it keeps the GIL.
const SHORT_WORD: usize = 1 << 14;
/// The bytes that a matcher reads between two looks at the limits.
const PIECE: usize = 1 << 20;

static ANY_TEXT: LazyLock<Regex> = LazyLock::new(|| Regex::parse("(?s).*").expect("it is valid"));

#[pyfunction]
pub fn accepts(handle: &Handle, word: &str, limits: &Keywords<'_>) -> PyResult<bool> {
    if let Some(dfa) = handle.dfa().filter(|_| word.len() <= SHORT_WORD && limits.is_empty()) {
        return Ok(handle.matcher().map_or_else(|| dfa.accepts(word), |fast| fast.accepts(word)));
    }
    run(limits, |limits| {
        let Some(matcher) = handle.matcher() else {
            return accepts_each(handle, word.split_inclusive(|_| true), limits);
        };
        let (mut meter, mut state) = (limits.meter(Phase::Words), Some(matcher.start()));
        for piece in word.as_bytes().chunks(PIECE) {
            meter.tick(piece.len())?;
            state = state.and_then(|state| matcher.step_bytes(state, piece));
        }
        Ok(state.is_some_and(|state| matcher.is_final(state)))
    })
}

#[pyfunction]
pub fn accepts_letters(
    handle: &Handle,
    letters: Vec<String>,
    limits: &Keywords<'_>,
) -> PyResult<bool> {
    run(limits, |limits| accepts_each(handle, letters.iter().map(String::as_str), limits))
}

/// Whether the word of these characters and names is accepted.
fn accepts_each<'a>(
    handle: &Handle,
    letters: impl Iterator<Item = &'a str> + Clone,
    limits: &Limits,
) -> Result<bool> {
    if let Some(regex) = handle.regex() {
        let is_text = letters.clone().all(|letter| letter.chars().count() == 1);
        return Ok(is_text && regex.accepts(&letters.collect::<String>(), limits)?);
    }
    let (alphabet, mut meter) = (handle.alphabet(limits)?, limits.meter(Phase::Words));
    let nfa = if handle.dfa().is_none() { Some(handle.document(limits)?.nfa()) } else { None };
    let step = nfa.map_or(0, |nfa| nfa.edge_count()) + 8;
    // A run takes no limits, so it is stopped by ending its word.
    let (mut ticked, mut is_foreign) = (Ok(()), false);
    let symbols = letters.map_while(|letter| {
        ticked = meter.tick(step);
        let symbol = alphabet.find(letter);
        is_foreign = symbol.is_none();
        symbol.filter(|_| ticked.is_ok())
    });
    let is_accepted = match nfa {
        Some(nfa) => nfa.accepts_symbols(symbols),
        None => handle.dfa().is_some_and(|dfa| dfa.accepts_symbols(symbols)),
    };
    ticked?;
    Ok(is_accepted && !is_foreign)
}

fn question<'a>(name: &str, handles: &[&'a Handle]) -> PyResult<Question<'a>> {
    let languages = handles.iter().map(|handle| handle.language());
    match (name, handles) {
        ("equiv", [first, second]) => Ok(Question::equiv(first.language(), second.language())),
        ("subset", [first, second]) => Ok(Question::subset(first.language(), second.language())),
        ("universal", [only]) => Ok(Question::universal(only.language())),
        ("has_all_text", [only]) => Ok(Question::subset(&*ANY_TEXT, only.language())),
        ("overlap", _) => Ok(Question::overlap(languages)),
        ("shortest_overlap", _) => Ok(Question::overlap(languages).shortest()),
        _ => Err(PyValueError::new_err(format!("{name:?} is no question of so many automata"))),
    }
}

#[pyfunction]
pub fn holds(name: &str, handles: Vec<Py<Handle>>, limits: &Keywords<'_>) -> PyResult<bool> {
    let question = question(name, &handles.iter().map(Py::get).collect::<Vec<_>>())?;
    run(limits, |limits| Ok(question.holds(limits)?))
}

#[pyfunction]
pub fn witness(
    name: &str,
    handles: Vec<Py<Handle>>,
    limits: &Keywords<'_>,
) -> PyResult<Option<Spelling>> {
    let handles: Vec<&Handle> = handles.iter().map(Py::get).collect();
    let question = question(name, &handles)?;
    run(limits, |limits| {
        let Some(witness) = question.witness(limits)? else { return Ok(None) };
        let mut is_named = false;
        for handle in &handles {
            is_named |= has_names(handle, limits)?;
        }
        Ok(Some(Spelling::of(witness.word(), is_named)))
    })
}

/// Whether an automaton has the property `name`.
#[pyfunction]
pub fn has(name: &str, handle: &Handle, limits: &Keywords<'_>) -> PyResult<bool> {
    let ask: fn(&Handle, &Limits) -> Result<bool> = match (name, handle.dfa()) {
        ("is_deterministic", Some(_)) => return Ok(true),
        ("is_complete", Some(dfa)) => return Ok(dfa.is_complete()),
        ("is_finite", Some(dfa)) => return run(limits, |limits| Ok(dfa.is_finite(limits)?)),
        ("is_deterministic", None) => {
            |it, limits| Ok(it.document(limits)?.nfa().is_deterministic())
        }
        ("is_complete", None) => |it, limits| Ok(it.document(limits)?.nfa().is_complete()),
        ("is_finite", None) => |it, limits| Ok(it.document(limits)?.nfa().is_finite(limits)?),
        _ => return Err(unknown("property", name)),
    };
    run(limits, |limits| ask(handle, limits))
}

/// A hash that equal languages share.
#[pyfunction]
pub fn language_hash(handle: &Handle, limits: &Keywords<'_>) -> PyResult<u64> {
    run(limits, |limits| {
        let dfa = match (handle.dfa(), handle.regex()) {
            (Some(dfa), _) => dfa.clone(),
            (_, Some(regex)) => regex.minimize(limits)?,
            _ => handle.document(limits)?.nfa().minimize(limits)?,
        };
        let canonical = dfa.canonical(limits)?;
        Ok(BuildHasherDefault::<DefaultHasher>::default().hash_one(canonical))
    })
}
