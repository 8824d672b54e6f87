//! The integration tests, in one program so that they link once.

mod alignment;
mod api;
mod builders;
mod edits;
mod firmware;
mod fixed;
mod flash;
mod formats;
mod graph;
#[cfg(debug_assertions)]
mod graph_work;
mod handles;
mod huge;
mod iterators;
mod lengths;
mod library_checker;
mod long;
mod memory;
mod model;
mod named;
mod opening;
mod paths;
mod petgraph;
mod plane;
#[cfg(debug_assertions)]
mod plane_work;
mod regressions;
mod saving;
mod store;
mod thawing;
#[cfg(debug_assertions)]
mod work;
