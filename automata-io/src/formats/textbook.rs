//! Which reading a textbook regex gets, and the warnings for one that may be meant otherwise.
//!
//! Version 0.1.0 wrote `∗`, `^`, `Σ` and their kin bare where they were symbols. So a file
//! that it could have written keeps them as symbols, and any other text has the textbook's signs.

use automata_core::{Limits, Regex, Syntax};

use crate::excerpt::quoted;
use crate::{Error, Result};

/// A pattern shows its notation within this many bytes.
const SAMPLE: usize = 4096;
/// The only signs in what version 0.1.0 wrote.
const FIRST_SIGNS: &str = "+*()$∅\\";
/// What it escaped besides those and blanks.
const FIRST_ESCAPED: &str = "|∪εϵλ#";

/// If `file` is as version 0.1.0 wrote `pattern`, which it spells as `spelling`, and has a
/// sign for a symbol: the pattern with those signs escaped, and the warning.
pub(super) fn as_first_written(
    pattern: &str,
    spelling: &str,
    file: &str,
    limits: &Limits,
) -> Result<Option<(String, String)>> {
    let is_whole_file = [("", "\n"), ("{\"regex\": \"", "\"}\n")].iter().any(|(before, after)| {
        file.strip_prefix(before).and_then(|rest| rest.strip_suffix(after)) == Some(spelling)
    });
    let Some(escaped) = is_whole_file.then(|| with_signs_escaped(pattern)).flatten() else {
        return Ok(None);
    };
    // It wrote what today's writer does, less some backslashes: `(ab)∗` has needless parentheses.
    let rewritten = match Regex::parse_with(&escaped, Syntax::Textbook, limits) {
        Ok(regex) => regex.to_textbook(limits)?,
        Err(error) if error.limit().is_some() => return Err(error.into()),
        Err(_) => return Ok(None),
    };
    let bare = |text| characters(text).map(|(c, _)| c);
    let mut pairs = characters(pattern).zip(characters(&rewritten));
    let sign = pairs.find(|(then, now)| then != now).filter(|_| bare(pattern).eq(bare(&rewritten)));
    Ok(sign.map(|((sign, _), _)| {
        let warning = format!(
            "`{sign}` is read as a plain symbol, as version 0.1.0 of this program wrote it; \
             for its textbook meaning, add --textbook-signs"
        );
        (escaped, warning)
    }))
}

/// Each character that stands for something, and whether it has a backslash before it.
fn characters(pattern: &str) -> impl Iterator<Item = (char, bool)> {
    let mut chars = pattern.chars();
    std::iter::from_fn(move || match chars.next()? {
        '\\' => Some(chars.next().map_or(('\\', false), |c| (c, true))),
        c => Some((c, false)),
    })
}

/// `pattern` with a backslash before whatever may be a sign today and was none at first. `None` if
/// there is no such thing, or version 0.1.0 escaped otherwise.
fn with_signs_escaped(pattern: &str) -> Option<String> {
    let mut escaped = String::new();
    for (c, has_backslash) in characters(pattern) {
        let is_sign = FIRST_SIGNS.contains(c);
        if !is_sign && has_backslash != (c.is_whitespace() || FIRST_ESCAPED.contains(c)) {
            return None;
        }
        if has_backslash || !(is_sign || c.is_ascii_alphanumeric()) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    (escaped.len() > pattern.len()).then_some(escaped)
}

/// Refuses `Σ` where no alphabet says what it stands for.
pub(super) fn check_without_alphabet(pattern: &str) -> Result<()> {
    let mut signs = ["Σ", "∑", "𝛴", "\\Sigma"].into_iter();
    let Some(span) = signs.find_map(|sign| find_bare(pattern, sign).map(|at| at..at + sign.len()))
    else {
        return Ok(());
    };
    Err(Error::new("`Σ` is any symbol of the alphabet, but no alphabet is given")
        .with_span(span)
        .with_help("give it as in --alphabet 01; the symbol itself is `\\Σ`"))
}

/// The first place of `sign` that no backslash escapes.
fn find_bare(pattern: &str, sign: &str) -> Option<usize> {
    let backslashes = |at: usize| pattern[..at].bytes().rev().take_while(|&b| b == b'\\').count();
    pattern.match_indices(sign).map(|(at, _)| at).find(|&at| backslashes(at) % 2 == 0)
}

/// The warning for a pattern that was probably written in another notation. It would otherwise get
/// a right answer to the wrong question.
pub(super) fn doubt(pattern: &str) -> Option<String> {
    const PLAIN: [(&[&str], &str); 6] = [
        (&[" U ", ")U("], "union is `+` or `∪`"),
        (&["."], "concatenation is `·`, or no sign"),
        (&[","], "union is `+`"),
        (&["є"], "the empty word is `ε` or `$`"),
        (&["ø"], "the empty language is `∅`"),
        (&["&", "¬", "~"], "a regex has no intersection or complement"),
    ];
    let pattern = &pattern[..pattern.floor_char_boundary(SAMPLE)];
    let has = |sign: &&str| find_bare(pattern, sign).is_some();
    let encloses = |open: &str, close: char| {
        let Some(at) = find_bare(pattern, open) else { return false };
        let inside = &pattern[at + 1..];
        let is_exponent = pattern[..at].trim_end().ends_with('^');
        !is_exponent && inside.starts_with(char::is_alphanumeric) && inside.contains(close)
    };
    if encloses("[", ']') || encloses("{", '}') || has(&"?") {
        let mend = "for the usual regex syntax, use -e or --from regex";
        return Some(format!("in this syntax [ ] {{ }} and ? are plain symbols; {mend}"));
    }
    if has(&" +") && ["∪", "\\cup"].iter().any(has) {
        return Some("`+` is read as union, like `∪`; one or more is `^+`".into());
    }
    let is_bare_word =
        |word: &&str| find_bare(pattern, word).is_some_and(|at| !pattern[..at].ends_with("\\var"));
    let word = ["epsilon", "lambda"].into_iter().find(is_bare_word);
    let plain =
        PLAIN.iter().find_map(|(signs, mend)| Some((signs.iter().copied().find(has)?, *mend)));
    let (sign, mend) = plain.or(word.zip(Some("the empty word is `ε`, `$` or `\\epsilon`")))?;
    Some(format!("{} is read as plain text; {mend}", quoted(sign.trim())))
}
