//! Worked solutions.
//!
//! Each step runs an algorithm of `automata-core` and tells its trace on a [`Page`], which is then
//! written in one markup. Every table has a bounded size, and says so where it is cut short.

mod blocks;
mod cast;
mod input;
mod markup;
mod minimum;
mod options;
mod page;
mod pairs;
mod rows;

use std::io::Write;

use automata_core::Limits;

use cast::Cast;
pub use options::{ExplainOptions, Markup, Method};
use page::Page;

use crate::caption::visible;
use crate::write::{Sink, Spellings};
use crate::{Document, Result};

impl Document {
    /// Writes how to get the minimal DFA by hand, in as many of these steps as this input needs:
    /// Thompson's construction, ε-closures, subsets, unreachable states, the rounds that find the
    /// equivalent states, and their groups. The result is that of [`minimize`](Self::minimize).
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    /// use automata_io::{Document, ExplainOptions, Method, Names};
    ///
    /// let limits = Limits::new();
    /// let nfa = Regex::parse("(a|b)*abb")?.to_nfa(&limits)?;
    /// let mut options = ExplainOptions::default();
    /// options.method = Method::Partition;
    /// let mut text = Vec::new();
    /// Document::new(nfa, Names::default()).explain(&options, &mut text, &limits)?;
    /// assert!(String::from_utf8_lossy(&text).contains("Round 2"));
    /// # Ok::<(), automata_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `out` fails or a limit is reached. The subset construction is always carried out, so
    /// this can need far more than `minimize` does.
    pub fn explain(
        &self,
        options: &ExplainOptions,
        out: &mut dyn Write,
        limits: &Limits,
    ) -> Result<()> {
        let mut sink = Sink::new(out, limits);
        let names = Spellings::new(self, &mut sink, |name| Some(name.into()))?;
        let page = self.solve(&Cast::new(|state| visible(&names.get(state))), options, limits)?;
        match options.markup {
            Markup::Text => markup::text::write(&page, &mut sink)?,
            Markup::Markdown => markup::markdown::write(&page, &mut sink)?,
            Markup::Html => markup::html::write(&page, &mut sink)?,
        }
        sink.finish().map(drop)
    }

    fn solve(&self, cast: &Cast<'_>, options: &ExplainOptions, limits: &Limits) -> Result<Page> {
        let (nfa, is_regex) = (&self.nfa, self.origin.is_regex);
        let given = if is_regex { None } else { nfa.as_dfa() };
        let title = match given {
            Some(_) => "Minimising a DFA",
            None if is_regex => "From a regular expression to its minimal DFA",
            None => "From an NFA to its minimal DFA",
        };
        let mut page = Page::new(title, options.markup == Markup::Html);
        input::given(nfa, cast, is_regex.then_some(&self.origin.pattern), &mut page);
        if let Some(dfa) = given {
            minimum::explain(&dfa, cast, options.method, false, &mut page, limits)?;
            return Ok(page);
        }
        if nfa.has_epsilon() {
            input::closures(nfa, cast, &mut page, limits)?;
        }
        let subsets = nfa.determinize(limits)?;
        let names = input::subset_names(nfa, cast, subsets.dfa().state_count());
        input::subsets(nfa, &subsets, [cast, &names], &mut page, limits)?;
        // The subsets themselves are no longer needed, and may be most of the memory.
        let dfa = subsets.dfa().clone();
        drop(subsets);
        minimum::explain(&dfa, &names, options.method, true, &mut page, limits)?;
        Ok(page)
    }
}
