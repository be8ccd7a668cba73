//! From an NFA to a DFA: the ε-closures, and the subset construction.

use std::collections::BTreeSet;

use automata_core::{Determinized, Dfa, Limits, Nfa, Phase, Result};

use super::cast::{self, Cast, MAX_COLUMNS, MAX_ROWS};
use super::outcome::Outcome;
use crate::caption::counted;
use crate::page::{Line, Page, Span, Table, phrase};

/// The goal of a DFA, whether or not it is minimal.
pub(super) fn explain<'a>(
    nfa: &Nfa,
    cast: &Cast<'_>,
    page: &mut Page,
    limits: &Limits,
) -> Result<Outcome<'a>> {
    let (dfa, names) = construct(nfa, cast, page, limits)?;
    page.step("The DFA");
    page.say("This is the same table, with each subset known by the name of its row.");
    names.show_dfa(&dfa, page, limits)?;
    page.answer(phrase![
        "The subset construction gives a DFA with ",
        Span::Strong(counted(dfa.state_count(), "state")),
        format!(", shown in step {}.", page.step_number()),
        nfa.is_deterministic().then_some(" The automaton was deterministic already.")
    ]);
    Ok(Outcome::Dfa(dfa, names, page.step_number()))
}

/// Shows the steps to the DFA of the reachable subsets, and returns it with its names.
pub(super) fn construct(
    nfa: &Nfa,
    cast: &Cast<'_>,
    page: &mut Page,
    limits: &Limits,
) -> Result<(Dfa, Cast<'static>)> {
    if nfa.has_epsilon() {
        closures(nfa, cast, page, limits)?;
    }
    let subsets = nfa.determinize(limits)?;
    let names = names(nfa, cast, subsets.dfa().state_count());
    table(nfa, &subsets, [cast, &names], page, limits)?;
    // The subsets themselves are no longer needed, and may be most of the memory.
    Ok((subsets.dfa().clone(), names))
}

/// The step that lists the ε-closures.
pub(super) fn closures(nfa: &Nfa, cast: &Cast<'_>, page: &mut Page, limits: &Limits) -> Result<()> {
    page.step("The ε-closures");
    page.say(
        "The ε-closure of a state holds the state itself and all that it reaches by ε-edges alone, \
         without reading a symbol.",
    );
    let mut meter = limits.meter(Phase::EpsilonClosure);
    let row = |state| {
        meter.tick(nfa.state_count())?;
        Ok(vec![cast.state(state), cast.set(nfa.epsilon_closure([state]).iter())])
    };
    let rows: Vec<_> = nfa.states().take(MAX_ROWS).map(row).collect::<Result<_>>()?;
    page.table(Table::new(["State", "ε-closure"], rows));
    page.note_cut(MAX_ROWS, nfa.state_count(), "states");
    Ok(())
}

/// Names for `count` subsets that no state of `nfa` has: `A`, `B`, … or else `D0`, `D1`, ….
fn names(nfa: &Nfa, cast: &Cast<'_>, count: usize) -> Cast<'static> {
    let (mut has_letters, mut most_primes) = (false, None);
    for name in nfa.states().map(|state| cast.name(state)) {
        has_letters |= matches!(name.as_bytes(), [b'A'..=b'Z']);
        let stem = name.trim_end_matches('\'');
        if stem.strip_prefix('D').is_some_and(|number| number.parse::<u32>().is_ok()) {
            most_primes = most_primes.max(Some(name.len() - stem.len()));
        }
    }
    let primes = "'".repeat(most_primes.map_or(0, |most| most + 1));
    Cast::new(move |state| match ('A'..='Z').nth(state.index()) {
        Some(letter) if count <= 26 && !has_letters => letter.to_string(),
        _ => format!("D{state}{primes}"),
    })
}

/// The subset table of `nfa`, whose states are `members`; the states of the DFA are `names`.
fn table(
    nfa: &Nfa,
    subsets: &Determinized,
    [members, names]: [&Cast<'_>; 2],
    page: &mut Page,
    limits: &Limits,
) -> Result<()> {
    let (dfa, alphabet) = (subsets.dfa(), nfa.alphabet());
    page.step("The subset construction");
    let (start, cell) = if nfa.has_epsilon() {
        (
            "the ε-closure of ",
            "the states that the symbol leads to, and then the row that is their ε-closure",
        )
    } else {
        ("", "the states that the symbol leads to, and the row of that subset")
    };
    page.say(phrase![
        "Each state of the DFA stands for the subset of states that the NFA can be in. The first is ",
        start,
        members.set(nfa.starts()),
        format!(
            ". A cell shows {cell}; a subset that is new gets a new row. A subset is final if it \
             holds a final state."
        )
    ]);

    let mut meter = limits.meter(Phase::Writing);
    let mut rows = Vec::new();
    for state in dfa.states().take(MAX_ROWS) {
        let name = names.marked(state, state == dfa.start(), dfa.is_final(state));
        let mut row = vec![name, members.set(subsets.subset(state))];
        for (symbol, to) in dfa.edges(state).take(MAX_COLUMNS) {
            let moved = subsets.subset(state).flat_map(|member| nfa.targets(member, symbol));
            meter.tick(nfa.state_count())?;
            row.push(phrase![members.set(BTreeSet::from_iter(moved)), " → ", names.state(to)]);
        }
        rows.push(row);
    }
    let mut header = cast::header(alphabet);
    header.insert(1, "Subset".into());
    page.table(Table::new(header, rows));
    cast::note_cuts(dfa.state_count(), alphabet, page);

    let (count, n) = (dfa.state_count(), nfa.state_count());
    let all = if n < 32 { (1u32 << n).to_string() } else { format!("2^{n}") };
    let mut summary = Line::from(format!("The DFA has {}", counted(count, "state")));
    summary = match all == count.to_string() {
        true => phrase![summary, ": every subset is reachable."],
        false => phrase![
            summary,
            format!(". The rest of the {all} subsets are unreachable, so they are never built.")
        ],
    };
    let mut shown = dfa.states().take(MAX_ROWS);
    if let Some(empty) = shown.find(|&state| subsets.subset(state).next().is_none()) {
        summary = phrase![
            summary,
            " The empty subset, ",
            names.state(empty),
            ", is a dead state: it accepts no word."
        ];
    }
    page.say(summary);
    Ok(())
}
