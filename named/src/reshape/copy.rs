//! Builds new trees from the vertices of a forest, with their names, lengths, comments and values.

use crate::annex::{Comments, NHX};
use crate::error::{Cause, Result};
use crate::forest::{ForestBuilder, NamedForest, ensure_length};
use crate::note::{Note, NoteKind};
use crate::sink::{Details, ForestSink, Preamble, Tag, TreeSink};
use crate::spelling::counted;

/// An id that no vertex has. A part that is taken from it is empty.
pub const NO_VERTEX: u32 = u32::MAX;

/// A vertex of a new tree. Each of its parts is taken from some vertex of the old forest, which is given by its id.
#[derive(Clone, Copy)]
pub struct NewVertex {
    /// The old vertex that this one replaces. Its children refer to it by this id.
    pub vertex: u32,
    /// The `vertex` of its parent. It is not used for a root.
    pub parent: u32,
    pub length: Option<f64>,
    pub label_from: u32,
    pub value_from: u32,
    /// The source of the *vertex comments*: those before the colon, and NHX.
    pub comments_from: u32,
    /// The source of the *edge comments*, which are the others after the colon, and of the mark.
    pub edge_from: u32,
}

impl NewVertex {
    /// Takes all its parts from `vertex`.
    pub fn copy_of(vertex: u32, parent: u32, length: Option<f64>) -> Self {
        let [label_from, value_from, comments_from, edge_from] = [vertex; 4];
        Self { vertex, parent, length, label_from, value_from, comments_from, edge_from }
    }

    /// The same with no label, value or vertex comments. The edge above it stays as it is.
    pub fn emptied(self) -> Self {
        Self { label_from: NO_VERTEX, value_from: NO_VERTEX, comments_from: NO_VERTEX, ..self }
    }
}

/// Divides the comments after a length into NHX, which describes the vertex, and the others, which describe the edge.
pub fn split_off_nhx(after_length: &str) -> (String, String) {
    Comments::each(after_length).partition(|comment| comment.starts_with(NHX))
}

/// Collects the new trees.
pub struct Copier<'a> {
    source: &'a NamedForest,
    builder: ForestBuilder,
    trees: u64,
    /// The alias of each new id. It stays empty if the source has no aliases.
    aliases: Vec<&'a str>,
}

impl<'a> Copier<'a> {
    pub fn new(source: &'a NamedForest) -> Self {
        Self { source, builder: ForestBuilder::default(), trees: 0, aliases: Vec::new() }
    }

    /// Adds a tree, given its vertices in preorder. Without any vertex, it adds nothing.
    pub fn add(&mut self, preamble: Preamble, vertices: impl IntoIterator<Item = NewVertex>) -> Result<()> {
        let (source, mut vertices) = (self.source, vertices.into_iter().peekable());
        if vertices.peek().is_none() {
            return Ok(());
        }
        self.trees += 1;
        self.builder.add_tree(preamble, &mut |sink| {
            let mut open: Vec<NewVertex> = Vec::new();
            for new in vertices.by_ref() {
                while let Some(finished) = open.pop_if(|last| last.vertex != new.parent) {
                    close(source, finished, sink)?;
                }
                sink.open(Tag::NONE)?;
                self.aliases.extend(source.names.aliases().map(|aliases| aliases.get(new.label_from)));
                open.push(new);
            }
            open.into_iter().rev().try_for_each(|new| close(source, new, sink))
        })
    }

    /// Builds the forest, and adds a note if it has fewer trees than the source.
    pub fn finish(mut self, mut notes: Vec<Note>) -> Result<(NamedForest, Vec<Note>)> {
        let dropped = self.source.tree_count() - self.trees;
        if dropped > 0 && self.trees == 0 {
            return Err(Cause::NothingLeft.into());
        } else if dropped > 0 {
            let trees = counted(dropped, "tree", "trees");
            notes.push(NoteKind::LeftOut.note(format!("left out {trees} of which nothing remains")));
        }
        self.builder.end_with(self.source.comments.last_comments());
        Ok((self.into_forest()?, notes))
    }

    pub fn into_forest(self) -> Result<NamedForest> {
        let forest = self.builder.finish()?;
        let names =
            forest.names.copied_from(&self.source.names).with_aliases(self.aliases.into_iter().collect());
        Ok(NamedForest { names, unread: self.source.unread, ..forest })
    }
}

fn close(source: &NamedForest, new: NewVertex, sink: &mut dyn TreeSink) -> Result<()> {
    new.length.into_iter().try_for_each(ensure_length)?;
    let (mut comments, combined) = (source.comments.record(new.comments_from), &mut String::new());
    if new.edge_from != new.comments_from {
        let [own, edge] = [comments, source.comments.record(new.edge_from)].map(Comments::of_record);
        let ((nhx, _), (_, on_edge)) = (split_off_nhx(own.after_length), split_off_nhx(edge.after_length));
        *combined = Comments { before_length: edge.before_length, after_length: &(on_edge + &nhx), ..own }
            .to_record();
        comments = combined;
    }
    sink.close(&Details {
        label: source.names.label(new.label_from),
        length: new.length,
        mark: source.comments.mark(new.edge_from),
        comments,
        value: source.trees.value(new.value_from),
    })
}
