//! Standard error: notes, errors, questions and the progress line.

use std::io::{IsTerminal, Write, stderr};
use std::sync::{Mutex, MutexGuard};

use anstyle::{AnsiColor, Style};
use automata_core::Progress;

use super::progress::ProgressLine;
use crate::escape::escaped;
use crate::exit::Failure;

const ERROR: Style = AnsiColor::Red.on_default().bold();
const WARNING: Style = AnsiColor::Yellow.on_default().bold();
const NOTE: Style = AnsiColor::Cyan.on_default().bold();

pub struct Console {
    quiet: bool,
    progress: Option<Mutex<ProgressLine>>,
}

impl Console {
    pub(super) fn new(quiet: bool) -> Self {
        let progress = (!quiet && stderr().is_terminal()).then(|| Mutex::new(ProgressLine::new()));
        Self { quiet, progress }
    }

    /// Something about a result that is right but may surprise.
    pub fn note(&self, text: &str) {
        if !self.quiet {
            self.labelled(NOTE, "note", text);
        }
    }

    /// Something about an input that may not be what its author meant.
    pub fn warning(&self, text: &str) {
        if !self.quiet {
            self.labelled(WARNING, "warning", text);
        }
    }

    pub(super) fn error(&self, failure: &Failure) {
        self.labelled(ERROR, "error", &failure.message);
        if let Some(help) = &failure.help {
            self.labelled(NOTE, "help", help);
        }
    }

    /// Prints `text` as it is. If standard error is closed, there is nobody left to tell.
    pub fn print(&self, text: &str) {
        self.clear_progress();
        let _ = anstream::stderr().write_all(text.as_bytes());
    }

    fn labelled(&self, style: Style, label: &str, text: &str) {
        let text = escaped(text.trim_end(), |c| c.is_control() && !matches!(c, '\n' | '\t'));
        self.print(&format!("{style}{label}:{style:#} {text}\n"));
    }

    pub(super) fn shows_progress(&self) -> bool {
        self.progress.is_some()
    }

    pub(super) fn progress(&self, progress: &Progress) {
        if let Some(mut line) = self.progress_line() {
            line.update(progress);
        }
    }

    /// Makes the progress line a bar, with so many files `done` of `total`.
    pub fn count(&self, done: usize, total: usize) {
        if let Some(mut line) = self.progress_line() {
            line.count(done as u64, total as u64);
        }
    }

    /// Takes the progress line off the screen, until work has gone on for a while again.
    pub fn clear_progress(&self) {
        if let Some(mut line) = self.progress_line() {
            line.clear();
        }
    }

    fn progress_line(&self) -> Option<MutexGuard<'_, ProgressLine>> {
        self.progress.as_ref()?.lock().ok()
    }
}
