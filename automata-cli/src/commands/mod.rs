//! The `automata` program: a module for each command, or for each family of them.

mod accepts;
mod compare;
mod completions;
mod convert;
mod determinize;
mod draw;
mod explain;
mod grade;
mod help;
mod info;
mod minimize;
mod operations;
mod overlap;
mod pipeline;
mod reduce;
mod symbols;
mod words;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::context::{Context, Settings};
use crate::exit::Failure;

#[derive(Debug, Parser)]
#[command(name = "automata", version, max_term_width = 100)]
struct Program {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// The minimal DFA
    #[command(alias = "minimise", after_help = minimize::EXAMPLES)]
    Minimize(minimize::Args),
    /// The DFA of the reachable subsets
    #[command(alias = "determinise", after_help = determinize::EXAMPLES)]
    Determinize(determinize::Args),
    /// The same automaton in another format, or as a regex
    #[command(after_help = convert::EXAMPLES)]
    Convert(convert::Args),
    /// A smaller NFA for the same language, without determinising
    #[command(after_help = reduce::EXAMPLES)]
    Reduce(reduce::Args),
    /// The format and sizes of an automaton
    #[command(after_help = info::EXAMPLES)]
    Info(info::Args),
    /// Whether words are accepted
    #[command(override_usage = accepts::USAGE, after_help = accepts::EXAMPLES)]
    Accepts(accepts::Args),
    /// Whether two inputs accept the same words, or a word that differs
    #[command(override_usage = compare::EQUIV_USAGE, after_help = compare::EQUIV_EXAMPLES)]
    Equiv(compare::Args),
    /// Whether the second input accepts every word of the first
    #[command(override_usage = compare::SUBSET_USAGE, after_help = compare::SUBSET_EXAMPLES)]
    Subset(compare::Args),
    /// Whether some word is accepted by all the inputs, and which
    #[command(override_usage = overlap::USAGE, after_help = overlap::EXAMPLES)]
    Overlap(overlap::Args),
    #[command(flatten)]
    Operation(operations::Operation),
    /// List, count or sample the accepted words
    #[command(after_help = words::EXAMPLES)]
    Words(words::Args),
    /// A construction, or the run of a word, worked step by step
    #[command(after_help = explain::EXAMPLES)]
    Explain(explain::Args),
    /// The state diagram
    #[command(after_help = draw::EXAMPLES)]
    Draw(draw::Args),
    /// Compare submissions in files and folders with a reference
    #[command(override_usage = grade::USAGE, after_help = grade::EXAMPLES)]
    Grade(grade::Args),
    /// A script that completes commands and options in a shell
    #[command(after_help = completions::EXAMPLES)]
    Completions(completions::Args),
}

/// The commands and their options, with our own first page of help.
fn program() -> clap::Command {
    let program = Program::command();
    let overview = help::overview(&program);
    program.override_help(overview)
}

/// Runs `automata`.
pub fn main() -> ExitCode {
    run(std::env::args_os().collect())
}

/// The same with these arguments, of which the first is the program's name.
pub fn run(arguments: Vec<OsString>) -> ExitCode {
    let parsed = Program::from_arg_matches_mut(&mut program().get_matches_from(arguments));
    let Program { command, settings } = parsed.unwrap_or_else(|error| error.exit());
    let has_settings = settings != Settings::default();
    Context::run(settings, |context| {
        context.limits.configure_allocator();
        match command {
            Command::Minimize(args) => args.run(context),
            Command::Determinize(args) => args.run(context),
            Command::Convert(args) => args.run(context),
            Command::Reduce(args) => args.run(context),
            Command::Info(args) => args.run(context),
            Command::Accepts(args) => args.run(context),
            Command::Equiv(args) => args.run(compare::Relation::Equivalent, context),
            Command::Subset(args) => args.run(compare::Relation::Subset, context),
            Command::Overlap(args) => args.run(context),
            Command::Operation(operation) => operation.run(context),
            Command::Words(args) => args.run(context),
            Command::Explain(args) => args.run(context),
            Command::Draw(args) => args.run(context),
            Command::Grade(args) => args.run(context),
            Command::Completions(_) if has_settings => {
                Err(Failure::new("completions takes only a shell"))
            }
            Command::Completions(args) => args.run(context),
        }
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_options_are_consistent() {
        super::program().debug_assert();
    }
}
