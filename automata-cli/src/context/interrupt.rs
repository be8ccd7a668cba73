//! Ctrl-C, without a thread.
//!
//! Ordinarily it sets the cancellation flag, and the work unwinds with a message. A read or write
//! that blocks would never look at the flag, so around those the handler itself ends the process.
//! No temporary file exists then. While one does, a request to terminate also only sets the flag.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::outcome::{Failure, Result, Status};

pub struct Interrupt {
    cancelled: Arc<AtomicBool>,
    may_block: Arc<AtomicBool>,
    nothing_to_remove: Arc<AtomicBool>,
}

impl Interrupt {
    pub(super) fn install() -> Self {
        let [cancelled, may_block, nothing_to_remove] =
            [false, false, true].map(|value| Arc::new(AtomicBool::new(value)));
        // Where a handler is refused, the signal keeps its usual effect.
        let _ = flag::register_conditional_shutdown(SIGINT, Status::Limit as _, may_block.clone());
        let _ = flag::register(SIGINT, cancelled.clone());
        let _ = flag::register_conditional_default(SIGTERM, nothing_to_remove.clone());
        let _ = flag::register(SIGTERM, cancelled.clone());
        Self { cancelled, may_block, nothing_to_remove }
    }

    pub(super) fn flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.cancelled)
    }

    pub fn is_set(&self) -> bool {
        self.cancelled.load(SeqCst)
    }

    /// Fails if Ctrl-C has been pressed.
    pub fn check(&self) -> Result<()> {
        if self.is_set() {
            return Err(Failure { status: Status::Limit, ..Failure::new("cancelled") });
        }
        Ok(())
    }

    /// Runs `work`, which may wait for a person or a pipe, and leaves nothing to clean up.
    pub fn blocking<T>(&self, work: impl FnOnce() -> T) -> T {
        let before = self.may_block.swap(true, SeqCst);
        if self.is_set() {
            std::process::exit(Status::Limit as _);
        }
        let result = work();
        self.may_block.store(before, SeqCst);
        result
    }

    /// Runs `work`, which has a temporary file to remove if it is stopped.
    pub fn unwinding<T>(&self, work: impl FnOnce() -> T) -> T {
        let before = self.nothing_to_remove.swap(false, SeqCst);
        let result = work();
        self.nothing_to_remove.store(before, SeqCst);
        result
    }
}
