//! Double quotes with backslash escapes, which let `tuple`, `table` and `csv` hold any name.

use super::escape::{breaks_words, split_escape, unescape_with};

/// `text` in quotes, on one line, with a backslash before each of the ASCII marks in `special`.
pub(crate) fn quote(text: &str, special: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '\n' => quoted.push_str("\\n"),
            '\t' => quoted.push_str("\\t"),
            _ if c == '"' || c == '\\' || special.contains(c) => quoted.extend(['\\', c]),
            _ if is_fragile(c) => quoted.extend(c.escape_unicode()),
            _ => quoted.push(c),
        }
    }
    quoted.push('"');
    quoted
}

/// Whether `c` would not survive an editor, a terminal or decoding, and so is written as a number.
pub(crate) fn is_fragile(c: char) -> bool {
    c != ' ' && breaks_words(c)
}

/// The length of the quoted text that `text` begins with, if it is closed on its line.
pub(crate) fn quoted_length(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    for (index, byte) in text.strip_prefix('"')?.bytes().enumerate() {
        match byte {
            b'\n' => break,
            b'"' if !is_escaped => return Some(index + 2),
            _ => is_escaped = byte == b'\\' && !is_escaped,
        }
    }
    None
}

/// What `text` stands for, if it is one quoted text. A backslash that begins no escape is kept.
pub(crate) fn unquote(text: &str) -> Option<String> {
    let is_whole = quoted_length(text)? == text.len();
    is_whole.then(|| unescape_with(&text[1..text.len() - 1], split_any_escape).into_owned())
}

/// The character of the escape that `text` begins with, and the text after it.
fn split_any_escape(text: &str) -> Option<(char, &str)> {
    match text.chars().nth(1)? {
        'n' => Some(('\n', &text[2..])),
        't' => Some(('\t', &text[2..])),
        c if c.is_ascii_punctuation() => Some((c, &text[2..])),
        _ => split_escape(text),
    }
}
