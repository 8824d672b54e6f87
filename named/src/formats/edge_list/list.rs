//! Vertices and edges as a file lists them, cycles and repeats included.

use hashbrown::HashMap;

use crate::annex::Names;

/// What a table, SWC, an adjacency list, Matrix Market or DIMACS holds.
#[derive(Default)]
pub struct EdgeList {
    /// The ids are `0..vertices`.
    pub vertices: u32,
    pub names: Names,
    /// By id, or empty.
    pub values: Vec<i64>,
    /// In the order of the file. None is a self-loop.
    pub edges: Vec<Edge>,
    /// The rows with one name or a self-loop, as edges whose ends are equal. They may declare roots.
    pub lone_rows: Vec<Edge>,
    /// Those of them that name their vertex twice.
    pub loops: Vec<Edge>,
    /// Which end of each edge is the parent, if the file says.
    pub parent_end: Option<usize>,
    /// Whether the format may list one undirected edge twice, once from each end.
    pub is_mirrored: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub ends: [u32; 2],
    pub line: u64,
    /// NaN for none, which saves a quarter of the space.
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

/// How an entry stands to the earlier ones between the same two vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occurrence {
    First,
    /// An earlier entry again, from its other end. Only a list that `is_mirrored` has these.
    Mirror {
        has_other_length: bool,
    },
    /// A further edge between them.
    Parallel,
}

impl EdgeList {
    /// Each edge in order, with how it occurs.
    pub fn occurrences(&self) -> impl Iterator<Item = (&Edge, Occurrence)> {
        // For each pair, how many more entries go up than down, and the first of them.
        let mut pairs = HashMap::<[u32; 2], (i32, &Edge)>::new();
        self.edges.iter().map(move |edge| {
            let [u, v] = edge.ends;
            let direction = if u < v { 1 } else { -1 };
            let (unmatched, first) = pairs.entry([u.min(v), u.max(v)]).or_insert((0, edge));
            let earlier = std::mem::replace(unmatched, unmatched.saturating_add(direction));
            let occurrence = if std::ptr::eq(*first, edge) {
                Occurrence::First
            } else if self.is_mirrored && earlier.signum() == -direction {
                Occurrence::Mirror { has_other_length: edge.length() != first.length() }
            } else {
                Occurrence::Parallel
            };
            (edge, occurrence)
        })
    }
}

#[test]
fn each_entry_is_mirrored_at_most_once() {
    use Occurrence::{First, Mirror, Parallel};
    let mirror = Mirror { has_other_length: false };
    let edges = [[0, 1], [0, 1], [1, 0], [1, 0], [1, 0], [2, 1]].map(|ends| Edge::new(ends, 1, None));
    let occurrences = |is_mirrored| {
        let list = EdgeList { edges: edges.into(), is_mirrored, ..EdgeList::default() };
        list.occurrences().map(|(_, occurrence)| occurrence).collect::<Vec<_>>()
    };
    assert_eq!(occurrences(true), [First, Parallel, mirror, mirror, Parallel, First]);
    assert_eq!(occurrences(false), [First, Parallel, Parallel, Parallel, Parallel, First]);
}
