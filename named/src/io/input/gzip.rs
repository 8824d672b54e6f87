//! Undoes gzip as `gunzip` does: member after member, and past the zeros that tapes and block devices add.
//!
//! Gzip can shrink a text a thousandfold, so a small file could take all of memory. A limit on the ratio alone would
//! refuse small regular trees, which shrink just as far. So the limit is on the *excess*: how many bytes any stretch of the
//! file gives beyond [`FREE_RATIO`] times its own size.

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Chain, Read, Take};
use std::rc::Rc;

use flate2::bufread::GzDecoder;

use crate::error::{Cause, ErrorKind};
use crate::note::{Note, NoteKind};

pub const GZIP_MAGIC: &[u8] = b"\x1f\x8b";

/// Real tables and trees shrink by far less than this, and `gzip -1` shrinks a run of one byte by more.
const FREE_RATIO: u64 = 100;

/// The limit on the excess. A byte of text can cost a dozen bytes of memory.
const MAX_EXCESS: u64 = 32 << 20;

/// The limit for input that takes at most a byte of memory for each of its own, and that may well be regular.
const MAX_COMPACT_EXCESS: u64 = 256 << 20;

/// What the decompressor shares with those who read from it, who see it only as a `dyn Read`.
#[derive(Default)]
pub struct GzipState {
    is_compact: Cell<bool>,
    has_trailing_bytes: Cell<bool>,
}

impl GzipState {
    /// Chooses the limit on swelling: the higher one for a snapshot, or for parentheses that are read as a shape.
    pub fn set_compact(&self, is_compact: bool) {
        self.is_compact.set(is_compact);
    }

    /// A note if other bytes followed the last member. Ask once the input has ended. `what` names the input.
    pub fn note_on_trailing_bytes(&self, what: &str) -> Option<Note> {
        self.has_trailing_bytes.get().then(|| {
            NoteKind::Doubtful.note(format!("ignored trailing bytes after the last gzip member of {what}"))
        })
    }
}

#[derive(Debug, thiserror::Error)]
#[error(
    "the compressed input swells beyond the limit of {FREE_RATIO} times its size plus {} MiB; \
    if it is sound, a pipe from `gunzip -c` avoids the limit",
    .limit >> 20
)]
struct Swollen {
    limit: u64,
}

/// The cause for an error from a reader that may be a [`Gunzip`].
pub fn cause_of(error: io::Error) -> Cause {
    error
        .downcast::<Swollen>()
        .map_or_else(Cause::Read, |swollen| ErrorKind::Limit.cause(swollen.to_string()))
}

/// The compressed bytes. `Take` counts them.
type Compressed<R> = BufReader<Take<R>>;

pub struct Gunzip<R> {
    /// `None` after the last member. The slice gives back the magic number, which was consumed to recognise the member.
    member: Option<GzDecoder<Chain<&'static [u8], Compressed<R>>>>,
    /// How many compressed bytes have been set against the output so far.
    counted: u64,
    excess: u64,
    state: Rc<GzipState>,
}

impl<R: Read> Gunzip<R> {
    pub fn new(compressed: R, state: Rc<GzipState>) -> Self {
        let compressed = BufReader::with_capacity(32 << 10, compressed.take(u64::MAX));
        Self { member: Some(GzDecoder::new([].chain(compressed))), counted: 0, excess: 0, state }
    }

    /// Records that `len` more bytes came out, when `consumed` bytes had gone in altogether.
    fn limit_swelling(&mut self, len: usize, consumed: u64) -> io::Result<()> {
        let earned = (consumed - std::mem::replace(&mut self.counted, consumed)).saturating_mul(FREE_RATIO);
        self.excess = (self.excess + len as u64).saturating_sub(earned);
        let limit = if self.state.is_compact.get() { MAX_COMPACT_EXCESS } else { MAX_EXCESS };
        if self.excess > limit { Err(io::Error::other(Swollen { limit })) } else { Ok(()) }
    }

    fn start_next_member(&mut self) -> io::Result<()> {
        let Some(finished) = self.member.take() else { return Ok(()) };
        let (_, mut compressed) = finished.into_inner().into_inner();
        if !skip_zeros(&mut compressed)? {
            return Ok(());
        }
        let mut magic = Vec::new();
        compressed.by_ref().take(GZIP_MAGIC.len() as u64).read_to_end(&mut magic)?;
        // A file that ends inside the magic number was cut short, which the decoder reports.
        if GZIP_MAGIC.starts_with(&magic) {
            self.member = Some(GzDecoder::new(GZIP_MAGIC.chain(compressed)));
        } else {
            self.state.has_trailing_bytes.set(true);
        }
        Ok(())
    }
}

impl<R: Read> Read for Gunzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.member {
            let len = member.read(buffer)?;
            if len > 0 || buffer.is_empty() {
                let (_, compressed) = member.get_ref().get_ref();
                let consumed = u64::MAX - compressed.get_ref().limit() - compressed.buffer().len() as u64;
                return self.limit_swelling(len, consumed).map(|()| len);
            }
            self.start_next_member()?;
        }
        Ok(0)
    }
}

/// Consumes zero bytes, and says whether anything follows them.
fn skip_zeros(reader: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = match reader.fill_buf() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            bytes => bytes?,
        };
        match bytes.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!bytes.is_empty()),
            zeros => reader.consume(zeros),
        }
    }
}
