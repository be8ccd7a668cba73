//! Making automata: from patterns, files, numbered edges, word lists and pickles.

use automata_core::{Alphabet, Dfa, Nfa, NfaBuilder, Phase, Symbol};
use automata_io::{Document, Format, Input, Name, Names, ReadOptions};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::{PyBackedBytes, PyBackedStr};
use pyo3::types::PyBytes;

use crate::call::{Call, Keywords, run};
use crate::error::raised;
use crate::handle::Handle;

/// The bytes that are asked of a file at a time.
const CHUNK: usize = 1 << 20;
/// What Python holds for a string, besides its text.
const BYTES_PER_STRING: usize = 64;

/// `ReadOptions`, as the attributes of `_reading.Options`.
#[derive(FromPyObject)]
pub struct Options {
    name: Option<String>,
    format: Option<String>,
    dialect: Option<String>,
    flags: String,
    search: bool,
    alphabet: Option<String>,
    epsilon: Option<String>,
    start: Vec<String>,
    #[pyo3(attribute("final"))]
    finals: Vec<String>,
    pick: Option<usize>,
    split_commas: bool,
    textbook_signs: bool,
    isymbols: Option<PyBackedBytes>,
}

impl Options {
    fn checked(self) -> automata_io::Result<ReadOptions> {
        let mut options = ReadOptions::default();
        options.name = self.name;
        options.format = self.format.map(|name| name.parse()).transpose()?;
        options.dialect = self.dialect.map(|name| name.parse()).transpose()?;
        options.flags = self.flags;
        options.search = self.search;
        options.alphabet = self.alphabet;
        options.epsilon = self.epsilon;
        options.start = self.start;
        options.finals = self.finals;
        options.pick = self.pick;
        options.split_commas = self.split_commas;
        options.textbook_signs = self.textbook_signs;
        options.symbols = self.isymbols.map(|table| table.to_vec());
        Ok(options)
    }
}

/// What was read, the name of its format, and the notes on it.
type Reading = (Handle, Option<&'static str>, Vec<String>);

fn reading(input: Input) -> Reading {
    let (format, notes) = (input.format().map(Format::name), input.notes().to_vec());
    (input.into(), format, notes)
}

#[pyfunction]
pub fn pattern(text: &str, options: Options, limits: &Keywords<'_>) -> PyResult<Reading> {
    let options = raised(limits.py(), options.checked())?;
    run(limits, |limits| Input::from_regex_text(text, &options, limits).map(reading))
}

/// Python reads the file, so that a wait for a pipe can be interrupted and errors are its own.
#[pyfunction]
pub fn read(file: &Bound<'_, PyAny>, options: Options, limits: &Keywords<'_>) -> PyResult<Reading> {
    let (py, call) = (file.py(), Call::new(limits)?);
    let options = raised(py, options.checked())?;
    let (mut bytes, mut meter) = (Vec::new(), call.limits.meter(Phase::Reading));
    loop {
        py.check_signals()?;
        let chunk: PyBackedBytes = file.call_method1("read", (CHUNK,))?.extract()?;
        if chunk.is_empty() {
            return call.run(py, |limits| Input::read(&bytes, &options, limits).map(reading));
        }
        raised(py, meter.tick(chunk.len()).and_then(|()| meter.reserve(&mut bytes, chunk.len())))?;
        bytes.extend_from_slice(&chunk);
    }
}

/// An automaton in numbers, as the attributes of `_dicts.Numbered`.
#[derive(FromPyObject)]
pub struct Numbered {
    names: Vec<String>,
    symbols: Vec<String>,
    classes: bool,
    starts: Vec<u32>,
    finals: Vec<u32>,
    /// Source, symbol and target of each edge in turn. The symbol after the last is ε.
    edges: Vec<u32>,
}

#[pyfunction]
pub fn build(numbered: Numbered, limits: &Keywords<'_>) -> PyResult<Handle> {
    let Numbered { names, symbols, classes, starts, finals, edges } = numbered;
    let (count, names) = (names.len(), named(Some(names)));
    run(limits, |limits| {
        let mut builder = NfaBuilder::new(limits);
        builder.add_states(count)?;
        starts.iter().try_for_each(|&state| builder.add_start(state.into()))?;
        finals.iter().try_for_each(|&state| builder.add_final(state.into()))?;
        for &[from, symbol, to] in edges.as_chunks().0 {
            if symbol as usize == symbols.len() {
                builder.add_epsilon(from.into(), to.into())?;
            } else {
                builder.add_edge(from.into(), Symbol::new(symbol), to.into())?;
            }
        }
        let alphabet = if classes { Alphabet::parse(&symbols) } else { Alphabet::new(&symbols) };
        Ok(Document::new(builder.build(alphabet?)?, names.clone()).into())
    })
}

fn named(texts: Option<Vec<String>>) -> Names {
    let name = |text: String| Name::Text(text.into());
    texts.map_or_else(Names::default, |texts| texts.into_iter().map(name).collect())
}

#[pyfunction]
pub fn from_words(words: &Bound<'_, PyAny>, limits: &Keywords<'_>) -> PyResult<Handle> {
    let (py, call) = (words.py(), Call::new(limits)?);
    let (mut list, mut meter) = (Vec::new(), call.limits.meter(Phase::Reading));
    for word in words.try_iter()? {
        py.check_signals()?;
        let word: PyBackedStr = word?.extract()?;
        let bytes = word.len() + BYTES_PER_STRING;
        raised(py, meter.tick(bytes).and_then(|()| meter.charge(bytes)))?;
        raised(py, meter.reserve(&mut list, 1))?;
        list.push(word);
    }
    call.run(py, |limits| Ok(Handle::of_dfa(Dfa::from_words(&list, limits)?, Names::default())))
}

/// Whether it is a DFA, and its bytes without the names.
#[pyfunction]
pub fn save<'py>(handle: &Handle, limits: &Keywords<'py>) -> PyResult<(bool, Bound<'py, PyBytes>)> {
    let bytes = run(limits, |limits| match handle.dfa() {
        Some(dfa) => Ok(postcard::to_stdvec(dfa)),
        None => Ok(postcard::to_stdvec(handle.document(limits)?.nfa())),
    })?;
    let bytes = bytes.map_err(|error| PyValueError::new_err(error.to_string()))?;
    Ok((handle.dfa().is_some(), PyBytes::new(limits.py(), &bytes)))
}

#[pyfunction]
pub fn load(
    py: Python<'_>,
    is_dfa: bool,
    data: &[u8],
    names: Option<Vec<String>>,
) -> PyResult<Handle> {
    let loaded = py.detach(|| {
        let names = named(names);
        if is_dfa {
            postcard::from_bytes(data).map(|dfa| Handle::of_dfa(dfa, names))
        } else {
            postcard::from_bytes::<Nfa>(data).map(|nfa| Document::new(nfa, names).into())
        }
    });
    loaded.map_err(|_| PyValueError::new_err("this automaton is damaged, or of a later release"))
}
