//! Tours: their runs, moving along them, walks, and paths with their index.

pub(super) mod climb;
pub(super) mod index;
pub(super) mod navigate;
mod paths;
mod queries;
pub(super) mod runs;
pub(super) mod shares;
pub(super) mod span;
pub(super) mod splice;
pub(super) mod walk;
