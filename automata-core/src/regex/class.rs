//! The shortest spelling that we can find of a set of characters, in a dialect of standard syntax.

use std::sync::LazyLock;

use super::anchor::WordChars;
use super::parse::named;
use super::{Dialect, posix_class};
use crate::CharSet;

/// A set of fewer ranges is short as it is, and is spelled without looking at the named classes.
const MANY_RANGES: usize = 8;

/// Matches no word.
pub(super) fn nothing(dialect: Dialect) -> &'static str {
    if dialect == Dialect::Posix { posix_class::NOTHING } else { r"[^\s\S]" }
}

/// The classes of many ranges that have a name whatever the flags, larger ones first.
fn names(dialect: Dialect) -> &'static [(&'static str, CharSet)] {
    type Names = LazyLock<Vec<(&'static str, CharSet)>>;
    fn classes(names: &[&'static str]) -> Vec<(&'static str, CharSet)> {
        names.iter().map(|&name| (name, named::class(name))).collect()
    }
    static RUST: Names = LazyLock::new(|| {
        classes(&[r"\S", r"\D", r"\W", r"\w", r"\pL", r"\p{Ll}", r"\p{Lu}", r"\d", r"\s"])
    });
    static PYTHON: Names = LazyLock::new(|| {
        let (space, digit) =
            (named::space(Dialect::Python, true), named::digit(Dialect::Python, true));
        let word = named::word(WordChars::Python);
        let others = [(r"\S", space), (r"\D", digit), (r"\W", word)];
        let own = [(r"\w", word), (r"\d", digit), (r"\s", space)];
        let others = others.map(|(name, set)| (name, set.complement()));
        others.into_iter().chain(own.map(|(name, set)| (name, set.clone()))).collect()
    });
    static JAVASCRIPT: Names = LazyLock::new(|| {
        let space = named::space(Dialect::JavaScript, false);
        vec![(r"\S", space.complement()), (r"\s", space.clone())]
    });
    static PCRE: Names = LazyLock::new(|| classes(&[r"\pL", r"\p{Ll}", r"\p{Lu}", r"\p{Nd}"]));
    match dialect {
        Dialect::Rust => &RUST,
        Dialect::Python => &PYTHON,
        Dialect::JavaScript => &JAVASCRIPT,
        Dialect::Pcre => &PCRE,
        Dialect::Posix => &[],
    }
}

/// The spelling in the default dialect.
pub(super) fn spell(set: &CharSet) -> String {
    spell_in(set, Dialect::Rust)
}

pub(super) fn spell_in(set: &CharSet, dialect: Dialect) -> String {
    let special = match dialect {
        Dialect::Rust | Dialect::Python => r"\.+*?()|[]{}^$#",
        // A bare slash could end, or seem to begin, a `/…/`.
        Dialect::JavaScript | Dialect::Pcre => r"\.+*?()|[]{}^$/",
        Dialect::Posix => return posix_class::spell(set),
    };
    let mut text = String::new();
    if let Some(c) = set.as_char() {
        push_char(&mut text, c, special, dialect);
        return text;
    }
    let others = set.complement();
    if others.is_empty() {
        return r"[\s\S]".into();
    }
    if set.contains('\0') && *set == named::dot(dialect) {
        return ".".into();
    }
    if set.ranges().len() >= MANY_RANGES
        && let Some((name, _)) = names(dialect).iter().find(|(_, class)| class == set)
    {
        return (*name).into();
    }
    let (listed, excluded) = (members(set, dialect), members(&others, dialect));
    // Without the flag `u`, JavaScript cannot list a character above U+FFFF.
    let is_listable = dialect != Dialect::JavaScript || !listed.contains(char::MAX);
    if is_listable && listed.chars().count() <= excluded.chars().count() + 1 {
        format!("[{listed}]")
    } else {
        format!("[^{excluded}]")
    }
}

/// What goes between the brackets: the named classes within `set`, then the ranges that they miss.
fn members(set: &CharSet, dialect: Dialect) -> String {
    let mut text = String::new();
    let mut rest = set.clone();
    if set.ranges().len() >= MANY_RANGES {
        for (name, class) in
            names(dialect).iter().filter(|(_, class)| class.without(set).is_empty())
        {
            let smaller = rest.without(class);
            if smaller.ranges().len() < rest.ranges().len() {
                text.push_str(name);
                rest = smaller;
            }
        }
    }
    // A leading `^` negates, and a leading `:` can begin a POSIX class.
    let (leading, special) = match dialect {
        Dialect::JavaScript | Dialect::Pcre => (r"\[]-/^", r"\[]-/"),
        _ => (r"\[]-^:", r"\[]-"),
    };
    for range in rest.ranges() {
        let first_special = if text.is_empty() { leading } else { special };
        push_char(&mut text, *range.start(), first_special, dialect);
        if range.size_hint().0 > 2 {
            text.push('-');
        }
        if range.start() != range.end() {
            push_char(&mut text, *range.end(), special, dialect);
        }
    }
    text
}

/// Appends `c`, escaped if it is `special` or would be invisible.
fn push_char(text: &mut String, c: char, special: &str, dialect: Dialect) {
    let code = u32::from(c);
    match (c, dialect) {
        ('\t' | '\n' | '\r', _) => text.extend(c.escape_default()),
        _ if special.contains(c) => text.extend(['\\', c]),
        (' '..='~', _) => text.push(c),
        _ if c.escape_debug().len() == 1 => text.push(c),
        (..='\u{FF}', _) => text.push_str(&format!(r"\x{code:02X}")),
        (..='\u{FFFF}', Dialect::Python | Dialect::JavaScript) => {
            text.push_str(&format!(r"\u{code:04X}"));
        }
        (_, Dialect::Python) => text.push_str(&format!(r"\U{code:08X}")),
        // Its escape, `\u{…}`, would mean something else without the flag `u`.
        (_, Dialect::JavaScript) => text.push(c),
        _ => text.push_str(&format!(r"\x{{{code:X}}}")),
    }
}
