//! Tours: their runs, moving along them, walks and paths.

pub(super) mod navigate;
mod paths;
pub(super) mod runs;
pub(super) mod walk;
