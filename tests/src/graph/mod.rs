//! Runs histories of a `Graph` against its model.

mod case;
mod model;

pub use case::{GraphCase, GraphOp, graph_cases};
pub use model::GraphModel;
use succinct_ett::raw::{levels, strained_graph};
use succinct_ett::{Error, Graph, GraphStorageMut, Heap, Sum, fixed};
use succinct_ett_snapshot::{GraphSnapshot, to_bytes};

pub struct GraphDriver<S: GraphStorageMut = Heap> {
    pub graph: Graph<Sum, S>,
    model: GraphModel,
    /// The most vertices and edges, beyond which the graph must refuse.
    limits: [usize; 2],
    levels: fn(&Graph<Sum, S>) -> usize,
    pub most_levels: usize,
}

fn band(ids: std::ops::Range<u32>, width: u32) -> impl Iterator<Item = (u32, u32)> {
    ids.clone().flat_map(move |u| (u + 1..ids.end.min(u + 1 + width)).map(move |v| (u, v)))
}

pub fn check_graph(case: &GraphCase) -> GraphDriver {
    let edges = || band(0..case.vertices, case.width);
    let graph = match case.strain {
        Some(bound) => {
            let mut graph = strained_graph(bound).unwrap();
            (0..case.vertices).for_each(|id| assert_eq!(graph.add_vertex(), Ok(id)));
            edges().for_each(|(u, v)| assert_eq!(graph.insert_edge(u, v), Ok(u == 0 || v - u == case.width)));
            graph
        }
        None => Graph::from_edges(case.vertices, edges()).unwrap().with_values(|_| 0),
    };
    let model =
        GraphModel { values: (0..case.vertices).map(|id| (id, 0)).collect(), edges: edges().collect() };
    GraphDriver { model, ..GraphDriver::adopt(graph) }.apply_all(&case.ops)
}

/// Runs the case in fixed storage that it can fill: in clusters if it is strained, and otherwise in one pack.
pub fn check_fixed_graph(case: &GraphCase) {
    const VERTICES: usize = 48;
    const EDGES: usize = 150;

    fn check<S: GraphStorageMut>(mut graph: Graph<Sum, S>, case: &GraphCase) {
        let vertices = case.vertices.min(VERTICES as u32);
        let source = Graph::from_edges(vertices, band(0..vertices, case.width).take(EDGES))
            .unwrap()
            .with_values(i64::from);
        graph.copy_from(&source).unwrap();
        let model = GraphModel::of(&source);
        let driver = GraphDriver { graph, model, limits: [VERTICES, EDGES], levels: |_| 1, most_levels: 1 };
        let graph = driver.apply_all(&case.ops).graph;
        assert_eq!(graph.memory().total(), size_of_val(&graph));
    }
    match case.strain {
        Some(..30) => {
            check(<fixed!(Graph<Sum>, vertices = VERTICES, edges = EDGES, cluster_bound = 8)>::empty(), case)
        }
        _ => check(<fixed!(Graph<Sum>, vertices = VERTICES, edges = EDGES)>::empty(), case),
    }
}

impl GraphDriver {
    pub fn adopt(graph: Graph<Sum>) -> Self {
        Self { model: GraphModel::of(&graph), graph, limits: [usize::MAX; 2], levels, most_levels: 1 }
    }
}

impl<S: GraphStorageMut> GraphDriver<S> {
    pub fn apply_all(mut self, ops: &[GraphOp]) -> Self {
        for (index, &op) in ops.iter().enumerate() {
            let focus = self.apply(op).inspect(|_| crate::tally::add_one()).unwrap_or(0);
            self.model.compare(&self.graph, focus);
            if index % 8 == 0 {
                self.model.compare_bridges(&self.graph);
            }
        }
        self.model.compare_bridges(&self.graph);
        self
    }

    fn insert(&mut self, u: u32, v: u32) {
        let expected = match self.model.edges.len() == self.limits[1] {
            true => {
                self.model.ensure_ends(u, v).and(Err(Error::TooManyEdges { limit: self.limits[1] as u32 }))
            }
            false => self.model.insert(u, v),
        };
        assert_eq!(self.graph.insert_edge(u, v), expected);
    }

    fn remove(&mut self, u: u32, v: u32) {
        assert_eq!(self.graph.remove_edge(u, v), self.model.remove(u, v));
        self.most_levels = self.most_levels.max((self.levels)(&self.graph));
    }

    fn edge(&self, index: u16) -> Option<(u32, u32)> {
        Some(self.model.edges[usize::from(index).checked_rem(self.model.edges.len())?])
    }

    /// Returns a vertex that the operation touched.
    fn apply(&mut self, op: GraphOp) -> Option<u32> {
        let bound = self.graph.id_bound();
        let id = |byte: u8| u32::from(byte) % (bound + 2);
        match op {
            GraphOp::AddVertex if self.model.values.len() == self.limits[0] => {
                assert_eq!(
                    self.graph.add_vertex(),
                    Err(Error::TooManyVertices { limit: self.limits[0] as u64 })
                );
                None
            }
            GraphOp::AddVertex => {
                let vertex = self.graph.add_vertex().unwrap();
                assert!(vertex <= bound && self.model.values.insert(vertex, 0).is_none());
                Some(vertex)
            }
            GraphOp::RemoveVertex(byte) => {
                assert_eq!(self.graph.remove_vertex(id(byte)), self.model.remove_vertex(id(byte)));
                Some(id(byte))
            }
            GraphOp::Uproot(byte) => {
                let (vertex, degree) = (id(byte), self.model.neighbors(id(byte)).len() as u64);
                self.model.edges.retain(|&(u, v)| u != vertex && v != vertex);
                assert_eq!(
                    self.graph.remove_vertex_with_edges(vertex),
                    self.model.remove_vertex(vertex).map(|()| degree)
                );
                Some(vertex)
            }
            GraphOp::Batch(count, seed) => {
                crate::batches::compare_graph_updates(&self.graph, count, seed);
                Some(0)
            }
            GraphOp::Insert(u, v) => Some(id(u)).inspect(|&u| self.insert(u, id(v))),
            GraphOp::Remove(u, v) => Some(id(u)).inspect(|&u| self.remove(u, id(v))),
            GraphOp::RemoveEdge(index) => {
                self.edge(index).inspect(|&(u, v)| self.remove(u, v)).map(|(u, _)| u)
            }
            GraphOp::PutBack(index, times) => (1..=usize::from(times % 8) + 1).try_fold(0, |_, round| {
                let count = (self.graph.vertex_count() - self.graph.component_count()) as usize;
                let (u, v) =
                    self.graph.spanning_edges().nth((round * usize::from(index)).checked_rem(count)?)?;
                self.remove(u, v);
                self.insert(v, u);
                Some(u)
            }),
            GraphOp::Double(index, copies) => {
                let (u, v) = self.edge(index)?;
                (0..copies % 40).for_each(|_| self.insert(v, u));
                Some(u)
            }
            GraphOp::Band(first, len, width) => {
                band(id(first)..id(first) + u32::from(len % 16), u32::from(width % 6))
                    .for_each(|(u, v)| self.insert(u, v));
                Some(id(first))
            }
            GraphOp::Set(byte, value) => {
                let expected = self.model.values.get_mut(&id(byte)).map(|old| *old = value);
                assert_eq!(
                    self.graph.set_value(id(byte), value),
                    expected.ok_or(Error::UnknownVertex { vertex: id(byte) })
                );
                Some(id(byte))
            }
            GraphOp::Snapshot => {
                let snapshot = GraphSnapshot::<_, Sum>::open(to_bytes(&self.graph, &[])).unwrap();
                let view = snapshot.view();
                [0, bound / 2].into_iter().for_each(|focus| self.model.compare(&view, focus));
                self.model.compare_bridges(&view);
                assert!(*to_bytes(&view, &[]) == *snapshot.as_bytes());
                self.graph.copy_from(&view).unwrap();
                None
            }
            GraphOp::ShrinkToFit => {
                self.graph.shrink_to_fit();
                assert_eq!((self.levels)(&self.graph), 1);
                None
            }
            GraphOp::Clone => {
                self.graph = self.graph.clone().with_values(|id| self.model.values[&id]);
                None
            }
        }
    }
}
