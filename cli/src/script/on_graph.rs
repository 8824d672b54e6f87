//! What each command does to a graph.

use succinct_ett_named::NamedGraph;

use super::parse::{Action, Command, Query, Update};
use super::target::{Kind, Outcome, Question, Target, by_own_names};
use crate::error::{Cause, Result};

impl Target for NamedGraph {
    by_own_names!();

    fn execute(&mut self, command: &Command) -> Result<Outcome> {
        let outcome = match &command.action {
            Action::Update(update) => change(self, update)?.map(|()| Outcome::Updated(Vec::new())),
            Action::Query(query) => answer(self, query)?.map(Outcome::Answer),
        };
        Ok(outcome.ok_or_else(|| refusal(command))?)
    }

    fn answer_each(&self, kind: Kind, questions: &[Question]) -> Vec<Option<String>> {
        if kind != Kind::Connected {
            return vec![None; questions.len()];
        }
        let pairs = questions.iter().map(|question| (question.u, question.v));
        self.connected_each(pairs).map(|answer| Some(answer.ok()?.to_string())).collect()
    }
}

/// The error for a command that needs a tree. It does not advise a spanning forest, whose sides and distances are not
/// those of the graph.
fn refusal(command: &Command) -> Cause {
    let verb = format!("`{}`", command.verb);
    let (what, advice) = match command.action {
        Action::Update(Update::Link(..)) => ("a length".to_owned(), ""),
        Action::Query(Query::Side(..)) => (verb, "; `cut` the edge, and then ask for `size` or `component`"),
        Action::Query(Query::SideSum(..)) => (verb, "; `cut` the edge, and then ask for `sum`"),
        _ => (verb, ""),
    };
    Cause::NeedsTree { what, advice }
}

/// `None` for an update that needs a tree.
fn change(graph: &mut NamedGraph, update: &Update) -> Result<Option<()>> {
    let id = |argument| graph.resolve(argument);
    Ok(Some(match update {
        Update::Link(a, b, None) => graph.insert_edge(id(a)?, id(b)?).map(drop),
        Update::Cut(a, b) => graph.remove_edge(id(a)?, id(b)?).map(drop),
        Update::AddVertex(name) => graph.add_vertex(name).map(drop),
        Update::RemoveVertex(a) => graph.remove_vertex(id(a)?),
        Update::Set(a, value) => graph.set_value(id(a)?, *value),
        Update::Add(a, amount) => {
            let vertex = id(a)?;
            graph.set_value(vertex, graph.added(vertex, graph.value(vertex)?, *amount)?)
        }
        Update::Link(..) | Update::SetLength(..) | Update::Reroot(_) => return Ok(None),
    }?))
}

/// `None` for a query that needs a tree.
fn answer(graph: &NamedGraph, query: &Query) -> Result<Option<String>> {
    let id = |argument| graph.resolve(argument);
    Ok(Some(match query {
        Query::Connected(a, b) => graph.connected(id(a)?, id(b)?)?.to_string(),
        Query::Components => graph.component_count().to_string(),
        Query::Component(a) => graph.listed(graph.component_vertices(id(a)?)?),
        Query::IsBridge(a, b) => graph.is_bridge(id(a)?, id(b)?)?.to_string(),
        Query::Size(a) => graph.component_size(id(a)?)?.to_string(),
        Query::Sum(a) => graph.component_sum(id(a)?)?.to_string(),
        Query::Neighbors(a) => graph.listed(graph.neighbors(id(a)?)?),
        Query::Path(a, b) => graph.listed(graph.path(id(a)?, id(b)?)?),
        _ => return Ok(None),
    }))
}
