//! `automata words`.

use automata_core::{Nfa, Word};

use crate::context::Context;
use crate::exit::{Result, Status};
use crate::input::Inputs;
use crate::output::OutputFile;

const DEFAULT_LIMIT: usize = 20;

pub const EXAMPLES: &str = "Examples:
  automata words examples/seven.tuple --limit 5
  automata words -t '(a+b)*abb' --length 5
  automata words -e '[a-z]{0,20}' --count
  automata words -e '[a-z]+@[a-z]+' --random 3 --length 10 --seed 7";

#[derive(Debug, clap::Args)]
pub struct Args {
    /// List at most this many words, shortest first and then in alphabet order [default: 20]
    #[arg(long, value_name = "N", conflicts_with_all = ["count", "random"])]
    limit: Option<usize>,
    /// Only words of this many symbols
    #[arg(long, value_name = "N")]
    length: Option<usize>,
    /// Print the exact number of words, or "infinite"
    #[arg(long, conflicts_with = "random")]
    count: bool,
    /// Draw this many words of --length symbols, each equally likely
    #[arg(long, value_name = "N", requires = "length")]
    random: Option<usize>,
    /// What --random starts from: the same seed gives the same words [default: 0]
    #[arg(long, value_name = "S", requires = "random", conflicts_with_all = ["count", "limit"])]
    seed: Option<u64>,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    file: OutputFile,
}

impl Args {
    pub fn run(self, context: &mut Context) -> Result<Status> {
        self.inputs.one(context, |context, input| {
            let (nfa, limits) = (input.document.nfa(), &context.limits);
            match (self.length, self.random) {
                _ if self.count => self.count(nfa, context)?,
                (None, _) => self.list(nfa.words(limits)?, context)?,
                (Some(length), None) => self.list(nfa.words_of_length(length, limits)?, context)?,
                (Some(length), Some(_)) => {
                    self.list(nfa.sample_words(length, self.seed.unwrap_or(0), limits)?, context)?;
                }
            }
            Ok(Status::Done)
        })
    }

    fn count(&self, nfa: &Nfa, context: &Context) -> Result<()> {
        let count = match self.length {
            Some(length) => Some(nfa.count_words_of_length(length, &context.limits)?),
            None => nfa.count_words(&context.limits)?,
        };
        self.file.write_line(context, count.map_or("infinite".into(), |n| n.to_string()))
    }

    fn list(
        &self,
        words: impl Iterator<Item = automata_core::Result<Word>>,
        context: &Context,
    ) -> Result<()> {
        let (mut words, asked) = (words.peekable(), self.limit.or(self.random));
        let (is_empty, mut has_more) = (words.peek().is_none(), false);
        self.file.write_text(context, |out| {
            for word in words.by_ref().take(asked.unwrap_or(DEFAULT_LIMIT)) {
                writeln!(out, "{}", self.file.on_one_line(word?.as_str()))?;
            }
            has_more = asked.is_none() && words.next().is_some_and(|word| word.is_ok());
            Ok(())
        })?;
        let note = match self.length {
            _ if has_more => {
                format!("these are the first {DEFAULT_LIMIT} words; --limit lists more")
            }
            Some(length) if is_empty => format!("no word of length {length} is accepted"),
            None if is_empty => "the language is empty: no word is accepted".into(),
            _ => return Ok(()),
        };
        context.console.note(&note);
        Ok(())
    }
}
