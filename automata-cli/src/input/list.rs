//! The inputs of a command, in the order written, or else from a pipe or a prompt.

use std::ffi::OsString;
use std::io::{IsTerminal, stdin};
use std::ops::RangeInclusive;

use automata_core::{Dialect, Limits};
use automata_io::{Document, Format};
use clap::{ArgMatches, Args, Command, FromArgMatches};

use super::{InputArg, Reader, prompt};
use crate::context::Context;
use crate::exit::{Failure, Result, Status};

/// The inputs as clap gives them, which is by kind.
#[derive(Debug, Args)]
struct ByKind {
    /// A file, or - for standard input. With no input, a pipe is read and a terminal is asked
    #[arg(value_name = "INPUT", value_hint = clap::ValueHint::FilePath)]
    paths: Vec<OsString>,
    /// An input: a regex in the usual syntax, such as '[ab]*abb'
    #[arg(short = 'e', long, value_name = "PATTERN", allow_hyphen_values = true)]
    #[arg(help_heading = "Input")]
    regex: Vec<String>,
    /// An input: a textbook regex, where + is union, such as '(a+b)*abb'
    #[arg(short, long, value_name = "PATTERN", allow_hyphen_values = true, help_heading = "Input")]
    textbook: Vec<String>,
    /// Ask for paths, and answer each, until the end of standard input
    #[arg(long, conflicts_with_all = ["regex", "textbook"], help_heading = "Input")]
    prompt: bool,
    #[command(flatten)]
    reader: Reader,
}

#[derive(Debug)]
pub struct Inputs {
    args: Vec<InputArg>,
    prompt: bool,
    reader: Reader,
}

/// An input that has been read: as an automaton, or with a regex left as it is.
pub struct Input<T = Document> {
    pub arg: InputArg,
    pub document: T,
    /// The dialect in which to write it, or what is made of it, as a regex.
    pub dialect: Dialect,
    format: Option<Format>,
    bytes: usize,
}

pub type UnexpandedInput = Input<automata_io::Input>;

/// Readies what was read for a command, and tells roughly the memory that it then holds.
type Prepare<T> = fn(automata_io::Input, &Limits) -> automata_io::Result<(T, usize)>;

const EXPANDED: Prepare<Document> = |input, limits| {
    let document = input.into_document(limits)?;
    let bytes = document.nfa().heap_size();
    Ok((document, bytes))
};

const UNEXPANDED: Prepare<automata_io::Input> = |input, _| {
    let bytes = input.document().map_or(0, |document| document.nfa().heap_size());
    Ok((input, bytes))
};

impl<T> Input<T> {
    /// The format of the file; a pattern has none.
    pub fn format(&self) -> Option<Format> {
        self.format
    }
}

impl Inputs {
    /// Answers the one input.
    pub fn one(
        &self,
        context: &mut Context,
        mut answer: impl FnMut(&Context, &Input) -> Result<Status>,
    ) -> Result<Status> {
        self.several(1..=1, context, |context, inputs| answer(context, &inputs[0]))
    }

    /// Answers the inputs together. There must be `count` of them.
    pub fn several(
        &self,
        count: RangeInclusive<usize>,
        context: &mut Context,
        answer: impl FnMut(&Context, &[Input]) -> Result<Status>,
    ) -> Result<Status> {
        self.together(count, EXPANDED, context, answer)
    }

    /// The same as [`one`](Self::one), with a regex left as it is.
    pub fn one_unexpanded(
        &self,
        context: &mut Context,
        mut answer: impl FnMut(&Context, &UnexpandedInput) -> Result<Status>,
    ) -> Result<Status> {
        self.several_unexpanded(1..=1, context, |context, inputs| answer(context, &inputs[0]))
    }

    /// The same as [`several`](Self::several), with regexes left as they are.
    pub fn several_unexpanded(
        &self,
        count: RangeInclusive<usize>,
        context: &mut Context,
        answer: impl FnMut(&Context, &[UnexpandedInput]) -> Result<Status>,
    ) -> Result<Status> {
        self.together(count, UNEXPANDED, context, answer)
    }

    fn together<T>(
        &self,
        count: RangeInclusive<usize>,
        prepare: Prepare<T>,
        context: &mut Context,
        mut answer: impl FnMut(&Context, &[Input<T>]) -> Result<Status>,
    ) -> Result<Status> {
        self.check()?;
        if self.will_prompt() {
            return self.prompted(*count.start(), prepare, context, answer);
        }
        let args = if self.args.is_empty() { &[InputArg::Stdin] } else { &self.args[..] };
        if !count.contains(&args.len()) {
            return Err(wrong_count(count, self.args.len()));
        }
        answer(context, &self.read(args, prepare, context)?)
    }

    /// Answers each of any number of files, carrying on past those that fail.
    pub fn each_file(
        &self,
        context: &mut Context,
        mut answer: impl FnMut(&Context, &UnexpandedInput) -> Result<Status>,
    ) -> Result<Status> {
        if self.args.len() <= 1 {
            return self.one_unexpanded(context, answer);
        }
        self.check()?;
        let mut worst = Status::Done;
        for arg in self.args.chunks(1) {
            let result =
                self.read(arg, UNEXPANDED, context).and_then(|input| answer(context, &input[0]));
            worst = worst.max(survive(result.map_err(|f| f.about(&arg[0])), context)?);
        }
        Ok(worst)
    }

    /// The number of inputs that were written.
    pub fn len(&self) -> usize {
        self.args.len()
    }

    /// Whether every input is, or will be, a file with a name.
    pub fn are_files(&self) -> bool {
        let is_file = |arg| matches!(arg, &InputArg::File(_));
        self.will_prompt() || (!self.args.is_empty() && self.args.iter().all(is_file))
    }

    pub fn uses_stdin(&self) -> bool {
        self.args.is_empty() || self.args.contains(&InputArg::Stdin)
    }

    /// Takes the operands that follow the input. With a pattern or a prompt, all of them do.
    pub fn take_operands(&mut self) -> Vec<OsString> {
        let has_input = self.prompt || self.args.iter().any(InputArg::is_pattern);
        let first = if has_input { 0 } else { self.args.len().min(1) };
        let operands = self.args.extract_if(first.., |arg| !arg.is_pattern());
        operands
            .map(|arg| if let InputArg::File(path) = arg { path.into() } else { "-".into() })
            .collect()
    }

    /// The input if exactly one was written, and the options for reading.
    pub fn only(&self) -> Option<(&InputArg, &Reader)> {
        self.args.first().filter(|_| self.args.len() == 1).map(|arg| (arg, &self.reader))
    }

    fn will_prompt(&self) -> bool {
        self.prompt || (self.args.is_empty() && stdin().is_terminal())
    }

    fn check(&self) -> Result<()> {
        if self.prompt && !self.args.is_empty() {
            return Err(Failure::new("--prompt asks for the inputs, so none can be given with it"));
        }
        if self.args.iter().filter(|&arg| *arg == InputArg::Stdin).count() > 1 {
            return Err(Failure::new("standard input can be only one of the inputs"));
        }
        let only_patterns = !self.args.is_empty() && self.args.iter().all(InputArg::is_pattern);
        match self.reader.file_option() {
            Some(option) if only_patterns => Err(Failure::new(format!(
                "{option} is for files; -e takes the usual regex syntax, and -t the textbook's"
            ))),
            _ => Ok(()),
        }
    }

    fn read<T>(
        &self,
        args: &[InputArg],
        prepare: Prepare<T>,
        context: &Context,
    ) -> Result<Vec<Input<T>>> {
        let (mut inputs, mut has_regex) = (Vec::new(), false);
        for arg in args {
            let _held = context.hold(bytes_of(&inputs))?;
            let read = self.reader.read(arg, context)?;
            has_regex |= read.regex().is_some();
            let format = read.format().filter(|_| !arg.is_pattern());
            let (document, bytes) =
                prepare(read, &context.limits).map_err(|error| Failure::from(error).about(arg))?;
            let dialect = self.reader.dialect.unwrap_or_default();
            inputs.push(Input { arg: arg.clone(), document, dialect, format, bytes });
        }
        if self.reader.search && !has_regex {
            return Err(Failure::new("--search is for a regex, and no input is one"));
        }
        Ok(inputs)
    }

    fn prompted<T>(
        &self,
        count: usize,
        prepare: Prepare<T>,
        context: &mut Context,
        mut answer: impl FnMut(&Context, &[Input<T>]) -> Result<Status>,
    ) -> Result<Status> {
        let questions = if count == 1 { &["File"][..] } else { &["First file", "Second file"] };
        let mut worst = Status::Done;
        loop {
            let mut args = Vec::new();
            for question in questions {
                let Some(path) = prompt::ask(question, context)? else { return Ok(worst) };
                args.push(InputArg::File(path));
            }
            let result =
                self.read(&args, prepare, context).and_then(|inputs| answer(context, &inputs));
            worst = worst.max(survive(result, context)?);
        }
    }
}

/// Roughly the memory that `inputs` hold.
pub fn bytes_of<T>(inputs: &[Input<T>]) -> usize {
    inputs.iter().map(|input| input.bytes).sum()
}

/// Reports a failure, so that work can go on. Only Ctrl-C ends it.
fn survive(result: Result<Status>, context: &Context) -> Result<Status> {
    match result {
        Err(failure) if !context.interrupt.is_set() => Ok(context.report(&failure)),
        result => result,
    }
}

fn wrong_count(wanted: RangeInclusive<usize>, given: usize) -> Failure {
    let wanted = match wanted.into_inner() {
        (1, 1) => "one input",
        (2, 2) => "two inputs",
        _ => "two or more inputs",
    };
    let given = match given {
        0 => "none was".into(),
        1 => "1 was".into(),
        _ => format!("{given} were"),
    };
    Failure::new(format!("this command takes {wanted}, but {given} given"))
        .with_help("an input is a path, - for standard input, -e PATTERN or -t PATTERN")
}

impl FromArgMatches for Inputs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let ByKind { paths, regex, textbook, prompt, reader } = ByKind::from_arg_matches(matches)?;
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let paths = paths.into_iter().map(|path| InputArg::of_path(path.into()));
        let mut placed: Vec<_> = (places("paths").zip(paths))
            .chain(places("regex").zip(regex.into_iter().map(InputArg::Regex)))
            .chain(places("textbook").zip(textbook.into_iter().map(InputArg::Textbook)))
            .collect();
        placed.sort_by_key(|&(place, _)| place);
        Ok(Self { args: placed.into_iter().map(|(_, arg)| arg).collect(), prompt, reader })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

impl Args for Inputs {
    fn augment_args(command: Command) -> Command {
        ByKind::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        ByKind::augment_args_for_update(command)
    }
}
