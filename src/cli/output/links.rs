//! Where an output path leads.

use std::io;
use std::path::{Path, PathBuf};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// The file that `path` names after all its links, though it may not exist yet. `None` if it
/// names an open descriptor, such as `/dev/stdout`, whose file is not ours to replace.
pub(super) fn resolve(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        if let (Some(directory), Some(name)) = (path.parent(), path.file_name()) {
            path = directory.canonicalize()?.join(name);
        }
        let descriptors = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"];
        if descriptors.iter().any(|place| path.starts_with(place)) {
            return Ok(None);
        }
        match path.read_link() {
            Ok(target) => path = path.with_file_name(target),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}
