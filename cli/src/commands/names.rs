//! The vertices that a command is given by name.

use std::path::Path;

use indicatif::ProgressBar;
use succinct_ett_named::NamedForest;
use succinct_ett_named::raw::{Text, counted, excerpt};

use super::console;
use super::input::{Source, note_on};
use crate::error::{Cause, Result};
use crate::files::{display_name, is_standard_stream, with_input};

#[derive(clap::Args)]
pub struct Selection {
    /// Carry on without the names that no tree has
    #[arg(long)]
    pub ignore_missing: bool,
}

impl Selection {
    /// The vertices that the names mean.
    pub fn of(&self, forest: &NamedForest, names: &[String]) -> Result<Vec<u32>> {
        if !self.ignore_missing {
            let is_listed = |error: &succinct_ett_named::Error| error.unknown_names().next().is_some();
            let cause =
                |error| if is_listed(&error) { Cause::MissingNames(error) } else { Cause::Named(error) };
            return Ok(forest.select(names).map_err(cause)?);
        }
        let (known, unknown): (Vec<_>, Vec<_>) = names.iter().partition(|name| is_known(forest, name));
        if let Some(first) = unknown.first() {
            let names = counted(unknown.len() as u64, "unknown name", "unknown names");
            console::note(&format!("ignored {names}, starting with {}", excerpt(first)));
        }
        Ok(forest.select(known)?)
    }

    /// As [`Self::of`], for a command that needs at least one vertex.
    pub fn some_of(&self, forest: &NamedForest, names: &[String]) -> Result<Vec<u32>> {
        let vertices = self.of(forest, names)?;
        if vertices.is_empty() { Err(Cause::NoKnownName.into()) } else { Ok(vertices) }
    }
}

fn is_known(forest: &NamedForest, name: &str) -> bool {
    forest.find_all(name).next().is_some()
}

/// A file with one name a line.
pub struct List<'a> {
    path: &'a Path,
    /// Those that are not blank.
    lines: Vec<String>,
}

impl<'a> List<'a> {
    /// Reads the list that goes with the forest from `source`.
    pub fn read(path: &'a Path, source: &Source) -> Result<Self> {
        if is_standard_stream(path) && is_standard_stream(&source.file) {
            return Err(
                Cause::Arguments("the forest and the list cannot both come from standard input").into()
            );
        }
        with_input(path, &ProgressBar::hidden(), |input| {
            let (mut text, mut line, mut lines) = (Text::new(input)?, String::new(), Vec::new());
            while text.read_line(&mut line)? {
                lines.extend((!line.trim().is_empty()).then(|| line.clone()));
            }
            note_on(path, text.note_on_trailing_bytes("the list").as_slice());
            Ok(Self { path, lines })
        })
    }

    /// The vertices that it names.
    pub fn vertices(self, selection: &Selection, forest: &NamedForest) -> Result<Vec<u32>> {
        selection
            .of(forest, &names_on(self.lines, forest))
            .map_err(|error| error.in_file(&display_name(self.path)))
    }

    /// As [`Self::vertices`], for a command that needs at least one.
    pub fn some_vertices(self, selection: &Selection, forest: &NamedForest) -> Result<Vec<u32>> {
        let names = names_on(self.lines, forest);
        let vertices =
            if names.is_empty() { Err(Cause::EmptyList.into()) } else { selection.some_of(forest, &names) };
        vertices.map_err(|error| error.in_file(&display_name(self.path)))
    }
}

/// The name on each line. A line that is exactly the name of a vertex is taken as it is. Any other may be padded or quoted,
/// or be a `#` comment.
fn names_on(lines: Vec<String>, forest: &NamedForest) -> Vec<String> {
    let name_on = |line: String| {
        // A spreadsheet pads its rows with empty cells.
        let spellings = [&line[..], line.trim(), line.trim().trim_end_matches([',', ';', '\t', ' '])];
        if let Some(name) = spellings.into_iter().find(|name| is_known(forest, name)) {
            return Some(name.to_owned());
        }
        let [.., cell] = spellings;
        let unquoted = ["'", "\""].into_iter().find_map(|quote| {
            Some(cell.strip_prefix(quote)?.strip_suffix(quote)?.replace(&quote.repeat(2), quote))
        });
        (!cell.is_empty() && !cell.starts_with('#')).then(|| unquoted.unwrap_or_else(|| cell.to_owned()))
    };
    lines.into_iter().filter_map(name_on).collect()
}
