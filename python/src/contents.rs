//! What the binding needs of each of the four structures, beyond the methods that they have by the same names.

use std::io::Write;

use succinct_ett_named::raw::{FindOrSuggest, excerpt};
use succinct_ett_named::{NamedForest, NamedGraph, Note, PathTable, Reader};

use crate::error::{Failure, Result};

/// The Rust value inside a Python object. The defaults are those of a structure without names.
pub trait Contents: Send + Sync + Sized + 'static {
    fn from_snapshot(bytes: &[u8]) -> Result<(Self, Vec<Note>)>;

    fn to_snapshot(&self, out: &mut dyn Write) -> Result<Vec<Note>>;

    /// A copy that shares no store and no transaction.
    fn duplicate(&self) -> Self;

    /// The number of its vertices.
    fn size(&self) -> u64;

    /// A table that answers about paths, if it has one and so many pairs pay for building it.
    fn table_for(&self, _pairs: usize) -> Option<PathTable<'_>> {
        None
    }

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
    ($named:ident, $read:ident $(, $own_method:item)?) => {
        impl Contents for $named {
            $($own_method)?

            fn from_snapshot(bytes: &[u8]) -> Result<(Self, Vec<Note>)> {
                Ok(Reader::new().$read(bytes)?)
            }

            fn to_snapshot(&self, out: &mut dyn Write) -> Result<Vec<Note>> {
                Ok(self.write_snapshot(out)?)
            }

            fn duplicate(&self) -> Self {
                self.clone()
            }

            fn size(&self) -> u64 {
                self.vertex_count()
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

named_contents!(
    NamedForest,
    read,
    fn table_for(&self, pairs: usize) -> Option<PathTable<'_>> {
        // Fewer pairs would repay its time, but it should not take much more memory than they do. Each tree costs about a pair's time.
        (pairs as u64 >= u64::from(self.id_bound() / 4) + self.tree_count()).then(|| self.path_table())
    }
);
named_contents!(NamedGraph, read_graph);
