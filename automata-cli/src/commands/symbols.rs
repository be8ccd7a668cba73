//! The symbols that follow the input of `rename` and `erase`.

use std::ffi::OsString;

use automata_core::{Alphabet, Label, Limits, Regex};

use crate::exit::{Failure, Result};

pub const HELP: &str = "\
A symbol is a character or a name. For an input that has no names, it may be a class such as [0-9].

";

/// The operands as text. There must be some, of the form `wanted`.
pub fn operands(operands: Vec<OsString>, wanted: &str) -> Result<Vec<String>> {
    if operands.is_empty() {
        return Err(Failure::new(format!("no {wanted} follows the input")));
    }
    let as_text = |operand: OsString| operand.into_string().ok();
    let texts = operands.into_iter().map(as_text).collect::<Option<_>>();
    texts.ok_or_else(|| Failure::new("a symbol is not valid UTF-8"))
}

/// The labels that `texts` name in `alphabet`.
pub fn labels(texts: &[String], alphabet: &Alphabet, limits: &Limits) -> Result<Vec<Label>> {
    let known = |text: &String| known(text, alphabet, limits)?.ok_or_else(|| unknown(text));
    texts.iter().map(known).collect()
}

/// The two labels of each `OLD=NEW`. Either may hold a `=` itself, so the sign is the first that
/// has a symbol of `alphabet` before it.
pub fn pairs(
    texts: &[String],
    alphabet: &Alphabet,
    limits: &Limits,
) -> Result<Vec<(Label, Label)>> {
    let pair = |text: &String| {
        let halves = text.match_indices('=').map(|(at, _)| (&text[..at], &text[at + 1..]));
        let mut halves = halves.filter(|(old, new)| !old.is_empty() && !new.is_empty()).peekable();
        let Some(&(first, _)) = halves.peek() else {
            return Err(Failure::new(format!("`{}` is not OLD=NEW", text.escape_debug()))
                .with_help("to delete a symbol, use `automata erase`"));
        };
        for (old, new) in halves {
            if let Some(old) = known(old, alphabet, limits)? {
                return Ok((old, label(new, alphabet, limits)?));
            }
        }
        Err(unknown(first))
    };
    texts.iter().map(pair).collect()
}

/// The label of `text`, unless `alphabet` has nothing of it.
fn known(text: &str, alphabet: &Alphabet, limits: &Limits) -> Result<Option<Label>> {
    let label = label(text, alphabet, limits)?;
    let is_known = match label.chars() {
        Some(chars) => chars.iter().any(|c| alphabet.find_char(c).is_some()),
        None => alphabet.find(text).is_some(),
    };
    Ok(is_known.then_some(label))
}

/// Among names, such as the tracks `[0,1]`, brackets make a name and not a class.
fn label(text: &str, alphabet: &Alphabet, limits: &Limits) -> Result<Label> {
    let is_bracketed = text.starts_with('[') && text.ends_with(']');
    if !is_bracketed || alphabet.labels().iter().any(|label| label.name().is_some()) {
        return Ok(text.into());
    }
    let nfa = Regex::parse(text)?.to_nfa(limits)?;
    match nfa.alphabet().labels() {
        [class] if nfa.edge_count() == 1 => Ok(class.clone()),
        _ => Err(Failure::new(format!("`{}` is not one class", text.escape_debug()))),
    }
}

fn unknown(text: &str) -> Failure {
    Failure::new(format!("`{}` is not in the input's alphabet", text.escape_debug()))
        .with_help("give each symbol as an argument of its own; `automata info` lists them")
}
