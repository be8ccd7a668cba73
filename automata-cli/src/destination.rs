//! Where a result goes: standard output, or a file that is replaced only by a complete result.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::LazyLock;

use crate::context::Context;
use crate::escape::escaped;
use crate::outcome::{Failure, Result};
use crate::target::Target;

const BUFFER_BYTES: usize = 64 << 10;
/// More symbolic links in a row than this are taken for a loop.
const MAX_LINKS: usize = 40;
const BINARY_EXTENSIONS: [&str; 7] = ["png", "pdf", "jpg", "jpeg", "gif", "docx", "xlsx"];

#[derive(Clone, Debug, clap::Args)]
pub struct Destination {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
}

impl Destination {
    pub fn file(path: PathBuf) -> Self {
        Self { output: Some(path) }
    }

    /// The file, unless this is standard output.
    pub fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&path| path != "-")
    }

    /// What to write: what `--to` said, else what the file's extension names, else the default.
    /// An extension that names something else is refused.
    pub fn choose<T: FromStr + Default>(&self, to: Option<T>, choices: &str) -> Result<T> {
        let extension = self.path().and_then(Path::extension).and_then(OsStr::to_str);
        match to.or_else(|| extension?.parse().ok()) {
            Some(choice) => Ok(choice),
            None if self.path().and_then(Target::of_path).is_some() => {
                let extension = extension.unwrap_or_default();
                Err(Failure::new(format!("this command writes no .{extension} file"))
                    .with_help(format!("it writes {choices}; with --to, any name will do")))
            }
            None => self.refuse_binary(choices).map(|()| T::default()),
        }
    }

    /// Refuses a name such as `dfa.png`, whose file no viewer would open.
    pub fn refuse_binary(&self, choices: &str) -> Result<()> {
        let extension = self.path().and_then(Path::extension).unwrap_or_default();
        match BINARY_EXTENSIONS.iter().find(|known| extension.eq_ignore_ascii_case(known)) {
            Some(known) => Err(Failure::new(format!("a .{known} file cannot be written"))
                .with_help(format!("write {choices}, and convert that"))),
            None => Ok(()),
        }
    }

    /// `text` with its line breaks spelled out, and on a terminal all its control characters.
    pub fn on_one_line<'a>(&self, text: &'a str) -> Cow<'a, str> {
        static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());
        let is_shown = self.path().is_none() && *IS_TERMINAL;
        escaped(text, |c| matches!(c, '\n' | '\r') || (is_shown && c.is_control()))
    }

    pub fn write_line(&self, context: &Context, line: impl std::fmt::Display) -> Result<()> {
        self.write(context, |out| Ok(writeln!(out, "{line}")?))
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
    // Opening the old file refuses one that is write-protected, which renaming would not.
    let permissions = match File::options().write(true).open(&path) {
        Ok(old) => Some(old.metadata()?.permissions()),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error.into()),
    };
    context.interrupt.unwinding(|| {
        // `make_in` leaves a new file's mode to the umask, and its errors name no temporary path.
        let folder = path.parent().unwrap_or(Path::new(""));
        let create = |path: &Path| File::create_new(path);
        let mut file = tempfile::Builder::new().prefix(".automata-").make_in(folder, create)?;
        if let Some(permissions) = permissions {
            file.as_file().set_permissions(permissions)?;
        }
        buffered(file.as_file_mut(), produce)?;
        context.interrupt.check()?;
        file.persist(&path).map(drop).map_err(|failed| failed.error.into())
    })
}

/// The regular file, old or new, that `path` leads to through any symbolic links; `None` if it is
/// a device, a pipe or an open descriptor such as `/dev/stdout`, which must not be replaced.
fn regular_file(path: &Path) -> Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let folder = path.parent().unwrap_or(Path::new(""));
        let is_of_descriptors = |real: PathBuf| real.starts_with("/proc") || real == *"/dev/fd";
        if folder.canonicalize().is_ok_and(is_of_descriptors) {
            return Ok(None);
        }
        match fs::symlink_metadata(&path) {
            Ok(found) if found.is_symlink() => path = folder.join(fs::read_link(&path)?),
            Ok(found) => return Ok(found.is_file().then_some(path)),
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Some(path)),
            Err(error) => return Err(error.into()),
        }
    }
    Err(io::Error::other("too many levels of symbolic links").into())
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
