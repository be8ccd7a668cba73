//! Bounds on memory, states, time and threads, and the meters that enforce them.

mod available;
mod meter;
mod pipeline;
mod progress;
mod thread_pool;

use std::fmt;
use std::num::NonZero;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

pub use meter::Meter;
pub use progress::Progress;
use thread_pool::ThreadPool;

use crate::Phase;
use crate::machine;
use crate::tuning::Tuning;

/// The standard clock, except in WebAssembly without a system, where that one panics.
#[allow(clippy::disallowed_types, reason = "on other targets `web_time` re-exports that type")]
pub(crate) type Instant = web_time::Instant;

type Callback = dyn Fn(&Progress) + Send + Sync;

/// What an operation may use. Every operation that can grow takes one, and returns an
/// [`Error`](crate::Error) where it would go past it.
///
/// The default is half of the memory available to the process, all cores, and no other limit.
/// Clones share one memory account, so operations that run at once keep to the limit together.
///
/// ```
/// use automata_core::Limits;
/// use std::time::Duration;
///
/// let limits = Limits::new().max_memory(200 << 20).timeout(Duration::from_secs(5)).threads(1);
/// ```
#[derive(Clone, Default)]
pub struct Limits {
    memory: Option<usize>,
    states: Option<usize>,
    deadline: Option<(Instant, Duration)>,
    /// A timeout whose clock has not been started.
    time_per_call: Option<Duration>,
    cancel: Vec<Arc<AtomicBool>>,
    threads: Option<NonZero<usize>>,
    callback: Option<Arc<Callback>>,
    used: Arc<AtomicUsize>,
    /// The bytes given back lately, which the allocator may still be keeping.
    freed: Arc<AtomicUsize>,
    /// The parts of `used` that are held by each contender, of nested races, that this work is for.
    accounts: Vec<Arc<AtomicUsize>>,
    pool: Arc<OnceLock<Option<ThreadPool>>>,
    pub(crate) tuning: Tuning,
}

impl Limits {
    /// The default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Bounds the bytes that an operation holds: its input, its working memory and its result.
    #[must_use]
    pub fn max_memory(self, bytes: usize) -> Self {
        Self { memory: Some(bytes), ..self }
    }

    /// Bounds the states of each automaton that is built, intermediate ones included.
    #[must_use]
    pub fn max_states(self, states: usize) -> Self {
        Self { states: Some(states), ..self }
    }

    /// Sets one deadline for all calls, `time` from now. Once it has passed, every call fails: for
    /// limits that are kept and reused, take [`timeout_per_call`](Self::timeout_per_call).
    #[must_use]
    pub fn timeout(self, time: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(time).map(|end| (end, time)), ..self }
    }

    /// Gives each call `time` from its own beginning, so these limits never expire. A builder or
    /// an iterator counts as one call for as long as it lives.
    ///
    /// ```
    /// use automata_core::{Limit, Limits, Regex};
    /// use std::time::Duration;
    ///
    /// let limits = Limits::new().timeout_per_call(Duration::from_millis(500));
    /// let huge = Regex::parse("[ab]*a[ab]{40}")?.minimize(&limits);
    /// assert_eq!(huge.unwrap_err().limit(), Some(Limit::Time));
    /// assert!(Regex::parse("ab")?.minimize(&limits).is_ok());
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    #[must_use]
    pub fn timeout_per_call(self, time: Duration) -> Self {
        Self { time_per_call: Some(time), ..self }
    }

    /// These limits with the clock of [`timeout_per_call`](Self::timeout_per_call) running from
    /// now, so that all the calls that are given them count as one. A running clock runs on.
    #[must_use]
    pub fn started(&self) -> Self {
        let mut limits = self.clone();
        if let Some(time) = limits.time_per_call.take() {
            let own = Instant::now().checked_add(time).map(|end| (end, time));
            limits.deadline = own.into_iter().chain(limits.deadline).min();
        }
        limits
    }

    /// Stops work soon after `flag` is set, by another thread or a signal handler.
    #[must_use]
    pub fn cancel_on(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancel.push(flag);
        self
    }

    /// Bounds the threads that work at once; 0 means one for each core. No result depends on it,
    /// and small inputs start none.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: NonZero::new(threads), pool: Arc::default(), ..self }
    }

    /// Calls `callback` often while work goes on, from any thread, and at the end of each phase.
    #[must_use]
    pub fn on_progress(self, callback: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { callback: Some(Arc::new(callback)), ..self }
    }

    /// Begins a phase of your own work under these limits.
    pub fn meter(&self, phase: Phase) -> Meter {
        Meter::new(self.started(), phase)
    }

    /// These limits, with at most `states` states.
    pub(crate) fn capped(&self, states: usize) -> Self {
        self.clone().max_states(self.states.map_or(states, |own| own.min(states)))
    }

    pub(crate) fn memory_limit(&self) -> usize {
        self.memory.unwrap_or_else(available::default_memory)
    }

    /// The bytes that can still be charged; `None` while they are surely plenty.
    pub(crate) fn spare_memory(&self) -> Option<usize> {
        let used = self.used.load(Relaxed);
        let is_plenty = self.memory.is_none() && used <= meter::ALWAYS_AVAILABLE;
        (!is_plenty).then(|| self.memory_limit().saturating_sub(used))
    }

    /// Sets up the allocator of the whole process for work under these limits: for speed if memory
    /// is ample, and otherwise so that the process is little larger than what it is charged.
    ///
    /// It is there for the `automata` program, and is no part of the stable API.
    #[doc(hidden)]
    pub fn configure_allocator(&self) {
        /// What the allocator may keep back is then under a tenth of the limit.
        const AMPLE: usize = 1 << 30;
        machine::configure_allocator(self.memory_limit() >= AMPLE);
    }

    pub(crate) fn thread_count(&self) -> usize {
        /// More threads than this would only cost memory.
        const MOST: usize = 256;
        static CORES: OnceLock<usize> = OnceLock::new();
        let cores =
            || *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, NonZero::get));
        self.threads.map_or_else(cores, NonZero::get).min(MOST)
    }

    /// The threads that [`Self::in_parallel`] would use now: one, while other work has the rest.
    pub(crate) fn free_threads(&self) -> usize {
        match self.pool.get() {
            Some(pool) if pool.as_ref().is_none_or(ThreadPool::is_busy) => 1,
            _ => self.thread_count(),
        }
    }

    /// Does `work` on every item, on all the free threads, which are started on first use.
    pub(crate) fn in_parallel<I: Iterator + Send>(&self, items: I, work: impl Fn(I::Item) + Sync) {
        let most = items.size_hint().1.unwrap_or(usize::MAX);
        let helpers = if most > 1 { most.min(self.thread_count()) - 1 } else { 0 };
        let pool = || self.pool.get_or_init(|| ThreadPool::new(self.thread_count() - 1)).as_ref();
        match (helpers > 0).then(pool).flatten() {
            Some(pool) => pool.for_each(helpers, items, work),
            None => items.for_each(work),
        }
    }

    /// The same limits, also counting in `account` what is held under them.
    pub(crate) fn counting_in(&self, account: &Arc<AtomicUsize>) -> Self {
        let mut limits = self.clone();
        limits.accounts.push(account.clone());
        limits
    }

    /// The same limits, for inner work that should not be reported as phases of its own.
    pub(crate) fn unreported(&self) -> Self {
        Self { callback: None, ..self.clone() }
    }
}

impl fmt::Debug for Limits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Limits")
            .field("max_memory", &self.memory)
            .field("max_states", &self.states)
            .field("timeout", &self.deadline.map(|(_, time)| time))
            .field("timeout_per_call", &self.time_per_call)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limit;

    const HOUR: Duration = Duration::from_secs(3600);

    #[test]
    fn the_clock_of_a_call_starts_once() {
        let kept = Limits::new().timeout_per_call(HOUR);
        let call = kept.started();
        std::thread::sleep(Duration::from_millis(2));
        assert_eq!(call.started().deadline, call.deadline);
        assert_eq!(call.meter(Phase::Building).limits().deadline, call.deadline);
        assert!(kept.meter(Phase::Building).limits().deadline > call.deadline);
    }

    #[test]
    fn the_earlier_of_two_timeouts_holds() {
        for (overall, per_call) in [(HOUR, Duration::ZERO), (Duration::ZERO, HOUR)] {
            let limits = Limits::new().timeout(overall).timeout_per_call(per_call);
            let error = limits.meter(Phase::Building).tick(1).unwrap_err();
            assert_eq!(error.limit(), Some(Limit::Time));
        }
    }
}
