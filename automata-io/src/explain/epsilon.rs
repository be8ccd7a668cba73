//! The goal of an NFA without ε-edges.
//!
//! Most books follow ε-edges both before and after a symbol, so that is the table shown.
//! [`Nfa::remove_epsilon`] follows them only before, and comes second wherever it differs.

use std::collections::BTreeSet;

use automata_core::{Limits, Nfa, NfaBuilder, Phase, Result};

use super::cast::{self, Cast, MAX_ROWS};
use super::outcome::Outcome;
use super::subsets;
use crate::caption::counted;
use crate::page::{Line, Page, Span, Table, phrase};

pub(super) fn explain<'a>(
    nfa: &Nfa,
    cast: &Cast<'a>,
    page: &mut Page,
    limits: &Limits,
) -> Result<Outcome<'a>> {
    if !nfa.has_epsilon() {
        page.answer("This automaton has no ε-edges, so there is nothing to remove.");
        return Ok(Outcome::Nfa(nfa.clone(), cast.clone(), page.step_number()));
    }
    subsets::closures(nfa, cast, page, limits)?;
    let lean = nfa.remove_epsilon(limits)?;
    let closed = with_closed_targets(&lean, nfa, limits)?;

    page.step("The new transitions");
    page.say(
        "From each state, take its ε-closure, follow the symbol from all of those states, and take \
         the ε-closure again. A cell shows where the symbol leads, and then the ε-closure of that, \
         which is the new transition.",
    );
    let rows = nfa.states().take(MAX_ROWS).map(|state| {
        let cell = |symbol| match lean.targets(state, symbol).len() {
            0 => "∅".into(),
            _ => {
                let sets = [&lean, &closed].map(|nfa| cast.set(nfa.targets(state, symbol)));
                Line::join(sets, " → ")
            }
        };
        let closure = cast.set(nfa.epsilon_closure([state]).iter());
        [cast.state(state), closure]
            .into_iter()
            .chain(cast::columns(nfa.alphabet()).map(cell))
            .collect()
    });
    let mut header = cast::header(nfa.alphabet());
    header.insert(1, "ε-closure".into());
    page.table(Table::new(header, rows));
    cast::note_cuts(nfa.state_count(), nfa.alphabet(), page);

    page.step("The NFA without ε-edges");
    let gained = BTreeSet::from_iter(lean.finals().iter().filter(|&state| !nfa.is_final(state)));
    let finals = match gained.len() {
        0 => "The final states stay the same.".into(),
        1 => phrase![cast.list(gained), " becomes final."],
        _ => phrase![cast.list(gained), " become final."],
    };
    page.say(phrase![
        "The states and the start stay as they are. A state is final if its ε-closure holds a final \
         state. ",
        finals.clone()
    ]);
    cast.show(&closed, page);
    let step = page.step_number();
    page.answer(phrase![
        format!(
            "Without ε-edges the NFA has the same {} and ",
            counted(nfa.state_count(), "state")
        ),
        Span::Strong(counted(closed.edge_count(), "transition")),
        format!(", shown in step {step}. "),
        finals
    ]);

    if lean.edge_count() < closed.edge_count() {
        page.step("The same with fewer transitions");
        page.say(phrase![
            "Some books leave out the second ε-closure, since the next symbol begins with one. The \
             language is the same, and this is what ",
            Span::name("automata convert --no-epsilon"),
            format!(" gives: {}.", counted(lean.edge_count(), "transition"))
        ]);
        cast.show(&lean, page);
    }
    Ok(Outcome::Nfa(closed, cast.clone(), step))
}

/// `lean` with an edge to each state that the ε-edges of `given` lead to from a target.
fn with_closed_targets(lean: &Nfa, given: &Nfa, limits: &Limits) -> Result<Nfa> {
    let mut meter = limits.meter(Phase::EpsilonClosure);
    let mut builder = NfaBuilder::new(limits);
    builder.add_states(lean.state_count())?;
    lean.starts().try_for_each(|state| builder.add_start(state))?;
    lean.finals().iter().try_for_each(|state| builder.add_final(state))?;
    for from in lean.states() {
        for symbol in BTreeSet::from_iter(lean.edges(from).map(|(symbol, _)| symbol)) {
            meter.tick(lean.state_count() / 16 + 1)?;
            let closure = given.epsilon_closure(lean.targets(from, symbol));
            closure.iter().try_for_each(|to| builder.add_edge(from, symbol, to))?;
        }
    }
    builder.build(lean.alphabet().clone())
}
