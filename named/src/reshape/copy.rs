//! Builds new trees from the vertices of a forest, with all that those carry.

use hashbrown::{HashMap, HashSet};

use super::support::{is_large, is_support};
use crate::annex::{Comments, Root};
use crate::error::{Cause, Result, excerpt};
use crate::forest::{ForestBuilder, NamedForest, ensure_length};
use crate::note::{Note, NoteKind};
use crate::sink::{Details, ForestSink, Preamble, Tag, TreeSink};
use crate::spelling::counted;

/// An id that no vertex has, and so carries nothing.
pub const NOBODY: u32 = u32::MAX;

/// A vertex of a new tree, by the ids of the vertices that it takes after.
#[derive(Clone, Copy)]
pub struct Piece {
    /// Gives the value, and the comments on the vertex itself.
    pub vertex: u32,
    /// The `vertex` of its parent. A root's is not used.
    pub parent: u32,
    pub length: Option<f64>,
    pub label_from: u32,
    /// Gives the comments on the edge above.
    pub edge_from: u32,
}

impl Piece {
    pub fn new(vertex: u32, parent: u32, length: Option<f64>) -> Self {
        Self { vertex, parent, length, label_from: vertex, edge_from: vertex }
    }
}

/// A tree of the forest, with those of some chosen vertices that lie in it.
pub struct Tree {
    pub root: Root,
    pub rank: u64,
    /// From 1.
    pub number: u64,
    pub chosen: Vec<u32>,
}

/// The sum of two lengths, if either is there.
pub fn added(first: Option<f64>, second: Option<f64>) -> Option<f64> {
    first.zip(second).map(|(first, second)| first + second).or(first).or(second)
}

/// The comments after a length that are about its vertex, which are NHX's, and those about its edge.
pub fn divided(after_length: &str) -> [String; 2] {
    let (own, edge) = Comments::each(after_length).partition(|comment| comment.starts_with("[&&NHX"));
    [own, edge]
}

pub struct Copier<'a> {
    source: &'a NamedForest,
    builder: ForestBuilder,
    trees: u64,
    /// By new id, what a table called the vertex, if the source remembers that.
    aliases: Vec<&'a str>,
}

impl<'a> Copier<'a> {
    pub fn new(source: &'a NamedForest) -> Self {
        Self { source, builder: ForestBuilder::default(), trees: 0, aliases: Vec::new() }
    }

    /// Adds a tree from its vertices in preorder, unless there is none.
    pub fn add(&mut self, preamble: Preamble, pieces: impl IntoIterator<Item = Piece>) -> Result<()> {
        let (source, mut pieces) = (self.source, pieces.into_iter().peekable());
        if pieces.peek().is_none() {
            return Ok(());
        }
        self.trees += 1;
        self.builder.add_tree(preamble, &mut |sink| {
            let mut open: Vec<Piece> = Vec::new();
            for piece in pieces.by_ref() {
                while let Some(finished) = open.pop_if(|last| last.vertex != piece.parent) {
                    close(source, finished, sink)?;
                }
                sink.open(Tag::NONE)?;
                self.aliases.extend(source.names.aliases().map(|aliases| aliases.get(piece.label_from)));
                open.push(piece);
            }
            open.into_iter().rev().try_for_each(|piece| close(source, piece, sink))
        })
    }

    /// Notes how many trees gave nothing.
    pub fn finish(mut self, mut notes: Vec<Note>) -> Result<(NamedForest, Vec<Note>)> {
        let dropped = self.source.tree_count() - self.trees;
        if dropped > 0 && self.trees == 0 {
            return Err(Cause::NothingLeft.into());
        } else if dropped > 0 {
            let trees = counted(dropped, "tree", "trees");
            notes.push(NoteKind::LeftOut.note(format!("left out {trees} of which nothing remains")));
        }
        self.builder.end_with(self.source.comments.tail());
        Ok((self.into_forest()?, notes))
    }

    pub fn into_forest(self) -> Result<NamedForest> {
        let forest = self.builder.finish()?;
        let names = forest.names.with_aliases(self.aliases.into_iter().collect());
        Ok(NamedForest { names, unread: self.source.unread, ..forest })
    }
}

fn close(source: &NamedForest, piece: Piece, sink: &mut dyn TreeSink) -> Result<()> {
    piece.length.into_iter().try_for_each(ensure_length)?;
    let (mut comments, joined) = (source.comments.record(piece.vertex), &mut String::new());
    if piece.edge_from != piece.vertex {
        let [own, edge] =
            [piece.vertex, piece.edge_from].map(|id| Comments::of_record(source.comments.record(id)));
        let ([nhx, _], [_, on_edge]) = (divided(own.after_length), divided(edge.after_length));
        *joined = Comments { before_length: edge.before_length, after_length: &(on_edge + &nhx), ..own }
            .to_record();
        comments = joined;
    }
    let (label, value) = (source.names.label(piece.label_from), source.trees.value(piece.vertex));
    sink.close(&Details { label, length: piece.length, comments, value })
}

impl NamedForest {
    /// Each tree in order, with its share of `vertices`.
    pub(super) fn trees_with(&self, vertices: &[u32]) -> Result<impl Iterator<Item = Tree>> {
        let mut chosen = HashMap::<u32, Vec<u32>>::new();
        for &vertex in vertices {
            chosen.entry(self.root(vertex)?).or_default().push(vertex);
        }
        Ok(self.roots.iter().zip(1..).map(move |((root, rank), number)| Tree {
            root,
            rank,
            number,
            chosen: chosen.remove(&root.vertex).unwrap_or_default(),
        }))
    }

    /// Notes on chosen vertices whose names may not mean what was intended.
    pub(super) fn notes_on_names(&self, vertices: &[u32]) -> Result<Vec<Note>> {
        let (mut support, mut repeated, mut seen) = (None, None, HashMap::new());
        for &vertex in vertices {
            let name = self.names.get(vertex);
            if is_support(name) && !is_large(name) && !self.is_leaf(vertex)? {
                support.get_or_insert(name);
            } else if !name.is_empty() && *seen.entry((name, self.root(vertex)?)).or_insert(vertex) != vertex
            {
                repeated.get_or_insert(name);
            }
        }
        let doubts = [
            support.map(|name| {
                format!(
                    "{} is an inner label, maybe a support value; it stands for all leaves below",
                    excerpt(name)
                )
            }),
            repeated
                .map(|name| format!("{} names several vertices of one tree; all were taken", excerpt(name))),
        ];
        Ok(doubts.into_iter().flatten().map(|text| NoteKind::Doubtful.note(text)).collect())
    }

    /// Those, and a note if some trees have only some of the names.
    pub(super) fn notes_on_needed_names(&self, vertices: &[u32]) -> Result<Vec<Note>> {
        let mut notes = self.notes_on_names(vertices)?;
        if self.tree_count() == 1 {
            return Ok(notes);
        }
        let names =
            |vertices: &[u32]| vertices.iter().map(|&id| self.names.get(id)).collect::<HashSet<_>>().len();
        let all = names(vertices);
        let mut lacking = self.trees_with(vertices)?.filter(|tree| (1..all).contains(&names(&tree.chosen)));
        notes.extend(lacking.next().map(|first| {
            let trees = counted(1 + lacking.count() as u64, "tree has", "trees have");
            NoteKind::Doubtful
                .note(format!("{trees} only some of the names; the first is tree {}", first.number))
        }));
        Ok(notes)
    }
}
