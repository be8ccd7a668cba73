//! The classic steps against their definitions, and the limits in every phase.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use automata_core::classic::{self, DistinctTable};
use automata_core::{
    Algorithm, Alphabet, Limit, Limits, Nfa, NfaBuilder, Phase, StateId, StateSet, Symbol,
};
use automata_tests::{
    all_words, any_deterministic, any_nfa, closure, nfa_of, plainly_accepts, step,
};
use proptest::prelude::*;

fn mask(states: impl IntoIterator<Item = StateId>) -> StateId {
    StateId::new(states.into_iter().map(|state| 1 << state.index()).sum())
}

proptest! {
    #![proptest_config(automata_seeds::config(60))]

    #[test]
    fn the_powerset_is_the_definition(nfa in any_nfa(13, true)) {
        let dfa = classic::powerset(&nfa, &Limits::new()).unwrap();
        prop_assert_eq!(dfa.state_count(), 1 << nfa.state_count());
        prop_assert_eq!(dfa.start(), mask(closure(&nfa, nfa.starts())));
        for state in dfa.states().step_by(1 + dfa.state_count() / 600 * 2) {
            let subset = nfa.states().filter(|member| state.index() >> member.index() & 1 == 1).collect();
            for symbol in nfa.alphabet().symbols() {
                prop_assert_eq!(dfa.target(state, symbol), Some(mask(step(&nfa, &subset, symbol))));
            }
            prop_assert_eq!(dfa.is_final(state), subset.iter().any(|&member| nfa.is_final(member)));
        }
    }
}

proptest! {
    #![proptest_config(automata_seeds::config(200))]

    #[test]
    fn every_stage_keeps_the_language_and_matches_its_fast_twin(nfa in any_nfa(8, true)) {
        let limits = &Limits::new();
        let all = classic::powerset(&nfa, limits).unwrap();
        let reachable = classic::reachable_states(&all, limits).unwrap();
        let reduced = classic::remove_unreachable(&all, &reachable, limits).unwrap();
        let direct = nfa.determinize(limits).unwrap().in_mask_order(limits).unwrap();
        prop_assert_eq!(direct.dfa(), &reduced);
        prop_assert!(reduced.states().map(|state| mask(direct.subset(state))).eq(reachable.iter()));

        let table = DistinctTable::new(&reduced, limits).unwrap();
        prop_assert_eq!(table.partition(), &classic::equivalent_states(&reduced, limits).unwrap());
        let collapsed = classic::collapse(&reduced, table.partition(), limits).unwrap();
        let minimal = nfa.minimize(limits).unwrap();
        prop_assert_eq!(collapsed.state_count(), minimal.state_count());
        let direct_edges = nfa.remove_epsilon(limits).unwrap();
        for word in all_words(nfa.alphabet().len(), 4) {
            let expected = plainly_accepts(&nfa, &word);
            for dfa in [&all, &reduced, &collapsed, &minimal] {
                prop_assert_eq!(dfa.accepts_symbols(word.iter().copied()), expected);
            }
            prop_assert_eq!(direct_edges.accepts_symbols(word), expected);
        }
    }

    #[test]
    fn a_partial_dfa_becomes_trim_and_a_complete_one_stays_complete(nfa in any_deterministic(9)) {
        let (dfa, limits) = (nfa.as_dfa().unwrap(), &Limits::new());
        let minimal = dfa.minimize(limits).unwrap();
        if dfa.is_complete() {
            prop_assert!(minimal.is_complete());
        } else {
            prop_assert_eq!(&minimal.trim(limits).unwrap(), &minimal);
        }
        prop_assert_eq!(classic::moore_rounds(&minimal, limits).unwrap().last().unwrap().block_count(), minimal.state_count());
        for word in all_words(nfa.alphabet().len(), 5) {
            prop_assert_eq!(minimal.accepts_symbols(word.iter().copied()), plainly_accepts(&nfa, &word));
        }
    }
}

/// The `k`-th symbol from the end is `b`, or with `both_ways` the `k`-th from the start is too.
fn kth_last(k: u32, both_ways: bool) -> Nfa {
    let mut edges = vec![(0, Some(0), 0), (0, Some(1), 0), (0, Some(1), 1)];
    edges.extend((1..k).flat_map(|p| [(p, Some(0), p + 1), (p, Some(1), p + 1)]));
    if !both_ways {
        return nfa_of(k + 1, 2, &[0], &[k], &edges);
    }
    edges.extend(edges.clone().into_iter().map(|(p, a, q)| (q + k + 1, a, p + k + 1)));
    nfa_of(2 * k + 2, 2, &[0, 2 * k + 1], &[k, k + 1], &edges)
}

#[test]
fn each_limit_stops_each_algorithm() {
    let cases = [
        (Limits::new().max_memory(300_000), Limit::Memory),
        (Limits::new().max_states(500), Limit::States),
        (Limits::new().timeout(Duration::ZERO), Limit::Time),
        (Limits::new().cancel_on(Arc::new(AtomicBool::new(true))), Limit::Cancelled),
    ];
    for (limits, limit) in cases {
        for nfa in [kth_last(40, false), kth_last(40, true)] {
            assert_eq!(nfa.determinize(&limits).unwrap_err().limit(), Some(limit));
            for algorithm in [Algorithm::Auto, Algorithm::Forward, Algorithm::Brzozowski] {
                assert_eq!(
                    nfa.minimize_with(algorithm, &limits).unwrap_err().limit(),
                    Some(limit),
                    "{algorithm:?}"
                );
            }
        }
        assert_eq!(
            classic::powerset(&kth_last(20, false), &limits).unwrap_err().limit(),
            Some(limit)
        );
    }
}

#[test]
fn a_race_is_cancelled_midway_and_gives_its_memory_back() {
    let (flag, peak) = (Arc::new(AtomicBool::new(false)), Arc::new(AtomicUsize::new(0)));
    let limits = Limits::new().max_memory(1 << 30).cancel_on(flag.clone()).on_progress({
        let peak = peak.clone();
        move |progress| {
            _ = flag.fetch_or(peak.fetch_max(progress.states, Relaxed) > 20_000, Relaxed)
        }
    });
    assert_eq!(kth_last(40, true).minimize(&limits).unwrap_err().limit(), Some(Limit::Cancelled));
    assert!(peak.load(Relaxed) > 20_000);
    assert!(limits.meter(Phase::Building).charge(1 << 30).is_ok());
}

#[test]
fn the_race_finishes_where_forward_cannot_and_names_its_winner() {
    // The first states look for a `b` at place k from the end, which takes 2ᵏ subsets.
    let k = 30;
    let mut edges = vec![(0, Some(0), 0), (0, Some(1), 0), (0, Some(1), 1)];
    edges.extend((1..k).flat_map(|p| [(p, Some(0), p + 1), (p, Some(1), p + 1)]));
    let (mut states, mut starts, mut finals) = (k + 1, vec![0], vec![k]);
    // Cycles count the `a`s. Every number has one of these remainders, so together they accept
    // every word, though no one state simulates those above.
    for (remainder, modulus) in [(0, 2), (0, 3), (1, 4), (5, 6), (7, 12)] {
        for (p, next) in (0..modulus).map(|i| (states + i, states + (i + 1) % modulus)) {
            edges.extend([(p, Some(0), next), (p, Some(1), p)]);
        }
        starts.push(states);
        finals.push(states + remainder);
        states += modulus;
    }
    let nfa = nfa_of(states, 2, &starts, &finals, &edges);
    let winner = Arc::new(Mutex::new(None));
    let limits = Limits::new().max_states(50_000).on_progress({
        let winner = winner.clone();
        move |progress| {
            if progress.finished && progress.phase == Phase::Race {
                *winner.lock().unwrap() = progress.method;
            }
        }
    });
    assert_eq!(
        nfa.minimize_with(Algorithm::Forward, &limits).unwrap_err().limit(),
        Some(Limit::States)
    );
    let dfa = nfa.minimize(&limits).unwrap();
    assert_eq!(dfa.state_count(), 1);
    assert_eq!(dfa, nfa.minimize_with(Algorithm::Brzozowski, &limits).unwrap());
    assert!(winner.lock().unwrap().is_some_and(|route| route != "forward"));
}

#[test]
fn large_batches_on_threads_number_states_as_one_thread_does() {
    let nfa = kth_last(15, true);
    let [one, three] = [1, 3].map(|threads| {
        nfa.minimize_with(Algorithm::Forward, &Limits::new().threads(threads)).unwrap()
    });
    assert!(one.state_count() > 1 << 15 && one == three);
}

#[test]
fn steps_refuse_what_would_make_them_answer_wrongly() {
    let limits = &Limits::new();
    let chain = |finals: &[u32]| {
        nfa_of(3, 1, &[0], finals, &[(0, Some(0), 1), (1, Some(0), 2), (2, Some(0), 2)])
            .as_dfa()
            .unwrap()
    };
    let only_start: StateSet = [StateId::new(0)].into_iter().collect();
    assert!(classic::remove_unreachable(&chain(&[2]), &only_start, limits).is_err());
    let one_block = classic::equivalent_states(&chain(&[]), limits).unwrap();
    assert!(classic::collapse(&chain(&[2]), &one_block, limits).is_err());
}

#[test]
fn the_builder_checks_states_symbols_and_sizes() {
    let mut builder = NfaBuilder::new(&Limits::new().max_memory(1 << 20));
    let state = builder.add_state().unwrap();
    assert_eq!(
        builder.add_final(StateId::new(1)).unwrap_err().to_string(),
        "state 1 is out of range: there are only 1"
    );
    assert_eq!(builder.add_states(usize::MAX).unwrap_err().limit(), Some(Limit::Memory));
    builder.add_edge(state, Symbol::new(1), state).unwrap();
    assert!(builder.build(Alphabet::new(['a']).unwrap()).is_err());
}

#[test]
fn a_refused_batch_leaves_the_builder_as_it_was() {
    let limits = Limits::new().max_memory(1_000_000);
    let mut builder = NfaBuilder::new(&limits);
    builder.add_states(100_000).unwrap();
    let edge = |from| (StateId::new(from), Symbol::new(0), StateId::new(from));
    let mut crowd = limits.meter(Phase::Building);
    crowd.charge(400_000).unwrap();
    assert!(builder.add_edges(&[0, 1, 0, 2].map(edge).repeat(5_000)).is_err());
    drop(crowd);
    builder.add_edges(&[edge(7)]).unwrap();
    let nfa = builder.build(Alphabet::new(['a']).unwrap()).unwrap();
    assert_eq!((nfa.edge_count(), nfa.edges(StateId::new(7)).len()), (1, 1));
}

#[test]
fn no_alphabet_has_more_symbols_than_32_bits_number() {
    let error = Alphabet::numbered(usize::MAX, &Limits::new().max_memory(usize::MAX)).unwrap_err();
    assert_eq!(error.limit(), Some(Limit::Capacity));
}

#[test]
fn a_powerset_of_many_pieces_is_the_definition() {
    let edges: Vec<_> = (0..57).map(|edge| (edge / 3, Some(edge % 3), edge * 7 % 19)).collect();
    let nfa = nfa_of(19, 3, &[0], &[18], &edges);
    let dfa = classic::powerset(&nfa, &Limits::new().threads(3)).unwrap();
    for state in dfa.states().step_by(331) {
        let subset =
            nfa.states().filter(|member| state.index() >> member.index() & 1 == 1).collect();
        for symbol in nfa.alphabet().symbols() {
            assert_eq!(dfa.target(state, symbol), Some(mask(step(&nfa, &subset, symbol))));
        }
    }
}
