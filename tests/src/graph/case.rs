//! The operation language of graphs. Every operation means something in every state.

use std::fmt;

use arbitrary::{Arbitrary, Unstructured};
use proptest::prelude::{Just, Strategy, any, prop_oneof};

/// Ids are counted modulo two more than the highest, so some are unknown. Edges are counted modulo how many there are.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub enum GraphOp {
    AddVertex,
    RemoveVertex(u8),
    /// Removes a vertex with its edges.
    Uproot(u8),
    Insert(u8, u8),
    Remove(u8, u8),
    RemoveEdge(u16),
    /// Removes an edge of the spanning forest and inserts it again, so many times over.
    PutBack(u16, u8),
    /// Adds so many copies of an edge.
    Double(u16, u8),
    /// Joins each of so many ids in a row to the next few.
    Band(u8, u8, u8),
    Set(u8, i64),
    /// Saves, queries the view, thaws and goes on.
    Snapshot,
    /// Goes on with a clone, which gets its values anew.
    Clone,
    ShrinkToFit,
    /// Removes up to so many edges and inserts them again, each in one batch, from this seed.
    Batch(u8, u8),
}

#[derive(Clone)]
pub struct GraphCase {
    /// The cluster bound of a graph whose searches get no credit. Without it, the graph is an ordinary one.
    pub strain: Option<u32>,
    pub vertices: u32,
    /// Each starting vertex is joined to this many that follow it.
    pub width: u32,
    pub ops: Vec<GraphOp>,
}

impl<'a> Arbitrary<'a> for GraphCase {
    fn arbitrary(input: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        let [strain, vertices, width] = input.arbitrary::<[u8; 3]>()?.map(u32::from);
        let mut ops = Vec::new();
        while !input.is_empty() && ops.len() < 60 {
            ops.push(input.arbitrary()?);
        }
        Ok(Self {
            strain: (strain < 200).then_some(8 + strain % 50),
            vertices: vertices / 4,
            width: width % 4,
            ops,
        })
    }
}

/// Prints Rust, to paste where `GraphOp::*` is in scope.
impl fmt::Debug for GraphCase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { strain, vertices, width, ops } = self;
        writeln!(f, "GraphCase {{ strain: {strain:?}, vertices: {vertices}, width: {width}, ops: vec![")?;
        ops.iter().try_for_each(|op| writeln!(f, "    {op:?},"))?;
        write!(f, "] }}")
    }
}

pub fn graph_cases(most_vertices: u32, most_ops: usize) -> impl Strategy<Value = GraphCase> {
    let op = prop_oneof![
        4 => Just(GraphOp::AddVertex),
        2 => any::<u8>().prop_map(GraphOp::RemoveVertex),
        3 => any::<u8>().prop_map(GraphOp::Uproot),
        12 => any::<(u8, u8)>().prop_map(|(u, v)| GraphOp::Insert(u, v)),
        3 => any::<(u8, u8)>().prop_map(|(u, v)| GraphOp::Remove(u, v)),
        20 => any::<u16>().prop_map(GraphOp::RemoveEdge),
        20 => any::<(u16, u8)>().prop_map(|(edge, times)| GraphOp::PutBack(edge, times)),
        2 => any::<(u16, u8)>().prop_map(|(edge, copies)| GraphOp::Double(edge, copies)),
        2 => any::<(u8, u8, u8)>().prop_map(|(first, len, width)| GraphOp::Band(first, len, width)),
        4 => any::<(u8, i64)>().prop_map(|(vertex, value)| GraphOp::Set(vertex, value)),
        1 => any::<(u8, u8)>().prop_map(|(count, seed)| GraphOp::Batch(count, seed)),
        1 => Just(GraphOp::Snapshot),
        1 => prop_oneof![Just(GraphOp::Clone), Just(GraphOp::ShrinkToFit)],
    ];
    let strain = proptest::option::weighted(0.8, 8..60u32);
    (strain, 0..most_vertices, 0..4u32, proptest::collection::vec(op, 0..most_ops))
        .prop_map(|(strain, vertices, width, ops)| GraphCase { strain, vertices, width, ops })
}
