//! Worker threads for short bursts of parallel work.
//!
//! A burst often lasts less than waking a thread does, and a thread that is woken tends to be put
//! on the waker's core. So workers stay awake for a moment after each burst, and the caller takes
//! part and waits awake too.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use rayon::{ThreadPool, ThreadPoolBuilder, Yield};

use super::Instant;

/// How long a thread with nothing to do stays awake.
const LINGER: Duration = Duration::from_millis(3);

pub(super) struct Crew {
    pool: ThreadPool,
    /// The workers that are staying awake.
    awake: Arc<AtomicUsize>,
}

impl Crew {
    /// `None` if the system starts no threads.
    pub fn new(workers: usize) -> Option<Self> {
        let pool = ThreadPoolBuilder::new().num_threads(workers).build().ok()?;
        Some(Self { pool, awake: Arc::default() })
    }

    /// Does `work` on every item, on this thread and `helpers` workers.
    pub fn share<I: Iterator + Send>(
        &self,
        helpers: usize,
        items: I,
        work: impl Fn(I::Item) + Sync,
    ) {
        let (items, busy) = (Mutex::new(items), AtomicUsize::new(helpers));
        let drain = || std::iter::from_fn(|| items.lock().ok()?.next()).for_each(&work);
        self.pool.in_place_scope(|scope| {
            for _ in 0..helpers {
                scope.spawn(|_| {
                    drain();
                    busy.fetch_sub(1, Relaxed);
                });
            }
            self.keep_awake();
            drain();
            let began = Instant::now();
            while busy.load(Relaxed) > 0 && began.elapsed() < LINGER {
                std::thread::yield_now();
            }
        });
    }

    fn keep_awake(&self) {
        if self
            .awake
            .compare_exchange(0, self.pool.current_num_threads(), Relaxed, Relaxed)
            .is_err()
        {
            return;
        }
        let awake = self.awake.clone();
        self.pool.spawn_broadcast(move |_| {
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
