//! Each search for a counterexample alone, against the plain one.

use automata_seeds::{cases, rng};

use super::backward::Backward;
use super::improvement::Improvement;
use super::reduced::{Reduced, begin_simulation};
use super::{Order, Search};
use crate::compare::Language;
use crate::compare::samples::{Sample, alphabet_of, first_word};
use crate::compare::views::Operand;
use crate::compare::witness::Goal;
use crate::scheduler::Task;
use crate::{Limits, Regex, Result};

fn outcome<T: Send>(step: impl FnMut() -> Result<Option<T>> + Send) -> T {
    step.run().unwrap()
}

/// Checks that `route` finds a counterexample exactly if there is one: the first of the shortest, or
/// where it need not be `is_first`, any.
fn check(
    stream: u64,
    is_first: bool,
    route: impl Fn(&[Operand<'_>; 2], &Limits) -> Option<Vec<u32>>,
) {
    let rng = &mut rng(stream);
    for case in 0..cases(200) {
        let mut limits = Limits::new();
        // Every other case sends nearly all pairs to the buckets.
        limits.tuning.antichain_list = if case % 2 == 0 { 1 } else { limits.tuning.antichain_list };
        let samples = Sample::pair(rng);
        let alphabet = &alphabet_of(&samples);
        let found = route(&samples.each_ref().map(|own| own.language().over(alphabet)), &limits);
        let expected = first_word(&samples, |accepts| accepts == [true, false]);
        assert_eq!(found.is_some(), expected.is_some(), "{samples:?}");
        if let Some(word) = found {
            assert_eq!(samples.each_ref().map(|own| own.accepts(&word, alphabet)), [true, false]);
            assert!(!is_first || Some(word) == expected, "{samples:?}");
        }
    }
}

fn search([left, right]: &[Operand<'_>; 2], order: Order, limits: &Limits) -> Option<Vec<u32>> {
    let mut search = Search::new(left, right, order, limits).unwrap();
    outcome(|| search.step(usize::MAX))
}

#[test]
fn in_alphabet_order() {
    check(0, true, |operands, limits| search(operands, Order::Alphabet, limits));
}

#[test]
fn smallest_sets_first() {
    check(1, false, |operands, limits| search(operands, Order::Size, limits));
}

#[test]
fn backward() {
    for (stream, goal) in [(2, Goal::Witness), (3, Goal::Verdict)] {
        check(stream, goal == Goal::Witness, |operands, limits| {
            let mut backward = Backward::new(operands, goal, limits).unwrap();
            outcome(|| backward.step(usize::MAX))
        });
    }
}

#[test]
fn by_length_with_simulation() {
    check(4, true, |operands, limits| {
        let mut reduced = Reduced::new(operands, Goal::Witness, limits).unwrap();
        while reduced.is_simulating() {
            reduced.step_simulation(None).unwrap();
        }
        outcome(|| reduced.step(usize::MAX))
    });
}

#[test]
fn a_loosened_regex_accepts_all_that_it_did() {
    let (rng, mut limits) = (&mut rng(5), Limits::new());
    limits.tuning.large_count = 1;
    for _ in 0..cases(400) {
        let sample = [Sample::any(rng)];
        let alphabet = &alphabet_of(&sample);
        let operand = sample[0].language().over(alphabet);
        if let Some(loosened) = operand.loosened(&limits).unwrap() {
            assert_eq!(search(&[operand, loosened], Order::Alphabet, &limits), None, "{sample:?}");
        }
    }
}

#[test]
fn the_last_of_the_shortest_words_is_improved_to_the_first() {
    let limits = &Limits::new();
    let [left, right] =
        ["[a-c]{4}", "a.*|ba.*|bb[ab].|bbca"].map(|text| Regex::parse(text).unwrap());
    let alphabet = &crate::Alphabet::new(['a', 'b', 'c']).unwrap();
    let operands = [&left, &right].map(|regex| Language::from(regex).over(alphabet));
    let mut improvement = Improvement::new(vec![2; 4]);
    assert_eq!(outcome(|| improvement.step(&operands, limits)), [1, 1, 2, 1]);
}

#[test]
fn epsilon_edges_rule_out_the_simulation() {
    let limits = &Limits::new();
    let nfa = Regex::parse("(aa)*").unwrap().to_nfa(limits).unwrap();
    let direct = nfa.simplified(limits).unwrap();
    let begins =
        |pair: [_; 2]| begin_simulation(&pair.map(Clone::clone), limits).unwrap().is_some();
    assert!(begins([&direct, &direct]) && !begins([&direct, &nfa]) && !begins([&nfa, &direct]));
}
