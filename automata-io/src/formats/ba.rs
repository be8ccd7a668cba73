//! `ba`: start states one a line, then `symbol,source->target` lines, then final states one a line.
//!
//! As in RABIT and in AutomataLib, which writes Walnut's files, a file that lists no start state
//! starts at the source of its first transition, and in one that lists no final state all are final.

use std::borrow::Cow;

use automata_core::StateId;

use crate::escape::{escape, unescape};
use crate::read::{Cursor, Draft, Fit, Source, Window, Word, head};
use crate::write::{Sink, Spellings, Usage, refuse_epsilon, spell_symbols};
use crate::{Document, Result};

const ARROW: &str = "->";
/// What the other formats begin with, and comments.
const OPENERS: [char; 9] = ['(', '{', '<', '@', '%', '|', '"', '#', '/'];

fn has_arrow(text: &str) -> bool {
    text.as_bytes().array_windows().any(|pair| pair == b"->")
}

/// The symbol, source and target of `line`. Commas within the brackets of a symbol belong to it.
fn split_transition(line: &str) -> Option<[&str; 3]> {
    let (left, to) = line.split_once(ARROW)?;
    let mut depth = 0isize;
    let outer_comma = left.bytes().position(|byte| {
        depth +=
            isize::from(matches!(byte, b'[' | b'(')) - isize::from(matches!(byte, b']' | b')'));
        byte == b',' && depth == 0
    });
    let comma = outer_comma.or_else(|| left.find(','))?;
    let parts = [&left[..comma], &left[comma + 1..], to].map(str::trim_ascii);
    (!parts.contains(&"") && !to.contains(ARROW)).then_some(parts)
}

pub(super) fn sniff(text: &str) -> Fit {
    // Only a long list of start states is followed beyond the head.
    let is_list = !head(text).contains([' ', '\t']);
    let searched = if is_list { text } else { head(text) };
    let Some(arrow) = memchr::memmem::find(searched.as_bytes(), ARROW.as_bytes()) else {
        return Fit::No;
    };
    let (above, rest) = text.split_at(text[..arrow].rfind('\n').map_or(0, |end| end + 1));
    if text.trim_ascii_start().starts_with(OPENERS)
        || split_transition(Cursor::new(rest).line()).is_none()
    {
        return Fit::No;
    }
    // A header of `lines` may hold names with commas and arrows.
    if super::lines::sniff(text) == Fit::Certain {
        return Fit::Faint;
    }
    // A line that names no state of the rest is more likely a title than a start state.
    let mut starts = Cursor::new(above).filled_lines();
    match starts.next() {
        Some(first)
            if (first.contains(' ') || starts.next().is_some()) && !rest.contains(first) =>
        {
            Fit::Plausible
        }
        _ => Fit::Certain,
    }
}

pub(super) fn read(source: &mut Source<'_>) -> Result<Document> {
    let mut draft = Draft::new(source);
    (draft.states_inferred, draft.symbols_inferred) = (true, true);
    let has_transitions = has_arrow(source.text);
    let (mut starts, mut in_body, mut first_final) = (0, false, None);
    let mut cursor = Cursor::new(source.text);
    loop {
        if in_body && first_final.is_none() {
            draft.take_plain_edges(&mut cursor, split_plain_transition, |_| true)?;
        }
        if !cursor.find_word() {
            break;
        }
        let line = cursor.line().trim_ascii_end();
        source.meter.tick(line.len())?;
        if has_arrow(line) && !line.starts_with("# ") {
            if let Some(state) = first_final {
                let error = source.error(state, "a state stands alone among the transitions");
                return Err(error.with_help("a transition is `symbol,source->target`"));
            }
            let [symbol, from, to] = split_transition(line)
                .ok_or_else(|| source.error(line, "a transition is `symbol,source->target`"))?;
            let (from, to) = (draft.states.intern(from)?, draft.states.intern(to)?);
            let symbol = draft.symbols.intern(symbol)?;
            draft.add_edge(from, Some(symbol), to)?;
            in_body = true;
        } else if line.starts_with('#') && draft.states.find(line).is_none() {
            continue;
        } else if in_body || (!has_transitions && starts > 0) {
            // This is how a file looks that was cut short within a transition.
            if draft.states.find(line).is_none() && begins_with_symbol(line, &draft) {
                return Err(source.error(line, "this transition has no `->` and target"));
            }
            first_final.get_or_insert(line);
            let state = draft.states.intern(line)?;
            draft.add_final(state)?;
        } else {
            starts += 1;
            let state = draft.states.intern(line)?;
            draft.add_start(state)?;
        }
    }
    if draft.states.len() == 0 {
        return Err(source.error_at_end("the input has no states"));
    }
    if starts == 0 {
        draft.add_start(0)?;
    }
    if first_final.is_none() {
        source.warn("no final state is listed, which in `ba` means that all states are final");
        (0..draft.states.len() as u32).try_for_each(|state| draft.add_final(state))?;
    }
    draft.doubt_epsilon(source, "`ba` has no ε-edges");
    draft.doubt_undeclared_states(source);
    draft.finish_with(unescape)
}

/// Whether `line` begins with a known symbol and a comma.
fn begins_with_symbol(line: &str, draft: &Draft) -> bool {
    line.split_once(',').is_some_and(|(symbol, _)| draft.symbols.find(symbol).is_some())
}

#[inline(always)]
fn split_plain_transition<'a>(line: &mut Window<'a>) -> Option<[Word<'a>; 3]> {
    let symbol = line.word()?;
    line.separator(",")?;
    let from = line.word()?;
    line.separator(ARROW)?;
    let to = line.word()?;
    line.line_end().map(|()| [from, symbol, to])
}

fn spell(name: &str) -> Cow<'_, str> {
    escape(name, |at, c| matches!(c, ',' | '>') || (at == 0 && OPENERS.contains(&c)))
}

pub(super) fn write(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    let nfa = &document.nfa;
    refuse_epsilon(nfa, "ba")?;
    let usage = Usage::new(nfa, sink)?;
    let symbols = spell_symbols(nfa.alphabet(), sink, spell)?;
    // Other tools split lines at each of `,`, `-` and `>`, and know no escapes.
    let states = Spellings::new(document, sink, |name| {
        (!name.is_empty() && !name.contains('-') && spell(name) == name).then_some(name.into())
    })?;

    // No list may be empty, so a state that leads nowhere else fills any that would be.
    let (no_start, no_final, no_edge) =
        (nfa.starts().len() == 0, nfa.finals().is_empty(), nfa.edge_count() == 0);
    let mut spare = nfa.state_count();
    let mut add_state = |sink: &mut Sink<'_>, role: &str| {
        while nfa.states().any(|state| states.get(state) == spare.to_string()) {
            spare += nfa.state_count();
        }
        sink.note(format_args!(
            "`ba` needs {role}: {spare} is an added state that changes nothing"
        ));
        spare += 1;
        spare - 1
    };
    if no_start {
        let state = add_state(sink, "a start state");
        writeln!(sink, "{state}")?;
    }
    write_states(nfa.starts(), &states, sink)?;
    if no_edge {
        let state = add_state(sink, "a transition");
        writeln!(sink, "{},{state}->{state}", symbols.first().map_or("0", String::as_str))?;
    }
    let beginnings: Vec<_> = symbols.iter().map(|symbol| format!("{symbol},")).collect();
    for from in nfa.states() {
        for (symbol, to) in nfa.edges(from) {
            sink.text(&beginnings[symbol.index()])?;
            states.write(from, sink)?;
            sink.text(ARROW)?;
            states.write(to, sink)?;
            sink.text("\n")?;
        }
    }
    if no_final {
        let state = add_state(sink, "a final state");
        writeln!(sink, "{state}")?;
    }
    usage.note_unused_symbols(sink);
    if usage.idle_states() > 0 {
        sink.note("states that are on no edge, and neither start nor final, are left out");
    }
    write_states(nfa.finals().iter(), &states, sink)
}

fn write_states(
    states: impl Iterator<Item = StateId>,
    spellings: &Spellings,
    sink: &mut Sink<'_>,
) -> Result<()> {
    for state in states {
        spellings.write(state, sink)?;
        sink.text("\n")?;
    }
    Ok(())
}
