//! Finding which cell of a triple is which.
//!
//! Most files write source, symbol, target; many put the symbol last, and a few first. The order
//! with the fewest cells that contradict the declared states and symbols wins. Where that is a tie,
//! the one wins that leaves clearly fewer states that nothing leads to.

use foldhash::HashSet;

use super::states::names;
use super::{Parts, Row, keys};
use crate::description::{Source, Term};
use crate::excerpt::quoted;
use crate::notation::{epsilon, is_nothing, items};
use crate::text::is_number;
use crate::{Error, Result};

/// The cells of the source, the symbol and the target.
type Order = [usize; 3];

const USUAL: Order = [0, 1, 2];
const OTHERS: [(Order, &str); 2] =
    [([0, 2, 1], "source, target, symbol"), ([1, 0, 2], "symbol, source, target")];

/// How badly an order suits the file.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Misfit {
    /// Cells that are not among the declared states or symbols.
    contradictions: usize,
    /// Sources and final states that nothing leads to, and start states that nothing leaves.
    loose_ends: usize,
}

/// Puts the cells of every row in the usual order.
pub(super) fn settle(parts: &mut Parts<'_>, source: &mut Source<'_>) -> Result<()> {
    let Some(first) = parts.rows.iter().find(|row| !row.is_ordered) else { return Ok(()) };
    let at = first.cells[0].span.start;
    source.meter.tick(16 * parts.rows.len())?;
    let usual = misfit(parts, USUAL);
    let [one, other] = OTHERS.map(|(order, name)| (misfit(parts, order), order, name));
    let (best, order, name) = one.min(other);
    // One unreachable state is common in exercises, so it is no evidence by itself.
    let is_clear = best.contradictions < usual.contradictions
        || best.loose_ends + 1 < usual.loose_ends
        || !has_known_target(parts, USUAL) && has_known_target(parts, order);
    let is_reordered = best < usual && is_clear;
    if is_reordered {
        source.warn_at(at, format_args!("the edges are read as {name}"));
        for row in parts.rows.iter_mut().filter(|row| !row.is_ordered) {
            row.cells = order.map(|cell| row.cells[cell].clone());
        }
    } else if best < usual {
        source
            .warn_at(at, format_args!("the edges are read as source, symbol, target, not {name}"));
    }
    refuse_table(parts, is_reordered)
}

fn column<'p>(
    parts: &'p Parts<'p>,
    order: Order,
    role: usize,
) -> impl Iterator<Item = &'p Term<'p>> {
    let cell = move |row: &'p Row<'p>| &row.cells[if row.is_ordered { role } else { order[role] }];
    parts.rows.iter().map(cell)
}

fn misfit(parts: &Parts<'_>, order: Order) -> Misfit {
    let [sources, symbols, targets] = [0, 1, 2].map(|role| move || column(parts, order, role));
    let mut contradictions = sources().filter(|term| term.text.is_empty()).count();
    if let Some(states) = &parts.states {
        let states = keys(states);
        let is_foreign = |term: &&Term<'_>| {
            !is_nothing(&term.text) && !names(term).any(|name| states.contains(&name))
        };
        contradictions += sources().chain(targets()).filter(is_foreign).count();
    }
    if let Some(alphabet) = &parts.alphabet {
        let alphabet = keys(alphabet.iter().chain(&parts.epsilon));
        let is_foreign = |term: &&Term<'_>| {
            let is_epsilon = term.text.is_empty() || epsilon(&term.text).is_some();
            !is_epsilon && !names(term).any(|name| alphabet.contains(&name))
        };
        contradictions += symbols().filter(is_foreign).count();
    }
    let entered: HashSet<_> = targets().chain(&parts.starts).flat_map(names).collect();
    let left = keys(sources());
    let is_among = |set: &HashSet<_>, term| names(term).any(|name| set.contains(&name));
    let loose_ends = left.difference(&entered).count()
        + parts.finals.iter().flatten().filter(|term| !is_among(&entered, term)).count()
        + parts.starts.iter().filter(|term| !is_among(&left, term)).count();
    Misfit { contradictions, loose_ends }
}

/// Whether any edge leads to a state that is final, or that an edge leaves.
fn has_known_target(parts: &Parts<'_>, order: Order) -> bool {
    let known = column(parts, order, 0).chain(parts.finals.iter().flatten());
    let known: HashSet<_> = known.flat_map(names).collect();
    column(parts, order, 2).flat_map(names).any(|name| known.contains(&name))
}

/// Whether the first row may head the others, as `0 1 2` does above `0 1 0 1`: each has one more cell
/// and a source of its own, and a state where its symbol should be.
fn has_header(parts: &Parts<'_>, is_state: impl Fn(&Term<'_>) -> bool) -> bool {
    let [header, rows @ ..] = &parts.rows[..] else { return false };
    let width = |row: &Row<'_>| items(&row.cells[2].text).len();
    let is_row = |row: &Row<'_>| {
        !row.is_ordered && width(row) == width(header) + 1 && is_state(&row.cells[1])
    };
    !rows.is_empty()
        && rows.iter().all(is_row)
        && keys(rows.iter().map(|row| &row.cells[0])).len() == rows.len()
}

/// Whether the triples may be the targets of the states 0, 1, … on three symbols: they name just
/// those states, and the alphabet has three symbols or, as no list of edges does, a row repeats.
fn is_matrix(parts: &Parts<'_>) -> bool {
    let numbers = |row: &Row<'_>| {
        let [a, b, c] = row.cells.each_ref().map(|cell| cell.text.parse::<usize>().ok());
        Some([a?, b?, c?]).filter(|_| !row.is_ordered)
    };
    let Some(rows) = parts.rows.iter().map(numbers).collect::<Option<HashSet<_>>>() else {
        return false;
    };
    let count = parts.rows.len();
    rows.iter().flatten().max() == Some(&(count - 1))
        && parts.alphabet.as_ref().map_or(rows.len() < count, |symbols| symbols.len() == 3)
}

/// The rows of a table with two symbols are triples too, but their middle cells are states.
/// Where the cells had to be `is_reordered` too, one such is enough.
fn refuse_table(parts: &Parts<'_>, is_reordered: bool) -> Result<()> {
    let sources = keys(column(parts, USUAL, 0));
    // A table has one row for each state, and a cell for each symbol, with or without the name.
    let is_state = |term: &Term<'_>| names(term).any(|name| sources.contains(&name));
    let is_row = |row: &Row<'_>| !row.is_ordered && row.cells.iter().all(is_state);
    let width = parts.alphabet.as_ref().map_or(parts.rows.len().min(2), Vec::len);
    let is_table = matches!(width, 2 | 3) && sources.len() == parts.rows.len();
    let is_table = (is_table && parts.rows.iter().all(is_row))
        || is_matrix(parts)
        || has_header(parts, is_state);
    if let Some(row) = parts.rows.first().filter(|_| is_table) {
        let message = "these may be edges, or the rows of a table";
        return Err(Error::at(row.cells[0].span.clone(), message)
            .with_help("write an edge as `p,a -> q`, or a table with its header"));
    }
    if parts.alphabet.is_some() {
        return Ok(());
    }
    let middles = || parts.rows.iter().filter(|row| !row.is_ordered).map(|row| &row.cells[1]);
    let known = keys(column(parts, USUAL, 0).chain(parts.finals.iter().flatten()));
    let states: Vec<_> = middles()
        .filter(|term| names(term).any(|name| !is_number(&name) && known.contains(&name)))
        .collect();
    match states.first() {
        Some(state) if is_reordered || 2 * states.len() > middles().count() => {
            let message = format!("{} is a state, where a symbol should be", quoted(&state.text));
            Err(Error::at(state.span.clone(), message)
                .with_help("if it is a symbol too, list the alphabet; a table needs its header"))
        }
        _ => Ok(()),
    }
}
