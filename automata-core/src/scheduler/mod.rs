//! Racing several methods for one result, where none is best on every input and nothing cheap tells
//! which will be.
//!
//! Each method is a [`Task`], which can be paused after any step. The [`Scheduler`] goes in
//! *rounds*. In each, every thread gives one *turn* to the contender that has had the least time
//! for its weight. So a race takes the winner's own time, divided by its part of the weights.
//!
//! | File | Job |
//! | --- | --- |
//! | [`policy`] | Whose turn it is, and who gives way when memory runs out: pure functions |
//! | [`entry`] | One contender's task, with the time and memory that it has had |
//! | [`rounds`] | Carrying the policy out on threads, and dealing with contenders that stop |
//! | [`race`] | The simple front end: closures with fixed weights |
//!
//! All contenders share one memory limit. Near it, rivals of the *favourite*, which has the greatest
//! weight, are *postponed*: they lose their work, and start again if another fails.
//!
//! Timing decides who wins, so all contenders must give the same result.

mod entry;
mod policy;
mod race;
mod rounds;
#[cfg(test)]
mod tests;

pub(crate) use entry::Entry;
pub(crate) use policy::Share;
pub(crate) use race::Race;
pub(crate) use rounds::Scheduler;

use crate::{Limits, Result};

/// A computation that can be paused after any step.
pub(crate) trait Task: Send {
    type Output: Send;

    /// Does a little work, at best between 5 µs and 1 ms. It is not called again after a result.
    fn step(&mut self) -> Result<Option<Self::Output>>;

    /// Steps to the end.
    fn run(mut self) -> Result<Self::Output>
    where
        Self: Sized,
    {
        loop {
            if let Some(output) = self.step()? {
                return Ok(output);
            }
        }
    }
}

impl<T: Send, F: FnMut() -> Result<Option<T>> + Send> Task for F {
    type Output = T;

    fn step(&mut self) -> Result<Option<T>> {
        self()
    }
}

/// A method with its input. It can be started again after it has had to give up its memory.
pub(crate) trait Contender: Send {
    type Task: Task;

    /// Every meter of the task must come from `limits`, which count its memory, and cancel it when
    /// a rival wins.
    fn start(&self, limits: &Limits) -> Result<Self::Task>;

    /// Whether `output` makes all other work needless. If not, it only prepares other contenders.
    fn wins_with(_output: &Output<Self>) -> bool {
        true
    }
}

pub(crate) type Output<C> = <<C as Contender>::Task as Task>::Output;
