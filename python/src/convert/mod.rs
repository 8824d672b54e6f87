//! Python's arguments as Rust values, and answers as Python's.
//!
//! Converting can run Python code, which lets other threads in. So arguments are converted before an object is locked, and answers
//! after it is unlocked.

mod answers;
mod building;
mod numbers;
mod sequences;
mod texts;
mod vertex;

pub use answers::{Answer, IdIterator, array, edge_array, matrix_room, to_matrix};
pub use building::EdgeList;
pub use numbers::{Count, Length, Lengths, Parents, Value};
pub use sequences::{Edges, OneOrMany, Vertices, for_each_item, items};
pub use texts::{Comments, Names, Text};
pub use vertex::Vertex;

use pyo3::prelude::*;

/// An object as a message shows it, cut short if it is long.
pub fn shown(object: &Bound<'_, PyAny>) -> String {
    match object.repr() {
        Ok(text) => succinct_ett_named::raw::excerpt(&text.to_string()),
        // Python refuses to print an integer of thousands of digits.
        Err(_) => "this value".to_owned(),
    }
}
