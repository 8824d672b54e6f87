//! Scripts: parsing them, and running them on a document.

mod parse;
mod query;
mod update;

use std::io::Write;

use succinct_ett::{LabeledForest, Monoid, Storage};

pub use self::parse::{Action, Argument, Command, Edit, Query, Vertex};
use crate::document::{Document, with_forest};
use crate::error::{Cause, Error, Result, excerpt};
use crate::input::{Source, Text};
use crate::names::Names;

/// Parses a whole script without running it.
pub fn parse(script: &[u8]) -> Result<Vec<Command>> {
    let mut text = Text::new(Source::new(script)?)?;
    let (mut commands, mut line) = (Vec::new(), String::new());
    while let (number, true) = (text.place().line, text.read_line(&mut line)?) {
        commands.extend(parse::parse_line(&line, number)?);
    }
    Ok(commands)
}

/// Runs each command as it arrives. `on_failure` decides whether a failed command ends the script.
pub(crate) fn run(
    document: &mut Document,
    script: &mut Text,
    out: &mut impl Write,
    mut on_failure: impl FnMut(Error) -> Result<()>,
) -> Result<()> {
    let (mut line, mut answer) = (String::new(), String::new());
    loop {
        // A person or program may be waiting for the answers before it sends more.
        if !script.has_line_ready() {
            out.flush().map_err(Cause::Write)?;
        }
        let number = script.place().line;
        if !script.read_line(&mut line)? {
            return Ok(());
        }
        answer.clear();
        let outcome = parse::parse_line(&line, number)
            .and_then(|command| command.map_or(Ok(()), |command| execute(document, &command, &mut answer)));
        match outcome {
            Ok(()) => out.write_all(answer.as_bytes()).map_err(Cause::Write)?,
            Err(error) => {
                out.flush().map_err(Cause::Write)?;
                on_failure(error)?;
            }
        }
    }
}

/// A query puts its line in `answer`. A command that fails changes nothing.
fn execute(document: &mut Document, command: &Command, answer: &mut String) -> Result<()> {
    let outcome = match &command.action {
        Action::Edit(edit) => update::edit(document, edit),
        Action::Set(vertex, value) => update::change_value(document, vertex, |_| Some(*value)),
        Action::Add(vertex, amount) => {
            update::change_value(document, vertex, |value| value.checked_add(*amount))
        }
        Action::Query(query) => {
            let Document { trees, roots, names } = &*document;
            with_forest!(trees, |forest| query::answer(forest, roots, names, query))
                .map(|line| *answer = line + "\n")
        }
    };
    outcome.map_err(|error| with_names(error, &document.names).or_at(command.place))
}

/// The id of the vertex that an argument means.
fn resolve<M: Monoid, S: Storage>(
    forest: &LabeledForest<M, S>,
    names: &Names,
    argument: &Argument,
) -> Result<u32> {
    const IDS_SHOWN: usize = 20;
    let cause = match &argument.vertex {
        &Vertex::Id(id) if forest.contains(id) => return Ok(id),
        &Vertex::Id(id) => Cause::UnknownId(id),
        Vertex::Name(name) => match names.ids_named(name).collect::<Vec<_>>()[..] {
            [id] => return Ok(id),
            [] if names.is_empty() => Cause::NoNames,
            [] => Cause::UnknownName(excerpt(name)),
            ref ids => {
                let shown: Vec<_> = ids.iter().take(IDS_SHOWN).map(|id| format!("@{id}")).collect();
                let more = if ids.len() > IDS_SHOWN { " ..." } else { "" };
                Cause::RepeatedName { name: excerpt(name), count: ids.len(), ids: shown.join(" ") + more }
            }
        },
    };
    Err(cause.at(argument.place))
}

/// A vertex as a script would give it: by name if that is enough, or else by id.
fn spelled(names: &Names, id: u32) -> String {
    names.unique(id).map_or_else(|| format!("@{id}"), parse::spell)
}

fn mentioned(names: &Names, id: u32) -> String {
    names.unique(id).map_or_else(|| format!("@{id}"), excerpt)
}

/// The library's errors know vertices only by id.
fn with_names(error: Error, names: &Names) -> Error {
    use succinct_ett::Error::{NoSuchEdge, NotConnected};
    let name = |id| mentioned(names, id);
    match *error.cause {
        Cause::Forest(NoSuchEdge { u, v }) => Cause::NoEdge(name(u), name(v)).into(),
        Cause::Forest(NotConnected { u, v }) => Cause::NotConnected(name(u), name(v)).into(),
        _ => error,
    }
}
