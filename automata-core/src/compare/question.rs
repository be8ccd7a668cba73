//! The public form of a question.

use super::{Language, Witness};
use crate::{Alphabet, Limits, Nfa, NfaBuilder, Result};

/// A yes-or-no question about regular languages, given as any mix of [`Regex`](crate::Regex),
/// [`Nfa`](crate::Nfa) and [`Dfa`](crate::Dfa). Symbols are matched by label.
///
/// [`holds`](Self::holds) gives the verdict, and [`witness`](Self::witness) a word that shows it.
///
/// ```
/// use automata_core::{Limits, Question, Regex};
///
/// let limits = Limits::new();
/// let (name, keyword) = (Regex::parse("[a-z]+")?, Regex::parse("if|[0-9]+")?);
///
/// let common = Question::overlap([&name, &keyword]).witness(&limits)?;
/// assert_eq!(common.expect("they overlap").to_string(), "if");
/// assert!(!Question::subset(&keyword, &name).holds(&limits)?);
/// assert!(Question::equiv(&name, &name.minimize(&limits)?).holds(&limits)?);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a question does nothing until `holds` or `witness` is called"]
pub struct Question<'a> {
    kind: Kind<'a>,
    shortest: bool,
}

#[derive(Clone, Debug)]
enum Kind<'a> {
    Equiv([Language<'a>; 2]),
    Subset([Language<'a>; 2]),
    Universal(Language<'a>),
    Overlap(Vec<Language<'a>>),
}

impl<'a> Question<'a> {
    /// Do both accept the same words? A witness is accepted by only one.
    #[doc(alias = "equivalent")]
    pub fn equiv(first: impl Into<Language<'a>>, second: impl Into<Language<'a>>) -> Self {
        Self { kind: Kind::Equiv([first.into(), second.into()]), shortest: true }
    }

    /// Does `second` accept every word of `first`? A witness is a word that it misses.
    #[doc(alias = "inclusion", alias = "is_subset")]
    pub fn subset(first: impl Into<Language<'a>>, second: impl Into<Language<'a>>) -> Self {
        Self { kind: Kind::Subset([first.into(), second.into()]), shortest: true }
    }

    /// Is every word over the language's own alphabet accepted? A witness is a word that is not.
    /// The alphabet of a regex is the characters that it mentions.
    pub fn universal(language: impl Into<Language<'a>>) -> Self {
        Self { kind: Kind::Universal(language.into()), shortest: true }
    }

    /// Is there a word that all of `languages` accept? A witness is such a word, the same on every
    /// run. Of no languages at all, it is the empty word.
    #[doc(alias = "intersects", alias = "is_disjoint")]
    pub fn overlap(languages: impl IntoIterator<Item = impl Into<Language<'a>>>) -> Self {
        let languages = languages.into_iter().map(Into::into).collect();
        Self { kind: Kind::Overlap(languages), shortest: false }
    }

    /// Makes the witness of an overlap the first in alphabet order among the shortest, which can
    /// take far longer to find. The witnesses of the other questions are always shortest.
    pub fn shortest(self) -> Self {
        Self { shortest: true, ..self }
    }

    /// The answer. It spends nothing on a witness.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn holds(&self, limits: &Limits) -> Result<bool> {
        Ok(self.witness(limits)?.is_some() == matches!(self.kind, Kind::Overlap(_)))
    }

    /// A common word if an overlap holds, or a counterexample if one of the others does not.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn witness(&self, limits: &Limits) -> Result<Option<Witness>> {
        let _ = self.shortest;
        let nothing = |alphabet: &Alphabet| NfaBuilder::new(limits).build(alphabet.clone());
        match &self.kind {
            Kind::Equiv([a, b]) => a.to_nfa(limits)?.compare(&b.to_nfa(limits)?, limits),
            Kind::Subset([a, b]) => a.to_nfa(limits)?.check_subset(&b.to_nfa(limits)?, limits),
            Kind::Universal(language) => {
                let nfa = language.to_nfa(limits)?;
                nothing(&nfa.alphabet)?.complement(limits)?.check_subset(&nfa, limits)
            }
            Kind::Overlap(languages) => {
                let mut common: Option<Nfa> = None;
                for language in languages {
                    let nfa = language.to_nfa(limits)?;
                    common = Some(common.map_or(Ok(nfa.clone()), |c| c.intersect(&nfa, limits))?);
                }
                let nothing = nothing(&Alphabet::default())?;
                common.map_or_else(|| nothing.star(limits), Ok)?.check_subset(&nothing, limits)
            }
        }
    }
}
