//! From a description to its document.

use automata_core::{Alphabet, NfaBuilder, StateId, Symbol};

use super::{Description, Source};
use crate::text::Strings;
use crate::{Document, Name, Names, Result};

/// How many edges go to the builder at once.
const BATCH: usize = 512;

impl Description {
    /// Checks the description, warns of what is doubtful, applies the options, and builds it.
    /// Symbols such as `[a-z]` become classes, as by [`Alphabet::parse`].
    pub fn build(mut self, source: &mut Source<'_>) -> Result<Document> {
        let symbols = self.settle_symbols(source)?;
        let states = self.settle_states(source)?;
        self.settle_marks(&states.order, source)?;
        source.is_settled = true;

        let symbol_ranks = ranks(&symbols, self.symbols.roster.len());
        let mut state_ranks = ranks(&states.order, self.states.roster.len());
        for &(alias, id) in &states.aliases {
            state_ranks[alias as usize] = state_ranks[id as usize];
        }
        let state = |id: u32| StateId::new(state_ranks[id as usize]);

        let mut builder = NfaBuilder::new(source.limits);
        builder.add_states(states.order.len())?;
        self.starts.iter().try_for_each(|&id| builder.add_start(state(id)))?;
        self.finals.iter().try_for_each(|&id| builder.add_final(state(id)))?;
        builder.reserve_edges(self.edges.len())?;
        let mut batch = Vec::new();
        for edges in std::mem::take(&mut self.edges).chunks(BATCH) {
            batch.clear();
            batch.extend(edges.iter().map(|&[from, symbol, to]| {
                (state(from), Symbol::new(symbol_ranks[symbol as usize]), state(to))
            }));
            builder.add_edges(&batch)?;
        }
        for &[from, to] in &self.epsilon_edges {
            builder.add_epsilon(state(from), state(to))?;
        }
        let label = |&id: &u32| (self.rules.unescape)(self.symbols.roster.name(id));
        let nfa = builder.build(Alphabet::parse(&Vec::from_iter(symbols.iter().map(label)))?)?;
        let mut document = Document::new(nfa, self.names(&states.order, &state_ranks)?);
        document.origin.alphabet_inferred = self.symbols.declared.is_none();
        Ok(document)
    }

    /// The names of the states in `order`, which has the fresh ones last.
    fn names(&mut self, order: &[u32], ranks: &[u32]) -> Result<Names> {
        if self.labels.is_empty() && self.states.roster.counts_up(order) {
            return Ok(Names::default());
        }
        let named = order.len() - self.fresh.len();
        let mut ids = Strings::default();
        for &id in &order[..named] {
            ids.push(&(self.rules.unescape)(self.state_id(id)));
        }
        for (number, (_, prefix)) in (named..).zip(&self.fresh) {
            ids.push(&format!("{prefix}{number}"));
        }
        if self.labels.is_empty() {
            return Ok(Names::new(ids));
        }
        self.meter.charge((order.len() + self.labels.len()) * size_of::<Name<'_>>())?;
        let text = |index| Name::Text(ids.get(index).to_owned().into());
        let mut names = Vec::from_iter((0..order.len()).map(text));
        for (id, label) in self.labels.drain(..) {
            names[ranks[id as usize] as usize] = label;
        }
        Ok(Names::new(names))
    }
}

/// The place in `order` of each of `count` numbers that is in it.
fn ranks(order: &[u32], count: usize) -> Vec<u32> {
    let mut ranks = vec![0; count];
    for (rank, &id) in (0..).zip(order) {
        ranks[id as usize] = rank;
    }
    ranks
}
