//! The named forest's formats, edits and reshaping. The command's tests cover snapshots and scripts.

mod annotations;
mod common;
mod edits;
mod nested_formats;
mod nexus;
mod reshaping;
mod tables;
