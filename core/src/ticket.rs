//! The inside of handles that outlive updates.

/// A slot, and the serial number that it was given when it was last filled. No number is given twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Ticket {
    pub index: u32,
    pub serial: u64,
}

macro_rules! stored_as_bytes {
    ($handle:ident) => {
        impl $handle {
            /// A form to store beside a snapshot, the same on every target. O(1).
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
