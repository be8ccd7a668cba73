//! The file name `-`, which stands for standard input or standard output.

use std::path::Path;

/// Compares the spelling: as paths, `-/` and `-/.` would equal `-` too.
pub fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}
