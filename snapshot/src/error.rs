//! Why a snapshot does not open.

use crate::Kind;

/// Why bytes were refused as a snapshot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// The bytes do not start with the magic number.
    #[error("not a succinct-ett snapshot")]
    NotASnapshot,
    /// A later release wrote the snapshot. Upgrade this crate.
    #[error("the snapshot has format version {found}, and this release reads up to {supported}")]
    NewerVersion {
        /// The version of the snapshot.
        found: u32,
        /// The newest version that this release reads.
        supported: u32,
    },
    /// The snapshot holds another kind of forest. [`Info`](crate::Info) tells which before opening.
    #[error("the snapshot holds a {found}, not a {expected}")]
    WrongKind {
        /// The kind that was asked for.
        expected: Kind,
        /// The kind in the snapshot.
        found: Kind,
    },
    /// The snapshot's values have another name or size. [`Info::value_type`](crate::Info::value_type) gives theirs.
    #[error(fmt = wrong_value_type)]
    WrongValueType {
        /// The name of the type that was asked for, which is empty for no values.
        expected: &'static str,
    },
    /// The end of the snapshot is missing.
    #[error("the snapshot is truncated: it has {found} bytes and needs at least {expected}")]
    Truncated {
        /// The length in the header, or the header's own if that is cut short.
        expected: u64,
        /// The length of the bytes.
        found: u64,
    },
    /// More bytes follow the snapshot. If they belong there, cut the slice to `expected`.
    #[error("the snapshot ends after {expected} of the {found} bytes")]
    TrailingBytes {
        /// The length in the header.
        expected: u64,
        /// The length of the bytes.
        found: u64,
    },
    /// The slice does not start at a multiple of 16. Map the file, or use `AlignedBytes` or
    /// [`include_snapshot!`](crate::include_snapshot).
    #[error("the snapshot's bytes start {offset} past a multiple of 16")]
    Misaligned {
        /// The slice's address, modulo 16.
        offset: usize,
    },
    /// The bytes were changed after they were written.
    #[error("the snapshot is damaged: its checksum is {found:#018x}, not {expected:#018x}")]
    ChecksumMismatch {
        /// The checksum stored in the snapshot.
        expected: u64,
        /// The checksum of its bytes.
        found: u64,
    },
    /// The bytes are not those of any forest.
    #[error("the snapshot is damaged: it breaks the rule that {rule}")]
    Malformed {
        /// The rule, in words that may change.
        rule: &'static str,
    },
    /// The forest would end too far into an rkyv archive for the relative pointers of this build. Turn on a wider
    /// `pointer_width` feature of rkyv, or save the forest as a snapshot of its own.
    #[error(
        "the forest would end {end} bytes into the archive, and rkyv's pointer width in this build allows {limit}"
    )]
    BeyondPointerWidth {
        /// Where it would end.
        end: u64,
        /// What the pointers reach, less a sixteenth for the fields that follow.
        limit: u64,
    },
}

fn wrong_value_type(expected: &&str, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
    match *expected {
        "" => f.write_str(
            "the snapshot has values, but was opened without a monoid; `Info::value_type` names theirs",
        ),
        _ => write!(
            f,
            "the snapshot does not have values of type {expected:?}; `Info::value_type` names what it has"
        ),
    }
}
