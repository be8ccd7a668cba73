//! The routes to the minimal DFA, each as a task that can be paused after any step.

use std::sync::Arc;

use super::guess_and_check::GuessAndCheck;
use super::on_the_fly::OnTheFly;
use crate::scheduler::{Contender, Task};
use crate::simulation::{Simulation, SimulationSearch};
use crate::subsets::explorer::Explorer;
use crate::subsets::pruning::Pruning;
use crate::{Algorithm, Dfa, Error, Limit, Limits, Nfa, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    /// Not a route itself: it finds the order that the pruned routes need.
    Simulation,
    Subsets,
    OnTheFly,
    GuessAndCheck,
    /// The last stage of each reversed route. It builds the subsets of a reversed DFA, which are
    /// the minimal DFA (Brzozowski, 1962).
    SecondReversal,
}

/// A method with its input.
#[derive(Clone)]
pub(super) struct Route {
    pub method: Method,
    /// Whether it starts from the reverse of `nfa`.
    pub is_reversed: bool,
    input: Input,
}

#[derive(Clone)]
enum Input {
    /// The NFA of the language, which a reversed route still has to turn round.
    Given(Nfa),
    /// An NFA that faces the route's way already, with its simulation order.
    Ordered(Nfa, Arc<Simulation>),
}

/// What a finished route gives.
pub(super) enum Outcome {
    /// The minimal DFA, numbered breadth-first.
    Minimal(Dfa),
    /// A complete DFA of reachable states, numbered breadth-first, that is not yet minimal.
    Unmerged(Dfa),
    /// The minimal DFA itself passes the limit on states, so no route can succeed.
    TooLarge(Error),
    /// The routes that a simulation makes possible; none if it relates no states.
    Pruned(Vec<Route>),
}

impl Outcome {
    /// The minimal DFA, or `None` if this only leads to other routes.
    pub fn into_minimal(self, limits: &Limits) -> Result<Option<Dfa>> {
        match self {
            Self::Minimal(dfa) => Ok(Some(dfa)),
            Self::Unmerged(dfa) => dfa.merge_equivalent(Algorithm::Auto, limits).map(Some),
            Self::TooLarge(error) => Err(error),
            Self::Pruned(_) => Ok(None),
        }
    }
}

impl Route {
    pub fn new(method: Method, nfa: &Nfa, is_reversed: bool) -> Self {
        Self { method, is_reversed, input: Input::Given(nfa.clone()) }
    }

    /// The methods that skip subsets, in one direction. They need an NFA without ε-edges.
    pub fn skipping_methods(is_reversed: bool) -> &'static [Method] {
        if is_reversed { &[Method::OnTheFly] } else { &[Method::OnTheFly, Method::GuessAndCheck] }
    }

    pub fn has_simulation(&self) -> bool {
        matches!(self.input, Input::Ordered(..))
    }

    pub fn name(&self) -> &'static str {
        match (self.method, self.is_reversed, self.has_simulation()) {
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
        }
    }
}

impl Contender for Route {
    type Task = Run;

    fn start(&self, limits: &Limits) -> Result<Run> {
        let (nfa, simulation) = match &self.input {
            Input::Given(nfa) if self.is_reversed => (nfa.reverse(limits)?, None),
            Input::Given(nfa) => (nfa.clone(), None),
            Input::Ordered(nfa, simulation) => (nfa.clone(), Some(simulation.clone())),
        };
        let stage = match self.method {
            Method::Simulation => {
                Stage::Simulation(SimulationSearch::new(&nfa, limits)?.into(), nfa.states)
            }
            Method::Subsets | Method::SecondReversal => {
                let pruning = simulation.map_or_else(|| Pruning::cheap(&nfa), Pruning::Simulation);
                Stage::Subsets(Explorer::new(&nfa, pruning, limits)?.into())
            }
            Method::OnTheFly => Stage::OnTheFly(OnTheFly::new(&nfa, simulation, limits)?.into()),
            Method::GuessAndCheck => {
                Stage::GuessAndCheck(GuessAndCheck::new(&nfa, simulation, limits)?.into())
            }
        };
        Ok(Run { stage: Some(stage), is_reversed: self.is_reversed, limits: limits.clone() })
    }

    fn wins_with(outcome: &Outcome) -> bool {
        !matches!(outcome, Outcome::Pruned(_))
    }
}

/// A route that has been started.
pub(super) struct Run {
    /// `None` once it has ended.
    stage: Option<Stage>,
    is_reversed: bool,
    limits: Limits,
}

enum Stage {
    /// With the number of the NFA's states.
    Simulation(Box<SimulationSearch>, usize),
    Subsets(Box<Explorer>),
    OnTheFly(Box<OnTheFly>),
    GuessAndCheck(Box<GuessAndCheck>),
    SecondReversal(Box<Explorer>),
}

/// How far a run has got.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Counts {
    /// The subsets that it holds.
    pub found: usize,
    /// Those of them that no longer wait in its queue.
    pub visited: usize,
    /// The minimal DFA is proved to have at least this many states.
    pub distinct: usize,
}

impl Task for Run {
    type Output = Outcome;

    fn step(&mut self) -> Result<Option<Outcome>> {
        let is_done = match &mut self.stage {
            Some(Stage::Simulation(search, _)) => search.step()?,
            Some(Stage::Subsets(explorer)) => explorer.step()?,
            Some(Stage::OnTheFly(search)) => search.step()?,
            Some(Stage::GuessAndCheck(search)) => search.step()?,
            Some(Stage::SecondReversal(explorer)) => match explorer.step() {
                Err(error) if error.limit() == Some(Limit::States) => {
                    return Ok(Some(Outcome::TooLarge(error)));
                }
                is_done => is_done?,
            },
            None => false,
        };
        self.stage.take_if(|_| is_done).map_or(Ok(None), |stage| self.finish(stage))
    }
}

impl Run {
    /// Gives the outcome of a stage that is done, or goes on to the second reversal.
    fn finish(&mut self, stage: Stage) -> Result<Option<Outcome>> {
        let (limits, is_reversed) = (&self.limits, self.is_reversed);
        let dfa = match stage {
            Stage::Simulation(search, states) => {
                let (nfa, simulation) = search.finish()?;
                let helps = !simulation.is_empty() || nfa.states < states;
                let input = Input::Ordered(nfa, simulation);
                let methods = [Method::Subsets].iter().chain(Route::skipping_methods(is_reversed));
                let route = |&method| Route { method, is_reversed, input: input.clone() };
                return Ok(Some(Outcome::Pruned(methods.filter(|_| helps).map(route).collect())));
            }
            Stage::SecondReversal(explorer) => {
                return Ok(Some(Outcome::Minimal(explorer.finish()?.0)));
            }
            Stage::Subsets(explorer) => explorer.finish()?.0,
            Stage::OnTheFly(search) => search.finish()?.breadth_first(limits)?,
            Stage::GuessAndCheck(search) => search.finish()?.breadth_first(limits)?,
        };
        if !is_reversed {
            return Ok(Some(Outcome::Unmerged(dfa)));
        }
        let minimal = dfa.merge_equivalent(Algorithm::Auto, limits)?;
        drop(dfa);
        let nfa = minimal.trim(limits)?.to_nfa(limits)?.reverse(limits)?;
        let explorer = Explorer::new(&nfa, Pruning::None, limits)?;
        self.stage = Some(Stage::SecondReversal(explorer.into()));
        Ok(None)
    }

    pub fn is_in_second_reversal(&self) -> bool {
        matches!(self.stage, Some(Stage::SecondReversal(_)))
    }

    pub fn counts(&self) -> Counts {
        let ((visited, found), distinct) = match &self.stage {
            Some(Stage::Subsets(explorer)) => (explorer.progress(), 0),
            Some(Stage::SecondReversal(explorer)) => (explorer.progress(), explorer.progress().1),
            Some(Stage::OnTheFly(search)) => (search.progress(), 0),
            Some(Stage::GuessAndCheck(search)) => (search.progress(), search.class_count()),
            Some(Stage::Simulation(..)) | None => ((0, 0), 0),
        };
        Counts { found, visited, distinct }
    }
}
