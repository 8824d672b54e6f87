//! The forest or graph that a script runs on, and how a script refers to its vertices.

use succinct_ett_named::raw::excerpt;
use succinct_ett_named::{self as named, Note};

use super::parse::Command;
use super::words::{Argument, Vertex, spell};
use crate::error::{Cause, Error, Result};

pub enum Outcome {
    Answer(String),
    Updated(Vec<Note>),
}

/// A forest or a graph.
pub trait Target {
    /// A command that fails changes nothing.
    fn execute(&mut self, command: &Command) -> Result<Outcome>;
    fn id_named(&self, name: &str) -> Result<u32, named::Error>;
    fn name_of(&self, vertex: u32) -> Result<Option<&str>, named::Error>;

    /// The id of the vertex that an argument means.
    fn resolve(&self, argument: &Argument) -> Result<u32> {
        let id = match &argument.vertex {
            &Vertex::Id(id) => self.name_of(id).map(|_| id),
            Vertex::Name(name) => self.id_named(name),
        };
        id.map_err(|error| Error::from(error).or_at(argument.place))
    }

    /// The name of a vertex, if no other vertex has the same one.
    fn unique_name(&self, vertex: u32) -> Option<&str>;

    fn spelled(&self, vertex: u32) -> String {
        self.unique_name(vertex).map_or_else(|| format!("@{vertex}"), spell)
    }

    fn listed(&self, vertices: Vec<u32>) -> String {
        vertices.into_iter().map(|vertex| self.spelled(vertex)).collect::<Vec<_>>().join(" ")
    }

    fn added(&self, vertex: u32, value: i64, amount: i64) -> Result<i64> {
        let overflow =
            || Cause::ValueOverflow(self.unique_name(vertex).map_or(format!("@{vertex}"), excerpt));
        Ok(value.checked_add(amount).ok_or_else(overflow)?)
    }
}

/// Implements the methods of [`Target`] whose code is the same for a forest and a graph.
macro_rules! by_own_names {
    () => {
        fn id_named(&self, name: &str) -> Result<u32, succinct_ett_named::Error> {
            succinct_ett_named::raw::FindOrSuggest::find_or_suggest(self, name)
        }

        fn name_of(&self, vertex: u32) -> Result<Option<&str>, succinct_ett_named::Error> {
            self.name(vertex)
        }

        fn unique_name(&self, vertex: u32) -> Option<&str> {
            self.name(vertex).ok()?.filter(|name| self.find_all(name).nth(1).is_none())
        }
    };
}

pub(super) use by_own_names;
