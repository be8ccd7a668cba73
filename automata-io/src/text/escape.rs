//! `\u{20}` escapes, for the formats that have no way of their own to spell a blank in a name.

use std::borrow::Cow;

use super::decode::is_odd_space;
use crate::excerpt::is_invisible;

const OPENING: &str = "\\u{";

/// Whether `c` would not come back from a file as part of a word.
pub(crate) fn breaks_words(c: char) -> bool {
    c.is_whitespace() || is_invisible(c) || is_odd_space(c)
}

/// `text` with escapes for what [`breaks_words`], and for each character that is `reserved` at
/// its byte offset.
pub(crate) fn escape(text: &str, reserved: impl Fn(usize, char) -> bool) -> Cow<'_, str> {
    let needs_escape = |(at, c): (usize, char)| {
        breaks_words(c) || reserved(at, c) || (c == '\\' && text[at..].starts_with(OPENING))
    };
    if !text.char_indices().any(needs_escape) {
        return text.into();
    }
    let mut escaped = String::new();
    for (at, c) in text.char_indices() {
        if needs_escape((at, c)) { escaped.extend(c.escape_unicode()) } else { escaped.push(c) }
    }
    escaped.into()
}

/// The character of the escape that `text` begins with, and the text after it.
pub(crate) fn split_escape(text: &str) -> Option<(char, &str)> {
    let rest = text.strip_prefix(OPENING)?;
    let (digits, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_hexdigit).count());
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest.strip_prefix('}')?))
}

/// Undoes [`escape`]. Any other backslash stands for itself.
pub(crate) fn unescape(text: &str) -> Cow<'_, str> {
    unescape_with(text, split_escape)
}

/// Replaces the escapes that `split` knows, each of which begins with a backslash.
pub(crate) fn unescape_with(
    mut text: &str,
    split: impl Fn(&str) -> Option<(char, &str)>,
) -> Cow<'_, str> {
    let mut plain = String::new();
    while let Some(at) = text.find('\\') {
        let (c, rest) = split(&text[at..]).unwrap_or(('\\', &text[at + 1..]));
        plain.push_str(&text[..at]);
        plain.push(c);
        text = rest;
    }
    if plain.is_empty() { text.into() } else { (plain + text).into() }
}
