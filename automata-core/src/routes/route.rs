//! One route to the minimal DFA, as a computation that can be paused after any step.

use std::sync::Arc;

use super::guess_and_check::GuessAndCheck;
use super::on_the_fly::OnTheFly;
use crate::simulation::{Simulation, SimulationSearch};
use crate::subsets::explorer::Explorer;
use crate::subsets::pruning::Pruning;
use crate::{Algorithm, Dfa, Limits, Nfa, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    /// Not a route itself: it finds the order that the pruned routes need.
    Simulation,
    Subsets,
    OnTheFly,
    GuessAndCheck,
    /// The subsets of a reversed DFA, which are the minimal DFA (Brzozowski, 1962).
    SecondReversal,
}

/// A method with its input.
#[derive(Clone)]
pub(super) struct Route {
    pub method: Method,
    pub nfa: Nfa,
    /// Whether `nfa` is for the reverse of the language.
    pub is_reversed: bool,
    pub simulation: Option<Arc<Simulation>>,
    pub name: &'static str,
}

pub(super) enum Run {
    Simulation(Box<SimulationSearch>),
    Subsets(Box<Explorer>),
    OnTheFly(Box<OnTheFly>),
    GuessAndCheck(Box<GuessAndCheck>),
}

/// What a finished route leads to.
pub(super) enum Outcome {
    Minimal(Dfa),
    Next(Vec<Route>),
}

impl Route {
    pub fn new(
        method: Method,
        nfa: &Nfa,
        is_reversed: bool,
        simulation: Option<Arc<Simulation>>,
    ) -> Self {
        let name = match (method, is_reversed, simulation.is_some()) {
            (Method::GuessAndCheck, _, false) => "guess and check",
            (Method::GuessAndCheck, _, true) => "guess and check, with simulation",
            (Method::OnTheFly, false, false) => "on the fly",
            (Method::OnTheFly, false, true) => "on the fly, with simulation",
            (Method::OnTheFly, true, false) => "reverse first, on the fly",
            (Method::OnTheFly, true, true) => "reverse first, on the fly, with simulation",
            (_, false, false) => "forward",
            (_, false, true) => "forward, with simulation",
            (_, true, false) => "reverse first",
            (_, true, true) => "reverse first, with simulation",
        };
        Self { method, nfa: nfa.clone(), is_reversed, simulation, name }
    }

    /// The routes that use `simulation`, or that do without one.
    pub fn pruned(nfa: &Nfa, is_reversed: bool, simulation: Option<Arc<Simulation>>) -> Vec<Self> {
        let mut methods = vec![Method::OnTheFly];
        methods.extend((!is_reversed).then_some(Method::GuessAndCheck));
        methods.extend(simulation.is_some().then_some(Method::Subsets));
        methods
            .into_iter()
            .map(|method| Self::new(method, nfa, is_reversed, simulation.clone()))
            .collect()
    }

    pub fn is_plain_forward(&self) -> bool {
        self.method == Method::Subsets && !self.is_reversed && self.simulation.is_none()
    }

    pub fn start(&self, limits: &Limits) -> Result<Run> {
        let (nfa, simulation) = (&self.nfa, self.simulation.clone());
        Ok(match self.method {
            Method::Simulation => Run::Simulation(SimulationSearch::new(nfa, limits)?.into()),
            Method::Subsets | Method::SecondReversal => {
                let pruning = simulation.map_or_else(|| Pruning::cheap(nfa), Pruning::Simulation);
                let pruning = if self.method == Method::Subsets { pruning } else { Pruning::None };
                Run::Subsets(Explorer::new(nfa, pruning, limits)?.into())
            }
            Method::OnTheFly => Run::OnTheFly(OnTheFly::new(nfa, simulation, limits)?.into()),
            Method::GuessAndCheck => {
                Run::GuessAndCheck(GuessAndCheck::new(nfa, simulation, limits)?.into())
            }
        })
    }

    /// Whether finishing gives the minimal DFA with nothing left to race for.
    pub fn is_last(&self) -> bool {
        !self.is_reversed && self.method != Method::Simulation
    }

    /// Takes a run that is done to its outcome.
    pub fn finish(&self, run: Run, limits: &Limits) -> Result<Outcome> {
        let minimal = match run {
            Run::Simulation(search) => {
                let (nfa, simulation) = search.finish()?;
                let helps = !simulation.is_empty() || nfa.states < self.nfa.states;
                return Ok(Outcome::Next(Self::pruned(
                    &nfa,
                    self.is_reversed,
                    helps.then_some(simulation),
                )));
            }
            Run::Subsets(explorer) => {
                let (dfa, _) = explorer.finish()?;
                if self.method == Method::SecondReversal {
                    dfa
                } else {
                    dfa.merge_equivalent(Algorithm::Auto, limits)?
                }
            }
            Run::OnTheFly(search) => search.finish()?.minimize(limits)?.breadth_first(limits)?,
            Run::GuessAndCheck(search) => {
                search.finish()?.minimize(limits)?.breadth_first(limits)?
            }
        };
        if !self.is_reversed {
            return Ok(Outcome::Minimal(minimal));
        }
        let nfa = minimal.trim(limits)?.to_nfa(limits)?.reverse(limits)?;
        Ok(Outcome::Next(vec![Self {
            name: self.name,
            ..Self::new(Method::SecondReversal, &nfa, false, None)
        }]))
    }

    /// Takes this route and those that it leads to, of which there is one at a time, to the end.
    pub fn follow(mut self, limits: &Limits) -> Result<Dfa> {
        loop {
            let mut run = self.start(limits)?;
            while !run.step(true)? {}
            match self.finish(run, limits)? {
                Outcome::Minimal(dfa) => return Ok(dfa),
                Outcome::Next(mut routes) => self = routes.swap_remove(0),
            }
        }
    }
}

impl Run {
    /// Does a little work, and tells whether all is done.
    pub fn step(&mut self, may_use_threads: bool) -> Result<bool> {
        match self {
            Self::Simulation(search) => search.step(),
            Self::Subsets(explorer) if explorer.is_done() => Ok(true),
            Self::Subsets(explorer) => explorer.step(may_use_threads).map(|()| false),
            Self::OnTheFly(search) => search.step(),
            Self::GuessAndCheck(search) => search.step(),
        }
    }

    pub fn subset_count(&self) -> usize {
        match self {
            Self::Simulation(_) => 0,
            Self::Subsets(explorer) => explorer.progress().1,
            Self::OnTheFly(search) => search.subset_count(),
            Self::GuessAndCheck(search) => search.subset_count(),
        }
    }

    /// For a subset construction, the subsets found for each one expanded. It ends at 1.
    pub fn backlog(&self) -> Option<f64> {
        let Self::Subsets(explorer) = self else { return None };
        let (expanded, found) = explorer.progress();
        Some(found as f64 / expanded.max(1) as f64)
    }
}
