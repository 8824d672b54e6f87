//! What the `ett` command shares with this crate. It is not public API, and any release may change it.

pub use crate::advice::{Audience, Message};
pub use crate::error::excerpt;
pub use crate::io::input::Text;
pub use crate::io::reader::noting_repeated_bridges;
pub use crate::spelling::{MAX_NAME_BYTES, Number, counted, quoted};
pub use crate::suggest::FindOrSuggest;

pub fn place(line: u64, column: u64) -> crate::Place {
    crate::Place { line, column }
}
