//! Raw bytes, with gzip undone.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;
use indicatif::ProgressBar;

use crate::error::{Cause, Result};

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";

/// Enough to tell encodings apart, yet no longer than a command, so that a typed one is never held back.
const MIN_HEAD_BYTES: usize = 4;

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn display_name(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".to_owned() } else { path.display().to_string() }
}

/// A stream whose first bytes can be looked at before it is read.
pub struct Source<'a> {
    head: Vec<u8>,
    rest: Box<dyn Read + 'a>,
    mappable_path: Option<PathBuf>,
}

impl<'a> Source<'a> {
    /// Opens a file, or standard input for `-`. `progress` follows the bytes read.
    pub fn open(path: &Path, progress: &ProgressBar) -> Result<Self> {
        if is_standard_stream(path) {
            return Self::new(progress.wrap_read(io::stdin()));
        }
        let file = File::open(path).map_err(Cause::Read)?;
        let metadata = file.metadata().map_err(Cause::Read)?;
        if metadata.is_file() {
            progress.set_length(metadata.len());
        }
        Self::decompressing(Box::new(progress.wrap_read(file)), metadata.is_file().then(|| path.to_owned()))
    }

    pub fn new(reader: impl Read + 'a) -> Result<Self> {
        Self::decompressing(Box::new(reader), None)
    }

    fn decompressing(rest: Box<dyn Read + 'a>, mappable_path: Option<PathBuf>) -> Result<Self> {
        let mut source = Self { head: Vec::new(), rest, mappable_path };
        if source.head(MIN_HEAD_BYTES)?.starts_with(GZIP_MAGIC) {
            let rest = Box::new(MultiGzDecoder::new(source.into_reader()));
            source = Self { head: Vec::new(), rest, mappable_path: None };
        }
        Ok(source)
    }

    /// The regular file that holds exactly these bytes, if there is one.
    pub fn mappable_path(&self) -> Option<&Path> {
        self.mappable_path.as_deref()
    }

    /// The first bytes: at least `len`, unless the stream is shorter.
    pub fn head(&mut self, len: usize) -> Result<&[u8]> {
        let missing = len.max(MIN_HEAD_BYTES).saturating_sub(self.head.len());
        let read =
            self.rest.by_ref().take(missing as u64).read_to_end(&mut self.head).map_err(Cause::Read)?;
        if read < missing {
            // A terminal reports its end once, and would wait if it were read again.
            self.rest = Box::new(io::empty());
        }
        Ok(&self.head)
    }

    pub fn into_reader(self) -> Box<dyn Read + 'a> {
        Box::new(Cursor::new(self.head).chain(self.rest))
    }
}
