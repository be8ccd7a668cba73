//! `automata overlap`.

use automata_core::{Question, Witness};
use serde_json::json;

use crate::context::Context;
use crate::exit::{Result, Status};
use crate::input::Inputs;
use crate::output::{self, OutputFile};

pub const USAGE: &str = "automata overlap [OPTIONS] INPUT INPUT...";
pub const EXAMPLES: &str = "Examples:
  automata overlap -e '[a-z]+' -e 'if|[0-9]+'
  automata overlap --shortest -e '.*ab.*' -e '.*bc.*' -e '.{0,1000000}'
  automata overlap --json examples/seven.tuple -t 'b(a+b)*'";

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Give the first of the shortest common words, which can take far longer to find
    #[arg(long)]
    shortest: bool,
    /// Print a JSON object with the keys holds and witness
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    file: OutputFile,
}

impl Args {
    pub fn run(self, context: &mut Context) -> Result<Status> {
        self.inputs.several_unexpanded(2..=usize::MAX, context, |context, inputs| {
            let question = Question::overlap(inputs.iter().map(|input| &input.document));
            let question = if self.shortest { question.shortest() } else { question };
            let witness = question.witness(&context.limits)?;
            let all = if inputs.len() == 2 { "both" } else { "all" };
            let answer = match &witness {
                _ if self.json => as_json(witness.as_ref()),
                Some(witness) => {
                    format!("yes: {} is accepted by {all}", output::answer::word(witness))
                }
                None => format!("no: there is no word that {all} accept"),
            };
            self.file.write_line(context, self.file.on_one_line(&answer))?;
            if witness.is_none() {
                output::answer::note_disjoint_alphabets(inputs, context);
            }
            Ok(Status::of_answer(witness.is_some()))
        })
    }
}

fn as_json(witness: Option<&Witness>) -> String {
    let mut fields = vec![("holds", json!(witness.is_some()))];
    fields.extend(witness.map(|witness| ("witness", witness.word().letters().collect())));
    output::json::object(&fields)
}
