//! From the paths on a command line to inputs.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek};
use std::path::Path;

use indicatif::ProgressBar;
use same_file::Handle;
use succinct_ett_named::Input;
use succinct_ett_named::raw::with_journal;
use succinct_ett_snapshot::{self as snapshot, Info, open_with_journal};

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

/// A snapshot in a regular file comes with its journal. Anything else streams.
#[allow(unsafe_code)]
fn open(path: &Path, progress: &ProgressBar) -> io::Result<Input<'static>> {
    if is_standard_stream(path) {
        return open_standard_input(progress);
    }
    let file = File::open(path)?;
    let head = head_of(&file, progress)?;
    if is_signature(&head) {
        // SAFETY: the file must not change while it is mapped. `ett` and the library only ever replace a snapshot
        // by renaming a new file over it, and the manual tells users to do the same.
        return open_snapshot(path, |path| unsafe { snapshot::map(path) });
    }
    Ok(progress.wrap_read(Cursor::new(head).chain(file)).into())
}

fn open_standard_input(progress: &ProgressBar) -> io::Result<Input<'static>> {
    // Only Unix gives standard input a path, through which the name of its file can be found. A file that has been read in part
    // is not the snapshot that the name stands for.
    let is_at_start = |stdin: &Handle| stdin.as_file().stream_position().is_ok_and(|position| position == 0);
    let Some(stdin) = Handle::stdin().ok().filter(|stdin| cfg!(unix) && is_at_start(stdin)) else {
        return Ok(progress.wrap_read(io::stdin()).into());
    };
    let mut file = stdin.as_file();
    let head = head_of(file, progress)?;
    if !is_signature(&head) {
        return Ok(progress.wrap_read(Cursor::new(head).chain(io::stdin())).into());
    }
    // This reads the descriptor, because the process may have no right to open the file by its name.
    open_snapshot(Path::new("/dev/stdin"), |_| {
        let mut bytes = Vec::new();
        file.rewind()?;
        file.read_to_end(&mut bytes).map(|_| bytes)
    })
}

/// Reads the first bytes of a regular file, and tells `progress` its length. It reads nothing of any other kind of file.
fn head_of(file: &File, progress: &ProgressBar) -> io::Result<Vec<u8>> {
    let (metadata, mut head) = (file.metadata()?, Vec::new());
    if metadata.is_file() {
        progress.set_length(metadata.len());
        file.take(SIGNATURE_BYTES).read_to_end(&mut head)?;
    }
    Ok(head)
}

fn is_signature(head: &[u8]) -> bool {
    head.len() as u64 == SIGNATURE_BYTES && !matches!(Info::read(head), Err(snapshot::Error::NotASnapshot))
}

/// The snapshot that `read` gives for `path`, with its journal. If that cannot be used, reading the input fails, with the
/// snapshot's own error if it has one.
fn open_snapshot<B: AsRef<[u8]> + Send + 'static>(
    path: &Path,
    mut read: impl FnMut(&Path) -> io::Result<B>,
) -> io::Result<Input<'static>> {
    let (bytes, journal) = match open_with_journal(path, &mut read) {
        Ok((bytes, commits)) => (bytes, Ok(commits)),
        Err(error) => (read(path)?, Err(error)),
    };
    Ok(with_journal(Input::in_place(bytes), journal))
}
