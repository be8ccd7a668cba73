//! A race of named closures with fixed weights, which the first output wins.

use std::time::Duration;

use super::{Contender, Scheduler, Share, Task};
use crate::{Limits, Meter, Phase, Result};

type BoxedTask<'a, T> = Box<dyn FnMut() -> Result<Option<T>> + Send + 'a>;
type Start<'a, T> = Box<dyn Fn(&Limits) -> Result<BoxedTask<'a, T>> + Send + 'a>;

struct Method<'a, T> {
    name: &'static str,
    share: Share,
    start: Start<'a, T>,
}

impl<'a, T: Send> Contender for Method<'a, T> {
    type Task = BoxedTask<'a, T>;

    fn start(&self, limits: &Limits) -> Result<Self::Task> {
        (self.start)(limits)
    }
}

/// The first contender has a short head start on the calling thread, so that a small input pays
/// for no other, and for no thread. If all fail, the error is the first contender's.
pub(crate) struct Race<'a, T> {
    methods: Vec<Method<'a, T>>,
    head_starts: u32,
}

impl<'a, T: Send + 'a> Race<'a, T> {
    pub fn new() -> Self {
        Self::with_head_starts(1)
    }

    /// A race whose first contender has so many times the usual head start.
    pub fn with_head_starts(head_starts: u32) -> Self {
        Self { methods: Vec::new(), head_starts }
    }

    /// Adds a contender. `start` is called at its first turn: see [`Contender::start`].
    pub fn enter<U: Task<Output = T> + 'a>(
        &mut self,
        name: &'static str,
        weight: f64,
        start: impl Fn(&Limits) -> Result<U> + Send + 'a,
    ) {
        self.enter_with(name, Share::of(weight), start);
    }

    /// The same as [`Self::enter`], for a contender that may be parallel. The race sets its delay.
    pub fn enter_with<U: Task<Output = T> + 'a>(
        &mut self,
        name: &'static str,
        share: Share,
        start: impl Fn(&Limits) -> Result<U> + Send + 'a,
    ) {
        let start: Start<'a, T> = Box::new(move |limits| {
            let mut task = start(limits)?;
            Ok(Box::new(move || task.step()))
        });
        self.methods.push(Method { name, share, start });
    }

    /// The first output. The winner's name goes to `meter`.
    pub fn run(self, meter: &mut Meter) -> Result<T> {
        let mut scheduler = self.into_scheduler(meter.limits());
        loop {
            if let Some((winner, output)) = scheduler.advance(meter)? {
                meter.set_method(winner.name);
                return Ok(output);
            }
        }
    }

    /// The race as a task, to be a part of another. Each step is a round.
    pub fn into_task(self, limits: &Limits) -> impl Task<Output = T> + use<'a, T> {
        let mut meter = limits.unreported().meter(Phase::Race);
        let mut scheduler = self.into_scheduler(meter.limits());
        move || Ok(scheduler.advance(&mut meter)?.map(|(_, output)| output))
    }

    fn into_scheduler(self, limits: &Limits) -> Scheduler<Method<'a, T>> {
        let (mut scheduler, mut delay) = (Scheduler::new(limits), Duration::ZERO);
        for method in self.methods {
            let share = Share { delay, ..method.share };
            scheduler.enter(method, share);
            delay = limits.tuning.head_start * self.head_starts;
        }
        scheduler
    }
}
