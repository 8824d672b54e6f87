//! Bytes that start at a multiple of 16, as a snapshot's must.

/// For [`include_snapshot!`](crate::include_snapshot).
#[repr(C, align(16))]
pub struct Aligned<B: ?Sized>(pub B);

/// As `include_bytes!`, but gives a `&'static [u8]` that is aligned for a [`Snapshot`](crate::Snapshot).
/// In firmware, the bytes stay in flash.
#[macro_export]
macro_rules! include_snapshot {
    ($path:expr) => {{
        static BYTES: &$crate::Aligned<[u8]> = &$crate::Aligned(*::core::include_bytes!($path));
        &BYTES.0
    }};
}

#[cfg(feature = "alloc")]
pub use owned::{AlignedBytes, to_bytes};

#[cfg(feature = "alloc")]
mod owned {
    use rkyv::util::AlignedVec;

    use crate::Archivable;
    use crate::layout::{ALIGNMENT, Layout};

    /// Bytes on the heap that are aligned for a [`Snapshot`](crate::Snapshot). Make them from any slice, in O(*n*).
    #[derive(Clone, Debug)]
    pub struct AlignedBytes(pub(crate) AlignedVec<ALIGNMENT>);

    impl From<&[u8]> for AlignedBytes {
        fn from(bytes: &[u8]) -> Self {
            let mut aligned = AlignedVec::with_capacity(bytes.len());
            aligned.extend_from_slice(bytes);
            Self(aligned)
        }
    }

    impl core::ops::Deref for AlignedBytes {
        type Target = [u8];

        fn deref(&self) -> &[u8] {
            &self.0
        }
    }

    impl PartialEq for AlignedBytes {
        fn eq(&self, other: &Self) -> bool {
            **self == **other
        }
    }

    impl PartialEq<[u8]> for AlignedBytes {
        fn eq(&self, other: &[u8]) -> bool {
            **self == *other
        }
    }

    impl Eq for AlignedBytes {}

    impl AsRef<[u8]> for AlignedBytes {
        fn as_ref(&self) -> &[u8] {
            self
        }
    }

    /// A snapshot of `forest` and the caller's `user_bytes`, in memory. O(*n*).
    #[must_use]
    pub fn to_bytes(forest: &impl Archivable, user_bytes: &[u8]) -> AlignedBytes {
        let mut aligned =
            AlignedVec::with_capacity(Layout::of(forest, user_bytes.len() as u64).length() as usize);
        let Ok(()) = crate::write_to_sink(forest, user_bytes, |bytes| {
            aligned.extend_from_slice(bytes);
            Ok::<(), core::convert::Infallible>(())
        });
        AlignedBytes(aligned)
    }
}
