//! Vertices and edges as a file lists them, cycles and repeats included.

use hashbrown::HashMap;

use crate::annex::Names;

/// What a table, SWC, an adjacency list, Matrix Market, DIMACS or METIS holds.
#[derive(Default)]
pub struct EdgeList {
    /// The ids are `0..vertices`.
    pub vertices: u32,
    pub names: Names,
    /// The value of each vertex by its id. It is empty if the file has no values.
    pub values: Vec<i64>,
    /// The edges in the order of the file, without self-loops.
    pub edges: Vec<Edge>,
    /// The rows with one name or a self-loop, as edges whose ends are equal. They may declare roots.
    pub lone_rows: Vec<Edge>,
    /// The lone rows that name their vertex twice.
    pub loops: Vec<Edge>,
    /// Which end of each edge is the parent, if the file says.
    pub parent_end: Option<usize>,
    /// Whether each row gives a vertex its parent, so that a row and its reverse contradict each other.
    pub is_parent_table: bool,
    /// Whether the format may list one undirected edge twice, once from each end.
    pub is_mirrored: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub ends: [u32; 2],
    pub line: u64,
    /// NaN stands for no length. An `Option` would make the record a third larger.
    length: f64,
}

impl Edge {
    /// The length must be one that a forest accepts.
    pub fn new(ends: [u32; 2], line: u64, length: Option<f64>) -> Self {
        Self { ends, line, length: length.unwrap_or(f64::NAN) }
    }

    pub fn length(&self) -> Option<f64> {
        Some(self.length).filter(|length| !length.is_nan())
    }
}

/// How an entry of the list relates to the earlier ones between the same two vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occurrence {
    First,
    /// An earlier entry again, from its other end. Only a list that `is_mirrored` has these.
    Mirror {
        has_other_length: bool,
    },
    /// A further edge between them. It `is_reversed` if it would be a mirror in a list that has those.
    Parallel {
        is_reversed: bool,
    },
}

impl EdgeList {
    /// Each edge in order, with how it occurs.
    pub fn occurrences(&self) -> impl Iterator<Item = (&Edge, Occurrence)> {
        // For each pair of vertices: how many more entries start at its lower id than at its higher, and its first entry.
        let mut pairs = HashMap::<[u32; 2], (i32, &Edge)>::new();
        self.edges.iter().map(move |edge| {
            let [u, v] = edge.ends;
            let direction = if u < v { 1 } else { -1 };
            let (unmatched, first) = pairs.entry([u.min(v), u.max(v)]).or_insert((0, edge));
            let earlier = std::mem::replace(unmatched, unmatched.saturating_add(direction));
            let is_reversed = earlier.signum() == -direction;
            let occurrence = if std::ptr::eq(*first, edge) {
                Occurrence::First
            } else if self.is_mirrored && is_reversed {
                Occurrence::Mirror { has_other_length: edge.length() != first.length() }
            } else {
                Occurrence::Parallel { is_reversed }
            };
            (edge, occurrence)
        })
    }
}

#[test]
fn each_entry_is_mirrored_at_most_once() {
    use Occurrence::{First, Mirror, Parallel};
    let mirror = Mirror { has_other_length: false };
    let [same, reversed] = [false, true].map(|is_reversed| Parallel { is_reversed });
    let edges = [[0, 1], [0, 1], [1, 0], [1, 0], [1, 0], [2, 1]].map(|ends| Edge::new(ends, 1, None));
    let occurrences = |is_mirrored| {
        let list = EdgeList { edges: edges.into(), is_mirrored, ..EdgeList::default() };
        list.occurrences().map(|(_, occurrence)| occurrence).collect::<Vec<_>>()
    };
    assert_eq!(occurrences(true), [First, same, mirror, mirror, same, First]);
    assert_eq!(occurrences(false), [First, same, reversed, reversed, same, First]);
}
