//! The goal of the minimal DFA: unreachable states, the rounds of a method, and the groups of
//! equivalent states.

mod blocks;
mod groups;
mod pairs;
mod rows;

use automata_core::{Algorithm, Dfa, Limits, Phase, Result, StateId, classic};

use groups::Groups;

use super::Method;
use super::cast::Cast;
use super::outcome::Outcome;
use crate::caption::counted;
use crate::page::{Page, phrase};

/// Rounds are traced only while states × states × symbols is at most this: every method can take
/// that long, and no reader would follow it.
const MAX_TRACE: usize = 2_000_000;

/// Minimises `dfa`, which the last step has shown. If it `is_constructed` from the input, the
/// states of the result are numbered, and otherwise named after those that they merge.
pub(super) fn explain<'a>(
    dfa: &Dfa,
    cast: &Cast<'a>,
    method: Method,
    is_constructed: bool,
    page: &mut Page,
    limits: &Limits,
) -> Result<Outcome<'a>> {
    let shown_in = page.step_number();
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
    } else if !is_constructed {
        page.say("Every state can be reached from the start state, so none is dropped.");
    }

    let kept_names = Cast::new(|state| cast.name(kept[state.index()]));
    let names = kept_names.with_dead_state(kept.len());
    let complete = pruned.complete(limits)?;
    if complete.state_count() > kept.len() {
        page.step("The missing transitions");
        page.say(phrase![
            "A missing transition means \"reject\". To compare states, send each one to a new dead \
             state ",
            names.state(StateId::new(kept.len() as u32)),
            ", which is not final and which no symbol leaves. It is taken out again at the end."
        ]);
    }
    trace(&complete, &names, method, page, limits)?;
    let groups = Groups { given: dfa, pruned: &pruned, kept: &kept, is_constructed, shown_in };
    groups.explain(minimized, cast, page, limits)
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
