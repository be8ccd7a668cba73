//! Running a race round by round. Between two rounds no task is running, so the caller can look at
//! their progress, change their shares, and add or remove contenders.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use super::entry::Entry;
use super::policy::{self, Share, Shortage, Standing};
use super::{Contender, Output};
use crate::limits::Instant;
use crate::{Error, Limit, Limits, Meter, Result};

pub(crate) struct Scheduler<C: Contender> {
    entries: Vec<Entry<C>>,
    /// Those that rivals crowded out of memory. One comes back whenever another has failed.
    postponed: Vec<Entry<C>>,
    /// The error of the earliest entry that has failed, with its number.
    failure: Option<(usize, Error)>,
    has_run_out_of_memory: bool,
    entered: usize,
    worked: Duration,
    /// Set by the winner. It cancels its rivals in the middle of their steps.
    is_won: Arc<AtomicBool>,
    /// The contenders' limits.
    limits: Limits,
}

impl<C: Contender> Scheduler<C> {
    pub fn new(limits: &Limits) -> Self {
        let is_won = Arc::<AtomicBool>::default();
        Self {
            entries: Vec::new(),
            postponed: Vec::new(),
            failure: None,
            has_run_out_of_memory: false,
            entered: 0,
            worked: Duration::ZERO,
            limits: limits.unreported().cancel_on(is_won.clone()),
            is_won,
        }
    }

    pub fn enter(&mut self, contender: C, share: Share) {
        self.entries.push(Entry::new(contender, share, self.entered, &self.limits));
        self.entered += 1;
    }

    /// The contenders that take turns.
    pub fn entries(&self) -> &[Entry<C>] {
        &self.entries
    }

    /// Gives each contender a new share, postponed ones included. One that gets none leaves for good.
    pub fn reassign(&mut self, mut share: impl FnMut(&Entry<C>) -> Option<Share>) {
        for entries in [&mut self.entries, &mut self.postponed] {
            entries.retain_mut(|entry| share(entry).map(|share| entry.share = share).is_some());
        }
    }

    /// Whether any contender has reached the memory limit.
    pub fn has_run_out_of_memory(&self) -> bool {
        self.has_run_out_of_memory
    }

    /// Records why a winner's output could not be used, in case no other does better.
    pub fn note_failure(&mut self, error: Error) {
        self.failure.get_or_insert((0, error));
    }

    /// Runs a round, or hands over a contender that has finished, with its output.
    ///
    /// After a win all other tasks are dropped, but their contenders stay. So the race can go on
    /// if the caller finds no room to use the output.
    ///
    /// # Errors
    /// If the time is up, the work is cancelled, or every contender has failed.
    pub fn advance(&mut self, meter: &mut Meter) -> Result<Option<(C, Output<C>)>> {
        meter.tick(usize::MAX)?;
        if self.entries.is_empty() && !self.readmit() {
            return Err(self.failure(meter));
        }
        if self.entries.iter().all(|entry| entry.outcome.is_none()) {
            self.make_room();
            self.run_round();
        }
        let has_won = |entry: &Entry<C>| matches!(&entry.outcome, Some(Ok(o)) if C::wins_with(o));
        let winner = self.entries.iter().position(has_won);
        let stopped = winner.or_else(|| self.entries.iter().position(|e| e.outcome.is_some()));
        let Some(index) = stopped else { return Ok(None) };
        let mut entry = self.entries.remove(index);
        if winner.is_some() {
            self.entries.iter_mut().for_each(Entry::reset);
            self.is_won.store(false, Relaxed);
        }
        match entry.outcome.take() {
            Some(Ok(output)) => return Ok(Some((entry.contender, output))),
            Some(Err(error)) => self.fail(entry, error, meter)?,
            None => {}
        }
        Ok(None)
    }

    /// The error to give when no contender is left.
    fn failure(&self, meter: &Meter) -> Error {
        match &self.failure {
            Some((_, error)) => error.clone(),
            None => meter.stop(Limit::Capacity, "no method applies"),
        }
    }

    fn standings(&self) -> Vec<Standing> {
        self.entries.iter().map(Entry::standing).collect()
    }

    /// Sets a contender aside if the favourite will soon need its memory.
    fn make_room(&mut self) {
        let held: usize = self.entries.iter().map(Entry::bytes).sum();
        let Some(room) = self.limits.spare_memory().map(|spare| spare.saturating_add(held)) else {
            return;
        };
        if let Some(index) = policy::in_the_way(&self.standings(), room, &self.limits.tuning) {
            let mut entry = self.entries.remove(index);
            entry.reset();
            self.postponed.push(entry);
        }
    }

    /// Takes back the most promising of the postponed contenders, and tells whether there was one.
    fn readmit(&mut self) -> bool {
        let weights = self.postponed.iter().map(|entry| entry.share.weight).enumerate();
        let entry = policy::heaviest(weights).map(|index| self.postponed.remove(index));
        entry.map(|entry| self.entries.push(entry)).is_some()
    }

    /// Gives one turn to each contender that the policy chooses, side by side.
    fn run_round(&mut self) {
        let (limits, is_won) = (&self.limits, &self.is_won);
        let standings = self.standings();
        let chosen =
            policy::next_round(&standings, self.worked, || limits.free_threads(), &limits.tuning);
        let length = policy::round_length(self.worked, &limits.tuning);
        let is_alone = chosen.len() == 1;
        let entries = self.entries.iter_mut().enumerate().filter(|(at, _)| chosen.contains(at));
        let entries: Vec<_> = entries.map(|(_, entry)| entry).collect();

        // A turn whose time is up goes on while another's is not, as when that one is in a long
        // step: its thread would only wait.
        let (unexpired, has_news) = (AtomicUsize::new(0), AtomicBool::new(false));
        limits.in_parallel(entries.into_iter(), |entry| {
            if has_news.load(Relaxed) {
                return;
            }
            let (began, mut is_expired) = (Instant::now(), false);
            unexpired.fetch_add(1, Relaxed);
            entry.take_turn(|| {
                if !is_expired && began.elapsed() >= length {
                    is_expired = true;
                    unexpired.fetch_sub(1, Relaxed);
                }
                unexpired.load(Relaxed) == 0 || has_news.load(Relaxed)
            });
            if let Some(outcome) = &entry.outcome {
                has_news.store(true, Relaxed);
                is_won.fetch_or(outcome.as_ref().is_ok_and(C::wins_with), Relaxed);
            }
            let has_all = is_alone && entry.share.is_parallel;
            entry
                .add_time(began.elapsed() * if has_all { limits.free_threads() as u32 } else { 1 });
        });
        for index in chosen {
            self.worked += self.entries[index].worked() - standings[index].worked;
        }
    }

    /// Deals with the failure of `entry`, which has been taken out.
    fn fail(&mut self, mut entry: Entry<C>, error: Error, meter: &Meter) -> Result<()> {
        let limit = match error.limit() {
            None | Some(Limit::Time | Limit::Cancelled) => return Err(meter.adopt(error)),
            Some(limit) => limit,
        };
        if self.failure.as_ref().is_none_or(|(number, _)| entry.number <= *number) {
            self.failure = Some((entry.number, error));
        }
        if limit != Limit::Memory {
            return Ok(());
        }
        self.has_run_out_of_memory = true;
        let (own, limits) = (entry.peak_bytes(), &self.limits);
        let rivals: Vec<usize> = self.entries.iter().map(Entry::bytes).collect();
        entry.reset();
        match policy::shortage(own, &rivals, limits.memory_limit(), &limits.tuning) {
            Shortage::Evict(index) => {
                let mut evicted = std::mem::replace(&mut self.entries[index], entry);
                evicted.reset();
                self.postponed.push(evicted);
            }
            Shortage::Postpone => self.postponed.push(entry),
            Shortage::Fail => _ = self.readmit(),
        }
        Ok(())
    }
}
