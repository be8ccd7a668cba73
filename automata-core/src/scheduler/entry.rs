//! A contender in a race: its paused task, and the time and memory that it has had.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use super::policy::{Share, Standing};
use super::{Contender, Output, Task};
use crate::{Limits, Result};

pub(crate) struct Entry<C: Contender> {
    pub contender: C,
    pub share: Share,
    /// How many were entered before it.
    pub(super) number: usize,
    /// Set when the task has ended or failed, until the scheduler has dealt with that.
    pub(super) outcome: Option<Result<Output<C>>>,
    /// `None` before the first turn.
    task: Option<C::Task>,
    worked: Duration,
    held: Arc<AtomicUsize>,
    /// The most that it held after any turn.
    peak: usize,
    limits: Limits,
}

impl<C: Contender> Entry<C> {
    pub(super) fn new(contender: C, share: Share, number: usize, limits: &Limits) -> Self {
        let held = Arc::default();
        Self {
            contender,
            share,
            number,
            outcome: None,
            task: None,
            worked: Duration::ZERO,
            peak: 0,
            limits: limits.counting_in(&held),
            held,
        }
    }

    pub fn task(&self) -> Option<&C::Task> {
        self.task.as_ref()
    }

    /// The time of its turns, summed over threads.
    pub fn worked(&self) -> Duration {
        self.worked
    }

    /// The bytes that it holds now.
    pub fn bytes(&self) -> usize {
        self.held.load(Relaxed)
    }

    pub(super) fn peak_bytes(&self) -> usize {
        self.peak
    }

    pub(super) fn standing(&self) -> Standing {
        Standing { share: self.share, worked: self.worked, bytes: self.bytes() }
    }

    pub(super) fn add_time(&mut self, time: Duration) {
        self.worked += time;
    }

    /// Drops its task, and so its memory. It starts afresh at its next turn.
    pub(super) fn reset(&mut self) {
        (self.task, self.outcome, self.peak) = (None, None, 0);
    }

    /// Takes one step, and more until `is_over` or the task has an outcome.
    pub(super) fn take_turn(&mut self, is_over: impl FnMut() -> bool) {
        self.outcome = self.steps(is_over).transpose();
        self.peak = self.peak.max(self.bytes());
    }

    fn steps(&mut self, mut is_over: impl FnMut() -> bool) -> Result<Option<Output<C>>> {
        let task = match &mut self.task {
            Some(task) => task,
            unstarted => unstarted.insert(self.contender.start(&self.limits)?),
        };
        loop {
            let output = task.step()?;
            if output.is_some() || is_over() {
                return Ok(output);
            }
        }
    }
}
