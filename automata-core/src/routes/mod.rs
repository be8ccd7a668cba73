//! From an NFA to its minimal DFA.
mod on_the_fly;
mod subsumption;
use crate::subsets::{classes::Classes, explorer::Explorer, pruning::Pruning};
use crate::{Algorithm, Dfa, Limits, Nfa, Result};

impl Nfa {
    /// The complete minimal DFA, numbered breadth-first in alphabet order.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn minimize(&self, limits: &Limits) -> Result<Dfa> {
        self.minimize_with(Algorithm::Auto, limits)
    }

    /// The same as [`minimize`](Self::minimize), by `algorithm`.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn minimize_with(&self, algorithm: Algorithm, limits: &Limits) -> Result<Dfa> {
        minimal_dfa(self, algorithm, limits)
    }
}

pub(crate) fn minimal_dfa(nfa: &Nfa, algorithm: Algorithm, limits: &Limits) -> Result<Dfa> {
    let (classes, nfa) = Classes::of(nfa, limits)?;
    let subsets =
        |nfa: &Nfa| Ok::<_, crate::Error>(Explorer::new(nfa, Pruning::None, limits)?.run()?.0);
    let dfa = if algorithm == Algorithm::Brzozowski {
        subsets(&subsets(&nfa.reverse(limits)?)?.to_nfa(limits)?.reverse(limits)?)?
    } else {
        let nfa = nfa.quickly_reduced(limits)?;
        let (dfa, _) = Explorer::new(&nfa, Pruning::cheap(&nfa), limits)?.run()?;
        dfa.merge_equivalent(algorithm, limits)?
    };
    classes.restore(dfa, limits)
}
