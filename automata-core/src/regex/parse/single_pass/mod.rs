//! The dialects of Python, JavaScript, PCRE and POSIX: one parser, since they share a grammar and
//! differ in details. It is ours because no crate reads them as their engines do and keeps places.
//!
//! It also reads the [everyday](super::everyday) part of Rust's dialect.
//!
//! One pass, with a stack of the open groups. It takes some patterns that an engine refuses, such
//! as a look-behind of varying length, but gives no pattern another meaning than its engine does.

mod brackets;
mod escapes;
mod groups;
mod members;
mod scan;

use std::ops::Range;

use escapes::Escape;
use groups::Group;
use members::Members;

use super::assemble::{Assembler, assemble};
use super::flags::Flags;
use super::unsupported::not_regular;
use super::{atomic, named};
use crate::Dialect::{self, JavaScript, Pcre, Posix, Python, Rust};
use crate::regex::anchor::{Anchor, Lines};
use crate::regex::tree::{Look, Times, Tree, bad_pattern};
use crate::{CharSet, Meter, Result};

pub(super) fn parse(
    pattern: &str,
    dialect: Dialect,
    mut flags: Flags,
    is_search: bool,
    meter: &mut Meter,
) -> Result<Tree> {
    let body = flags.take_literal(pattern, dialect);
    let read = |obeyed, meter: &mut Meter| {
        let mut atomics = Vec::new();
        let tree = assemble(is_search, obeyed > 0, |out| {
            out.reserve(body.len());
            let parser = Parser::new(&pattern[..body.end], body.start, dialect, flags, out, meter);
            atomics = Parser { obeyed, ..parser }.run()?;
            Ok(())
        })?;
        Ok((tree, atomics))
    };
    atomic::without_effect(read, meter)
}

/// What came last in the current alternative.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    /// Nothing that can be repeated.
    Nothing,
    Atom,
    Repetition,
}

struct Parser<'a> {
    /// The pattern, up to where its body ends.
    pattern: &'a str,
    at: usize,
    dialect: Dialect,
    flags: Flags,
    group: Group,
    outer: Vec<Group>,
    last: Last,
    /// Between PCRE's `\Q` and `\E`.
    is_quoting: bool,
    captures: usize,
    has_named_group: bool,
    /// JavaScript's escapes that are back-references only if the whole pattern has that group:
    /// its number, or `None` for one by name.
    doubtful_references: Vec<(Option<usize>, Range<usize>)>,
    /// The atomic and possessive forms so far. The first `obeyed` are given their meaning.
    atomics: Vec<Range<usize>>,
    obeyed: usize,
    out: &'a mut Assembler,
    meter: &'a mut Meter,
}

impl<'a> Parser<'a> {
    fn new(
        pattern: &'a str,
        at: usize,
        dialect: Dialect,
        flags: Flags,
        out: &'a mut Assembler,
        meter: &'a mut Meter,
    ) -> Self {
        Self {
            pattern,
            at,
            dialect,
            flags,
            group: Group::default(),
            outer: Vec::new(),
            last: Last::Nothing,
            is_quoting: false,
            captures: 0,
            has_named_group: false,
            doubtful_references: Vec::new(),
            atomics: Vec::new(),
            obeyed: 0,
            out,
            meter,
        }
    }

    /// Hands over the whole pattern, and gives the places of its atomic forms.
    fn run(mut self) -> Result<Vec<Range<usize>>> {
        let is_anchored = self.flags.anchored;
        if is_anchored {
            self.out.anchor(Anchor::Start);
        }
        self.take_settings();
        loop {
            if matches!(self.dialect, Python | Pcre) {
                self.skip_ignored()?;
            }
            let start = self.at;
            let Some(c) = self.next() else { break };
            self.meter.tick(32)?;
            self.token(c, start)?;
        }
        if !self.outer.is_empty() {
            return Err(bad_pattern(self.group.opening, "this group is never closed"));
        }
        self.end_alternatives();
        self.out.concat(1 + usize::from(is_anchored));
        let exists =
            |group: Option<usize>| group.map_or(self.has_named_group, |n| n <= self.captures);
        match self.doubtful_references.iter().find(|(group, _)| exists(*group)) {
            Some((_, span)) => Err(not_regular(span.clone(), "a back-reference")),
            None => Ok(self.atomics),
        }
    }

    fn token(&mut self, c: char, start: usize) -> Result<()> {
        match c {
            _ if self.is_quoting => self.char(c, start)?,
            '(' => self.open(start)?,
            ')' if !self.outer.is_empty() => self.close()?,
            ')' if self.dialect != Posix => {
                return Err(self.error(start, "this `)` closes nothing"));
            }
            '|' => self.end_alternative(),
            '*' => self.repeat(Times::STAR, start)?,
            '+' => self.repeat(Times::PLUS, start)?,
            '?' => self.repeat(Times::OPTIONAL, start)?,
            '{' if let Some(times) = self.counts(start)? => self.repeat(times, start)?,
            '^' | '$' => self.anchor(self.line_anchor(c)),
            '.' => self.class(Members::of_set(&self.dot()), start)?,
            '[' if let Some(anchor) = self.bracketed_anchor() => self.anchor(anchor),
            '[' => {
                let members = self.brackets(start)?;
                self.class(members, start)?;
            }
            '\\' => match self.escape(start, false)? {
                Escape::Code(code) if let Some(c) = char::from_u32(code) => self.char(c, start)?,
                Escape::Code(code) => self.class(Members::of_code(code), start)?,
                Escape::Class(members) => self.class(members, start)?,
                Escape::Anchor(anchor) => self.anchor(anchor),
                Escape::LineBreak => self.line_break(start)?,
                Escape::NoEffect => self.last = Last::Nothing,
            },
            _ => self.char(c, start)?,
        }
        Ok(())
    }

    fn char(&mut self, c: char, start: usize) -> Result<()> {
        if self.flags.ignore_case {
            return self.class(Members::of_code(c.into()), start);
        }
        self.out.char(c);
        self.add_factor(Last::Atom);
        Ok(())
    }

    fn add_factor(&mut self, last: Last) {
        self.group.factors += 1;
        self.last = last;
    }

    fn class(&mut self, mut members: Members, start: usize) -> Result<()> {
        if self.dialect == JavaScript && !self.flags.unicode {
            members = self.joined_halves(members, start)?;
        }
        let set = members.into_set(self.folding(), self.meter)?;
        self.out.set(set, self.meter)?;
        self.add_factor(Last::Atom);
        Ok(())
    }

    fn anchor(&mut self, anchor: Anchor) {
        self.out.anchor(anchor);
        self.add_factor(Last::Nothing);
    }

    fn line_anchor(&self, sign: char) -> Anchor {
        let Flags { multi_line, dollar_at_end_only, .. } = self.flags;
        match (sign, self.dialect) {
            ('^', JavaScript) if multi_line => Anchor::LineStart(Lines::JavaScript),
            ('^', Pcre) if multi_line => Anchor::LineStart(Lines::InnerNewline),
            ('^', _) if multi_line => Anchor::LineStart(Lines::Newline),
            ('^', _) => Anchor::Start,
            (_, JavaScript) if multi_line => Anchor::LineEnd(Lines::JavaScript),
            _ if multi_line => Anchor::LineEnd(Lines::Newline),
            (_, Python | Pcre) if !dollar_at_end_only => Anchor::EndOfLastLine,
            _ => Anchor::End,
        }
    }

    fn dot(&self) -> CharSet {
        if self.flags.dot_matches_newline {
            return CharSet::default().complement();
        }
        named::dot(self.dialect)
    }

    /// PCRE's `\R`, which never takes only the first half of `\r\n`.
    fn line_break(&mut self, start: usize) -> Result<()> {
        for _ in 0..2 {
            self.out.char('\r');
            self.out.char('\n');
            self.out.concat(2);
        }
        self.out.look(Look::NotAhead, start..self.at)?;
        self.out.set(named::vertical_space().clone(), self.meter)?;
        self.out.concat(2);
        self.out.union(2);
        self.add_factor(Last::Atom);
        Ok(())
    }

    /// The counts after a `{`; `None`, with nothing taken, if it is a plain character.
    fn counts(&mut self, start: usize) -> Result<Option<Times>> {
        let min = self.take_while(usize::MAX, |c| c.is_ascii_digit());
        let has_comma = self.eat(",");
        let max = if has_comma { self.take_while(usize::MAX, |c| c.is_ascii_digit()) } else { min };
        let has_min = !min.is_empty() || (has_comma && matches!(self.dialect, Python | Posix));
        if !(has_min && self.eat("}")) {
            if self.dialect == Rust {
                return Err(self.error(start, "this count is malformed"));
            }
            self.at = start + 1;
            return Ok(None);
        }
        let count = |digits: &str| {
            let count = (!digits.is_empty()).then(|| digits.parse::<u32>()).transpose();
            count.map_err(|_| self.error(start, format!("a count can be at most {}", u32::MAX)))
        };
        let times = Times { min: count(min)?.unwrap_or(0), max: count(max)? };
        if times.max.is_some_and(|max| max < times.min) {
            return Err(self.error(start, "the first count is greater than the second"));
        }
        Ok(Some(times))
    }

    fn repeat(&mut self, times: Times, start: usize) -> Result<()> {
        match self.last {
            Last::Nothing => {
                return Err(self.error(start, "there is nothing before this to repeat"));
            }
            Last::Repetition if self.dialect != Posix => {
                return Err(self.error(start, "a repetition is repeated only in parentheses"));
            }
            _ => self.last = Last::Repetition,
        }
        if self.dialect == Pcre {
            self.skip_ignored()?;
        }
        let has_marks = self.dialect != Posix && !self.is_quoting;
        let is_marked = has_marks && self.eat("?");
        if has_marks && !is_marked && matches!(self.dialect, Python | Pcre) && self.eat("+") {
            self.out.repeat(times, false);
            return self.atomic(start..self.at);
        }
        self.out.repeat(times, is_marked != self.flags.swap_greed);
        Ok(())
    }

    /// Makes the newest piece atomic, by the sign at `span`.
    fn atomic(&mut self, span: Range<usize>) -> Result<()> {
        if self.atomics.len() < self.obeyed {
            self.out.make_atomic(span.clone(), self.meter)?;
        }
        self.atomics.push(span);
        Ok(())
    }
}
