//! Turns over the path from a new root to the old one.
//!
//! Only the vertices of that path change. A support value and the comments after a colon describe the edge above
//! their vertex, so they move one vertex along it.

use super::copy::{NOBODY, Piece, added, divided};
use super::outline::Outline;
use super::root_place::RootPlace;
use super::support::{is_large, is_support};
use crate::advice::NO_SUPPORT;
use crate::annex::Comments;
use crate::forest::NamedForest;
use crate::note::{Note, NoteKind};
use crate::spelling::counted;

/// What did not carry over plainly, in all trees so far.
#[derive(Default)]
pub struct Effects {
    dropped_roots: u64,
    dropped_supports: u64,
    turned_comments: u64,
    moved_large_number: bool,
}

impl Effects {
    pub fn into_notes(self) -> impl Iterator<Item = Note> {
        let note = |count, one, many, kind: NoteKind, text: &str| {
            (count > 0).then(|| kind.note(text.replace('#', &counted(count, one, many))))
        };
        let notes = [
            note(
                self.dropped_roots,
                "old root",
                "old roots",
                NoteKind::LeftOut,
                "left out the label, comments or value of #",
            ),
            note(
                self.dropped_supports,
                "support value or comment",
                "support values or comments",
                NoteKind::LeftOut,
                "left out # whose place on the new tree is taken",
            ),
            note(
                self.turned_comments,
                "vertex",
                "vertices",
                NoteKind::Doubtful,
                "the comments on # between the two roots may describe a clade that is gone",
            ),
            self.moved_large_number.then(|| {
                NoteKind::Doubtful.note(format!(
                    "large numbers were moved as support values; if they are names, give {NO_SUPPORT}"
                ))
            }),
        ];
        notes.into_iter().flatten()
    }
}

pub struct Turn<'a> {
    pub forest: &'a NamedForest,
    pub outline: &'a Outline,
    pub has_supports: bool,
    pub effects: &'a mut Effects,
}

impl<'a> Turn<'a> {
    /// The first vertex that is more than a nameless stem, which would become a leaf.
    pub fn top(&self) -> usize {
        let is_stem = |index| self.outline.children(index).take(2).count() == 1 && !self.has_name(index);
        (0..self.outline.len()).find(|&index| !is_stem(index)).unwrap_or_default()
    }

    /// The tree under `top`, in preorder from its new root.
    pub fn pieces(&mut self, top: usize, place: RootPlace) -> Vec<Piece> {
        let outline = self.outline;
        (0..top).for_each(|stem| self.drop_root(stem, true));
        let length = (0..=top).map(|index| outline.length(index)).fold(None, added);
        let old_root = Piece { length, parent: NOBODY, ..outline.piece(top) };
        // A number on the root belongs to no split, so it stays on the root.
        let label_from = self.support(top).map_or(NOBODY, |_| old_root.vertex);
        let new_root = Piece { vertex: NOBODY, label_from, ..old_root };
        let mut pieces = Vec::with_capacity(outline.len() + 1);
        match place {
            RootPlace::Vertex(vertex) if vertex == top => {
                pieces.push(old_root);
                pieces.extend(outline.pieces(top + 1..outline.len()));
            }
            RootPlace::Vertex(vertex) => {
                pieces.push(self.turned(vertex, NOBODY, top, length));
                pieces.extend(outline.pieces(vertex + 1..outline.end(vertex)));
                self.turn_above(vertex, top, &mut pieces);
            }
            RootPlace::Edge { lower, distance, is_lower_first } => {
                let (upper, whole) = (outline.parent(lower), outline.length(lower));
                let sibling = self.only_sibling(lower).filter(|_| upper == top);
                // A root that is already on this edge stays, and moves only to a midpoint.
                let root = if sibling.is_some() { old_root } else { new_root };
                let below =
                    distance.or(if sibling.is_some() { whole } else { whole.map(|whole| whole / 2.0) });
                let above = whole.zip(below).map(|(whole, below)| whole - below);
                pieces.push(root);
                self.push_subtree(
                    Piece { parent: root.vertex, length: below, ..outline.piece(lower) },
                    lower,
                    &mut pieces,
                );
                let lower_len = pieces.len() - 1;
                if let Some(sibling) = sibling {
                    let length = added(outline.length(sibling), above.filter(|_| distance.is_some()));
                    self.push_subtree(Piece { length, ..outline.piece(sibling) }, sibling, &mut pieces);
                } else {
                    // Both halves of the edge have its split, so both may show its support.
                    let dropped = self.effects.dropped_supports;
                    pieces.push(Piece { edge_from: NOBODY, ..self.turned(upper, NOBODY, lower, above) });
                    self.effects.dropped_supports = dropped;
                    pieces.extend(outline.pieces(upper + 1..lower));
                    pieces.extend(outline.pieces(outline.end(lower)..outline.end(upper)));
                    self.turn_above(upper, top, &mut pieces);
                }
                if !is_lower_first || distance.is_some() && sibling.is_some_and(|sibling| sibling < lower) {
                    pieces[1..].rotate_left(lower_len);
                }
            }
        }
        pieces
    }

    /// Adds the ancestors of `vertex`, each under the one before, in the same cyclic order as they had.
    fn turn_above(&mut self, mut vertex: usize, top: usize, pieces: &mut Vec<Piece>) {
        let (outline, mut earlier_siblings) = (self.outline, Vec::new());
        while vertex != top {
            let parent = outline.parent(vertex);
            if let Some(sibling) = self.only_sibling(vertex).filter(|_| parent == top) {
                self.drop_root(top, false);
                let joined = self.across_old_root(vertex, sibling);
                self.push_subtree(joined, sibling, pieces);
                break;
            }
            pieces.push(self.turned(parent, outline.id(vertex), vertex, outline.length(vertex)));
            pieces.extend(outline.pieces(outline.end(vertex)..outline.end(parent)));
            earlier_siblings.push(parent + 1..vertex);
            vertex = parent;
        }
        pieces.extend(earlier_siblings.into_iter().rev().flat_map(|range| outline.pieces(range)));
    }

    /// `vertex` under a new parent, by the edge that used to be above `edge_of`.
    fn turned(&mut self, vertex: usize, parent: u32, edge_of: usize, length: Option<f64>) -> Piece {
        let (id, edge_from) = (self.outline.id(vertex), self.outline.id(edge_of));
        let own = Comments::of_record(self.forest.comments.record(id));
        self.effects.turned_comments +=
            u64::from(!own.after_label.is_empty() || own.after_length.contains("[&&NHX"));
        let label_from = match self.support(edge_of) {
            support if self.has_name(vertex) => {
                self.effects.dropped_supports += u64::from(support.is_some());
                id
            }
            Some(support) => {
                self.effects.moved_large_number |= is_large(support);
                edge_from
            }
            None => NOBODY,
        };
        Piece { vertex: id, parent, length, label_from, edge_from }
    }

    /// `sibling` under `vertex`. The two edges of the root between them were one split.
    fn across_old_root(&mut self, vertex: usize, sibling: usize) -> Piece {
        let (outline, id) = (self.outline, self.outline.id(vertex));
        let length = added(outline.length(vertex), outline.length(sibling));
        let mut piece = Piece::new(outline.id(sibling), id, length);
        if self.support(vertex).is_some_and(|support| Some(support) != self.support(sibling)) {
            let is_free = self.label(sibling).is_empty() && !outline.is_leaf(sibling);
            if is_free { piece.label_from = id } else { self.effects.dropped_supports += 1 }
        }
        match [vertex, sibling].map(|index| self.edge_comments(index)) {
            [_, theirs] if theirs.is_empty() => piece.edge_from = id,
            [ours, theirs] => self.effects.dropped_supports += u64::from(!ours.is_empty() && ours != theirs),
        }
        piece
    }

    fn push_subtree(&self, top: Piece, index: usize, pieces: &mut Vec<Piece>) {
        pieces.push(top);
        pieces.extend(self.outline.pieces(index + 1..self.outline.end(index)));
    }

    /// The new root takes over the support and the edge's comments of the old one, but not of a stem above that.
    fn drop_root(&mut self, index: usize, is_stem: bool) {
        let id = self.outline.id(index);
        let own = Comments::of_record(self.forest.comments.record(id));
        let has_comments =
            !own.before.is_empty() || !own.after_label.is_empty() || own.after_length.contains("[&&NHX");
        let has_edge_details = self.support(index).is_some() || !self.edge_comments(index).is_empty();
        let has_value = self.forest.trees.value(id).is_some_and(|value| value != 0);
        self.effects.dropped_roots +=
            u64::from(self.has_name(index) || has_comments || has_value || is_stem && has_edge_details);
    }

    fn only_sibling(&self, index: usize) -> Option<usize> {
        let mut siblings = self.outline.children(self.outline.parent(index)).filter(|&child| child != index);
        siblings.next().filter(|_| siblings.next().is_none())
    }

    fn edge_comments(&self, index: usize) -> String {
        let comments = Comments::of_record(self.forest.comments.record(self.outline.id(index)));
        let [_, on_edge] = divided(comments.after_length);
        comments.before_length.to_owned() + &on_edge
    }

    fn label(&self, index: usize) -> &'a str {
        self.forest.names.get(self.outline.id(index))
    }

    fn support(&self, index: usize) -> Option<&'a str> {
        Some(self.label(index))
            .filter(|label| self.has_supports && !self.outline.is_leaf(index) && is_support(label))
    }

    fn has_name(&self, index: usize) -> bool {
        !self.label(index).is_empty() && self.support(index).is_none()
    }
}
