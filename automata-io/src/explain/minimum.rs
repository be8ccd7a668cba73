//! The last steps: from a DFA to its groups of equivalent states and the minimal DFA.

use automata_core::{Algorithm, Dfa, Limits, Minimized, Phase, Result, StateId, classic};

use super::cast::{self, Cast, MAX_ROWS};
use super::page::{Page, Span, Table, counted, phrase};
use super::{Method, blocks, pairs, rows};
use crate::draw::Tint;

/// Rounds are traced only while states × states × symbols is at most this: every method can take
/// that long, and no reader would follow it.
const MAX_TRACE: usize = 2_000_000;

/// Minimises `dfa`. The states of the result are numbered if `renumber` is set, and otherwise named
/// after those that they merge.
pub(super) fn explain(
    dfa: &Dfa,
    cast: &Cast<'_>,
    method: Method,
    renumber: bool,
    page: &mut Page,
    limits: &Limits,
) -> Result<()> {
    let minimized = dfa.minimize_with(Algorithm::Auto, limits)?;
    let reachable = classic::reachable_states(dfa, limits)?;
    let pruned = classic::remove_unreachable(dfa, &reachable, limits)?;
    let mut meter = limits.meter(Phase::Writing);
    meter.charge(pruned.heap_size() + minimized.dfa().heap_size() + 12 * dfa.state_count())?;
    let kept: Vec<_> = reachable.iter().collect();
    if minimized.unreachable_count() > 0 {
        page.step("Unreachable states");
        let lost = cast.list(dfa.states().filter(|&state| !reachable.contains(state)));
        let they = if minimized.unreachable_count() == 1 { "it is" } else { "they are" };
        page.say(phrase![
            "No word leads from the start state to ",
            lost,
            format!(", so {they} dropped.")
        ]);
    } else if !renumber {
        page.say("Every state can be reached from the start state, so none is dropped.");
    }

    let mut dead = String::from("∅");
    let complete = pruned.complete(limits)?;
    if complete.state_count() > kept.len() {
        let taken = kept.iter().map(|&state| cast.name(state)).filter(|name| name.starts_with('∅'));
        dead += &"'".repeat(taken.map(|name| name.chars().count()).max().unwrap_or(0));
        page.step("The missing transitions");
        page.say(phrase![
            "A missing transition means \"reject\". To compare states, send each one to a new dead \
             state ",
            Span::Name(dead.clone(), None),
            ", which is not final and which no symbol leaves. It is taken out again at the end."
        ]);
    }
    let names =
        Cast::new(|state| kept.get(state.index()).map_or(dead.clone(), |&old| cast.name(old)));
    trace(&complete, &names, method, page, limits)?;

    let result = Cast::new(|group| match renumber {
        true => group.to_string(),
        false => cast.merged_name(minimized.groups().members(group)),
    });
    let groups = minimized.groups();
    let merged = minimized.dfa().states().filter(|&group| groups.members(group).nth(1).is_some());
    let merged: Vec<_> = merged.collect();
    let tint = |group| merged.binary_search(&group).ok().map(Tint);
    let (before, after) = (cast.tinted(|state| tint(groups.block_of(state)?)), result.tinted(tint));

    page.step("The groups");
    show_groups(&minimized, &kept, [&before, &after], page);
    if !merged.is_empty() && page.is_graphic {
        page.say("States of one colour are merged.");
        let old = |state: StateId| kept[state.index()];
        let names = Cast::new(|state| cast.name(old(state)));
        names.tinted(|state| tint(groups.block_of(old(state))?)).draw_dfa(&pruned, page, limits)?;
    }
    page.step("The minimal DFA");
    show_result(dfa, minimized.dfa(), &after, page, limits)
}

/// Finds the equivalent states of `dfa`, which is complete, by `method`.
fn trace(
    dfa: &Dfa,
    cast: &Cast<'_>,
    method: Method,
    page: &mut Page,
    limits: &Limits,
) -> Result<()> {
    let (heading, explain): (_, fn(&Dfa, &Cast<'_>, &mut Page, &Limits) -> _) = match method {
        Method::Table => ("The distinct table", pairs::explain),
        Method::Partition => ("Refining the partition", blocks::explain),
        Method::Rows => ("Merging identical rows", rows::explain),
    };
    page.step(heading);
    let (states, symbols) = (dfa.state_count(), dfa.alphabet().len());
    if states == 1 {
        page.say("There is only one state, so there is nothing to compare.");
    } else if states.saturating_mul(states).saturating_mul(symbols) > MAX_TRACE {
        page.note(format!(
            "With {states} states and {}, the rounds are too long to show. A faster algorithm \
             found the same groups that they would.",
            counted(symbols, "symbol")
        ));
    } else {
        explain(dfa, cast, page, limits)?;
    }
    Ok(())
}

fn show_groups(
    minimized: &Minimized,
    reachable: &[StateId],
    [before, after]: [&Cast<'_>; 2],
    page: &mut Page,
) {
    let (groups, minimal) = (minimized.groups(), minimized.dfa());
    page.say("Each group of equivalent states becomes one state of the minimal DFA.");
    let row = |group| vec![before.set(groups.members(group)), after.state(group)];
    page.table(Table::new(["Group", "Becomes"], minimal.states().take(MAX_ROWS).map(row)));
    page.note_cut(MAX_ROWS, minimal.state_count(), "groups");
    let dead = reachable.iter().copied().filter(|&state| groups.block_of(state).is_none());
    if dead.clone().next().is_some() {
        page.say(phrase![
            "No word is accepted from ",
            before.list(dead),
            ". The given DFA leaves out transitions that reject, and so does the result: it has no \
             dead state."
        ]);
    }
}

fn show_result(
    given: &Dfa,
    minimal: &Dfa,
    cast: &Cast<'_>,
    page: &mut Page,
    limits: &Limits,
) -> Result<()> {
    let count = minimal.state_count();
    let change = match given.state_count() {
        before if before == count => {
            ", as many as before: that DFA was minimal already.".to_owned()
        }
        before => format!(", down from {before}."),
    };
    let empty =
        if minimal.finals().is_empty() { " No state is final: the language is empty." } else { "" };
    page.say(phrase![
        "A group goes where its members go, and is final if they are. The minimal DFA has ",
        Span::Strong(counted(count, "state")),
        change,
        empty
    ]);
    cast.draw_dfa(minimal, page, limits)?;
    page.table(cast.table(minimal, minimal.states()));
    cast::note_cuts(count, minimal.alphabet(), page);
    Ok(())
}
