//! One phase's account with its limits.

use std::sync::atomic::Ordering::Relaxed;

use super::{Instant, Limits, Phase, Progress};
use crate::error::Kind;
use crate::{Error, Limit, Result, machine};

/// Units of work between two looks at the clock: roughly a tenth of a millisecond.
const POLL_INTERVAL: usize = 1 << 16;
/// Up to this many bytes the default limit is not looked up, which saves small jobs its cost.
pub(super) const ALWAYS_AVAILABLE: usize = 8 << 20;
/// State numbers are 32 bits wide, and the algorithms keep a few for themselves.
const MAX_STATES: usize = u32::MAX as usize - 8;

/// Holds one phase of work to its [`Limits`]. Code that reads, writes or builds automata outside
/// this crate uses one to keep to the same limits. Dropping it gives back what it was charged.
///
/// ```
/// use automata_core::{Limit, Limits, Phase};
///
/// let mut meter = Limits::new().max_memory(1000).meter(Phase::Reading);
/// assert!(meter.charge(600).is_ok());
/// assert_eq!(meter.charge(600).unwrap_err().limit(), Some(Limit::Memory));
/// ```
#[derive(Debug)]
pub struct Meter {
    limits: Limits,
    phase: Phase,
    method: Option<&'static str>,
    bytes: usize,
    states: usize,
    work_until_poll: usize,
    began: Option<Instant>,
}

impl Meter {
    pub(super) fn new(limits: Limits, phase: Phase) -> Self {
        let began = limits.callback.is_some().then(Instant::now);
        Self { limits, phase, method: None, bytes: 0, states: 0, work_until_poll: 0, began }
    }

    /// Accounts for `bytes` that are about to be allocated.
    ///
    /// # Errors
    /// If they would pass the memory limit; nothing is charged then.
    pub fn charge(&mut self, bytes: usize) -> Result<()> {
        let fits = |total: &usize| {
            (self.limits.memory.is_none() && *total <= ALWAYS_AVAILABLE)
                || *total <= self.limits.memory_limit()
        };
        let add = |used: usize| used.checked_add(bytes).filter(fits);
        if self.limits.used.fetch_update(Relaxed, Relaxed, add).is_err() {
            let limit = in_units(self.limits.memory_limit());
            return Err(
                self.stop(Limit::Memory, format!("it needs more than the memory limit of {limit}"))
            );
        }
        self.bytes += bytes;
        for account in &self.limits.accounts {
            account.fetch_add(bytes, Relaxed);
        }
        Ok(())
    }

    /// Gives back `bytes` that were charged to this meter.
    pub fn release(&mut self, bytes: usize) {
        let bytes = bytes.min(self.bytes);
        self.bytes -= bytes;
        self.limits.used.fetch_sub(bytes, Relaxed);
        self.limits.freed.fetch_add(bytes, Relaxed);
        for account in &self.limits.accounts {
            account.fetch_sub(bytes, Relaxed);
        }
    }

    /// Records that the automaton being built has, or is about to have, `count` states.
    ///
    /// # Errors
    /// If that is more than the state limit, or than 32 bits can number.
    #[inline]
    pub fn admit_states(&mut self, count: usize) -> Result<()> {
        if count > self.limits.states.unwrap_or(MAX_STATES).min(MAX_STATES) {
            return Err(self.too_many_states(count));
        }
        self.states = self.states.max(count);
        Ok(())
    }

    /// Records `work` steps of a few nanoseconds each. It is cheap enough for inner loops.
    ///
    /// # Errors
    /// If the deadline has passed or the work was cancelled.
    #[inline]
    pub fn tick(&mut self, work: usize) -> Result<()> {
        match self.work_until_poll.checked_sub(work) {
            Some(left) => {
                self.work_until_poll = left;
                Ok(())
            }
            None => self.poll(),
        }
    }

    /// Makes room in `vector` for `additional` more items, charging for the growth.
    ///
    /// # Errors
    /// If the memory limit, or the system, does not allow it.
    #[inline]
    pub fn reserve<T>(&mut self, vector: &mut Vec<T>, additional: usize) -> Result<()> {
        if vector.capacity() - vector.len() >= additional {
            Ok(())
        } else {
            self.grow(vector, additional)
        }
    }

    #[inline]
    pub(crate) fn push<T>(&mut self, vector: &mut Vec<T>, item: T) -> Result<()> {
        self.reserve(vector, 1)?;
        vector.push(item);
        Ok(())
    }

    /// An empty vector with room for `capacity` items.
    pub(crate) fn with_capacity<T>(&mut self, capacity: usize) -> Result<Vec<T>> {
        let mut vector = Vec::new();
        self.reserve(&mut vector, capacity)?;
        Ok(vector)
    }

    /// A vector of `length` copies of `value`.
    pub(crate) fn filled<T: Clone>(&mut self, length: usize, value: T) -> Result<Vec<T>> {
        let mut vector = self.with_capacity(length)?;
        vector.resize(length, value);
        self.tick(length)?;
        Ok(vector)
    }

    /// A vector of zeros that has not been written to, so that threads can share its page faults.
    pub(crate) fn zeroed(&mut self, length: usize) -> Result<Vec<u32>> {
        self.charge(length.saturating_mul(4))?;
        let vector = bytemuck::try_zeroed_vec(length).map_err(|()| self.out_of_memory())?;
        machine::advise_huge_pages(&vector);
        Ok(vector)
    }

    /// Drops a vector that was charged to this meter.
    pub(crate) fn free<T>(&mut self, vector: Vec<T>) {
        self.release(vector.capacity() * size_of::<T>());
    }

    /// Runs `work`, then gives back what it was charged.
    pub(crate) fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.bytes;
        let result = work(self);
        self.release(self.bytes.saturating_sub(before));
        result
    }

    /// Another meter for this phase, for a part of it with its own thread or lifetime.
    pub(crate) fn assistant(&self) -> Self {
        let mut meter = self.limits.unreported().meter(self.phase);
        meter.states = self.states;
        meter
    }

    /// An assistant's error, telling how far this meter got.
    pub(crate) fn adopt(&self, error: Error) -> Error {
        error.with_states(self.states)
    }

    /// Records the size of an automaton that is given, not built.
    pub(crate) fn record_states(&mut self, count: usize) {
        self.states = self.states.max(count);
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.limits
    }

    pub(crate) fn set_method(&mut self, method: &'static str) {
        self.method = Some(method);
    }

    pub(crate) fn set_default_method(&mut self, method: &'static str) {
        self.method.get_or_insert(method);
    }

    /// The error for reaching `limit` in this phase.
    #[cold]
    pub(crate) fn stop(&self, limit: Limit, reason: impl Into<String>) -> Error {
        Error::new(Kind::Limit {
            limit,
            phase: self.phase,
            states: self.states,
            reason: reason.into(),
        })
    }

    /// Doubles the vector, or near the limit adds an eighth, so that most of the limit is usable.
    #[cold]
    fn grow<T>(&mut self, vector: &mut Vec<T>, additional: usize) -> Result<()> {
        let (old, needed) = (vector.capacity(), vector.len().saturating_add(additional));
        let bytes = |capacity: usize| (capacity - old).saturating_mul(size_of::<T>());
        let mut capacity = needed.max(old * 2);
        let roomy = bytes(capacity) < ALWAYS_AVAILABLE / 8
            || bytes(capacity) < self.limits.memory_limit() / 16;
        if !roomy || self.charge(bytes(capacity)).is_err() {
            capacity = needed.max(old + old / 8);
            self.charge(bytes(capacity))?;
        }
        self.make_room();
        if vector.try_reserve_exact(capacity - vector.len()).is_err() {
            self.release(bytes(capacity));
            return Err(self.out_of_memory());
        }
        // It may have moved, and left its old place free.
        self.limits.freed.fetch_add(old * size_of::<T>(), Relaxed);
        machine::advise_huge_pages(vector);
        Ok(())
    }

    /// Near the limit, keeps what was freed from adding much to the size of the process.
    fn make_room(&self) {
        let (used, freed) = (self.limits.used.load(Relaxed), self.limits.freed.load(Relaxed));
        if freed > ALWAYS_AVAILABLE / 2 {
            let limit = self.limits.memory_limit();
            if freed > limit / 16 && used.saturating_add(freed) > limit {
                self.limits.freed.store(0, Relaxed);
                machine::return_freed_memory();
            }
        }
    }

    #[cold]
    fn out_of_memory(&self) -> Error {
        self.stop(Limit::Memory, "the system has no more memory to give")
    }

    #[cold]
    fn too_many_states(&self, count: usize) -> Error {
        match self.limits.states {
            Some(limit) if count > limit => {
                self.stop(Limit::States, format!("it needs more than the limit of {limit} states"))
            }
            _ => self.stop(
                Limit::Capacity,
                format!("no automaton can have more than {MAX_STATES} states"),
            ),
        }
    }

    #[cold]
    fn poll(&mut self) -> Result<()> {
        if self.limits.cancel.iter().any(|flag| flag.load(Relaxed)) {
            return Err(self.stop(Limit::Cancelled, "it was cancelled"));
        }
        if let Some((end, time)) = self.limits.deadline
            && Instant::now() >= end
        {
            return Err(self.stop(
                Limit::Time,
                format!("the time limit of {} s has passed", time.as_secs_f64()),
            ));
        }
        self.work_until_poll = POLL_INTERVAL;
        self.report(false);
        Ok(())
    }

    fn report(&self, finished: bool) {
        if let (Some(callback), Some(began)) = (&self.limits.callback, self.began) {
            callback(&Progress {
                phase: self.phase,
                method: self.method,
                states: self.states,
                bytes: self.limits.used.load(Relaxed),
                elapsed: began.elapsed(),
                finished,
            });
        }
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        self.report(true);
        self.release(self.bytes);
    }
}

fn in_units(bytes: usize) -> String {
    match bytes {
        1 => "1 byte".into(),
        0..0x10_0000 => format!("{bytes} bytes"),
        0x10_0000..0x4000_0000 => format!("{} MiB", bytes >> 20),
        _ => format!("{:.1} GiB", bytes as f64 / f64::from(1 << 30)),
    }
}
