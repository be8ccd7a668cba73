//! Bracketed classes, in each dialect.

use super::Parser;
use super::escapes::Escape;
use super::members::{Folding, HIGH_HALVES, LOW_HALVES, Members};
use crate::Dialect::{JavaScript, Pcre, Posix, Python, Rust};
use crate::Result;
use crate::regex::anchor::{Anchor, Edge};
use crate::regex::parse::named;
use crate::regex::tree::bad_pattern;

/// What can stand on one side of a `-`.
enum Item {
    Code(u32),
    Class(Members),
}

impl<'a> Parser<'a> {
    /// PCRE's `[[:<:]]` or `[[:>:]]`, after its first bracket.
    pub(super) fn bracketed_anchor(&mut self) -> Option<Anchor> {
        let edges = [("[:<:]]", Edge::Start), ("[:>:]]", Edge::End)];
        let (_, edge) =
            edges.into_iter().find(|(text, _)| self.dialect == Pcre && self.eat(text))?;
        Some(Anchor::Word(edge, self.word_chars()))
    }

    /// Reads the class that the `[` at `start` opens.
    pub(super) fn brackets(&mut self, start: usize) -> Result<Members> {
        if self.posix_name(":", ":]").is_some() {
            return Err(
                self.error(start, "a named class stands within a class, as in `[[:alpha:]]`")
            );
        }
        self.skip_ignored_in_class();
        let mut members = Members::default();
        members.is_negated = !self.is_quoting && self.eat("^");
        // Only JavaScript has an empty class; elsewhere a first `]` is a member.
        let mut may_close = self.dialect == JavaScript;
        loop {
            self.skip_ignored_in_class();
            if may_close && !self.is_quoting && self.eat("]") {
                return Ok(members);
            }
            may_close = true;
            let from = self.at;
            let first = self.item(start)?;
            let last = if self.take_dash() { Some(self.item(start)?) } else { None };
            match (first, last) {
                (Item::Code(first), Some(Item::Code(last))) if first <= last => {
                    members.add_range(first, last, self.meter)?;
                }
                (Item::Code(_), Some(Item::Code(_))) => {
                    return Err(self.error(from, "this range ends before it begins"));
                }
                (_, Some(_)) if matches!(self.dialect, Rust | Python | Posix) => {
                    return Err(self.error(from, "a range has a character at each end"));
                }
                (Item::Code(code), None) => members.add_range(code, code, self.meter)?,
                // Beside a class, as in `[\w-.]`, the dash is a member.
                (first, last) => {
                    let dash = last.as_ref().map(|_| Item::Code('-'.into()));
                    for item in [Some(first), dash, last].into_iter().flatten() {
                        match item {
                            Item::Code(code) => members.add_range(code, code, self.meter)?,
                            Item::Class(class) => members.add(class, self.meter)?,
                        }
                    }
                }
            }
        }
    }

    #[inline]
    fn skip_ignored_in_class(&mut self) {
        let has_blanks = self.flags.ignore_blanks_in_classes;
        while self.take_quoting_sign()
            || (has_blanks && !self.is_quoting && (self.eat(" ") || self.eat("\t")))
        {}
    }

    /// Takes a `-` that makes a range.
    fn take_dash(&mut self) -> bool {
        self.skip_ignored_in_class();
        let dash = self.at;
        if self.is_quoting || self.is_at_class_operator() || !self.eat("-") {
            return false;
        }
        self.skip_ignored_in_class();
        let is_last = !self.is_quoting && self.peek() == Some(']');
        if is_last {
            self.at = dash;
        }
        !is_last
    }

    fn is_at_class_operator(&self) -> bool {
        let signs = ["[", "--", "&&", r"\q", r"\P"];
        self.flags.class_operators && signs.iter().any(|sign| self.rest().starts_with(sign))
    }

    fn item(&mut self, opening: usize) -> Result<Item> {
        let start = self.at;
        if self.is_at_class_operator() {
            let message = "what the flag `v` adds to classes is not supported";
            return Err(bad_pattern(start..start + 1, message));
        }
        match self.next() {
            None => Err(bad_pattern(opening..opening + 1, "this class is never closed")),
            Some(c) if self.is_quoting => Ok(Item::Code(c.into())),
            Some('[') if let Some(name) = self.posix_name(":", ":]") => {
                let set =
                    named::posix(name, self.dialect, self.flags.unicode, self.flags.ignore_case);
                let set = set.ok_or_else(|| self.error(start, "no class has this name"))?;
                Ok(Item::Class(Members::of_set(&set)))
            }
            Some('[') if let Some(c) = self.collating_element(start)? => Ok(Item::Code(c.into())),
            Some('\\') if self.dialect != Posix => match self.escape(start, true)? {
                Escape::Code(code) => Ok(Item::Code(code)),
                Escape::Class(members) => Ok(Item::Class(members)),
                _ => Err(self.error(start, "this cannot stand in a class")),
            },
            Some(c) => Ok(Item::Code(c.into())),
        }
    }

    /// Takes a word between these signs, in the dialects that have named classes.
    fn posix_name(&mut self, open: &str, close: &str) -> Option<&'a str> {
        let start = self.at;
        if matches!(self.dialect, Pcre | Posix) && self.eat(open) {
            let name = self.take_while(32, |c| c.is_ascii_alphabetic() || c == '^');
            if !name.is_empty() && self.eat(close) {
                return Some(name);
            }
        }
        self.at = start;
        None
    }

    /// POSIX's `[.a.]` or `[=a=]`, after the bracket at `start`.
    fn collating_element(&mut self, start: usize) -> Result<Option<char>> {
        let signs = [(".", ".]"), ("=", "=]")];
        let Some((_, close)) =
            signs.iter().find(|(open, _)| self.dialect == Posix && self.eat(open))
        else {
            return Ok(None);
        };
        let c = self.next().filter(|_| self.eat(close));
        c.map(Some).ok_or_else(|| self.error(start, "only one character is supported here"))
    }

    /// Without the flag `u`, JavaScript spells a character above U+FFFF as two halves. A class of
    /// first halves is read together with the class of second halves that follows it.
    pub(super) fn joined_halves(&mut self, mut members: Members, start: usize) -> Result<Members> {
        if members.is_within(&HIGH_HALVES) {
            let second = self.at;
            let lows = match self.next() {
                Some('[') => self.brackets(second)?,
                Some('\\') if let Escape::Code(code) = self.escape(second, false)? => {
                    Members::of_code(code)
                }
                _ => Members::default(),
            };
            if lows.is_within(&LOW_HALVES) {
                members.add(lows, self.meter)?;
            } else {
                self.at = second;
            }
        }
        if members.is_within(&HIGH_HALVES) || members.is_within(&LOW_HALVES) {
            let message = "this is half of a character; write the two halves side by side";
            return Err(self.error(start, message));
        }
        members.add_joined_halves(self.meter)?;
        Ok(members)
    }

    pub(super) fn folding(&self) -> Option<Folding> {
        self.flags.ignore_case.then_some(match (self.dialect, self.flags.unicode) {
            (Posix, _) | (Python, false) => Folding::Ascii,
            (Python, true) => Folding::Python,
            (JavaScript, false) => Folding::UpperCase,
            _ => Folding::Unicode,
        })
    }
}
