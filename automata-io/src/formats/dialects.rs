//! Warnings for a pattern that is valid but was probably written in another notation. It would
//! otherwise get a right answer to the wrong question.

use automata_core::Syntax;

/// A pattern shows its notation within this many bytes.
const SAMPLE: usize = 4096;

/// The warning for `pattern`, if it deserves one.
pub(super) fn doubt(pattern: &str, syntax: Syntax) -> Option<String> {
    let pattern = &pattern[..pattern.floor_char_boundary(SAMPLE)];
    if syntax == Syntax::Textbook { super::textbook::doubt(pattern) } else { in_standard(pattern) }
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
