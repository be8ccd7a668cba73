//! Racing the routes: entering them, and asking the [`policy`] for their shares after each round.

use super::policy::{self, Findings, Progress};
use super::route::{Method, Outcome, Route, Run};
use crate::scheduler::{Entry, Scheduler, Share};
use crate::{Dfa, Limit, Limits, Meter, Nfa, Result};

pub(super) struct RouteRace {
    scheduler: Scheduler<Route>,
    findings: Findings,
}

fn progress(entry: &Entry<Route>) -> Progress {
    let (route, run) = (&entry.contender, entry.task());
    let is_last_stage = run.is_some_and(Run::is_in_second_reversal);
    Progress {
        method: if is_last_stage { Method::SecondReversal } else { route.method },
        is_reversed: route.is_reversed,
        counts: run.map(Run::counts).unwrap_or_default(),
        worked: entry.worked(),
    }
}

impl RouteRace {
    /// `nfa` is trim.
    pub fn new(nfa: &Nfa, limits: &Limits) -> Self {
        let mut race = Self { scheduler: Scheduler::new(limits), findings: Findings::default() };
        for is_reversed in [false, true] {
            race.enter(Route::new(Method::Subsets, nfa, is_reversed));
        }
        for is_reversed in [false, true].into_iter().filter(|_| !nfa.has_epsilon()) {
            for &method in [Method::Simulation].iter().chain(Route::skipping_methods(is_reversed)) {
                race.enter(Route::new(method, nfa, is_reversed));
            }
        }
        race
    }

    /// The policy replaces the share before the route's first turn.
    fn enter(&mut self, route: Route) {
        self.scheduler.enter(route, Share::of(1.0));
    }

    /// Runs a round. Once a route has won, gives the minimal DFA and tells `meter` its name.
    pub fn step(&mut self, meter: &mut Meter) -> Result<Option<Dfa>> {
        self.review(meter);
        match self.scheduler.advance(meter)? {
            None => Ok(None),
            Some((_, Outcome::Pruned(routes))) => {
                for route in routes {
                    self.replace_unpruned(route);
                }
                Ok(None)
            }
            Some((route, outcome)) => match outcome.into_minimal(meter.limits()) {
                // Another route may end with a smaller DFA.
                Err(error) if error.limit() == Some(Limit::Memory) => {
                    self.scheduler.note_failure(error);
                    Ok(None)
                }
                result => result.inspect(|_| meter.set_method(route.name())),
            },
        }
    }

    /// Gives each route its share, and takes out those that have none.
    fn review(&mut self, meter: &mut Meter) {
        self.findings.has_reverse = false;
        for route in self.scheduler.entries().iter().map(progress) {
            meter.record_states(route.counts.found);
            self.findings.lower_bound = self.findings.lower_bound.max(route.counts.distinct);
            self.findings.has_reverse |= route.method == Method::SecondReversal;
        }
        let tuning = &meter.limits().tuning;
        self.scheduler.reassign(|entry| policy::share(&progress(entry), &self.findings, tuning));
    }

    /// Enters `route`, which has a simulation, in place of its like without one. The plain forward
    /// route stays, since pruning can cost more than it saves.
    fn replace_unpruned(&mut self, route: Route) {
        let kind = |route: &Route| (route.method, route.is_reversed);
        if kind(&route) != (Method::Subsets, false) {
            self.scheduler
                .reassign(|old| (kind(&old.contender) != kind(&route)).then_some(old.share));
        }
        self.enter(route);
    }
}
