//! What follows a backslash, in each dialect.

use super::Parser;
use super::members::{HIGH_HALVES, LOW_HALVES, Members, joined};
use crate::Dialect::{JavaScript, Pcre, Posix, Python, Rust};
use crate::regex::anchor::{Anchor, Edge, WordChars};
use crate::regex::parse::{named, unsupported};
use crate::{CharSet, Error, Result};

pub(super) enum Escape {
    /// A code point, which may be a surrogate.
    Code(u32),
    Class(Members),
    Anchor(Anchor),
    /// PCRE's `\R`.
    LineBreak,
    /// PCRE's `\K`, which only moves the start that is reported.
    NoEffect,
}

fn code(c: char) -> Escape {
    Escape::Code(c.into())
}

fn class(set: &CharSet, is_negated: bool) -> Escape {
    Escape::Class(if is_negated {
        Members::of_set(&set.complement())
    } else {
        Members::of_set(set)
    })
}

impl Parser<'_> {
    /// Reads what follows the backslash at `start`. In a class it is a character or a class.
    pub(super) fn escape(&mut self, start: usize, is_in_class: bool) -> Result<Escape> {
        let Some(c) = self.next() else {
            return Err(self.error(start, "`\\` needs a character after it"));
        };
        if let Some(anchor) = self.escaped_anchor(c).filter(|_| !is_in_class) {
            return Ok(Escape::Anchor(anchor));
        }
        let (dialect, unicode) = (self.dialect, self.flags.unicode);
        Ok(match (c, dialect) {
            ('w' | 'W', _) => class(named::word(self.word_chars()), c == 'W'),
            ('s' | 'S', _) => class(named::space(dialect, unicode), c == 'S'),
            ('1'..='9', Posix) => return Err(self.back_reference(start)),
            // `grep` reads `\d` as `d`, and other tools as a digit.
            (_, Posix) if c.is_ascii_alphanumeric() => {
                let message = "this escape is not supported in posix; a digit is `[0-9]`";
                return Err(self.error(start, message));
            }
            ('d' | 'D', _) => class(named::digit(dialect, unicode), c == 'D'),
            ('0'..='9', _) => Escape::Code(self.numbered(c, start, is_in_class)?),
            ('b', _) => code('\u{8}'),
            ('t', _) => code('\t'),
            ('n', _) => code('\n'),
            ('f', _) => code('\u{C}'),
            ('r', _) => code('\r'),
            _ if !c.is_ascii_alphabetic() => code(c),
            (_, Python) => self.python_escape(c, start)?,
            (_, JavaScript) => self.javascript_escape(c, start, is_in_class)?,
            _ => self.pcre_escape(c, start, is_in_class)?,
        })
    }

    fn escaped_anchor(&self, c: char) -> Option<Anchor> {
        let edge = match (c, self.dialect) {
            ('A', Python | Pcre) | ('G', Pcre) | ('`', Posix) => return Some(Anchor::Start),
            ('Z', Pcre) => return Some(Anchor::EndOfLastLine),
            ('Z' | 'z', Python | Pcre) | ('\'', Posix) => return Some(Anchor::End),
            ('b', _) => Edge::Either,
            ('B', _) => Edge::Neither,
            ('<', Posix) => Edge::Start,
            ('>', Posix) => Edge::End,
            _ => return None,
        };
        Some(Anchor::Word(edge, self.word_chars()))
    }

    pub(super) fn word_chars(&self) -> WordChars {
        match self.dialect {
            Rust => WordChars::Unicode,
            Python | Pcre if self.flags.unicode => WordChars::Python,
            JavaScript if self.flags.unicode && self.flags.ignore_case => WordChars::FoldedAscii,
            _ => WordChars::Ascii,
        }
    }

    fn python_escape(&mut self, c: char, start: usize) -> Result<Escape> {
        let digits = match c {
            'a' => return Ok(code('\u{7}')),
            'v' => return Ok(code('\u{B}')),
            'N' => {
                let message =
                    "names of characters are not supported; write the character or `\\u…`";
                return Err(self.error(start, message));
            }
            'x' => 2,
            'u' => 4,
            'U' => 8,
            _ => return Err(self.unknown_escape(start)),
        };
        self.hexadecimal(digits).map(Escape::Code).ok_or_else(|| self.bad_code(start))
    }

    fn javascript_escape(&mut self, c: char, start: usize, is_in_class: bool) -> Result<Escape> {
        let is_strict = self.flags.unicode;
        let is_control = |c: char| {
            c.is_ascii_alphabetic() || (is_in_class && !is_strict && matches!(c, '0'..='9' | '_'))
        };
        Ok(match c {
            'v' => code('\u{B}'),
            'c' if let Some(letter) = self.take_while(1, is_control).bytes().next() => {
                Escape::Code(u32::from(letter) % 32)
            }
            'x' if let Some(code) = self.hexadecimal(2) => Escape::Code(code),
            'u' if is_strict && self.eat("{") => Escape::Code(self.braced_code(16, start)?),
            'u' if let Some(first) = self.hexadecimal(4) => Escape::Code(self.with_low_half(first)),
            'p' | 'P' if is_strict => self.property(c, start)?,
            'k' if is_strict => return Err(self.back_reference(start)),
            _ if is_strict => return Err(self.unknown_escape(start)),
            'c' => {
                self.at = start + 1;
                code('\\')
            }
            'k' => {
                self.doubtful_references.push((None, start..self.at));
                code(c)
            }
            _ => code(c),
        })
    }

    /// Under the flag `u`, the two escaped halves of a character are that character.
    fn with_low_half(&mut self, first: u32) -> u32 {
        let after = self.at;
        if self.flags.unicode
            && HIGH_HALVES.contains(&first)
            && self.eat(r"\u")
            && let Some(second) = self.hexadecimal(4).filter(|code| LOW_HALVES.contains(code))
        {
            return joined(first, second);
        }
        self.at = after;
        first
    }

    fn pcre_escape(&mut self, c: char, start: usize, is_in_class: bool) -> Result<Escape> {
        Ok(match c {
            'a' => code('\u{7}'),
            'e' => code('\u{1B}'),
            'h' | 'H' => class(named::horizontal_space(), c == 'H'),
            'v' | 'V' => class(named::vertical_space(), c == 'V'),
            'p' | 'P' => self.property(c, start)?,
            'c' if let Some(byte) =
                self.take_while(1, |c| matches!(c, ' '..='~')).bytes().next() =>
            {
                Escape::Code(u32::from(byte.to_ascii_uppercase() ^ 0x40))
            }
            'o' if self.eat("{") => Escape::Code(self.braced_code(8, start)?),
            'x' if self.eat("{") => Escape::Code(self.braced_code(16, start)?),
            'x' => Escape::Code(self.digits(2, 16).unwrap_or(0)),
            'N' if self.eat("{U+") => Escape::Code(self.braced_code(16, start)?),
            _ if is_in_class => return Err(self.unknown_escape(start)),
            'N' => class(&'\n'.into(), true),
            'R' => Escape::LineBreak,
            'K' => Escape::NoEffect,
            _ if let Some(error) = unsupported::escape(self.pattern, start) => return Err(error),
            'X' | 'C' => return Err(self.error(start, "`\\X` and `\\C` are not supported")),
            _ => return Err(self.unknown_escape(start)),
        })
    }

    /// Reads an escape that begins with the digit `first`: an octal code, unless it names a group.
    fn numbered(&mut self, first: char, start: usize, is_in_class: bool) -> Result<u32> {
        self.at = start + 1;
        let decimal = self.take_while(10, |c| c.is_ascii_digit());
        if !is_in_class && first != '0' {
            let group = decimal.parse().unwrap_or(usize::MAX);
            let is_reference = match self.dialect {
                Python => decimal.chars().take_while(|c| c.is_digit(8)).count() < 3,
                JavaScript => self.flags.unicode,
                _ => group < 10 || first > '7' || group <= self.captures,
            };
            if is_reference {
                return Err(self.back_reference(start));
            }
            if self.dialect == JavaScript {
                self.doubtful_references.push((Some(group), start..self.at));
            }
        }
        self.at = start + 1;
        let most = if self.dialect == JavaScript && first > '3' { 2 } else { 3 };
        let octal = self.digits(most, 8);
        self.at += usize::from(octal.is_none());
        if self.dialect == Python && octal.is_none_or(|code| code > 0o377) {
            return Err(self.bad_code(start));
        }
        Ok(octal.unwrap_or(first.into()))
    }

    /// Reads the name after `\p` or `\P`.
    fn property(&mut self, sign: char, start: usize) -> Result<Escape> {
        let (mut is_negated, has_braces) = (sign == 'P', self.eat("{"));
        is_negated ^= has_braces && self.dialect == Pcre && self.eat("^");
        let is_part = |c: char| c.is_ascii_alphanumeric() || "_-=:& ".contains(c);
        let name = self.take_while(if has_braces { 100 } else { 1 }, is_part);
        let is_whole = !has_braces || self.eat("}");
        self.meter.tick(1 << 12)?;
        let Some(mut set) = named::property(name, self.dialect).filter(|_| is_whole) else {
            return Err(self.error(start, "this is no Unicode property that is known"));
        };
        if is_negated {
            set = set.complement();
        }
        // JavaScript folds the case of a property, and PCRE does not.
        Ok(if self.dialect == Pcre {
            class(&set, false)
        } else {
            Escape::Class(Members::listing(&set))
        })
    }

    /// Takes up to `most` digits.
    fn digits(&mut self, most: usize, radix: u32) -> Option<u32> {
        u32::from_str_radix(self.take_while(most, |c| c.is_digit(radix)), radix).ok()
    }

    /// Takes a code of exactly `count` digits, or nothing.
    fn hexadecimal(&mut self, count: usize) -> Option<u32> {
        let start = self.at;
        let code = self.digits(count, 16);
        let code = code.filter(|&code| self.at == start + count && code <= char::MAX.into());
        self.at = if code.is_some() { self.at } else { start };
        code
    }

    fn braced_code(&mut self, radix: u32, start: usize) -> Result<u32> {
        let code = self.digits(usize::MAX, radix).filter(|&code| code <= char::MAX.into());
        code.filter(|_| self.eat("}")).ok_or_else(|| self.bad_code(start))
    }

    fn back_reference(&self, start: usize) -> Error {
        unsupported::not_regular(start..self.at, "a back-reference")
    }

    fn bad_code(&self, start: usize) -> Error {
        self.error(start, format!("this is not the code of a character in {}", self.dialect))
    }

    fn unknown_escape(&self, start: usize) -> Error {
        self.error(start, format!("this escape has no meaning here in {}", self.dialect))
    }
}
