//! An automaton with named states and symbols, while it is being read.

use std::borrow::Cow;

use arrayvec::ArrayVec;
use automata_core::{Alphabet, Limits, Meter, NfaBuilder, Phase, StateId, Symbol};

use super::roster::ABSENT;
use super::{Cursor, Roster, Source, Window, Word};
use crate::{Document, Result};

/// How many edges go to the builder at once.
const BATCH: usize = 512;
/// How many plain lines are split before their states are looked up.
const LINES: usize = 32;

/// Collects an automaton by the numbers that its two rosters give, which may be put in order at
/// the end.
pub(crate) struct Draft {
    pub states: Roster,
    pub symbols: Roster,
    /// The file lists no states, so they are put in natural order.
    pub states_inferred: bool,
    /// The file lists no symbols, so they are put in natural order.
    pub symbols_inferred: bool,
    starts: Vec<u32>,
    finals: Vec<u32>,
    edges: Vec<[u32; 3]>,
    epsilons: Vec<[u32; 2]>,
    limits: Limits,
    meter: Meter,
}

impl Draft {
    /// An empty draft, whose states and symbols keep the order in which they are added.
    pub fn new(source: &Source<'_>) -> Self {
        Self {
            states: Roster::new("state", source.text.len(), source.limits),
            symbols: Roster::new("symbol", source.text.len(), source.limits),
            states_inferred: false,
            symbols_inferred: false,
            starts: Vec::new(),
            finals: Vec::new(),
            edges: Vec::new(),
            epsilons: Vec::new(),
            limits: source.limits.clone(),
            meter: source.limits.meter(Phase::Reading),
        }
    }

    pub fn add_start(&mut self, state: u32) -> Result<()> {
        push(&mut self.starts, state, &mut self.meter)
    }

    pub fn add_final(&mut self, state: u32) -> Result<()> {
        push(&mut self.finals, state, &mut self.meter)
    }

    /// Adds an edge; on no symbol, an ε-edge.
    #[inline(always)]
    pub fn add_edge(&mut self, from: u32, symbol: Option<u32>, to: u32) -> Result<()> {
        match symbol {
            Some(symbol) => push(&mut self.edges, [from, symbol, to], &mut self.meter),
            None => push(&mut self.epsilons, [from, to], &mut self.meter),
        }
    }

    /// The short way through a run of edges: takes lines while `split` finds a source, a symbol that
    /// is known already, and a target in them. A new state is added if `admits` allows its name.
    #[inline(never)]
    pub fn take_plain_edges<'a>(
        &mut self,
        cursor: &mut Cursor<'a>,
        split: impl Fn(&mut Window<'a>) -> Option<[Word<'a>; 3]>,
        admits: impl Fn(&str) -> bool + Copy,
    ) -> Result<()> {
        cursor.find_word();
        let mut rest = cursor.rest().as_bytes();
        // Edges mostly come in runs from one source.
        let mut source = None;
        let mut lines = ArrayVec::<_, LINES>::new();
        'run: loop {
            let mut ahead = rest;
            while !lines.is_full()
                && let Some(mut line) = Window::new(ahead)
                && let Some([from, symbol, to]) = split(&mut line)
                && let Some(symbol) = self.symbols.find_frequent(symbol)
            {
                lines.push((from, symbol, to, line.taken()));
                ahead = &ahead[line.taken()..];
            }
            // Targets are found in a loop of their own, so that their cache misses overlap.
            let mut targets = [ABSENT; LINES];
            for (target, line) in targets.iter_mut().zip(&lines) {
                *target = self.states.find_numbered(line.2);
            }
            for (&(from, symbol, to, length), target) in lines.iter().zip(targets) {
                let from = match source {
                    Some((key, id)) if from.key() == Some(key) => id,
                    _ => {
                        let Some(id) = self.states.intern_word(from, admits)? else { break 'run };
                        source = from.key().zip(Some(id));
                        id
                    }
                };
                let to = if target != ABSENT {
                    Some(target)
                } else {
                    self.states.intern_word(to, admits)?
                };
                let Some(to) = to else { break 'run };
                self.add_edge(from, Some(symbol), to)?;
                rest = &rest[length..];
            }
            if !lines.is_full() {
                break;
            }
            lines.clear();
            // A long run is likely to last, so its edges get room for all the lines that are left.
            if self.edges.len() > BATCH && self.edges.capacity() - self.edges.len() < LINES {
                let left = memchr::memchr_iter(b'\n', rest).count().min(rest.len() / 6);
                self.meter.reserve(&mut self.edges, left + 2 * LINES)?;
            }
        }
        cursor.advance(cursor.rest().len() - rest.len());
        Ok(())
    }

    /// The document. Symbols such as `[a-z]` become classes, as by [`Alphabet::parse`].
    pub fn finish(self) -> Result<Document> {
        self.finish_with(|name| name.into())
    }

    /// The document, for rosters that hold names as the file spells them.
    pub fn finish_with(self, unescape: fn(&str) -> Cow<'_, str>) -> Result<Document> {
        let state_order = order(&self.states, self.states_inferred);
        let symbol_order = order(&self.symbols, self.symbols_inferred);
        let (state_ranks, symbol_ranks) = (ranks(&state_order), ranks(&symbol_order));
        let state = |id: u32| StateId::new(state_ranks[id as usize]);

        let mut builder = NfaBuilder::new(&self.limits);
        builder.add_states(state_order.len())?;
        self.starts.iter().try_for_each(|&id| builder.add_start(state(id)))?;
        self.finals.iter().try_for_each(|&id| builder.add_final(state(id)))?;
        builder.reserve_edges(self.edges.len())?;
        let mut batch = Vec::new();
        for edges in self.edges.chunks(BATCH) {
            batch.clear();
            batch.extend(edges.iter().map(|&[from, symbol, to]| {
                (state(from), Symbol::new(symbol_ranks[symbol as usize]), state(to))
            }));
            builder.add_edges(&batch)?;
        }
        drop(self.edges);
        self.epsilons
            .iter()
            .try_for_each(|&[from, to]| builder.add_epsilon(state(from), state(to)))?;
        let labels: Vec<_> =
            symbol_order.iter().map(|&id| unescape(self.symbols.name(id))).collect();
        let nfa = builder.build(Alphabet::parse(&labels)?)?;
        let mut document = Document::new(nfa, self.states.names_in(&state_order, unescape));
        document.origin.alphabet_inferred = self.symbols_inferred;
        Ok(document)
    }
}

#[inline(always)]
fn push<T>(vector: &mut Vec<T>, item: T, meter: &mut Meter) -> Result<()> {
    meter.tick(4)?;
    meter.reserve(vector, 1)?;
    vector.push(item);
    Ok(())
}

fn order(roster: &Roster, is_inferred: bool) -> Vec<u32> {
    if is_inferred { roster.in_natural_order() } else { (0..roster.len() as u32).collect() }
}

/// The inverse of a permutation.
fn ranks(order: &[u32]) -> Vec<u32> {
    let mut ranks = vec![0; order.len()];
    (0..).zip(order).for_each(|(rank, &id)| ranks[id as usize] = rank);
    ranks
}
