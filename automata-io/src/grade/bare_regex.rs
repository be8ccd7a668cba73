//! A text file that holds only a textbook regex.
//!
//! Nearly any line is such a regex, so no detection can claim one. Here the reference helps: an
//! answer is made of its symbols and of operators, and an excuse or a damaged file is not.

use std::path::Path;

use automata_core::{Alphabet, Limits};

use crate::excerpt::quoted;
use crate::{Error, Format, Input, ReadOptions, Result, decode_text};

/// A longer file is not looked at.
const MAX_BYTES: u64 = 64 << 10;
const OPERATORS: &str = "+|*()∪∗";
/// The other signs of the syntax, besides those beyond ASCII that are no letters.
const SIGNS: &str = "$^εϵλΛΣ";

/// How much a text looks like a regex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Likeness {
    None,
    /// It is taken for one if no format reads it.
    Some,
    /// It is taken for one even if a format would read it, as `att` would `10`.
    Full,
}

/// Opens an answer whose symbols should be those of `alphabet`.
pub(super) fn open(
    path: &Path,
    alphabet: &Alphabet,
    options: &ReadOptions,
    limits: &Limits,
) -> Result<Input> {
    let mut options = options.clone();
    options.name = Some(path.display().to_string());
    let by_name = Format::from_path(path);
    let stated = options.format.or(by_name.filter(|format| format.takes_any_text()));
    let is_small = || path.metadata().is_ok_and(|file| file.is_file() && file.len() <= MAX_BYTES);
    if stated.is_some_and(|format| format != Format::Textbook) || !is_small() {
        return Input::open(path, &options, limits);
    }
    let bytes = std::fs::read(path)?;
    if stated.is_some() {
        return read_regex(&bytes, alphabet, options, limits);
    }
    let text = decode_text(&bytes, limits).unwrap_or_default();
    let likeness = match likeness(&text, alphabet) {
        // An extension that names another format is evidence against it.
        Likeness::Full if by_name.is_some() => Likeness::Some,
        Likeness::Some if by_name.is_some() => Likeness::None,
        likeness => likeness,
    };
    if likeness != Likeness::Full {
        match Input::read(&bytes, &options, limits) {
            Err(error) if error.limit().is_some() => return Err(error),
            Err(_) if likeness == Likeness::Some => {}
            Err(error) if by_name.is_none() => {
                return Err(regex_among_text(&text, alphabet).unwrap_or(error));
            }
            read => return read,
        }
    }
    (options.format, options.textbook_signs) = (Some(Format::Textbook), true);
    let input = read_regex(&bytes, alphabet, options, limits)?;
    refuse_stray_sign(&input, alphabet, limits)?;
    Ok(input)
}

fn read_regex(
    bytes: &[u8],
    alphabet: &Alphabet,
    mut options: ReadOptions,
    limits: &Limits,
) -> Result<Input> {
    // `Σ` needs an alphabet, but giving one at once would refuse a merely wrong symbol.
    Input::read(bytes, &options, limits).or_else(|error| {
        let symbols: Option<String> = alphabet.labels().iter().map(|a| a.as_char()).collect();
        if error.limit().is_some() || options.alphabet.is_some() || alphabet.is_empty() {
            return Err(error);
        }
        options.alphabet = symbols;
        Input::read(bytes, &options, limits).or(Err(error))
    })
}

/// A foreign letter makes a wrong answer. Foreign punctuation, as in `Answer: a*` or `[ab]*`, was
/// not meant as a symbol, and the answer may well be right.
fn refuse_stray_sign(input: &Input, alphabet: &Alphabet, limits: &Limits) -> Result<()> {
    let Some(regex) = input.regex().filter(|_| !alphabet.is_empty()) else { return Ok(()) };
    let own = regex.alphabet(limits)?;
    let is_stray = |&c: &char| own.find_char(c).is_some() && alphabet.find_char(c).is_none();
    let Some(sign) = ('!'..='~').filter(char::is_ascii_punctuation).find(is_stray) else {
        return Ok(());
    };
    let sign = quoted(&sign.to_string());
    Err(Error::new(format!(
        "{sign} is neither a sign of a textbook regex nor a symbol of the reference"
    )))
}

/// The error for a file in which one line is plainly a regex, and the rest a name or a remark.
fn regex_among_text(text: &str, alphabet: &Alphabet) -> Option<Error> {
    // The row of a table may have a star too, but it has blanks and no parentheses.
    let is_regex = |line: &str| {
        let is_compact = line.contains('*') && !line.trim().contains(char::is_whitespace);
        (is_compact || line.contains('(')) && likeness(line, alphabet) == Likeness::Full
    };
    let mut numbers = (1..).zip(text.lines()).filter(|(_, line)| is_regex(line));
    let (Some((number, _)), None) = (numbers.next(), numbers.next()) else { return None };
    Some(Error::new(format!("line {number} looks like a regex, but the file holds other text too")))
}

fn likeness(text: &str, alphabet: &Alphabet) -> Likeness {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let mut lines = lines.skip_while(|line| line.starts_with("# "));
    let (Some(line), None) = (lines.next(), lines.next()) else { return Likeness::None };
    if line.starts_with('<') || line.contains('"') {
        return Likeness::None;
    }
    let is_familiar = |&c: &char| {
        let is_sign = SIGNS.contains(c) || !(c.is_ascii() || c.is_alphabetic());
        alphabet.find_char(c).is_some() || OPERATORS.contains(c) || is_sign
    };
    let chars = without_commands(line).filter(|c| !c.is_whitespace());
    let (familiar, all) = (chars.clone().filter(is_familiar).count(), chars.count());
    let has_operator = line.contains(|c| OPERATORS.contains(c));
    let is_one_word = !line.contains(char::is_whitespace);
    if familiar == all && (has_operator || is_one_word) {
        Likeness::Full
    } else if alphabet.is_empty() && line.chars().all(char::is_alphanumeric) {
        // This is the reference itself, and its language is one word.
        Likeness::Some
    } else if 2 * familiar > all || (has_operator && (is_one_word || 3 * familiar >= all)) {
        Likeness::Some
    } else {
        Likeness::None
    }
}

/// The characters of `line` outside TeX's commands, such as `\cup`.
fn without_commands(line: &str) -> impl Iterator<Item = char> + Clone {
    let mut pieces = line.split('\\');
    let first = pieces.next();
    let rest = pieces.map(|piece| piece.trim_start_matches(|c: char| c.is_ascii_alphabetic()));
    first.into_iter().chain(rest).flat_map(str::chars)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_regex_is_told_from_prose_and_from_data() {
        let of = |text| likeness(text, &Alphabet::new(['a', 'b', '0', '1']).unwrap());
        for text in ["(a + b)* ab\n", "# Ada\n\n10", "ε", r"a \cup b^*", "(a+b*"] {
            assert_eq!(of(text), Likeness::Full, "{text}");
        }
        for text in ["(x+y)*xy", "abc", "L = (a + c)*", "0 1"] {
            assert_eq!(of(text), Likeness::Some, "{text}");
        }
        for text in ["", "TODO", "I gave up (sorry)", "a*\nb*", "<a><b", r#"{"a": "b*"}"#] {
            assert_eq!(of(text), Likeness::None, "{text}");
        }
    }
}
