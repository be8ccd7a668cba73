//! `automata accepts`.

use std::io::{IsTerminal, Write, stdin};
use std::path::{Path, PathBuf};

use automata_core::{Alphabet, LazyDfa, Meter, Phase};
use automata_io::{Document, Input};

use crate::context::Context;
use crate::dash::is_dash;
use crate::exit::{Failure, Result, Status};
use crate::input::{Inputs, Lines};
use crate::output::OutputFile;

pub const USAGE: &str = "automata accepts [OPTIONS] INPUT [WORD]...";
pub const EXAMPLES: &str = "\
A word is its characters, or space-separated symbols if some symbol is longer than one character.
'' is the empty word, as is ε where it is no symbol. Words that begin with - go after --.
With no word, each line of a pipe is one, and is answered as it comes.

Examples:
  automata accepts examples/seven.tuple aa ab ''
  automata accepts -e '[0-9]+(\\.[0-9]+)?' 3.14 3.
  automata words examples/seven.tuple | automata accepts examples/seven.tuple";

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
    file: OutputFile,
}

impl Args {
    pub fn run(mut self, context: &mut Context) -> Result<Status> {
        let operands = self.inputs.take_operands();
        let operands: Option<Vec<_>> = operands.iter().map(|word| word.to_str()).collect();
        let operands = operands.ok_or_else(|| Failure::new("a word is not valid UTF-8"))?;
        let list = self.list(operands.is_empty())?;

        self.inputs.one_unexpanded(context, |context, input| {
            // A file is replaced only when all is written, so nobody waits for its lines.
            let is_eager = self.file.path().is_none();
            let mut lines = list.map(|path| Lines::open(path, is_eager, context)).transpose()?;
            let mut next_batch = || lines.as_mut().map_or(Ok(None), Lines::next_batch);
            let mut batch = next_batch()?;
            if operands.is_empty() && self.words.is_none() && batch.is_none() {
                return Err(no_word());
            }
            let mut judge = Judge::new(&input.document, context)?;
            self.file.write_text(context, |out| {
                self.answer(operands.iter().copied(), &mut judge, out)?;
                while let Some(text) = batch {
                    let _held = context.hold(text.len())?;
                    self.answer(text.lines(), &mut judge, out)?;
                    out.flush()?;
                    batch = next_batch()?;
                }
                Ok(())
            })?;
            judge.first_foreign.inspect(|foreign| context.console.note(foreign));
            Ok(Status::of_answer(!judge.has_rejected))
        })
    }

    /// The file of words, one a line: that of `--words`, or a pipe if there is no other word.
    fn list(&self, has_no_operand: bool) -> Result<Option<&Path>> {
        match &self.words {
            Some(path) if is_dash(path) && self.inputs.uses_stdin() => {
                Err(Failure::new("standard input cannot give both the automaton and the words"))
            }
            Some(path) => Ok(Some(path)),
            None if !has_no_operand => Ok(None),
            None if self.inputs.uses_stdin() || stdin().is_terminal() => Err(no_word()),
            None => Ok(Some(Path::new("-"))),
        }
    }

    fn answer<'a>(
        &self,
        words: impl Iterator<Item = &'a str>,
        judge: &mut Judge<'_>,
        out: &mut dyn Write,
    ) -> Result<()> {
        for word in words {
            let verdict = if judge.accepts(word)? { "accept" } else { "reject" };
            writeln!(out, "{verdict}\t{}", self.file.on_one_line(word))?;
        }
        Ok(())
    }
}

fn no_word() -> Failure {
    Failure::new("there is no word to try").with_help(
        "give words after the input ('' is the empty word), in a pipe, or by --words FILE",
    )
}

/// Runs words, and remembers what the exit code and the note need.
struct Judge<'a> {
    acceptor: Acceptor<'a>,
    has_rejected: bool,
    /// The complaint about the first word with a symbol from outside the alphabet.
    first_foreign: Option<String>,
}

impl<'a> Judge<'a> {
    fn new(input: &'a Input, context: &Context) -> Result<Self> {
        let limits = &context.limits;
        let acceptor = match (input.regex(), input.document()) {
            (Some(regex), _) => {
                Acceptor::Regex(Box::new(regex.lazy_dfa(limits)?), regex.alphabet(limits)?)
            }
            (_, Some(document)) => Acceptor::Automaton(document, limits.meter(Phase::Words).into()),
            (None, None) => unreachable!("an input is a regex or an automaton"),
        };
        Ok(Self { acceptor, has_rejected: false, first_foreign: None })
    }

    fn accepts(&mut self, word: &str) -> Result<bool> {
        const EPSILONS: [&str; 5] = ["ε", "ϵ", "ɛ", "𝜀", "𝜖"];
        let is_accepted = match self.acceptor.run(word)? {
            Ok(is_accepted) => is_accepted,
            Err(_) if EPSILONS.contains(&word) => self.acceptor.run("")? == Ok(true),
            Err(foreign) => {
                let is_epsilon = matches!(word, "λ" | "Λ" | "$");
                let hint = if is_epsilon { "; the empty word is written '' or ε" } else { "" };
                self.first_foreign.get_or_insert_with(|| format!("{foreign}{hint}"));
                false
            }
        };
        self.has_rejected |= !is_accepted;
        Ok(is_accepted)
    }
}

enum Acceptor<'a> {
    Regex(Box<LazyDfa<'a>>, Alphabet),
    Automaton(&'a Document, Box<Meter>),
}

impl Acceptor<'_> {
    /// Whether `word` is accepted, or else the complaint that it is no word over the alphabet.
    fn run(&mut self, word: &str) -> Result<Result<bool, String>> {
        match self {
            Self::Regex(dfa, alphabet) => {
                if dfa.accepts(word)? {
                    return Ok(Ok(true));
                }
                let foreign = word.chars().find(|&c| alphabet.find_char(c).is_none());
                Ok(foreign.map_or(Ok(false), |c| Err(format!("`{c}` is not in the alphabet"))))
            }
            Self::Automaton(document, meter) => {
                let symbols = match document.parse_word(word) {
                    Ok(symbols) => symbols,
                    Err(foreign) => return Ok(Err(foreign.to_string())),
                };
                let nfa = document.nfa();
                let work_per_symbol = if nfa.is_deterministic() { 16 } else { nfa.state_count() };
                let mut running = meter.tick(work_per_symbol);
                let is_accepted = nfa.accepts_symbols(symbols.into_iter().take_while(|_| {
                    running = running.clone().and_then(|()| meter.tick(work_per_symbol));
                    running.is_ok()
                }));
                running?;
                Ok(Ok(is_accepted))
            }
        }
    }
}
