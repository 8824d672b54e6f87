//! Which update of a batch was refused.

use core::fmt;

use crate::Error;

/// The first refusal in a batch of updates. The updates before it stand, and none after it was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct BatchError {
    /// How many updates came before it, all of which were made.
    pub index: usize,
    /// What the single call would have returned.
    pub error: Error,
}

impl fmt::Display for BatchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the update at index {} was refused: {}", self.index, self.error)
    }
}

impl core::error::Error for BatchError {}
