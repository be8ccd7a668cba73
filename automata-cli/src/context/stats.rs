//! The table of `--stats`.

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
    first_began: Duration,
    runs: usize,
    time: Duration,
    peak_states: usize,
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
        let &Progress { phase, method, elapsed: time, states: peak_states, .. } = progress;
        match totals.rows.iter_mut().find(|row| (row.phase, row.method) == (phase, method)) {
            Some(row) => {
                row.runs += 1;
                row.time += time;
                row.peak_states = row.peak_states.max(peak_states);
            }
            None => {
                let first_began = self.began.elapsed().saturating_sub(time);
                totals.rows.push(Row { phase, method, first_began, runs: 1, time, peak_states });
            }
        }
    }

    /// A line for each phase, in the order that they began. Phases nest, so times may overlap.
    pub fn table(&self) -> String {
        let Ok(mut totals) = self.totals.lock() else { return String::new() };
        totals.rows.sort_by_key(|row| row.first_began);
        let mut table = line("phase", "runs", "time", "peak states", "route");
        for row in &totals.rows {
            let states =
                if row.peak_states == 0 { "-".into() } else { row.peak_states.to_string() };
            let route = match (row.phase, row.method) {
                (Phase::Race, Some(winner)) => format!("won by {winner}"),
                (_, method) => method.unwrap_or_default().into(),
            };
            let (phase, runs) = (row.phase.to_string(), row.runs.to_string());
            table += &line(&phase, &runs, &time(row.time), &states, &route);
        }
        let memory = format!("peak memory {}", HumanBytes(totals.peak_bytes as u64));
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
