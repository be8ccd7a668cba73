//! The verdict on one submission.
//!
//! One question decides it, and that builds no DFA, so a submission whose DFA is huge can still be
//! judged. All else is evidence, which may be given up at a limit without changing the verdict.

use std::time::Duration;

use automata_core::{Alphabet, Dfa, Language, Limit, Limits, Nfa, Question, Regex, Side, Word};

use super::files::Entry;
use super::mistakes::Mistakes;
use super::submission::Form;
use super::{GradeOptions, Grades, Requirement, Submission, Verdict, bare_regex, requirements};
use crate::caption::shortened;
use crate::excerpt::is_invisible;
use crate::{Document, Error, Input, Result};

/// The words of each kind that are listed, and those that are looked through for readable ones.
const MAX_WORDS: usize = 5;
const MAX_WORDS_SEEN: usize = 200;
/// A longer word is not kept, which bounds the memory for each submission.
const MAX_WORD_BYTES: usize = 1 << 16;
const MAX_WARNINGS: usize = 8;
const MAX_MESSAGE: usize = 400;
/// The time for the further words and the minimal DFA of a wrong submission.
const TIME_FOR_EXTRAS: Duration = Duration::from_secs(1);

pub(super) struct Judge<'a> {
    options: &'a GradeOptions,
    /// The reference: if `sizes` is known, its minimal DFA without a dead state.
    reference: Nfa,
    sizes: Option<Sizes>,
    mistakes: Mistakes,
}

/// The states of the minimal DFAs of the reference.
#[derive(Clone, Copy)]
struct Sizes {
    partial: usize,
    complete: usize,
    /// Complete over more symbols, which lead to a dead state.
    widened: usize,
}

impl<'a> Judge<'a> {
    pub fn new(reference: &Document, options: &'a GradeOptions, limits: &Limits) -> Result<Self> {
        let (reference, sizes) = match without_dead_state(reference.nfa.minimize(limits), limits) {
            Ok(dfa) => {
                let partial = dfa.state_count();
                let widened = partial + usize::from(!dfa.finals().is_empty());
                let complete = if dfa.is_complete() { partial } else { widened };
                (dfa, Some(Sizes { partial, complete, widened }))
            }
            Err(error) if is_cancel(&error) => return Err(error),
            Err(error) if options.require.contains(&Requirement::Minimal) => {
                return Err(
                    error.with_help("--require minimal needs the minimal DFA of the reference")
                );
            }
            Err(_) => (reference.nfa.clone(), None),
        };
        Ok(Self { options, reference, sizes, mistakes: Mistakes::default() })
    }

    pub fn into_grades(self, mut submissions: Vec<Submission>) -> Grades {
        let wrong_languages = self.mistakes.by_frequency(&mut submissions);
        let reference = self.sizes.map(|_| self.reference);
        Grades { submissions, reference, wrong_languages }
    }

    /// Fails only if the work is cancelled.
    pub fn grade(&mut self, entry: Entry, limits: &Limits) -> Result<Submission> {
        let mut submission = Submission::new(entry.path);
        submission.minimum = self.sizes.map(|sizes| sizes.complete);
        let input = match entry.refusal {
            Some(refusal) => Err(Error::new(refusal)),
            None => {
                let (path, alphabet) = (&submission.file, self.reference.alphabet());
                bare_regex::open(path, alphabet, &self.options.read, limits)
            }
        };
        match input.and_then(|input| self.examine(&input, &mut submission, limits)) {
            Ok(()) => {}
            Err(error) if is_cancel(&error) => return Err(error),
            Err(error) if submission.verdict == Verdict::Wrong => {
                submission.warnings.push(format!("there may be more faults: {}", message(&error)));
            }
            Err(error) => {
                let is_limit = error.limit().is_some();
                submission.verdict =
                    if is_limit { Verdict::Undecided } else { Verdict::Unreadable };
                submission.reason = Some(message(&error));
            }
        }
        drop_long_words(&mut submission);
        Ok(submission)
    }

    /// Fills in `submission` as far as the limits allow.
    fn examine(
        &mut self,
        input: &Input,
        submission: &mut Submission,
        limits: &Limits,
    ) -> Result<()> {
        submission.warnings = warnings(input.notes());
        let answer = match (input.regex(), input.document()) {
            (Some(regex), _) => Answer::Regex(regex),
            (None, document) => {
                let document = document.expect("an input is a regex or a document");
                Answer::Nfa(self.align(document, limits)?, document)
            }
        };
        self.check_form(&answer, submission);
        let Some(witness) = Question::equiv(answer.language(), &self.reference).witness(limits)?
        else {
            if submission.reason.is_none() {
                submission.verdict = Verdict::Correct;
            }
            return Ok(());
        };
        submission.verdict = Verdict::Wrong;

        // A word is spelled for the automaton that accepts it, which has all of its symbols.
        let (own, reference) = (&answer.alphabet(limits)?, &self.reference);
        if are_disjoint(own, reference.alphabet()) {
            submission.warnings.push("it shares no symbol with the reference".to_owned());
        }
        let Submission { wrongly_accepted, wrongly_rejected, .. } = submission;
        if witness.accepted_by() == Side::First {
            wrongly_accepted.push(spell(witness.word(), own));
            let missed = Question::subset(reference, answer.language()).witness(limits)?;
            wrongly_rejected.extend(missed.map(|w| spell(w.word(), reference.alphabet())));
        } else {
            wrongly_rejected.push(spell(witness.word(), reference.alphabet()));
            let extra = Question::subset(answer.language(), reference).witness(limits)?;
            wrongly_accepted.extend(extra.map(|w| spell(w.word(), own)));
        }

        let limits = &limits.clone().timeout_per_call(TIME_FOR_EXTRAS).started();
        let extras = answer.minimal(limits).and_then(|dfa| {
            submission.wrong_language = self.mistakes.number(&dfa);
            add_words(wrongly_accepted, [&dfa, reference], own, limits)?;
            add_words(wrongly_rejected, [reference, &dfa], reference.alphabet(), limits)
        });
        extras.or_else(|error| if is_cancel(&error) { Err(error) } else { Ok(()) })
    }

    /// The automaton of `document` over the symbols of the reference, and then its own.
    fn align(&self, document: &Document, limits: &Limits) -> Result<Nfa> {
        let alphabet = self.reference.alphabet().union(document.nfa.alphabet());
        Ok(document.nfa.with_alphabet(&alphabet, limits)?)
    }

    /// Records what `answer` is, and any requirement that it fails.
    fn check_form(&self, answer: &Answer<'_>, submission: &mut Submission) {
        let required = &self.options.require;
        match answer {
            Answer::Nfa(nfa, document) if !document.origin.is_regex => {
                let (is_deterministic, is_complete) = (nfa.is_deterministic(), nfa.is_complete());
                let states = nfa.state_count();
                submission.form = Some(Form::Automaton { states, is_deterministic, is_complete });
                let is_wider =
                    letter_count(nfa.alphabet()) > letter_count(self.reference.alphabet());
                submission.minimum =
                    self.sizes.map(|sizes| match (is_deterministic, is_complete) {
                        (true, false) => sizes.partial,
                        (true, true) if is_wider => sizes.widened,
                        _ => sizes.complete,
                    });
                submission.reason =
                    requirements::failure(required, document, nfa, submission.minimum);
            }
            _ => {
                submission.form = Some(Form::Regex);
                submission.reason = required.first().map(|_| "it is a regex, not a DFA".to_owned());
            }
        }
        if submission.reason.is_some() {
            submission.verdict = Verdict::Wrong;
        }
    }
}

/// A submission that has been read.
enum Answer<'a> {
    /// It is expanded only where that is the faster way.
    Regex(&'a Regex),
    /// The automaton of the document, with the symbols of the reference too.
    Nfa(Nfa, &'a Document),
}

impl Answer<'_> {
    fn language(&self) -> Language<'_> {
        match self {
            Self::Regex(regex) => (*regex).into(),
            Self::Nfa(nfa, _) => nfa.into(),
        }
    }

    /// Its own alphabet.
    fn alphabet(&self, limits: &Limits) -> Result<Alphabet> {
        match self {
            Self::Regex(regex) => Ok(regex.alphabet(limits)?),
            Self::Nfa(_, document) => Ok(document.nfa.alphabet().clone()),
        }
    }

    fn minimal(&self, limits: &Limits) -> Result<Nfa> {
        match self {
            Self::Regex(regex) => without_dead_state(regex.minimize(limits), limits),
            Self::Nfa(nfa, _) => without_dead_state(nfa.minimize(limits), limits),
        }
    }
}

fn without_dead_state(minimal: automata_core::Result<Dfa>, limits: &Limits) -> Result<Nfa> {
    Ok(minimal?.trim(limits)?.to_nfa(limits)?)
}

/// The characters and names, which unlike the symbols do not grow in number when a class is split.
fn letter_count(alphabet: &Alphabet) -> usize {
    alphabet.labels().iter().map(|label| label.chars().map_or(1, |chars| chars.len())).sum()
}

fn are_disjoint(a: &Alphabet, b: &Alphabet) -> bool {
    !a.is_empty() && !b.is_empty() && letter_count(&a.union(b)) == letter_count(a) + letter_count(b)
}

fn drop_long_words(submission: &mut Submission) {
    let Submission { wrongly_accepted, wrongly_rejected, warnings, .. } = submission;
    for (what, words) in [("accepts", wrongly_accepted), ("rejects", wrongly_rejected)] {
        if words.first().is_some_and(|shortest| shortest.len() > MAX_WORD_BYTES) {
            warnings.push(format!("the shortest word that it wrongly {what} is too long to list"));
        }
        words.retain(|word| word.len() <= MAX_WORD_BYTES);
    }
}

/// Adds the next shortest words of `accepting` that `rejecting` lacks to the one in `words`, if any.
fn add_words(
    words: &mut Vec<String>,
    [accepting, rejecting]: [&Nfa; 2],
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<()> {
    if words.is_empty() {
        return Ok(());
    }
    for word in accepting.difference(rejecting, limits)?.words(limits)?.take(MAX_WORDS_SEEN) {
        let word = spell(&word?, alphabet);
        // The first characters of a large class are control characters.
        if !words.contains(&word) && !word.contains(is_invisible) {
            words.push(word);
        }
        if words.len() == MAX_WORDS {
            break;
        }
    }
    Ok(())
}

fn spell(word: &Word, alphabet: &Alphabet) -> String {
    let has_names = alphabet.labels().iter().any(|label| label.name().is_some());
    Vec::from_iter(word.letters()).join(if has_names { " " } else { "" })
}

fn warnings(notes: &[String]) -> Vec<String> {
    let shown = notes.iter().take(MAX_WARNINGS).map(|note| shortened(note.clone(), MAX_MESSAGE));
    let rest = notes.len().saturating_sub(MAX_WARNINGS);
    shown.chain((rest > 0).then(|| format!("and {rest} more"))).collect()
}

fn message(error: &Error) -> String {
    shortened(error.on_one_line(), MAX_MESSAGE)
}

fn is_cancel(error: &Error) -> bool {
    error.limit() == Some(Limit::Cancelled)
}
