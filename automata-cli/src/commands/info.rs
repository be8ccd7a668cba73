//! `automata info`.

use std::io::Write;

use automata_io::Document;
use serde_json::{Value, json};

use crate::context::Context;
use crate::exit::{Result, Status};
use crate::input::Inputs;
use crate::output::OutputFile;

pub const EXAMPLES: &str = "Examples:
  automata info examples/E6.txt
  automata info --json examples/seven.tuple";

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Print a JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    file: OutputFile,
}

impl Args {
    pub fn run(self, context: &mut Context) -> Result<Status> {
        self.inputs.one(context, |context, input| {
            let facts = facts(&input.document);
            if self.json {
                self.file.write_line(context, crate::output::json::object(&facts))?;
            } else {
                self.file.write_text(context, |out| write_text(&facts, out))?;
            }
            Ok(Status::Done)
        })
    }
}

fn facts(document: &Document) -> [(&'static str, Value); 8] {
    let nfa = document.nfa();
    [
        ("format", json!(document.format().map(|format| format.to_string()))),
        ("states", json!(nfa.state_count())),
        ("symbols", json!(nfa.alphabet().len())),
        ("transitions", json!(nfa.edge_count())),
        ("start_states", json!(nfa.starts().len())),
        ("final_states", json!(nfa.finals().len())),
        ("deterministic", json!(nfa.is_deterministic())),
        ("complete", json!(nfa.is_complete())),
    ]
}

fn write_text(facts: &[(&str, Value)], out: &mut dyn Write) -> Result<()> {
    for (key, value) in facts {
        write!(out, "{:15}", key.replace('_', " ") + ":")?;
        match value {
            Value::Bool(holds) => writeln!(out, "{}", if *holds { "yes" } else { "no" })?,
            Value::String(text) => writeln!(out, "{text}")?,
            number => writeln!(out, "{number}")?,
        }
    }
    Ok(())
}
