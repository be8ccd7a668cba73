//! The partition method: the blocks after each of Moore's rounds, and why they split.

use automata_core::{Dfa, Limits, Partition, Result, StateId, classic};

use super::cast::{self, Cast, MAX_ROWS};
use super::page::{Line, Page, Span, Table, counted, phrase};

/// A block is known by its place in the list; `#` keeps that apart from the names of states.
fn label(block: StateId) -> String {
    format!("#{}", block.index() + 1)
}

pub(super) fn explain(dfa: &Dfa, cast: &Cast<'_>, page: &mut Page, limits: &Limits) -> Result<()> {
    let rounds = classic::moore_rounds(dfa, limits)?;
    page.say(
        "The states are divided into blocks, and a block is split when a symbol takes its states \
         to different blocks. After round k, two states share a block exactly if every word of up \
         to k symbols is accepted from both or from neither.",
    );
    for round in 0..rounds.len() {
        if !page.begins_round(round, 0..rounds.len()) {
            continue;
        }
        let count = counted(rounds[round].block_count(), "block");
        if round == 0 {
            page.say(format!("Split the final from the non-final states: {count}."));
        } else {
            page.say(format!(
                "Look up the block of round {} that each symbol leads to. States stay together \
                 only if their rows agree.",
                round - 1
            ));
            moves(dfa, cast, &rounds[round - 1], &rounds[round], page);
            page.say(format!("That makes {count}."));
        }
        let rows = (0..).map(StateId::new).zip(rounds[round].blocks()).take(MAX_ROWS);
        let rows = rows.map(|(block, members)| vec![label(block).into(), cast.set(members)]);
        page.table(Table::new(["Block", "States"], rows));
        page.note_cut(MAX_ROWS, rounds[round].block_count(), "blocks");
    }
    page.round(rounds.len());
    let last = &rounds[rounds.len() - 1];
    if last.block_count() == dfa.state_count() {
        page.say("Each state is alone in its block, so no two states are equivalent.");
    } else {
        page.say("The rows agree within every block, so none splits: its states are equivalent.");
        moves(dfa, cast, last, last, page);
    }
    Ok(())
}

/// Where each state that shares a block of `before` leads, and its block `after` the round.
fn moves(dfa: &Dfa, cast: &Cast<'_>, before: &Partition, after: &Partition, page: &mut Page) {
    let block = |blocks: &Partition, state: Option<StateId>| {
        state.and_then(|state| blocks.block_of(state)).map(label).unwrap_or_default()
    };
    let shared = before.blocks().filter(|members| members.clone().nth(1).is_some());
    let mut rows = Vec::new();
    for members in shared {
        let splits = members.clone().map(|state| after.block_of(state));
        let splits = splits.clone().min() != splits.max();
        rows.extend(members.map(|state| (state, splits)));
    }
    let count = rows.len();
    let rows = rows.into_iter().take(MAX_ROWS).map(|(state, splits)| {
        let mut row: Vec<Line> = vec![block(before, Some(state)).into(), cast.state(state)];
        row.extend(
            cast::columns(dfa.alphabet()).map(|a| block(before, dfa.target(state, a)).into()),
        );
        let new = block(after, Some(state));
        row.extend(
            (before != after).then(|| if splits { phrase![Span::Strong(new)] } else { new.into() }),
        );
        row
    });
    let mut header = cast::header(dfa.alphabet());
    header.insert(0, "Block".into());
    header.extend((before != after).then(|| "New block".into()));
    page.table(Table::new(header, rows));
    cast::note_cuts(count, dfa.alphabet(), page);
}
