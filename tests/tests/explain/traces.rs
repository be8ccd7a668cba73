//! The tables of each goal and of a run, replayed against the definitions.

use std::collections::BTreeSet;

use automata_core::{Alphabet, Limit, Limits, Nfa, StateId, Symbol};
use automata_io::{Document, ExplainOptions, Goal, Markup, ReadOptions};
use automata_seeds::config;
use automata_tests::{
    all_words, any_deterministic, any_nfa, closure, nfa_of, plainly_accepts, step,
};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::{answer, chain, example, explain_by, flat, regex, table_under, tables_under, unnamed};

type Table = [Vec<String>];

/// The numbered states in a cell such as `{1,2}`, `3`, `∅` or `-`.
fn set(cell: &str) -> BTreeSet<StateId> {
    let numbers = cell.split(|c: char| !c.is_ascii_digit()).filter_map(|n| n.parse().ok());
    numbers.map(StateId::new).collect()
}

/// The name in the first cell of a row.
fn name(row: &[String]) -> &str {
    row[0].trim_start_matches(['→', '*'])
}

/// The row that `word` leads to in the table of a complete DFA.
fn row_after<'a>(table: &'a Table, word: &[Symbol]) -> &'a [String] {
    let start = table.iter().find(|row| row[0].starts_with('→')).unwrap();
    let next =
        |row: &Vec<String>, a: &Symbol| table.iter().find(|to| name(to) == row[1 + a.index()]);
    &word.iter().fold(start, |row, a| next(row, a).unwrap())[..]
}

/// The NFA of a table of numbered states.
fn nfa_in(table: &Table) -> Nfa {
    let numbered = || (0u32..).zip(table);
    let marked =
        |mark| Vec::from_iter(numbered().filter(|(_, row)| row[0].contains(mark)).map(|(n, _)| n));
    let mut edges = Vec::new();
    for (from, row) in numbered() {
        for (symbol, cell) in (0..).zip(&row[1..]) {
            edges.extend(set(cell).iter().map(|to| (from, Some(symbol), to.index() as u32)));
        }
    }
    nfa_of(table.len() as u32, table[0].len() as u32 - 1, &marked('→'), &marked('*'), &edges)
}

fn for_goal(inputs: &[&Document], goal: Goal) -> String {
    explain_by(inputs, |options| options.goal = Some(goal))
}

fn run(document: &Document, word: &str) -> String {
    explain_by(&[document], |options| options.word = Some(word.into()))
}

#[test]
fn a_run_says_why_it_ends_as_it_does() {
    let (seven, word) = (example("seven.tuple"), regex("ab|a+"));
    assert_eq!(flat(&run(&seven, "bba"), "The run"), "start1nobba b4noba b5noa a6yesε");
    for (document, word, why) in [
        (&seven, "bba", "The word bba is accepted: the run ends in 6, which is final."),
        (&seven, "", "The empty word is rejected: the run ends in 1, which is not final."),
        (&seven, "ε", "The empty word is rejected: the run ends in 1, which is not final."),
        (&seven, "axa", "the x at position 2 is not in the alphabet {a, b}."),
        (&chain(1), "aaa", "stuck on the a at position 2, which has no transition from 1."),
        (&word, "", "which holds no final state."),
        (&unnamed(nfa_of(1, 1, &[], &[0], &[])), "a", "rejected: there is no start state."),
    ] {
        let said = answer(&run(document, word));
        assert!(said.ends_with(why), "{said}");
    }
}

#[test]
fn a_word_of_names_is_run_name_by_name() {
    let text = b"empty full\npush pop\nempty\nempty\nempty push full\nfull pop empty\n";
    let stack = Document::read(text, &ReadOptions::default(), &Limits::new()).unwrap();
    assert_eq!(
        flat(&run(&stack, "push  pop"), "The run"),
        "startemptyyespushpop pushfullnopop popemptyyesε"
    );
    assert!(
        answer(&run(&stack, "push peek")).contains("the peek at position 2 is not in the alphabet")
    );
}

#[test]
fn a_long_run_keeps_its_ends() {
    let page = run(&chain(500), &"a".repeat(500));
    let rows = table_under(&page, "The run");
    assert_eq!((rows.len(), &*rows[62][0], &*rows[63][0]), (64, "62", "500"));
    assert!(page.contains("Steps 63 to 499 are not shown") && answer(&page).contains("accepted"));
}

#[test]
fn with_a_goal_the_word_is_run_on_the_result() {
    let page = explain_by(&[&example("seven.tuple")], |options| {
        (options.goal, options.word) = (Some(Goal::Minimal), Some("aa".into()));
    });
    assert_eq!(
        flat(&page, "The run on the automaton of step 4"),
        "start1noaa a[2,5]noa a[3,6]yesε"
    );
}

#[test]
fn a_goal_needs_its_number_of_inputs() {
    let (one, limits, mut options) = (chain(1), Limits::new(), ExplainOptions::default());
    assert!(one.explain_product(&one, &options, &mut Vec::new(), &limits).is_err());
    options.goal = Some(Goal::Union);
    assert!(one.explain(&options, &mut Vec::new(), &limits).is_err());
    let stopped = regex("(a{7})*").explain_product(
        &regex("(a{9})*"),
        &options,
        &mut Vec::new(),
        &limits.max_states(40),
    );
    assert_eq!(stopped.unwrap_err().limit(), Some(Limit::States));
}

#[test]
fn every_goal_is_written_in_every_markup_at_any_size() {
    for document in [unnamed(nfa_of(1, 0, &[], &[], &[])), regex(r"\w+|"), chain(3000)] {
        for markup in [Markup::Text, Markup::Markdown, Markup::Html, Markup::Latex] {
            for goal in [Goal::Dfa, Goal::NoEpsilon, Goal::Regex, Goal::Difference] {
                let inputs = vec![&document; if goal == Goal::Difference { 2 } else { 1 }];
                let page = explain_by(&inputs, |options| {
                    (options.goal, options.markup) = (Some(goal), markup);
                    options.word = Some("a".into());
                });
                assert!(page.to_lowercase().contains("answer") && page.len() < 200_000);
            }
        }
    }
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn each_subset_follows_from_the_one_before(nfa in any_nfa(5, true)) {
        let page = for_goal(&[&unnamed(nfa.clone())], Goal::Dfa);
        prop_assert!(!page.contains("inimal"));
        if nfa.has_epsilon() {
            for (row, state) in table_under(&page, "The ε-closures").iter().zip(nfa.states()) {
                prop_assert_eq!(set(&row[1]), closure(&nfa, [state]));
            }
        }
        let table = table_under(&page, ": The subset construction");
        prop_assert_eq!(set(&table[0][1]), closure(&nfa, nfa.starts()));
        for row in &table {
            let subset = set(&row[1]);
            prop_assert_eq!(row[0].contains('*'), subset.iter().any(|&state| nfa.is_final(state)));
            for (symbol, cell) in nfa.alphabet().symbols().zip(&row[2..]) {
                let (moved, target) = cell.split_once('→').unwrap();
                let target = table.iter().find(|row| name(row) == target).unwrap();
                prop_assert_eq!(set(moved), subset.iter().flat_map(|&p| nfa.targets(p, symbol)).collect());
                prop_assert_eq!(set(&target[1]), step(&nfa, &subset, symbol));
            }
        }
        let dfa = table_under(&page, ": The DFA");
        for word in all_words(nfa.alphabet().len(), 4) {
            prop_assert_eq!(row_after(&dfa, &word)[0].contains('*'), plainly_accepts(&nfa, &word));
        }
    }

    #[test]
    fn without_epsilon_each_cell_is_closed_on_both_sides(nfa in any_nfa(5, true)) {
        let (page, limits) = (for_goal(&[&unnamed(nfa.clone())], Goal::NoEpsilon), Limits::new());
        if !nfa.has_epsilon() {
            prop_assert!(answer(&page).contains("nothing to remove"));
            return Ok(());
        }
        let working = table_under(&page, "The new transitions");
        let result = nfa_in(&table_under(&page, "The NFA without"));
        for (row, state) in working.iter().zip(nfa.states()) {
            for (symbol, cell) in nfa.alphabet().symbols().zip(&row[2..]) {
                let wanted = step(&nfa, &closure(&nfa, [state]), symbol);
                prop_assert_eq!(&set(cell.rsplit('→').next().unwrap()), &wanted);
                prop_assert_eq!(BTreeSet::from_iter(result.targets(state, symbol)), wanted);
            }
        }
        prop_assert_eq!(result.compare(&nfa, &limits).unwrap(), None);
        let lean = match page.contains("fewer transitions") {
            true => nfa_in(&table_under(&page, "fewer transitions")),
            false => result,
        };
        prop_assert_eq!(lean, nfa.remove_epsilon(&limits).unwrap());
    }

    #[test]
    fn a_pair_holds_the_states_of_both_sides(
        first in prop_oneof![any_deterministic(5), any_nfa(3, true)],
        second in prop_oneof![any_deterministic(5), any_nfa(3, true)],
    ) {
        let alphabet: Alphabet = first.alphabet().union(second.alphabet());
        let inputs = [&first, &second].map(|nfa| unnamed(nfa.clone()));
        type Rule = fn(bool, bool) -> bool;
        let rules: [(_, Rule); 3] = [
            (Goal::Union, |p, q| p || q),
            (Goal::Intersect, |p, q| p && q),
            (Goal::Difference, |p, q| p && !q),
        ];
        for (goal, rule) in rules {
            let page = for_goal(&[&inputs[0], &inputs[1]], goal);
            // Each side's DFA is the last table before the next side, or the product, begins.
            let sides = [": The second automaton", ": The product"].map(|heading| {
                let last_step = page.split_once(heading).unwrap().0.rsplit("\n## ").nth(1).unwrap();
                tables_under(last_step, "Step").pop().unwrap()
            });
            let product = table_under(&page, ": The product");
            for word in all_words(alphabet.len(), 3) {
                let row = row_after(&product, &word);
                let [p, q] = sides.each_ref().map(|side| name(row_after(side, &word)));
                prop_assert_eq!(name(row), format!("({p},{q})"));
                let wanted = rule(plainly_accepts(&first, &word), plainly_accepts(&second, &word));
                prop_assert_eq!(row[0].contains('*'), wanted);
            }
        }
    }

    #[test]
    fn each_set_of_a_run_follows_from_the_one_before(
        nfa in prop_oneof![any_nfa(4, true), any_deterministic(5)],
        word in vec(0..3u32, 0..6),
    ) {
        let text = String::from_iter(word.iter().map(|&a| char::from(b'a' + a as u8)));
        let (word, page) = (Vec::from_iter(word.into_iter().map(Symbol::new)), run(&unnamed(nfa.clone()), &text));
        let mut wanted = vec![closure(&nfa, nfa.starts())];
        for &symbol in &word {
            let last = wanted.last().unwrap();
            if !last.is_empty() {
                wanted.push(step(&nfa, last, symbol));
            }
        }
        let shown = table_under(&page, "The run").into_iter().map(|row| set(&row[row.len() - 3]));
        prop_assert_eq!(Vec::from_iter(shown), wanted);
        let is_accepted = plainly_accepts(&nfa, &word);
        prop_assert_eq!(answer(&page).contains("is accepted"), is_accepted);
        if is_accepted && !nfa.is_deterministic() {
            let path = page.split_once("accepts it is ").unwrap().1.replace(['`', '.', '\n'], "");
            let parts = Vec::from_iter(path.split(' '));
            let state = |part: &str| set(part).pop_first().unwrap();
            prop_assert!(nfa.is_start(state(parts[0])) && nfa.is_final(state(parts[parts.len() - 1])));
            let mut read = String::new();
            for edge in parts.windows(3).step_by(2) {
                let (from, on, to) = (state(edge[0]), edge[1].trim_matches(['-', '→']), state(edge[2]));
                match nfa.alphabet().find(on) {
                    Some(symbol) => prop_assert!(nfa.targets(from, symbol).any(|target| target == to)),
                    None => prop_assert!(nfa.epsilon_targets(from).any(|target| target == to)),
                }
                read += on.trim_matches('ε');
            }
            prop_assert_eq!(read, text);
        }
    }
}
