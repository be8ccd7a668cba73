//! The option `-o`: standard output, or a file.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::LazyLock;

use super::replace::{regular_file, replace};
use crate::context::Context;
use crate::dash::is_dash;
use crate::escape::escaped;
use crate::exit::{Failure, Result};
use crate::format_names::OutputFormat;

const BUFFER_BYTES: usize = 64 << 10;
/// Files that their viewers could not show if they held plain text.
const DOCUMENT_EXTENSIONS: &[&str] = &[
    "html", "htm", "pdf", "ps", "eps", "png", "jpg", "jpeg", "gif", "webp", "doc", "docx", "odt",
    "xls", "xlsx", "ods", "pptx", "zip", "gz",
];

#[derive(Clone, Debug, clap::Args)]
pub struct OutputFile {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
}

impl OutputFile {
    pub fn at(path: PathBuf) -> Self {
        Self { output: Some(path) }
    }

    /// The file, unless this is standard output.
    pub fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| !is_dash(path))
    }

    /// What to write: what `--to` said, else what the file's extension names, else the default.
    /// An extension that names something else is refused.
    pub fn choose<T: FromStr + Default>(&self, to: Option<T>, choices: &str) -> Result<T> {
        let extension = self.path().and_then(Path::extension).and_then(OsStr::to_str);
        match to.or_else(|| extension?.parse().ok()) {
            Some(choice) => Ok(choice),
            None if self.path().and_then(OutputFormat::of_path).is_some() => {
                let extension = extension.unwrap_or_default();
                Err(Failure::new(format!("this command writes no .{extension} file"))
                    .with_help(format!("it writes {choices}; with --to, any name will do")))
            }
            None => self.refuse_document(choices).map(|()| T::default()),
        }
    }

    /// Refuses a name such as `dfa.png`, whose file no viewer would open.
    pub fn refuse_document(&self, choices: &str) -> Result<()> {
        let extension = self.path().and_then(Path::extension).unwrap_or_default();
        let is_it = |known: &&&str| extension.eq_ignore_ascii_case(known);
        let Some(&known) = DOCUMENT_EXTENSIONS.iter().find(is_it) else { return Ok(()) };
        let mend = match known {
            "html" | "htm" => "`automata explain` writes a web page",
            _ => "another program can convert the result",
        };
        Err(Failure::new(format!("this command writes no .{known} file"))
            .with_help(format!("it writes {choices}; {mend}")))
    }

    /// `text` with its line breaks spelled out, and on a terminal all its control characters.
    pub fn on_one_line<'a>(&self, text: &'a str) -> Cow<'a, str> {
        static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());
        let is_shown = self.path().is_none() && *IS_TERMINAL;
        escaped(text, |c| matches!(c, '\n' | '\r') || (is_shown && c.is_control()))
    }

    pub fn write_line(&self, context: &Context, line: impl std::fmt::Display) -> Result<()> {
        self.write_text(context, |out| Ok(writeln!(out, "{line}")?))
    }

    /// Writes an answer that has no format but plain text.
    pub fn write_text(
        &self,
        context: &Context,
        produce: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<()> {
        self.refuse_document("plain text")?;
        self.write(context, produce)
    }

    /// Writes what `produce` gives. A reader that stops early, as `head` does, is no failure.
    pub fn write(
        &self,
        context: &Context,
        produce: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<()> {
        let result = match self.path() {
            None => buffered(Stream { out: io::stdout().lock(), context }, produce),
            Some(path) => save(path, context, produce),
        };
        result.or_else(|failure| match (failure.io, self.path()) {
            (Some(ErrorKind::BrokenPipe), _) => Ok(()),
            (_, Some(path)) => Err(failure.during_io(format_args!("write {}", path.display()))),
            (_, None) => Err(failure.during_io("write to standard output")),
        })
    }
}

fn save(
    path: &Path,
    context: &Context,
    produce: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let Some(path) = regular_file(path)? else {
        let out = context.interrupt.blocking(|| File::options().append(true).open(path))?;
        return buffered(Stream { out, context }, produce);
    };
    replace(&path, &context.interrupt, |file| buffered(file, produce))
}

/// A pipe, terminal or device: a write may block, and may land where the progress line is.
struct Stream<'a, W> {
    out: W,
    context: &'a Context,
}

impl<W: Write> Write for Stream<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.context.console.clear_progress();
        self.context.interrupt.blocking(|| self.out.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.context.interrupt.blocking(|| self.out.flush())
    }
}

/// On failure, what is still in the buffer is dropped, so a short result is all or nothing.
fn buffered(out: impl Write, produce: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
    let result = produce(&mut out).and_then(|()| out.flush().map_err(Failure::from));
    drop(out.into_parts());
    result
}
