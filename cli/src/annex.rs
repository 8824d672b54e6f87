//! The bytes that `ett` attaches to a snapshot. `docs/cli.md` specifies them, and they are kept for good.

use bytes::{Buf, Bytes};

use crate::column::Column;
use crate::error::Cause;

const MAGIC: &[u8; 8] = b"ettannex";
const VERSION: u32 = 1;

pub fn encode(columns: &[Column]) -> Vec<u8> {
    let mut annex = [&MAGIC[..], &VERSION.to_le_bytes()].concat();
    for column in columns {
        annex.push(column.width() as u8);
        annex.extend_from_slice(&(column.bytes().len() as u64).to_le_bytes());
        annex.extend_from_slice(column.bytes());
    }
    annex
}

/// Whether a snapshot's attached bytes are another program's.
pub fn is_foreign(user_bytes: &[u8]) -> bool {
    !user_bytes.is_empty() && !user_bytes.starts_with(MAGIC)
}

/// The columns, which share the memory of `annex`. `None` if the bytes are not `ett`'s.
pub fn decode<const COLUMNS: usize>(mut annex: Bytes) -> Result<Option<[Column; COLUMNS]>, Cause> {
    if !annex.starts_with(MAGIC) {
        return Ok(None);
    }
    annex.advance(MAGIC.len());
    match annex.try_get_u32_le() {
        Ok(VERSION) => {}
        Ok(version) if version > VERSION => return Err(Cause::NewerAnnex(version)),
        _ => return Err(Cause::DamagedAnnex("the version is missing")),
    }
    let columns: Option<Vec<_>> = (0..COLUMNS).map(|_| take_column(&mut annex)).collect();
    let columns = columns.filter(|_| annex.is_empty()).and_then(|columns| columns.try_into().ok());
    columns.map(Some).ok_or(Cause::DamagedAnnex("the columns do not fill the space"))
}

fn take_column(annex: &mut Bytes) -> Option<Column> {
    let width = annex.try_get_u8().ok()?;
    let len = usize::try_from(annex.try_get_u64_le().ok()?).ok().filter(|&len| len <= annex.len())?;
    Column::from_parts(width.into(), annex.split_to(len))
}
