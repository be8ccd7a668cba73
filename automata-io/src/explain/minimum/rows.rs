//! The lab recipe: the table after each merging of identical rows, and what the recipe misses.

use std::collections::BTreeSet;

use automata_core::{Dfa, Limits, Partition, Result, StateId, classic};

use crate::caption::counted;
use crate::explain::cast::{self, Cast, MAX_MEMBERS};
use crate::page::{Line, Page, Span, phrase};

pub(super) fn explain(dfa: &Dfa, cast: &Cast<'_>, page: &mut Page, limits: &Limits) -> Result<()> {
    let rounds = classic::identical_row_rounds(dfa, limits)?;
    page.say(
        "Two states with the same row of the transition table, both final or both not, behave \
         alike. Merge them, rewrite the table, and repeat while any rows are identical.",
    );
    let mut before = None;
    for (number, round) in (1..).zip(&rounds) {
        if page.begins_round(number, 1..rounds.len() + 1) {
            let merged = Line::list(joined(before, round), MAX_MEMBERS, |rows| {
                names(cast, before).set(rows)
            });
            page.say(phrase!["These rows are identical: ", merged, ". Merging them gives:"]);
            let table = classic::collapse(dfa, round, limits)?;
            page.table(names(cast, Some(round)).table(&table, table.states()));
            cast::note_cuts(table.state_count(), dfa.alphabet(), page);
        }
        before = Some(round);
    }

    page.round(rounds.len() + 1);
    let table =
        before.map_or_else(|| Ok(dfa.clone()), |last| classic::collapse(dfa, last, limits))?;
    let left = counted(table.state_count(), "state");
    let stop = format!("No two rows are identical, so the recipe stops, at {left}. ");
    let missed = joined(before, &classic::equivalent_states(dfa, limits)?);
    if missed.is_empty() {
        page.say(stop + "That is not always the minimum, but here it is: some word tells each two of them apart.");
        return Ok(());
    }
    let names = names(cast, before);
    page.say(phrase![
        stop,
        Span::Strong("That is not the minimum.".into()),
        " The recipe missed these equivalent states: ",
        Line::list(&missed, MAX_MEMBERS, |rows| names.set(rows.iter().copied())),
        "."
    ]);
    page.table(names.table(&table, missed.iter().flatten().copied()));
    cast::note_cuts(missed.iter().map(BTreeSet::len).sum(), dfa.alphabet(), page);
    page.say(
        "Within each set the rows differ only in states that are themselves equivalent, so no word \
         tells them apart. They would be identical after the merge, but are not before it. The \
         table and partition methods find such states, since they keep states together until a \
         word tells them apart.",
    );
    Ok(())
}

/// The names of the rows after a `round`, or before the first.
fn names<'a>(cast: &'a Cast<'_>, round: Option<&'a Partition>) -> Cast<'a> {
    Cast::new(move |row| match round {
        Some(round) => cast.merged_name(round.members(row)),
        None => cast.name(row),
    })
}

/// The sets of two or more rows, as they are after the round `before`, that `after` joins.
fn joined(before: Option<&Partition>, after: &Partition) -> Vec<BTreeSet<StateId>> {
    let row = |state| before.and_then(|round| round.block_of(state)).unwrap_or(state);
    let sets = after.blocks().map(|members| members.map(row).collect::<BTreeSet<_>>());
    sets.filter(|rows| rows.len() > 1).collect()
}
