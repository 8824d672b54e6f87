//! Answers several queries together, so that their cache misses overlap.
//!
//! A batch gives only answers. A query that fails in it is left to [`Target::execute`], which words and places its error.

use super::parse::{Action, Command, Query};
use super::target::{Kind, Question, Target};
use super::words::{Argument, Vertex};

/// Setting up a batch takes longer than it saves on fewer commands than this.
const FEWEST_COMMANDS: usize = 4;

/// Whether a command is a query that can be answered in a batch.
pub fn accepts(command: &Command) -> bool {
    question_of(command).is_some()
}

/// The answer to each command, or `None` for one that has to be executed by itself.
pub fn answers(target: &dyn Target, commands: &[Command]) -> Vec<Option<String>> {
    let mut answers = vec![None; commands.len()];
    if commands.len() < FEWEST_COMMANDS {
        return answers;
    }
    let questions = resolved(target, commands);
    for kind in [Kind::Connected, Kind::Distance, Kind::Length, Kind::Ancestor] {
        let (indices, questions): (Vec<_>, Vec<_>) =
            questions.iter().copied().filter(|(_, question)| question.kind == kind).unzip();
        for (index, answer) in indices.into_iter().zip(target.answer_each(kind, &questions)) {
            answers[index] = answer;
        }
    }
    answers
}

fn question_of(command: &Command) -> Option<Question<&Argument>> {
    let Action::Query(query) = &command.action else { return None };
    let (kind, u, v, root) = match query {
        Query::Connected(a, b) => (Kind::Connected, a, b, None),
        Query::Distance(a, b) => (Kind::Distance, a, b, None),
        Query::Length(a, b) => (Kind::Length, a, b, None),
        Query::Lca(a, b, root) => (Kind::Ancestor, a, b, root.as_ref()),
        Query::Mrca(vertices) => {
            let [a, b] = &vertices[..] else { return None };
            (Kind::Ancestor, a, b, None)
        }
        _ => return None,
    };
    Some(Question { kind, u, v, root })
}

/// The questions whose names all mean one vertex, each with the index of its command.
fn resolved(target: &dyn Target, commands: &[Command]) -> Vec<(usize, Question)> {
    let questions =
        || commands.iter().enumerate().filter_map(|(index, command)| Some((index, question_of(command)?)));
    let arguments = questions().flat_map(|(_, Question { u, v, root, .. })| [u, v].into_iter().chain(root));
    let names: Vec<&str> = arguments
        .filter_map(|argument| match &argument.vertex {
            Vertex::Name(name) => Some(name.as_str()),
            Vertex::Id(_) => None,
        })
        .collect();
    let mut ids = target.ids_named(&names).into_iter();
    let mut id = |argument: &Argument| match argument.vertex {
        Vertex::Name(_) => ids.next().flatten(),
        Vertex::Id(id) => Some(id),
    };
    let by_ids = |(index, Question { kind, u, v, root }): (usize, Question<&Argument>)| {
        // Every name takes its id before any is found wanting, so that the next question starts at its own.
        let (u, v, root) = (id(u), id(v), root.map(&mut id));
        let root = match root {
            Some(found) => Some(found?),
            None => None,
        };
        Some((index, Question { kind, u: u?, v: v?, root }))
    };
    questions().filter_map(by_ids).collect()
}
