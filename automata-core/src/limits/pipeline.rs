//! Work in two stages, of which only the second has to keep to the order of the items.
//!
//! Each thread takes an item, prepares it, waits for its turn, and commits it. So an item stays in
//! one core's cache, and while one thread commits, the others prepare.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::Limits;

/// More threads would only wait, since committing takes a quarter or more of the time.
const MOST_THREADS: usize = 4;
/// In place of the number of the item whose turn it is.
const STOPPED: usize = usize::MAX;

/// Keeps the other threads from waiting for ever for one that has panicked.
struct StopOnPanic<'a>(&'a AtomicUsize);

impl Drop for StopOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.store(STOPPED, Relaxed);
        }
    }
}

impl Limits {
    /// Gives `commit` what `prepare` makes of each item, in order, until it breaks. Items after
    /// that one may have been taken and prepared.
    ///
    /// It is there for the readers of `automata-io`, and is no part of the stable API.
    #[doc(hidden)]
    pub fn pipeline<I, P, B: Send>(
        &self,
        items: impl Iterator<Item = I> + Send,
        prepare: impl Fn(I) -> P + Sync,
        commit: impl FnMut(P) -> ControlFlow<B> + Send,
    ) -> ControlFlow<B> {
        let (items, turn) = (Mutex::new(items.fuse().enumerate()), AtomicUsize::new(0));
        let last_stage = Mutex::new((commit, ControlFlow::Continue(())));
        self.in_parallel(0..MOST_THREADS, |_| {
            let _guard = StopOnPanic(&turn);
            let next = || items.lock().ok().filter(|_| turn.load(Relaxed) != STOPPED)?.next();
            while let Some((number, item)) = next() {
                let prepared = prepare(item);
                while turn.load(Relaxed) < number {
                    std::thread::yield_now();
                }
                let Ok(mut stage) = last_stage.lock() else { return };
                if turn.load(Relaxed) == number {
                    stage.1 = stage.0(prepared);
                    let following = if stage.1.is_break() { STOPPED } else { number + 1 };
                    drop(stage);
                    turn.fetch_max(following, Relaxed);
                }
            }
        });
        last_stage.into_inner().map_or(ControlFlow::Continue(()), |(_, flow)| flow)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_are_committed_in_order_until_one_breaks() {
        for (threads, last) in [1, 2, 5].into_iter().flat_map(|n| [(n, 0), (n, 40), (n, 200)]) {
            let mut committed = Vec::new();
            let commit = |(item, square)| {
                committed.push(square);
                if item == last { ControlFlow::Break(item) } else { ControlFlow::Continue(()) }
            };
            let flow = Limits::new().threads(threads).pipeline(0..100, |n| (n, n * n), commit);
            assert_eq!(flow.break_value(), (last < 100).then_some(last));
            assert!(committed.into_iter().eq((0..=last.min(99)).map(|n| n * n)));
        }
    }
}
