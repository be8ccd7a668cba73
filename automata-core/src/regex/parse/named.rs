//! The classes that have names. Their characters come from the Unicode tables of `regex-syntax`.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::regex::anchor::WordChars;
use crate::{CharSet, Dialect};

pub(in crate::regex) const JAVASCRIPT_LINE_ENDS: &str = "\n\r\u{2028}\u{2029}";

/// The characters of a pattern in the default dialect, such as `\w`; none if it is not one class.
pub(in crate::regex) fn class(pattern: &str) -> CharSet {
    regex_syntax::parse(pattern).map(|hir| chars_of(&hir)).unwrap_or_default()
}

pub(super) fn chars_of(leaf: &Hir) -> CharSet {
    match leaf.kind() {
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).chars().collect(),
        HirKind::Class(Class::Unicode(class)) => {
            CharSet::new(class.iter().map(|range| range.start()..=range.end()))
        }
        HirKind::Class(Class::Bytes(class)) => {
            CharSet::new(class.iter().map(|range| range.start().into()..=range.end().into()))
        }
        _ => CharSet::default(),
    }
}

/// The characters of a constant pattern, which is parsed once.
macro_rules! constant {
    ($pattern:literal) => {{
        static SET: LazyLock<CharSet> = LazyLock::new(|| class($pattern));
        &*SET
    }};
}

pub(in crate::regex) fn word(chars: WordChars) -> &'static CharSet {
    match chars {
        WordChars::Unicode => constant!(r"\w"),
        WordChars::Ascii => constant!("[0-9A-Z_a-z]"),
        WordChars::FoldedAscii => constant!("(?i)[0-9_a-z]"),
        WordChars::Python => constant!(r"[\pL\pN_]"),
    }
}

/// `\d`, where `unicode` is the dialect's flag of that name.
pub(in crate::regex) fn digit(dialect: Dialect, unicode: bool) -> &'static CharSet {
    if unicode && dialect != Dialect::JavaScript { constant!(r"\d") } else { constant!("[0-9]") }
}

/// `\s`, where `unicode` is the dialect's flag of that name.
pub(in crate::regex) fn space(dialect: Dialect, unicode: bool) -> &'static CharSet {
    match dialect {
        Dialect::JavaScript => constant!(r"[\t-\r\p{Z}\x{FEFF}]"),
        _ if !unicode => constant!(r"[\t-\r ]"),
        Dialect::Python => constant!(r"[\s\x1C-\x1F]"),
        Dialect::Pcre => constant!(r"[\s\x{180E}]"),
        Dialect::Rust | Dialect::Posix => constant!(r"\s"),
    }
}

pub(super) fn horizontal_space() -> &'static CharSet {
    constant!(r"[\t\p{Zs}\x{180E}]")
}

pub(super) fn vertical_space() -> &'static CharSet {
    constant!(r"[\n-\r\x85\x{2028}\x{2029}]")
}

/// `.`, without a flag.
pub(in crate::regex) fn dot(dialect: Dialect) -> CharSet {
    let others = match dialect {
        Dialect::Rust | Dialect::Python | Dialect::Pcre => "\n",
        Dialect::JavaScript => JAVASCRIPT_LINE_ENDS,
        Dialect::Posix => "",
    };
    others.chars().collect::<CharSet>().complement()
}

/// `\p{name}`, where `name` has no sign that is special between those braces.
pub(super) fn property(name: &str, dialect: Dialect) -> Option<CharSet> {
    let known = |name: &str| Some(class(&format!(r"\p{{{name}}}"))).filter(|set| !set.is_empty());
    match (name, dialect) {
        ("Cs" | "Surrogate", _) => Some(CharSet::default()),
        ("L&", Dialect::Pcre) => known("LC"),
        ("Xan", Dialect::Pcre) => Some(class(r"[\pL\pN]")),
        ("Xsp" | "Xps", Dialect::Pcre) => Some(space(dialect, true).clone()),
        ("Xwd", Dialect::Pcre) => Some(word(WordChars::Python).clone()),
        // There a script also has the characters that it shares with others.
        (_, Dialect::Pcre) if let Some(shared) = known(&format!("scx={name}")) => {
            Some(CharSet::new(shared.ranges().chain(known(&format!("sc={name}"))?.ranges())))
        }
        _ => known(name),
    }
}

/// `[:name:]`, where `name` is letters, perhaps after a `^`.
pub(super) fn posix(
    name: &str,
    dialect: Dialect,
    unicode: bool,
    ignore_case: bool,
) -> Option<CharSet> {
    if let Some(name) = name.strip_prefix('^').filter(|_| dialect == Dialect::Pcre) {
        return Some(posix(name, dialect, unicode, ignore_case)?.complement());
    }
    const GRAPHIC: &str = r"\pL\pM\pN\pP\pS[\p{Cf}--\x{61C}\x{180E}\x{2066}-\x{2069}]";
    let members = match (name, unicode) {
        ("upper" | "lower", false) if ignore_case => "[:alpha:]",
        ("alnum" | "alpha" | "blank" | "cntrl" | "digit" | "graph" | "lower", false)
        | ("print" | "punct" | "space" | "upper" | "word", false)
        | ("ascii" | "xdigit", _) => &format!("[:{name}:]"),
        ("alnum", _) => r"\pL\pN",
        ("alpha", _) => r"\pL",
        ("blank", _) => return Some(horizontal_space().clone()),
        ("cntrl", _) => r"\p{Cc}",
        ("digit", _) => r"\d",
        ("graph", _) => GRAPHIC,
        ("lower", _) => r"\p{Ll}",
        ("print", _) => &format!(r"{GRAPHIC}\p{{Zs}}\x{{180E}}"),
        ("punct", _) => r"\pP[:punct:]",
        ("space", _) => return Some(space(dialect, true).clone()),
        ("upper", _) => r"\p{Lu}",
        ("word", _) => r"\pL\pN_",
        _ => return None,
    };
    Some(class(&format!("[{members}]")))
}
