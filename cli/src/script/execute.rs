//! What each command does. One that fails changes nothing.

use succinct_ett_named::raw::{Number, excerpt};
use succinct_ett_named::{NamedForest, Note};

use super::parse::{Action, Query, Update};
use super::words::{Argument, NO_VERTEX, Vertex, spell};
use crate::error::{Cause, Error, Result};

pub enum Outcome {
    Answer(String),
    Updated(Vec<Note>),
}

pub fn execute(forest: &mut NamedForest, action: &Action) -> Result<Outcome> {
    match action {
        Action::Update(update) => change(forest, update).map(Outcome::Updated),
        Action::Query(query) => answer(forest, query).map(Outcome::Answer),
    }
}

fn change(forest: &mut NamedForest, update: &Update) -> Result<Vec<Note>> {
    let id = |argument| resolve(forest, argument);
    match update {
        Update::Link(a, b, length) => return Ok(forest.link(id(a)?, id(b)?, *length)?),
        Update::Cut(a, b) => forest.cut(id(a)?, id(b)?),
        Update::SetLength(a, b, length) => forest.set_length(id(a)?, id(b)?, *length),
        Update::Reroot(a) => forest.set_root(id(a)?),
        Update::AddVertex(name) => forest.add_vertex(name).map(drop),
        Update::RemoveVertex(a) => forest.remove_vertex(id(a)?),
        Update::Set(a, value) => forest.set_value(id(a)?, *value),
        Update::Add(a, amount) => {
            let vertex = id(a)?;
            let overflow =
                || Cause::ValueOverflow(unique_name(forest, vertex).map_or(format!("@{vertex}"), excerpt));
            forest.set_value(vertex, forest.value(vertex)?.checked_add(*amount).ok_or_else(overflow)?)
        }
    }?;
    Ok(Vec::new())
}

fn answer(forest: &NamedForest, query: &Query) -> Result<String> {
    let id = |argument: &Argument| resolve(forest, argument);
    let root_for =
        |vertex, given: &Option<Argument>| given.as_ref().map_or_else(|| Ok(forest.root(vertex)?), id);
    let spelled = |vertex| unique_name(forest, vertex).map_or_else(|| format!("@{vertex}"), spell);
    let listed = |vertices: Vec<u32>| vertices.into_iter().map(spelled).collect::<Vec<_>>().join(" ");
    Ok(match query {
        Query::Connected(a, b) => forest.connected(id(a)?, id(b)?)?.to_string(),
        Query::Size(a) => forest.tree_size(id(a)?)?.to_string(),
        Query::Side(a, b) => forest.side_size(id(a)?, id(b)?)?.to_string(),
        Query::Sum(a) => forest.tree_sum(id(a)?)?.to_string(),
        Query::SideSum(a, b) => forest.side_sum(id(a)?, id(b)?)?.to_string(),
        Query::Neighbors(a) => {
            let vertex = id(a)?;
            listed(forest.parent(vertex)?.into_iter().chain(forest.children(vertex)?).collect())
        }
        Query::Children(a) => listed(forest.children(id(a)?)?),
        Query::Leaves(a) => listed(forest.leaves(id(a)?)?),
        Query::Depth(a) => forest.depth(id(a)?)?.to_string(),
        Query::Distance(a, b) => forest.distance(id(a)?, id(b)?)?.to_string(),
        Query::Length(a, b) => Number(forest.path_length(id(a)?, id(b)?)?).to_string(),
        Query::Path(a, b) => listed(forest.path(id(a)?, id(b)?)?),
        Query::Parent(a, root) => {
            let vertex = id(a)?;
            forest.toward(vertex, root_for(vertex, root)?, 1)?.map_or(NO_VERTEX.to_owned(), spelled)
        }
        Query::Lca(a, b, root) => {
            let (u, v) = (id(a)?, id(b)?);
            spelled(forest.lca(u, v, root_for(u, root)?)?)
        }
        Query::Mrca(vertices) => spelled(forest.mrca(vertices.iter().map(id).collect::<Result<Vec<_>>>()?)?),
    })
}

/// The id of the vertex that an argument means.
fn resolve(forest: &NamedForest, argument: &Argument) -> Result<u32> {
    let id = match &argument.vertex {
        &Vertex::Id(id) => forest.name(id).map(|_| id),
        Vertex::Name(name) => forest.find(name),
    };
    id.map_err(|error| Error::from(error).or_at(argument.place))
}

/// The name of a vertex, if that is enough to give it.
fn unique_name(forest: &NamedForest, vertex: u32) -> Option<&str> {
    forest.name(vertex).ok()?.filter(|name| forest.find_all(name).nth(1).is_none())
}
