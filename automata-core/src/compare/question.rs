//! The public form of a question.

use super::language::{Language, joint_alphabet, sufficient_alphabet};
use super::overlap::Wanted;
use super::races;
use super::witness::{Difference, Goal, Side, Witness};
use crate::{Alphabet, Dfa, Limit, Limits, Phase, Regex, Result, StateId};

/// A search that is bounded by a count above this could not reach it: it holds over 100 bytes for
/// each symbol of a word.
const LONGEST_WITNESS: u32 = 1 << 27;

/// A yes-or-no question about regular languages, given as any mix of [`Regex`](crate::Regex),
/// [`Nfa`](crate::Nfa) and [`Dfa`](crate::Dfa). Symbols are matched by label.
///
/// [`holds`](Self::holds) gives the verdict, and [`witness`](Self::witness) a word that shows it.
/// The inputs are explored only as far as the answer needs, and the counters of a regex are not
/// written out. Where that takes long, minimising them is raced against it.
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

impl<'a> Kind<'a> {
    fn languages(&self) -> &[Language<'a>] {
        match self {
            Self::Equiv(pair) | Self::Subset(pair) => pair,
            Self::Universal(language) => std::slice::from_ref(language),
            Self::Overlap(languages) => languages,
        }
    }

    /// How many of the first languages accept the word that is looked for.
    fn accepting(&self) -> usize {
        match self {
            Self::Equiv(_) | Self::Universal(_) => 0,
            Self::Subset(_) => 1,
            Self::Overlap(languages) => languages.len(),
        }
    }

    /// The same question, with each regex of `changed` for the language in its place.
    fn with_regexes(&self, changed: &'a [Option<Regex>]) -> Self {
        let new = |at: usize| changed[at].as_ref().map_or(self.languages()[at], Language::from);
        match self {
            Self::Equiv(_) => Self::Equiv([0, 1].map(new)),
            Self::Subset(_) => Self::Subset([0, 1].map(new)),
            Self::Universal(_) => Self::Universal(new(0)),
            Self::Overlap(languages) => Self::Overlap((0..languages.len()).map(new).collect()),
        }
    }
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
        Ok(self.has_witness(limits)? == matches!(self.kind, Kind::Overlap(_)))
    }

    /// A common word if an overlap holds, or a counterexample if one of the others does not.
    ///
    /// # Errors
    /// If a limit is reached. That is [`Limit::Capacity`] if a bound such as `{0,2147483647}` leaves
    /// only witnesses too long to find; [`holds`](Self::holds) still answers then.
    pub fn witness(&self, limits: &Limits) -> Result<Option<Witness>> {
        self.witness_within(LONGEST_WITNESS, &limits.started())
    }

    /// Bounds above `length` cannot matter to a witness up to that length, so it is looked for
    /// without them. If there is none, that shows at once, and not after counting so far.
    pub(super) fn witness_within(&self, length: u32, limits: &Limits) -> Result<Option<Witness>> {
        let unbound = |language: &Language<'_>| language.as_regex()?.without_bounds_above(length);
        let languages = self.kind.languages();
        if !languages.iter().any(|language| unbound(language).is_some()) {
            let (found, alphabet) = self.search(Goal::Witness, limits)?;
            return found.map(|found| Witness::new(found, &alphabet, limits)).transpose();
        } else if !self.has_witness(limits)? {
            return Ok(None);
        }
        let unbounded: Vec<_> = languages.iter().map(unbound).collect();
        let question = Question { kind: self.kind.with_regexes(&unbounded), ..*self };
        let (found, alphabet) = question.search(Goal::Witness, limits)?;
        let Some(found) = found.filter(|(word, _)| word.len() <= length as usize) else {
            let answer = if matches!(self.kind, Kind::Overlap(_)) { "yes" } else { "no" };
            let reason = format!(
                "the answer is {answer}, but a word that shows it has more than {length} symbols"
            );
            return Err(limits.meter(Phase::Comparison).stop(Limit::Capacity, reason));
        };
        Witness::new(found, &alphabet, limits).map(Some)
    }

    fn has_witness(&self, limits: &Limits) -> Result<bool> {
        Ok(self.is_shown_by_empty_word() || self.search(Goal::Verdict, limits)?.0.is_some())
    }

    /// Whether the empty word is plainly a witness. Then not even the alphabets need a look.
    fn is_shown_by_empty_word(&self) -> bool {
        match &self.kind {
            Kind::Equiv(pair) => {
                matches!(pair.map(Language::accepts_empty_word), [Some(a), Some(b)] if a != b)
            }
            Kind::Subset(pair) => {
                pair.map(Language::accepts_empty_word) == [Some(true), Some(false)]
            }
            Kind::Universal(language) => language.accepts_empty_word() == Some(false),
            Kind::Overlap(all) => {
                all.iter().all(|language| language.accepts_empty_word() == Some(true))
            }
        }
    }

    /// The word that is looked for, if there is one, and the alphabet of its symbols.
    fn search(&self, goal: Goal, limits: &Limits) -> Result<(Option<Difference>, Alphabet)> {
        let meter = &mut limits.meter(Phase::Comparison);
        let languages = self.kind.languages();
        meter.charge(languages.iter().map(|language| language.heap_size()).sum())?;
        let alphabet = match sufficient_alphabet(languages, self.kind.accepting(), goal) {
            Some(alphabet) => alphabet.clone(),
            None => joint_alphabet(languages, goal, meter.limits())?,
        };
        let operand = |language: Language<'a>| language.over(&alphabet);
        let found = match self.kind {
            Kind::Equiv(pair) => races::equiv(&pair.map(operand), goal, meter)?,
            Kind::Subset(pair) => races::subset(&pair.map(operand), goal, meter)?,
            Kind::Universal(language) => {
                let all = all_words(&alphabet);
                races::subset(
                    &[Language::from(&all).over(&alphabet), operand(language)],
                    goal,
                    meter,
                )?
            }
            Kind::Overlap(_) => {
                let operands: Vec<_> = languages.iter().copied().map(operand).collect();
                let wanted = match (goal, self.shortest) {
                    (Goal::Verdict, _) => Wanted::Verdict,
                    (Goal::Witness, false) => Wanted::SameWord,
                    (Goal::Witness, true) => Wanted::FirstShortest,
                };
                races::overlap(&operands, wanted, meter)?.map(|word| (word, Side::First))
            }
        };
        Ok((found, alphabet))
    }
}

fn all_words(alphabet: &Alphabet) -> Dfa {
    let finals = [StateId(0)].into_iter().collect();
    Dfa::from_table(alphabet.clone(), 1, 0, finals, vec![0; alphabet.len()])
}
