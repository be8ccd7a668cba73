//! `automata equiv` and `automata subset`.

use automata_core::{Question, Side, Witness};
use serde_json::json;

use crate::context::Context;
use crate::exit::{Result, Status};
use crate::input::{Inputs, UnexpandedInput};
use crate::output::{self, OutputFile};

pub const EQUIV_USAGE: &str = "automata equiv [OPTIONS] INPUT INPUT";
pub const SUBSET_USAGE: &str = "automata subset [OPTIONS] INPUT INPUT";
pub const EQUIV_EXAMPLES: &str = "Examples:
  automata equiv -t '(a+b)*' -e '(a*b*)*'
  automata equiv examples/seven.tuple -t 'aa(a+b)*'
  automata equiv --json -e 'a*' -e '(a|b)*'";
pub const SUBSET_EXAMPLES: &str = "Examples:
  automata subset -e '[0-9]+' -e '\\w+'
  automata subset -t 'a(a+b)*' examples/seven.tuple";

#[derive(Clone, Copy, Debug)]
pub enum Relation {
    Equivalent,
    Subset,
}

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Print a JSON object with the keys holds, witness and accepted_by
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    file: OutputFile,
}

impl Args {
    pub fn run(self, relation: Relation, context: &mut Context) -> Result<Status> {
        self.inputs.several_unexpanded(2..=2, context, |context, inputs| {
            let (first, second) = (&inputs[0].document, &inputs[1].document);
            let question = match relation {
                Relation::Equivalent => Question::equiv(first, second),
                Relation::Subset => Question::subset(first, second),
            };
            let witness = question.witness(&context.limits)?;
            let answer = match (&witness, relation) {
                _ if self.json => as_json(witness.as_ref()),
                (Some(witness), _) => why_not(witness, inputs),
                (None, Relation::Equivalent) => "yes: they accept the same words".into(),
                (None, Relation::Subset) => {
                    "yes: the second accepts every word of the first".into()
                }
            };
            self.file.write_line(context, self.file.on_one_line(&answer))?;
            if witness.is_some() {
                output::answer::note_disjoint_alphabets(inputs, context);
            }
            Ok(Status::of_answer(witness.is_none()))
        })
    }
}

fn why_not(witness: &Witness, inputs: &[UnexpandedInput]) -> String {
    let word = output::answer::word(witness);
    let side = witness.accepted_by();
    let arg = &inputs[usize::from(side == Side::Second)].arg;
    let name = arg.pattern().map_or_else(|| arg.to_string(), str::to_owned);
    format!("no: {word} is accepted only by the {side} input, {name}")
}

fn as_json(witness: Option<&Witness>) -> String {
    let Some(witness) = witness else {
        return output::json::object(&[("holds", json!(true))]);
    };
    output::json::object(&[
        ("holds", json!(false)),
        ("witness", witness.word().letters().collect()),
        ("accepted_by", json!(witness.accepted_by().to_string())),
    ])
}
