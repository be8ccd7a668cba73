//! Quotients and closures: the same edges, with other start or final states.
//!
//! A left quotient starts wherever a word of the divisor leads, which the reachable pairs of the
//! product tell. A right quotient is its mirror image. The closures take linear time.

use super::product;
use crate::{Limits, Nfa, Phase, Result, StateId};

impl Nfa {
    /// An NFA for what is left of this one's words when a word of `prefixes` is taken off their
    /// front.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let nfa = |pattern| Regex::parse(pattern)?.to_nfa(&limits);
    /// let files = nfa(r"src/[a-z]+\.rs")?;
    /// assert!(files.left_quotient(&nfa("src/")?, &limits)?.accepts("main.rs"));
    /// assert!(files.right_quotient(&nfa(r"\.rs")?, &limits)?.accepts("src/main"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    #[doc(alias = "derivative", alias = "residual")]
    pub fn left_quotient(&self, prefixes: &Self, limits: &Limits) -> Result<Self> {
        let mut meter = limits.meter(Phase::Product);
        let (words, prefixes) = self.factors_with(prefixes, &mut meter)?;
        let pairs = product::reachable_pairs(&words, &prefixes, &mut meter)?;
        let mut starts = meter.with_capacity(pairs.len())?;
        let pairs = (0..pairs.len() as u32).map(|number| pairs.get(number));
        starts.extend(pairs.filter(|pair| prefixes.is_final(StateId(pair[1]))).map(|pair| pair[0]));
        starts.sort_unstable();
        starts.dedup();
        Ok(Self { starts, ..words })
    }

    /// An NFA for what is left of this one's words when a word of `suffixes` is taken off their
    /// end.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn right_quotient(&self, suffixes: &Self, limits: &Limits) -> Result<Self> {
        let limits = &limits.started();
        self.reverse(limits)?.left_quotient(&suffixes.reverse(limits)?, limits)?.reverse(limits)
    }

    /// An NFA for the prefixes of this one's words, the empty and the whole included.
    ///
    /// ```
    /// use automata_core::{Limits, Regex};
    ///
    /// let limits = Limits::new();
    /// let time = Regex::parse("[0-2][0-9]:[0-5][0-9]")?.to_nfa(&limits)?;
    /// let being_typed = time.prefix_closure(&limits)?;
    /// assert!(being_typed.accepts("12:") && !being_typed.accepts("12:7"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn prefix_closure(&self, limits: &Limits) -> Result<Self> {
        let trim = self.trimmed(&mut limits.meter(Phase::Reachability))?;
        Ok(Self { finals: trim.states().collect(), ..trim })
    }

    /// An NFA for the suffixes of this one's words, the empty and the whole included.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn suffix_closure(&self, limits: &Limits) -> Result<Self> {
        let trim = self.trimmed(&mut limits.meter(Phase::Reachability))?;
        Ok(Self { starts: (0..trim.states as u32).collect(), ..trim })
    }
}
