//! Works out the tree that remains when some vertices are kept or removed, and what is lost on the way.

use super::chosen::Tree;
use super::copy::{NO_VERTEX, NewVertex};
use super::outline::Outline;
use super::support::may_be_support;
use crate::advice::{EXACT, KEEP_UNARY, by_id};
use crate::error::{Result, excerpt};
use crate::forest::NamedForest;
use crate::note::{Note, NoteKind};
use crate::sums::added;

/// About how many vertices can be walked in the time that the lookups for one leaf take.
const VERTICES_PER_LEAF: u64 = 32;

/// What the chosen vertices mean. [`Pruning`](super::Pruning) describes each option.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// Whether the chosen vertices are kept. Otherwise they are removed.
    pub keeps_chosen: bool,
    pub is_exact: bool,
    pub keeps_unary: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    /// It goes with all that is below it.
    Dropped,
    /// It goes, and the edge above it is merged with the one edge that remains below it.
    Merged,
    Kept,
    /// It was to be removed, but several branches remain below it. They stay joined by a vertex that carries nothing.
    Emptied,
}

/// Prunes the trees of one forest.
pub struct Pruner<'a> {
    forest: &'a NamedForest,
    rules: Rules,
    has_lost_comments: bool,
    /// The first chosen inner vertex that was taken for the leaves below it, where that may come as a surprise.
    first_standing_for_leaves: Option<u32>,
    /// The first named vertex that was not chosen for removal, and went only because it always had one child.
    first_lost_ancestor: Option<u32>,
    first_emptied: Option<u32>,
}

impl<'a> Pruner<'a> {
    pub fn new(forest: &'a NamedForest, rules: Rules) -> Self {
        let [first_standing_for_leaves, first_lost_ancestor, first_emptied] = [None; 3];
        Self {
            forest,
            rules,
            has_lost_comments: false,
            first_standing_for_leaves,
            first_lost_ancestor,
            first_emptied,
        }
    }

    /// The vertices that remain of `tree`, in preorder.
    pub fn prune(&mut self, tree: &Tree) -> Result<Vec<NewVertex>> {
        let keeps_few_leaves = self.rules.keeps_chosen
            && !self.rules.keeps_unary
            && tree.chosen.len() as u64 * VERTICES_PER_LEAF < self.forest.tree_size(tree.root.vertex)?
            && tree.chosen.iter().all(|&vertex| self.forest.is_leaf(vertex).unwrap_or_default());
        if keeps_few_leaves { self.prune_by_lookups(tree) } else { self.prune_by_walk(tree) }
    }

    pub fn into_notes(self) -> impl Iterator<Item = Note> {
        let name = |vertex| match self.forest.names.get(vertex) {
            "" => by_id(vertex).to_string(),
            name => excerpt(name),
        };
        let fate = if self.rules.keeps_chosen { "kept in its place" } else { "removed with it" };
        let notes = [
            self.first_standing_for_leaves.map(name).map(|name| {
                NoteKind::Doubtful.note(format!(
                    "{name} is an inner vertex, so the leaves below it were {fate}; with {EXACT}, a name means its own vertex alone"
                ))
            }),
            self.first_lost_ancestor.map(name).map(|name| {
                NoteKind::LeftOut
                    .note(format!("left out the vertices with one child, such as {name}; {KEEP_UNARY} keeps them"))
            }),
            self.first_emptied.map(name).map(|name| {
                NoteKind::Assumed.note(format!(
                    "where several branches meet at a removed vertex, such as {name}, a vertex without a name still joins them"
                ))
            }),
            self.has_lost_comments.then(|| {
                let advice = match self.rules.keeps_unary {
                    true => String::new(),
                    false => format!("; {KEEP_UNARY} keeps the vertices with one child, and their comments"),
                };
                NoteKind::LeftOut.note(format!("left out comments or marks where edges were merged{advice}"))
            }),
        ];
        notes.into_iter().flatten()
    }

    /// `vertex` as a child of `ancestor`, or as the root if there is none. The edges between them become one.
    fn merge_edges(&mut self, tree: &Tree, vertex: u32, ancestor: Option<u32>) -> Result<NewVertex> {
        let (forest, top) = (self.forest, ancestor.unwrap_or(tree.root.vertex));
        if !self.has_lost_comments && forest.comments.has_any_on_vertices() {
            let mut merged = forest.path(vertex, top)?.into_iter().skip(1).filter(|&id| Some(id) != ancestor);
            self.has_lost_comments = merged.any(|id| forest.comments.has_any_on(id));
        }
        let length = forest.merged_length(vertex, top)?;
        Ok(match ancestor {
            Some(ancestor) => NewVertex::copy_of(vertex, ancestor, length),
            None => NewVertex::copy_of(vertex, NO_VERTEX, added(forest.root_length(tree.rank), length)),
        })
    }

    /// Keeps some leaves without reading the rest of the tree. If the leaves are put in the order of the tour, the inner
    /// vertices that remain are the lowest common ancestors of neighbours in that order.
    fn prune_by_lookups(&mut self, tree: &Tree) -> Result<Vec<NewVertex>> {
        let root = tree.root.vertex;
        let forest = self.forest.trees.view();
        let start = tree.root.corner(&*forest)?;
        let place = |&leaf: &u32| Ok((forest.steps_between(start, forest.corner(leaf)?)?, leaf));
        let mut leaves = tree.chosen.iter().map(place).collect::<Result<Vec<_>>>()?;
        leaves.sort_unstable();
        leaves.dedup();
        // `path` holds the remaining vertices from the top down to the latest leaf, with their depths. A vertex is finished
        // when it leaves the path. The leaves are taken from the right, so vertices finish in the reverse of preorder.
        let (mut remaining, mut path) = (Vec::new(), Vec::<(u32, u64)>::new());
        for &(_, leaf) in leaves.iter().rev() {
            if let Some(&(previous, _)) = path.last() {
                let fork = self.forest.lca(leaf, previous, root)?;
                let depth = self.forest.distance(fork, root)?;
                while let Some((finished, _)) = path.pop_if(|(_, below)| *below > depth) {
                    if path.last().is_none_or(|&(_, above)| above < depth) {
                        path.push((fork, depth));
                    }
                    remaining.push(self.merge_edges(
                        tree,
                        finished,
                        path.last().map(|&(parent, _)| parent),
                    )?);
                }
            }
            path.push((leaf, u64::MAX));
        }
        while let Some((finished, _)) = path.pop() {
            remaining.push(self.merge_edges(tree, finished, path.last().map(|&(parent, _)| parent))?);
        }
        remaining.reverse();
        Ok(remaining)
    }

    fn prune_by_walk(&mut self, tree: &Tree) -> Result<Vec<NewVertex>> {
        let outline = Outline::of(self.forest, tree, tree.root.vertex)?;
        let is_chosen = outline.among(&tree.chosen);
        let fates = self.fates(&outline, &is_chosen);
        // By index, this holds the vertex itself if it remains, and otherwise its nearest ancestor that does.
        let mut nearest_remaining = vec![None; outline.len()];
        let mut remaining = Vec::new();
        for (index, &fate) in fates.iter().enumerate() {
            let (vertex, parent) = (outline.id(index), outline.parent(index));
            self.watch_for_surprises(&outline, index, fate, is_chosen[index])?;
            nearest_remaining[index] = nearest_remaining[parent];
            if matches!(fate, Fate::Kept | Fate::Emptied) {
                let new = match fates[parent] {
                    Fate::Merged => self.merge_edges(tree, vertex, nearest_remaining[parent])?,
                    _ => outline.copy_of(index),
                };
                remaining.push(if fate == Fate::Emptied { new.emptied() } else { new });
                nearest_remaining[index] = Some(vertex);
            }
        }
        Ok(remaining)
    }

    /// The fate of each index. It depends on what remains below, so the outline is read from its end.
    fn fates(&self, outline: &Outline, is_chosen: &[bool]) -> Vec<Fate> {
        let Rules { keeps_chosen, is_exact, keeps_unary } = self.rules;
        let is_meant =
            if is_exact { is_chosen.to_vec() } else { outline.with_descendants(is_chosen.to_vec()) };
        let (mut fates, mut branches) = (vec![Fate::Dropped; outline.len()], vec![0u8; outline.len()]);
        for index in (0..outline.len()).rev() {
            let is_removed = is_meant[index] && !keeps_chosen;
            let is_wanted = match (keeps_chosen, is_exact) {
                (true, _) => is_meant[index] && (is_exact || outline.is_leaf(index)),
                (false, false) => !is_removed && outline.is_leaf(index),
                // A named vertex that was not listed goes only if the removals turn it from a fork into a mere bend.
                (false, true) => {
                    let stands_alone = || branches[index] == 0 || outline.has_one_child(index);
                    !is_removed
                        && (outline.is_leaf(index) || stands_alone() && self.has_name(outline.id(index)))
                }
            };
            fates[index] = match branches[index] {
                _ if is_wanted => Fate::Kept,
                0 => Fate::Dropped,
                1 if is_removed || !keeps_unary => Fate::Merged,
                _ if is_removed => Fate::Emptied,
                _ => Fate::Kept,
            };
            if index > 0 && fates[index] != Fate::Dropped {
                branches[outline.parent(index)] = branches[outline.parent(index)].saturating_add(1);
            }
        }
        fates
    }

    /// Remembers the first vertex of each kind whose fate deserves a note.
    fn watch_for_surprises(
        &mut self,
        outline: &Outline,
        index: usize,
        fate: Fate,
        is_chosen: bool,
    ) -> Result<()> {
        let vertex = outline.id(index);
        if fate == Fate::Emptied {
            self.first_emptied.get_or_insert(vertex);
        } else if is_chosen {
            // A label that looks like a support value has a note of its own.
            let is_gone = !self.rules.is_exact && fate != Fate::Kept && !outline.is_leaf(index);
            if is_gone
                && self.first_standing_for_leaves.is_none()
                && !self.forest.has_likely_support(vertex)?
            {
                self.first_standing_for_leaves = Some(vertex);
            }
        } else if fate == Fate::Merged
            && !self.rules.keeps_chosen
            && outline.has_one_child(index)
            && self.has_name(vertex)
        {
            self.first_lost_ancestor.get_or_insert(vertex);
        }
        Ok(())
    }

    /// Whether an inner vertex has a label that is no support value.
    fn has_name(&self, vertex: u32) -> bool {
        !self.forest.names.get(vertex).is_empty() && !may_be_support(&self.forest.names, vertex)
    }
}
