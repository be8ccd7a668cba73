//! The label that a student gets from the rule `direct + in loop* out`, before it is simplified.
//!
//! The algorithm simplifies as it builds, so this is put together from the printed labels.

/// The rule applied to these labels in textbook syntax, without the factors that are ε.
pub(super) fn apply(direct: Option<&str>, into: &str, around: Option<&str>, out: &str) -> String {
    let factor = |label: &str| match label {
        "ε" => String::new(),
        _ if outermost(label).contains(&'+') => format!("({label})"),
        _ => label.to_owned(),
    };
    let starred = |label: &str| match outermost(label).len() {
        1 => format!("{label}*"),
        _ => format!("({label})*"),
    };
    let path = [factor(into), around.map(starred).unwrap_or_default(), factor(out)].concat();
    let path = if path.is_empty() { "ε" } else { &path };
    direct.map_or(path.to_owned(), |direct| format!("{direct}+{path}"))
}

/// The first character of each symbol, sign and parenthesis at the top level of `label`.
fn outermost(label: &str) -> Vec<char> {
    let (mut firsts, mut depth, mut chars) = (Vec::new(), 0usize, label.chars());
    while let Some(c) = chars.next() {
        if depth == 0 {
            firsts.push(c);
        }
        match c {
            '\\' => _ = chars.next(),
            '⟨' => _ = chars.find(|&c| c == '⟩'),
            '(' => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    firsts
}

#[cfg(test)]
mod tests {
    use super::apply;

    #[test]
    fn only_what_needs_parentheses_gets_them() {
        assert_eq!(apply(Some("ε"), "aa", Some("aa"), "ε"), "ε+aa(aa)*");
        assert_eq!(apply(None, "a+b", Some("a*"), "(a+b)c"), "(a+b)(a*)*(a+b)c");
        assert_eq!(apply(None, r"\+", Some("⟨x+(⟩"), "b"), r"\+⟨x+(⟩*b");
        assert_eq!(apply(Some("a"), "ε", None, "ε"), "a+ε");
    }
}
