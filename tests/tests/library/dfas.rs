//! A DFA answers as its NFA does, and equal languages have one canonical DFA.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use automata_core::{Alphabet, Dfa, DfaBuilder, Limits, Nfa, NfaBuilder, StateId, Symbol};
use proptest::prelude::*;

use crate::{LETTERS, any_dfa, minimal, texts};

fn hash(dfa: &Dfa) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(dfa)
}

fn nfa(dfa: &Dfa) -> Nfa {
    dfa.to_nfa(&Limits::new()).unwrap()
}

fn canonical(dfa: &Dfa) -> Dfa {
    dfa.canonical(&Limits::new()).unwrap()
}

proptest! {
    #![proptest_config(automata_seeds::config(200))]

    #[test]
    fn boolean_operations_give_the_minimal_dfa_of_their_words(a in any_dfa(), b in any_dfa()) {
        let limits = Limits::new();
        let results =
            [Dfa::union, Dfa::intersect, Dfa::difference, Dfa::symmetric_difference].map(|operation| operation(&a, &b, &limits).unwrap());
        let complement = a.complement(&limits).unwrap();
        for text in texts(&LETTERS, 4) {
            let (in_a, in_b) = (a.accepts(&text), b.accepts(&text));
            let expected = [in_a || in_b, in_a && in_b, in_a && !in_b, in_a != in_b];
            prop_assert_eq!(results.each_ref().map(|dfa| dfa.accepts(&text)), expected);
            let is_over_a = text.chars().all(|c| a.alphabet().find_char(c).is_some());
            prop_assert_eq!(complement.accepts(&text), is_over_a && !in_a);
        }
        for result in results.iter().chain([&complement]) {
            prop_assert_eq!(result, &nfa(result).minimize(&limits).unwrap());
        }
    }

    #[test]
    fn questions_are_answered_as_for_the_nfa(a in any_dfa(), b in any_dfa()) {
        let (limits, plain) = (&Limits::new(), nfa(&a));
        prop_assert_eq!(a.compare(&b, limits)?, plain.compare(&nfa(&b), limits)?);
        prop_assert_eq!(a.check_subset(&b, limits)?, plain.check_subset(&nfa(&b), limits)?);
        prop_assert_eq!(a.is_empty(limits)?, plain.is_empty(limits)?);
        prop_assert_eq!(a.is_finite(limits)?, plain.is_finite(limits)?);
        prop_assert_eq!(a.is_universal(limits)?, plain.is_universal(limits)?);
        prop_assert_eq!(a.count_words(limits)?, plain.count_words(limits)?);
        prop_assert_eq!(a.count_words_of_length(3, limits)?, plain.count_words_of_length(3, limits)?);
        prop_assert!(first(a.words(limits)?).eq(first(plain.words(limits)?)));
        prop_assert!(first(a.words_of_length(3, limits)?).eq(first(plain.words_of_length(3, limits)?)));
        prop_assert!(first(a.sample_words(3, 1, limits)?).eq(first(plain.sample_words(3, 1, limits)?)));
        prop_assert_eq!(a.to_regex(limits)?.minimize(limits)?.compare(&a, limits)?, None);
        prop_assert_eq!(a.edge_count(), plain.edge_count());
        let (dead, live) = (a.dead_states(limits)?, a.live_states(limits)?);
        prop_assert!(a.states().all(|state| dead.contains(state) != live.contains(state)));
    }

    #[test]
    fn canonical_dfas_are_equal_exactly_if_their_languages_are(a in any_dfa(), b in any_dfa()) {
        let limits = &Limits::new();
        prop_assert_eq!(canonical(&a).compare(&a, limits)?, None);
        prop_assert_eq!(canonical(&a) == canonical(&b), a.compare(&b, limits)?.is_none());
        // The same language, by way of other alphabets.
        let same = b.intersect(&a, limits)?.union(&a.difference(&b, limits)?, limits)?;
        prop_assert_eq!(canonical(&same), canonical(&a));
        prop_assert_eq!(hash(&canonical(&same)), hash(&canonical(&a)));
    }

    #[test]
    fn a_dfa_that_is_built_again_is_equal_and_hashes_alike(dfa in any_dfa()) {
        let mut builder = DfaBuilder::new(&Limits::new());
        builder.add_states(dfa.state_count())?;
        builder.set_start(dfa.start())?;
        for state in dfa.finals() {
            builder.add_final(state)?;
        }
        for from in dfa.states().rev() {
            dfa.edges(from).try_for_each(|(symbol, to)| builder.add_edge(from, symbol, to))?;
        }
        let built = builder.build(dfa.alphabet().clone())?;
        prop_assert_eq!((hash(&built), built.to_string()), (hash(&dfa), dfa.to_string()));
        prop_assert_eq!(built, dfa);
    }
}

fn first<T>(items: impl Iterator<Item = automata_core::Result<T>>) -> impl Iterator<Item = T> {
    items.take(5).map(Result::unwrap)
}

#[test]
fn names_have_one_canonical_order() {
    let named = |pattern, pairs: [(char, &str); 2]| {
        let limits = &Limits::new();
        canonical(&nfa(&minimal(pattern)).rename(pairs, limits).unwrap().minimize(limits).unwrap())
    };
    let (one, other) = ([('a', "pop"), ('b', "push")], [('a', "push"), ('b', "pop")]);
    assert_eq!(named("(ba)*c", one), named("(ab)*c", other));
    assert_ne!(named("(ba)*c", one), named("(ba)*c", other));
}

#[test]
fn formulas_that_behave_alike_are_one_canonical_symbol() {
    let limits = &Limits::new();
    let looping_on = |formulas: &[&str]| {
        let (alphabet, parts) = Alphabet::from_formulas(formulas, limits).unwrap();
        let mut builder = NfaBuilder::new(limits);
        let state = builder.add_state().unwrap();
        builder.add_start(state).unwrap();
        builder.add_final(state).unwrap();
        for symbol in parts.concat() {
            builder.add_edge(state, symbol, state).unwrap();
        }
        builder.build(alphabet).unwrap().minimize(limits).unwrap()
    };
    let (whole, parts) = (looping_on(&["x"]), looping_on(&["x & y", "x & !y"]));
    assert_eq!(canonical(&whole), canonical(&parts));
    assert_eq!(canonical(&parts).compare(&parts, limits).unwrap(), None);
    let both = whole.intersect(&looping_on(&["y"]), limits).unwrap();
    assert_eq!(canonical(&both), canonical(&looping_on(&["y & x"])));
    assert!(nfa(&whole).erase(["(x)"], limits).is_err());
}

#[test]
fn the_builder_refuses_what_is_no_dfa() {
    let build = |states, edges: &[(u32, u32, u32)]| {
        let mut builder = DfaBuilder::new(&Limits::new());
        builder.add_states(states)?;
        for &(from, symbol, to) in edges {
            builder.add_edge(from.into(), Symbol::new(symbol), to.into())?;
        }
        builder.build(Alphabet::new(['a'])?)
    };
    let error = build(2, &[(1, 0, 1), (0, 0, 1), (1, 0, 0)]).unwrap_err().to_string();
    assert_eq!(error, "state 1 has edges on `a` to both 0 and 1, and a DFA has one");
    assert!(build(2, &[(0, 0, 1), (0, 0, 1)]).is_ok());
    assert!(build(0, &[]).is_err() && build(1, &[(0, 1, 0)]).is_err());
    assert!(DfaBuilder::new(&Limits::new()).set_start(StateId::new(0)).is_err());
}

#[test]
fn the_table_shows_blanks_and_long_labels() {
    let dfa = minimal(" *").trim(&Limits::new()).unwrap();
    assert_eq!(dfa.to_string(), "     \" \"\n→*0    0");
    let long = nfa(&dfa).rename([(' ', "x".repeat(70_000))], &Limits::new()).unwrap();
    assert_eq!(long.as_dfa().unwrap().to_string().chars().count(), 2 * 70_005 + 1);
}
