//! Arena sizes that no sequence of operations can exhaust. `docs/embedded.md` derives them.

use super::blocks::{Columns, SCRATCH_MARGIN, granule, most_room, only_room, size_class, words_for};
use super::bound::{VALID_BOUNDS, least_of, level_of, vertex_limit};
use crate::plane::bound as plane;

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
    pub guest_edges: usize,
    /// Lists of freed blocks, one for each size.
    pub size_classes: usize,
    /// Two for each edge of a graph. A `Graph` has an arena of this size, for its spare edges.
    pub far_ends: usize,
    /// Whether each sequence node has shares.
    pub path_index: bool,
    /// Whether edges and shares have lengths.
    pub lengths: bool,
    /// Whether large trees are cut into clusters. Otherwise all lie in one pack.
    pub clusters: bool,
}

/// Up to so many vertices, the default bound lets them all lie in one pack.
const SMALL: usize = 1_024;

/// An arena of so many words is compacted in about the time of a few updates, and so does without free lists.
const FEW_WORDS: usize = 4_096;

/// The options that were given to `fixed!`.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    vertices: Option<usize>,
    edges: Option<usize>,
    fingers: Option<usize>,
    cluster_bound: Option<u32>,
    path_index: Option<bool>,
    lengths: Option<bool>,
    ids: Option<bool>,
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
    options!(vertices: usize, edges: usize, fingers: usize, cluster_bound: u32, path_index: bool, lengths: bool, ids: bool);

    /// The sizes for a `Forest`, or with `ids` for a `LabeledForest`.
    ///
    /// # Panics
    /// At compile time, if an option is out of range or does not go with the others.
    pub const fn capacity(self, ids: bool) -> Capacity {
        assert!(self.edges.is_none(), "only a graph is declared with edges");
        assert!(self.ids.is_none(), "only a PlaneGraph is declared with ids");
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
        let common = Capacity {
            vertices,
            bound,
            finger_slots: fingers + 1,
            ids: if ids { vertices } else { 0 },
            path_index,
            lengths,
            ..Capacity::NOTHING
        };
        if 2 * vertices <= bound { common.in_one_pack(columns) } else { common.in_clusters(columns) }
    }

    /// The sizes for a `Graph`.
    ///
    /// # Panics
    /// At compile time, if an option is out of range or is not one of a graph.
    pub const fn graph_capacity(self) -> Capacity {
        let edges = self.edges.expect("edges is required");
        assert!(edges <= crate::graph::MOST_SPARES as usize, "too many edges");
        let is_plain = self.fingers.is_none() && self.path_index.is_none() && self.lengths.is_none();
        assert!(is_plain, "a Graph has no fingers, path index or lengths");
        Capacity { far_ends: 2 * edges, ..Self { edges: None, ..self }.capacity(true) }
    }

    /// The sizes for a `PlaneGraph`.
    ///
    /// # Panics
    /// At compile time, if an option is out of range or is not one of a plane graph.
    pub const fn plane_capacity(self) -> Capacity {
        let (vertices, edges) =
            (self.vertices.expect("vertices is required"), self.edges.expect("edges is required"));
        assert!(larger(vertices, edges) <= plane::MOST_OF_EACH as usize / 4, "too many vertices or edges");
        let is_plain = self.fingers.is_none() && self.path_index.is_none() && self.lengths.is_none();
        assert!(is_plain, "a PlaneGraph has no fingers, path index or lengths");
        // Each component may have a wrapper.
        let (steps, ids) =
            (2 * (edges + vertices), if matches!(self.ids, Some(true)) { vertices } else { 0 });
        // This balances the records of the blocks against the room for the one that is being rewritten.
        let suited = smaller(larger(30 * steps.isqrt(), 256), 12_288);
        let bound = if let Some(bound) = self.cluster_bound { bound } else { suited as u32 };
        assert!(
            *plane::VALID_BOUNDS.start() <= bound && bound <= *plane::VALID_BOUNDS.end(),
            "cluster_bound is in 16..=16000"
        );
        let common = Capacity {
            vertices,
            bound: bound as usize,
            ids,
            far_ends: 2 * edges,
            path_index: true,
            clusters: true,
            ..Capacity::NOTHING
        };
        common.for_plane_steps(steps)
    }
}

impl Capacity {
    const NOTHING: Self = Self {
        vertices: 0,
        bound: 0,
        words: 0,
        blocks: 0,
        nodes: 0,
        finger_slots: 1,
        ids: 0,
        scratch: 0,
        guest_edges: 0,
        size_classes: 0,
        far_ends: 0,
        path_index: false,
        lengths: false,
        clusters: false,
    };

    /// The sizes for a `WeightedForest`.
    ///
    /// # Panics
    /// At compile time, if the vertices are too many.
    pub const fn weighted(vertices: usize) -> Self {
        assert!(vertices as u64 <= crate::weighted::VERTEX_LIMIT, "too many vertices");
        // Only storage with clusters has sequence nodes.
        Self { vertices, nodes: 2 * vertices + 1, clusters: true, ..Self::NOTHING }
    }

    const fn for_plane_steps(self, steps: usize) -> Self {
        /// The words of so many blocks, which have these steps and ids in all. Each has its counts, and each of its arrays may end in a part of a word.
        const fn words_of(blocks: usize, steps: usize, ids: usize) -> usize {
            if ids == 0 { steps / 32 + 4 * blocks } else { 3 * steps.div_ceil(64) + ids / 2 + 6 * blocks }
        }
        let (bound, ids) = (plane::Bound(self.bound), self.ids);
        // The light blocks are the open pack, and the pieces into which an update has cut up to four blocks.
        let blocks = (steps as u64 + ids as u64 * bound.of_an_id() as u64).div_ceil(bound.least() as u64)
            as usize
            + 12;
        // A block is heaviest when it has taken a light one and a new edge with two ids, and is about to be split.
        let heaviest = bound.0 + bound.least() + 4 * (1 + bound.of_an_id());
        let [most_steps, most_ids] =
            [smaller(heaviest, 2 * steps + 4), smaller(heaviest / (1 + bound.of_an_id()), 2 * ids)];
        let scratch = words_of(1, most_steps, most_ids);
        // Steps are copied to their new block before their old one gives them up, which is so for at most half of the heaviest.
        let used = words_of(blocks, steps, ids) + words_of(1, most_steps / 2 + 2, most_ids);
        // Each block has a tag, and up to two words to spare. With free lists, it keeps up to two sizes to spare instead.
        let has_lists = used + 3 * blocks > 2 * FEW_WORDS;
        let words = if has_lists { used / 8 * 9 + 9 + 7 * blocks } else { used + 3 * blocks };
        let size_classes = if has_lists { size_class(most_room(64 * scratch, false), false) + 1 } else { 0 };
        Self { words, blocks: blocks + 1, nodes: blocks + 1, scratch, size_classes, ..self }
    }

    const fn in_one_pack(self, columns: Columns) -> Self {
        let room = only_room(self.vertices);
        let scratch = larger(room.div_ceil(64), words_for(fixed_batch(self.bound, false), columns));
        Self { words: 1 + words_for(room, columns), blocks: 2, scratch, ..self }
    }

    const fn in_clusters(self, columns: Columns) -> Self {
        let (Self { vertices, bound, .. }, ids) = (self, columns.ids);
        let (least, batch) = (least_of(bound), fixed_batch(bound, true));
        // Only three blocks can be under a quarter full: the open pack, and two that an update has yet to merge.
        let blocks = 2 * vertices / least + 3;
        let parentheses = 2 * (vertices + blocks);
        let largest = most_room(smaller(2 * vertices, bound + batch) + 4, ids);
        // Sizes are one granule apart up to 32 granules, and then at most a sixteenth. A block keeps up to two sizes to spare.
        let room = match most_room(bound + 2, ids) <= 32 * granule(ids) {
            true => parentheses + 2 * blocks * granule(ids),
            false => (parentheses + blocks * granule(ids)) / 8 * 9 + 9 + blocks * granule(ids),
        };
        // Each block has a tag, and with ids its parentheses may end in the middle of a word.
        let tags_and_rounding = if ids { 2 * blocks } else { blocks };
        // An update needs room for a block that it has emptied and for one that is moving, and the open pack keeps some to spare.
        let passing = 2 * (1 + words_for(largest, columns)) + words_for(bound / 2, columns);
        let words = words_for(room, columns) + tags_and_rounding + passing;
        Self {
            words,
            blocks: blocks + 1,
            nodes: 3 * blocks + 1,
            scratch: 2 * words_for(least + SCRATCH_MARGIN, columns),
            guest_edges: if ids { blocks } else { 0 },
            size_classes: if words <= FEW_WORDS { 0 } else { size_class(largest, ids) + 1 },
            clusters: true,
            ..self
        }
    }
}

/// The most parentheses that a builder puts into fixed storage at once. It is low, since the arenas need room for them twice.
pub const fn fixed_batch(bound: usize, has_clusters: bool) -> usize {
    if has_clusters { larger(least_of(bound), 4) } else { 32 }
}

/// A fixed type may never grow from one release to the next, so this does not follow the heap's bound.
const fn default_bound(vertices: usize, ids: bool) -> u32 {
    let level = level_of(vertices as u64) as usize;
    let bound = if ids { larger(960, 40 * level) } else { 40 * level * level };
    let bound = if vertices <= SMALL { larger(bound, 2 * vertices) } else { bound };
    smaller(bound, *VALID_BOUNDS.end() as usize) as u32
}

const fn smaller(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}

const fn larger(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}
