//! Every representation, minimiser, route and thread count against the plain algorithms, with the
//! thresholds so low that small inputs reach each path.

use std::collections::{BTreeSet, HashMap};
use std::time::Duration;

use proptest::collection::vec;
use proptest::prelude::*;

use super::route::{self, Method, Outcome, Route};
use crate::classic::{self, DistinctTable};
use crate::scheduler::{Contender, Task};
use crate::state_set::Encoding;
use crate::tuning::Tuning;
use crate::{Algorithm, Alphabet, Dfa, Limits, Nfa, NfaBuilder, StateId, Symbol};

const ALGORITHMS: [Algorithm; 6] = [
    Algorithm::Auto,
    Algorithm::Forward,
    Algorithm::Table,
    Algorithm::Moore,
    Algorithm::Hopcroft,
    Algorithm::Brzozowski,
];

/// Symbol `symbols` is ε. State `s` becomes `s * spread`, so that subsets span several words.
fn build(
    states: u32,
    symbols: u32,
    spread: u32,
    starts: &[u32],
    finals: &[u32],
    edges: &[(u32, u32, u32)],
) -> Nfa {
    let mut builder = NfaBuilder::new(&Limits::new());
    let id = |state: u32| StateId::new(state * spread);
    builder.add_states((states * spread) as usize).unwrap();
    starts.iter().for_each(|&state| builder.add_start(id(state)).unwrap());
    finals.iter().for_each(|&state| builder.add_final(id(state)).unwrap());
    for &(from, symbol, to) in edges {
        if symbol == symbols {
            builder.add_epsilon(id(from), id(to))
        } else {
            builder.add_edge(id(from), Symbol::new(symbol), id(to))
        }
        .unwrap();
    }
    builder.build(Alphabet::numbered(symbols as usize, &Limits::new()).unwrap()).unwrap()
}

/// Some have ε-edges, repeated columns, unused symbols, a universal state or very many idle states.
fn any_nfa() -> impl Strategy<Value = Nfa> {
    (1..=13u32, 0..=3u32, 2..=4u32, any::<[bool; 4]>()).prop_flat_map(
        |(n, m, density, [epsilon, twin, wide, universal])| {
            let edges = vec((0..n, 0..m.max(1), 0..n), (n * m * density / 2) as usize);
            let epsilons = vec((0..n, 0..n), 0..=if epsilon { 3 } else { 0 });
            let spread = prop::sample::select(vec![1, 1, 4, 9, 14, 23, 70]);
            (vec(0..n, 0..=3), vec(0..n, 1..=3), edges, epsilons, spread).prop_map(
                move |(starts, finals, mut edges, epsilons, spread)| {
                    let symbols = m + u32::from(twin) + 9 * u32::from(wide);
                    edges.extend(
                        edges
                            .clone()
                            .into_iter()
                            .filter(|edge| twin && edge.1 == 0)
                            .map(|(p, _, q)| (p, m, q)),
                    );
                    edges.extend(
                        (0..symbols)
                            .filter(|_| universal && !wide)
                            .map(|symbol| (finals[0], symbol, finals[0])),
                    );
                    edges.extend(epsilons.into_iter().map(|(p, q)| (p, symbols, q)));
                    build(n, symbols, spread, &starts, &finals, &edges)
                },
            )
        },
    )
}

/// Dense, sparse and acyclic DFAs, made of copies of a smaller one so that much merges.
fn any_dfa() -> impl Strategy<Value = Dfa> {
    (1..=14u32, 0..=4u32, 1..=3u32, 0..=3u32, any::<bool>()).prop_flat_map(
        |(n, m, copies, holes, acyclic)| {
            let cells = vec(0..n + n * holes * holes / 3, (n * m) as usize);
            (cells, vec(0..copies, (n * m * copies) as usize), vec(0..n, 0..=4)).prop_map(
                move |(cells, copy, finals)| {
                    let edge = |cell: u32| (cell / m, cell % m, cells[(cell % (n * m)) as usize]);
                    let edges = (0..n * m * copies).map(|cell| (edge(cell), copy[cell as usize]));
                    let edges = edges
                        .filter(|&((p, _, q), _)| q < n && (!acyclic || q > p % n))
                        .map(|((p, a, q), copy)| (p, a, q + copy * n));
                    let finals: Vec<u32> =
                        (0..n * copies).filter(|state| finals.contains(&(state % n))).collect();
                    build(n * copies, m, 1, &[0], &finals, &edges.collect::<Vec<_>>())
                        .as_dfa()
                        .unwrap()
                },
            )
        },
    )
}

fn any_limits() -> impl Strategy<Value = Limits> {
    let subsets = (
        0..3usize,
        prop::option::of(prop::sample::select(vec![
            Encoding::List,
            Encoding::Packed,
            Encoding::Bits,
        ])),
        prop::option::of(prop::sample::select(vec![0, 1, 4, 8])),
    );
    let masks = prop::sample::select(vec![u64::MAX, u64::MAX, 0xF0F, 0x6, 0]);
    (subsets, masks, 1..4usize, 1..=3usize, prop::sample::select(vec![8, 8, 4096])).prop_map(
        |(
            (first_review, encoding, chunk_bits),
            fingerprint_mask,
            merge_interval,
            threads,
            grain,
        )| {
            let mut limits = Limits::new().threads(threads);
            limits.tuning = Tuning {
                grain,
                ditto_width: merge_interval,
                first_review,
                encoding,
                chunk_bits,
                probe_effort: 0,
                straggler_ratio: first_review + 1,
                direct_sparsity: if first_review == 1 { usize::MAX } else { 1 },
                saturated_states: if merge_interval == 1 { 0 } else { 100 },
                saturation_growth: 0,
                class_index: first_review / 2,
                fingerprint_states: 0,
                fingerprint_mask,
                merge_interval,
                head_start: Duration::ZERO,
                shortest_turn: Duration::ZERO,
                ..Tuning::default()
            };
            limits
        },
    )
}

/// The subset construction by the definition.
fn plain_subsets(nfa: &Nfa) -> (Dfa, Vec<BTreeSet<StateId>>) {
    let mut subsets = vec![nfa.epsilon_closure(nfa.starts()).iter().collect::<BTreeSet<_>>()];
    let (mut numbers, mut edges, mut from) =
        (HashMap::from([(subsets[0].clone(), 0)]), Vec::new(), 0);
    while let Some(subset) = subsets.get(from as usize).cloned() {
        for symbol in nfa.alphabet().symbols() {
            let next: BTreeSet<_> = nfa
                .epsilon_closure(subset.iter().flat_map(|&state| nfa.targets(state, symbol)))
                .iter()
                .collect();
            let to = *numbers.entry(next.clone()).or_insert_with(|| {
                subsets.push(next);
                subsets.len() as u32 - 1
            });
            edges.push((from, symbol.0, to));
        }
        from += 1;
    }
    let finals: Vec<u32> = (0..from)
        .filter(|&id| subsets[id as usize].iter().any(|&state| nfa.is_final(state)))
        .collect();
    (build(from, nfa.alphabet().len() as u32, 1, &[0], &finals, &edges).as_dfa().unwrap(), subsets)
}

fn plain_minimal(nfa: &Nfa) -> Dfa {
    let (dfa, limits) = (plain_subsets(nfa).0, Limits::new());
    classic::collapse(&dfa, &classic::moore_rounds(&dfa, &limits).unwrap().pop().unwrap(), &limits)
        .unwrap()
}

/// Each route that can be taken for `nfa`, which has no ε-edges.
fn all_routes(nfa: &Nfa, limits: &Limits) -> Vec<Route> {
    let mut routes = Vec::new();
    for is_reversed in [false, true] {
        let methods = route::methods(is_reversed).iter();
        routes.extend(methods.map(|&method| Route::new(method, nfa, is_reversed)));
        let search = Route::new(Method::Simulation, nfa, is_reversed);
        let Outcome::Better(pruned) = search.start(limits).unwrap().run().unwrap() else {
            panic!("a simulation is no result")
        };
        routes.extend(pruned);
    }
    routes
}

proptest! {
    #![proptest_config(automata_seeds::config(400))]

    #[test]
    fn every_representation_gives_the_plain_subsets(nfa in any_nfa(), limits in any_limits()) {
        let ((dfa, subsets), result) = (plain_subsets(&nfa), nfa.determinize(&limits).unwrap());
        prop_assert_eq!(result.dfa(), &dfa);
        for (state, subset) in dfa.states().zip(subsets) {
            prop_assert!(result.subset(state).eq(subset));
        }
    }

    #[test]
    fn every_algorithm_gives_the_plain_minimal_dfa(nfa in any_nfa(), limits in any_limits()) {
        let expected = plain_minimal(&nfa);
        for algorithm in ALGORITHMS {
            prop_assert_eq!(&nfa.minimize_with(algorithm, &limits).unwrap(), &expected, "{:?}", algorithm);
        }
    }

    #[test]
    fn reduction_keeps_the_language_and_never_grows(nfa in any_nfa()) {
        let reduced = nfa.reduce(&Limits::new()).unwrap();
        prop_assert!(reduced.state_count() <= nfa.state_count() && reduced.edge_count() <= nfa.edge_count());
        prop_assert_eq!(plain_minimal(&reduced), plain_minimal(&nfa));
    }
}

proptest! {
    #![proptest_config(automata_seeds::config(1000))]

    #[test]
    fn every_route_alone_gives_the_plain_minimal_dfa(nfa in any_nfa(), limits in any_limits()) {
        let expected = plain_minimal(&nfa);
        for route in all_routes(&nfa.remove_epsilon(&limits).unwrap(), &limits) {
            let outcome = route.start(&limits).unwrap().run().unwrap();
            prop_assert_eq!(&outcome.into_minimal(&limits).unwrap().unwrap(), &expected, "{}", route.name());
        }
    }

    #[test]
    fn every_minimiser_gives_the_partition_of_the_table(dfa in any_dfa(), limits in any_limits()) {
        for dfa in [dfa.complete(&limits).unwrap(), dfa] {
            let table = DistinctTable::new(&dfa, &limits).unwrap();
            prop_assert_eq!(&classic::equivalent_states(&dfa, &limits).unwrap(), table.partition());
            let expected = dfa.minimize_with(Algorithm::Table, &limits).unwrap();
            for algorithm in ALGORITHMS {
                let result = dfa.minimize_with(algorithm, &limits).unwrap();
                prop_assert_eq!((result.dfa(), result.groups()), (expected.dfa(), expected.groups()), "{:?}", algorithm);
            }
            let nfa = dfa.to_nfa(&limits).unwrap();
            prop_assert_eq!(nfa.minimize(&limits).unwrap(), plain_minimal(&nfa));
        }
    }
}
