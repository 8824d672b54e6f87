//! What rides on the parentheses: fingers, ids, guests, values and lengths.

mod aggregates;
pub(super) mod fingers;
mod guests;
pub(super) mod ids;
pub(super) mod lengths;
mod members;
mod values;
