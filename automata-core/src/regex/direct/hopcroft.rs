//! Hopcroft's algorithm for a DFA so small that a block of states is a few machine words.
//!
//! A block that is taken as a splitter gives, for each symbol, the states that lead into it, and
//! those split the blocks that they meet. The smaller half of a split becomes a new block, so the
//! blocks themselves are the queue. The dead state is a block that is never taken, so the edges
//! into it, which are most of the table, cost nothing more.

use super::{MAX_BITS, Table};
use crate::ids::NONE;
use crate::{Meter, Result, bits};

/// The minimal DFA of `table`, in which all states but the dead one can reach a final one.
pub(super) fn minimize(table: Table, meter: &mut Meter) -> Result<Table> {
    let states = table.is_final.len();
    meter.set_method("Hopcroft");
    meter.record_states(states);
    meter.charge(3 * size_of_val(&table.cells[..]))?;
    let block_of = match states {
        ..=64 => blocks::<2>(&table),
        65..=128 => blocks::<4>(&table),
        _ => blocks::<8>(&table),
    };
    Ok(quotient(table, &block_of[..states]))
}

/// An edge, in a list of those with the same target.
#[derive(Clone, Copy)]
struct Edge {
    source: u8,
    symbol: u16,
    /// The place of the next, plus one; 0 at the end.
    next: u16,
}

/// The edges that do not enter the dead state, and where the list of each target begins.
fn edges_by_target(table: &Table) -> (Vec<Edge>, [u16; MAX_BITS]) {
    let (mut edges, mut firsts) = (Vec::with_capacity(table.cells.len()), [0; MAX_BITS]);
    for (source, row) in table.cells.chunks(table.width.max(1)).enumerate() {
        for (symbol, &target) in row.iter().enumerate() {
            if target != table.dead {
                let next = firsts[target as usize];
                edges.push(Edge { source: source as u8, symbol: symbol as u16, next });
                firsts[target as usize] = edges.len() as u16;
            }
        }
    }
    (edges, firsts)
}

/// The block of each state, where the states fit in `W` words.
fn blocks<const W: usize>(table: &Table) -> [u16; MAX_BITS] {
    let (edges, firsts) = edges_by_target(table);
    let (mut blocks, mut block_of) = (Vec::with_capacity(table.is_final.len() + 3), [0; MAX_BITS]);
    blocks.resize(3, [0; W]);
    for (state, &is_final) in (0..).zip(&table.is_final) {
        let block = if state == table.dead { 0 } else { 1 + u16::from(is_final) };
        block_of[state as usize] = block;
        bits::insert(&mut blocks[usize::from(block)], state);
    }
    let (mut sources, mut symbols) = (vec![[0; W]; table.width], Vec::with_capacity(table.width));
    let mut next = 1;
    while let Some(splitter) = blocks.get(next).copied() {
        for target in bits::ones(&splitter) {
            let mut place = firsts[target as usize];
            while let Some(edge) = place.checked_sub(1).map(|index| edges[usize::from(index)]) {
                let sources = &mut sources[usize::from(edge.symbol)];
                if *sources == [0; W] {
                    symbols.push(edge.symbol);
                }
                bits::insert(sources, edge.source.into());
                place = edge.next;
            }
        }
        for symbol in symbols.drain(..) {
            let mut rest = std::mem::replace(&mut sources[usize::from(symbol)], [0; W]);
            while let Some(state) = bits::ones(&rest).next() {
                let block = &mut blocks[usize::from(block_of[state as usize])];
                let inside: [u32; W] = std::array::from_fn(|word| block[word] & rest[word]);
                let outside: [u32; W] = std::array::from_fn(|word| block[word] & !rest[word]);
                rest = std::array::from_fn(|word| rest[word] & !inside[word]);
                if outside != [0; W] {
                    let is_inside_smaller = bits::count(&inside) <= bits::count(&outside);
                    let smaller;
                    (smaller, *block) =
                        if is_inside_smaller { (inside, outside) } else { (outside, inside) };
                    for member in bits::ones(&smaller) {
                        block_of[member as usize] = blocks.len() as u16;
                    }
                    blocks.push(smaller);
                }
            }
        }
        next += 1;
    }
    block_of
}

/// Keeps the first state of each block, which keeps a breadth-first order.
fn quotient(mut table: Table, block_of: &[u16]) -> Table {
    let (mut numbers, mut renamed) = ([NONE; MAX_BITS + 3], [0; MAX_BITS]);
    let (width, mut kept) = (table.width, 0);
    for (state, &block) in block_of.iter().enumerate() {
        let number = &mut numbers[usize::from(block)];
        if *number == NONE {
            *number = kept as u32;
            if kept < state {
                table.cells.copy_within(state * width..(state + 1) * width, kept * width);
                table.is_final[kept] = table.is_final[state];
            }
            kept += 1;
        }
        renamed[state] = *number;
    }
    if kept < block_of.len() {
        table.cells.truncate(kept * width);
        table.is_final.truncate(kept);
        for cell in &mut table.cells {
            *cell = renamed[*cell as usize];
        }
    }
    Table { dead: numbers[0], ..table }
}
