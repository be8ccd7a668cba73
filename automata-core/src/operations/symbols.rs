//! One way to divide characters into symbols, however the classes of a regex cut them up, and the
//! canonical DFA that follows from it.

use std::collections::BTreeMap;

use crate::ids::NONE;
use crate::interner::Interner;
use crate::{Alphabet, CharSet, Dfa, Label, Limits, Meter, Phase, Result, Symbol};

/// Up to this many columns a table is still readable.
const MOST_SINGLE_CHARS: usize = 64;

impl Dfa {
    /// The one DFA that stands for this language, whatever its source: two canonical DFAs are
    /// `==`, and hash alike, exactly if they accept the same words.
    ///
    /// It is minimal, has no dead state, and is numbered breadth-first. Its alphabet is sorted,
    /// has one symbol for the characters that behave alike, and lacks those that no word has. So
    /// take a [`complement`](Self::complement) before this, or name its alphabet.
    ///
    /// ```
    /// use automata_core::{Dfa, Limits, Regex};
    /// use std::collections::HashSet;
    ///
    /// let limits = Limits::new();
    /// let mut languages = HashSet::new();
    /// for pattern in ["[ab]c", "bc|ac", "(a|b)cz{0}"] {
    ///     languages.insert(Regex::parse(pattern)?.minimize(&limits)?.canonical(&limits)?);
    /// }
    /// languages.insert(Dfa::from_words(["bc", "ac"], &limits)?.canonical(&limits)?);
    /// assert_eq!(languages.len(), 1);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn canonical(&self, limits: &Limits) -> Result<Self> {
        let limits = &limits.started();
        let minimal = self.minimize(limits)?.trim(limits)?;
        minimal.with_fewest_symbols(&mut limits.meter(Phase::Building))?.breadth_first(limits)
    }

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
    /// let regrouped = |pattern| Regex::parse(pattern)?.minimize(&limits)?.regroup_symbols(&limits);
    /// assert_eq!(regrouped("[ab]*")?, regrouped("(a|b)*")?);
    /// assert_eq!(regrouped(r"\w+")?, regrouped(r"(\d|\w)+")?);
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

    /// The same states and language of this trim DFA, without the symbols that have no edge, and
    /// with the characters that behave alike merged. Characters come first in order, then names.
    pub(crate) fn with_fewest_symbols(&self, meter: &mut Meter) -> Result<Self> {
        meter.charge(self.heap_size())?;
        let mut is_used = meter.filled(self.rows.width(), false)?;
        for state in 0..self.states as u32 {
            meter.tick(self.rows.targets(state).len() + 1)?;
            self.rows.each_edge(state, |column, _| is_used[column as usize] = true);
        }
        if self.alphabet.has_formulas() && is_used.contains(&true) {
            return self.with_merged_formulas(&is_used, meter);
        }
        let mut symbols = meter.scoped(|meter| self.merged_symbols(meter))?;
        symbols.retain(|&(_, column)| is_used[column as usize]);
        symbols.sort_by(|(a, _), (b, _)| (a.name(), a.chars()).cmp(&(b.name(), b.chars())));
        self.over(symbols, meter)
    }

    /// The DFA with one formula for the used columns that are equal, and one for all the other
    /// assignments, since every assignment is in some symbol.
    fn with_merged_formulas(&self, is_used: &[bool], meter: &mut Meter) -> Result<Self> {
        let numbers = meter.scoped(|meter| self.distinct_columns(meter))?;
        let mut groups: BTreeMap<u32, (u32, Vec<&str>)> = BTreeMap::new();
        for (symbol, label) in self.alphabet.symbols().zip(self.alphabet.labels()) {
            let column = self.column_of(symbol);
            if is_used[column as usize] {
                let group = groups.entry(numbers[column as usize]).or_insert((column, Vec::new()));
                group.1.extend(label.name());
            }
        }
        let unions: Vec<String> = groups.values().map(|(_, formulas)| formulas.join("|")).collect();
        let (merged, parts) = Alphabet::from_formulas(&unions, meter.limits())?;
        let mut symbols: Vec<_> =
            merged.labels().iter().map(|label| (label.clone(), NONE)).collect();
        for (&(column, _), parts) in groups.values().zip(parts) {
            for part in parts {
                symbols[part.index()].1 = column;
            }
        }
        symbols.sort_by(|(a, _), (b, _)| a.name().cmp(&b.name()));
        self.over(symbols, meter)
    }

    /// A label for each character, with its column.
    fn split_symbols(&self) -> Vec<(Label, u32)> {
        let mut symbols = Vec::new();
        for (symbol, label) in self.alphabet.symbols().zip(self.alphabet.labels()) {
            let column = self.column_of(symbol);
            match label.chars() {
                Some(chars) => symbols.extend(chars.iter().map(|c| (c.into(), column))),
                None => symbols.push((label.clone(), column)),
            }
        }
        if self.alphabet.is_in_character_order() {
            symbols.sort_by_key(|(label, _)| label.as_char());
        }
        symbols
    }

    /// A number for each column, which equal columns share.
    fn distinct_columns(&self, meter: &mut Meter) -> Result<Vec<u32>> {
        let mut columns = meter.filled(self.rows.width(), Vec::new())?;
        // Two numbers for each edge, in vectors that may be half empty.
        meter.charge(16 * self.rows.all_targets().iter().filter(|&&to| to != NONE).count())?;
        for state in 0..self.states as u32 {
            meter.tick(self.rows.targets(state).len() + 1)?;
            self.rows.each_edge(state, |column, to| columns[column as usize].extend([state, to]));
        }
        let mut distinct = Interner::new(0);
        columns.iter().map(|column| distinct.intern(column, meter)).collect()
    }

    /// A label for the characters of each distinct column, and for each name, with its column.
    fn merged_symbols(&self, meter: &mut Meter) -> Result<Vec<(Label, u32)>> {
        let numbers = self.distinct_columns(meter)?;
        let mut classes = vec![Vec::new(); numbers.len()];
        let number = |symbol: Symbol| numbers[self.column_of(symbol) as usize] as usize;
        let labelled = || self.alphabet.symbols().zip(self.alphabet.labels());
        for (symbol, label) in labelled() {
            classes[number(symbol)].extend(label.chars().into_iter().flat_map(CharSet::ranges));
        }
        let merged = labelled().filter_map(|(symbol, label)| match label.chars() {
            Some(_) => {
                let class = CharSet::new(std::mem::take(&mut classes[number(symbol)]));
                (!class.is_empty()).then(|| (class.into(), self.column_of(symbol)))
            }
            None => Some((label.clone(), self.column_of(symbol))),
        });
        Ok(merged.collect())
    }

    /// The DFA over these labels, each of which moves as the column beside it does.
    fn over(&self, symbols: Vec<(Label, u32)>, meter: &mut Meter) -> Result<Self> {
        let (labels, columns) = symbols.into_iter().unzip();
        let (rows, columns) = self.rows.for_symbols(self.states, columns, meter)?;
        Ok(Self { alphabet: Alphabet::of_disjoint(labels), rows, columns, ..self.clone() })
    }
}
