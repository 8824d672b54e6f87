//! The integration tests, in one program so that they link once.

mod api;
mod firmware;
mod fixed;
mod formats;
mod huge;
mod memory;
mod model;
mod opening;
mod regressions;
mod saving;
mod subtree_sum;
mod work;
