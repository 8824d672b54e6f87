//! Loads any input, text or snapshot, as a shape or as a document.

use std::path::Path;

use indicatif::ProgressBar;
use succinct_ett::{Forest, LabeledForest};

use crate::annex::Unread;
use crate::document::{Document, DocumentBuilder};
use crate::error::Result;
use crate::input::{Source, Text, display_name};
use crate::read::{self, ReadOptions, Remarks};
use crate::shape::ShapeBuilder;
use crate::stored::{SnapshotSize, Stored, is_snapshot};

/// What loading found out, apart from the forest.
#[derive(Debug, Default)]
pub struct Report {
    pub remarks: Remarks,
    /// `None` for text.
    pub snapshot: Option<SnapshotSize>,
    pub unread: Option<Unread>,
}

/// Loads a file, or standard input for `-`, as a shape-only forest with no spare capacity. Prints nothing.
pub fn load_shape(path: &Path, options: ReadOptions) -> Result<Forest> {
    with_source(path, &ProgressBar::hidden(), |source| {
        shape(source, options, ShapeBuilder::default(), &mut Report::default()).map(|(forest, _)| forest)
    })
}

/// Loads a file, or standard input for `-`, with ids but no names or values. Prints nothing.
pub fn load_labeled(path: &Path, options: ReadOptions) -> Result<LabeledForest> {
    with_source(path, &ProgressBar::hidden(), |source| {
        document(source, options, &mut Report::default())?.into_forest()
    })
}

/// Opens `path` for `load`, and names it in any error.
pub fn with_source<T>(
    path: &Path,
    progress: &ProgressBar,
    load: impl FnOnce(Source) -> Result<T>,
) -> Result<T> {
    Source::open(path, progress).and_then(load).map_err(|error| error.in_file(&display_name(path)))
}

/// Gives what `builder` finishes with. Newick and parentheses stream.
pub fn shape(
    mut source: Source,
    options: ReadOptions,
    mut builder: ShapeBuilder,
    report: &mut Report,
) -> Result<(Forest, Vec<u8>)> {
    if is_snapshot(&mut source)? {
        Stored::open(source, report)?.walk(&mut builder)?;
    } else if let Some(table) =
        read::read(&mut Text::new(source)?, options, &mut builder, &mut report.remarks)?
    {
        Document::from_table(table)?.walk(false, &mut builder)?;
    }
    Ok(builder.finish())
}

/// Leaves a shape-only snapshot as it is, since it may be far too large for ids.
pub fn any(mut source: Source, options: ReadOptions, report: &mut Report) -> Result<Stored> {
    if is_snapshot(&mut source)? {
        return Stored::open(source, report);
    }
    let mut builder = DocumentBuilder::default();
    let table = read::read(&mut Text::new(source)?, options, &mut builder, &mut report.remarks)?;
    let document = table.map_or_else(|| Ok(builder.finish()), Document::from_table)?;
    Ok(Stored::Labeled(Box::new(document)))
}

/// Gives the vertices of a shape-only snapshot ids in preorder.
pub fn document(source: Source, options: ReadOptions, report: &mut Report) -> Result<Document> {
    match any(source, options, report)? {
        Stored::Labeled(document) => Ok(*document),
        Stored::Shape(shape) => {
            let mut builder = DocumentBuilder::default();
            shape.walk(false, &mut builder).map(|()| builder.finish())
        }
    }
}
