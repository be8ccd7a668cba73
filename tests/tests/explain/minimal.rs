//! The way to the minimal DFA.

use automata_core::{Limit, Limits, StateId, Symbol, classic};
use automata_io::{Document, ExplainOptions, Markup, Method, Picture, ReadOptions};
use automata_seeds::config;
use automata_tests::{all_words, any_deterministic, any_nfa, nfa_of};
use proptest::prelude::*;

use crate::{answer, chain, example, explain, flat, table_under, unnamed};

const METHODS: [Method; 3] = [Method::Table, Method::Partition, Method::Rows];

#[test]
fn seven_states_are_marked_in_three_rounds() {
    let page = explain(&example("seven.tuple"), Markup::Markdown, Method::Table);
    assert_eq!(flat(&page, "Round 0"), "· 00 ··0 ··0· 00·00 ··0··0");
    assert_eq!(flat(&page, "Round 1"), "1 00 ·10 1·01 00·00 ·10·10");
    assert_eq!(flat(&page, "Round 2"), "1 00 210 1·01 00·00 210210");
    assert_eq!(flat(&page, "Round 3"), "a εε aaaε a≡εa εε≡εε aaaεbaaε");
    assert!(!page.contains("Round 4"));
    assert_eq!(flat(&page, "The groups"), "1ε [2,5]a [3,6]aa 4b 7ba");
    assert_eq!(
        answer(&page),
        "The minimal DFA has 5 states, down from 7. These states merge: {2, 5}, {3, 6}."
    );
}

#[test]
fn seven_states_are_split_in_three_rounds() {
    let page = explain(&example("seven.tuple"), Markup::Markdown, Method::Partition);
    assert_eq!(flat(&page, "Round 0"), "{1,2,4,5,7} {3,6}");
    assert_eq!(flat(&page, "Round 1"), "{1,4,7} {2,5} {3,6}");
    assert_eq!(flat(&page, "Round 2"), "{1} {2,5} {3,6} {4} {7}");
    assert!(page.contains("none splits") && !page.contains("Round 4"));
}

#[test]
fn the_lab_recipe_owns_up_to_what_it_misses() {
    let page = explain(&example("lab.table"), Markup::Markdown, Method::Rows);
    assert!(page.contains("These rows are identical: {`Q3`, `Q5`}."), "{page}");
    assert!(page.contains("missed these equivalent states: {`Q0`, `Q1`}."), "{page}");
    assert!(!explain(&chain(3), Markup::Text, Method::Rows).contains("missed"));
}

#[test]
fn only_the_steps_that_are_needed_are_shown() {
    let steps = |document: &Document| {
        let page = explain(document, Markup::Markdown, Method::Table);
        let headings = page.lines().filter_map(|line| line.strip_prefix("## ")?.split_once(": "));
        let headings: Vec<_> = headings.map(|(_, heading)| heading).collect();
        headings.split(|&heading| heading == "The distinct table").next().unwrap().join("; ")
    };
    let nfa = |edge| unnamed(nfa_of(2, 1, &[0], &[1], &[(0, Some(0), 0), (0, edge, 1)]));
    assert_eq!(steps(&example("seven.tuple")), "The given DFA");
    assert_eq!(steps(&unnamed(nfa_of(2, 0, &[0], &[], &[]))), "The given DFA; Unreachable states");
    assert_eq!(steps(&chain(2)), "The given DFA; The missing transitions");
    assert_eq!(steps(&nfa(Some(0))), "The given NFA; The subset construction");
    assert_eq!(steps(&nfa(None)), "The given NFA; The ε-closures; The subset construction");
}

#[test]
fn a_regex_is_shown_and_gets_a_complete_dfa() {
    let regex = Document::from_regex_text("ab", &ReadOptions::default(), &Limits::new()).unwrap();
    let page = explain(&regex, Markup::Markdown, Method::Table);
    assert!(page.contains("Thompson's construction\n\nThe regular expression is `ab`."));
    assert_eq!(flat(&page, "The groups"), "ε a b ab");
}

#[test]
fn a_regex_with_assertions_is_not_said_to_be_built_by_thompson() {
    let regex = Document::from_regex_text(r"a\b", &ReadOptions::default(), &Limits::new()).unwrap();
    let page = explain(&regex, Markup::Markdown, Method::Table);
    assert!(page.contains("Partial derivatives") && !page.contains("Thompson"));
}

#[test]
fn a_minimal_dfa_is_not_shown_twice() {
    let page = explain(&chain(2), Markup::Markdown, Method::Table);
    assert!(answer(&page).starts_with("This DFA is already minimal, with 3 states."), "{page}");
    assert!(!page.contains(": The minimal DFA"));
    assert_eq!(explain(&chain(2), Markup::Html, Method::Table).matches("<svg").count(), 1);
}

#[test]
fn the_answer_names_the_states_that_are_dropped() {
    let edges = [(0, Some(0), 1), (1, Some(0), 2), (3, Some(0), 0)];
    let page = explain(&unnamed(nfa_of(4, 1, &[0], &[1], &edges)), Markup::Markdown, Method::Table);
    let dropped = "No states merge. Dropped as unreachable: 3. Dropped as dead: 2.";
    assert!(answer(&page).contains(dropped), "{page}");
}

#[test]
fn large_inputs_are_shortened_with_a_note() {
    for method in METHODS {
        let page = explain(&chain(20_000), Markup::Html, method);
        assert!(page.len() < 40_000 && page.contains("the first 64 of the 20001 states"));
        assert!(page.contains("too long to show") && page.contains("too large to read"));
    }
    let page = explain(&chain(100), Markup::Text, Method::Table);
    assert!(page.contains("Rounds 8 to 99 go the same way") && page.contains("Round 100\n"));
}

#[test]
fn limits_hold() {
    let (six, options) = (example("E6.txt"), ExplainOptions::default());
    let stopped = six.explain(&options, &mut Vec::new(), &Limits::new().max_states(30));
    assert_eq!(stopped.unwrap_err().limit(), Some(Limit::States));
    let stopped =
        six.draw(Picture::Svg, &mut Vec::new(), &Limits::new().timeout(Default::default()));
    assert_eq!(stopped.unwrap_err().limit(), Some(Limit::Time));
}

/// Checks each word of the last triangle against all words, on a complete DFA.
fn replay(document: &Document) {
    let page = explain(document, Markup::Markdown, Method::Table);
    let Some((_, words)) = page.rsplit_once("### Round") else { return };
    let dfa = document.nfa().as_dfa().unwrap();
    let states: Vec<_> = classic::reachable_states(&dfa, &Limits::new()).unwrap().iter().collect();
    let accepts = |from: StateId, word: &[Symbol]| {
        word.iter().try_fold(from, |at, &a| dfa.target(at, a)).is_some_and(|end| dfa.is_final(end))
    };
    let candidates = all_words(dfa.alphabet().len(), states.len());
    for (row, &q) in table_under(words, "\n").iter().zip(&states[1..]) {
        for (cell, &p) in row[1..].iter().zip(states.iter().take_while(|&&p| p < q)) {
            let shown = cell.chars().filter(|&c| c != 'ε').map(|c| dfa.alphabet().find_char(c));
            let shortest = candidates.iter().find(|word| accepts(p, word) != accepts(q, word));
            assert_eq!(shown.collect::<Option<Vec<_>>>().as_ref(), shortest, "{p} and {q}");
        }
    }
}

#[test]
fn the_words_of_seven_states_tell_them_apart() {
    replay(&example("seven.tuple"));
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn every_word_is_the_first_that_tells_its_pair_apart(nfa in any_deterministic(6)) {
        replay(&unnamed(nfa));
    }

    #[test]
    fn the_result_is_that_of_minimize(nfa in prop_oneof![any_nfa(5, true), any_deterministic(7)]) {
        let document = unnamed(nfa);
        let minimal = document.minimize(&Limits::new()).unwrap();
        let (dfa, name) = (minimal.dfa(), |state| minimal.names().get(state).to_string());
        let row = |state| {
            let start = if state == dfa.start() { "→" } else { "" };
            let marks = start.to_owned() + if dfa.is_final(state) { "*" } else { "" };
            let targets = dfa.alphabet().symbols().map(|a| dfa.target(state, a).map_or("-".into(), name));
            [marks + &name(state)].into_iter().chain(targets).collect::<Vec<_>>()
        };
        for method in METHODS {
            let page = explain(&document, Markup::Markdown, method);
            let shown_size = format!(" {} state", dfa.state_count());
            prop_assert!(answer(&page).contains(&shown_size), "{}", page);
            if answer(&page).contains("already minimal") {
                let before = match document.nfa().as_dfa() {
                    Some(given) => given.state_count(),
                    None => document.determinize(&Limits::new()).unwrap().dfa().state_count(),
                };
                prop_assert_eq!(before, dfa.state_count());
            } else {
                let shown = table_under(&page, ": The minimal DFA");
                prop_assert_eq!(shown, dfa.states().map(row).collect::<Vec<_>>());
            }
        }
    }

    #[test]
    fn each_group_has_the_first_word_that_reaches_it(nfa in any_deterministic(6)) {
        let document = unnamed(nfa);
        let minimal = document.minimize(&Limits::new()).unwrap();
        let (dfa, page) = (minimal.dfa(), explain(&document, Markup::Markdown, Method::Table));
        let words = all_words(dfa.alphabet().len(), dfa.state_count());
        let rows = table_under(&page, "The groups");
        prop_assert_eq!(rows.len(), dfa.state_count());
        for (row, state) in rows.iter().zip(dfa.states()) {
            let end = |word: &[Symbol]| word.iter().try_fold(dfa.start(), |at, &a| dfa.target(at, a));
            let first = words.iter().find(|word| end(word) == Some(state)).unwrap();
            let spelled: String = first.iter().map(|&a| dfa.alphabet().label(a).to_string()).collect();
            prop_assert_eq!(row.last().unwrap().replace('ε', ""), spelled);
        }
    }

    #[test]
    fn the_recipe_merges_identical_rows_until_there_are_none(nfa in any_deterministic(8)) {
        let limits = Limits::new();
        for dfa in [nfa.as_dfa().unwrap(), nfa.as_dfa().unwrap().complete(&limits).unwrap()] {
            let mut merged: Vec<_> = dfa.states().collect();
            let rounds = classic::identical_row_rounds(&dfa, &limits).unwrap();
            for round in 0..=rounds.len() {
                let row = |state| {
                    let edges = dfa.edges(state).map(|(a, to)| (a, merged[to.index()]));
                    (dfa.is_final(state), edges.collect::<Vec<_>>())
                };
                let next = |state| rounds.get(round).map_or(merged[StateId::index(state)], |r| r.block_of(state).unwrap());
                for (p, q) in dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q))) {
                    prop_assert_eq!(row(p) == row(q), next(p) == next(q));
                }
                merged = dfa.states().map(next).collect();
            }
        }
    }
}
