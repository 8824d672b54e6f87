//! The inside of handles that outlive updates.

use bytemuck::{Pod, Zeroable};

/// The bits of a serial number that count. The others hash the forest's history.
const COUNT: u64 = (1 << 24) - 1;

/// The last serial number that a forest gave out.
///
/// The count keeps a forest's recent numbers apart. The hash keeps them apart from those of other forests, and
/// from its own of the last time that the count went round. Every value is valid, so nothing overflows.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Serials(u64);

impl Serials {
    pub const UNUSED: Self = Self(0);

    /// Makes later numbers depend on `event`.
    #[inline]
    pub fn stir(&mut self, event: u64) {
        let product = u128::from(self.0 ^ event ^ 0x2d35_8dcc_aa6c_78a5) * 0x9e37_79b9_7f4a_7c15;
        let hash = ((product >> 64) as u64 ^ product as u64).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        self.0 = hash & !COUNT | self.0 & COUNT;
    }

    #[inline]
    pub fn issue(&mut self, event: u64) -> u64 {
        self.stir(event);
        self.0 = self.0 & !COUNT | self.0.wrapping_add(1) & COUNT;
        self.0
    }

    /// For a forest that takes the contents of another: it repeats the numbers of neither.
    pub fn followed_by(mut self, source: Self) -> Self {
        self.stir(source.0.rotate_left(32));
        Self(self.0 & !COUNT | (self.0 & COUNT).max(source.0 & COUNT))
    }
}

/// A slot, and the serial number that it was given when it was last filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Ticket {
    pub index: u32,
    pub serial: u64,
}

macro_rules! stored_as_bytes {
    ($handle:ident) => {
        impl $handle {
            /// A form to store beside a snapshot, the same on every target. O(1).
            ///
            /// ```
            /// let mut forest = succinct_ett::WeightedForest::new();
            /// let stored = forest.add_vertex(5)?.to_bytes();
            /// assert_eq!(forest.weight(succinct_ett::Handle::from_bytes(stored))?, 5);
            /// # Ok::<(), succinct_ett::Error>(())
            /// ```
            #[must_use]
            pub fn to_bytes(self) -> [u8; 12] {
                let [bytes @ .., _, _, _, _] =
                    (u128::from(self.0.serial) << 32 | u128::from(self.0.index)).to_le_bytes();
                bytes
            }

            /// The reverse of [`to_bytes`](Self::to_bytes). The forest checks the result when it is used. O(1).
            #[must_use]
            pub fn from_bytes(bytes: [u8; 12]) -> Self {
                let [a, b, c, d, serial @ ..] = bytes;
                Self(Ticket { index: u32::from_le_bytes([a, b, c, d]), serial: u64::from_le_bytes(serial) })
            }
        }
    };
}

pub(crate) use stored_as_bytes;

#[test]
fn a_copy_counts_on_from_the_higher_count() {
    for [own, source] in [[3, 9], [9, 3], [COUNT, 0]] {
        assert_eq!(Serials(!COUNT | own).followed_by(Serials(7 << 40 | source)).0 & COUNT, own.max(source));
    }
}
