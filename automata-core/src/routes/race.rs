//! Racing the routes: entering them, and asking the [`policy`] for their shares after each round.
//!
//! The reverse starts at once, since on many NFAs it ends before the reduction beside it does. The
//! reduction then brings in the other routes, and each simulation replaces some by pruned ones.

use super::policy::{self, Findings, Progress};
use super::route::{Method, Outcome, Route, Run};
use crate::scheduler::{Entry, Scheduler, Share};
use crate::{Dfa, Limit, Limits, Meter, Nfa, Result};

pub(super) struct RouteRace {
    scheduler: Scheduler<Route>,
    findings: Findings,
    /// Of the NFA as it was given.
    states: usize,
}

fn progress(entry: &Entry<Route>) -> Progress {
    let (route, run) = (&entry.contender, entry.task());
    let is_last_stage = run.is_some_and(Run::is_in_second_reversal);
    Progress {
        method: if is_last_stage { Method::SecondReversal } else { route.method },
        is_reversed: route.is_reversed,
        is_pruned: route.has_simulation(),
        counts: run.map(Run::counts).unwrap_or_default(),
        worked: entry.worked(),
    }
}

impl RouteRace {
    pub fn new(nfa: &Nfa, limits: &Limits) -> Self {
        let mut scheduler = Scheduler::new(limits);
        let findings = Findings { size: nfa.size(), ..Findings::default() };
        // The policy replaces these shares before the first turn.
        scheduler.enter(Route::new(Method::Subsets, nfa, true), Share::of(1.0));
        scheduler.enter(Route::new(Method::Reduction, nfa, false), Share::of(1.0));
        Self { scheduler, findings, states: nfa.states }
    }

    /// Runs a round. Once a route has won, gives the minimal DFA and tells `meter` its name.
    pub fn step(&mut self, meter: &mut Meter) -> Result<Option<Dfa>> {
        self.review(meter);
        match self.scheduler.advance(meter)? {
            None => Ok(None),
            Some((_, Outcome::Better(routes))) => {
                for route in routes {
                    self.enter(route, meter.limits());
                }
                Ok(None)
            }
            Some((_, Outcome::Best(route))) => {
                self.scheduler.reassign(|_| None);
                self.enter(route, meter.limits());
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
        let routes: Vec<Progress> = self.scheduler.entries().iter().map(progress).collect();
        meter.record_states(routes.iter().map(|route| route.counts.found).max().unwrap_or(0));
        self.findings.update(&routes);
        let limits = meter.limits();
        self.findings.exhausted_limit =
            self.scheduler.has_run_out_of_memory().then(|| limits.memory_limit());
        let weights = &limits.tuning.weights;
        self.scheduler
            .reassign(|entry| policy::share(&progress(entry), &routes, &self.findings, weights));
    }

    /// Enters `route`. One for a reduced NFA replaces its like, if that is worth starting again for.
    /// What becomes of the twin of a pruned route is left to the policy.
    fn enter(&mut self, route: Route, limits: &Limits) {
        let is_like = |old: &Progress| {
            (old.method, old.is_reversed) == (route.method, route.is_reversed)
                && !route.has_simulation()
        };
        let is_much_the_same = 4 * route.states() > 3 * self.states;
        let mut old = self.scheduler.entries().iter().map(progress).filter(is_like);
        if old.any(|old| is_much_the_same || policy::is_far_advanced(&old, &limits.tuning.weights))
        {
            return;
        }
        self.scheduler.reassign(|old| (!is_like(&progress(old))).then_some(old.share));
        self.scheduler.enter(route, Share::of(1.0));
    }
}
