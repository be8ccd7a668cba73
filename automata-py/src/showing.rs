//! Giving automata back: as sizes, numbered edges, files, pictures and explanations.

use std::io::{self, Write};
use std::path::PathBuf;

use automata_core::{Alphabet, Label, Limits, Meter, Phase, StateId};
use automata_io::{DrawOptions, ExplainOptions, Format, Name, Result};
use pyo3::prelude::*;

use crate::call::{Keywords, run};
use crate::error::raised;
use crate::handle::Handle;

/// Roughly what an edge or a name takes in Python's lists, dicts and sets.
const BYTES_PER_OBJECT: usize = 256;

/// The number of states, or else of edges.
#[pyfunction]
pub fn size(handle: &Handle, of_edges: bool, limits: &Keywords<'_>) -> PyResult<usize> {
    match handle.dfa() {
        Some(dfa) => Ok(if of_edges { dfa.edge_count() } else { dfa.state_count() }),
        None => run(limits, |limits| {
            let nfa = handle.document(limits)?.nfa();
            Ok(if of_edges { nfa.edge_count() } else { nfa.state_count() })
        }),
    }
}

/// The text of each symbol, and the number of its letters.
#[pyfunction]
pub fn labels(handle: &Handle, limits: &Keywords<'_>) -> PyResult<Vec<(String, usize)>> {
    let text = |label: &Label| (label.to_string(), label.chars().map_or(1, |chars| chars.len()));
    run(limits, |limits| Ok(handle.alphabet(limits)?.labels().iter().map(text).collect()))
}

/// The name of a state: an `int`, a `str`, or the list of a set's members.
#[derive(IntoPyObject)]
pub enum StateName {
    Number(u64),
    Text(String),
    Set(Vec<StateName>),
}

impl StateName {
    fn of(name: &Name<'_>, meter: &mut Meter) -> Result<Self> {
        meter.charge(BYTES_PER_OBJECT)?;
        meter.tick(16)?;
        Ok(match name {
            Name::Number(number) => Self::Number(*number),
            Name::Set(members) => {
                Self::Set(members.iter().map(|name| Self::of(name, meter)).collect::<Result<_>>()?)
            }
            other => Self::Text(other.to_string()),
        })
    }
}

/// The name of each state, or `None` if they have only their numbers.
#[pyfunction]
pub fn names(handle: &Handle, limits: &Keywords<'_>) -> PyResult<Option<Vec<StateName>>> {
    run(limits, |limits| {
        let (count, names) = handle.states(limits)?;
        let mut meter = limits.meter(Phase::Writing);
        let name = |state| StateName::of(&names.get(StateId::new(state)), &mut meter);
        (!names.are_numbers()).then(|| (0..count as u32).map(name).collect()).transpose()
    })
}

/// The symbols, the start and final states, and the edges of each state, with `None` for ε.
type Parts = (Vec<String>, Vec<u32>, Vec<u32>, Vec<Vec<(Option<u32>, u32)>>);

/// The automaton in numbers. Unless it keeps `classes`, each character is a symbol.
#[pyfunction]
pub fn parts(handle: &Handle, classes: bool, limits: &Keywords<'_>) -> PyResult<Parts> {
    run(limits, |limits| {
        let mut nfa = handle.document(limits)?.nfa().clone();
        if !classes {
            let letters = nfa.alphabet().labels().iter().flat_map(|label| match label.chars() {
                Some(chars) => chars.iter().map(Label::from).collect(),
                None => vec![label.clone()],
            });
            nfa = nfa.with_alphabet(&Alphabet::new(letters)?, limits)?;
        }
        let objects = nfa.state_count() + nfa.edge_count();
        limits.meter(Phase::Writing).charge(objects.saturating_mul(BYTES_PER_OBJECT))?;
        let row = |state| {
            let edges = nfa.edges(state).map(|(symbol, to)| (Some(symbol.into()), to.into()));
            edges.chain(nfa.epsilon_targets(state).map(|to| (None, to.into()))).collect()
        };
        Ok((
            nfa.alphabet().labels().iter().map(Label::to_string).collect(),
            nfa.starts().map(u32::from).collect(),
            nfa.finals().iter().map(u32::from).collect(),
            nfa.states().map(row).collect(),
        ))
    })
}

#[pyfunction]
pub fn to_regex(handle: &Handle, dialect: &str, limits: &Keywords<'_>) -> PyResult<String> {
    let dialect = raised(limits.py(), dialect.parse())?;
    run(limits, |limits| {
        Ok(handle.document(limits)?.nfa().to_regex(limits)?.to_dialect(dialect, limits)?)
    })
}

/// The text in `format`, and the notes on what that changed.
#[pyfunction]
pub fn to_text(
    handle: &Handle,
    format: &str,
    limits: &Keywords<'_>,
) -> PyResult<(String, Vec<String>)> {
    run(limits, |limits| {
        written(limits, |out| handle.document(limits)?.write(format.parse()?, out, limits))
    })
}

#[pyfunction]
pub fn format_of_path(path: PathBuf) -> Option<&'static str> {
    Format::from_path(path).map(Format::name)
}

#[pyfunction]
pub fn draw(
    handle: &Handle,
    format: &str,
    keep_dead: bool,
    limits: &Keywords<'_>,
) -> PyResult<String> {
    let mut options = DrawOptions::default();
    options.keep_dead = keep_dead;
    run(limits, |limits| {
        let document = handle.document(limits)?;
        Ok(written(limits, |out| document.draw_with(format.parse()?, &options, out, limits))?.0)
    })
}

/// What is to be explained, as the attributes of `_explanation.Request`.
#[derive(FromPyObject)]
pub struct Request {
    first: Py<Handle>,
    second: Option<Py<Handle>>,
    goal: Option<String>,
    word: Option<String>,
    method: String,
    keep_dead: bool,
}

#[pyfunction]
pub fn explain(request: Request, format: &str, limits: &Keywords<'_>) -> PyResult<String> {
    run(limits, |limits| {
        let mut options = ExplainOptions::default();
        options.markup = format.parse()?;
        options.method = request.method.parse()?;
        options.goal = request.goal.as_deref().map(str::parse).transpose()?;
        options.word.clone_from(&request.word);
        options.keep_dead = request.keep_dead;
        let first = request.first.get().document(limits)?;
        let explain = |out: &mut dyn Write| match &request.second {
            Some(second) => {
                first.explain_product(second.get().document(limits)?, &options, out, limits)
            }
            None => first.explain(&options, out, limits),
        };
        Ok(written(limits, explain)?.0)
    })
}

/// The text that `write` writes, within the memory limit, and what it returns.
fn written<T>(
    limits: &Limits,
    write: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<(String, T)> {
    let mut text = Text { bytes: Vec::new(), meter: limits.meter(Phase::Writing) };
    let returned = write(&mut text)?;
    Ok((String::from_utf8(text.bytes).map_err(io::Error::other)?, returned))
}

struct Text {
    bytes: Vec<u8>,
    meter: Meter,
}

impl Write for Text {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // Python then makes a copy of its own.
        let room = self.meter.charge(bytes.len());
        room.and_then(|()| self.meter.reserve(&mut self.bytes, bytes.len()))
            .map_err(|error| io::Error::other(automata_io::Error::from(error)))?;
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
