//! The files to grade. What lies in a folder came from students, so nothing there may block, loop,
//! or pass for a file elsewhere. A path that the user gives may be a link, but may not block either,
//! since it is often one of `folder/*`.

use std::fs;
use std::path::{Path, PathBuf};

/// What systems and archivers leave in folders, besides names that begin with a dot.
const LITTER: [&str; 3] = ["__MACOSX", "Thumbs.db", "desktop.ini"];
const NOT_REGULAR: &str = "it is not a regular file";

pub(super) struct Entry {
    pub path: PathBuf,
    /// Why it is not to be opened.
    pub refusal: Option<String>,
}

/// `root` itself or, if it is a folder, all that lies under it, depth first in the order of names.
pub(super) fn list(root: &Path) -> Vec<Entry> {
    if !root.is_dir() {
        // The shell's `<(…)` and `/dev/stdin` are pipes that the user asked for.
        let could_block = root.exists() && !root.is_file() && !root.starts_with("/dev");
        let refusal = could_block.then(|| NOT_REGULAR.to_owned());
        return vec![Entry { path: root.to_owned(), refusal }];
    }
    let (mut entries, mut pending) = (Vec::new(), vec![root.to_owned()]);
    while let Some(path) = pending.pop() {
        let is_folder = path == root || path.symlink_metadata().is_ok_and(|found| found.is_dir());
        if !is_folder {
            entries.push(Entry { refusal: refusal(&path, root), path });
            continue;
        }
        match contents(&path) {
            Ok(inner) => pending.extend(inner.into_iter().rev()),
            Err(error) => entries.push(Entry { path, refusal: Some(error.to_string()) }),
        }
    }
    entries
}

fn contents(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let names = fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name()));
    let mut names = names.collect::<std::io::Result<Vec<_>>>()?;
    names.retain(|name| {
        !name.as_encoded_bytes().starts_with(b".") && !LITTER.iter().any(|litter| name == *litter)
    });
    names.sort_unstable();
    Ok(names.into_iter().map(|name| folder.join(name)).collect())
}

fn refusal(path: &Path, root: &Path) -> Option<String> {
    let leaves_root = || match (path.canonicalize(), root.canonicalize()) {
        (Ok(target), Ok(root)) => !target.starts_with(root),
        _ => true,
    };
    if path.is_symlink() && leaves_root() {
        return Some(
            "it is a link to something outside the folder, and is not followed".to_owned(),
        );
    }
    (!path.is_file()).then(|| NOT_REGULAR.to_owned())
}
