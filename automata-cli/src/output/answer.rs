//! What the commands that answer a question say in common.

use automata_core::{Alphabet, Label, Witness};

use crate::context::Context;
use crate::input::UnexpandedInput;

/// The word of `witness`, as a part of a sentence.
pub fn word(witness: &Witness) -> String {
    match witness.word().as_str() {
        "" => "the empty word (ε)".into(),
        text => format!("{text:?}"),
    }
}

/// After a "no", notes if the first input shares no symbol with another, as when a format numbers
/// `a` and `b`.
pub fn note_disjoint_alphabets(inputs: &[UnexpandedInput], context: &Context) {
    let alphabet = |input: &UnexpandedInput| match input.document.regex() {
        Some(regex) => regex.alphabet(&context.limits).ok(),
        None => input.document.document().map(|document| document.nfa().alphabet().clone()),
    };
    let mut alphabets = inputs.iter().filter_map(alphabet);
    if let Some(first) = alphabets.next()
        && let Some(second) = alphabets.find(|second| are_disjoint(&first, second))
    {
        let [one, other] = [&first, &second].map(|alphabet| &alphabet.labels()[0]);
        let which = if inputs.len() == 2 { "the inputs" } else { "two inputs" };
        context
            .console
            .note(&format!("{which} share no symbol: one has `{one}`, the other `{other}`"));
    }
}

/// Whether both have symbols, and surely none in common.
fn are_disjoint(first: &Alphabet, second: &Alphabet) -> bool {
    let is_foreign = |label: &Label| match (label.as_char(), label.name()) {
        (Some(c), _) => second.find_char(c).is_none(),
        (_, name) => name.is_some_and(|name| second.find(name).is_none()),
    };
    !first.is_empty()
        && !second.is_empty()
        && !first.has_formulas()
        && first.labels().iter().all(is_foreign)
}
