//! What rides on the parentheses: fingers, ids, guests and values.

pub(super) mod fingers;
mod guests;
pub(super) mod ids;
mod values;
