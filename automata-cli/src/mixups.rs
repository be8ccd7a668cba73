//! Warnings for arguments that are valid but were probably written for another notation. They
//! would otherwise give a right answer to the wrong question.

/// For a pattern in the usual syntax that has `(a+b)` and nothing that textbooks lack.
pub fn in_regex(pattern: &str) -> Option<&'static str> {
    let chars: Vec<_> = pattern.chars().collect();
    let is_union = |part: &[char]| matches!(part, ['(', a, '+', b, ')' | '+'] if a.is_alphanumeric() && b.is_alphanumeric());
    (!pattern.contains(['|', '[', '?', '{', '.', '\\']) && chars.windows(5).any(is_union))
        .then_some("with -e, + means \"one or more\"; for + as union, use -t")
}

/// For a textbook pattern that has a class, a count or an option of the usual syntax.
pub fn in_textbook(pattern: &str) -> Option<&'static str> {
    let encloses = |open, close| {
        let inside = pattern.split_once(open).and_then(|(_, rest)| rest.split_once(close));
        inside.is_some_and(|(inside, _)| inside.starts_with(char::is_alphanumeric))
    };
    (!pattern.contains('\\') && (encloses('[', ']') || encloses('{', '}') || pattern.contains('?')))
        .then_some("with -t, [ ] { } and ? are plain symbols; for the usual regex syntax, use -e")
}

/// For an alphabet that is written as a list or a range.
pub fn in_alphabet(alphabet: &str) -> Option<&'static str> {
    let chars: Vec<_> = alphabet.chars().collect();
    let is_joined = |part: &[char]| matches!(part, [a, ',' | '-', b] if a.is_alphanumeric() && b.is_alphanumeric());
    (chars.windows(3).any(is_joined) || alphabet.contains(", "))
        .then_some("every character of --alphabet is a symbol, commas and dashes too, as in abc")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_likely_mixups_get_a_warning() {
        assert!(["(a+b)*abb", "1(0+1+2)"].iter().all(|text| in_regex(text).is_some()));
        assert!(["a+b", "(ab)+", "(a+b)|c"].iter().all(|text| in_regex(text).is_none()));
        assert!(["[a-z]*", "a{3}", "ab?"].iter().all(|text| in_textbook(text).is_some()));
        assert!(["(a+b)*", "([+])*", r"a\?"].iter().all(|text| in_textbook(text).is_none()));
        assert!(["a,b", "0, 1", "a-z"].iter().all(|text| in_alphabet(text).is_some()));
        assert!(["ab", "01+-", ",ab"].iter().all(|text| in_alphabet(text).is_none()));
    }
}
