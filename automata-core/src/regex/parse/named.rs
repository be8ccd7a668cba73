//! The classes that have names. Their characters come from the Unicode tables of `regex-syntax`.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::CharSet;
use crate::regex::anchor::WordChars;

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
