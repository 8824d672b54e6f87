//! Writing to a descriptor that `ett` inherited.

use std::fs::File;
use std::io;
use std::path::Path;

#[cfg(unix)]
pub fn duplicate(stream: impl std::os::fd::AsFd) -> io::Result<File> {
    stream.as_fd().try_clone_to_owned().map(File::from)
}

#[cfg(windows)]
pub fn duplicate(stream: impl std::os::windows::io::AsHandle) -> io::Result<File> {
    stream.as_handle().try_clone_to_owned().map(File::from)
}

/// Opens an entry such as `/proc/7/fd/3`, whose folder is canonical, without truncating its file.
pub fn open_for_writing(entry: &Path) -> io::Result<File> {
    // Linux opens the file anew, even for writing when the descriptor is only for reading. The mode of the link itself
    // shows what the descriptor allows.
    if entry.symlink_metadata()?.permissions().readonly() {
        return Err(io::Error::new(
            io::ErrorKind::PermissionDenied,
            "the descriptor is not open for writing",
        ));
    }
    let is_own = ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"]
        .iter()
        .any(|own| Path::new(own).canonicalize().is_ok_and(|own| entry.parent() == Some(&own)));
    // Standard output and error are duplicated rather than opened. A duplicate shares its offset with the other writers,
    // and works for a socket too.
    match entry.file_name().filter(|_| is_own).and_then(|number| number.to_str()) {
        Some("1") => duplicate(io::stdout()),
        Some("2") => duplicate(io::stderr()),
        _ => File::options().append(true).open(entry),
    }
}
