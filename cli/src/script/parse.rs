//! The script language: one command a line.

use succinct_ett_named::Place;
use succinct_ett_named::raw::excerpt;

use super::words::{Argument, Word, split_words};
use crate::error::{Cause, Result};

pub enum Update {
    Link(Argument, Argument, Option<f64>),
    Cut(Argument, Argument),
    SetLength(Argument, Argument, Option<f64>),
    Reroot(Argument),
    AddVertex(String),
    RemoveVertex(Argument),
    Set(Argument, i64),
    Add(Argument, i64),
}

pub enum Query {
    Connected(Argument, Argument),
    Size(Argument),
    Side(Argument, Argument),
    Sum(Argument),
    SideSum(Argument, Argument),
    Neighbors(Argument),
    Children(Argument),
    Leaves(Argument),
    Depth(Argument),
    Distance(Argument, Argument),
    Length(Argument, Argument),
    Path(Argument, Argument),
    Parent(Argument, Option<Argument>),
    Lca(Argument, Argument, Option<Argument>),
    Mrca(Vec<Argument>),
    Components,
    Component(Argument),
    IsBridge(Argument, Argument),
}

pub enum Action {
    Update(Update),
    Query(Query),
}

pub struct Command {
    /// The command's first word, in lower case.
    pub verb: String,
    pub action: Action,
    pub place: Place,
}

const USAGES: &[&str] = &[
    "link A B [LENGTH]",
    "cut A B",
    "set-length A B X",
    "reroot A",
    "add-vertex A",
    "remove-vertex A",
    "set A X",
    "add A X",
    "connected A B",
    "size A",
    "side A B",
    "sum A",
    "side-sum A B",
    "neighbors A",
    "children A",
    "leaves A",
    "depth A",
    "distance A B",
    "length A B",
    "path A B",
    "parent A [ROOT]",
    "lca A B [ROOT]",
    "mrca A B...",
    "components",
    "component A",
    "is-bridge A B",
];

/// Parses line number `number`. A blank line or a comment gives `None`.
pub fn parse_line(line: &str, number: u64) -> Result<Option<Command>> {
    let words = split_words(line, number)?;
    let Some((verb, arguments)) = words.split_first() else { return Ok(None) };
    let name = verb.text.to_ascii_lowercase();
    let action = match update(&name, arguments)? {
        Some(update) => Some(Action::Update(update)),
        None => query(&name, arguments)?.map(Action::Query),
    };
    let Some(action) = action else {
        let usage = USAGES.iter().copied().find(|usage| usage.split(' ').next() == Some(&name));
        return Err(usage
            .map_or_else(|| Cause::UnknownCommand(excerpt(&verb.text)), Cause::Usage)
            .at(verb.place));
    };
    Ok(Some(Command { verb: name, action, place: verb.place }))
}

fn update(name: &str, arguments: &[Word]) -> Result<Option<Update>> {
    Ok(Some(match (name, arguments) {
        ("link", [a, b]) => Update::Link(a.vertex()?, b.vertex()?, None),
        ("link", [a, b, x]) => Update::Link(a.vertex()?, b.vertex()?, Some(x.length()?)),
        ("cut", [a, b]) => Update::Cut(a.vertex()?, b.vertex()?),
        ("set-length", [a, b, x]) => Update::SetLength(a.vertex()?, b.vertex()?, x.length_or_none()?),
        ("reroot", [a]) => Update::Reroot(a.vertex()?),
        ("add-vertex", [a]) => Update::AddVertex(a.new_name()?),
        ("remove-vertex", [a]) => Update::RemoveVertex(a.vertex()?),
        ("set", [a, x]) => Update::Set(a.vertex()?, x.integer()?),
        ("add", [a, x]) => Update::Add(a.vertex()?, x.integer()?),
        _ => return Ok(None),
    }))
}

fn query(name: &str, arguments: &[Word]) -> Result<Option<Query>> {
    Ok(Some(match (name, arguments) {
        ("connected", [a, b]) => Query::Connected(a.vertex()?, b.vertex()?),
        ("components", []) => Query::Components,
        ("component", [a]) => Query::Component(a.vertex()?),
        ("is-bridge", [a, b]) => Query::IsBridge(a.vertex()?, b.vertex()?),
        ("size", [a]) => Query::Size(a.vertex()?),
        ("side", [a, b]) => Query::Side(a.vertex()?, b.vertex()?),
        ("sum", [a]) => Query::Sum(a.vertex()?),
        ("side-sum", [a, b]) => Query::SideSum(a.vertex()?, b.vertex()?),
        ("neighbors", [a]) => Query::Neighbors(a.vertex()?),
        ("children", [a]) => Query::Children(a.vertex()?),
        ("leaves", [a]) => Query::Leaves(a.vertex()?),
        ("depth", [a]) => Query::Depth(a.vertex()?),
        ("distance", [a, b]) => Query::Distance(a.vertex()?, b.vertex()?),
        ("length", [a, b]) => Query::Length(a.vertex()?, b.vertex()?),
        ("path", [a, b]) => Query::Path(a.vertex()?, b.vertex()?),
        ("parent", [a]) => Query::Parent(a.vertex()?, None),
        ("parent", [a, root]) => Query::Parent(a.vertex()?, Some(root.vertex()?)),
        ("lca", [a, b]) => Query::Lca(a.vertex()?, b.vertex()?, None),
        ("lca", [a, b, root]) => Query::Lca(a.vertex()?, b.vertex()?, Some(root.vertex()?)),
        ("mrca", [_, ..]) => Query::Mrca(arguments.iter().map(Word::vertex).collect::<Result<_>>()?),
        _ => return Ok(None),
    }))
}
