//! Groups and alternatives, and all else that begins with `(`.

use std::ops::Range;

use super::{Last, Parser};
use crate::Dialect::{JavaScript, Pcre, Posix, Python};
use crate::regex::parse::flags::{Flags, Place};
use crate::regex::parse::unsupported;
use crate::regex::tree::Look;
use crate::{CharSet, Result};

#[derive(Clone, Copy, Default)]
enum Kind {
    #[default]
    Plain,
    Look(Look),
    Atomic,
}

/// An open group. Its finished alternatives and then its latest factors are the newest pieces.
#[derive(Default)]
pub(super) struct Group {
    kind: Kind,
    pub opening: Range<usize>,
    outer_flags: Flags,
    alternatives: usize,
    pub factors: usize,
}

impl Parser<'_> {
    /// Takes the settings that may begin a PCRE pattern and that keep its newline.
    pub(super) fn take_settings(&mut self) {
        while self.dialect == Pcre {
            if self.eat("(*UCP)") {
                self.flags.unicode = true;
            } else if !["(*UTF)", "(*UTF8)", "(*LF)"].iter().any(|setting| self.eat(setting)) {
                return;
            }
        }
    }

    /// Reads what follows the `(` at `start`.
    pub(super) fn open(&mut self, start: usize) -> Result<()> {
        let outer_flags = self.flags;
        self.last = Last::Nothing;
        if let Some(kind) = self.kind_of_group(start)? {
            let group = Group { kind, opening: start..self.at, outer_flags, ..Group::default() };
            self.outer.push(std::mem::replace(&mut self.group, group));
        }
        Ok(())
    }

    /// `None` if the parentheses were no group, and have been read.
    fn kind_of_group(&mut self, start: usize) -> Result<Option<Kind>> {
        if self.dialect == Pcre && self.eat("*") {
            return self.verb(start);
        }
        if self.dialect == Posix || !self.eat("?") {
            self.captures += 1;
            return Ok(Some(Kind::Plain));
        }
        if let Some(look) = Look::opening(&self.pattern[start..]) {
            self.at = start + look.sign().len();
            return Ok(Some(Kind::Look(look)));
        }
        if self.eat(":") || (self.dialect == Pcre && self.eat("|")) {
            return Ok(Some(Kind::Plain));
        }
        if self.dialect != JavaScript && self.eat(">") {
            return Ok(Some(Kind::Atomic));
        }
        let names: &[(&str, &str)] = match self.dialect {
            Python => &[("P<", ">")],
            JavaScript => &[("<", ">")],
            _ => &[("P<", ">"), ("<", ">"), ("'", "'")],
        };
        if let Some((_, end)) = names.iter().find(|(sign, _)| self.eat(sign)) {
            return self.name(end, start).map(|()| Some(Kind::Plain));
        }
        unsupported::group(self.pattern, start).map_or_else(|| self.flag_group(start), Err)
    }

    fn name(&mut self, end: &str, start: usize) -> Result<()> {
        let is_part = |c: char| c.is_ascii_alphanumeric() || "_$".contains(c) || !c.is_ascii();
        let name = self.take_while(usize::MAX, is_part);
        if name.is_empty() || name.starts_with(|c: char| c.is_ascii_digit()) || !self.eat(end) {
            return Err(
                self.error(start, format!("a group's name is a word, with `{end}` after it"))
            );
        }
        self.captures += 1;
        self.has_named_group = true;
        Ok(())
    }

    /// Reads `(?i)` or `(?i:`, from its letters on.
    fn flag_group(&mut self, start: usize) -> Result<Option<Kind>> {
        if self.dialect == Pcre && self.eat("^") {
            self.flags.ignore_blanks_in_classes = false;
            for letter in "imsx".chars() {
                self.flags.set(letter, false, Pcre, Place::Inside);
            }
        }
        let mut is_on = true;
        loop {
            match self.next() {
                Some('-') if is_on => is_on = false,
                Some(':') => return Ok(Some(Kind::Plain)),
                Some(')') if self.dialect != JavaScript => break,
                Some(letter) if self.flags.set(letter, is_on, self.dialect, Place::Inside) => {
                    if letter == 'x' {
                        self.flags.ignore_blanks_in_classes = self.dialect == Pcre
                            && !self.take_while(usize::MAX, |c| c == 'x').is_empty()
                            && is_on;
                    }
                }
                _ => {
                    let message = format!("this is no group or flag in {}", self.dialect);
                    return Err(self.error(start, message));
                }
            }
        }
        let is_first = self.outer.is_empty() && self.group.alternatives + self.group.factors == 0;
        if self.dialect == Python && !(is_first && is_on) {
            let message = "in python such flags stand only at the start; elsewhere write `(?i:…)`";
            return Err(self.error(start, message));
        }
        Ok(None)
    }

    /// Reads what follows `(*`: a verb, or the name of a kind of group.
    fn verb(&mut self, start: usize) -> Result<Option<Kind>> {
        let name = self.take_while(usize::MAX, |c| c.is_ascii_alphanumeric() || c == '_');
        Ok(Some(match (name, self.next()) {
            ("F" | "FAIL", Some(')')) => {
                self.out.set(CharSet::default(), self.meter)?;
                self.add_factor(Last::Nothing);
                return Ok(None);
            }
            ("pla" | "positive_lookahead", Some(':')) => Kind::Look(Look::Ahead),
            ("nla" | "negative_lookahead", Some(':')) => Kind::Look(Look::NotAhead),
            ("plb" | "positive_lookbehind", Some(':')) => Kind::Look(Look::Behind),
            ("nlb" | "negative_lookbehind", Some(':')) => Kind::Look(Look::NotBehind),
            ("atomic", Some(':')) => Kind::Atomic,
            _ => {
                let message =
                    "of PCRE's verbs, only `(*FAIL)`, `(*UTF)` and `(*UCP)` are supported";
                return Err(self.error(start, message));
            }
        }))
    }

    pub(super) fn end_alternative(&mut self) {
        self.out.concat(std::mem::take(&mut self.group.factors));
        self.group.alternatives += 1;
        self.last = Last::Nothing;
    }

    pub(super) fn end_alternatives(&mut self) {
        self.end_alternative();
        self.out.union(self.group.alternatives);
    }

    pub(super) fn close(&mut self) -> Result<()> {
        self.end_alternatives();
        let group = std::mem::replace(&mut self.group, self.outer.pop().unwrap_or_default());
        self.flags = group.outer_flags;
        self.add_factor(Last::Atom);
        match group.kind {
            Kind::Plain => Ok(()),
            Kind::Look(look) => self.out.look(look, group.opening),
            Kind::Atomic => self.atomic(group.opening),
        }
    }
}
