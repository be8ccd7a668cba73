//! The partition method: the blocks after each of Moore's rounds, and why they split.

use automata_core::{Dfa, Limits, Partition, Result, StateId, classic};

use crate::caption::counted;
use crate::explain::cast::{self, Cast, MAX_ROWS};
use crate::page::{Line, Page, Span, Table};

/// `#2.1` is the first block of round 2. The `#` keeps it apart from the names of states.
fn label(round: usize, block: StateId) -> String {
    format!("#{round}.{}", block.index() + 1)
}

pub(super) fn explain(dfa: &Dfa, cast: &Cast<'_>, page: &mut Page, limits: &Limits) -> Result<()> {
    let rounds = classic::moore_rounds(dfa, limits)?;
    page.say(
        "The states are divided into blocks, and a block is split when a symbol takes its states \
         to different blocks. After round k, two states share a block exactly if every word of up \
         to k symbols is accepted from both or from neither. The first block of round 0 is \
         called #0.1.",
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
            moves(dfa, cast, &rounds, round - 1, page);
            page.say(format!("That makes {count}."));
        }
        let rows = (0..).map(StateId::new).zip(rounds[round].blocks()).take(MAX_ROWS);
        let rows = rows.map(|(block, members)| vec![label(round, block).into(), cast.set(members)]);
        page.table(Table::new(["Block", "States"], rows));
        page.note_cut(MAX_ROWS, rounds[round].block_count(), "blocks");
    }
    page.round(rounds.len());
    let last = &rounds[rounds.len() - 1];
    if last.block_count() == dfa.state_count() {
        page.say("Each state is alone in its block, so no two states are equivalent.");
    } else {
        page.say("The rows agree within every block, so none splits: its states are equivalent.");
        moves(dfa, cast, &rounds, rounds.len() - 1, page);
    }
    Ok(())
}

/// Where each state that shares a block after `round` leads, and its block in the next, if any.
fn moves(dfa: &Dfa, cast: &Cast<'_>, rounds: &[Partition], round: usize, page: &mut Page) {
    let block = |round: usize, state: Option<StateId>| {
        let block = state.and_then(|state| rounds[round].block_of(state));
        block.map(|block| label(round, block)).unwrap_or_default()
    };
    let next = rounds.get(round + 1);
    let mut states = Vec::new();
    for members in rounds[round].blocks().filter(|members| members.clone().nth(1).is_some()) {
        let parts = members.clone().map(|state| next.and_then(|next| next.block_of(state)));
        let splits = parts.clone().min() != parts.max();
        states.extend(members.map(|state| (state, splits)));
    }
    let rows = states.iter().take(MAX_ROWS).map(|&(state, splits)| {
        let mut row: Vec<Line> = vec![block(round, Some(state)).into(), cast.state(state)];
        row.extend(
            cast::columns(dfa.alphabet()).map(|a| block(round, dfa.target(state, a)).into()),
        );
        let style = if splits { Span::Strong } else { Span::Plain };
        row.extend(next.map(|_| style(block(round + 1, Some(state))).into()));
        row
    });
    let mut header = cast::header(dfa.alphabet());
    header.insert(0, "Block".into());
    header.extend(next.map(|_| "New block".into()));
    page.table(Table::new(header, rows));
    cast::note_cuts(states.len(), dfa.alphabet(), page);
}
