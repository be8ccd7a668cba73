//! Worker threads for short bursts of parallel work.
//!
//! A burst often lasts less than waking a thread does, and a thread that is woken tends to be put
//! on the waker's core. So workers stay awake for a moment after each burst, and the caller takes
//! part and waits awake too.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use rayon::{ThreadPoolBuilder, Yield};

use super::Instant;

/// How long a thread with nothing to do stays awake.
const LINGER: Duration = Duration::from_millis(3);

pub(super) struct ThreadPool {
    workers: rayon::ThreadPool,
    /// The workers that are staying awake.
    awake: Arc<AtomicUsize>,
    /// Whether a burst is going on. There is one at a time, so that none waits for another.
    is_busy: AtomicBool,
}

/// Ends a burst when it is dropped, even by a panic.
struct Burst<'a>(&'a AtomicBool);

impl Drop for Burst<'_> {
    fn drop(&mut self) {
        self.0.store(false, Relaxed);
    }
}

impl ThreadPool {
    /// `None` if the system starts no threads.
    pub fn new(workers: usize) -> Option<Self> {
        let workers = ThreadPoolBuilder::new().num_threads(workers).build().ok()?;
        Some(Self { workers, awake: Arc::default(), is_busy: AtomicBool::new(false) })
    }

    pub fn is_busy(&self) -> bool {
        self.is_busy.load(Relaxed)
    }

    /// Does `work` on every item, on this thread and `helpers` workers; alone if they are busy.
    pub fn for_each<I: Iterator + Send>(
        &self,
        helpers: usize,
        items: I,
        work: impl Fn(I::Item) + Sync,
    ) {
        if self.is_busy.swap(true, Relaxed) {
            return items.for_each(work);
        }
        let _burst = Burst(&self.is_busy);
        let (items, working) = (Mutex::new(items), AtomicUsize::new(helpers));
        let drain = || std::iter::from_fn(|| items.lock().ok()?.next()).for_each(&work);
        self.workers.in_place_scope(|scope| {
            for _ in 0..helpers {
                scope.spawn(|_| {
                    drain();
                    working.fetch_sub(1, Relaxed);
                });
            }
            self.keep_awake();
            drain();
            let began = Instant::now();
            while working.load(Relaxed) > 0 && began.elapsed() < LINGER {
                std::thread::yield_now();
            }
        });
    }

    fn keep_awake(&self) {
        let workers = self.workers.current_num_threads();
        if self.awake.compare_exchange(0, workers, Relaxed, Relaxed).is_err() {
            return;
        }
        let awake = self.awake.clone();
        self.workers.spawn_broadcast(move |_| {
            let mut idle_since = Instant::now();
            while idle_since.elapsed() < LINGER {
                match rayon::yield_now() {
                    Some(Yield::Executed) => idle_since = Instant::now(),
                    _ => std::thread::yield_now(),
                }
            }
            awake.fetch_sub(1, Relaxed);
        });
    }
}
