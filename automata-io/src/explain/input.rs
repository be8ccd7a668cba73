//! The first steps: the automaton as given, and from an NFA to a DFA.

use std::collections::BTreeSet;

use automata_core::{Determinized, Limits, Nfa, Phase, Result, StateId};

use super::cast::{self, Cast, MAX_COLUMNS, MAX_ROWS};
use super::page::{Line, Page, Span, Table, counted, phrase};
use crate::caption::visible;

/// Introduces `nfa`, which is Thompson's for `pattern` if there is one.
pub(super) fn given(nfa: &Nfa, cast: &Cast<'_>, pattern: Option<&str>, page: &mut Page) {
    let (alphabet, states) = (nfa.alphabet(), counted(nfa.state_count(), "state"));
    let symbols = Line::list(alphabet.symbols(), MAX_COLUMNS, |a| cast::symbol(alphabet, a));
    let size = phrase![format!("{states} over the alphabet {{"), symbols, "}. "];
    let key = "In tables, → marks a start state and * a final one.";
    if let Some(pattern) = pattern {
        page.step("Thompson's construction");
        page.say(phrase![
            "The regular expression is ",
            if pattern.is_empty() {
                "ε".into()
            } else {
                phrase![Span::Name(visible(pattern), None)]
            },
            ". Each symbol becomes an edge, and each operator joins the \
             automata of its parts. The result is an NFA with ",
            size,
            key
        ]);
    } else {
        let kind = if nfa.is_deterministic() { "DFA" } else { "NFA" };
        page.step(&format!("The given {kind}"));
        page.say(phrase![format!("The {kind} has "), size, key]);
    }
    cast.draw(nfa, page);

    let is_deterministic = nfa.is_deterministic();
    let cell = |targets: Vec<StateId>| match targets[..] {
        [] => "-".into(),
        [only] if is_deterministic => cast.state(only),
        _ => cast.set(targets),
    };
    let rows = nfa.states().take(MAX_ROWS).map(|state| {
        let mut row = vec![cast.marked(state, nfa.is_start(state), nfa.is_final(state))];
        row.extend(cast::columns(alphabet).map(|a| cell(nfa.targets(state, a).collect())));
        row.extend(nfa.has_epsilon().then(|| cell(nfa.epsilon_targets(state).collect())));
        row
    });
    let header = cast::header(alphabet).into_iter().chain(nfa.has_epsilon().then(|| "ε".into()));
    page.table(Table::new(header, rows));
    cast::note_cuts(nfa.state_count(), alphabet, page);
}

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
pub(super) fn subset_names(nfa: &Nfa, cast: &Cast<'_>, count: usize) -> Cast<'static> {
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
pub(super) fn subsets(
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
    names.draw_dfa(dfa, page, limits)
}
