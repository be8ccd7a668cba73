//! What a format's reader is given, and what it fills in.
//!
//! A reader turns its syntax into a [`Description`]: states, symbols, edges and marks, each name
//! with its place. [`Description::build`] alone decides what they mean, refuses, warns and builds.

mod build;
mod bulk;
mod fit;
mod linear;
mod options;
mod parts;
mod register;
mod rules;
mod source;
mod states;
mod symbols;

use automata_core::{Meter, Phase};

pub(crate) use fit::{Fit, other_machine};
pub(crate) use linear::{Grammar, Item, Production, not_regular};
pub use options::ReadOptions;
pub(crate) use parts::{BYTES_PER_ROW, Parts, Row, typed_term};
pub(crate) use register::Term;
pub(crate) use rules::Rules;
pub(crate) use source::Source;

use crate::notation::epsilon;
use crate::text::{ABSENT, Roster};
use crate::{Document, Error, Name, Result};
use register::Register;

/// An automaton as a file tells it, in any order. States and symbols go by the numbers that this
/// gives out, which are not those of the result.
pub(crate) struct Description {
    rules: Rules,
    states: Register,
    symbols: Register,
    /// The states that are shown by another name than their id.
    labels: Vec<(u32, Name<'static>)>,
    /// The states that the file does not name, with what their names begin with.
    fresh: Vec<(u32, &'static str)>,
    /// The symbols that the file says are ε.
    declared_epsilons: Vec<u32>,
    starts: Vec<u32>,
    assumed_start: Option<(u32, String)>,
    finals: Vec<u32>,
    edges: Vec<[u32; 3]>,
    epsilon_edges: Vec<[u32; 2]>,
    meter: Meter,
}

/// The number of every symbol that is ε on sight.
const EPSILON: u32 = ABSENT;

impl Description {
    pub fn new(source: &Source<'_>, rules: Rules) -> Self {
        Self {
            rules,
            states: Register::new("state", source),
            symbols: Register::new("symbol", source),
            labels: Vec::new(),
            fresh: Vec::new(),
            declared_epsilons: Vec::new(),
            starts: Vec::new(),
            assumed_start: None,
            finals: Vec::new(),
            edges: Vec::new(),
            epsilon_edges: Vec::new(),
            meter: source.limits.meter(Phase::Reading),
        }
    }

    /// The description of what a reader has built by itself, so that the options apply to it too.
    pub fn of(document: &Document, source: &Source<'_>) -> Result<Self> {
        let (nfa, mut this) = (&document.nfa, Self::new(source, Rules::STRICT));
        for label in nfa.alphabet().labels() {
            this.declare_symbol(Term::new(label.to_string(), 0..0).literal())?;
        }
        for state in nfa.states() {
            let from = this.declare_state(Term::new(state.to_string(), 0..0))?;
            if !document.names.are_numbers() {
                this.name_state(from, Name::Text(document.names.get(state).to_string().into()));
            }
            for (symbol, to) in nfa.edges(state) {
                this.add_edge(from, Some(symbol.index() as u32), to.index() as u32)?;
            }
            for to in nfa.epsilon_targets(state) {
                this.add_edge(from, None, to.index() as u32)?;
            }
        }
        nfa.starts().try_for_each(|state| this.add_start(state.index() as u32))?;
        nfa.finals().iter().try_for_each(|state| this.add_final(state.index() as u32))?;
        Ok(this)
    }

    /// Mentions a state by its id.
    #[inline]
    pub fn state(&mut self, id: Term<'_>) -> Result<u32> {
        self.states.mention(&id)
    }

    /// Lists a state, once. Listed states keep their order, and any other is then a fault.
    pub fn declare_state(&mut self, id: Term<'_>) -> Result<u32> {
        self.states.declare(&id)
    }

    /// Records that the file lists its states, even if there are none.
    pub fn close_states(&mut self) {
        self.states.declared.get_or_insert_default();
    }

    /// A state that the file does not name. It is shown as `prefix` and its number.
    pub fn fresh_state(&mut self, prefix: &'static str) -> Result<u32> {
        let state = self.states.roster.add_nameless()?;
        push(&mut self.fresh, (state, prefix), &mut self.meter).map(|()| state)
    }

    /// Gives a state a name to be shown by, which others may have too.
    pub fn name_state(&mut self, state: u32, name: Name<'static>) {
        self.labels.push((state, name));
    }

    pub fn find_state(&self, id: &str) -> Option<u32> {
        self.states.roster.find(id)
    }

    pub fn state_id(&self, state: u32) -> &str {
        self.states.roster.name(state)
    }

    /// How many states there are so far. They are numbered from 0 as they are met.
    pub fn state_count(&self) -> u32 {
        self.states.roster.len() as u32
    }

    /// Mentions a symbol, which may turn out to be ε.
    pub fn symbol(&mut self, symbol: Term<'_>) -> Result<u32> {
        if self.is_epsilon_on_sight(&symbol)? { Ok(EPSILON) } else { self.symbols.mention(&symbol) }
    }

    /// Lists a symbol, once. Listed symbols keep their order, and any other is then ε or a fault.
    pub fn declare_symbol(&mut self, symbol: Term<'_>) -> Result<u32> {
        if self.is_epsilon_on_sight(&symbol)? { Ok(EPSILON) } else { self.symbols.declare(&symbol) }
    }

    /// Records that the file lists its alphabet, even if that is empty.
    pub fn close_alphabet(&mut self) {
        self.symbols.declared.get_or_insert_default();
    }

    /// Records that the file says that `symbol` is ε.
    pub fn declare_epsilon(&mut self, symbol: Term<'_>) -> Result<()> {
        let symbol = self.symbols.mention(&symbol)?;
        push(&mut self.declared_epsilons, symbol, &mut self.meter)
    }

    /// Whether `symbol` is declared.
    pub fn has_symbol(&self, symbol: &str) -> bool {
        self.find_symbol(symbol).is_some_and(|symbol| self.symbols.is_declared(symbol))
    }

    pub fn find_symbol(&self, symbol: &str) -> Option<u32> {
        self.symbols.roster.find(symbol)
    }

    /// Gives the symbols, which are all declared, the spellings of `names`, in order.
    pub fn respell_symbols(&mut self, names: Roster) {
        self.symbols.roster = names;
    }

    fn is_epsilon_on_sight(&self, symbol: &Term<'_>) -> Result<bool> {
        if symbol.text.is_empty() {
            return Err(Error::at(symbol.span.clone(), "a symbol cannot be empty"));
        }
        let threshold = self.rules.epsilon.filter(|_| !symbol.is_literal);
        Ok(threshold.is_some() && epsilon(&symbol.text) >= threshold)
    }

    pub fn add_start(&mut self, state: u32) -> Result<()> {
        push(&mut self.starts, state, &mut self.meter)
    }

    /// Offers a start for a file that marks none. It is taken with a note that says `why`.
    pub fn assume_start(&mut self, state: u32, why: &str) {
        self.assumed_start = Some((state, why.to_owned()));
    }

    pub fn add_final(&mut self, state: u32) -> Result<()> {
        push(&mut self.finals, state, &mut self.meter)
    }

    /// Adds an edge; on no symbol, an ε-edge.
    #[inline(always)]
    pub fn add_edge(&mut self, from: u32, symbol: Option<u32>, to: u32) -> Result<()> {
        match symbol {
            None | Some(EPSILON) => push(&mut self.epsilon_edges, [from, to], &mut self.meter),
            Some(symbol) => push(&mut self.edges, [from, symbol, to], &mut self.meter),
        }
    }

    /// Adds edges that read `word`, through fresh states.
    pub fn add_path(&mut self, mut from: u32, word: &[u32], to: u32) -> Result<()> {
        for &symbol in &word[..word.len().saturating_sub(1)] {
            let next = self.fresh_state("s")?;
            self.add_edge(from, Some(symbol), next)?;
            from = next;
        }
        self.add_edge(from, word.last().copied(), to)
    }
}

#[inline(always)]
fn push<T>(vector: &mut Vec<T>, item: T, meter: &mut Meter) -> Result<()> {
    meter.tick(4)?;
    meter.reserve(vector, 1)?;
    vector.push(item);
    Ok(())
}
