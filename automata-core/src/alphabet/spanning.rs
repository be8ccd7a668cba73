//! Alphabets for labels that may overlap or repeat.

use super::{Alphabet, CharSet, Label};
use crate::{Error, Meter, Result, Symbol};

impl Alphabet {
    /// The alphabet of one symbol, which holds every Unicode character.
    pub fn all_chars() -> Self {
        Self::of_disjoint(vec![CharSet::new(['\0'..=char::MAX]).into()])
    }

    /// The smallest alphabet in which each of `labels` is a union of symbols. Uniting halves
    /// keeps the work at O(n log² n), and the depth at log n.
    pub(crate) fn spanning(labels: &[&Label], meter: &mut Meter) -> Result<Self> {
        if labels.len() < 2 {
            return Self::new(labels.iter().copied())?.without_formulas().cloned();
        }
        let (first, second) = labels.split_at(labels.len() / 2);
        let halves = [Self::spanning(first, meter)?, Self::spanning(second, meter)?];
        Self::joint(&halves.each_ref(), meter.limits())
    }

    /// This alphabet, unless its symbols are formulas.
    pub(crate) fn without_formulas(&self) -> Result<&Self> {
        if self.has_formulas() {
            return Err(Error::invalid(
                "only characters and names are renamed or erased, not formulas",
            ));
        }
        Ok(self)
    }

    /// The symbols whose union is `label`, which no symbol straddles. Some may be repeated.
    pub(crate) fn symbols_within<'a>(
        &'a self,
        label: &'a Label,
    ) -> impl Iterator<Item = Symbol> + 'a {
        let own = &self.0.ranges;
        let by_chars = label.chars().into_iter().flat_map(CharSet::ranges).flat_map(|range| {
            let first = own.partition_point(|own| own.1 < *range.start());
            own[first..].iter().take_while(move |own| own.0 <= *range.end()).map(|own| own.2)
        });
        by_chars.chain(label.name().and_then(|name| self.find(name)))
    }
}
