//! What a question is asked about.

use std::borrow::Cow;
use std::cmp::Reverse;

use super::views::{Operand, Source};
use super::witness::Goal;
use crate::{Alphabet, Dfa, Limits, Nfa, Regex, Result, regex};

/// A borrowed [`Regex`], [`Nfa`] or [`Dfa`], as a [`Question`](crate::Question) takes them.
///
/// A reference to any of the three converts by itself, so this type is named only to mix them in
/// one list.
///
/// ```
/// use automata_core::{Language, Limits, Question, Regex};
///
/// let limits = Limits::new();
/// let digits = Regex::parse("[0-9]+")?;
/// let round = Regex::parse(".*00")?.minimize(&limits)?;
/// assert!(Question::overlap([Language::from(&digits), Language::from(&round)]).holds(&limits)?);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Language<'a>(Form<'a>);

#[derive(Clone, Copy, Debug)]
enum Form<'a> {
    Regex(&'a Regex),
    Nfa(&'a Nfa),
    Dfa(&'a Dfa),
}

impl<'a> Language<'a> {
    /// It as an operand of a question over `alphabet`.
    pub(super) fn over(self, alphabet: &'a Alphabet) -> Operand<'a> {
        let source = match self.0 {
            Form::Regex(regex) => Source::Regex(regex),
            Form::Nfa(nfa) => Source::Nfa(Cow::Borrowed(nfa)),
            Form::Dfa(dfa) => Source::Dfa(Cow::Borrowed(dfa)),
        };
        Operand::new(source, alphabet)
    }

    pub(super) fn alphabet(self, limits: &Limits) -> Result<Cow<'a, Alphabet>> {
        Ok(match self.0 {
            Form::Regex(regex) => Cow::Owned(regex.alphabet(limits)?),
            Form::Nfa(nfa) => Cow::Borrowed(nfa.alphabet()),
            Form::Dfa(dfa) => Cow::Borrowed(dfa.alphabet()),
        })
    }

    pub(super) fn as_regex(self) -> Option<&'a Regex> {
        match self.0 {
            Form::Regex(regex) => Some(regex),
            _ => None,
        }
    }

    /// The alphabet of an automaton. That of a regex takes work to find.
    fn known_alphabet(self) -> Option<&'a Alphabet> {
        match self.0 {
            Form::Regex(_) => None,
            Form::Nfa(nfa) => Some(nfa.alphabet()),
            Form::Dfa(dfa) => Some(dfa.alphabet()),
        }
    }

    /// Whether it accepts the empty word, if that can be told at a glance.
    pub(super) fn accepts_empty_word(self) -> Option<bool> {
        match self.0 {
            Form::Nfa(nfa) if !nfa.has_epsilon() => {
                Some(nfa.starts().any(|state| nfa.is_final(state)))
            }
            Form::Dfa(dfa) => Some(dfa.is_final(dfa.start())),
            _ => None,
        }
    }

    /// The bytes of an automaton. A regex is charged for by whatever is made of it.
    pub(super) fn heap_size(self) -> usize {
        match self.0 {
            Form::Regex(_) => 0,
            Form::Nfa(nfa) => nfa.heap_size(),
            Form::Dfa(dfa) => dfa.heap_size(),
        }
    }
}

/// An alphabet that serves as it is where the word looked for is in each of the first `count` of
/// `languages`: one of theirs that no other can split. Uniting alphabets would cost a small question
/// more than its search.
pub(super) fn sufficient_alphabet<'a>(
    languages: &[Language<'a>],
    count: usize,
    goal: Goal,
) -> Option<&'a Alphabet> {
    let mut all = languages.iter().filter_map(|language| language.known_alphabet());
    let chosen = match goal {
        Goal::Verdict => {
            let own = languages[..count].iter().filter_map(|language| language.known_alphabet());
            own.min_by_key(|alphabet| alphabet.len())?
        }
        // A witness follows the order of the first alphabet.
        Goal::Witness => languages[..count].first()?.known_alphabet()?,
    };
    // Formulas beside other symbols are an error, and names anywhere put spaces into a witness.
    let matters = |other: &Alphabet| {
        other.has_formulas() || (goal == Goal::Witness && other.has_names() && !chosen.has_names())
    };
    (chosen.is_atomic() && !all.any(matters)).then_some(chosen)
}

/// The union of the alphabets of `languages`. Only a witness depends on its order, so for a verdict
/// the largest comes first: where it has all the symbols, it serves as it is.
pub(super) fn joint_alphabet(
    languages: &[Language<'_>],
    goal: Goal,
    limits: &Limits,
) -> Result<Alphabet> {
    let regexes = languages.iter().map(|language| language.as_regex());
    if let Some(regexes) = regexes.collect::<Option<Vec<_>>>() {
        return regex::joint_alphabet(&regexes, limits);
    }
    let alphabets = languages.iter().map(|language| language.alphabet(limits));
    let alphabets = alphabets.collect::<Result<Vec<_>>>()?;
    let mut alphabets: Vec<&Alphabet> = alphabets.iter().map(Cow::as_ref).collect();
    if goal == Goal::Verdict {
        alphabets.sort_by_key(|alphabet| Reverse(alphabet.len()));
    }
    Alphabet::joint(&alphabets, limits)
}

impl<'a> From<&'a Regex> for Language<'a> {
    fn from(regex: &'a Regex) -> Self {
        Self(Form::Regex(regex))
    }
}

impl<'a> From<&'a Nfa> for Language<'a> {
    fn from(nfa: &'a Nfa) -> Self {
        Self(Form::Nfa(nfa))
    }
}

impl<'a> From<&'a Dfa> for Language<'a> {
    fn from(dfa: &'a Dfa) -> Self {
        Self(Form::Dfa(dfa))
    }
}
