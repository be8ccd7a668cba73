//! The alphabet and the numbers of symbols that our own pictures carry beside their labels, as
//! `draw/exact.rs` writes them.

use automata_core::{Alphabet, CharSet, Label, Meter, Symbol};
use serde_json::Value;

use crate::description::Term;
use crate::{Error, Result, caption};

/// A value of the JSON tree, for the two bytes of `0,` that make one.
const BYTES_PER_BYTE: usize = 48;

/// The numbers of an arrow's symbols, such as `e 0-9 12`, with the label that they stood beside.
pub(crate) struct Numbers {
    pub list: String,
    /// In the spelling of [`Dialect::spell`](super::Dialect::spell).
    pub shown: String,
}

/// The value of the comment `sign key: value` that `text` begins with. A long one takes more lines.
pub(crate) fn comment(mut text: &str, sign: &str, key: &str) -> Option<String> {
    let opening = format!("{sign} {key}: ");
    let mut value = None;
    while let Some(rest) = text.trim_start().strip_prefix(&opening) {
        let piece;
        (piece, text) = rest.split_once('\n').unwrap_or((rest, ""));
        value.get_or_insert_with(String::new).push_str(piece.trim());
    }
    value
}

/// The alphabet that `json` lists.
pub(super) fn alphabet(json: &Term<'_>, meter: &mut Meter) -> Result<Alphabet> {
    meter.charge(BYTES_PER_BYTE * json.text.len())?;
    let code = |value: &Value| char::from_u32(value.as_u64()?.try_into().ok()?);
    let range = |ends: &[Value]| Some(code(&ends[0])?..=code(ends.get(1)?)?);
    let label = |value: &Value| match value {
        Value::String(name) => Some(Label::from(name.as_str())),
        Value::Array(ends) => {
            Some(CharSet::new(ends.chunks(2).map(range).collect::<Option<Vec<_>>>()?).into())
        }
        _ => None,
    };
    let values: Option<Vec<Value>> = serde_json::from_str(&json.text).ok();
    let labels = values.and_then(|values| values.iter().map(label).collect::<Option<Vec<_>>>());
    let labels = labels.ok_or_else(|| {
        Error::at(json.span.clone(), "this alphabet is no JSON array of symbols")
            .with_help(r#"write it as `["a","b"]`, or remove it"#)
    })?;
    Alphabet::new(labels).map_err(|error| Error::from(error).with_span(json.span.clone()))
}

impl Numbers {
    /// Whether the arrow has ε, and its symbols. There are none if the label has been edited since
    /// the numbers were written, for then it is the label that counts.
    pub(super) fn symbols(
        &self,
        alphabet: &Alphabet,
        spell: fn(&str) -> String,
        meter: &mut Meter,
    ) -> Result<Option<(bool, Vec<Symbol>)>> {
        let (mut has_epsilon, mut symbols) = (false, Vec::<Symbol>::new());
        for run in self.list.split_whitespace() {
            let (first, last) = run.split_once('-').unwrap_or((run, run));
            let is_next = |first: u32| symbols.last().is_none_or(|a| a.index() < first as usize);
            match (first.parse::<u32>(), last.parse::<u32>()) {
                (Ok(first), Ok(last)) if is_next(first) && (last as usize) < alphabet.len() => {
                    symbols.extend((first..=last).map(Symbol::new));
                }
                _ if run == "e" => has_epsilon = true,
                _ => return Ok(None),
            }
        }
        let size = |&a: &Symbol| alphabet.label(a).chars().map_or(1, |set| set.ranges().len());
        meter.tick(16 * symbols.iter().map(size).sum::<usize>())?;
        let full = unbroken(&spell(&caption::label(alphabet, has_epsilon, &symbols)));
        let shown = unbroken(&self.shown);
        let cut = shown.strip_suffix(&unbroken(&spell("…")));
        let is_current = full == shown || cut.is_some_and(|start| full.starts_with(start));
        Ok(is_current.then_some((has_epsilon, symbols)))
    }
}

/// `text` without what breaking it into lines adds or takes away.
fn unbroken(text: &str) -> String {
    text.replace(r"\\", "").split_whitespace().collect()
}
