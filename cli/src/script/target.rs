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

/// The kinds of queries that can be answered in batches.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Connected,
    Distance,
    Length,
    Ancestor,
}

/// A query of such a kind. Its vertices are ids, which need not exist, or else a script's arguments.
#[derive(Clone, Copy)]
pub struct Question<V = u32> {
    pub kind: Kind,
    pub u: V,
    pub v: V,
    /// The root under which an ancestor is sought, if the script gives one.
    pub root: Option<V>,
}

/// A forest or a graph.
pub trait Target {
    /// A command that fails changes nothing.
    fn execute(&mut self, command: &Command) -> Result<Outcome>;
    /// The answers to questions of one kind, with `None` for each that fails.
    fn answer_each(&self, kind: Kind, questions: &[Question]) -> Vec<Option<String>>;
    fn id_named(&self, name: &str) -> Result<u32, named::Error>;
    /// The id for each name, or `None` if it is unknown or repeated.
    fn ids_named(&self, names: &[&str]) -> Vec<Option<u32>>;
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

        fn ids_named(&self, names: &[&str]) -> Vec<Option<u32>> {
            self.find_each(names.iter().copied()).map(Result::ok).collect()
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
