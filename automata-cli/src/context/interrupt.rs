//! Ctrl-C, without a thread.
//!
//! Ordinarily it sets the cancellation flag, and the work unwinds with a message. A read or write
//! that blocks would never look at the flag, so around those the handler itself ends the process.
//! No temporary file exists then. While one does, the other signals that would end the process
//! also only set the flag.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Arc, Once};

#[cfg(unix)]
use signal_hook::consts::{SIGHUP, SIGQUIT, SIGXCPU, SIGXFSZ};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::exit::{Failure, Result, Status};

pub struct Interrupt {
    cancelled: Arc<AtomicBool>,
    may_block: Arc<AtomicBool>,
    nothing_to_remove: Arc<AtomicBool>,
    /// Their handlers are installed when the first temporary file needs them.
    ending_signals: Once,
}

impl Interrupt {
    pub(super) fn install() -> Self {
        let [cancelled, may_block, nothing_to_remove] =
            [false, false, true].map(|value| Arc::new(AtomicBool::new(value)));
        // Where a handler is refused, the signal keeps its usual effect.
        let _ = flag::register_conditional_shutdown(SIGINT, Status::Limit as _, may_block.clone());
        let _ = flag::register(SIGINT, cancelled.clone());
        Self { cancelled, may_block, nothing_to_remove, ending_signals: Once::new() }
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
        self.ending_signals.call_once(|| {
            for signal in ending_signals() {
                let _ = flag::register_conditional_default(signal, self.nothing_to_remove.clone());
                let _ = flag::register(signal, self.cancelled.clone());
            }
        });
        let before = self.nothing_to_remove.swap(false, SeqCst);
        let result = work();
        self.nothing_to_remove.store(before, SeqCst);
        result
    }
}

/// The signals that would end this process. One that it was told to ignore, as by `nohup`, must
/// stay ignored.
#[cfg(unix)]
fn ending_signals() -> impl Iterator<Item = i32> {
    use std::io::{IsTerminal, stderr};

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let listed = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    // Where the system does not say, `nohup` shows by having taken the terminal away.
    let guessed = u64::from(!stderr().is_terminal()) << (SIGHUP - 1);
    let ignored = listed.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok());
    let signals = [SIGTERM, SIGHUP, SIGQUIT, SIGXCPU, SIGXFSZ].into_iter();
    signals.filter(move |signal| ignored.unwrap_or(guessed) >> (signal - 1) & 1 == 0)
}

#[cfg(not(unix))]
fn ending_signals() -> impl Iterator<Item = i32> {
    std::iter::once(SIGTERM)
}
