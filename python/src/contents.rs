//! What the binding needs of each of the four structures, beyond the methods that they have by the same names.

use std::io::Write;

use succinct_ett_named::raw::{FindOrSuggest, excerpt};
use succinct_ett_named::{NamedForest, NamedGraph, Note, Reader};

use crate::error::{Failure, Result};

/// The Rust value inside a Python object. The defaults are those of a structure without names.
pub trait Contents: Send + Sync + Sized {
    fn from_snapshot(bytes: &[u8]) -> Result<(Self, Vec<Note>)>;

    fn to_snapshot(&self, out: &mut dyn Write) -> Result<Vec<Note>>;

    /// A copy that shares no store and no transaction.
    fn duplicate(&self) -> Self;

    fn ensure_open(&self) -> Result<()> {
        Ok(())
    }

    fn has_name(&self, _name: &str) -> bool {
        false
    }

    fn id_of(&self, name: &str) -> Result<u32> {
        Err(Failure::unknown_vertex(format!(
            "vertices have only ids here, so none is named {}",
            excerpt(name)
        )))
    }

    fn ids_of(&self, names: &[&str]) -> Result<Vec<u32>> {
        names.iter().map(|name| self.id_of(name)).collect()
    }
}

macro_rules! named_contents {
    ($named:ident, $read:ident) => {
        impl Contents for $named {
            fn from_snapshot(bytes: &[u8]) -> Result<(Self, Vec<Note>)> {
                Ok(Reader::new().$read(bytes)?)
            }

            fn to_snapshot(&self, out: &mut dyn Write) -> Result<Vec<Note>> {
                Ok(self.write_snapshot(out)?)
            }

            fn duplicate(&self) -> Self {
                self.clone()
            }

            fn has_name(&self, name: &str) -> bool {
                self.find_all(name).next().is_some()
            }

            fn id_of(&self, name: &str) -> Result<u32> {
                // Only a failure pays for the search for a near name.
                Ok(self.find(name).or_else(|_| self.find_or_suggest(name))?)
            }

            fn ids_of(&self, names: &[&str]) -> Result<Vec<u32>> {
                let found = self.find_each(names.iter().copied());
                found.zip(names).map(|(id, name)| id.or_else(|_| self.id_of(name))).collect()
            }
        }
    };
}

named_contents!(NamedForest, read);
named_contents!(NamedGraph, read_graph);
