//! The commands that ask questions. They run on live and mapped forests alike.

use succinct_ett::{LabeledForest, Storage};

use super::parse::NO_VERTEX;
use super::{Argument, Query, resolve, spelled};
use crate::document::Summed;
use crate::error::Result;
use crate::names::Names;
use crate::roots::Roots;

pub fn answer<M: Summed, S: Storage>(
    forest: &LabeledForest<M, S>,
    roots: &Roots,
    names: &Names,
    query: &Query,
) -> Result<String> {
    let id = |argument: &Argument| resolve(forest, names, argument);
    let root_for = |vertex: u32, given: &Option<Argument>| match given {
        Some(root) => id(root),
        None => roots.root_of(forest, vertex).map(|root| root.vertex),
    };
    Ok(match query {
        Query::Connected(a, b) => forest.connected(id(a)?, id(b)?)?.to_string(),
        Query::Size(a) => forest.tree_size(id(a)?)?.to_string(),
        Query::Side(a, b) => forest.side_size(id(a)?, id(b)?)?.to_string(),
        Query::Sum(a) => M::total(forest.tree_aggregate(id(a)?)?).to_string(),
        Query::SideSum(a, b) => M::total(forest.side_aggregate(id(a)?, id(b)?)?).to_string(),
        Query::Neighbors(a) => {
            let vertex = id(a)?;
            let first = Roots::last_corner(forest, vertex, roots.root_of(forest, vertex)?)?;
            let neighbors = forest.around(first)?.map(|step| forest.endpoints(step).map(|(_, to)| to));
            listed(names, neighbors.collect::<Result<Vec<_>, _>>()?)
        }
        Query::Distance(a, b) => forest.distance(id(a)?, id(b)?)?.to_string(),
        Query::Path(a, b) => listed(names, forest.path(id(a)?, id(b)?)?),
        Query::Parent(a, root) => {
            let vertex = id(a)?;
            let parent = forest.parent(vertex, root_for(vertex, root)?)?;
            parent.map_or(NO_VERTEX.to_owned(), |parent| spelled(names, parent))
        }
        Query::Lca(a, b, root) => {
            let (u, v) = (id(a)?, id(b)?);
            spelled(names, forest.lca(u, v, root_for(u, root)?)?)
        }
    })
}

fn listed(names: &Names, vertices: impl IntoIterator<Item = u32>) -> String {
    let mut line: String = vertices.into_iter().map(|vertex| spelled(names, vertex) + " ").collect();
    line.pop();
    line
}
