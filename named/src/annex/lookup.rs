//! Finds the one vertex that has a name, and names the vertices in errors.

use super::names::Names;
use crate::advice::by_id;
use crate::error::{Cause, Error, LISTED, excerpt};

impl Names {
    /// The one vertex with this name. An unknown name gets no suggestion, since that would read every name.
    pub fn find(&self, name: &str) -> Result<u32, Cause> {
        let mut ids = self.ids_named(name);
        match (ids.next(), ids.next()) {
            (Some(id), None) => Ok(id),
            (None, _) => Err(self.unknown(vec![(name.to_owned(), None)])),
            _ => {
                let shown: Vec<_> =
                    self.ids_named(name).take(LISTED).map(|id| by_id(id).to_string()).collect();
                let count = 2 + ids.count();
                let more = if count > LISTED { " ..." } else { "" };
                Err(Cause::RepeatedName { name: excerpt(name), count, ids: shown.join(" ") + more })
            }
        }
    }

    /// The result of [`Self::find`] for each name.
    pub fn find_each(&self, names: &[&str]) -> Vec<Result<u32, Error>> {
        let found = |(id, name): (Option<u32>, &&str)| id.map_or_else(|| Ok(self.find(name)?), Ok);
        self.sole_ids(names).into_iter().zip(names).map(found).collect()
    }

    /// Turns an error of the core, which gives vertices by id, into one that gives their names.
    pub fn explain(&self, error: succinct_ett::Error) -> Error {
        use succinct_ett::Error::{NoSuchEdge, NotConnected, SelfLoop, UnknownVertex};
        match error {
            UnknownVertex { vertex } => Cause::UnknownId(vertex).into(),
            SelfLoop { vertex } => Cause::SelfLink(self.mention(vertex)).into(),
            NoSuchEdge { u, v } => Cause::NoEdge(self.mention(u), self.mention(v)).into(),
            NotConnected { u, v } => Cause::NotConnected(self.mention(u), self.mention(v)).into(),
            error => error.into(),
        }
    }

    /// The error for names that no vertex has. Each comes with a similar name that a vertex does have, or with `None`.
    pub fn unknown(&self, names: Vec<(String, Option<String>)>) -> Cause {
        if self.is_empty() { Cause::NoNames(names) } else { Cause::UnknownNames(names) }
    }
}
