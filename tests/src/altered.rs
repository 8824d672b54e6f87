//! Altered snapshots with a repaired checksum must be refused, or behave as a valid forest.

use arbitrary::Arbitrary;
use succinct_ett::{Forest, Graph, LabeledForest, PlaneGraph, Sum};
use succinct_ett_snapshot::{
    AlignedBytes, GraphSnapshot, Info, Kind, PlaneSnapshot, WeightedSnapshot, to_bytes,
};

use crate::driver::Driver;
use crate::graph::{GraphDriver, GraphModel, GraphOp};
use crate::plane::{Limits, PlaneDriver, PlaneOp, check_answers};
use crate::subject::{Clustered, Editable};
use crate::weighted::WeightedDriver;
use crate::{Case, Op, Pick, check_forest, check_labeled, check_weighted};

/// A change to the bytes. Offsets are taken modulo the length.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub enum Change {
    FlipBit(u16, u8),
    SetByte(u16, u8),
    /// Exchanges two aligned 32-bit fields, which keeps both plausible.
    SwapFields(u16, u16),
    CopyField(u16, u16),
}

/// A history with a snapshot in its middle, and changes to a snapshot of its end.
#[derive(Arbitrary, Clone, Debug)]
pub struct SnapshotCase {
    /// Chooses the kind of forest.
    pub kind: u8,
    pub changes: [Option<Change>; 4],
    pub history: Case,
}

pub fn check_snapshot(SnapshotCase { kind, changes, history }: &SnapshotCase) {
    let mut history = history.clone();
    // Small forests, so that the changes often land on the fields that hold them together.
    history.vertices %= 100;
    history.ops.truncate(24);
    history.ops.insert(history.ops.len() / 2, Op::Snapshot);
    let bytes = match kind % 5 {
        0 => to_bytes(&check_forest(&history), &[]),
        1 => to_bytes(&check_labeled(&history), &[]),
        2 => to_bytes(&check_weighted(&history), &[]),
        3 => to_bytes(&with_cycles(&check_labeled(&history)), &[]),
        _ => to_bytes(&worn_grid(history.vertices), &[]),
    };
    let changes: Vec<Change> = changes.iter().flatten().copied().collect();
    for count in 1..=changes.len() {
        check_altered(&alter(&bytes, &changes[..count]));
    }
}

/// The forest's graph, with a second edge for every few.
pub fn with_cycles(forest: &LabeledForest<Sum>) -> Graph<Sum> {
    let further = forest.edges().step_by(2).map(|(u, v)| (u, v / 2)).filter(|(u, v)| u != v);
    let mut graph: Graph = succinct_ett::raw::strained_graph(forest.cluster_bound()).unwrap();
    (0..forest.id_bound()).for_each(|_| _ = graph.add_vertex().unwrap());
    forest.edges().chain(further).for_each(|(u, v)| _ = graph.insert_edge(u, v).unwrap());
    graph.with_values(|id| forest.value(id).unwrap_or(0))
}

/// A small plane graph with sequences, packs, loops, vacant slots and free ids. The seed chooses the updates that made it.
pub fn worn_grid(seed: u32) -> PlaneGraph {
    let mut rng = fastrand::Rng::with_seed(seed.into());
    let mut pick = || rng.u16(..);
    let round = |_| {
        [
            PlaneOp::Remove(pick()),
            PlaneOp::Contract(pick()),
            PlaneOp::InsertInFace(pick(), pick()),
            PlaneOp::Remove(pick()),
        ]
    };
    let ops = (0..3).flat_map(round).chain([PlaneOp::AddVertex]).collect();
    crate::plane::check_plane(&crate::plane::PlaneCase { sides: [4, 4], bound: 0, has_ids: true, ops })
}

pub fn alter(snapshot: &[u8], changes: &[Change]) -> AlignedBytes {
    let mut body = snapshot[..snapshot.len() - 8].to_vec();
    let len = body.len();
    let field = |offset: u16| usize::from(offset) * 4 % len;
    for &change in changes {
        match change {
            Change::FlipBit(offset, bit) => body[usize::from(offset) % len] ^= 1 << (bit % 8),
            Change::SetByte(offset, byte) => body[usize::from(offset) % len] = byte,
            Change::SwapFields(a, b) => (0..4).for_each(|byte| body.swap(field(a) + byte, field(b) + byte)),
            Change::CopyField(from, to) => body.copy_within(field(from)..field(from) + 4, field(to)),
        }
    }
    let checksum = xxhash_rust::xxh64::xxh64(&body, 0);
    body.extend(checksum.to_le_bytes());
    AlignedBytes::from(&body[..])
}

const OPS: [Op; 7] = [
    Op::SetLength(Pick(5, 0), crate::Length(1, 3)),
    Op::Move(Pick(3, 1), 5, 8),
    Op::AddVertex,
    Op::Cut(Pick(11, 0)),
    Op::Link(Pick(0, 0), Pick(u16::MAX, 0)),
    Op::VertexFinger(Pick(2, 0)),
    Op::Contract(Pick(7, 1)),
];

/// Returns whether the bytes were accepted.
pub fn check_altered(bytes: &[u8]) -> bool {
    match Info::read(bytes).map(|info| info.kind()) {
        Ok(Kind::Forest) => check_clustered(Forest::new(), bytes),
        Ok(Kind::Labeled) => check_clustered(LabeledForest::<Sum>::empty(), bytes),
        Ok(Kind::Graph) => GraphSnapshot::<_, Sum>::open(bytes).is_ok_and(|snapshot| {
            let (view, ops) =
                (snapshot.view(), [GraphOp::PutBack(5, 7), GraphOp::AddVertex, GraphOp::Uproot(3)]);
            GraphModel::of(&view).compare(&view, 0);
            GraphDriver::adopt(view.to_heap()).apply_all(&ops);
            true
        }),
        Ok(Kind::Plane) => PlaneSnapshot::open(bytes).is_ok_and(|snapshot| {
            check_answers(&snapshot.view());
            let ops = [
                PlaneOp::Remove(5),
                PlaneOp::InsertInFace(3, 2),
                PlaneOp::AddVertex,
                PlaneOp::Contract(11),
                PlaneOp::AddId(2),
            ];
            PlaneDriver::adopt(snapshot.view().to_heap(), Limits::NONE).apply_all(&ops);
            true
        }),
        Ok(_) => WeightedSnapshot::open(bytes).is_ok_and(|snapshot| {
            WeightedDriver::adopt(snapshot.view().to_heap(), Case::MOST_VERTICES).apply_all(&OPS);
            true
        }),
        Err(_) => false,
    }
}

fn check_clustered(mut forest: impl Editable, bytes: &[u8]) -> bool {
    let mut sizes = Vec::new();
    if forest
        .thaw(bytes, bytes[bytes.len() - 1].is_multiple_of(2), &mut |view| sizes = query_everywhere(view))
        .is_err()
    {
        return false;
    }
    assert_eq!(query_everywhere(&forest), sizes);
    Driver::adopt(forest, Case::MOST_VERTICES).apply_all(&OPS);
    true
}

/// The side sizes of all steps, sorted, after seeing that the queries agree with each other.
fn query_everywhere(forest: &dyn Clustered) -> Vec<(u64, u64)> {
    let mut sizes = Vec::new();
    for root in forest.trees() {
        for (index, step) in forest.tour(root).unwrap().into_iter().enumerate() {
            assert_eq!(forest.advance(root, index as i64), Ok(step));
            assert_eq!(forest.reverse(forest.reverse(step).unwrap()), Ok(step));
            assert_eq!(forest.same_tree(root, step), Ok(true));
            sizes.push(forest.side_sizes(step).unwrap());
        }
    }
    sizes.sort_unstable();
    sizes
}
