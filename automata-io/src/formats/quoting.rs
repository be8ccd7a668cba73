//! Double quotes with backslash escapes, which let `tuple`, `table` and `csv` hold any name.

use std::fmt::Write;

use crate::excerpt::is_invisible;
use crate::read::is_odd_space;

/// `text` in quotes, on one line, with a backslash before each of the ASCII marks in `special`.
pub(super) fn quote(text: &str, special: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '\n' => quoted.push_str("\\n"),
            '\t' => quoted.push_str("\\t"),
            _ if c == '"' || c == '\\' || special.contains(c) => quoted.extend(['\\', c]),
            _ if is_fragile(c) => {
                write!(quoted, "\\u{{{:X}}}", u32::from(c)).expect("a string takes any text");
            }
            _ => quoted.push(c),
        }
    }
    quoted.push('"');
    quoted
}

/// Whether `c` would not survive an editor, a terminal or decoding, and so is written as a number.
pub(super) fn is_fragile(c: char) -> bool {
    c.is_control() || is_invisible(c) || is_odd_space(c) || (c.is_whitespace() && c != ' ')
}

/// The length of the quoted text that `text` begins with, if it is closed on its line.
pub(super) fn quoted_length(text: &str) -> Option<usize> {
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
pub(super) fn unquote(text: &str) -> Option<String> {
    if quoted_length(text)? != text.len() {
        return None;
    }
    let (mut plain, mut rest) = (String::new(), &text[1..text.len() - 1]);
    while let Some((before, after)) = rest.split_once('\\') {
        let (c, length) = escape(after).unwrap_or(('\\', 0));
        plain.push_str(before);
        plain.push(c);
        rest = &after[length..];
    }
    Some(plain + rest)
}

/// The character of the escape that `text` continues after its backslash, and its length.
fn escape(text: &str) -> Option<(char, usize)> {
    match text.chars().next()? {
        'n' => Some(('\n', 1)),
        't' => Some(('\t', 1)),
        'u' => {
            let digits = text.strip_prefix("u{")?;
            let count = digits.bytes().take(7).position(|byte| byte == b'}')?;
            Some((char::from_u32(u32::from_str_radix(&digits[..count], 16).ok()?)?, count + 3))
        }
        c => c.is_ascii_punctuation().then_some((c, 1)),
    }
}
