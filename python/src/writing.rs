//! The keywords of `write`.

use std::path::Path;

use succinct_ett_named::{OutputFormat, Writer};

use crate::error::{Failure, Result};
use crate::reading::choice;

/// `None` is a snapshot.
const FORMATS: [(&str, Option<OutputFormat>); 6] = [
    ("newick", Some(OutputFormat::Newick)),
    ("nexus", Some(OutputFormat::Nexus)),
    ("edges", Some(OutputFormat::Edges)),
    ("parens", Some(OutputFormat::Parens)),
    ("dot", Some(OutputFormat::Dot)),
    ("snapshot", None),
];

/// The writer of the text that the keywords or the path's extension ask for, or `None` for a snapshot.
pub fn writer_for(
    path: &Path,
    format: Option<&str>,
    lengths: Option<bool>,
    comments: Option<bool>,
) -> Result<Option<Writer>> {
    let has_extension =
        |wanted| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted));
    let refusal = |reason| Failure::argument(format!("{}: {reason}", path.display()));
    if has_extension("gz") {
        return Err(refusal("write does not compress; choose a name without .gz"));
    }
    let format = match format {
        Some(format) => choice(&FORMATS, format)?,
        None if has_extension("ett") => None,
        None => Some(
            OutputFormat::of_path(path)
                .ok_or_else(|| refusal("the extension names no format; give format="))?,
        ),
    };
    let Some(format) = format else {
        return match (lengths, comments) {
            (Some(false), _) | (_, Some(false)) => {
                Err(refusal("a snapshot cannot leave out lengths or comments"))
            }
            _ => Ok(None),
        };
    };
    let writer = lengths.into_iter().fold(Writer::new(format), Writer::lengths);
    Ok(Some(comments.into_iter().fold(writer, Writer::comments)))
}
