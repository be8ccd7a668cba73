//! The six-stage report.

use automata_core::{Limit, Limits, Nfa};
use automata_io::{Document, Name, Names, ReadOptions, ReportOptions};
use automata_tests::{any_nfa, nfa_of};
use proptest::prelude::*;

fn report_with(document: &Document, full: bool, limits: &Limits) -> String {
    let (mut options, mut out) = (ReportOptions::default(), Vec::new());
    options.full = full;
    document.report(&options, &mut out, limits).unwrap();
    String::from_utf8(out).unwrap()
}

fn report(nfa: Nfa, full: bool) -> String {
    report_with(&Document::new(nfa, Names::default()), full, &Limits::new())
}

#[track_caller]
fn assert_has(report: &str, parts: &[&str]) {
    for part in parts {
        assert!(report.contains(part), "no {part:?} in\n{report:.3000}");
    }
}

/// States in a row, of which the last `finals` are final.
fn chain(states: u32, finals: u32) -> Nfa {
    let edges: Vec<_> = (1..states).map(|state| (state - 1, Some(0), state)).collect();
    nfa_of(states, 1, &[0], &Vec::from_iter(states - finals..states), &edges)
}

#[test]
fn the_published_samples_match_by_either_route() {
    let folder = env!("CARGO_MANIFEST_DIR");
    for name in ["E6", "L6", "A6", "B"] {
        let (path, limits) = (format!("{folder}/../examples/{name}.txt"), Limits::new());
        let document = Document::open(path, &ReadOptions::default(), &limits).unwrap();
        let expected = std::fs::read_to_string(format!("{folder}/reports/{name}.report")).unwrap();
        assert_eq!(report_with(&document, false, &Limits::new().max_states(100)), expected);
        // The 256 MiB powerset of B is too slow for a debug build.
        if name != "B" {
            assert_eq!(report_with(&document, false, &limits), expected);
        }
    }
}

#[test]
fn a_small_powerset_is_printed_with_its_epsilon_edges_closed() {
    let nfa = nfa_of(2, 1, &[0], &[1], &[(0, None, 1), (1, Some(0), 0)]);
    let converted = r"
+++ Converted DFA
    Number of states: 4
    Input alphabet: {0}
    Start state: 3
    Final states: {2,3}
    Transition function
    a\p|  0  1  2  3
    ---+------------
     0 |  0  0  3  3

+++ Reachable states: {3}
";
    assert_has(&report(nfa, false), &["Delta(0,ε) = {1}\n", "Delta(1,ε) = {}\n", converted]);
}

#[test]
fn names_get_a_legend() {
    let names = ["idle", "\x1b[2J"].map(|name| Name::Text(name.into())).into_iter().collect();
    let report = report_with(&Document::new(chain(2, 1), names), false, &Limits::new());
    let states = "State names\n         0 = idle\n         1 = \"\\u{1b}[2J\"\n";
    assert_has(&report, &[states, "Symbol names\n         0 = a\n"]);
}

#[test]
fn counts_are_exact_up_to_64_states_and_powers_past_that() {
    let exact = ["states: 18446744073709551616\n", "13835058055282163712 final states\n"];
    assert_has(&report(chain(64, 2), false), &exact);
    let powers = ["states: 2^65\n", "state: {0}\n", "2^65 - 2^63 final", "states: {{},{0},{1},"];
    assert_has(&report(chain(65, 2), false), &powers);
    assert_has(&report(chain(65, 1), false), &["    2^64 final states\n"]);
    assert_has(&report(chain(65, 0), false), &["    0 final states\n"]);
}

#[test]
fn long_lists_are_counted_unless_all_is_asked_for() {
    let counts = ["function: 4097 entries\n", "states: 4098 states\n", "    4098 groups\n"];
    assert_has(&report(chain(4097, 1), false), &counts);
    assert_has(&report(chain(4097, 0), false), &["Group  0: 4098 states\n"]);
    let lists = ["Delta(4096,0) = {}", "Group    0: {0}\n", r"a\p|    0    1 ", "{4096}}\n"];
    assert_has(&report(chain(4097, 1), true), &lists);
}

#[test]
fn columns_widen_for_many_symbols() {
    let table = "\n     a\\p|  0  1\n    ----+------\n      0 |  0  0\n";
    let limits = Limits::new();
    let document = Document::read(b"1 101 0 -1 -1 -1", &ReadOptions::default(), &limits).unwrap();
    assert_has(&report_with(&document, false, &limits), &[table, "\n    100 |  0  0\n"]);
}

#[test]
fn a_limit_leaves_nothing_written() {
    let (document, mut out) = (Document::new(chain(10, 1), Names::default()), Vec::new());
    let result = document.report(&ReportOptions::default(), &mut out, &Limits::new().max_states(5));
    assert_eq!(result.unwrap_err().limit(), Some(Limit::States));
    assert!(out.is_empty());
}

proptest! {
    #![proptest_config(automata_seeds::config(200))]

    #[test]
    fn the_report_is_the_same_without_the_powerset(nfa in any_nfa(7, true)) {
        let reachable = nfa.determinize(&Limits::new()).unwrap().dfa().state_count();
        let minimal = nfa.minimize(&Limits::new()).unwrap().state_count();
        let document = Document::new(nfa, Names::default());
        let with = report_with(&document, true, &Limits::new());
        let without = report_with(&document, true, &Limits::new().max_states(reachable));
        prop_assert_eq!(&with, &without);
        assert_has(&with, &[&format!("equivalent states\n    Number of states: {minimal}\n")]);
    }
}
