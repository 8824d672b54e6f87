//! From a file, a pipe or memory to clean UTF-8 text.

mod decode;
mod source;
mod text;

pub use source::{Source, display_name, is_standard_stream};
pub use text::{MAX_LINE_BYTES, Text};
