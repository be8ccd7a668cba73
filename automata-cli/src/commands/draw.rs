//! `automata draw`.

use automata_io::{DrawOptions, Picture};
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::context::Context;
use crate::exit::{Result, Status};
use crate::format_names::PICTURES;
use crate::input::Inputs;
use crate::output::OutputFile;

pub const EXAMPLES: &str = "Examples:
  automata draw examples/seven.tuple -o seven.svg
  automata draw -t '(a+b)*abb' --to tikz
  automata minimize examples/E6.txt | automata draw --to dot";

#[derive(Debug, clap::Args)]
pub struct Args {
    #[command(flatten)]
    inputs: Inputs,
    /// The language of the picture [default: by the extension of -o, else svg]
    #[arg(long, value_name = "FORMAT", ignore_case = true, help_heading = "Output")]
    #[arg(value_parser = PossibleValuesParser::new(PICTURES).try_map(|name| name.parse::<Picture>()))]
    to: Option<Picture>,
    /// Draw a dead state even where it crowds the picture
    #[arg(long, help_heading = "Output")]
    keep_dead: bool,
    #[command(flatten)]
    file: OutputFile,
}

impl Args {
    pub fn run(self, context: &mut Context) -> Result<Status> {
        let picture = self.file.choose(self.to, "svg, dot or tikz")?;
        let mut options = DrawOptions::default();
        options.keep_dead = self.keep_dead;
        self.inputs.one(context, |context, input| {
            let (document, limits) = (&input.document, &context.limits);
            self.file
                .write(context, |out| Ok(document.draw_with(picture, &options, out, limits)?))?;
            Ok(Status::Done)
        })
    }
}
