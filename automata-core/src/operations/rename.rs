//! Renaming and erasing symbols: the image of a language under a letter-to-letter substitution.
//!
//! The alphabet is first split, so that each label that is named is a union of symbols. Each edge
//! is then copied once for each symbol of its image, or becomes an ε-edge.

use crate::adjacency::EdgeList;
use crate::{Alphabet, Label, Limits, Nfa, Phase, Result};

impl Nfa {
    /// The NFA with the same states, in which the first label of each pair is replaced by the
    /// second, all at once. Other symbols stay.
    ///
    /// Symbols may be given one name, which projects a word onto one of its tracks. A character
    /// may be picked out of a class. A label that is in several pairs becomes any of their seconds.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let nfa = Regex::parse("[a-z]+-[0-9]")?.to_nfa(&limits)?;
    /// assert!(nfa.rename([('-', '_'), ('e', 'E')], &limits)?.accepts("yEs_1"));
    /// assert!(nfa.erase(['0'..='9', '-'..='-'], &limits)?.accepts("yes"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a label is empty, a symbol is a formula, or a limit is reached.
    #[doc(alias = "project", alias = "relabel", alias = "homomorphism")]
    pub fn rename(
        &self,
        pairs: impl IntoIterator<Item = (impl Into<Label>, impl Into<Label>)>,
        limits: &Limits,
    ) -> Result<Self> {
        let pairs = pairs.into_iter().map(|(old, new)| (old.into(), Some(new.into())));
        self.substitute(&pairs.collect::<Vec<_>>(), limits)
    }

    /// The NFA with the same states, for this one's words with `labels` deleted from them.
    ///
    /// # Errors
    /// If a label is empty, a symbol is a formula, or a limit is reached.
    #[doc(alias = "hide")]
    pub fn erase(
        &self,
        labels: impl IntoIterator<Item = impl Into<Label>>,
        limits: &Limits,
    ) -> Result<Self> {
        let pairs = labels.into_iter().map(|label| (label.into(), None));
        self.substitute(&pairs.collect::<Vec<_>>(), limits)
    }

    /// Replaces each first label by the second, or by ε where that is `None`.
    fn substitute(&self, pairs: &[(Label, Option<Label>)], limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Building);
        let named: Vec<&Label> = pairs.iter().map(|(old, _)| old).collect();
        let named = Alphabet::spanning(&named, &mut meter)?;
        let split = Alphabet::joint(&[self.alphabet.without_formulas()?, &named], meter.limits())?;
        meter.charge(self.heap_size() + 2 * split.heap_size())?;
        let mut images: Vec<Vec<Option<&Label>>> = vec![Vec::new(); split.len()];
        for (old, new) in pairs {
            for symbol in split.symbols_within(old) {
                meter.tick(1)?;
                meter.push(&mut images[symbol.index()], new.as_ref())?;
            }
        }
        for (image, label) in images.iter_mut().zip(split.labels()) {
            if image.is_empty() {
                image.push(Some(label));
            }
        }

        let parts = self.alphabet.spelled_in(&split, meter.limits())?;
        let image_of = |symbol: usize| parts[symbol].iter().flat_map(|part| &images[part.index()]);
        let mut labels = Vec::new();
        for &label in (0..parts.len()).flat_map(image_of).flatten() {
            meter.push(&mut labels, label)?;
        }
        let alphabet = Alphabet::spanning(&labels, &mut meter)?;
        // The new symbols of each old one, with `None` for ε.
        let mut replacements = meter.filled(parts.len(), Vec::new())?;
        for (symbol, replacement) in replacements.iter_mut().enumerate() {
            for label in image_of(symbol) {
                let Some(label) = label else {
                    meter.push(replacement, None)?;
                    continue;
                };
                for new in alphabet.symbols_within(label) {
                    meter.tick(1)?;
                    meter.push(replacement, Some(new.0))?;
                }
            }
            replacement.sort_unstable();
            replacement.dedup();
        }

        let (mut edges, mut epsilons) = (EdgeList::default(), EdgeList::default());
        for (from, _, to) in self.epsilons.iter() {
            epsilons.push(from, 0, to, &mut meter)?;
        }
        for (from, symbol, to) in self.edges.iter() {
            meter.tick(replacements[symbol as usize].len())?;
            for replacement in &replacements[symbol as usize] {
                match *replacement {
                    Some(symbol) => edges.push(from, symbol, to, &mut meter)?,
                    None => epsilons.push(from, 0, to, &mut meter)?,
                }
            }
        }
        Ok(Self {
            alphabet,
            edges: edges.finish(self.states, &mut meter)?,
            epsilons: epsilons.finish(self.states, &mut meter)?,
            ..self.clone()
        })
    }
}
