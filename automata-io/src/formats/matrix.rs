//! `matrix`: a complete DFA that starts at state 0. The state count, the symbol count and the
//! final states have a line each; then each state has a row of targets.

use automata_core::{Alphabet, NfaBuilder, StateId, Symbol};

use super::int::{admit_symbols, has_end_mark, in_range};
use crate::description::{Fit, Source};
use crate::excerpt::quoted;
use crate::text::{Cursor, is_number};
use crate::write::Sink;
use crate::{Document, Error, Names, Result};

pub(super) fn sniff(text: &str) -> Fit {
    let mut lines = Cursor::new(text).filled_lines();
    let mut count = || {
        lines.next().filter(|line| is_number(line)).map(|line| line.parse().unwrap_or(usize::MAX))
    };
    let (Some(states), Some(symbols)) = (count(), count()) else { return Fit::No };
    if has_end_mark(text) {
        return Fit::Faint;
    }
    // Without symbols the rows are blank, and only their count tells this from any numbers.
    let has_rows = match symbols {
        0 => text.bytes().rev().take_while(|&byte| byte == b'\n').count() > states,
        _ => lines.take(3).any(|row| {
            row.split_ascii_whitespace().take(symbols.saturating_add(1)).count() == symbols
        }),
    };
    if has_rows && (1..text.len()).contains(&states) { Fit::Strong } else { Fit::Faint }
}

pub(super) fn read(source: &mut Source<'_>) -> Result<Document> {
    let mut cursor = Cursor::new(source.text);
    let (states, _) = read_count(source, &mut cursor, "states")?;
    let (symbols, spacing) = read_count(source, &mut cursor, "symbols")?;
    if states == 0 {
        return Err(Error::at(0..1, "a DFA has at least its start state"));
    }
    let mut builder = NfaBuilder::new(source.limits);
    builder.add_states(states)?;
    builder.add_start(StateId::new(0))?;
    admit_symbols(symbols, source.limits)?;

    // Without symbols the rows are blank.
    let rows = if symbols == 0 { 0 } else { states };
    // An edge takes two bytes at least, whatever the header claims.
    builder.reserve_edges(rows.saturating_mul(symbols).min(source.text.len() / 2))?;
    if has_finals(cursor, spacing, rows) && cursor.find_word() {
        while let Some(state) = read_state(source, &mut cursor, states)? {
            builder.add_final(state)?;
        }
    }
    for from in (0..rows as u32).map(StateId::new) {
        if !cursor.find_word() {
            let error = source.error_at_end(format!("the input ends after {from} of {rows} rows"));
            return Err(
                error.with_help("line 3 lists the final states, and is blank if there are none")
            );
        }
        let row = cursor;
        for symbol in (0..symbols as u32).map(Symbol::new) {
            let to = read_state(source, &mut cursor, states)?;
            builder.add_edge(
                from,
                symbol,
                to.ok_or_else(|| bad_row(source, row, from, symbols))?,
            )?;
        }
        if !cursor.at_line_end() {
            return Err(bad_row(source, row, from, symbols));
        }
    }
    if let Some(line) = cursor.filled_lines().find(|line| !line.starts_with('#')) {
        return Err(
            source.error(line, format!("there are more than the {rows} rows of the header"))
        );
    }
    let alphabet = Alphabet::numbered(symbols, source.limits)?;
    Ok(Document::new(builder.build(alphabet)?, Names::default()))
}

/// A line of the header, and the count of line ends before it.
fn read_count(source: &Source<'_>, cursor: &mut Cursor<'_>, what: &str) -> Result<(usize, usize)> {
    match cursor.filled_line() {
        Some((line, gap)) if is_number(line) => Ok((line.parse().unwrap_or(usize::MAX), gap)),
        Some((line, _)) => {
            Err(source
                .error(line, format!("expected the number of {what}, found {}", quoted(line))))
        }
        None => Err(source.error_at_end(format!("the input ends before the number of {what}"))),
    }
}

/// Whether the next line lists final states. It does not if a blank line, beyond the `spacing` of
/// the lines around, stands for that list, and no more lines follow than the rows need.
fn has_finals(cursor: Cursor<'_>, spacing: usize, rows: usize) -> bool {
    let mut ahead = cursor;
    let [gap, next] = [(); 2].map(|()| ahead.filled_line().map(|(_, gap)| gap));
    gap.is_none_or(|gap| gap <= next.unwrap_or(spacing).min(spacing))
        || cursor.filled_lines().filter(|line| !line.starts_with('#')).count() > rows
}

/// The next state of this line.
#[inline(always)]
fn read_state(
    source: &Source<'_>,
    cursor: &mut Cursor<'_>,
    count: usize,
) -> Result<Option<StateId>> {
    let before = *cursor;
    if let Some(state) = cursor.number().filter(|&state| (state as usize) < count) {
        return Ok(Some(StateId::new(state)));
    }
    *cursor = before;
    cursor.word().map(|word| parse_state(source, word, count)).transpose()
}

#[cold]
fn parse_state(source: &Source<'_>, word: &str, count: usize) -> Result<StateId> {
    if !is_number(word) {
        return Err(
            source.error(word, format!("expected a state's number, found {}", quoted(word)))
        );
    }
    in_range("state", word, count, source.span(word)).map(StateId::new)
}

#[cold]
fn bad_row(source: &Source<'_>, mut row: Cursor<'_>, state: StateId, symbols: usize) -> Error {
    let row = row.line().trim_ascii_end();
    let found = row.split_ascii_whitespace().count();
    source
        .error(row, format!("the row of state {state} should have {symbols} targets, not {found}"))
        .with_help("a row has one target for each symbol")
}

pub(super) fn write(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    let dfa = document.nfa.as_dfa().ok_or_else(|| {
        Error::new("`matrix` holds only a DFA, and this automaton is not deterministic")
            .with_help("use `determinize` or `minimize`, or another format")
    })?;
    let (start, dead) = (dfa.start(), dfa.state_count());
    let is_complete = dfa.is_complete();
    sink.note_symbol_numbers(dfa.alphabet());
    if !is_complete {
        sink.note(format_args!("`matrix` has no missing edges: {dead} is an added dead state"));
    }

    // The start moves to the front, and the others keep their order.
    let number = |state: StateId| {
        if state == start { 0 } else { state.index() + usize::from(state < start) }
    };
    let order = std::iter::once(start).chain(dfa.states().filter(|&state| state != start));
    writeln!(sink, "{}\n{}", dead + usize::from(!is_complete), dfa.alphabet().len())?;
    write_row(order.clone().filter(|&state| dfa.is_final(state)).map(number), sink)?;
    for from in order {
        let target = |symbol| dfa.target(from, symbol).map_or(dead, number);
        write_row(dfa.alphabet().symbols().map(target), sink)?;
    }
    if !is_complete {
        write_row(dfa.alphabet().symbols().map(|_| dead), sink)?;
    }
    Ok(())
}

fn write_row(numbers: impl Iterator<Item = usize>, sink: &mut Sink<'_>) -> Result<()> {
    for (index, number) in numbers.enumerate() {
        if index > 0 {
            sink.text(" ")?;
        }
        sink.number(number)?;
    }
    sink.text("\n")
}
