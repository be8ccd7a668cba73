//! The shortest spelling that we can find of a set of characters, in standard syntax.

use std::sync::LazyLock;

use super::parse::named;
use crate::CharSet;

/// Matches no character.
pub(super) const NOTHING: &str = r"[^\s\S]";

/// A set of fewer ranges is short as it is, and is spelled without looking at the named classes.
const MANY_RANGES: usize = 8;

/// The classes that have a name, larger ones first.
static NAMED: LazyLock<[(&str, CharSet); 9]> = LazyLock::new(|| {
    [r"\S", r"\D", r"\W", r"\w", r"\pL", r"\p{Ll}", r"\p{Lu}", r"\d", r"\s"]
        .map(|name| (name, named::class(name)))
});

pub(super) fn spell(set: &CharSet) -> String {
    let mut text = String::new();
    if let Some(c) = set.as_char() {
        push_char(&mut text, c, r"\.+*?()|[]{}^$#");
        return text;
    }
    let others = set.complement();
    if others.is_empty() {
        return r"[\s\S]".into();
    }
    if others.as_char() == Some('\n') {
        return ".".into();
    }
    if set.ranges().len() >= MANY_RANGES
        && let Some((name, _)) = NAMED.iter().find(|(_, class)| class == set)
    {
        return (*name).into();
    }
    let (listed, excluded) = (members(set), members(&others));
    if listed.chars().count() <= excluded.chars().count() + 1 {
        format!("[{listed}]")
    } else {
        format!("[^{excluded}]")
    }
}

/// What goes between the brackets: the named classes within `set`, then the ranges that they miss.
fn members(set: &CharSet) -> String {
    let mut text = String::new();
    let mut rest = set.clone();
    if set.ranges().len() >= MANY_RANGES {
        for (name, class) in NAMED.iter().filter(|(_, class)| class.without(set).is_empty()) {
            let smaller = rest.without(class);
            if smaller.ranges().len() < rest.ranges().len() {
                text.push_str(name);
                rest = smaller;
            }
        }
    }
    for range in rest.ranges() {
        // A leading `^` negates, and a leading `:` can begin a POSIX class.
        let special = if text.is_empty() { r"\[]-^:" } else { r"\[]-" };
        push_char(&mut text, *range.start(), special);
        if range.size_hint().0 > 2 {
            text.push('-');
        }
        if range.start() != range.end() {
            push_char(&mut text, *range.end(), r"\[]-");
        }
    }
    text
}

/// Appends `c`, escaped if it is `special` or would be invisible.
fn push_char(text: &mut String, c: char, special: &str) {
    match c {
        '\t' | '\n' | '\r' => text.extend(c.escape_default()),
        _ if special.contains(c) => text.extend(['\\', c]),
        ' '..='~' => text.push(c),
        _ if c.escape_debug().len() == 1 => text.push(c),
        _ if c <= '\u{FF}' => text.push_str(&format!(r"\x{:02X}", u32::from(c))),
        _ => text.push_str(&format!(r"\x{{{:X}}}", u32::from(c))),
    }
}
