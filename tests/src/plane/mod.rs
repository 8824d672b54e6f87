//! `PlaneGraph` against a naive rotation system.
//!
//! Positions do not last, and a vertex need not have an id. So each update is made on the model too, the graph is read anew, and the two
//! must be the same up to numbering.

mod model;
mod queries;
pub mod shapes;

use std::collections::HashMap;

use arbitrary::Arbitrary;
use model::{Corner, Rotations, Vertex};
use proptest::prelude::{Strategy, any};
use queries::Reading;
use succinct_ett::{Error, PlaneGraph, Position, Storage, StorageMut, fixed};
use succinct_ett_snapshot::{PlaneSnapshot, to_bytes};

/// Each number picks a corner, among all or among those that go with the first.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub enum PlaneOp {
    AddVertex,
    RemoveVertex(u16),
    AddId(u16),
    /// Between any two corners, which is often refused.
    Insert(u16, u16),
    InsertInFace(u16, u16),
    Remove(u16),
    RemoveByIds(u16),
    PutBack(u16),
    Contract(u16),
    /// At any two corners, which is mostly refused.
    Split(u16, u16),
    SplitVertex(u16, u16),
    /// Saves and loads the graph, shrinks it, or rarely drops its ids.
    Rebuild(u8),
}

#[derive(Arbitrary, Clone, Debug)]
pub struct PlaneCase {
    /// These are taken modulo a small number. The graph starts as a grid, and its blocks are tiny, so that most steps are loose.
    pub sides: [u8; 2],
    pub bound: u8,
    pub has_ids: bool,
    pub ops: Vec<PlaneOp>,
}

pub fn plane_cases() -> impl Strategy<Value = PlaneCase> {
    let op = any::<[u8; 8]>()
        .prop_map(|bytes| PlaneOp::arbitrary(&mut arbitrary::Unstructured::new(&bytes)).unwrap());
    (any::<([u8; 2], u8, bool)>(), proptest::collection::vec(op, 0..120))
        .prop_map(|((sides, bound, has_ids), ops)| PlaneCase { sides, bound, has_ids, ops })
}

const MOST_VERTICES: u64 = 48;
const MOST_EDGES: u64 = 90;

/// Runs the case on the heap, and in fixed storage that it can fill.
pub fn check_plane(case: &PlaneCase) -> PlaneGraph {
    let mut start = shapes::grid(u32::from(case.sides[0] % 8), u32::from(case.sides[1] % 7));
    if !case.has_ids {
        start.drop_ids();
    }
    fn run<S: StorageMut>(
        mut graph: PlaneGraph<S>,
        start: &PlaneGraph,
        ops: &[PlaneOp],
        limits: Limits,
    ) -> PlaneGraph<S> {
        graph.copy_from(start).unwrap();
        let mut driver = PlaneDriver::adopt(graph, limits);
        assert_eq!(driver.model.shape(), Rotations::of(start).0.shape());
        driver.apply_all(ops);
        driver.graph
    }
    macro_rules! run_fixed {
        ($ids:literal $(, $bound:literal)?) => {{
            type Graph = fixed!(PlaneGraph, vertices = MOST_VERTICES as usize, edges = MOST_EDGES as usize, ids = $ids $(, cluster_bound = $bound)?);
            run(Graph::empty(), &start, &case.ops, Limits { is_fixed: true, has_room_for_ids: $ids });
        }};
    }
    match (case.has_ids, case.bound % 2) {
        (true, 0) => run_fixed!(true, 16),
        (true, _) => run_fixed!(true, 256),
        (false, _) => run_fixed!(false, 24),
    }
    // From 256 on, an id has a weight.
    let bound =
        if case.bound < 224 { 16 + u32::from(case.bound % 32) } else { 2 * u32::from(case.bound) - 192 };
    run(PlaneGraph::with_cluster_bound(bound).unwrap(), &start, &case.ops, Limits::NONE)
}

#[derive(Clone, Copy)]
pub struct Limits {
    is_fixed: bool,
    has_room_for_ids: bool,
}

impl Limits {
    pub const NONE: Self = Self { is_fixed: false, has_room_for_ids: true };
}

pub struct PlaneDriver<S: StorageMut> {
    graph: PlaneGraph<S>,
    model: Rotations,
    positions: HashMap<Corner, Position>,
    limits: Limits,
    /// The ids that were freed here, of which the last is given out next.
    freed: Vec<u32>,
}

/// The corners that an update has returned, in the model and in the graph.
type Returned = Vec<(Corner, Position)>;

/// Checks all answers of a graph against each other, and returns its shape.
pub fn check_answers<S: Storage>(graph: &PlaneGraph<S>) -> Vec<model::Code> {
    let (model, positions) = Rotations::of(graph);
    let (reading, corners) = (Reading { graph, model: &model, positions: &positions }, model.all_corners());
    reading.compare_whole();
    corners
        .iter()
        .zip(corners.iter().rev())
        .step_by(1 + corners.len() / 8)
        .for_each(|(&a, &b)| reading.compare_pair(a, b));
    model.shape()
}

impl<S: StorageMut> PlaneDriver<S> {
    pub fn adopt(graph: PlaneGraph<S>, limits: Limits) -> Self {
        assert_eq!(graph.check_invariants(), Ok(()));
        let (model, positions) = Rotations::of(&graph);
        Self { graph, model, positions, limits, freed: vec![] }
    }

    pub fn apply_all(&mut self, ops: &[PlaneOp]) {
        for (count, &op) in ops.iter().enumerate() {
            let before = to_bytes(&self.graph, &[]);
            match self.apply(op) {
                Some(returned) => self.read_again(&returned),
                None => assert!(to_bytes(&self.graph, &[])[..] == before[..], "a refusal changes nothing"),
            }
            let (reading, corners) = (
                Reading { graph: &self.graph, model: &self.model, positions: &self.positions },
                self.model.all_corners(),
            );
            if !corners.is_empty() {
                let first = corners[37 * count % corners.len()];
                let near = [
                    self.model.next_in_face(self.model.next_in_face(first)),
                    self.model.next_around(first),
                    corners[11 * count % corners.len()],
                ];
                reading.compare_pair(first, near[count % 3]);
            }
            crate::tally::add_one();
        }
        check_answers(&self.graph);
    }

    fn read_again(&mut self, returned: &Returned) {
        assert_eq!(self.graph.check_invariants(), Ok(()));
        let (model, positions) = Rotations::of(&self.graph);
        assert_eq!(model.shape(), self.model.shape());
        for &(expected, position) in returned {
            let (&found, _) =
                positions.iter().find(|entry| *entry.1 == position).expect("a returned position is a corner");
            assert_eq!(model.search(found).1, self.model.search(expected).1);
        }
        (self.model, self.positions) = (model, positions);
    }

    /// The refusal that so many more vertices and edges must get.
    fn lack_of_room(&self, vertices: u64, edges: u64) -> Option<Error> {
        let too_many_vertices = (self.graph.vertex_count() + vertices > MOST_VERTICES)
            .then_some(Error::TooManyVertices { limit: MOST_VERTICES });
        let too_many_edges = (self.graph.edge_count() + edges > MOST_EDGES)
            .then_some(Error::TooManyEdges { limit: MOST_EDGES as u32 });
        too_many_vertices.or(too_many_edges).filter(|_| self.limits.is_fixed)
    }

    /// Makes an update on both sides, unless it is refused as it should be.
    fn apply(&mut self, op: PlaneOp) -> Option<Returned> {
        let all = self.model.all_corners();
        let among =
            |corners: &[Corner], pick: u16| corners.get(usize::from(pick) % corners.len().max(1)).copied();
        let any = |pick| among(&all, pick);
        match op {
            PlaneOp::AddVertex => {
                let corner = expect(self.lack_of_room(1, 0), self.graph.add_vertex())?;
                Some(vec![((self.model.add(Vertex::default()), 0), corner)])
            }
            PlaneOp::RemoveVertex(pick) => {
                let isolated: Vec<_> =
                    all.iter().copied().filter(|&corner| self.model.step_at(corner).is_none()).collect();
                let corner = among(&isolated, pick).or(any(pick))?;
                expect(
                    self.model.step_at(corner).and(Some(Error::VertexHasEdges)),
                    self.graph.remove_vertex_at(self.positions[&corner]),
                )?;
                self.freed.extend(self.model.vertices[corner.0].take()?.id);
                Some(vec![])
            }
            PlaneOp::AddId(pick) => self.add_id(any(pick)?),
            PlaneOp::Insert(a, b) => self.insert(any(a)?, any(b)?),
            PlaneOp::InsertInFace(a, b) => self.insert(any(a)?, among(&self.model.face(any(a)?), b)?),
            PlaneOp::Remove(pick) => self.remove(any(pick)?),
            PlaneOp::RemoveByIds(pick) => {
                let [u, v] =
                    [any(pick)?, self.model.reverse(any(pick)?)].map(|end| self.model.vertex(end.0).id);
                let step = self.graph.step(u?, v?).ok()?;
                let [behind, ahead] =
                    self.model.remove_edge(*self.positions.iter().find(|entry| *entry.1 == step).unwrap().0);
                assert_eq!(self.graph.remove_edge(u?, v?), Ok(!self.model.search(behind).0.contains(&ahead)));
                Some(vec![])
            }
            PlaneOp::PutBack(pick) => {
                let removal = self.graph.remove_edge_at(self.positions[&any(pick)?]).ok()?;
                self.graph.insert_edge(removal.behind, removal.ahead).unwrap();
                Some(vec![])
            }
            PlaneOp::Contract(pick) => self.contract(any(pick)?),
            PlaneOp::Split(a, b) => self.split(any(a)?, any(b)?),
            PlaneOp::SplitVertex(a, b) => {
                let vertex = any(a)?.0;
                self.split(any(a)?, (vertex, usize::from(b) % self.model.vertex(vertex).steps.len().max(1)))
            }
            PlaneOp::Rebuild(choice) => {
                self.rebuild(choice);
                Some(vec![])
            }
        }
    }

    fn add_id(&mut self, corner: Corner) -> Option<Returned> {
        let (old, bound) = (self.model.vertex(corner.0).id, self.graph.id_bound());
        let was_full = (0..bound).all(|id| self.graph.contains(id));
        let id = expect(
            (!self.limits.has_room_for_ids).then_some(Error::NoRoomForIds),
            self.graph.add_id(self.positions[&corner]),
        )?;
        assert!(
            old.or_else(|| self.freed.pop()).map_or((id == bound) == was_full, |expected| id == expected)
        );
        self.model.change(corner.0, |vertex| vertex.id = Some(id));
        old.is_none().then(|| vec![(corner, self.graph.corner(id).unwrap())])
    }

    fn insert(&mut self, from: Corner, to: Corner) -> Option<Returned> {
        let crosses = self.model.search(from).0.contains(&to) && !self.model.face(from).contains(&to);
        let refusal = crosses.then_some(Error::DifferentFaces).or(self.lack_of_room(0, 1));
        let step = expect(refusal, self.graph.insert_edge(self.positions[&from], self.positions[&to]))?;
        assert_eq!(self.graph.next_around(self.positions[&from]), Err(Error::StaleHandle));
        Some(vec![(self.model.insert_edge(from, to), step)])
    }

    fn remove(&mut self, step: Corner) -> Option<Returned> {
        let refusal = self.model.step_at(step).is_none().then_some(Error::IsolatedVertex);
        let removal = expect(refusal, self.graph.remove_edge_at(self.positions[&step]))?;
        let [behind, ahead] = self.model.remove_edge(step);
        assert_eq!(removal.is_split, !self.model.search(behind).0.contains(&ahead));
        Some(vec![(behind, removal.behind), (ahead, removal.ahead)])
    }

    fn contract(&mut self, step: Corner) -> Option<Returned> {
        let refusal =
            if self.model.step_at(step).is_none() { Error::IsolatedVertex } else { Error::ContractedLoop };
        let position = expect(
            (self.model.reverse(step).0 == step.0).then_some(refusal),
            self.graph.contract(self.positions[&step]),
        )?;
        let (corner, freed) = self.model.contract(step);
        self.freed.extend(freed);
        Some(vec![(corner, position)])
    }

    fn split(&mut self, from: Corner, to: Corner) -> Option<Returned> {
        let refusal = (from.0 != to.0).then_some(Error::DifferentVertices).or(self.lack_of_room(1, 1));
        let step = expect(refusal, self.graph.split_vertex(self.positions[&from], self.positions[&to]))?;
        Some(vec![(self.model.split_vertex(from, to), step)])
    }

    fn rebuild(&mut self, choice: u8) {
        match choice {
            ..16 => {
                self.graph.drop_ids();
                self.model.vertices.iter_mut().flatten().for_each(|vertex| vertex.id = None);
                self.freed.clear();
            }
            16..64 => self.graph.shrink_to_fit(),
            _ => {
                let snapshot = PlaneSnapshot::open(to_bytes(&self.graph, &[])).unwrap();
                assert_eq!(check_answers(&snapshot.view()), self.model.shape());
                self.graph = succinct_ett::raw::Thaw::thaw(&snapshot.view()).unwrap();
            }
        }
    }
}

/// Asserts that an update got just this refusal, or none, and returns what it gave.
#[track_caller]
fn expect<T>(refusal: Option<Error>, result: Result<T, Error>) -> Option<T> {
    assert_eq!(result.as_ref().err(), refusal.as_ref());
    result.ok()
}
