//! The progress line. The work's own reports drive it, so it needs no thread.

use std::time::{Duration, Instant};

use automata_core::Progress;
use indicatif::{HumanBytes, HumanCount, ProgressBar, ProgressStyle};

/// Work that ends sooner shows no progress.
const DELAY: Duration = Duration::from_millis(500);
const INTERVAL: Duration = Duration::from_millis(100);

pub struct ProgressLine {
    bar: Option<ProgressBar>,
    next_draw: Instant,
    /// How many files are done, and of how many, if the work is counted in files.
    files: Option<(u64, u64)>,
}

impl ProgressLine {
    pub fn new() -> Self {
        Self { bar: None, next_draw: Instant::now() + DELAY, files: None }
    }

    pub fn update(&mut self, progress: &Progress) {
        if progress.finished || !self.is_due() {
            return;
        }
        let method = progress.method.map(|method| format!(" ({method})")).unwrap_or_default();
        let states = match progress.states {
            0 => String::new(),
            states => format!("{} states, ", HumanCount(states as u64)),
        };
        let bytes = HumanBytes(progress.bytes as u64);
        self.draw(format!("{}{method}: {states}{bytes}", progress.phase));
    }

    pub fn count(&mut self, done: u64, total: u64) {
        self.files = Some((done, total));
        if self.is_due() {
            self.draw(String::new());
        }
    }

    fn is_due(&self) -> bool {
        Instant::now() >= self.next_draw
    }

    fn draw(&mut self, message: String) {
        self.next_draw = Instant::now() + INTERVAL;
        let bar = self.bar.get_or_insert_with(|| new_bar(self.files.map(|(_, total)| total)));
        bar.set_position(self.files.map_or(0, |(done, _)| done));
        bar.set_message(message);
        bar.tick();
    }

    pub fn clear(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
        self.next_draw = Instant::now() + DELAY;
    }
}

/// A bar of `length` files, or else a spinner.
fn new_bar(length: Option<u64>) -> ProgressBar {
    let (bar, template) = match length {
        Some(length) => (ProgressBar::new(length), "{bar:30} {pos}/{len} {elapsed} {wide_msg}"),
        None => (ProgressBar::new_spinner(), "{spinner} {elapsed} {wide_msg}"),
    };
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    bar.with_style(style).with_elapsed(DELAY)
}
