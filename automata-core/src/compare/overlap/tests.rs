//! Each route to a common word alone, against the plain search.

use automata_seeds::{cases, rng};

use super::{Order, Route};
use crate::Limits;
use crate::compare::samples::{Sample, alphabet_of, first_word};
use crate::scheduler::Task;

fn check(stream: u64, routes: &[Route]) {
    let (rng, mut limits) = (&mut rng(stream), Limits::new());
    limits.tuning.large_count = 1;
    for _ in 0..cases(250) {
        let mut samples = Vec::from(Sample::pair(rng));
        samples.extend((0..2).map(|_| Sample::any(rng)));
        rng.shuffle(&mut samples[1..]);
        samples.truncate(rng.usize(1..=4));
        let alphabet = &alphabet_of(&samples);
        let operands: Vec<_> = samples.iter().map(|own| own.language().over(alphabet)).collect();
        let expected = first_word(&samples, |accepts| !accepts.contains(&false));
        for route in routes {
            let found = route.start(&operands, &limits).unwrap().run().unwrap();
            if route.is_relaxation() {
                assert!(found.is_some() || expected.is_none(), "{route:?} {samples:?}");
                continue;
            }
            assert_eq!(found.is_some(), expected.is_some(), "{route:?} {samples:?}");
            assert!(!route.is_shortlex() || found == expected, "{route:?} {samples:?}");
            if let Some(word) = found {
                assert!(
                    samples.iter().all(|own| own.accepts(&word, alphabet)),
                    "{route:?} {samples:?}"
                );
            }
        }
    }
}

fn forward(order: Order) -> [Route; 3] {
    let measured = |by_subsets| Route::Forward { by_subsets, order };
    [Route::Plain(order), measured(false), measured(true)]
}

#[test]
fn best_first() {
    check(0, &forward(Order::BestFirst));
}

#[test]
fn shortlex() {
    check(1, &forward(Order::Shortlex));
}

#[test]
fn backward() {
    check(2, &[false, true].map(|by_subsets| Route::Backward { by_subsets }));
}

#[test]
fn stepwise() {
    check(3, &[Route::Stepwise]);
}

#[test]
fn relaxations_deny_no_overlap() {
    check(4, &[Route::Pairs, Route::Loosened]);
}
