//! Asking for a path.

use std::io::stdin;
use std::path::{Path, PathBuf};

use crate::context::Context;
use crate::exit::{Failure, Result};

/// The next path that the user gives, or `None` at the end of input.
pub fn ask(question: &str, context: &mut Context) -> Result<Option<PathBuf>> {
    let mut line = String::new();
    while line.trim().is_empty() {
        context.console.print(&format!("{question} (Ctrl-D to quit): "));
        let read = context.interrupt.blocking(|| stdin().read_line(&mut line));
        if read.map_err(|error| Failure::from(error).during_io("read a path"))? == 0 {
            context.console.print("\n");
            return Ok(None);
        }
    }
    context.restart();
    Ok(Some(as_typed(line.trim())))
}

/// The path that `text` means. No shell has seen it, so it may still have a `~`, or the quotes
/// or backslashes that a terminal adds when a file is dragged into it.
fn as_typed(text: &str) -> PathBuf {
    if Path::new(text).exists() {
        return text.into();
    }
    let quoted = ['"', '\''].iter().find_map(|&q| text.strip_prefix(q)?.strip_suffix(q));
    let text = quoted.map_or_else(|| text.replace("\\ ", " "), str::to_owned);
    match (text.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}
