//! Where parentheses lie: the layout of a block, the heap of blocks, reading one, and moving parentheses.

pub(super) mod contents;
pub(super) mod heap;
pub(super) mod layout;
pub(super) mod transfer;
