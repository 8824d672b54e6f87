//! Re-rooting each tree of a forest.

use super::chosen::Tree;
use super::copy::Copier;
use super::outline::Outline;
use super::reversal::{Effects, PathReversal, Supports};
use super::root_place::{NoSide, RootPlace, beside, midpoint};
use crate::advice::{IGNORE_MISSING, SUPPORT};
use crate::error::{Cause, Result, excerpt};
use crate::forest::NamedForest;
use crate::note::{Note, NoteKind};
use crate::sink::Preamble;
use crate::spelling::counted;

/// Where [`NamedForest::reroot`] puts the root of each tree.
#[derive(Clone, Debug)]
#[must_use]
pub struct Rooting {
    /// `None` for the midpoint.
    outgroup: Option<Vec<u32>>,
    has_supports: bool,
    follows_splits: bool,
    skips_trees: bool,
}

impl Rooting {
    /// Halfway along the edge that has these leaves on one side, which becomes the root's first child. An inner vertex
    /// stands for the leaves below it. A root of two children that is already on that edge stays where it is. O(*k*).
    /// [`NamedForest::reroot`] has an example.
    pub fn outgroup(vertices: impl IntoIterator<Item = u32>) -> Self {
        Self { outgroup: Some(vertices.into_iter().collect()), ..Self::midpoint() }
    }

    /// Halfway between the two leaves that are farthest apart. An edge without a length counts as 0. O(1).
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a:1,b:1,c:7);")?;
    /// let (rooted, _) = tree.reroot(&succinct_ett_named::Rooting::midpoint())?;
    /// assert_eq!(rooted.to_string(), "(c:4,(a:1,b:1):3);");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn midpoint() -> Self {
        Self { outgroup: None, has_supports: true, follows_splits: false, skips_trees: false }
    }

    /// Whether numbers on inner vertices are support values, as they are at first. Otherwise they are names, and stay
    /// with their vertices. The names from a table or SWC always do. O(1).
    ///
    /// ```
    /// use succinct_ett_named::Rooting;
    ///
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a,b)2,c,d)1;")?;
    /// let (rooted, _) = tree.reroot(&Rooting::outgroup([tree.find("a")?]).support(false))?;
    /// assert_eq!(rooted.to_string(), "(a,(b,(c,d)1)2);");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn support(self, has_supports: bool) -> Self {
        Self { has_supports, ..self }
    }

    /// Whether every label and comment of an inner vertex describes its split, and follows that. It overrules
    /// [`support`](Self::support), but the names from a table or SWC still stay with their vertices. At first, only numbers
    /// and the comments after a colon follow. O(1).
    ///
    /// ```
    /// use succinct_ett_named::Rooting;
    ///
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a,b)good[&prob=0.9],c,d);")?;
    /// let (rooted, _) = tree.reroot(&Rooting::outgroup([tree.find("a")?]).follow_splits(true))?;
    /// assert_eq!(rooted.to_string(), "(a,(b,(c,d)good[&prob=0.9]));");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn follow_splits(self, follows_splits: bool) -> Self {
        Self { follows_splits, ..self }
    }

    /// Whether a tree with none of the outgroup stays as it is, with a note. At first, it is an error. O(1).
    ///
    /// ```
    /// use succinct_ett_named::Rooting;
    ///
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a,b,c); (x,y,z);")?;
    /// let (rooted, notes) = tree.reroot(&Rooting::outgroup([tree.find("c")?]).ignore_missing(true))?;
    /// assert_eq!((rooted.to_string().as_str(), notes.len()), ("(c,(a,b));\n(x,y,z);", 1));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn ignore_missing(self, skips_trees: bool) -> Self {
        Self { skips_trees, ..self }
    }
}

impl NamedForest {
    /// Each tree with a new root, and new ids in preorder. The lengths between leaves stay the same. O(*n*).
    ///
    /// An old root with two children goes, and so does one without a name that would become a leaf. Numbers on inner
    /// vertices, such as `90`, `90%` or `95.2/-`, are support values, and follow their splits. So do the comments after a colon,
    /// other than NHX's. `[&U]` before a tree becomes `[&R]`. Whatever finds no place gets a note, and so does any other label
    /// or comment that stays on a vertex whose clade changes; see [`Rooting::follow_splits`].
    ///
    /// ```
    /// use succinct_ett_named::Rooting;
    ///
    /// let tree = succinct_ett_named::NamedForest::from_newick("((p,q)70,(r,(s,t)90)80,u);")?;
    /// let (rooted, _) = tree.reroot(&Rooting::outgroup(tree.select(["t"])?))?;
    /// assert_eq!(rooted.to_string(), "(t,(s,((u,(p,q)70)80,r)90));");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NotASide`](crate::ErrorKind::NotASide),
    /// [`NoLengths`](crate::ErrorKind::NoLengths); [`InvalidLength`](crate::ErrorKind::InvalidLength) if a sum is too large.
    pub fn reroot(&self, rooting: &Rooting) -> Result<(Self, Vec<Note>)> {
        let outgroup = rooting.outgroup.as_deref();
        let with_outgroup = self.trees_with(outgroup.unwrap_or_default())?;
        let mut notes = self.notes_on_names(&with_outgroup, false)?;
        notes.extend(self.note_on_missing_names(&with_outgroup));
        let supports = match rooting {
            Rooting { follows_splits: true, .. } => Supports::Everything,
            Rooting { has_supports: true, .. } => Supports::Numbers,
            _ => Supports::Nothing,
        };
        let (mut copier, mut effects) = (Copier::new(self), Effects::default());
        let (mut skipped, mut lacking_lengths) = (0, 0);
        for tree in self.all_trees(with_outgroup) {
            let (outline, preamble) = (Outline::of(self, &tree, tree.root.vertex)?, self.preamble(tree.rank));
            if outgroup.is_some() && tree.chosen.is_empty() && rooting.skips_trees {
                skipped += 1;
                copier.add(preamble, outline.copies_of(0..outline.len()))?;
                continue;
            }
            let mut reversal =
                PathReversal { forest: self, outline: &outline, supports, effects: &mut effects };
            let top = reversal.top();
            let place = if outgroup.is_some() {
                self.place_beside_outgroup(&tree, &outline, top)?
            } else {
                let lacking =
                    (top + 1..outline.len()).filter(|&index| outline.length(index).is_none()).count();
                if lacking > 0 && lacking == outline.len() - top - 1 {
                    return Err(Cause::NoLengths(self.number_of(&tree)).into());
                }
                lacking_lengths += lacking as u64;
                midpoint(&outline, top)
            };
            let comments = &preamble.comments.replace("[&U]", "[&R]").replace("[&u]", "[&R]");
            copier.add(Preamble { comments, ..preamble }, reversal.new_vertices(top, place))?;
        }
        if rooting.follows_splits && self.names.are_identifiers() {
            notes.push(NoteKind::Assumed.note(format!(
                "names from a table or SWC are never support values, so they stay with their vertices in spite of {SUPPORT}"
            )));
        }
        if skipped > 0 {
            let trees = counted(skipped, "tree has", "trees have");
            notes.push(
                NoteKind::Doubtful.note(format!("{trees} none of the outgroup, and kept the old root")),
            );
        }
        if lacking_lengths > 0 {
            let edges = counted(lacking_lengths, "edge", "edges");
            notes.push(NoteKind::Assumed.note(format!("{edges} without a length counted as 0")));
        }
        notes.extend(effects.into_notes());
        copier.finish(notes)
    }

    /// The number by which an error refers to `tree`, unless it is the only one.
    fn number_of(&self, tree: &Tree) -> Option<u64> {
        (self.tree_count() > 1).then(|| self.roots.number_of(tree.rank))
    }

    fn place_beside_outgroup(&self, tree: &Tree, outline: &Outline, top: usize) -> Result<RootPlace> {
        let reason = match (!tree.chosen.is_empty()).then(|| beside(outline, top, &tree.chosen)) {
            Some(Ok(place)) => return Ok(place),
            None => format!("the tree has none of it ({IGNORE_MISSING} leaves such a tree as it is)"),
            Some(Err(NoSide::AllLeaves)) => "it is all the leaves".to_owned(),
            Some(Err(NoSide::OtherLeaf(leaf))) => match self.names.get(outline.id(leaf)) {
                "" => "a leaf without a name lies among it".to_owned(),
                name => format!("{} lies among it", excerpt(name)),
            },
        };
        Err(Cause::NotASide { tree: self.number_of(tree), reason }.into())
    }
}
