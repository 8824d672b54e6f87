//! From the paths on a command line to inputs.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use indicatif::ProgressBar;
use succinct_ett_named::Input;
use succinct_ett_snapshot::{self as snapshot, Info};

use crate::error::{Cause, Result};

/// The first half of a snapshot's magic number, which no text starts with. A damaged second half is then reported
/// as damage.
const SIGNATURE_BYTES: u64 = 4;

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn display_name(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".to_owned() } else { path.display().to_string() }
}

/// Opens a file, or standard input for `-`, for `load`, and names it in any error. `progress` follows the bytes read.
pub fn with_input<T>(
    path: &Path,
    progress: &ProgressBar,
    load: impl FnOnce(Input) -> Result<T>,
) -> Result<T> {
    let input = open(path, progress).map_err(|error| Cause::Read(error).into());
    input.and_then(load).map_err(|error| error.in_file(&display_name(path)))
}

/// Maps a snapshot in a plain file. Anything else streams.
#[allow(unsafe_code)]
fn open(path: &Path, progress: &ProgressBar) -> io::Result<Input<'static>> {
    if is_standard_stream(path) {
        return Ok(progress.wrap_read(io::stdin()).into());
    }
    let (file, mut head) = (File::open(path)?, Vec::new());
    let metadata = file.metadata()?;
    if metadata.is_file() {
        progress.set_length(metadata.len());
        (&file).take(SIGNATURE_BYTES).read_to_end(&mut head)?;
    }
    if head.len() as u64 == SIGNATURE_BYTES
        && !matches!(Info::read(&head), Err(snapshot::Error::NotASnapshot))
    {
        // SAFETY: the file must not change while it is mapped. `ett` and the library only ever replace a snapshot
        // by renaming a new file over it, and the manual tells users to do the same.
        return unsafe { snapshot::map(path) }.map(Input::in_place);
    }
    Ok(progress.wrap_read(Cursor::new(head).chain(file)).into())
}
