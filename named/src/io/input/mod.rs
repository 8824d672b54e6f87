//! From a reader or a mapping to a snapshot's bytes, or to clean UTF-8 text.

mod decode;
mod gzip;
pub mod journal;
mod sniff;
mod source;
mod text;

pub use source::{Content, Input};
pub use text::Text;
