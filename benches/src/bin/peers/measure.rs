//! The time and peak memory of a whole command.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use crate::Result;

/// The seconds after which a command is stopped.
pub const TIMEOUT: u32 = 20;
/// How `timeout` says that it stopped the command.
const TIMED_OUT: i32 = 124;

pub struct Cost {
    pub seconds: f64,
    /// Of the largest process, in a pipeline.
    pub megabytes: usize,
    /// The first number that the command printed.
    pub states: usize,
}

/// The median of `runs` runs of a shell script with `$0` and `$1` set; `None` if it timed out.
pub fn measure(script: &str, arguments: [&Path; 2], runs: usize) -> Result<Option<Cost>> {
    let mut costs = Vec::new();
    for _ in 0..runs {
        let began = Instant::now();
        let mut command = Command::new("timeout");
        let output = command
            .args([&TIMEOUT.to_string(), "time", "-f", "%M", "sh", "-c", script])
            .args(arguments)
            .output()?;
        let seconds = began.elapsed().as_secs_f64();
        if output.status.code() == Some(TIMED_OUT) {
            return Ok(None);
        }
        let (out, err) =
            (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
        let states = out.split_whitespace().find_map(|word| word.parse().ok());
        let kilobytes = err.lines().last().and_then(|line| line.parse::<usize>().ok());
        let (states, kilobytes) =
            states.zip(kilobytes).ok_or_else(|| format!("`{script}` failed: {err}"))?;
        costs.push(Cost { seconds, megabytes: kilobytes.div_ceil(1024), states });
    }
    costs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Ok(costs.into_iter().nth(runs / 2))
}
