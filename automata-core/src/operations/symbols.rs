//! One way to divide characters into symbols, however the classes of a regex cut them up.

use std::sync::Arc;

use crate::adjacency::EdgeList;
use crate::dfa::rows::Rows;
use crate::interner::Interner;
use crate::{Alphabet, CharSet, Dfa, Label, Limits, Meter, Phase, Result, Symbol};

/// Up to this many columns a table is still readable.
const MOST_SINGLE_CHARS: usize = 64;

impl Dfa {
    /// The same states and language, with symbols that do not depend on how classes were written.
    ///
    /// An alphabet of at most 64 characters is split into single characters. In a larger one, the
    /// characters that every state treats alike become one symbol. An alphabet with no class stays
    /// as it is. A breadth-first numbering stays breadth-first.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let canonical = |pattern| Regex::parse(pattern)?.minimize(&limits)?.regroup_symbols(&limits);
    /// assert_eq!(canonical("[ab]*")?, canonical("(a|b)*")?);
    /// assert_eq!(canonical(r"\w+")?, canonical(r"(\d|\w)+")?);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn regroup_symbols(&self, limits: &Limits) -> Result<Self> {
        let sets = self.alphabet.labels().iter().filter_map(Label::chars);
        let chars: usize = sets.clone().map(CharSet::len).sum();
        if chars == sets.count() {
            return Ok(self.clone());
        }
        let mut meter = limits.meter(Phase::Building);
        meter.charge(self.heap_size())?;
        let symbols = if chars <= MOST_SINGLE_CHARS {
            self.split_symbols()
        } else {
            self.merged_symbols(&mut meter)?
        };
        self.over(symbols, &mut meter)
    }

    /// A label for each character, with the symbol that holds it.
    fn split_symbols(&self) -> Vec<(Label, Symbol)> {
        let mut symbols = Vec::new();
        for (symbol, label) in self.alphabet.symbols().zip(self.alphabet.labels()) {
            match label.chars() {
                Some(chars) => symbols.extend(chars.iter().map(|c| (c.into(), symbol))),
                None => symbols.push((label.clone(), symbol)),
            }
        }
        if self.alphabet.is_in_character_order() {
            symbols.sort_by_key(|(label, _)| label.as_char());
        }
        symbols
    }

    /// A label for the characters of each distinct column, with its first symbol.
    fn merged_symbols(&self, meter: &mut Meter) -> Result<Vec<(Label, Symbol)>> {
        let mut columns = meter.filled(self.rows.width(), Vec::new())?;
        meter.charge(32 * self.rows.all_targets().len())?;
        for state in 0..self.states as u32 {
            meter.tick(self.rows.targets(state).len() + 1)?;
            self.rows.each_edge(state, |column, to| columns[column as usize].extend([state, to]));
        }
        let mut distinct = Interner::new(0);
        let numbers = columns.iter().map(|column| distinct.intern(column, meter));
        let numbers = numbers.collect::<Result<Vec<u32>>>()?;

        let mut classes = vec![Vec::new(); distinct.len()];
        let number = |symbol: Symbol| numbers[self.column_of(symbol) as usize] as usize;
        let labelled = || self.alphabet.symbols().zip(self.alphabet.labels());
        for (symbol, label) in labelled() {
            classes[number(symbol)].extend(label.chars().into_iter().flat_map(CharSet::ranges));
        }
        let merged = labelled().filter_map(|(symbol, label)| match label.chars() {
            Some(_) => {
                let class = CharSet::new(std::mem::take(&mut classes[number(symbol)]));
                (!class.is_empty()).then(|| (class.into(), symbol))
            }
            None => Some((label.clone(), symbol)),
        });
        Ok(merged.collect())
    }

    /// The DFA over these labels, each of which moves as the symbol beside it does.
    fn over(&self, symbols: Vec<(Label, Symbol)>, meter: &mut Meter) -> Result<Self> {
        let (labels, columns): (Vec<Label>, Vec<u32>) =
            symbols.into_iter().map(|(label, symbol)| (label, self.column_of(symbol))).unzip();
        let alphabet = Alphabet::of_disjoint(labels);
        let mut users = vec![Vec::new(); self.rows.width()];
        (0..).zip(&columns).for_each(|(symbol, &column)| users[column as usize].push(symbol));
        // A table can be shared if its columns are all used, and still ordered by first symbol.
        let keeps_columns =
            users.iter().all(|users| !users.is_empty()) && users.is_sorted_by_key(|users| users[0]);
        if keeps_columns && matches!(self.rows, Rows::Dense { .. }) {
            let columns = (columns.len() > users.len()).then(|| Arc::from(columns));
            return Ok(Self { alphabet, columns, ..self.clone() });
        }

        let (mut edges, mut row) = (EdgeList::default(), Vec::new());
        for state in 0..self.states as u32 {
            self.rows.each_edge(state, |column, to| {
                row.extend(users[column as usize].iter().map(|&symbol| (symbol, to)));
            });
            meter.tick(row.len() + 1)?;
            row.drain(..).try_for_each(|(symbol, to)| edges.push(state, symbol, to, meter))?;
        }
        let edges = edges.finish(self.states, meter)?;
        let rows = Rows::from_edges(self.states, alphabet.len(), edges, self.rows.sink(), meter)?;
        Ok(Self { alphabet, rows, columns: None, ..self.clone() })
    }
}
