//! Listing, counting and sampling words.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use automata_core::{Limits, Nfa, Word};
use automata_io::Result;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::call::{Call, Keywords, run};
use crate::handle::Handle;

/// A batch of words ends after this long, so that slow words are not kept waiting.
const BATCH_TIME: Duration = Duration::from_millis(10);

/// A word as a `str`, or as a list of its letters if its alphabet has names.
#[derive(IntoPyObject)]
pub enum Spelling {
    Text(String),
    Letters(Vec<String>),
}

impl Spelling {
    pub fn of(word: &Word, is_named: bool) -> Self {
        if is_named {
            Self::Letters(word.letters().map(String::from).collect())
        } else {
            Self::Text(word.letters().collect())
        }
    }
}

pub fn has_names(handle: &Handle, limits: &Limits) -> Result<bool> {
    if handle.regex().is_some() {
        return Ok(false);
    }
    Ok(handle.alphabet(limits)?.labels().iter().any(|label| label.name().is_some()))
}

/// The automaton, without the edges of a DFA to its dead state.
fn nfa_of(handle: &Handle, limits: &Limits) -> Result<Nfa> {
    match handle.dfa() {
        Some(dfa) => Ok(dfa.trim(limits)?.to_nfa(limits)?),
        None => Ok(handle.document(limits)?.nfa().clone()),
    }
}

type Words = Box<dyn Iterator<Item = automata_core::Result<Word>> + Send>;

/// Words that are made as they are asked for, all under the limits of one call.
#[pyclass(frozen, module = "automata_core._native")]
pub struct WordStream {
    words: Mutex<Words>,
    is_named: bool,
    call: Call,
}

impl WordStream {
    fn new(
        handle: &Handle,
        keywords: &Keywords<'_>,
        begin: impl FnOnce(&Nfa, &Limits) -> Result<Words> + Send,
    ) -> PyResult<Self> {
        let call = Call::new(keywords)?;
        // The iterator keeps its limits, so it cannot be begun under those of a trial.
        let (words, is_named) = call.run_once(keywords.py(), |limits| {
            Ok((begin(&nfa_of(handle, limits)?, limits)?, has_names(handle, limits)?))
        })?;
        Ok(Self { words: words.into(), is_named, call })
    }
}

#[pymethods]
impl WordStream {
    /// Up to `count` more words, and at least one unless all have been given.
    fn take(&self, py: Python<'_>, count: usize) -> PyResult<Vec<Spelling>> {
        let mut words = self.words.try_lock().map_err(|_| PyValueError::new_err("it is in use"))?;
        let words = &mut *words;
        self.call.run_once(py, |_| {
            let (mut batch, began) = (Vec::new(), Instant::now());
            for word in words.take(count) {
                batch.push(Spelling::of(&word?, self.is_named));
                if began.elapsed() > BATCH_TIME {
                    break;
                }
            }
            Ok(batch)
        })
    }
}

#[pyfunction]
pub fn words(
    handle: &Handle,
    length: Option<usize>,
    limits: &Keywords<'_>,
) -> PyResult<WordStream> {
    WordStream::new(handle, limits, |nfa, limits| match length {
        Some(length) => Ok(Box::new(nfa.words_of_length(length, limits)?)),
        None => Ok(Box::new(nfa.words(limits)?)),
    })
}

#[pyfunction]
pub fn sample_words(
    handle: &Handle,
    length: usize,
    seed: u64,
    limits: &Keywords<'_>,
) -> PyResult<WordStream> {
    WordStream::new(handle, limits, |nfa, limits| {
        Ok(Box::new(nfa.sample_words(length, seed, limits)?))
    })
}

/// The number in decimal, or `None` if there are infinitely many.
#[pyfunction]
pub fn count_words(
    handle: &Handle,
    length: Option<usize>,
    limits: &Keywords<'_>,
) -> PyResult<Option<String>> {
    run(limits, |limits| {
        let nfa = nfa_of(handle, limits)?;
        let count = match length {
            Some(length) => Some(nfa.count_words_of_length(length, limits)?),
            None => nfa.count_words(limits)?,
        };
        Ok(count.map(|count| count.to_string()))
    })
}
