//! JSON values that keep their place. Each is a slice of the text, taken apart when it is needed.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::MAX_NESTING;
use crate::text::quoted_length;
use crate::{Error, Name, Result};

/// A value, and the byte at which it begins.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    pub text: &'a str,
    start: usize,
}

impl<'a> Value<'a> {
    /// The value that is all of `text`.
    pub fn root(text: &'a str) -> Self {
        let start = text.len() - text.trim_ascii_start().len();
        Self { text: text.trim_ascii(), start }
    }

    pub fn span(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub fn error(self, message: impl Into<String>) -> Error {
        Error::at(self.span(), message)
    }

    /// The keys and values of an object, in order and with any repeats.
    pub fn members(self) -> Result<Vec<(Self, Self)>> {
        let Members(members) = self.parse()?;
        Ok(members.into_iter().map(|(key, value)| (self.part(key), self.part(value))).collect())
    }

    /// The items of an array, which is described as `what` if this is something else.
    pub fn items(self, what: &str) -> Result<Vec<Self>> {
        if !self.is_array() {
            return Err(self.error(format!("expected {what}")));
        }
        Ok(self.parse::<Vec<&RawValue>>()?.into_iter().map(|item| self.part(item)).collect())
    }

    /// Whether it is JSON throughout.
    pub fn is_valid(self) -> bool {
        serde_json::from_str::<&RawValue>(self.text).is_ok()
    }

    pub fn is_array(self) -> bool {
        self.text.starts_with('[')
    }

    pub fn is_object(self) -> bool {
        self.text.starts_with('{')
    }

    /// Whether it is `null`, `false`, or a string, an array or an object with nothing in it.
    pub fn is_empty(self) -> bool {
        let inner = self.text.strip_prefix(['[', '{']).map(str::trim_start);
        matches!(self.text, "null" | "false" | "\"\"") || matches!(inner, Some("]" | "}"))
    }

    /// The truth that it is, or that it spells as a string.
    pub fn flag(self) -> Option<bool> {
        let text = self.spelling().unwrap_or(self.text);
        [false, true]
            .into_iter()
            .find(|truth| text.eq_ignore_ascii_case(["false", "true"][usize::from(*truth)]))
    }

    /// Whether no value within it is a string or `true`, as with coordinates.
    pub fn has_only_numbers(self) -> bool {
        self.scalars()
            .all(|(value, is_key)| is_key || value.spelling().is_none() && value.text != "true")
    }

    /// The strings, numbers and keywords within it at any depth, and whether each is a key.
    pub fn scalars(self) -> impl Iterator<Item = (Self, bool)> {
        let is_mark = |c: char| c.is_ascii_whitespace() || "[]{},:".contains(c);
        let mut rest = self.text;
        std::iter::from_fn(move || {
            rest = rest.trim_start_matches(is_mark);
            let length = match rest.chars().next()? {
                '"' => quoted_length(rest)?,
                _ => rest.find(is_mark).unwrap_or(rest.len()),
            };
            let start = self.start + (self.text.len() - rest.len());
            let text;
            (text, rest) = rest.split_at(length);
            Some((Self { text, start }, rest.trim_start().starts_with(':')))
        })
    }

    /// The text between the quotes of a string, as it is spelled.
    pub fn spelling(self) -> Option<&'a str> {
        self.text.strip_prefix('"')?.strip_suffix('"')
    }

    /// The text of a string or a number, which is described as `what` if this is something else.
    pub fn scalar(self, what: &str) -> Result<Cow<'a, str>> {
        match self.spelling() {
            Some(spelling) if spelling.contains('\\') => self.parse().map(Cow::Owned),
            Some(spelling) => Ok(spelling.into()),
            None if self.text.starts_with(|c: char| c == '-' || c.is_ascii_digit()) => {
                Ok(self.text.into())
            }
            None => Err(self.error(format!("expected {what}"))),
        }
    }

    /// The name of a state: a string, a number, or an array of names.
    pub fn name(self) -> Result<Name<'static>> {
        self.name_within(0)
    }

    fn name_within(self, sets: usize) -> Result<Name<'static>> {
        const STATE: &str = "a state: a string, a number or an array of states";
        if !self.is_array() {
            let text = || self.scalar(STATE).map(|text| Name::Text(text.into_owned().into()));
            return self.text.parse().map(Name::Number).or_else(|_| text());
        }
        if sets == MAX_NESTING {
            return Err(self.error(format!("sets of states nest at most {MAX_NESTING} deep")));
        }
        let members = self.items(STATE)?.into_iter().map(|member| member.name_within(sets + 1));
        members.collect::<Result<_>>().map(Name::Set)
    }

    fn part(self, part: &'a RawValue) -> Self {
        let text = part.get();
        Self { text, start: self.start + (text.as_ptr().addr() - self.text.as_ptr().addr()) }
    }

    fn parse<T: Deserialize<'a>>(self) -> Result<T> {
        serde_json::from_str(self.text).map_err(|error| {
            let above = self.text.split_inclusive('\n').take(error.line().saturating_sub(1));
            let at = above.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            let at = self.start + self.text.floor_char_boundary(at);
            let message = error.to_string();
            let cause = match message.rsplit_once(" at line ") {
                _ if error.is_eof() => "it ends too soon",
                Some((cause, _)) => cause,
                None => &message,
            };
            Error::at(at..at + 1, format!("this is not valid JSON: {cause}"))
        })
    }
}

/// The members of an object. A map would hide a repeated key.
#[derive(Default)]
struct Members<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
