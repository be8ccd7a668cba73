//! The tokens of the DOT language.

use std::borrow::Cow;
use std::ops::Range;

use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// A word or a number.
    Bare,
    /// A string in double quotes, or a sum of them.
    Quoted,
    /// A string in angle brackets.
    Html,
    /// `->`, `--`, or any other one character.
    Sign,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    /// As it stands in the file.
    pub text: &'a str,
    pub start: usize,
}

impl<'a> Token<'a> {
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub fn is_id(&self) -> bool {
        matches!(self.kind, Kind::Bare | Kind::Quoted | Kind::Html)
    }

    /// Whether it is this sign or keyword. Keywords come in any letter case.
    pub fn is(&self, text: &str) -> bool {
        self.text.eq_ignore_ascii_case(text)
    }

    /// The id that it spells. Of the escapes in a string, DOT itself knows only `\"` and a
    /// backslash that joins two lines.
    pub fn value(&self) -> Cow<'a, str> {
        let inside = |text: &'a str| &text[1..text.len() - 1];
        match self.kind {
            Kind::Html => inside(self.text).into(),
            Kind::Quoted if !inside(self.text).contains(['\\', '"']) => inside(self.text).into(),
            Kind::Quoted => {
                let (mut value, mut rest) = (String::new(), self.text);
                while let Some(length) = string_length(rest) {
                    push_unescaped(inside(&rest[..length]), &mut value);
                    rest = next_summand(&rest[length..]).unwrap_or_default();
                }
                value.into()
            }
            _ => self.text.into(),
        }
    }
}

fn push_unescaped(text: &str, value: &mut String) {
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        match if c == '\\' { chars.next() } else { None } {
            None => value.push(c),
            Some('"') => value.push('"'),
            Some('\n') => {}
            Some(escaped) => value.extend(['\\', escaped]),
        }
    }
}

/// A place in a text, with the token that begins there.
#[derive(Clone)]
pub(super) struct Tokens<'a> {
    text: &'a str,
    pub next: Token<'a>,
}

impl<'a> Tokens<'a> {
    /// The tokens from byte `start` on.
    pub fn new(text: &'a str, start: usize) -> Result<Self> {
        Ok(Self { text, next: token(text, start)? })
    }

    pub fn take(&mut self) -> Result<Token<'a>> {
        let after = token(self.text, self.next.span().end)?;
        Ok(std::mem::replace(&mut self.next, after))
    }

    /// Takes the next token if it is this sign or keyword.
    pub fn skip(&mut self, text: &str) -> Result<bool> {
        let is_next = self.next.is(text);
        if is_next {
            self.take()?;
        }
        Ok(is_next)
    }

    pub fn expect(&mut self, sign: &str) -> Result<()> {
        if self.skip(sign)? { Ok(()) } else { Err(self.unexpected(&format!("`{sign}`"))) }
    }

    /// Takes an id, which is `what` the grammar asks for here.
    pub fn id(&mut self, what: &str) -> Result<Token<'a>> {
        if self.next.is_id() { self.take() } else { Err(self.unexpected(what)) }
    }

    pub fn unexpected(&self, expected: &str) -> Error {
        let found = match self.next.kind {
            Kind::End => "the end of the input".into(),
            _ => crate::excerpt::quoted(self.next.text),
        };
        Error::at(self.next.span(), format!("expected {expected}, found {found}"))
    }
}

fn token(text: &str, from: usize) -> Result<Token<'_>> {
    let rest = after_comments(&text[from..]);
    let start = text.len() - rest.len();
    let unclosed = |what| Error::at(start..start + 1, format!("this {what} is never closed"));
    let is_bare = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '.') || !c.is_ascii();
    let bare = |text: &str| text.find(|c| !is_bare(c)).unwrap_or(text.len());
    let (kind, length) = match rest.as_bytes() {
        [] => (Kind::End, 0),
        [b'/', b'*', ..] => return Err(unclosed("comment")),
        [b'"', ..] => (Kind::Quoted, sum_length(rest).ok_or_else(|| unclosed("string"))?),
        [b'<', ..] => (Kind::Html, html_length(rest).ok_or_else(|| unclosed("`<`"))?),
        [b'-', b'>' | b'-', ..] => (Kind::Sign, 2),
        [b'-', b'0'..=b'9' | b'.', ..] => (Kind::Bare, 1 + bare(&rest[1..])),
        _ if rest.starts_with(is_bare) => (Kind::Bare, bare(rest)),
        _ => (Kind::Sign, 1),
    };
    Ok(Token { kind, text: &rest[..length], start })
}

/// `text` from its first token, or from a comment that is never closed.
fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii_start();
        text = if text.starts_with("//") || text.starts_with('#') {
            text.split_once('\n').map_or(&text[text.len()..], |(_, rest)| rest)
        } else if let Some((_, rest)) = text.strip_prefix("/*").and_then(|t| t.split_once("*/")) {
            rest
        } else {
            return text;
        };
    }
}

fn string_length(text: &str) -> Option<usize> {
    let mut bytes = text.strip_prefix('"')?.bytes().enumerate();
    loop {
        match bytes.next()? {
            (at, b'"') => return Some(at + 2),
            (_, b'\\') => _ = bytes.next(),
            _ => {}
        }
    }
}

/// The text from the next string of a sum, if `+` and one follow.
fn next_summand(text: &str) -> Option<&str> {
    Some(after_comments(after_comments(text).strip_prefix('+')?)).filter(|t| t.starts_with('"'))
}

fn sum_length(text: &str) -> Option<usize> {
    let mut rest = &text[string_length(text)?..];
    while let Some(summand) = next_summand(rest) {
        rest = &summand[string_length(summand)?..];
    }
    Some(text.len() - rest.len())
}

fn html_length(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    let end = text.bytes().position(|byte| {
        depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
        depth == 0
    });
    end.map(|end| end + 1)
}
