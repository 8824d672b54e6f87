//! Changing a forest: cut and link, balance, the bound, upkeep and the builder.

mod balance;
pub(super) mod bound;
pub(super) mod draft;
mod lone;
mod update;
mod upkeep;
