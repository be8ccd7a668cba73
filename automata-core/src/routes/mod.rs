//! From an NFA to its minimal DFA, without building the subsets that can be avoided.
//!
//! | File | Job |
//! | --- | --- |
//! | [`minimization`] | The whole way: preparing the NFA, and choosing a route or the race |
//! | [`route`] | The routes, as tasks for the [scheduler](crate::scheduler) |
//! | [`race`], [`policy`] | Racing them, and which deserve the time |
//! | [`on_the_fly`], [`guess_and_check`] | The two methods that skip subsets |

mod forward;
mod guess_and_check;
mod minimization;
mod on_the_fly;
mod policy;
mod race;
mod route;
mod subsumption;
#[cfg(test)]
mod tests;

pub(crate) use minimization::Minimization;

use crate::scheduler::Task;
use crate::{Algorithm, Dfa, Limits, Nfa, Result};

impl Nfa {
    /// The complete minimal DFA, numbered breadth-first in alphabet order. So equal languages over
    /// one alphabet give equal DFAs.
    ///
    /// Where the subset construction blows up, routes that avoid it are raced against it.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let nfa = Regex::parse("[ab]*a[ab]{3}")?.to_nfa(&limits)?;
    /// let dfa = nfa.minimize(&limits)?;
    /// assert_eq!(dfa.state_count(), 16);
    /// assert!(dfa.accepts("babbb"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If no route gets there within `limits`. The result can have 2ⁿ states.
    pub fn minimize(&self, limits: &Limits) -> Result<Dfa> {
        self.minimize_with(Algorithm::Auto, limits)
    }

    /// The same as [`minimize`](Self::minimize), by `algorithm`.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn minimize_with(&self, algorithm: Algorithm, limits: &Limits) -> Result<Dfa> {
        Minimization::by(algorithm, self, limits).run()
    }
}
