//! What every command runs in: its limits, the console, Ctrl-C and statistics.

mod console;
mod interrupt;
mod progress;
mod settings;
mod stats;

use std::process::ExitCode;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use automata_core::{Limits, Meter, Phase};

pub use console::Console;
pub use interrupt::Interrupt;
pub use settings::Settings;

use crate::exit::{Failure, Result, Status};
use stats::Stats;

/// The surroundings of one run of a program.
pub struct Context {
    pub limits: Limits,
    pub console: Arc<Console>,
    pub interrupt: Interrupt,
    settings: Settings,
    stats: Option<Arc<Stats>>,
}

impl Context {
    /// Runs `command` under `settings`, and reports how it ended.
    pub fn run(settings: Settings, command: impl FnOnce(&mut Self) -> Result<Status>) -> ExitCode {
        let mut context = Self {
            limits: Limits::new(),
            console: Arc::new(Console::new(settings.quiet)),
            interrupt: Interrupt::install(),
            stats: settings.stats.then(Arc::default),
            settings,
        };
        context.restart();
        let status = command(&mut context).unwrap_or_else(|failure| context.report(&failure));
        context.console.clear_progress();
        if let Some(stats) = &context.stats {
            context.console.print(&stats.table());
        }
        status.into()
    }

    /// Starts the clocks afresh, after time that was spent waiting for the user.
    pub fn restart(&mut self) {
        self.console.clear_progress();
        self.limits = self.settings.limits().cancel_on(self.interrupt.flag());
        if self.console.shows_progress() || self.stats.is_some() {
            let (console, stats) = (Arc::clone(&self.console), self.stats.clone());
            self.limits = self.limits.clone().on_progress(move |progress| {
                console.progress(progress);
                stats.iter().for_each(|stats| stats.record(progress));
            });
        }
    }

    /// Takes `--timeout` out of the limits, for a command that gives it to each part of its work.
    pub fn take_timeout(&mut self) -> Option<Duration> {
        let timeout = self.settings.timeout.take();
        self.restart();
        timeout
    }

    /// Limits that only Ctrl-C reaches.
    pub fn unlimited(&self) -> Limits {
        Limits::new().cancel_on(self.interrupt.flag())
    }

    /// Runs `read`, which may wait for a pipe and leaves nothing to clean up. As it could not see
    /// the deadline pass, another thread then ends the process.
    pub fn waiting<T>(&self, read: impl FnOnce() -> T) -> T {
        const INTERVAL: Duration = Duration::from_millis(100);
        if self.settings.timeout.is_none() {
            return self.interrupt.blocking(read);
        }
        let (limits, console) = (self.limits.clone().on_progress(|_| {}), &self.console);
        let (reading, done) = mpsc::channel::<()>();
        let watch = move || {
            let is_waiting = || done.recv_timeout(INTERVAL) == Err(mpsc::RecvTimeoutError::Timeout);
            while is_waiting() {
                // A read that is at work gets the time to stop by itself.
                if let Err(error) = limits.meter(Phase::Reading).tick(usize::MAX)
                    && is_waiting()
                {
                    console.error(&error.into());
                    std::process::exit(Status::Limit as _);
                }
            }
        };
        std::thread::scope(|scope| {
            let _reading = reading;
            // Without a thread, the deadline holds again once the read returns.
            let _ = std::thread::Builder::new().spawn_scoped(scope, watch);
            self.interrupt.blocking(read)
        })
    }

    /// Prints `failure`, and gives its exit code.
    pub fn report(&self, failure: &Failure) -> Status {
        self.console.error(failure);
        failure.status
    }

    /// Keeps `bytes` charged to the limits while other work goes on.
    pub fn hold(&self, bytes: usize) -> Result<Meter> {
        // Holding is no phase of the work, so it stays out of the progress line and the statistics.
        let mut meter = self.limits.clone().on_progress(|_| {}).meter(Phase::Reading);
        meter.charge(bytes)?;
        Ok(meter)
    }
}
