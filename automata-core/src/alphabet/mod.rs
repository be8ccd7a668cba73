//! Alphabets: ordered symbols, each labelled by a name, a set of characters or a formula.

pub(crate) mod align;
mod assignments;
mod char_set;
mod conversions;
mod formula;
mod label;
mod spanning;

use std::fmt;
use std::sync::Arc;

pub use char_set::CharSet;
pub use label::Label;

use crate::{Error, Limit, Limits, Phase, Result, Symbol};

/// The symbols of an automaton, in order. No two share a name or a character. Cloning is cheap.
///
/// ```
/// use automata_core::{Alphabet, Symbol};
///
/// let alphabet = Alphabet::new(["push", "pop", "+"])?;
/// assert_eq!(alphabet.find("pop"), Some(Symbol::new(1)));
/// assert_eq!(alphabet.find_char('+'), Some(Symbol::new(2)));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Alphabet(Arc<Indexed>);

#[derive(Default, PartialEq, Eq)]
struct Indexed {
    labels: Vec<Label>,
    /// Every range of characters with its symbol, ascending.
    ranges: Vec<(char, char, Symbol)>,
    /// The symbols that have names, ordered by name.
    named: Vec<Symbol>,
}

/// A label, its allocation and its place in the index.
const BYTES_PER_SYMBOL: usize = 72;

impl Alphabet {
    /// The alphabet with these labels, in this order.
    ///
    /// # Errors
    /// If a label is empty; if two share a name, a character or an assignment; or if only some are
    /// formulas.
    pub fn new(labels: impl IntoIterator<Item = impl Into<Label>>) -> Result<Self> {
        let alphabet = Self::of_disjoint(labels.into_iter().map(Into::into).collect());
        let Indexed { labels, ranges, named } = &*alphabet.0;
        if labels
            .iter()
            .any(|label| label.name() == Some("") || label.chars().is_some_and(CharSet::is_empty))
        {
            return Err(Error::invalid("a symbol cannot be empty"));
        }
        let shared_char = ranges
            .windows(2)
            .find(|pair| pair[1].0 <= pair[0].1)
            .map(|pair| Label::from(pair[1].0));
        let mut names =
            named.windows(2).map(|pair| (alphabet.label(pair[0]), alphabet.label(pair[1])));
        match shared_char.or_else(|| names.find(|(a, b)| a == b).map(|(a, _)| a.clone())) {
            Some(label) => {
                Err(Error::invalid(format!("the symbol `{label}` is in the alphabet twice")))
            }
            None => alphabet.check_formulas().map(|()| alphabet),
        }
    }

    /// The alphabet whose labels display as `texts`: the way back from text for sets of characters.
    ///
    /// Bracketed texts such as `[a-z]` are sets only if all of them are spelled exactly as a
    /// [`CharSet`] displays and none overlaps another symbol. So `[00]`, `[01]`, `[10]` are names.
    ///
    /// # Errors
    /// If a text is empty or repeated.
    pub fn parse(texts: &[impl AsRef<str>]) -> Result<Self> {
        let texts = texts.iter().map(AsRef::as_ref);
        let is_bracketed = |text: &str| text.starts_with('[') && text.ends_with(']');
        let as_set = |text| {
            if is_bracketed(text) {
                CharSet::from_spelling(text).map(Label::from)
            } else {
                Some(text.into())
            }
        };
        let with_sets = texts.clone().map(as_set).collect::<Option<Vec<Label>>>();
        with_sets.and_then(|labels| Self::new(labels).ok()).map_or_else(|| Self::new(texts), Ok)
    }

    /// The alphabet `0`, `1`, … of `count` symbols.
    ///
    /// # Errors
    /// If it would not fit in `limits`.
    pub fn numbered(count: usize, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Building);
        meter.charge(count.saturating_mul(BYTES_PER_SYMBOL))?;
        if count >= u32::MAX as usize {
            return Err(meter.stop(Limit::Capacity, "symbols are numbered in 32 bits"));
        }
        let label = |number: usize| meter.tick(64).map(|()| number.to_string().as_str().into());
        Ok(Self::of_disjoint((0..count).map(label).collect::<Result<_>>()?))
    }

    pub(crate) fn of_disjoint(labels: Vec<Label>) -> Self {
        let (mut ranges, mut named) = (Vec::new(), Vec::new());
        for (symbol, label) in (0..).map(Symbol).zip(&labels) {
            match label.chars() {
                Some(chars) => ranges
                    .extend(chars.ranges().map(|range| (*range.start(), *range.end(), symbol))),
                None => named.push(symbol),
            }
        }
        ranges.sort_unstable();
        named.sort_unstable_by_key(|symbol| name_order(labels[symbol.index()].name()));
        Self(Arc::new(Indexed { labels, ranges, named }))
    }

    /// The number of symbols.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.labels.len()
    }

    /// Whether there are no symbols.
    pub fn is_empty(&self) -> bool {
        self.0.labels.is_empty()
    }

    /// The symbols, in order.
    pub fn symbols(
        &self,
    ) -> impl ExactSizeIterator<Item = Symbol> + DoubleEndedIterator + Clone + use<> {
        (0..self.len() as u32).map(Symbol)
    }

    /// The labels, in the order of their symbols.
    pub fn labels(&self) -> &[Label] {
        &self.0.labels
    }

    /// The label of `symbol`.
    ///
    /// # Panics
    /// If `symbol` is out of range.
    pub fn label(&self, symbol: Symbol) -> &Label {
        &self.0.labels[symbol.index()]
    }

    /// The symbol named `text`, or that holds it if it is one character, or that holds all its
    /// assignments if it is a formula in parentheses.
    pub fn find(&self, text: &str) -> Option<Symbol> {
        self.find_exactly(text).or_else(|| self.find_formula(text))
    }

    fn find_exactly(&self, text: &str) -> Option<Symbol> {
        let mut chars = text.chars();
        if let (Some(c), None) = (chars.next(), chars.next()) {
            return self.find_char(c);
        }
        let named = &self.0.named;
        let index = named.binary_search_by_key(&name_order(Some(text)), |&symbol| {
            name_order(self.label(symbol).name())
        });
        index.ok().map(|index| named[index])
    }

    /// The symbol that holds `c`.
    pub fn find_char(&self, c: char) -> Option<Symbol> {
        let ranges = &self.0.ranges;
        let &(first, _, symbol) = ranges.get(ranges.partition_point(|range| range.1 < c))?;
        (first <= c).then_some(symbol)
    }

    /// Whether some symbol is not a set of characters. Words are then written with spaces.
    pub(crate) fn has_names(&self) -> bool {
        !self.0.named.is_empty()
    }

    pub(crate) fn heap_size(&self) -> usize {
        self.len() * BYTES_PER_SYMBOL
    }
}

/// Shorter names first, so that a numbered alphabet is already in order.
fn name_order(name: Option<&str>) -> (usize, Option<&str>) {
    (name.map_or(0, str::len), name)
}

impl fmt::Debug for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.labels().iter().map(Label::to_string)).finish()
    }
}
