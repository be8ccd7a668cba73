//! What a running operation reports about itself.

use std::time::Duration;

use crate::Phase;

/// A report to the callback of [`Limits::on_progress`](crate::Limits::on_progress).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The work being done. Phases nest, and those of a race overlap.
    pub phase: Phase,
    /// How it is being done, where there is a choice; for a finished race, the winning route.
    /// This is text for people, and may change between releases.
    pub method: Option<&'static str>,
    /// The most states that the phase has held.
    pub states: usize,
    /// The bytes that all work under these limits holds now.
    pub bytes: usize,
    /// The time since the phase began.
    pub elapsed: Duration,
    /// Whether this is the phase's last report.
    pub finished: bool,
}
