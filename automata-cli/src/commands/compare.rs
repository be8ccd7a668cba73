//! `automata equiv` and `automata subset`.

use automata_core::{Alphabet, Label, Side, Witness};
use serde_json::json;

use crate::context::Context;
use crate::exit::{Result, Status};
use crate::input::{Input, Inputs};
use crate::output::OutputFile;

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
pub enum Question {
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
    pub fn run(self, question: Question, context: &mut Context) -> Result<Status> {
        self.inputs.several(2..=2, context, |context, inputs| {
            let (first, second) = (inputs[0].document.nfa(), inputs[1].document.nfa());
            let witness = match question {
                Question::Equivalent => first.compare(second, &context.limits)?,
                Question::Subset => first.check_subset(second, &context.limits)?,
            };
            let answer = match (&witness, question) {
                _ if self.json => as_json(witness.as_ref()),
                (Some(witness), _) => why_not(witness, inputs),
                (None, Question::Equivalent) => "yes: they accept the same words".into(),
                (None, Question::Subset) => {
                    "yes: the second accepts every word of the first".into()
                }
            };
            self.file.write_line(context, self.file.on_one_line(&answer))?;
            if witness.is_some() && are_disjoint(first.alphabet(), second.alphabet()) {
                let [one, other] = [first, second].map(|nfa| &nfa.alphabet().labels()[0]);
                context.console.note(&format!(
                    "the inputs share no symbol: one has `{one}`, the other `{other}`"
                ));
            }
            Ok(Status::of_answer(witness.is_none()))
        })
    }
}

/// Whether both have symbols, and surely none in common, as when a format numbers `a` and `b`.
fn are_disjoint(first: &Alphabet, second: &Alphabet) -> bool {
    let is_foreign = |label: &Label| match (label.as_char(), label.name()) {
        (Some(c), _) => second.find_char(c).is_none(),
        (_, name) => name.is_some_and(|name| second.find(name).is_none()),
    };
    !first.is_empty() && !second.is_empty() && first.labels().iter().all(is_foreign)
}

fn why_not(witness: &Witness, inputs: &[Input]) -> String {
    let word = match witness.word().as_str() {
        "" => "the empty word (ε)".into(),
        text => format!("{text:?}"),
    };
    let side = witness.accepted_by();
    let arg = &inputs[usize::from(side == Side::Second)].arg;
    let name = arg.pattern().map_or_else(|| arg.to_string(), str::to_owned);
    format!("no: {word} is accepted only by the {side} input, {name}")
}

fn as_json(witness: Option<&Witness>) -> String {
    let Some(witness) = witness else {
        return crate::output::json::object(&[("holds", json!(true))]);
    };
    crate::output::json::object(&[
        ("holds", json!(false)),
        ("witness", witness.word().letters().collect()),
        ("accepted_by", json!(witness.accepted_by().to_string())),
    ])
}
