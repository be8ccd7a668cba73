//! The table of `--stats`.

use std::ops::Range;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use automata_core::{Phase, Progress};
use indicatif::HumanBytes;

/// Where the time went, gathered from the work's progress reports.
pub struct Stats {
    began: Instant,
    totals: Mutex<Totals>,
}

#[derive(Default)]
struct Totals {
    rows: Vec<Row>,
    peak_bytes: usize,
}

/// All runs of one phase by one method.
struct Row {
    phase: Phase,
    method: Option<&'static str>,
    /// When it was at work, as ascending, disjoint spans of time since the run began.
    spans: Vec<Range<Duration>>,
    peak_states: usize,
}

impl Row {
    /// Adds a run that ends after the others. One that it contains or overlaps is not counted twice.
    fn add(&mut self, mut span: Range<Duration>) {
        while let Some(last) = self.spans.pop_if(|last| last.end >= span.start) {
            span.start = span.start.min(last.start);
        }
        self.spans.push(span);
    }

    fn time(&self) -> Duration {
        self.spans.iter().map(|span| span.end - span.start).sum()
    }
}

impl Default for Stats {
    fn default() -> Self {
        Self { began: Instant::now(), totals: Mutex::default() }
    }
}

impl Stats {
    pub fn record(&self, progress: &Progress) {
        let Ok(mut totals) = self.totals.lock() else { return };
        totals.peak_bytes = totals.peak_bytes.max(progress.bytes);
        if !progress.finished {
            return;
        }
        let &Progress { phase, method, elapsed, states, .. } = progress;
        let rows = &mut totals.rows;
        let place = rows.iter().position(|row| (row.phase, row.method) == (phase, method));
        let row = match place {
            Some(place) => &mut rows[place],
            None => rows.push_mut(Row { phase, method, spans: Vec::new(), peak_states: 0 }),
        };
        let now = self.began.elapsed();
        row.add(now.saturating_sub(elapsed)..now);
        row.peak_states = row.peak_states.max(states);
    }

    /// A line for each phase, in the order that they began. Phases nest, so times may overlap.
    pub fn table(&self) -> String {
        let Ok(mut totals) = self.totals.lock() else { return String::new() };
        totals.rows.sort_by_key(|row| row.spans[0].start);
        let mut table = line("phase", "runs", "time", "peak states", "route");
        for row in &totals.rows {
            let states =
                if row.peak_states == 0 { "-".into() } else { row.peak_states.to_string() };
            let route = match (row.phase, row.method) {
                (Phase::Race, Some(winner)) => format!("won by {winner}"),
                (_, method) => method.unwrap_or_default().into(),
            };
            let (phase, runs) = (row.phase.to_string(), row.spans.len().to_string());
            table += &line(&phase, &runs, &time(row.time()), &states, &route);
        }
        let memory = format!("peak counted memory {}", HumanBytes(totals.peak_bytes as u64));
        table + &line("total", "", &time(self.began.elapsed()), "", &memory)
    }
}

fn line(phase: &str, runs: &str, time: &str, states: &str, route: &str) -> String {
    format!("{phase:<17} {runs:>5} {time:>10} {states:>12}  {route}").trim_end().to_owned() + "\n"
}

fn time(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds @ 1.0.. => format!("{seconds:.2} s"),
        seconds => format!("{:.1} ms", seconds * 1e3),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nested_runs_count_once() {
        let mut row =
            Row { phase: Phase::Reading, method: None, spans: Vec::new(), peak_states: 0 };
        for (start, end) in [(2, 3), (4, 5), (1, 6), (8, 9)] {
            row.add(Duration::from_secs(start)..Duration::from_secs(end));
        }
        assert_eq!((row.spans.len(), row.time()), (2, Duration::from_secs(6)));
    }
}
