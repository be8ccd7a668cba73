//! `automata explain`.

use automata_io::{ExplainOptions, Goal, Markup, Method};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::context::Context;
use crate::exit::{Failure, Result, Status};
use crate::input::Inputs;
use crate::output::OutputFile;

pub const EXAMPLES: &str = "Examples:
  automata explain examples/seven.tuple
  automata explain examples/lab.table --method rows --to markdown
  automata explain -t '(a+b)*abb' -o solution.html
  automata explain examples/seven.tuple --goal regex -o solution.tex
  automata explain -t '(aa)*' -t '(aaa)*' --goal intersect
  automata explain examples/seven.tuple --word bbba";

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The construction to show [default: minimal]
    #[arg(long, value_parser = goals(), ignore_case = true)]
    goal: Option<Goal>,
    /// Run this word symbol by symbol: on the input, or with --goal on its result
    #[arg(long, allow_hyphen_values = true)]
    word: Option<String>,
    /// How to find the equivalent states: fill the distinct table, refine a partition, or merge
    /// identical rows [default: table]
    #[arg(long, value_parser = methods(), ignore_case = true)]
    method: Option<Method>,
    #[command(flatten)]
    inputs: Inputs,
    /// What to write it in [default: by the extension of -o, else text]
    #[arg(long, value_name = "FORMAT", value_parser = markups(), ignore_case = true)]
    #[arg(help_heading = "Output")]
    to: Option<Markup>,
    /// Draw a dead state even where it crowds a diagram
    #[arg(long, help_heading = "Output")]
    keep_dead: bool,
    #[command(flatten)]
    file: OutputFile,
}

fn goals() -> impl TypedValueParser<Value = Goal> {
    let goals = [
        ("minimal", "All the steps to the minimal DFA"),
        ("dfa", "The ε-closures and the subset construction"),
        ("no-epsilon", "An NFA without ε-edges"),
        ("regex", "State elimination"),
        ("union", "The product of two inputs, for the words of either"),
        ("intersect", "The product of two inputs, for the words of both"),
        ("difference", "The product of two inputs, for the words of only the first"),
    ];
    PossibleValuesParser::new(goals.map(|(name, help)| PossibleValue::new(name).help(help)))
        .try_map(|name| name.parse())
}

fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(["table", "partition", "rows"]).try_map(|name| name.parse())
}

fn markups() -> impl TypedValueParser<Value = Markup> {
    let names = [("text", "txt"), ("markdown", "md"), ("html", "htm"), ("latex", "tex")];
    PossibleValuesParser::new(names.map(|(name, alias)| PossibleValue::new(name).alias(alias)))
        .try_map(|name| name.parse())
}

impl Args {
    pub fn run(self, context: &mut Context) -> Result<Status> {
        let options = self.options()?;
        let is_product =
            matches!(self.goal, Some(Goal::Union | Goal::Intersect | Goal::Difference));
        let count = if is_product || self.inputs.len() == 2 { 2 } else { 1 };
        self.inputs.several(count..=count, context, |context, inputs| {
            let (first, limits) = (&inputs[0].document, &context.limits);
            self.file.write(context, |out| match inputs.get(1) {
                Some(second) => {
                    Ok(first.explain_product(&second.document, &options, out, limits)?)
                }
                None => Ok(first.explain(&options, out, limits)?),
            })?;
            Ok(Status::Done)
        })
    }

    fn options(&self) -> Result<ExplainOptions> {
        let minimizes = self.goal.map_or(self.word.is_none(), |goal| goal == Goal::Minimal);
        if self.method.is_some() && !minimizes {
            return Err(Failure::new("--method is a way to minimise, so it needs --goal minimal"));
        }
        let mut options = ExplainOptions::default();
        options.markup = self.file.choose(self.to, "text, markdown, html or latex")?;
        options.method = self.method.unwrap_or_default();
        options.goal = self.goal;
        options.word.clone_from(&self.word);
        options.keep_dead = self.keep_dead;
        Ok(options)
    }
}
