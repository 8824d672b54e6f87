//! What each command does to a forest.

use succinct_ett_named::raw::Number;
use succinct_ett_named::{NamedForest, Note};

use super::parse::{Action, Command, Query, Update};
use super::target::{Kind, Outcome, Question, Target, by_own_names};
use super::words::{Argument, NO_VERTEX};
use crate::error::Result;

impl Target for NamedForest {
    by_own_names!();

    fn execute(&mut self, command: &Command) -> Result<Outcome> {
        match &command.action {
            Action::Update(update) => change(self, update).map(Outcome::Updated),
            Action::Query(query) => answer(self, query).map(Outcome::Answer),
        }
    }

    fn answer_each(&self, kind: Kind, questions: &[Question]) -> Vec<Option<String>> {
        let pairs = questions.iter().map(|question| (question.u, question.v));
        match kind {
            Kind::Connected => {
                self.connected_each(pairs).map(|answer| Some(answer.ok()?.to_string())).collect()
            }
            Kind::Distance => self.distance_each(pairs).map(|edges| Some(edges.ok()?.to_string())).collect(),
            Kind::Length => {
                self.path_length_each(pairs).map(|sum| Some(Number(sum.ok()?).to_string())).collect()
            }
            Kind::Ancestor => ancestors(self, questions),
        }
    }
}

fn ancestors(forest: &NamedForest, questions: &[Question]) -> Vec<Option<String>> {
    let roots = Vec::from_iter(
        questions.iter().map(|question| question.root.or_else(|| forest.root(question.u).ok())),
    );
    let triples =
        questions.iter().zip(&roots).filter_map(|(question, &root)| Some((question.u, question.v, root?)));
    let mut ancestors = forest.lca_each(triples).map(|ancestor| Some(forest.spelled(ancestor.ok()?)));
    roots.iter().map(|root| root.and_then(|_| ancestors.next()?)).collect()
}

fn change(forest: &mut NamedForest, update: &Update) -> Result<Vec<Note>> {
    let id = |argument| forest.resolve(argument);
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
            forest.set_value(vertex, forest.added(vertex, forest.value(vertex)?, *amount)?)
        }
    }?;
    Ok(Vec::new())
}

fn answer(forest: &NamedForest, query: &Query) -> Result<String> {
    let id = |argument: &Argument| forest.resolve(argument);
    let root_for =
        |vertex, given: &Option<Argument>| given.as_ref().map_or_else(|| Ok(forest.root(vertex)?), id);
    let (spelled, listed) = (|vertex| forest.spelled(vertex), |vertices| forest.listed(vertices));
    Ok(match query {
        Query::Connected(a, b) => forest.connected(id(a)?, id(b)?)?.to_string(),
        Query::Components => forest.tree_count().to_string(),
        Query::Component(a) => {
            let mut vertices = Vec::from_iter(forest.subtree(forest.root(id(a)?)?)?);
            vertices.sort_unstable();
            listed(vertices)
        }
        Query::IsBridge(a, b) => forest.side_size(id(a)?, id(b)?).map(|_| true)?.to_string(),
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
