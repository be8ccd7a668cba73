//! Spelling out the characters of users' text that would break a line or command a terminal.

use std::borrow::Cow;

/// `text` with each character that `is_harmful` written as an escape, such as `\n` or `\u{1b}`.
pub fn escaped(text: &str, is_harmful: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains(&is_harmful) {
        return text.into();
    }
    let mut shown = String::new();
    for c in text.chars() {
        if is_harmful(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown.into()
}
