//! The seed and the number of cases of every random test.
//!
//! Tests run the same cases each time, unless the environment says otherwise: `AUTOMATA_SEED=7`
//! gives them other cases, and `AUTOMATA_CASES=10` ten times as many.

use std::env::{self, VarError};
use std::str::FromStr;

pub use fastrand::Rng;
use proptest::test_runner::{Config, RngSeed};

/// The configuration of a property test that usually runs `usual` cases.
pub fn config(usual: u32) -> Config {
    Config {
        cases: cases(usual as usize).try_into().unwrap_or(u32::MAX),
        rng_seed: RngSeed::Fixed(seed()),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Random numbers for a test with a loop of its own. Each `stream` gives other numbers.
pub fn rng(stream: u64) -> Rng {
    Rng::with_seed(Rng::with_seed(seed()).u64(..) ^ stream)
}

/// How many cases to run in a loop that usually runs `usual`.
pub fn cases(usual: usize) -> usize {
    usual * variable("AUTOMATA_CASES").unwrap_or(1)
}

fn seed() -> u64 {
    variable("AUTOMATA_SEED").unwrap_or(1959)
}

/// A mistyped value fails the test, which would otherwise pass on the usual cases.
fn variable<T: FromStr>(name: &str) -> Option<T> {
    match env::var(name) {
        Err(VarError::NotPresent) => None,
        value => match value.ok().and_then(|text| text.parse().ok()) {
            None => panic!("{name} must be a whole number"),
            number => number,
        },
    }
}
