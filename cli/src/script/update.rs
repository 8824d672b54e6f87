//! The commands that change the forest. The first one thaws a mapped snapshot.

use succinct_ett::{LabeledForest, Monoid};

use super::{Argument, Edit, mentioned, resolve};
use crate::document::{Document, Thawed, with_forest};
use crate::error::{Cause, Result, excerpt};
use crate::names::Names;
use crate::roots::Roots;

pub fn edit(Document { trees, roots, names }: &mut Document, edit: &Edit) -> Result<()> {
    match trees.thaw()? {
        Thawed::Plain(forest) => change_trees(forest, roots, names, edit),
        Thawed::Valued(forest) => change_trees(forest, roots, names, edit),
    }
}

/// `change` gives `None` if the value would overflow.
pub fn change_value(
    document: &mut Document,
    vertex: &Argument,
    change: impl Fn(i64) -> Option<i64>,
) -> Result<()> {
    let names = &document.names;
    let id = with_forest!(&document.trees, |forest| resolve(forest, names, vertex))?;
    let forest = document.trees.thaw_with_values()?;
    let value = change(forest.value(id)?).ok_or_else(|| Cause::ValueOverflow(mentioned(names, id)))?;
    Ok(forest.set_value(id, value)?)
}

fn change_trees<M: Monoid>(
    forest: &mut LabeledForest<M>,
    roots: &mut Roots,
    names: &mut Names,
    edit: &Edit,
) -> Result<()> {
    let id = |argument| resolve(forest, names, argument);
    match edit {
        Edit::Link(a, b) => match (id(a)?, id(b)?) {
            (u, v) if u == v => Err(Cause::SelfLink(mentioned(names, u)).into()),
            (u, v) if forest.connected(u, v)? => {
                Err(Cause::AlreadyConnected(mentioned(names, u), mentioned(names, v)).into())
            }
            (child, parent) => roots.link(forest, child, parent),
        },
        Edit::Cut(a, b) => {
            let (u, v) = (id(a)?, id(b)?);
            roots.cut(forest, u, v)
        }
        Edit::AddVertex(name) if names.ids_named(name).next().is_some() => {
            Err(Cause::NameTaken(excerpt(name)).into())
        }
        Edit::AddVertex(name) => roots.add_vertex(forest).map(|vertex| names.rename(vertex, name)),
        Edit::RemoveVertex(a) => match id(a)? {
            vertex if forest.tree_size(vertex)? > 1 => Err(Cause::HasEdges(mentioned(names, vertex)).into()),
            vertex => roots.remove_vertex(forest, vertex).map(|()| names.rename(vertex, "")),
        },
    }
}
