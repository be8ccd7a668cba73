//! `automata completions`.

use clap_complete::Shell;

use crate::context::Context;
use crate::exit::{Result, Status};
use crate::output::OutputFile;

pub const EXAMPLES: &str = "Examples:
  automata completions bash -o automata.bash";

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The shell to write the script for
    shell: Shell,
    #[command(flatten)]
    file: OutputFile,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Status> {
        // The generator panics if a write fails, so it is given memory to write to.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut super::program(), "automata", &mut script);
        self.file.write(context, |out| Ok(out.write_all(&script)?))?;
        Ok(Status::Done)
    }
}
