//! The integration tests, in one program so that they link once.

mod alignment;
mod api;
mod builders;
mod firmware;
mod fixed;
mod formats;
mod handles;
mod huge;
mod lengths;
mod memory;
mod model;
mod opening;
mod paths;
mod regressions;
mod saving;
mod subtree_sum;
#[cfg(debug_assertions)]
mod work;
