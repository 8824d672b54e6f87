//! Reverses the path from a new root to the old one.
//!
//! Only the vertices of that path change: each becomes the child of its former child. Newick writes what describes an edge
//! on the vertex below the edge. So on this path, support values and edge comments move to the next vertex.

use super::copy::{NO_VERTEX, NewVertex, split_off_nhx};
use super::outline::Outline;
use super::root_place::RootPlace;
use super::support::{is_large, may_be_support};
use crate::advice::{NO_SUPPORT, SUPPORT};
use crate::annex::Comments;
use crate::error::excerpt;
use crate::forest::NamedForest;
use crate::note::{Note, NoteKind};
use crate::spelling::counted;
use crate::sums::added;

/// Which of the labels and vertex comments on inner vertices are support values, and so follow their splits.
#[derive(Clone, Copy, PartialEq)]
pub enum Supports {
    Nothing,
    /// The labels that are spelled as support values.
    Numbers,
    Everything,
}

/// What was lost, or may have become wrong, in all the trees so far.
#[derive(Default)]
pub struct Effects {
    dropped_roots: u64,
    dropped_supports: u64,
    /// The vertices that kept a label or comment although their clade changed, and the first such text.
    changed_clades: u64,
    first_on_changed_clade: Option<String>,
    moved_large_number: bool,
}

impl Effects {
    pub fn into_notes(self) -> impl Iterator<Item = Note> {
        let notes = [
            (self.dropped_roots > 0).then(|| {
                let roots = counted(self.dropped_roots, "old root", "old roots");
                NoteKind::LeftOut.note(format!("left out the label, comments or value of {roots}"))
            }),
            (self.dropped_supports > 0).then(|| {
                let supports =
                    counted(self.dropped_supports, "support value or comment", "support values or comments");
                NoteKind::LeftOut.note(format!("left out {supports} whose place on the new tree is taken"))
            }),
            self.first_on_changed_clade.map(|first| {
                let vertices = counted(self.changed_clades, "vertex", "vertices");
                NoteKind::Doubtful.note(format!(
                    "labels or comments such as {first} stay on {vertices} between the two roots, and may describe a clade \
                     that is gone; {SUPPORT} makes them follow their splits"
                ))
            }),
            self.moved_large_number.then(|| {
                NoteKind::Doubtful.note(format!(
                    "large numbers were moved as support values; if they are names, give {NO_SUPPORT}"
                ))
            }),
        ];
        notes.into_iter().flatten()
    }
}

/// Re-roots one tree. Its methods take vertices by their index in the outline.
pub struct PathReversal<'a> {
    pub forest: &'a NamedForest,
    pub outline: &'a Outline,
    pub supports: Supports,
    pub effects: &'a mut Effects,
}

impl PathReversal<'_> {
    /// The vertex that counts as the old root. A root with one child and no name would become a leaf without a name,
    /// so it is dropped, and its child is considered in its place.
    pub fn top(&self) -> usize {
        let is_dropped = |index| self.outline.has_one_child(index) && !self.has_name(index);
        (0..self.outline.len()).find(|&index| !is_dropped(index)).unwrap_or_default()
    }

    /// The tree under `top`, in preorder from its new root.
    pub fn new_vertices(&mut self, top: usize, place: RootPlace) -> Vec<NewVertex> {
        let outline = self.outline;
        for above in 0..top {
            let id = outline.id(above);
            let has_text = !self.label(above).is_empty() || self.forest.comments.has_any_on(id);
            self.effects.dropped_roots += u64::from(has_text || self.has_value(above));
        }
        let length = (0..=top).map(|index| outline.length(index)).fold(None, added);
        let old_root = NewVertex { length, parent: NO_VERTEX, ..outline.copy_of(top) };
        let mut tree = Vec::with_capacity(outline.len() + 1);
        match place {
            RootPlace::Vertex(vertex) if vertex == top => {
                tree.push(old_root);
                tree.extend(outline.copies_of(top + 1..outline.len()));
            }
            RootPlace::Vertex(vertex) => {
                tree.push(self.reversed(vertex, NO_VERTEX, top, length));
                tree.extend(outline.copies_of(vertex + 1..outline.end(vertex)));
                self.reverse_above(vertex, top, &mut tree);
            }
            RootPlace::Edge { lower, distance, is_lower_first } => {
                let (upper, whole) = (outline.parent(lower), outline.length(lower));
                // If there is such a sibling, the old root is on this edge already. It stays, and only a midpoint moves it.
                let sibling = self.only_sibling(lower).filter(|_| upper == top);
                let root = if sibling.is_some() { old_root } else { self.new_root(top, old_root) };
                let below =
                    distance.or(if sibling.is_some() { whole } else { whole.map(|whole| whole / 2.0) });
                let above = whole.zip(below).map(|(whole, below)| whole - below);
                tree.push(root);
                let first_child = NewVertex { parent: root.vertex, length: below, ..outline.copy_of(lower) };
                self.push_subtree(first_child, lower, &mut tree);
                let lower_len = tree.len() - 1;
                if let Some(sibling) = sibling {
                    let length = added(outline.length(sibling), above.filter(|_| distance.is_some()));
                    self.push_subtree(NewVertex { length, ..outline.copy_of(sibling) }, sibling, &mut tree);
                } else {
                    // Both halves of the edge have its split, so both may show its support. The lower half has it in any
                    // case, so nothing is lost if the upper half has no room for it.
                    let dropped = self.effects.dropped_supports;
                    tree.push(NewVertex {
                        edge_from: NO_VERTEX,
                        ..self.reversed(upper, NO_VERTEX, lower, above)
                    });
                    self.effects.dropped_supports = dropped;
                    tree.extend(outline.copies_of(upper + 1..lower));
                    tree.extend(outline.copies_of(outline.end(lower)..outline.end(upper)));
                    self.reverse_above(upper, top, &mut tree);
                }
                if !is_lower_first || distance.is_some() && sibling.is_some_and(|sibling| sibling < lower) {
                    tree[1..].rotate_left(lower_len);
                }
            }
        }
        tree
    }

    /// A root in the middle of an edge. A support value on the old root belongs to no split, so it passes to this one.
    fn new_root(&self, top: usize, old_root: NewVertex) -> NewVertex {
        NewVertex {
            vertex: NO_VERTEX,
            label_from: if self.has_support(top) { old_root.vertex } else { NO_VERTEX },
            comments_from: if self.comments_follow_split(top) { old_root.vertex } else { NO_VERTEX },
            value_from: NO_VERTEX,
            ..old_root
        }
    }

    /// Adds the ancestors of `vertex`, each under the one before. The edges around each keep their cyclic order.
    fn reverse_above(&mut self, mut vertex: usize, top: usize, tree: &mut Vec<NewVertex>) {
        let (outline, mut earlier_siblings) = (self.outline, Vec::new());
        while vertex != top {
            let parent = outline.parent(vertex);
            if let Some(sibling) = self.only_sibling(vertex).filter(|_| parent == top) {
                let loses_comments =
                    !self.comments_follow_split(top) && !self.vertex_comments(top).is_empty();
                self.effects.dropped_roots +=
                    u64::from(self.has_name(top) || loses_comments || self.has_value(top));
                let joined = self.across_old_root(vertex, sibling);
                self.push_subtree(joined, sibling, tree);
                break;
            }
            tree.push(self.reversed(parent, outline.id(vertex), vertex, outline.length(vertex)));
            tree.extend(outline.copies_of(outline.end(vertex)..outline.end(parent)));
            earlier_siblings.push(parent + 1..vertex);
            vertex = parent;
        }
        tree.extend(earlier_siblings.into_iter().rev().flat_map(|range| outline.copies_of(range)));
    }

    /// `vertex` under a new parent. The edge between them is the one that used to be above `edge_of`.
    fn reversed(&mut self, vertex: usize, parent: u32, edge_of: usize, length: Option<f64>) -> NewVertex {
        let (id, edge_from) = (self.outline.id(vertex), self.outline.id(edge_of));
        self.count_what_stays(vertex);
        let label_from = if self.has_name(vertex) {
            self.effects.dropped_supports += u64::from(self.has_support(edge_of));
            id
        } else if self.has_support(edge_of) {
            self.effects.moved_large_number |=
                self.supports == Supports::Numbers && is_large(self.label(edge_of));
            edge_from
        } else {
            NO_VERTEX
        };
        let comments_from = match self.comments_follow_split(vertex) {
            true if self.comments_follow_split(edge_of) => edge_from,
            true => NO_VERTEX,
            false => id,
        };
        NewVertex { vertex: id, parent, length, label_from, value_from: id, comments_from, edge_from }
    }

    /// Counts `vertex`, whose clade changes, if it keeps a label or comment that could describe the old clade.
    fn count_what_stays(&mut self, vertex: usize) {
        if self.supports == Supports::Everything {
            return;
        }
        // A table's names are known to be names, and so are numbers that the caller declared to be.
        let names = &self.forest.names;
        let is_settled = names.are_identifiers() || may_be_support(names, self.outline.id(vertex));
        let (label, comments) =
            (if is_settled { "" } else { self.label(vertex) }, self.vertex_comments(vertex));
        let text = if label.is_empty() { &comments } else { label };
        if !text.is_empty() {
            let text = excerpt(text);
            self.effects.first_on_changed_clade.get_or_insert(text);
            self.effects.changed_clades += 1;
        }
    }

    /// `sibling` as a child of `vertex`, now that the old root between them is gone. The root's two edges were one split,
    /// so the merged edge takes from `vertex` whatever `sibling` lacks.
    fn across_old_root(&mut self, vertex: usize, sibling: usize) -> NewVertex {
        let (outline, id) = (self.outline, self.outline.id(vertex));
        let length = added(outline.length(vertex), outline.length(sibling));
        let mut new = NewVertex::copy_of(outline.id(sibling), id, length);
        let (is_inner, mut dropped) = (!outline.is_leaf(sibling), 0);
        let mut merge = |source: &mut u32, ours: &str, theirs: &str, has_room: bool| {
            if has_room && theirs.is_empty() {
                *source = id;
            } else if !ours.is_empty() && (ours != theirs || !has_room) {
                dropped += 1;
            }
        };
        if self.has_support(vertex) {
            merge(&mut new.label_from, self.label(vertex), self.label(sibling), is_inner);
        }
        if self.comments_follow_split(vertex) {
            merge(
                &mut new.comments_from,
                &self.vertex_comments(vertex),
                &self.vertex_comments(sibling),
                is_inner,
            );
        }
        merge(&mut new.edge_from, &self.edge_comments(vertex), &self.edge_comments(sibling), true);
        self.effects.dropped_supports += dropped;
        new
    }

    /// Adds `top` in place of the vertex at `index`, and then all that is below that vertex.
    fn push_subtree(&self, top: NewVertex, index: usize, tree: &mut Vec<NewVertex>) {
        tree.push(top);
        tree.extend(self.outline.copies_of(index + 1..self.outline.end(index)));
    }

    fn only_sibling(&self, index: usize) -> Option<usize> {
        let mut siblings = self.outline.children(self.outline.parent(index)).filter(|&child| child != index);
        siblings.next().filter(|_| siblings.next().is_none())
    }

    /// The comments before the colon, and NHX.
    fn vertex_comments(&self, index: usize) -> String {
        let comments = Comments::of_record(self.forest.comments.record(self.outline.id(index)));
        let (nhx, _) = split_off_nhx(comments.after_length);
        [comments.before, comments.after_label, &nhx].concat()
    }

    /// The other comments after the colon, and the mark.
    fn edge_comments(&self, index: usize) -> String {
        let id = self.outline.id(index);
        let comments = Comments::of_record(self.forest.comments.record(id));
        let (_, on_edge) = split_off_nhx(comments.after_length);
        [comments.before_length, self.forest.comments.mark(id), &on_edge].concat()
    }

    fn comments_follow_split(&self, index: usize) -> bool {
        self.supports == Supports::Everything && !self.outline.is_leaf(index)
    }

    fn label(&self, index: usize) -> &str {
        self.forest.names.get(self.outline.id(index))
    }

    /// Whether the vertex has a label that follows its split.
    fn has_support(&self, index: usize) -> bool {
        let names = &self.forest.names;
        !self.outline.is_leaf(index)
            && match self.supports {
                Supports::Nothing => false,
                Supports::Numbers => may_be_support(names, self.outline.id(index)),
                Supports::Everything => !names.are_identifiers() && !self.label(index).is_empty(),
            }
    }

    /// Whether the vertex has a label that stays with it.
    fn has_name(&self, index: usize) -> bool {
        !self.label(index).is_empty() && !self.has_support(index)
    }

    fn has_value(&self, index: usize) -> bool {
        self.forest.trees.value(self.outline.id(index)).is_some_and(|value| value != 0)
    }
}
