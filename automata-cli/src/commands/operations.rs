//! The commands that give the minimal DFA of an operation on languages, all from one table.

use automata_core::{Alphabet, Limits};
use automata_io::{Document, NamedDfa};
use clap::{ArgMatches, Args, Command, FromArgMatches, Subcommand};

use super::pipeline::Pipeline;
use super::symbols;
use crate::context::Context;
use crate::exit::{Result, Status};

struct Row {
    name: &'static str,
    /// What follows "The minimal DFA of".
    result: &'static str,
    examples: &'static [&'static str],
    kind: Kind,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    OfOne(fn(&Document, &Limits) -> automata_io::Result<NamedDfa>),
    /// It is applied to two or more inputs, from the left.
    OfSeveral(fn(&Document, &Document, &Limits) -> automata_io::Result<NamedDfa>),
    Complement,
    Rename,
    Erase,
}

const TABLE: &[Row] = &[
    Row {
        name: "union",
        result: "the words that any input accepts",
        examples: &["-e cat -e car -e cart --trim"],
        kind: Kind::OfSeveral(Document::union),
    },
    Row {
        name: "intersect",
        result: "the words that every input accepts",
        examples: &["-e '.*x.*' -e '.*y.*' --alphabet xyz"],
        kind: Kind::OfSeveral(Document::intersect),
    },
    Row {
        name: "difference",
        result: "the words that only the first input accepts",
        examples: &["-t '(a+b)*' examples/seven.tuple"],
        kind: Kind::OfSeveral(Document::difference),
    },
    Row {
        name: "symmetric-difference",
        result: "the words that exactly one of two inputs accepts",
        examples: &["-t 'a*b' -t 'ab*' --to textbook"],
        kind: Kind::OfSeveral(Document::symmetric_difference),
    },
    Row {
        name: "complement",
        result: "the rejected words",
        examples: &[
            "examples/seven.tuple",
            "-e 'a*' --alphabet ab --to regex",
            "-e '[a-z]+' --all-chars --to regex",
        ],
        kind: Kind::Complement,
    },
    Row {
        name: "concat",
        result: "a word of each input, in order",
        examples: &["-t 'a*' -t 'b*' --to textbook"],
        kind: Kind::OfSeveral(Document::concat),
    },
    Row {
        name: "shuffle",
        result: "a word of each input, interleaved",
        examples: &["-e ab -e 12 --to regex"],
        kind: Kind::OfSeveral(Document::shuffle),
    },
    Row {
        name: "star",
        result: "any number of accepted words in a row",
        examples: &["-t 'ab+ba'"],
        kind: Kind::OfOne(Document::star),
    },
    Row {
        name: "reverse",
        result: "the accepted words, backwards",
        examples: &["examples/seven.tuple"],
        kind: Kind::OfOne(Document::reverse),
    },
    Row {
        name: "left-quotient",
        result: "the first input's words less a prefix from the second",
        examples: &["-e '(un|re)(do|tie)' -e un --to regex"],
        kind: Kind::OfSeveral(Document::left_quotient),
    },
    Row {
        name: "right-quotient",
        result: "the first input's words less a suffix from the second",
        examples: &["-e '(walk|talk)(s|ed)' -e ed --to regex"],
        kind: Kind::OfSeveral(Document::right_quotient),
    },
    Row {
        name: "prefix-closure",
        result: "the prefixes of the accepted words",
        examples: &["-e abc --to regex"],
        kind: Kind::OfOne(Document::prefix_closure),
    },
    Row {
        name: "suffix-closure",
        result: "the suffixes of the accepted words",
        examples: &["-e abc --to regex"],
        kind: Kind::OfOne(Document::suffix_closure),
    },
    Row {
        name: "rename",
        result: "the accepted words with symbols replaced",
        examples: &["examples/seven.tuple a=0 b=1", "-e '[a-z]+[0-9]' '[0-9]=#' --to regex"],
        kind: Kind::Rename,
    },
    Row {
        name: "erase",
        result: "the accepted words with symbols deleted",
        examples: &["examples/seven.tuple b", "-e '([a-z]+[0-9])+' '[0-9]' --to regex"],
        kind: Kind::Erase,
    },
];

pub fn names() -> impl Iterator<Item = &'static str> {
    TABLE.iter().map(|row| row.name)
}

#[derive(Debug, Args)]
struct ComplementArgs {
    /// Take the complement over all Unicode characters, not over the input's own alphabet
    #[arg(long)]
    all_chars: bool,
}

/// One of the table's commands, with its arguments.
#[derive(Debug)]
pub struct Operation {
    kind: Kind,
    pipeline: Pipeline,
    all_chars: bool,
}

impl Operation {
    pub fn run(self, context: &mut Context) -> Result<Status> {
        let Self { kind, mut pipeline, all_chars } = self;
        match kind {
            Kind::OfOne(operation) => pipeline
                .dfa(1..=1, context, |inputs, limits| operation(&inputs[0].document, limits)),
            Kind::OfSeveral(operation) => {
                pipeline.dfa(2..=usize::MAX, context, |inputs, limits| {
                    let mut result = operation(&inputs[0].document, &inputs[1].document, limits)?;
                    for input in &inputs[2..] {
                        result = operation(&result.to_document(limits)?, &input.document, limits)?;
                    }
                    Ok::<_, automata_io::Error>(result)
                })
            }
            Kind::Complement => pipeline.dfa(1..=1, context, |inputs, limits| match all_chars {
                true => inputs[0].document.complement_over(&Alphabet::all_chars(), limits),
                false => inputs[0].document.complement(limits),
            }),
            Kind::Rename => {
                let operands = symbols::operands(pipeline.take_operands(), "OLD=NEW")?;
                pipeline.dfa(1..=1, context, |inputs, limits| -> Result<_> {
                    let document = &inputs[0].document;
                    let pairs = symbols::pairs(&operands, document.nfa().alphabet(), limits)?;
                    Ok(document.rename(pairs, limits)?)
                })
            }
            Kind::Erase => {
                let operands = symbols::operands(pipeline.take_operands(), "SYMBOL")?;
                pipeline.dfa(1..=1, context, |inputs, limits| -> Result<_> {
                    let document = &inputs[0].document;
                    let labels = symbols::labels(&operands, document.nfa().alphabet(), limits)?;
                    Ok(document.erase(labels, limits)?)
                })
            }
        }
    }
}

impl Row {
    fn command(&self) -> Command {
        let Self { name, result, examples, kind } = *self;
        let command = Pipeline::augment_args(Command::new(name));
        let usage = |operand| format!("automata {name} [OPTIONS] INPUT {operand}...");
        let (command, remark) = match kind {
            Kind::OfOne(_) | Kind::OfSeveral(_) => (command, ""),
            Kind::Complement => (ComplementArgs::augment_args(command), ""),
            Kind::Rename => (command.override_usage(usage("OLD=NEW")), symbols::HELP),
            Kind::Erase => (command.override_usage(usage("SYMBOL")), symbols::HELP),
        };
        let examples = examples.iter().map(|example| format!("\n  automata {name} {example}"));
        command
            .about(format!("The minimal DFA of {result}"))
            .after_help(format!("{remark}Examples:{}", examples.collect::<String>()))
    }
}

impl FromArgMatches for Operation {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let found = TABLE.iter().find_map(|row| Some((row, matches.subcommand_matches(row.name)?)));
        let (&Row { kind, .. }, matches) =
            found.ok_or_else(|| clap::Error::new(clap::error::ErrorKind::InvalidSubcommand))?;
        let all_chars = matches!(kind, Kind::Complement)
            && ComplementArgs::from_arg_matches(matches)?.all_chars;
        Ok(Self { kind, pipeline: Pipeline::from_arg_matches(matches)?, all_chars })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

impl Subcommand for Operation {
    fn augment_subcommands(command: Command) -> Command {
        command.subcommands(TABLE.iter().map(Row::command))
    }

    fn augment_subcommands_for_update(command: Command) -> Command {
        Self::augment_subcommands(command)
    }

    fn has_subcommand(name: &str) -> bool {
        TABLE.iter().any(|row| row.name == name)
    }
}
