//! Updates, which are all that changes more than one part of the engine.
//!
//! Each file calls only those below it in this list:
//!
//! | File | Job |
//! | --- | --- |
//! | `thaw` | Making a view into a forest that can be updated |
//! | `copy` | Rebuilding one forest from another |
//! | `builder` | Adding a whole tree from parentheses |
//! | `relink` | A cut and a link as one update |
//! | `cut`, `link`, `vertices`, `labels` | The updates that users ask for |
//! | `one_pack` | The same updates in storage without clusters |
//! | `upkeep` | The housekeeping that ends each update |
//! | `balance` | Splitting and merging blocks |
//! | `splice` | Dividing and joining runs and tours |
//! | `transfer`, `sequence` | Moving parentheses, and changing a sequence, with all that follows them |
//! | `lend` | Sharing the code of updates between the sizes of fixed storage |
//!
//! Between updates, every invariant of `check` holds. Within one, each function says what it leaves to its caller.

mod balance;
mod builder;
mod copy;
mod cut;
mod labels;
mod lend;
mod link;
mod one_pack;
mod relink;
mod sequence;
mod splice;
mod thaw;
mod transfer;
mod upkeep;
mod vertices;

pub use builder::Builder;
