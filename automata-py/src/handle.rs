//! An automaton or a regex, kept in the form that it came in.

use std::sync::OnceLock;

use automata_core::{Alphabet, Dfa, Language, Limits, Matcher, Regex};
use automata_io::{Document, Input, NamedDfa, Names, Result};
use pyo3::prelude::*;

/// A matcher is compiled unasked only if its table has at most about this many cells.
const MOST_MATCHER_CELLS: usize = 1 << 18;

/// An immutable automaton or regex. Its other forms are made when first needed.
#[pyclass(frozen, module = "automata_core._native")]
pub struct Handle {
    pub form: Form,
    document: OnceLock<Document>,
    matcher: OnceLock<Option<Matcher>>,
}

pub enum Form {
    /// An NFA, or a regex whose repetitions are not written out.
    Input(Input),
    Dfa(Dfa, Names),
    /// A DFA that remembers what its file said, such as Walnut's tracks, for writing it back.
    Derived(NamedDfa),
}

impl Handle {
    pub fn of_dfa(dfa: Dfa, names: Names) -> Self {
        Self::new(Form::Dfa(dfa, names))
    }

    fn new(form: Form) -> Self {
        Self { form, document: OnceLock::new(), matcher: OnceLock::new() }
    }

    pub fn dfa(&self) -> Option<&Dfa> {
        match &self.form {
            Form::Dfa(dfa, _) => Some(dfa),
            Form::Derived(named) => Some(named.dfa()),
            Form::Input(_) => None,
        }
    }

    pub fn regex(&self) -> Option<&Regex> {
        match &self.form {
            Form::Input(input) => input.regex(),
            _ => None,
        }
    }

    pub fn language(&self) -> Language<'_> {
        match &self.form {
            Form::Dfa(dfa, _) => dfa.into(),
            Form::Derived(named) => named.dfa().into(),
            Form::Input(input) => input.into(),
        }
    }

    /// The number of states, and their names.
    pub fn states(&self, limits: &Limits) -> Result<(usize, &Names)> {
        match &self.form {
            Form::Dfa(dfa, names) => Ok((dfa.state_count(), names)),
            Form::Derived(named) => Ok((named.dfa().state_count(), named.names())),
            Form::Input(_) => self.document(limits).map(|it| (it.nfa().state_count(), it.names())),
        }
    }

    /// The form that lists every edge.
    pub fn document(&self, limits: &Limits) -> Result<&Document> {
        if let Some(document) = self.document.get() {
            return Ok(document);
        }
        let document = match &self.form {
            Form::Input(input) => input.clone().into_document(limits)?,
            Form::Dfa(dfa, names) => Document::new(dfa.to_nfa(limits)?, names.clone()),
            Form::Derived(named) => named.to_document(limits)?,
        };
        Ok(self.document.get_or_init(|| document))
    }

    pub fn alphabet(&self, limits: &Limits) -> Result<Alphabet> {
        match (self.dfa(), self.regex()) {
            (Some(dfa), _) => Ok(dfa.alphabet().clone()),
            (_, Some(regex)) => Ok(regex.alphabet(limits)?),
            _ => Ok(self.document(limits)?.nfa().alphabet().clone()),
        }
    }

    /// The matcher, if this is a DFA over characters that is cheap to compile.
    pub fn matcher(&self) -> Option<&Matcher> {
        let compile = || {
            let is_small = |dfa: &&Dfa| {
                dfa.state_count().saturating_mul(dfa.alphabet().len()) <= MOST_MATCHER_CELLS
            };
            Matcher::new(self.dfa().filter(is_small)?, &Limits::new()).ok()
        };
        self.matcher.get_or_init(compile).as_ref()
    }
}

#[pymethods]
impl Handle {
    /// Whether it is known to be deterministic. A regex never is.
    #[getter]
    fn is_dfa(&self) -> bool {
        self.dfa().is_some()
    }
}

impl From<Input> for Handle {
    fn from(input: Input) -> Self {
        let as_dfa = |document: &Document| {
            let handle = Self::of_dfa(document.nfa().as_dfa()?, document.names().clone());
            Some(Self { document: document.clone().into(), ..handle })
        };
        input.document().and_then(as_dfa).unwrap_or_else(|| Self::new(Form::Input(input)))
    }
}

impl From<Document> for Handle {
    fn from(document: Document) -> Self {
        Input::from(document).into()
    }
}

impl From<NamedDfa> for Handle {
    fn from(named: NamedDfa) -> Self {
        Self::new(Form::Derived(named))
    }
}
