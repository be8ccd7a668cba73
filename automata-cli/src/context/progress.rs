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
}

impl ProgressLine {
    pub fn new() -> Self {
        Self { bar: None, next_draw: Instant::now() + DELAY }
    }

    pub fn update(&mut self, progress: &Progress) {
        let now = Instant::now();
        if progress.finished || now < self.next_draw {
            return;
        }
        self.next_draw = now + INTERVAL;
        let method = progress.method.map(|method| format!(" ({method})")).unwrap_or_default();
        let states = match progress.states {
            0 => String::new(),
            states => format!("{} states, ", HumanCount(states as u64)),
        };
        let bytes = HumanBytes(progress.bytes as u64);
        let bar = self.bar.get_or_insert_with(spinner);
        bar.set_message(format!("{}{method}: {states}{bytes}", progress.phase));
        bar.tick();
    }

    pub fn clear(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
        self.next_draw = Instant::now() + DELAY;
    }
}

fn spinner() -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}");
    let style = style.expect("the template is valid");
    ProgressBar::new_spinner().with_style(style).with_elapsed(DELAY)
}
