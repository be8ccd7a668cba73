//! Which routes deserve the time: a pure function of their progress.

use std::time::Duration;

use super::route::{Counts, Method};
use crate::scheduler::Share;
use crate::tuning::Tuning;

/// What is known of one route.
#[derive(Clone, Copy, Debug)]
pub(super) struct Progress {
    pub method: Method,
    pub is_reversed: bool,
    pub counts: Counts,
    pub worked: Duration,
}

impl Progress {
    /// The subsets found for each one visited. A route ends when this has fallen to 1.
    fn backlog(&self) -> f64 {
        if self.counts.visited == 0 {
            return f64::INFINITY;
        }
        self.counts.found as f64 / self.counts.visited as f64
    }
}

/// What the routes have found out together.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Findings {
    /// The minimal DFA has at least this many states.
    pub lower_bound: usize,
    /// Whether some route has minimised the reverse.
    pub has_reverse: bool,
}

/// The share of `route`, or `None` if it cannot win any more.
pub(super) fn share(route: &Progress, findings: &Findings, tuning: &Tuning) -> Option<Share> {
    if findings.has_reverse && route.is_reversed && route.method != Method::SecondReversal {
        return None;
    }
    let is_early = route.worked < Duration::from_millis(600);
    let is_moderate = !route.is_reversed && route.counts.found / 128 < findings.lower_bound;
    let weight = match route.method {
        Method::Subsets if route.backlog() < 1.15 => 16.0,
        Method::Subsets if is_early || is_moderate => 2.0,
        Method::Subsets => 0.3,
        Method::SecondReversal if is_early => 8.0,
        Method::Simulation | Method::GuessAndCheck | Method::SecondReversal => 2.0,
        Method::OnTheFly => 1.0,
    };
    let is_parallel = matches!(route.method, Method::Subsets | Method::SecondReversal);
    let delay = if is_parallel { Duration::ZERO } else { 50 * tuning.head_start };
    Some(Share { weight, delay, is_parallel })
}
