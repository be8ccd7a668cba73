//! Worked solutions.
//!
//! Each step runs an algorithm of `automata-core` and tells its trace on a [`Page`], which is then
//! written in one markup. Every table has a bounded size, and says so where it is cut short.

mod cast;
mod elimination;
mod epsilon;
mod given;
mod minimum;
mod options;
mod outcome;
mod product;
mod run;
mod subsets;

use std::io::Write;

use automata_core::Limits;

use cast::Cast;
pub use options::{ExplainOptions, Goal, Method};
use outcome::Outcome;
use product::Operation;

use crate::caption::visible;
use crate::page::Page;
use crate::write::{Sink, Spellings};
use crate::{Document, Error, Result};

impl Document {
    /// Writes a worked solution, which opens with its answer. By default it is how to get the
    /// minimal DFA by hand, in as many of these steps as this input needs: Thompson's construction,
    /// ε-closures, subsets, unreachable states, the rounds that find the equivalent states, and
    /// their groups. The result is that of [`minimize`](Self::minimize). The options choose another
    /// [`Goal`], or a word to run.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    /// use automata_io::{Document, ExplainOptions, Goal, Names};
    ///
    /// let limits = Limits::new();
    /// let nfa = Regex::parse("(a|b)*abb")?.to_nfa(&limits)?;
    /// let mut options = ExplainOptions::default();
    /// options.goal = Some(Goal::Dfa);
    /// let mut text = Vec::new();
    /// Document::new(nfa, Names::default()).explain(&options, &mut text, &limits)?;
    /// assert!(String::from_utf8_lossy(&text).contains("gives a DFA with 5 states"));
    /// # Ok::<(), automata_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the goal takes two inputs, `out` fails or a limit is reached. The subset construction is
    /// carried out in full, so this can need far more than `minimize` does.
    pub fn explain(
        &self,
        options: &ExplainOptions,
        out: &mut dyn Write,
        limits: &Limits,
    ) -> Result<()> {
        let limits = &limits.started();
        let mut sink = Sink::new(out, limits);
        let names = Spellings::new(self, &mut sink, |name| Some(name.into()))?;
        let cast = Cast::new(|state| visible(&names.get(state)));
        let goal = options.goal.or(options.word.is_none().then_some(Goal::Minimal));
        let mut page = blank_page(self.title(goal)?, options);
        let outcome = self.solve(goal, options.method, &cast, &mut page, limits)?;
        finish(outcome, page, sink)
    }

    /// The same as [`explain`](Self::explain) for a goal of two inputs, such as [`Goal::Intersect`]:
    /// the product of this and `other`, over the union of their alphabets.
    ///
    /// # Errors
    /// If the goal is not one of two inputs, `out` fails or a limit is reached.
    pub fn explain_product(
        &self,
        other: &Self,
        options: &ExplainOptions,
        out: &mut dyn Write,
        limits: &Limits,
    ) -> Result<()> {
        let operation = options.goal.and_then(Operation::of).ok_or_else(|| {
            Error::new("two inputs need the goal union, intersect or difference")
                .with_help("choose one with --goal, or give one input")
        })?;
        let limits = &limits.started();
        let mut sink = Sink::new(out, limits);
        let mut spell = |document| Spellings::new(document, &mut sink, |name| Some(name.into()));
        let names = [spell(self)?, spell(other)?];
        let casts = names.each_ref().map(|names| Cast::new(|state| visible(&names.get(state))));
        let mut page = blank_page(operation.title, options);
        let inputs = [(self, &casts[0]), (other, &casts[1])];
        let outcome = product::explain(&operation, inputs, &mut page, limits)?;
        finish(outcome, page, sink)
    }

    /// The title for `goal`, or with none for the run of a word.
    fn title(&self, goal: Option<Goal>) -> Result<&'static str> {
        let is_regex = self.origin.is_regex;
        Ok(match goal {
            None => "Running a word",
            Some(Goal::Minimal) if is_regex => "From a regular expression to its minimal DFA",
            Some(Goal::Minimal) if self.nfa.is_deterministic() => "Minimising a DFA",
            Some(Goal::Minimal) => "From an NFA to its minimal DFA",
            Some(Goal::Dfa) if is_regex => "From a regular expression to a DFA",
            Some(Goal::Dfa) => "From an NFA to a DFA",
            Some(Goal::NoEpsilon) => "Removing the ε-edges of an NFA",
            Some(Goal::Regex) => "From an automaton to a regular expression",
            Some(Goal::Union | Goal::Intersect | Goal::Difference) => {
                return Err(Error::new(
                    "this goal is the product of two inputs, but one was given",
                ));
            }
        })
    }

    fn solve<'a>(
        &self,
        goal: Option<Goal>,
        method: Method,
        cast: &Cast<'a>,
        page: &mut Page,
        limits: &Limits,
    ) -> Result<Outcome<'a>> {
        let (nfa, is_regex) = (&self.nfa, self.origin.is_regex);
        given::explain(nfa, cast, &self.origin, page);
        let unchanged = || Outcome::Nfa(nfa.clone(), cast.clone(), 1);
        Ok(match goal {
            Some(Goal::Minimal) => match nfa.as_dfa().filter(|_| !is_regex) {
                Some(dfa) => minimum::explain(&dfa, cast, method, false, page, limits)?,
                None => {
                    let (dfa, names) = subsets::construct(nfa, cast, page, limits)?;
                    names.draw_dfa(&dfa, page, limits)?;
                    minimum::explain(&dfa, &names, method, true, page, limits)?
                }
            },
            Some(Goal::Dfa) => subsets::explain(nfa, cast, page, limits)?,
            Some(Goal::NoEpsilon) => epsilon::explain(nfa, cast, page, limits)?,
            Some(Goal::Regex) => {
                elimination::explain(nfa, cast, page, limits).map(|()| unchanged())?
            }
            _ => unchanged(),
        })
    }
}

fn blank_page(title: &'static str, options: &ExplainOptions) -> Page {
    let mut page = Page::new(title, options.markup);
    (page.keep_dead, page.word) = (options.keep_dead, options.word.clone());
    page
}

/// Runs the page's word, if it has one, and writes the page.
fn finish(outcome: Outcome<'_>, mut page: Page, mut sink: Sink<'_>) -> Result<()> {
    if let Some(word) = page.word.clone() {
        let (nfa, cast, shown_in) = outcome.into_nfa(sink.limits)?;
        let heading = format!("The run on the automaton of step {shown_in}");
        page.step(if page.step_number() == 1 { "The run" } else { &heading });
        run::explain(&nfa, &cast, &word, &mut page, sink.limits)?;
    }
    page.write(&mut sink)?;
    sink.finish().map(drop)
}
