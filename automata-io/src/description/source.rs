//! What a reader is given.

use std::fmt::Display;
use std::ops::Range;

use automata_core::{Limits, Meter, Phase};

use super::{ReadOptions, Term};
use crate::excerpt::{line_number, printable, quoted};
use crate::{Error, Result};

/// Warnings after this many are only counted.
const MAX_WARNINGS: usize = 10;

/// The decoded text of an input, with the options, the limits and the warnings so far.
pub(crate) struct Source<'a> {
    /// The data, from the start of its first line, below any title and comments. Lines end with
    /// `\n` alone, and no-break spaces have become spaces (except in a `regex`), so writers escape
    /// those and `\r`. Spans count from here.
    pub text: &'a str,
    /// The title and the comments above it.
    pub above: &'a str,
    pub options: &'a ReadOptions,
    pub limits: &'a Limits,
    pub meter: Meter,
    /// A description has been built, which applies the options for ε, starts and finals.
    pub is_settled: bool,
    /// The reader has chosen among several automata.
    pub has_picked: bool,
    lines_above: usize,
    warnings: Vec<String>,
    unshown: usize,
}

impl<'a> Source<'a> {
    /// The source whose data begins at byte `start` of `whole`.
    pub fn new(whole: &'a str, start: usize, options: &'a ReadOptions, limits: &'a Limits) -> Self {
        Self {
            text: &whole[start..],
            above: &whole[..start],
            options,
            limits,
            meter: limits.meter(Phase::Reading),
            is_settled: false,
            has_picked: false,
            lines_above: line_number(whole, start) - 1,
            warnings: Vec::new(),
            unshown: 0,
        }
    }

    /// Where `part` lies in the text; the end of the text if it is no slice of it.
    pub fn span(&self, part: &str) -> Range<usize> {
        let length = self.text.len();
        let start = part.as_ptr().addr().checked_sub(self.text.as_ptr().addr());
        start.filter(|&at| at <= length).map_or(length..length, |at| at..at + part.len())
    }

    /// `part`, a slice of the text, as the name of a state or a symbol.
    #[inline]
    pub fn term<'t>(&self, part: &'t str) -> Term<'t> {
        Term::new(part, self.span(part))
    }

    /// An error that points at `part`, a slice of the text.
    pub fn error(&self, part: &str, message: impl Into<String>) -> Error {
        Error::at(self.span(part), message)
    }

    /// An error that points just after the data.
    pub fn error_at_end(&self, message: impl Into<String>) -> Error {
        Error::at(self.text.len()..self.text.len(), message)
    }

    /// Adds a one-line warning.
    pub fn warn(&mut self, message: impl Display) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(printable(&message.to_string()).into_owned());
        } else {
            self.unshown += 1;
        }
    }

    /// Adds a warning that names the line of byte `offset`.
    pub fn warn_at(&mut self, offset: usize, message: impl Display) {
        let is_shown = self.warnings.len() < MAX_WARNINGS;
        let line = if is_shown { self.lines_above + line_number(self.text, offset) } else { 0 };
        self.warn(format_args!("line {line}: {message}"));
    }

    /// Notes that `line`, a slice of the text, is prose and is not read.
    pub fn skip(&mut self, line: &str) {
        let note = format!("{} is taken as a title or remark", quoted(line.trim()));
        self.warn_at(self.span(line).start, note);
    }

    /// Which of the `kinds` of automaton at `spans`, such as "pictures", is to be read.
    pub fn pick(&mut self, kinds: &str, spans: &[Range<usize>]) -> Result<usize> {
        const SHOWN: usize = 12;
        self.has_picked = true;
        let count = spans.len();
        match self.options.pick {
            None if count == 1 => return Ok(0),
            Some(number) if (1..=count).contains(&number) => return Ok(number - 1),
            _ => {}
        }
        let line = |span: &Range<usize>| self.lines_above + line_number(self.text, span.start);
        let lines = Vec::from_iter(spans.iter().take(SHOWN).map(|span| line(span).to_string()));
        let (lines, more) = (lines.join(", "), if count > SHOWN { ", …" } else { "" });
        let span = spans.get(1).or(spans.first()).cloned().unwrap_or_default();
        Err(Error::at(span, format!("the input has {count} {kinds}, at lines {lines}{more}"))
            .with_help(format!("choose one with --pick N, where N is from 1 to {count}")))
    }

    pub fn into_warnings(mut self) -> Vec<String> {
        if self.unshown > 0 {
            self.warnings.push(format!("and {} more warnings", self.unshown));
        }
        self.warnings
    }
}
