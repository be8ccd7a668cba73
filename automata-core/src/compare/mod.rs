//! Questions about languages: equivalence, inclusion, universality and overlap.
//!
//! | Module | Job |
//! | --- | --- |
//! | [`question`], [`language`], [`witness`] | The public types |
//! | [`races`] | Which methods run for which question |
//! | [`hopcroft_karp`], [`inclusion`], [`overlap`] | The searches |
//! | [`views`] | Regexes, NFAs and DFAs behind one interface, with states on demand |

mod hopcroft_karp;
mod inclusion;
mod language;
mod overlap;
mod question;
mod races;
#[cfg(test)]
mod samples;
#[cfg(test)]
mod tests;
mod views;
mod witness;

pub use language::Language;
pub use question::Question;
pub use witness::{Side, Witness};

use crate::{Limits, Nfa, Result};

impl Nfa {
    /// `None` if the two accept the same words, or else a shortest word that only one accepts.
    /// Symbols are matched by label. It is short for [`Question::equiv`].
    ///
    /// ```
    /// use automata_core::{Limits, Regex, Side};
    ///
    /// let limits = Limits::new();
    /// let old = Regex::parse(r"[0-9]+(\.[0-9]+)?")?.to_nfa(&limits)?;
    /// let new = Regex::parse(r"[0-9]+\.?[0-9]*")?.to_nfa(&limits)?;
    ///
    /// let witness = old.compare(&new, &limits)?.expect("they differ");
    /// assert_eq!(witness.to_string(), "0.");
    /// assert_eq!(witness.accepted_by(), Side::Second);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    #[doc(alias = "equiv", alias = "equivalent")]
    pub fn compare(&self, other: &Self, limits: &Limits) -> Result<Option<Witness>> {
        Question::equiv(self, other).witness(limits)
    }

    /// `None` if `other` accepts every word that this one does, or else a shortest word that it
    /// misses. Symbols are matched by label. It is short for [`Question::subset`].
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// // The DFA of the second has 2^41 states.
    /// let limits = Limits::new();
    /// let narrow = Regex::parse("[ab]*aa[ab]{39}")?.to_nfa(&limits)?;
    /// let wide = Regex::parse("[ab]*a[ab]{40}")?.to_nfa(&limits)?;
    /// assert_eq!(narrow.check_subset(&wide, &limits)?, None);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    #[doc(alias = "inclusion", alias = "is_subset")]
    pub fn check_subset(&self, other: &Self, limits: &Limits) -> Result<Option<Witness>> {
        Question::subset(self, other).witness(limits)
    }

    /// Whether every word over the alphabet is accepted. It is short for [`Question::universal`].
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn is_universal(&self, limits: &Limits) -> Result<bool> {
        Question::universal(self).holds(limits)
    }
}
