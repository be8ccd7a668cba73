//! The routes through DFAs alone, and whole questions, against the plain search.

use std::time::Duration;

use automata_seeds::{cases, rng};

use super::hopcroft_karp::HopcroftKarp;
use super::overlap::Wanted;
use super::samples::{Sample, alphabet_of, any_pattern, edited, first_word};
use super::witness::{Difference, Goal};
use super::{Question, Side, Witness, inclusion, races};
use crate::scheduler::Task;
use crate::{Limit, Limits, Regex, Word};

fn difference(samples: &[Sample; 2], is_wanted: fn(&[bool]) -> bool) -> Option<Difference> {
    let word = first_word(samples, is_wanted)?;
    let is_first = samples[0].accepts(&word, &alphabet_of(samples));
    Some((word, if is_first { Side::First } else { Side::Second }))
}

const EQUIV: fn(&[bool]) -> bool = |accepts| accepts[0] != accepts[1];
const SUBSET: fn(&[bool]) -> bool = |accepts| accepts[0] && !accepts[1];
const OVERLAP: fn(&[bool]) -> bool = |accepts| accepts[0] && accepts[1];

#[test]
fn each_route_to_equivalence() {
    let (rng, limits) = (&mut rng(0), &Limits::new());
    for _ in 0..cases(200) {
        let samples = Sample::pair(rng);
        let alphabet = &alphabet_of(&samples);
        let operands = &samples.each_ref().map(|own| own.language().over(alphabet));
        let antichains =
            inclusion::difference(operands, &[Side::First, Side::Second], Goal::Witness, limits);
        let found = [
            HopcroftKarp::new(operands, limits).unwrap().run(),
            antichains.unwrap().run(),
            races::equiv_of_minimal(operands, limits).run(),
        ];
        let expected = difference(&samples, EQUIV);
        assert_eq!(found.map(Result::unwrap), [(); 3].map(|()| expected.clone()), "{samples:?}");
    }
}

#[test]
fn inclusion_and_overlap_of_minimal_dfas() {
    let (rng, mut limits) = (&mut rng(1), Limits::new().threads(1));
    (limits.tuning.head_start, limits.tuning.shortest_turn) = (Duration::ZERO, Duration::ZERO);
    for _ in 0..cases(200) {
        let samples = Sample::pair(rng);
        let alphabet = &alphabet_of(&samples);
        let operands = &samples.each_ref().map(|own| own.language().over(alphabet));
        let found = races::subset_of_minimal(operands, Goal::Witness, &limits).run();
        assert_eq!(found.unwrap(), difference(&samples, SUBSET), "{samples:?}");
        let found = races::overlap_of_minimal(operands, Wanted::FirstShortest, &limits).run();
        assert_eq!(found.unwrap(), first_word(&samples, OVERLAP), "{samples:?}");
    }
}

#[test]
fn lengths_never_deny_an_inclusion_that_holds() {
    let (rng, limits) = (&mut rng(2), &Limits::new());
    for _ in 0..cases(400) {
        let samples = Sample::pair(rng);
        let alphabet = &alphabet_of(&samples);
        let [left, right] = samples.each_ref().map(|own| own.language().over(alphabet));
        let is_denied = left.outreaches(&right, limits).unwrap();
        assert!(!is_denied || first_word(&samples, SUBSET).is_some(), "{samples:?}");
    }
}

#[test]
fn the_form_of_two_regexes_shows_only_inclusions_that_hold() {
    let (rng, mut shown) = (&mut rng(5), 0);
    for _ in 0..cases(1000) {
        let pattern = any_pattern(rng, 3);
        let mut patterns = [edited(&pattern, rng), pattern];
        if patterns[0] == patterns[1] {
            patterns[0] = any_pattern(rng, 2);
        }
        rng.shuffle(&mut patterns);
        // An edit may have put a count on a count, or broken an assertion.
        let [Ok(small), Ok(big)] = patterns.each_ref().map(|text| Regex::parse(text)) else {
            continue;
        };
        assert!(small.is_plainly_within(&small), "{small}");
        if small.is_plainly_within(&big) {
            shown += 1;
            let samples = patterns.each_ref().map(|text| Sample::of_pattern(text));
            assert_eq!(first_word(&samples, SUBSET), None, "{patterns:?}");
        }
    }
    assert!(shown >= cases(1000) / 50, "only {shown}");
}

#[test]
fn a_witness_within_a_length_is_the_same_without_the_bounds_above_it() {
    let (rng, limits) = (&mut rng(4), &Limits::new());
    for _ in 0..cases(300) {
        let (samples, length) = (Sample::pair(rng), rng.u32(1..4));
        let [first, second] = samples.each_ref().map(Sample::language);
        let overlap = Question::overlap([first, second]).shortest();
        for question in [Question::equiv(first, second), Question::subset(first, second), overlap] {
            let expected = question.witness(limits).unwrap();
            match question.witness_within(length, limits) {
                Ok(found) => assert_eq!(found, expected, "{question:?}"),
                Err(error) => {
                    assert_eq!(error.limit(), Some(Limit::Capacity));
                    assert!(expected.unwrap().word().letters().count() > length as usize);
                }
            }
        }
    }
}

/// With turns of one step, small inputs get as far as the races.
#[test]
fn whole_questions_on_any_threads() {
    let rng = &mut rng(3);
    for case in 0..cases(150) {
        let mut limits = Limits::new().threads(1 + case % 2);
        (limits.tuning.head_start, limits.tuning.shortest_turn) = (Duration::ZERO, Duration::ZERO);
        limits.tuning.search_turn = [1, 200, limits.tuning.search_turn][case % 3];
        limits.tuning.large_count = 1;
        let samples = Sample::pair(rng);
        let ([first, second], alphabet) =
            (samples.each_ref().map(Sample::language), &alphabet_of(&samples));
        let overlap = Question::overlap([first, second]);
        let questions = [
            (Question::equiv(first, second), EQUIV, false),
            (Question::subset(first, second), SUBSET, false),
            (overlap.clone().shortest(), OVERLAP, true),
        ];
        for (question, is_wanted, holds_with_word) in questions {
            let expected = difference(&samples, is_wanted)
                .map(|found| Witness::new(found, alphabet, &limits).unwrap());
            assert_eq!(question.witness(&limits).unwrap(), expected, "{question:?}");
            assert_eq!(question.holds(&limits).unwrap(), expected.is_some() == holds_with_word);
        }

        let word = overlap.witness(&limits).unwrap();
        assert_eq!(word.is_some(), first_word(&samples, OVERLAP).is_some());
        assert_eq!(word, overlap.witness(&limits.clone().threads(2 - case % 2)).unwrap());

        let own = &samples[..1];
        let missing = first_word(own, |accepts| !accepts[0])
            .map(|word| Word::example(&word, &alphabet_of(own)));
        let witness = Question::universal(first).witness(&limits).unwrap();
        assert_eq!(witness.as_ref().map(Witness::word), missing.as_ref(), "{first:?}");
    }
}
