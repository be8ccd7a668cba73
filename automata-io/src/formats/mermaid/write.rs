//! Writing a `stateDiagram`.

use std::borrow::Cow;
use std::fmt::Write;

use automata_core::StateId;

use crate::caption::{self, visible};
use crate::diagram::Arrow;
use crate::draw::exact;
use crate::write::{Sink, Spellings, Usage};
use crate::{Document, Result};

/// The most edges that Mermaid draws, unless a site allows more.
const MAX_ARROWS: usize = 500;
/// What Mermaid's lexer takes for a keyword, or for one of its own nodes, at the start of an id.
const KEYWORDS: [&str; 14] = [
    "state", "note", "class", "style", "scale", "click", "href", "default", "hide", "acc", "title",
    "root", "as", "end",
];

pub(crate) fn write(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    let (nfa, alphabet) = (&document.nfa, document.nfa.alphabet());
    let names = Spellings::new(document, sink, |name| Some(name.into()))?;
    let are_ids = nfa.states().all(|state| is_id(&names.get(state)));
    let id =
        |state: StateId| if are_ids { names.get(state) } else { Cow::from(format!("s{state}")) };

    sink.text("stateDiagram-v2\n  direction LR\n")?;
    // Mermaid obeys a `%%{` directive even within a comment.
    writeln!(sink, "  %% alphabet: {}", exact::alphabet(alphabet).replace('%', r"\u0025"))?;
    let usage = Usage::new(nfa, sink)?;
    for state in nfa.states() {
        match escape(&visible(&names.get(state))) {
            name if !are_ids && !name.is_empty() => {
                writeln!(sink, "  state \"{name}\" as s{state}")?
            }
            _ if usage.is_idle(state) => writeln!(sink, "  {}", id(state))?,
            _ => {}
        }
    }
    for state in nfa.starts() {
        writeln!(sink, "  [*] --> {}", id(state))?;
    }
    let mut count = nfa.starts().len() + nfa.finals().len();
    for state in nfa.states() {
        sink.meter.tick(16 * nfa.edges(state).len())?;
        for (to, on) in caption::bundles(nfa, state) {
            let (has_epsilon, symbols) =
                (on[0].is_none(), Vec::from_iter(on.into_iter().flatten()));
            let label = caption::label(alphabet, has_epsilon, &symbols);
            writeln!(sink, "  {} --> {} : {}", id(state), id(to), escape(&label))?;
            if let Some(numbers) =
                exact::symbols(&Arrow { to, has_epsilon, symbols, label }, alphabet)
            {
                writeln!(sink, "  %% symbols: {numbers}")?;
            }
            count += 1;
        }
    }
    for state in nfa.finals().iter() {
        writeln!(sink, "  {} --> [*]", id(state))?;
    }
    if count > MAX_ARROWS {
        sink.note(format_args!("Mermaid may refuse over {MAX_ARROWS} arrows, and this has {count}; `dot` has no such bound"));
    }
    Ok(())
}

/// Whether `name` can stand as it is, and is shown so.
fn is_id(name: &str) -> bool {
    let lower = name.to_ascii_lowercase();
    let is_word =
        |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let is_keyword = |keyword: &&str| {
        lower.strip_prefix(keyword).is_some_and(|rest| {
            ["", "def", "descr", "title", "diagram"].contains(&rest) || rest.starts_with('_')
        })
    };
    name.split('_').all(is_word) && !KEYWORDS.iter().any(is_keyword) && !lower.contains("direction")
}

/// `text` with an entity for all that Mermaid, Markdown or HTML could take for a sign of its own.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for (at, c) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        let is_plain = match c {
            // A line with `direction LR` anywhere in it is that statement.
            'd' | 'D' => !after.get(..8).is_some_and(|rest| rest.eq_ignore_ascii_case("irection")),
            ' ' => !before.is_empty() && !after.is_empty() && !after.starts_with(' '),
            '-' | '_' => {
                before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric)
            }
            // Mermaid spells entities with this ligature while it parses.
            'ﬂ' => false,
            _ => c.is_alphanumeric() || ",'∅…␣".contains(c),
        };
        if is_plain {
            escaped.push(c);
        } else {
            write!(escaped, "#{};", u32::from(c)).expect("a string takes any text");
        }
    }
    escaped
}
