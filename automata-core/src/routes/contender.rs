//! A route in a race: what it has done, and the time and memory that it has had.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use super::route::{Method, Route, Run};
use crate::limits::Instant;
use crate::{Limits, Result};

/// A subset construction whose backlog is below this is near its end.
const CLOSING_BACKLOG: f64 = 1.15;
/// Up to this many subsets for each state of the minimal DFA are no blow-up.
const MODERATE_EXCESS: usize = 128;
const EARLY: Duration = Duration::from_millis(600);

pub(super) struct Contender {
    pub route: Route,
    /// `None` before the first turn.
    pub run: Option<Run>,
    /// `Ok(true)` once the run is done.
    pub status: Result<bool>,
    /// Seconds of work, divided by the weight. The least served goes next.
    pub served: f64,
    /// The states that the minimal DFA is known to have, from any contender.
    pub lower_bound: usize,
    worked: Duration,
    held: Arc<AtomicUsize>,
    limits: Limits,
}

impl Contender {
    pub fn new(route: Route, served: f64, limits: &Limits) -> Self {
        let held = Arc::default();
        Self {
            route,
            run: None,
            status: Ok(false),
            served,
            lower_bound: 0,
            worked: Duration::ZERO,
            limits: limits.unreported().counting_in(&held),
            held,
        }
    }

    pub fn bytes(&self) -> usize {
        self.held.load(Relaxed)
    }

    pub fn is_running(&self) -> bool {
        matches!(self.status, Ok(false))
    }

    pub fn backlog(&self) -> f64 {
        self.run.as_ref().and_then(Run::backlog).unwrap_or(f64::INFINITY)
    }

    /// The lower bound, with what this contender has found out.
    pub fn proved_states(&self) -> usize {
        self.lower_bound.max(match &self.run {
            Some(Run::GuessAndCheck(search)) => search.class_count(),
            Some(run) if self.route.method == Method::SecondReversal => run.subset_count(),
            _ => 0,
        })
    }

    pub fn is_closing(&self) -> bool {
        self.backlog() < CLOSING_BACKLOG
    }

    /// Its share of the time. A subset construction that is going to end mostly ends early; after
    /// that, while it still fans out, it is only filling memory, unless the result is large too.
    fn weight(&self) -> f64 {
        let subsets = self.run.as_ref().map_or(0, Run::subset_count);
        let is_moderate = !self.route.is_reversed && subsets / MODERATE_EXCESS < self.lower_bound;
        match self.route.method {
            Method::Subsets if self.is_closing() => 4.0,
            Method::Subsets if self.worked < EARLY || is_moderate => 2.0,
            Method::Subsets => 0.3,
            // It builds nothing but the result.
            Method::SecondReversal if self.worked < EARLY => 8.0,
            Method::Simulation | Method::GuessAndCheck | Method::SecondReversal => 2.0,
            Method::OnTheFly => 1.0,
        }
    }

    /// Works for about `turn`, and at least one step, unless `is_over` ends it sooner.
    pub fn take_turn(&mut self, turn: Duration, may_use_threads: bool, is_over: impl Fn() -> bool) {
        let began = Instant::now();
        self.status = self.work(may_use_threads, || began.elapsed() >= turn || is_over());
        self.worked += began.elapsed();
        self.served += began.elapsed().as_secs_f64() / self.weight();
    }

    fn work(&mut self, may_use_threads: bool, is_over: impl Fn() -> bool) -> Result<bool> {
        let run = match &mut self.run {
            Some(run) => run,
            waiting => waiting.insert(self.route.start(&self.limits)?),
        };
        while !run.step(may_use_threads)? {
            if is_over() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
