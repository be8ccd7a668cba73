//! The punctuation, keywords and names of a `tuple` file.

use std::borrow::Cow;

use super::SECTIONS;
use crate::description::Term;
use crate::excerpt::quoted;
use crate::text::{quoted_length, unquote};
use crate::{Error, Result};

/// A place in the text, which is never at a blank.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text.trim_start() }
    }

    pub fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    pub fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    /// Passes `mark` if it comes next.
    pub fn eat(&mut self, mark: char) -> bool {
        let is_next = self.rest.starts_with(mark);
        if is_next {
            self.advance(mark.len_utf8());
        }
        is_next
    }

    /// Passes `mark`, which must come next.
    pub fn expect(&mut self, mark: char, expected: &str) -> Result<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    /// The error for what comes next, in the place of `expected`.
    pub fn unexpected(&self, expected: &str) -> Error {
        let length = self.rest.ceil_char_boundary(self.word().len().max(1));
        let found = match &self.rest[..length] {
            "" => "the end of the input".into(),
            text => quoted(text),
        };
        self.error(length, format!("expected {expected}, found {found}"))
    }

    /// The section that opens next, if one does.
    pub fn section_ahead(mut self) -> Option<&'static str> {
        let word = self.eat('(').then(|| self.word())?;
        SECTIONS.into_iter().find(|section| section.eq_ignore_ascii_case(word))
    }

    /// Passes the opening of `section`, and the comma after it if there is one.
    pub fn open(&mut self, section: &str) -> Result<()> {
        if self.section_ahead() != Some(section) {
            self.eat('(');
            let order = format!("the sections are {}, in that order", SECTIONS.join(", "));
            return Err(self.unexpected(&format!("the section `({section}, …)`")).with_help(order));
        }
        self.eat('(');
        self.advance(section.len());
        self.eat(',');
        Ok(())
    }

    /// A state: quoted, or all up to the next comma, parenthesis or line end outside brackets.
    pub fn state(&mut self) -> Result<Term<'a>> {
        let length = match self.rest.starts_with('"') {
            true => self.quote_length(0)?,
            false => self.bare_state_length()?,
        };
        self.token(length, "a state")
    }

    /// A symbol, which is exactly one character.
    pub fn symbol(&mut self) -> Result<Term<'a>> {
        let length = match self.rest.starts_with('"') {
            true => self.quote_length(0)?,
            false => self.word().len(),
        };
        let token = self.token(length, "a symbol")?;
        if token.text.chars().count() != 1 {
            let message = format!("the symbol {} is not one character", quoted(&token.text));
            return Err(Error::at(token.span, message));
        }
        Ok(token)
    }

    fn token(&mut self, length: usize, expected: &str) -> Result<Term<'a>> {
        let raw = self.rest[..length].trim_end();
        if raw.is_empty() {
            return Err(self.unexpected(expected));
        }
        let span = self.offset()..self.offset() + raw.len();
        self.advance(length);
        Ok(unquote(raw).map_or_else(
            || Term::new(tidied(raw), span.clone()),
            |text| Term::new(text, span.clone()).literal(),
        ))
    }

    fn bare_state_length(&self) -> Result<usize> {
        let (mut at, mut depth) = (0, 0_usize);
        while let Some(byte) = self.rest.as_bytes().get(at) {
            match byte {
                b',' | b'(' | b')' | b'\n' if depth == 0 => break,
                b'[' | b'{' => depth += 1,
                b']' | b'}' => depth = depth.saturating_sub(1),
                b'"' if depth > 0 => at += self.quote_length(at)? - 1,
                _ => {}
            }
            at += 1;
        }
        if depth > 0 {
            let error = self.error(self.word().len(), "a bracket in this name is never closed");
            return Err(error.with_help("close it, or put the name in double quotes"));
        }
        Ok(at)
    }

    fn quote_length(&self, at: usize) -> Result<usize> {
        quoted_length(&self.rest[at..]).ok_or_else(|| {
            let start = self.offset() + at;
            Error::at(start..start + 1, "this quote is not closed on its line")
                .with_help(r#"a quote as a name or a symbol is written "\"""#)
        })
    }

    fn word(&self) -> &'a str {
        self.rest.split(|c: char| c.is_whitespace() || "(),".contains(c)).next().unwrap_or_default()
    }

    fn advance(&mut self, length: usize) {
        self.rest = self.rest[length..].trim_start();
    }

    fn error(&self, length: usize, message: impl Into<String>) -> Error {
        Error::at(self.offset()..self.offset() + length, message)
    }
}

/// A bare name with single blanks between its words only, so that `[2, 5]` is `[2,5]`.
fn tidied(name: &str) -> Cow<'_, str> {
    if !name.contains(char::is_whitespace) {
        return name.into();
    }
    let mut tidy = String::new();
    for word in name.split_whitespace() {
        if !tidy.is_empty()
            && !tidy.ends_with([',', '[', '{'])
            && !word.starts_with([',', ']', '}'])
        {
            tidy.push(' ');
        }
        tidy.push_str(word);
    }
    tidy.into()
}
