//! The options that every command shares.

use std::num::NonZero;
use std::time::Duration;

use automata_core::Limits;

/// Where these options are listed in `--help`: after each command's own.
const LAST: usize = 100;

#[derive(Debug, Default, PartialEq, clap::Args)]
#[command(next_help_heading = "Limits and messages", next_display_order = LAST)]
pub struct Settings {
    /// The most memory to use, such as 200M or 4G [default: half of what is available]
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    max_memory: Option<usize>,
    /// The most states of any automaton that is built
    #[arg(long, global = true, value_name = "N")]
    max_states: Option<usize>,
    /// Give up after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub(super) timeout: Option<Duration>,
    /// The most threads to use [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = threads)]
    threads: Option<NonZero<usize>>,
    /// Print the time, peak states and route of each phase on standard error
    #[arg(long, global = true)]
    pub(super) stats: bool,
    /// Print no notes, warnings or progress
    #[arg(short, long, global = true)]
    pub(super) quiet: bool,
}

impl Settings {
    /// The limits, with the deadline counted from now.
    pub(super) fn limits(&self) -> Limits {
        let mut limits = Limits::new().threads(self.threads.map_or(0, NonZero::get));
        if let Some(bytes) = self.max_memory {
            limits = limits.max_memory(bytes);
        }
        if let Some(states) = self.max_states {
            limits = limits.max_states(states);
        }
        if let Some(time) = self.timeout {
            limits = limits.timeout(time);
        }
        limits
    }
}

/// Bytes from text such as `200M`, `1.5g` or `64 KiB`. Units are powers of 1024.
fn size(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "a size is a number and K, M, G or T, such as 200M";
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power = match unit.to_ascii_lowercase().as_str() {
        "" | "b" => 0,
        "k" | "kb" | "kib" => 1,
        "m" | "mb" | "mib" => 2,
        "g" | "gb" | "gib" => 3,
        "t" | "tb" | "tib" => 4,
        _ => return Err(EXPECTED),
    };
    let number = number.trim().parse().ok().filter(|&number: &f64| number > 0.0).ok_or(EXPECTED)?;
    Ok((number * 1024f64.powi(power)) as usize)
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.strip_suffix('s').unwrap_or(text).parse().ok();
    let time = number.and_then(|number| Duration::try_from_secs_f64(number).ok());
    time.ok_or("a time is a number of seconds, such as 10 or 0.5")
}

fn threads(text: &str) -> Result<NonZero<usize>, &'static str> {
    text.parse()
        .map_err(|_| "a number of threads is 1 or more; without this option, all cores work")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_take_units_in_any_case() {
        assert_eq!(size("200M"), Ok(200 << 20));
        assert_eq!(size("1.5g"), Ok(3 << 29));
        assert_eq!(size("64 KiB"), Ok(64 << 10));
        assert_eq!(size("4096"), Ok(4096));
        for bad in ["", "M", "0", "-1G", "12Q", "1e3", "inf", "1,5G"] {
            assert!(size(bad).is_err(), "{bad}");
        }
    }

    #[test]
    fn times_are_seconds() {
        assert_eq!(seconds("0.5"), Ok(Duration::from_millis(500)));
        assert_eq!(seconds("3s"), Ok(Duration::from_secs(3)));
        for bad in ["", "-1", "NaN", "1e99", "2m"] {
            assert!(seconds(bad).is_err(), "{bad}");
        }
    }
}
