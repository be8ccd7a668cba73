//! Replacing a file only by a complete result, so that a failure or a signal loses nothing.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::context::Interrupt;
use crate::exit::Result;

/// More symbolic links in a row than this are taken for a loop.
const MAX_LINKS: usize = 40;

/// Has `fill` write a temporary file beside `path`, and renames that to `path`.
pub fn replace(
    path: &Path,
    interrupt: &Interrupt,
    fill: impl FnOnce(&mut File) -> Result<()>,
) -> Result<()> {
    // Opening the old file refuses one that is write-protected, which renaming would not.
    let permissions = match File::options().write(true).open(path) {
        Ok(old) => Some(old.metadata()?.permissions()),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error.into()),
    };
    interrupt.unwinding(|| {
        // `make_in` leaves a new file's mode to the umask, and its errors name no temporary path.
        let folder = path.parent().unwrap_or(Path::new(""));
        let create = |path: &Path| File::create_new(path);
        let mut file = tempfile::Builder::new().prefix(".automata-").make_in(folder, create)?;
        if let Some(permissions) = permissions {
            file.as_file().set_permissions(permissions)?;
        }
        fill(file.as_file_mut())?;
        // Otherwise a power cut could keep the new name and lose the new bytes, and the old too.
        match file.as_file().sync_all() {
            Err(error)
                if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) => {}
            synced => synced?,
        }
        interrupt.check()?;
        file.persist(path).map(drop).map_err(|failed| failed.error.into())
    })
}

/// The regular file, old or new, that `path` leads to through any symbolic links; `None` if it is
/// a device, a pipe or an open descriptor such as `/dev/stdout`, which must not be replaced.
pub fn regular_file(path: &Path) -> Result<Option<PathBuf>> {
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
