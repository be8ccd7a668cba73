//! Moving through TeX: comments, commands and groups.

use std::ops::Range;

use crate::{Error, Result};

/// A place in a part of the source. Copy it to look ahead.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    /// The source up to the end of the part, so that offsets are those of the source.
    text: &'a str,
    pub at: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(source: &'a str, part: Range<usize>) -> Self {
        Self { text: &source[..part.end], at: part.start }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Where the rest lies.
    pub fn span(&self) -> Range<usize> {
        self.at..self.text.len()
    }

    /// The part of the same source from here to `end`.
    pub fn until(&self, end: usize) -> Self {
        Self::new(self.text, self.at..end)
    }

    /// Moves past blanks and comments, and gives the character there.
    pub fn peek(&mut self) -> Option<char> {
        loop {
            let rest = self.rest().trim_start();
            self.at = self.text.len() - rest.len();
            if !rest.starts_with('%') {
                return rest.chars().next();
            }
            self.at += rest.find('\n').unwrap_or(rest.len());
        }
    }

    pub fn skip(&mut self, sign: &str) -> bool {
        self.peek();
        let is_next = self.rest().starts_with(sign);
        self.at += if is_next { sign.len() } else { 0 };
        is_next
    }

    /// Takes a command with its backslash, a word, or else one character; nothing at the end.
    pub fn token(&mut self) -> &'a str {
        self.peek();
        let token = first_token(self.rest());
        self.at += token.len();
        token
    }

    /// Takes `word` if it is the next token.
    pub fn skip_token(&mut self, word: &str) -> bool {
        self.peek();
        first_token(self.rest()) == word && self.skip(word)
    }

    /// Takes the group that `open` begins, if it is next, and gives what is inside. Within braces,
    /// other brackets do not count.
    pub fn group(&mut self, open: char) -> Result<Option<Self>> {
        if self.peek() != Some(open) {
            return Ok(None);
        }
        let (open, close) = match open {
            '[' => ("[", "]"),
            '(' => ("(", ")"),
            '<' => ("<", ">"),
            _ => ("{", "}"),
        };
        let opening = self.at..self.at + 1;
        self.at += 1;
        let inside = *self;
        let (mut depth, mut braces) = (1usize, 0usize);
        while depth > 0 {
            match self.token() {
                "" => return Err(Error::at(opening, format!("this `{open}` is never closed"))),
                token if braces == 0 && token == open => depth += 1,
                token if braces == 0 && token == close => depth -= 1,
                "{" => braces += 1,
                "}" => braces = braces.saturating_sub(1),
                _ => {}
            }
        }
        Ok(Some(inside.until(self.at - 1)))
    }

    /// Takes all up to the first of `stops` that is outside braces and double quotes, or all that is
    /// left. The stop is taken too, but is not in what is returned.
    pub fn take_until(&mut self, stops: &[&str]) -> Self {
        self.peek();
        let (start, mut braces, mut is_quoted) = (*self, 0usize, false);
        loop {
            let end = self.at;
            match self.token() {
                "" => return start.until(end),
                token if braces == 0 && !is_quoted && stops.contains(&token) => {
                    return start.until(end);
                }
                "{" => braces += 1,
                "}" => braces = braces.saturating_sub(1),
                "\"" if braces == 0 => is_quoted = !is_quoted,
                _ => {}
            }
        }
    }

    /// What is inside the braces that enclose all of it, or else itself.
    pub fn unbraced(self) -> Self {
        let mut after = self;
        after.group('{').ok().flatten().filter(|_| after.peek().is_none()).unwrap_or(self)
    }
}

/// The command, the word or the character that `text` begins with.
pub(super) fn first_token(text: &str) -> &str {
    let name = text.strip_prefix('\\').unwrap_or(text);
    let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count();
    let length = if letters > 0 { letters } else { name.chars().next().map_or(0, char::len_utf8) };
    &text[..text.len() - name.len() + length]
}
