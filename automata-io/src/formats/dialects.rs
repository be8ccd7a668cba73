//! Warnings for a pattern that is valid but was probably written in another notation. It would
//! otherwise get a right answer to the wrong question.

use automata_core::Syntax;

use crate::excerpt::quoted;

/// A pattern shows its notation within this many bytes.
const SAMPLE: usize = 4096;

/// What some books write, and how the textbook syntax says it.
const IN_OTHER_BOOKS: [(&[&str], &str); 7] = [
    (&["^*", "^{*}", "∗", "⋆", "★"], "the star is a bare `*`"),
    (&["⁺", "^+"], "one or more `a` is `aa*`"),
    (&["^", "²", "³"], "write out a power, as in `aaa`"),
    (&[" U ", ")U(", "⋃", "∨", "\\cup"], "union is `+`"),
    (&[".", "·", "⋅", "•", "∘", "◦", "\\cdot", "\\circ"], "concatenation has no sign"),
    (&["Λ", "ɛ", "∈", "epsilon", "lambda"], "the empty word is `ε` or `$`"),
    (&["Ø", "ø", "φ", "ϕ", "Φ", "emptyset"], "the empty language is `∅`"),
];

/// The warning for `pattern`, if it deserves one.
pub(super) fn doubt(pattern: &str, syntax: Syntax) -> Option<String> {
    let pattern = &pattern[..pattern.floor_char_boundary(SAMPLE)];
    if syntax == Syntax::Textbook { in_textbook(pattern) } else { in_standard(pattern) }
}

fn in_standard(pattern: &str) -> Option<String> {
    const MEND: &str = "use -t or --from textbook";
    if pattern.contains(['[', '?', '{', '.', '\\']) {
        return None;
    }
    if let Some(sign) = pattern.chars().find(|c| "εϵλ∅∪".contains(*c)) {
        return Some(format!(
            "in this syntax `{sign}` is a plain symbol; for a textbook's, {MEND}"
        ));
    }
    let is_inner_plus = |group: &str| {
        let mut terms = group.split(')').next().unwrap_or_default().split('+').skip(1);
        terms.any(|term| term.trim_start().starts_with(char::is_alphanumeric))
    };
    let has_union = pattern.split('(').skip(1).any(is_inner_plus)
        || ["*+", " + "].iter().any(|sign| pattern.contains(sign));
    (has_union && !pattern.contains('|'))
        .then(|| format!("in this syntax + means \"one or more\"; for + as union, {MEND}"))
}

fn in_textbook(pattern: &str) -> Option<String> {
    let has =
        |sign: &str| pattern.match_indices(sign).any(|(at, _)| !pattern[..at].ends_with('\\'));
    let encloses = |open: &str, close| {
        let inside = pattern.split_once(open).and_then(|(_, rest)| rest.split_once(close));
        has(open) && inside.is_some_and(|(inside, _)| inside.starts_with(char::is_alphanumeric))
    };
    if encloses("[", ']') || encloses("{", '}') || has("?") {
        let mend = "for the usual regex syntax, use -e or --from regex";
        return Some(format!("in this syntax [ ] {{ }} and ? are plain symbols; {mend}"));
    }
    if has("Σ") {
        return Some("`Σ` is a plain symbol; write out the alphabet, as in `(a+b)`".into());
    }
    IN_OTHER_BOOKS.iter().find_map(|(signs, mend)| {
        // A backslash before a word is TeX's, and escapes nothing.
        let is_tex = |sign: &str| sign.is_ascii() && pattern.contains(&format!("\\{sign}"));
        let sign = signs.iter().find(|sign| has(sign) || (sign.len() > 4 && is_tex(sign)))?;
        Some(format!("{} is read as plain text; {mend}", quoted(sign.trim())))
    })
}
