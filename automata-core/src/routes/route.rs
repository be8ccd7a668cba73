//! The routes to the minimal DFA, each as a task that can be paused after any step.

use std::sync::Arc;

use super::forward::{self, Forward};
use super::guess_and_check::GuessAndCheck;
use super::on_the_fly::OnTheFly;
use crate::scheduler::{Contender, Task};
use crate::simulation::{Simulation, SimulationSearch};
use crate::subsets::explorer::Explorer;
use crate::subsets::pruning::Pruning;
use crate::{Algorithm, Dfa, Error, Limit, Limits, Nfa, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    /// Not a route itself: it merges states of the NFA, for the other routes.
    Reduction,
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
    /// Whether it starts from the reverse of the language.
    pub is_reversed: bool,
    nfa: Nfa,
    known: Known,
}

/// What is known of a route's NFA.
#[derive(Clone)]
enum Known {
    /// It is for the language, so a reversed route still has to turn it round.
    Nothing,
    /// It faces the route's way already, and this is its simulation order.
    Order(Arc<Simulation>),
    /// Its subsets are the minimal DFA.
    SubsetsAreMinimal,
}

/// What a finished route gives.
pub(super) enum Outcome {
    /// The minimal DFA, numbered breadth-first.
    Minimal(Dfa),
    /// A complete DFA of reachable states, numbered breadth-first, that is not yet minimal.
    Unmerged(Dfa),
    /// The minimal DFA itself passes the limit on states, so no route can succeed.
    TooLarge(Error),
    /// The routes that a reduction or a simulation makes possible.
    Better(Vec<Route>),
    /// A route that no other can beat.
    Best(Route),
}

impl Outcome {
    /// The minimal DFA, or `None` if this only leads to other routes.
    pub fn into_minimal(self, limits: &Limits) -> Result<Option<Dfa>> {
        match self {
            Self::Minimal(dfa) => Ok(Some(dfa)),
            Self::Unmerged(dfa) => dfa.merge_equivalent(Algorithm::Auto, limits).map(Some),
            Self::TooLarge(error) => Err(error),
            Self::Better(_) | Self::Best(_) => Ok(None),
        }
    }
}

/// The methods for an NFA without ε-edges, in one direction.
pub(super) fn methods(is_reversed: bool) -> &'static [Method] {
    &[Method::Subsets, Method::OnTheFly, Method::GuessAndCheck][..if is_reversed { 2 } else { 3 }]
}

impl Route {
    pub fn new(method: Method, nfa: &Nfa, is_reversed: bool) -> Self {
        Self { method, is_reversed, nfa: nfa.clone(), known: Known::Nothing }
    }

    pub fn states(&self) -> usize {
        self.nfa.states
    }

    pub fn has_simulation(&self) -> bool {
        matches!(self.known, Known::Order(_))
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
        let (nfa, simulation) = match &self.known {
            Known::Order(simulation) => (self.nfa.clone(), Some(simulation.clone())),
            _ if self.is_reversed => (self.nfa.reverse(limits)?, None),
            _ => (self.nfa.clone(), None),
        };
        let stage = match self.method {
            Method::Reduction => Stage::Reduction,
            Method::Simulation => Stage::Simulation(SimulationSearch::new(&nfa, limits)?.into()),
            Method::Subsets | Method::SecondReversal => {
                Stage::Subsets(Explorer::pruned(&nfa, simulation, limits)?.into())
            }
            Method::OnTheFly => Stage::OnTheFly(OnTheFly::new(&nfa, simulation, limits)?.into()),
            Method::GuessAndCheck => {
                Stage::GuessAndCheck(GuessAndCheck::new(&nfa, simulation, limits)?.into())
            }
        };
        Ok(Run { route: self.clone(), stage: Some(stage), limits: limits.clone() })
    }

    fn wins_with(outcome: &Outcome) -> bool {
        !matches!(outcome, Outcome::Better(_))
    }
}

/// A route that has been started.
pub(super) struct Run {
    route: Route,
    /// `None` once it has ended.
    stage: Option<Stage>,
    limits: Limits,
}

enum Stage {
    Reduction,
    Simulation(Box<SimulationSearch>),
    Subsets(Box<Explorer>),
    OnTheFly(Box<OnTheFly>),
    GuessAndCheck(Box<GuessAndCheck>),
    /// With the states of the reverse's minimal DFA.
    SecondReversal(Box<Explorer>, usize),
}

/// How far a run has got.
#[derive(Clone, Copy, Debug)]
pub(super) struct Counts {
    /// The subsets that it holds.
    pub found: usize,
    /// Those of them that no longer wait in its queue.
    pub visited: usize,
    /// On the fly, those of the visited that were found to be equivalent to another.
    pub merged: usize,
    /// See [`Explorer::backlog`]; 1 for other methods.
    pub backlog: f64,
    /// The minimal DFA is proved to have at least this many states.
    pub distinct: usize,
    /// In a second reversal, the states of the reverse's minimal DFA.
    pub reverse_size: usize,
}

impl Default for Counts {
    fn default() -> Self {
        Self { found: 0, visited: 0, merged: 0, backlog: 1.0, distinct: 0, reverse_size: 0 }
    }
}

impl Task for Run {
    type Output = Outcome;

    fn step(&mut self) -> Result<Option<Outcome>> {
        let is_done = match &mut self.stage {
            Some(Stage::Reduction) => true,
            Some(Stage::Simulation(search)) => search.step()?,
            Some(Stage::Subsets(explorer)) => explorer.step()?,
            Some(Stage::OnTheFly(search)) => search.step()?,
            Some(Stage::GuessAndCheck(search)) => search.step()?,
            Some(Stage::SecondReversal(explorer, _)) => match explorer.step() {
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
        let (limits, route) = (&self.limits, &self.route);
        let dfa = match stage {
            Stage::Reduction => return after_reduction(&route.nfa, limits).map(Some),
            Stage::Simulation(search) => {
                let (nfa, simulation) = search.finish()?;
                let helps = !simulation.is_empty() || nfa.states < route.states();
                let pruned = Route { nfa, known: Known::Order(simulation), ..*route };
                let methods = methods(route.is_reversed).iter().filter(|_| helps);
                let routes = methods.map(|&method| Route { method, ..pruned.clone() });
                return Ok(Some(Outcome::Better(routes.collect())));
            }
            Stage::SecondReversal(explorer, _) => {
                return Ok(Some(Outcome::Minimal(explorer.finish()?.0)));
            }
            Stage::Subsets(explorer) => explorer.finish()?.0,
            Stage::OnTheFly(search) => search.finish()?.breadth_first(limits)?,
            Stage::GuessAndCheck(search) => search.finish()?.breadth_first(limits)?,
        };
        match route.known {
            Known::SubsetsAreMinimal => return Ok(Some(Outcome::Minimal(dfa))),
            _ if !route.is_reversed => return Ok(Some(Outcome::Unmerged(dfa))),
            _ => {}
        }
        let minimal = dfa.merge_equivalent(Algorithm::Auto, limits)?;
        drop(dfa);
        let nfa = minimal.trim(limits)?.to_nfa(limits)?.reverse(limits)?;
        let explorer = Explorer::new(&nfa, Pruning::None, limits)?;
        self.stage = Some(Stage::SecondReversal(explorer.into(), nfa.states));
        Ok(None)
    }

    pub fn is_in_second_reversal(&self) -> bool {
        matches!(self.stage, Some(Stage::SecondReversal(..)))
    }

    pub fn counts(&self) -> Counts {
        let of = |(visited, found)| Counts { found, visited, ..Counts::default() };
        match &self.stage {
            Some(Stage::Subsets(explorer)) => {
                Counts { backlog: explorer.backlog(), ..of(explorer.progress()) }
            }
            Some(Stage::SecondReversal(explorer, size)) => {
                let counts = of(explorer.progress());
                Counts { distinct: counts.found, reverse_size: *size, ..counts }
            }
            Some(Stage::OnTheFly(search)) => {
                Counts { merged: search.merged(), ..of(search.progress()) }
            }
            Some(Stage::GuessAndCheck(search)) => {
                Counts { distinct: search.class_count(), ..of(search.progress()) }
            }
            Some(Stage::Reduction | Stage::Simulation(_)) | None => Counts::default(),
        }
    }
}

/// The routes for `nfa`, once it is reduced.
fn after_reduction(nfa: &Nfa, limits: &Limits) -> Result<Outcome> {
    let Forward { nfa, is_minimal } = forward::reduced(nfa, limits)?;
    if is_minimal {
        let known = Known::SubsetsAreMinimal;
        return Ok(Outcome::Best(Route {
            method: Method::Subsets,
            is_reversed: false,
            nfa,
            known,
        }));
    }
    let mut routes = Vec::new();
    for is_reversed in [false, true] {
        let all = [Method::Simulation].iter().chain(methods(is_reversed));
        let fit = all.filter(|&&method| method == Method::Subsets || !nfa.has_epsilon());
        routes.extend(fit.map(|&method| Route::new(method, &nfa, is_reversed)));
    }
    Ok(Outcome::Better(routes))
}
