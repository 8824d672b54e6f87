//! Tells whether a forest or graph was edited after its annex was written. A store does that, and keeps the annex as it is.

use super::column::Column;
use super::layout::{Annex, Key};
use crate::error::Cause;

const KEY: Key = *b"stmp";

/// The column that records the stamp of the forest that is being saved.
pub fn to_column(stamp: u64) -> (Key, Column) {
    (KEY, Column::up_to(u64::MAX, [stamp].into_iter()))
}

/// Whether the annex records another stamp than this one. An annex without the column cannot tell, and gives `false`.
pub fn differs(annex: &mut Annex, stamp: u64) -> Result<bool, Cause> {
    match annex.optional(KEY) {
        None => Ok(false),
        Some(column) if (column.width(), column.len()) == (8, 1) => Ok(column.get(0) != Some(stamp)),
        Some(_) => Err(Cause::DamagedAnnex("the stamp is malformed")),
    }
}
