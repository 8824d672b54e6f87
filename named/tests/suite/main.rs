//! The named forest's formats, edits and reshaping. The command's tests cover snapshots and scripts.

mod advice;
mod annotations;
mod api;
mod batches;
mod columns;
mod common;
mod doubts;
mod edits;
mod encodings;
mod evidence;
mod frames;
mod graph_formats;
mod memory;
mod metis;
mod nested_formats;
mod networks;
mod nexus;
mod parent_cells;
mod reshaping;
mod tables;
