//! Arena sizes that no sequence of operations can exhaust. `docs/embedded.md` derives them.

use super::blocks::{Columns, SCRATCH_MARGIN, granule, most_room, words_for};
use super::bound::{VALID_BOUNDS, least_of, level_of, vertex_limit};

/// The parameters of fixed storage.
#[derive(Clone, Copy, Debug)]
pub struct Capacity {
    /// The most vertices.
    pub vertices: usize,
    /// The cluster bound.
    pub bound: usize,
    /// Words for parentheses and ids.
    pub words: usize,
    /// Slots for clusters and packs.
    pub blocks: usize,
    /// Slots for sequence nodes.
    pub nodes: usize,
    /// Slots for fingers.
    pub finger_slots: usize,
    /// Entries by vertex id.
    pub ids: usize,
    /// Words of working space.
    pub scratch: usize,
    /// Entries for edges between two guests.
    pub edges: usize,
    /// Whether each sequence node has shares.
    pub path_index: bool,
    /// Whether edges and shares have lengths.
    pub lengths: bool,
}

/// The options that were given to `fixed!`.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    vertices: Option<usize>,
    fingers: Option<usize>,
    cluster_bound: Option<u32>,
    path_index: Option<bool>,
    lengths: Option<bool>,
}

macro_rules! options {
    ($($name:ident: $type:ty),*) => {
        /// No option yet.
        pub const NONE: Self = Self { $($name: None),* };

        $(
            /// Takes the option of this name.
            #[must_use]
            pub const fn $name(self, value: $type) -> Self {
                assert!(self.$name.is_none(), concat!(stringify!($name), " is given twice"));
                Self { $name: Some(value), ..self }
            }
        )*
    };
}

impl Options {
    options!(vertices: usize, fingers: usize, cluster_bound: u32, path_index: bool, lengths: bool);

    /// The sizes for a `Forest`, or with `ids` for a `LabeledForest`.
    ///
    /// # Panics
    /// At compile time, if an option is out of range or does not go with the others.
    pub const fn capacity(self, ids: bool) -> Capacity {
        let vertices = self.vertices.expect("vertices is required");
        let fingers = if let Some(fingers) = self.fingers { fingers } else { 0 };
        let bound = if let Some(bound) = self.cluster_bound { bound } else { default_bound(vertices, ids) };
        let lengths = matches!(self.lengths, Some(true));
        let path_index = if let Some(wanted) = self.path_index { wanted } else { lengths };
        assert!(ids || !lengths, "only a LabeledForest has lengths");
        assert!(path_index || !lengths, "lengths need the path index");
        let columns = Columns { ids, lengths };
        assert!(
            *VALID_BOUNDS.start() <= bound && bound <= *VALID_BOUNDS.end(),
            "cluster_bound is in 8..=32768"
        );
        assert!(
            vertices as u64 <= vertex_limit(bound, columns, path_index),
            "too many vertices for this cluster bound"
        );
        assert!(fingers < u32::MAX as usize, "too many fingers");
        let bound = bound as usize;

        // Only three blocks can be under a quarter full: the open pack, and two that an update has yet to merge.
        let blocks = 2 * vertices / least_of(bound) + 3;
        let parentheses = 2 * (vertices + blocks);
        let room = (parentheses + blocks * granule(ids)) / 8 * 9 + 9 + blocks * granule(ids);
        let tree_in_the_making =
            if 2 * vertices < bound + bound / 2 { 2 * vertices } else { bound + bound / 2 };
        let largest = 1 + words_for(most_room(tree_in_the_making + 4, ids), columns);
        let piece = if 2 * vertices < bound { 2 * vertices } else { bound } + SCRATCH_MARGIN;
        let rerooted = 2 * words_for(least_of(bound) + SCRATCH_MARGIN, columns);
        Capacity {
            vertices,
            bound,
            words: words_for(room, columns) + if ids { 2 * blocks } else { blocks } + 3 * largest,
            blocks: blocks + 1,
            nodes: 3 * blocks + 1,
            finger_slots: fingers + 1,
            ids: if ids { vertices } else { 0 },
            scratch: larger(larger(words_for(piece, columns), words_for(bound / 2, columns)), rerooted),
            edges: if ids { blocks } else { 0 },
            path_index,
            lengths,
        }
    }
}

impl Capacity {
    /// The sizes for a `WeightedForest`.
    ///
    /// # Panics
    /// At compile time, if the vertices are too many.
    pub const fn weighted(vertices: usize) -> Self {
        assert!(vertices as u64 <= crate::weighted::VERTEX_LIMIT, "too many vertices");
        let nodes = 2 * vertices + 1;
        Self {
            vertices,
            bound: 0,
            words: 0,
            blocks: 0,
            nodes,
            finger_slots: 1,
            ids: 0,
            scratch: 0,
            edges: 0,
            path_index: false,
            lengths: false,
        }
    }
}

/// The sizes of fixed types are released, so this never follows the heap's bound.
const fn default_bound(vertices: usize, ids: bool) -> u32 {
    let level = level_of(vertices as u64);
    let bound = if ids { 40 * level } else { 40 * level * level };
    if bound < *VALID_BOUNDS.end() { bound } else { *VALID_BOUNDS.end() }
}

const fn larger(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}
