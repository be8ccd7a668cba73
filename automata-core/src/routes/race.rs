//! Racing the routes: no one of them wins on every NFA, and none can be told in advance.
//!
//! The race goes in rounds of growing length. In each, the threads give short turns to the least
//! served contenders, which resume where they stopped. Before that, a forward subset construction
//! whose queue is short gets a longer stretch on all threads, so that where it is the best route
//! the race adds only a fraction to its time. Every route gives the same DFA, so timing decides
//! only how soon.
//!
//! All share one memory limit. When it is reached, the largest contender gives up its memory.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use super::contender::Contender;
use super::route::{Method, Outcome, Route, Run};
use crate::limits::Instant;
use crate::{Dfa, Error, Limit, Limits, Meter, Nfa, Result};

const LONGEST_ROUND: Duration = Duration::from_millis(100);
const TURNS_PER_ROUND: u32 = 4;
/// For this long, plain forward is favoured at up to this backlog, and more strongly.
const OPENING: Duration = Duration::from_secs(2);
const OPENING_BACKLOG: f64 = 1.6;
/// At first it is favoured at any backlog, for a time that grows with the states and edges.
const HEAD_START: Duration = Duration::from_millis(100);
const HEAD_START_PER_ITEM: Duration = Duration::from_nanos(400);
/// The routes that could use a simulation start without one if it takes this many seconds.
const SIMULATION_PATIENCE: f64 = 1.0;
/// Past this many states of the result, a route that skips subsets takes at least these bytes each.
const LARGE_RESULT: usize = 10_000;
const SKIPPING_BYTES_PER_STATE: usize = 128;

struct Race<'a> {
    contenders: Vec<Contender>,
    /// Plain forward, if others crowded it out of memory: it runs again when they have all failed.
    postponed: Option<Route>,
    /// Plain forward's error, or else the first.
    failure: Option<Error>,
    began: Instant,
    limits: Limits,
    meter: &'a mut Meter,
}

/// The minimal DFA of `nfa`, which is trim. The winner's name goes to `meter`.
pub(super) fn race(nfa: &Nfa, meter: &mut Meter) -> Result<Dfa> {
    let limits = meter.limits().clone();
    let forward = Contender::new(Route::new(Method::Subsets, nfa, false, None), 0.0, &limits);
    let mut race = Race {
        contenders: vec![forward],
        postponed: None,
        failure: None,
        began: Instant::now(),
        limits,
        meter,
    };
    let mut round = race.limits.tuning.first_turn;
    race.contenders[0].take_turn(2 * round, true, || false);
    if !matches!(race.contenders[0].status, Ok(true)) {
        race.enter_rivals(nfa)?;
    }
    let mut shared_time = round;
    loop {
        if let Some(dfa) = race.settle()? {
            return Ok(dfa);
        }
        if race.run_favourite(shared_time) {
            let began = Instant::now();
            race.run_round(round);
            shared_time = began.elapsed().min(4 * LONGEST_ROUND);
            round = (round + round / 4).min(LONGEST_ROUND);
        }
    }
}

impl Race<'_> {
    fn enter_rivals(&mut self, nfa: &Nfa) -> Result<()> {
        let reverse = nfa.reverse(&self.limits.unreported())?;
        self.meter.charge(reverse.heap_size())?;
        self.enter(Route::new(Method::Subsets, &reverse, true, None), 0.0);
        if !nfa.has_epsilon() {
            for (nfa, is_reversed) in [(nfa, false), (&reverse, true)] {
                self.enter(Route::new(Method::Simulation, nfa, is_reversed, None), 0.0);
                Route::pruned(nfa, is_reversed, None)
                    .into_iter()
                    .for_each(|route| self.enter(route, SIMULATION_PATIENCE / 3.0));
            }
        }
        Ok(())
    }

    /// Adds a contender, which waits until the others have been served `handicap` more.
    fn enter(&mut self, route: Route, handicap: f64) {
        let least = self
            .contenders
            .iter()
            .map(|contender| contender.served)
            .reduce(f64::min)
            .unwrap_or(0.0);
        self.contenders.push(Contender::new(route, least + handicap, &self.limits));
    }

    /// Gives a forward subset construction that looks like ending a multiple of `shared_time` on
    /// all threads. Tells whether a shared round should follow.
    fn run_favourite(&mut self, shared_time: Duration) -> bool {
        let elapsed = self.began.elapsed();
        let is_opening = elapsed < OPENING;
        let is_alone = self.contenders.len() == 1;
        let held: usize = self.contenders.iter().map(Contender::bytes).sum();
        let is_promising = |contender: &&mut Contender| {
            let has_opening = is_opening
                && contender.route.is_plain_forward()
                && contender.backlog() < OPENING_BACKLOG;
            let head_start =
                HEAD_START + HEAD_START_PER_ITEM.mul_f64(contender.route.nfa.size() as f64);
            let has_opening =
                has_opening || (contender.route.is_plain_forward() && elapsed < head_start);
            is_alone || (contender.route.is_last() && (contender.is_closing() || has_opening))
        };
        let promising = self.contenders.iter_mut().filter(is_promising);
        let Some(favourite) = promising.min_by(|a, b| a.backlog().total_cmp(&b.backlog())) else {
            return true;
        };
        let (served, others_hold) = (favourite.served, held - favourite.bytes());
        favourite.take_turn(shared_time * if is_opening { 4 } else { 2 }, true, || false);
        favourite.served = served;
        // When memory is short, the others wait rather than crowd it out.
        let is_short = held > 8 << 20
            && others_hold > self.limits.memory_limit() / 4
            && favourite.is_closing();
        favourite.is_running() && !is_alone && !is_short
    }

    /// Gives turns on all threads until `round` has passed or a contender has stopped.
    fn run_round(&mut self, round: Duration) {
        let (began, has_news) = (Instant::now(), AtomicBool::new(false));
        let workers = self.contenders.len().min(self.limits.thread_count());
        let waiting = Mutex::new(self.contenders.iter_mut().collect::<Vec<_>>());
        let next = |previous| {
            let mut waiting = waiting.lock().ok()?;
            let is_first = Option::is_none(&previous);
            waiting.extend(previous);
            let least = (0..waiting.len())
                .min_by(|&a, &b| waiting[a].served.total_cmp(&waiting[b].served))?;
            (!has_news.load(Relaxed) && (is_first || began.elapsed() < round))
                .then(|| waiting.swap_remove(least))
        };
        self.limits.in_parallel(0..workers, |_| {
            let mut current = None;
            while let Some(contender) = next(current.take()) {
                contender.take_turn(round / TURNS_PER_ROUND, false, || has_news.load(Relaxed));
                has_news.fetch_or(!contender.is_running(), Relaxed);
                current = Some(contender);
            }
        });
    }

    /// Deals with the contenders that have stopped. Returns the DFA if one of them has won.
    fn settle(&mut self) -> Result<Option<Dfa>> {
        let runs = self.contenders.iter().filter_map(|contender| contender.run.as_ref());
        self.meter.record_states(runs.map(Run::subset_count).max().unwrap_or(0));
        self.share_lower_bound();
        self.meter.tick(usize::MAX)?;
        while let Some(index) = self.contenders.iter().position(|contender| !contender.is_running())
        {
            let mut contender = self.contenders.remove(index);
            let bytes = contender.bytes();
            let outcome = match (contender.status, contender.run.take()) {
                (Ok(_), Some(run)) => self.finish(&contender.route, run),
                (status, _) => status.map(|_| Outcome::Next(Vec::new())),
            };
            match outcome {
                Ok(Outcome::Minimal(dfa)) => {
                    self.meter.set_method(contender.route.name);
                    return Ok(Some(dfa));
                }
                Ok(Outcome::Next(routes)) => {
                    routes.into_iter().for_each(|route| self.succeed(route))
                }
                Err(error) => self.fail(contender.route, bytes, error)?,
            }
        }
        if self.contenders.is_empty() {
            match (self.postponed.take(), &self.failure) {
                (Some(route), _) => self.enter(route, 0.0),
                (None, failure) => {
                    return Err(failure
                        .clone()
                        .unwrap_or_else(|| self.meter.stop(Limit::Capacity, "no route applies")));
                }
            }
        }
        Ok(None)
    }

    /// Tells all contenders how large the result is known to be. Those that skip subsets leave once
    /// it is too large for them, since they would take long to find that out.
    fn share_lower_bound(&mut self) {
        let bound = self.contenders.iter().map(Contender::proved_states).max().unwrap_or(0);
        self.contenders.iter_mut().for_each(|contender| contender.lower_bound = bound);
        if bound > LARGE_RESULT && bound > self.limits.memory_limit() / SKIPPING_BYTES_PER_STATE {
            let skips =
                |route: &Route| matches!(route.method, Method::OnTheFly | Method::GuessAndCheck);
            self.contenders
                .retain(|contender| !(skips(&contender.route) && contender.is_running()));
        }
    }

    /// Frees the runs that `run` has made needless, then finishes it. Their routes stay entered,
    /// in case it fails after all.
    fn finish(&mut self, route: &Route, run: Run) -> Result<Outcome> {
        if route.is_last() {
            for contender in &mut self.contenders {
                (contender.run, contender.status) = (None, Ok(false));
            }
            return route.finish(run, &self.limits);
        }
        route.finish(run, &self.limits.unreported())
    }

    /// Enters `route` in place of the contenders that it improves on.
    fn succeed(&mut self, route: Route) {
        let is_outdone = |old: &Route| match route.method {
            Method::SecondReversal => old.is_reversed || old.method == Method::SecondReversal,
            _ => {
                (old.method, old.is_reversed) == (route.method, route.is_reversed)
                    && !old.is_plain_forward()
            }
        };
        // One that is done, or has had as much time as a simulation may take and would gain nothing, stays.
        let stays = |old: &Contender| {
            old.run.is_some()
                && route.method != Method::SecondReversal
                && route.simulation.is_none()
        };
        if !self.contenders.iter().any(|old| is_outdone(&old.route) && stays(old)) {
            self.contenders.retain(|old| !is_outdone(&old.route));
            self.enter(route, 0.0);
        }
    }

    /// Deals with the failure of `route`, which held `bytes`.
    fn fail(&mut self, route: Route, bytes: usize, error: Error) -> Result<()> {
        match error.limit() {
            Some(Limit::Time | Limit::Cancelled) | None => return Err(self.meter.adopt(error)),
            // These subsets are the minimal DFA, which every route must build.
            Some(Limit::States) if route.method == Method::SecondReversal => return Err(error),
            _ => {}
        }
        if route.is_plain_forward() || self.failure.is_none() {
            self.failure = Some(error.clone());
        }
        if error.limit() == Some(Limit::Memory) {
            let held: usize = self.contenders.iter().map(Contender::bytes).sum();
            let mut loser = route;
            let largest =
                (0..self.contenders.len()).max_by_key(|&index| self.contenders[index].bytes());
            if let Some(largest) = largest.filter(|&index| self.contenders[index].bytes() > bytes) {
                let restarted =
                    std::mem::replace(&mut loser, self.contenders.remove(largest).route);
                self.enter(restarted, 0.0);
            }
            if loser.is_plain_forward() && held > self.limits.memory_limit() / 16 {
                self.postponed = Some(loser);
            }
        }
        Ok(())
    }
}
