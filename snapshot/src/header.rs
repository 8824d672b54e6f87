//! The header, which is the rkyv root of a snapshot. `docs/snapshot-format.md` specifies it.
//!
//! Every field has a fixed width and byte order, and sections are found by 64-bit lengths rather than by relative
//! pointers. So no rkyv feature changes the bytes, and a snapshot can pass 4 GiB.

use rkyv::rancor::Failure;
use rkyv::rend::{u32_le, u64_le};

use crate::Error;
use crate::kind::{Archivable, Kind, NAME_BYTES};
use crate::layout::{ALIGNMENT, HEADER_BYTES, LISTED, Layout};

/// The format version that this release writes. It reads this one and all before it.
pub const FORMAT_VERSION: u32 = 2;

/// As in PNG, a transfer that treats the file as text damages these.
const MAGIC: [u8; 8] = *b"\x89ETT\r\n\x1a\n";

#[derive(rkyv::Archive, rkyv::Serialize)]
pub struct Header {
    magic: [u8; 8],
    version: u32_le,
    kind: u32_le,
    length: u64_le,
    value_sizes: [u32_le; 2],
    value_name: [u8; NAME_BYTES],
    section_lengths: [u64_le; LISTED],
}

const _: () =
    assert!(size_of::<ArchivedHeader>() == HEADER_BYTES, "the header has one layout in every build");

fn padded(name: &str) -> [u8; NAME_BYTES] {
    core::array::from_fn(|index| name.as_bytes().get(index).copied().unwrap_or(0))
}

impl Header {
    pub fn describing<F: Archivable>(layout: &Layout) -> Self {
        Self {
            magic: MAGIC,
            version: FORMAT_VERSION.into(),
            kind: (F::KIND as u32).into(),
            length: layout.length().into(),
            value_sizes: F::VALUE_TYPE.sizes.map(Into::into),
            value_name: padded(F::VALUE_TYPE.name),
            section_lengths: layout.listed().map(Into::into),
        }
    }
}

/// What the header of a snapshot says, for choosing how to open it.
#[derive(Clone, Copy)]
pub struct Info<'a> {
    header: &'a ArchivedHeader,
    kind: Kind,
    value_type: &'a str,
}

impl<'a> Info<'a> {
    /// Reads the header at the start of `bytes`, and nothing after its 144 bytes. O(1).
    ///
    /// ```
    /// use succinct_ett_snapshot::{Info, Kind, to_bytes};
    ///
    /// let forest = succinct_ett::Forest::from_parens("(())")?;
    /// assert_eq!(Info::read(&to_bytes(&forest, &[]))?.kind(), Kind::Forest);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotASnapshot`], [`Error::Truncated`], [`Error::NewerVersion`], [`Error::Misaligned`],
    /// [`Error::Malformed`].
    pub fn read(bytes: &'a [u8]) -> Result<Self, Error> {
        if !bytes.iter().zip(MAGIC).all(|(&found, expected)| found == expected) {
            return Err(Error::NotASnapshot);
        }
        // A later version may have another header, so its number is read on its own.
        let version =
            bytes.get(MAGIC.len()..).and_then(<[u8]>::first_chunk).map(|&bytes| u32::from_le_bytes(bytes));
        if let Some(found) = version.filter(|&version| version > FORMAT_VERSION) {
            return Err(Error::NewerVersion { found, supported: FORMAT_VERSION });
        }
        let truncated = Error::Truncated { expected: HEADER_BYTES as u64, found: bytes.len() as u64 };
        let header = bytes.get(..HEADER_BYTES).ok_or(truncated)?;
        let offset = bytes.as_ptr().addr() % ALIGNMENT;
        if offset != 0 {
            return Err(Error::Misaligned { offset });
        }

        let malformed = |rule: &'static str| Error::Malformed { rule };
        let header = rkyv::api::low::access::<ArchivedHeader, Failure>(header)
            .ok()
            .filter(|header| header.version != 0)
            .ok_or(malformed("the header is valid"))?;
        Layout::check_listed(
            header.section_lengths.map(Into::into),
            header.length.into(),
            header.version > 1,
        )?;
        let kind = [Kind::Forest, Kind::Labeled, Kind::Weighted, Kind::Graph, Kind::Plane].into_iter().find(
            |&kind| {
                header.kind == kind as u32
                    && (!matches!(kind, Kind::Graph | Kind::Plane) || header.version > 1)
            },
        );
        let name =
            core::str::from_utf8(&header.value_name).map_err(|_| malformed("the value type is UTF-8"))?;
        Ok(Self {
            header,
            kind: kind.ok_or(malformed("the kind is known"))?,
            value_type: name.trim_end_matches('\0'),
        })
    }

    /// The format version. O(1).
    #[must_use]
    pub fn version(&self) -> u32 {
        self.header.version.into()
    }

    /// The kind of forest. O(1).
    #[must_use]
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The [`NAME`](crate::StoredMonoid::NAME) of the monoid, which is empty without values. O(1).
    #[must_use]
    pub fn value_type(&self) -> &'a str {
        self.value_type
    }

    /// The length of the whole snapshot in bytes. O(1).
    #[must_use]
    pub fn length(&self) -> u64 {
        self.header.length.into()
    }

    pub(crate) fn ensure_holds<F: Archivable>(&self) -> Result<(), Error> {
        let expected = F::VALUE_TYPE;
        if self.kind != F::KIND {
            Err(Error::WrongKind { expected: F::KIND, found: self.kind })
        } else if self.header.value_name != padded(expected.name) || self.header.value_sizes != expected.sizes
        {
            Err(Error::WrongValueType { expected: expected.name })
        } else {
            Ok(())
        }
    }

    /// The layout of the snapshot, given all its bytes.
    pub(crate) fn layout(&self, bytes: &[u8]) -> Result<Layout, Error> {
        Layout::read(self.header.section_lengths.map(Into::into), bytes)
    }
}

impl core::fmt::Debug for Info<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Info")
            .field("version", &self.version())
            .field("kind", &self.kind)
            .field("value_type", &self.value_type)
            .field("length", &self.length())
            .finish()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Info<'_> {
    fn format(&self, f: defmt::Formatter<'_>) {
        let (version, kind, value_type, length) = (self.version(), self.kind, self.value_type, self.length());
        defmt::write!(
            f,
            "Info {{ version: {}, kind: {}, value_type: {}, length: {} }}",
            version,
            kind,
            value_type,
            length
        );
    }
}
