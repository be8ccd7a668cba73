//! `automata accepts`.

use std::path::PathBuf;

use automata_core::Phase;
use automata_io::Document;

use crate::context::Context;
use crate::destination::Destination;
use crate::inputs::Inputs;
use crate::outcome::{Failure, Result, Status};
use crate::source::read_bytes;

pub const USAGE: &str = "automata accepts [OPTIONS] INPUT [WORD]...";
pub const EXAMPLES: &str = "\
A word is its characters, or space-separated symbols if some symbol is longer than one character.
'' is the empty word. Words that begin with - go after --.

Examples:
  automata accepts examples/seven.tuple aa ab ''
  automata accepts -e '[0-9]+(\\.[0-9]+)?' 3.14 3.
  automata words examples/seven.tuple | automata accepts examples/seven.tuple --words -";

#[derive(Debug, clap::Args)]
#[command(mut_arg("paths", |arg| arg.help(
    "The automaton (a file, or - for standard input) unless -e or -t gives it, and then the words"
)))]
pub struct Args {
    /// Also read words from this file, one a line; - is standard input
    #[arg(long, value_name = "FILE")]
    words: Option<PathBuf>,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    destination: Destination,
}

impl Args {
    pub fn run(mut self, context: &mut Context) -> Result<Status> {
        let operands = self.inputs.take_operands();
        if operands.is_empty() && self.words.is_none() {
            return Err(Failure::new("there is no word to try")
                .with_help("give words after the input ('' is the empty word), or --words FILE"));
        }
        let operands: Option<Vec<_>> = operands.iter().map(|word| word.to_str()).collect();
        let operands = operands.ok_or_else(|| Failure::new("a word is not valid UTF-8"))?;
        let listed = self.listed(context)?;
        let _held = context.hold(listed.len())?;
        let words = operands.iter().copied().chain(listed.lines());

        self.inputs.one(context, |context, input| {
            let verdicts = judge(&input.document, words.clone(), context)?;
            self.destination.write(context, |out| {
                for (word, &accepted) in words.clone().zip(&verdicts) {
                    let verdict = if accepted { "accept" } else { "reject" };
                    writeln!(out, "{verdict}\t{}", self.destination.on_one_line(word))?;
                }
                Ok(())
            })?;
            Ok(Status::of_answer(!verdicts.contains(&false)))
        })
    }

    /// The text of the file that `--words` names.
    fn listed(&self, context: &Context) -> Result<String> {
        let Some(path) = &self.words else { return Ok(String::new()) };
        if path == "-" && self.inputs.uses_stdin() {
            return Err(Failure::new(
                "standard input cannot give both the automaton and the words",
            ));
        }
        let bytes = read_bytes(path, context)?;
        let _held = context.hold(bytes.len())?;
        let text = automata_io::decode_text(&bytes, &context.limits);
        Ok(text.map_err(|error| Failure::from(error).about(path.display()))?.into_owned())
    }
}

/// Whether each word is accepted.
fn judge<'a>(
    document: &Document,
    words: impl Iterator<Item = &'a str>,
    context: &Context,
) -> Result<Vec<bool>> {
    let (nfa, mut meter) = (document.nfa(), context.limits.meter(Phase::Words));
    let work_per_symbol = if nfa.is_deterministic() { 16 } else { nfa.state_count() };
    let (mut verdicts, mut first_foreign) = (Vec::new(), None);
    for word in words {
        let mut running = meter.tick(work_per_symbol);
        let accepted = match document.parse_word(word) {
            Ok(symbols) => nfa.accepts_symbols(symbols.into_iter().take_while(|_| {
                running = running.clone().and_then(|()| meter.tick(work_per_symbol));
                running.is_ok()
            })),
            Err(foreign) => {
                let is_epsilon = matches!(word, "ε" | "λ" | "$");
                let hint = if is_epsilon { "; the empty word is written ''" } else { "" };
                first_foreign.get_or_insert_with(|| format!("{foreign}{hint}"));
                false
            }
        };
        running?;
        meter.reserve(&mut verdicts, 1)?;
        verdicts.push(accepted);
    }
    first_foreign.inspect(|foreign| context.console.note(foreign));
    Ok(verdicts)
}
