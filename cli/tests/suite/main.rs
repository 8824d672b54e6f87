//! The tests of `ett`. They are one program, because each program is compiled and linked by itself.

mod annex;
mod batches;
mod bench;
mod commands;
mod common;
mod exports;
mod graphs;
mod journals;
mod limits;
mod phylogenies;
mod public_data;
mod reports;
mod saving;
mod scripts;
mod snapshots;
mod terminal;
mod typed;
