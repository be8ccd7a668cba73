//! Moving through the text of a pattern.

use super::Parser;
use crate::Dialect::{Pcre, Python};
use crate::regex::tree::bad_pattern;
use crate::{Error, Result};

impl<'a> Parser<'a> {
    /// In Python and PCRE, passes comments, blanks that a flag says to ignore, and the signs of quoting.
    pub(super) fn skip_ignored(&mut self) -> Result<()> {
        loop {
            let start = self.at;
            if self.take_quoting_sign() {
                continue;
            }
            if self.is_quoting {
                return Ok(());
            }
            if self.eat("(?#") {
                self.skip_comment(')');
                if !self.eat(")") {
                    return Err(bad_pattern(start..start + 3, "this comment is never closed"));
                }
            } else if self.flags.ignore_blanks && self.eat("#") {
                self.skip_comment('\n');
            } else if self.flags.ignore_blanks {
                let wide = if self.dialect == Pcre {
                    "\u{85}\u{200E}\u{200F}\u{2028}\u{2029}"
                } else {
                    ""
                };
                self.take_while(usize::MAX, |c| matches!(c, ' ' | '\t'..='\r') || wide.contains(c));
            }
            if self.at == start {
                return Ok(());
            }
        }
    }

    fn skip_comment(&mut self, end: char) {
        while self.peek().is_some_and(|c| c != end) {
            // Python reads an escape as one token even here.
            if self.next() == Some('\\') && self.dialect == Python {
                self.next();
            }
        }
    }

    #[inline]
    pub(super) fn take_quoting_sign(&mut self) -> bool {
        let opens = self.dialect == Pcre && !self.is_quoting && self.eat(r"\Q");
        let closes = self.dialect == Pcre && !opens && self.eat(r"\E");
        self.is_quoting = opens || (self.is_quoting && !closes);
        opens || closes
    }

    #[inline]
    pub(super) fn rest(&self) -> &'a str {
        &self.pattern[self.at..]
    }

    #[inline]
    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    #[inline]
    pub(super) fn next(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.at += c.len_utf8())
    }

    #[inline]
    pub(super) fn eat(&mut self, text: &str) -> bool {
        let is_next = self.pattern.as_bytes()[self.at..].starts_with(text.as_bytes());
        self.at += if is_next { text.len() } else { 0 };
        is_next
    }

    /// Takes up to `most` characters that pass `test`.
    pub(super) fn take_while(&mut self, most: usize, test: impl Fn(char) -> bool) -> &'a str {
        let (start, chars) = (self.at, self.rest().chars().take(most));
        self.at += chars.take_while(|&c| test(c)).map(char::len_utf8).sum::<usize>();
        &self.pattern[start..self.at]
    }

    /// The error for what was read since `start`.
    pub(super) fn error(&self, start: usize, message: impl Into<String>) -> Error {
        bad_pattern(start..self.at, message)
    }
}
