//! The phases of a plane graph with ids and no parallel edges, beside each vertex's list of neighbours and a label on every component.

use fastrand::Rng;
use succinct_ett::{PlaneGraph, Position};
use succinct_ett_snapshot::{PlaneSnapshot, to_bytes};

use super::components::Components;
use super::{LongCase, Pair, Work};

/// A vertex, and the index of a neighbour in its list.
type Corner = (u32, usize);

pub struct PlanePair {
    graph: PlaneGraph,
    /// Each id's neighbours, counter-clockwise.
    lists: Vec<Vec<u32>>,
    components: Components,
    vertices: Vec<u32>,
    /// How many crossings the searches for components may have made by now.
    allowance: u64,
}

impl PlanePair {
    pub fn new(case: &LongCase) -> Self {
        // Ids cost a walk round their vertices, which is too slow at the hub of a larger star.
        let count = case.vertices.min(10_000);
        let (mut lists, mut components) = (vec![vec![]; count as usize], Components::default());
        (0..count).for_each(|vertex| components.add_vertex(vertex));
        for (child, parent) in
            (0..).zip(case.shape.parents(count)).filter_map(|(child, parent)| Some((child, parent?)))
        {
            lists[child as usize].push(parent);
            lists[parent as usize].push(child);
            components.insert(child, parent);
        }
        let mut graph = case
            .bound
            .map_or(Ok(PlaneGraph::new()), |bound| PlaneGraph::with_cluster_bound(bound.clamp(16, 16_000)))
            .unwrap();
        graph.copy_from(&PlaneGraph::from_neighbors(lists.clone()).unwrap()).unwrap();
        Self { graph, lists, allowance: components.crossings, components, vertices: (0..count).collect() }
    }

    fn list(&mut self, vertex: u32) -> &mut Vec<u32> {
        &mut self.lists[vertex as usize]
    }

    fn any_corner(&self, rng: &mut Rng) -> Corner {
        let vertex = self.vertices[rng.usize(..self.vertices.len())];
        (vertex, rng.usize(..self.lists[vertex as usize].len().max(1)))
    }

    fn neighbor(&self, (vertex, index): Corner) -> Option<u32> {
        self.lists[vertex as usize].get(index).copied()
    }

    fn index_of(&self, vertex: u32, neighbor: u32) -> usize {
        self.lists[vertex as usize].iter().position(|&listed| listed == neighbor).unwrap()
    }

    fn next_in_face(&self, corner: Corner) -> Corner {
        self.neighbor(corner).map_or(corner, |next| {
            (next, (self.index_of(next, corner.0) + 1) % self.lists[next as usize].len())
        })
    }

    fn position(&self, corner: Corner) -> Position {
        self.neighbor(corner)
            .map_or_else(|| self.graph.corner(corner.0), |next| self.graph.step(corner.0, next))
            .unwrap()
    }

    fn note_edge(&mut self, from: Corner, to: Corner) {
        self.list(from.0).insert(from.1, to.0);
        self.list(to.0).insert(to.1, from.0);
        self.components.insert(from.0, to.0);
    }

    /// Joins a corner to another component, or else to a corner a little way along its face.
    fn insert(&mut self, rng: &mut Rng) {
        let (from, mut to) = (self.any_corner(rng), self.any_corner(rng));
        if self.components.label(from.0) == self.components.label(to.0) {
            to = (0..rng.u8(2..8)).fold(from, |corner, _| self.next_in_face(corner));
        }
        if from.0 != to.0 && !self.components.has_edge(from.0, to.0) {
            self.graph.insert_edge(self.position(from), self.position(to)).unwrap();
            self.note_edge(from, to);
        }
    }

    fn remove(&mut self, corner @ (u, _): Corner) {
        let Some(v) = self.neighbor(corner) else { return };
        self.list(u).retain(|&listed| listed != v);
        self.list(v).retain(|&listed| listed != u);
        assert_eq!(self.graph.remove_edge(u, v), Ok(self.components.remove(u, v)));
    }

    fn grow(&mut self, rng: &mut Rng) {
        let from = (!self.vertices.is_empty()).then(|| self.any_corner(rng));
        let corner = match from.map(|from| self.position(from)) {
            Some(position) => {
                self.graph.split_vertex(position, position).and_then(|step| self.graph.reverse(step))
            }
            None => self.graph.add_vertex(),
        };
        let id = self.graph.add_id(corner.unwrap()).unwrap();
        self.lists.resize(self.lists.len().max(id as usize + 1), vec![]);
        self.vertices.push(id);
        self.components.add_vertex(id);
        from.into_iter().for_each(|from| self.note_edge(from, (id, 0)));
    }

    fn shrink(&mut self, rng: &mut Rng) {
        let vertex = self.vertices.swap_remove(rng.usize(..self.vertices.len()));
        while self.list(vertex).len() > 1 {
            self.remove((vertex, 0));
        }
        let Some(neighbor) = self.list(vertex).pop() else {
            return self.graph.remove_vertex(vertex).unwrap();
        };
        self.list(neighbor).retain(|&listed| listed != vertex);
        self.components.remove(neighbor, vertex);
        self.graph.contract(self.graph.step(neighbor, vertex).unwrap()).unwrap();
    }

    fn compare_lists<S: succinct_ett::Storage>(&self, graph: &PlaneGraph<S>) {
        for &vertex in &self.vertices {
            let list = &self.lists[vertex as usize];
            let found =
                list.iter().map(|&neighbor| graph.step(vertex, neighbor).unwrap()).collect::<Vec<_>>();
            assert!(
                graph
                    .around(found.first().copied().unwrap_or(graph.corner(vertex).unwrap()))
                    .unwrap()
                    .eq(found)
            );
            assert_eq!(graph.component_size(vertex), Ok(self.components.totals(vertex).0));
        }
        assert_eq!((graph.check_invariants(), graph.vertex_count()), (Ok(()), self.vertices.len() as u64));
    }
}

impl Pair for PlanePair {
    fn vertex_count(&self) -> u32 {
        self.vertices.len() as u32
    }

    fn step(&mut self, work: Work, rng: &mut Rng) -> u64 {
        self.allowance += 100;
        let may_search = self.components.crossings <= self.allowance;
        match work {
            Work::Grow => self.grow(rng),
            Work::Shrink => self.shrink(rng),
            Work::Shatter if may_search => self.remove(self.any_corner(rng)),
            Work::Churn | Work::Thaw if may_search && rng.bool() => self.remove(self.any_corner(rng)),
            Work::Churn | Work::Thaw | Work::Gather if may_search => self.insert(rng),
            _ => {
                if let Ok(removal) = self.graph.remove_edge_at(self.position(self.any_corner(rng))) {
                    self.graph.insert_edge(removal.behind, removal.ahead).unwrap();
                }
            }
        }
        if !self.vertices.is_empty() {
            let (u, v) = (self.any_corner(rng).0, self.any_corner(rng).0);
            assert_eq!(self.graph.connected(u, v), Ok(self.components.label(u) == self.components.label(v)));
        }
        2
    }

    fn shrink_to_fit(&mut self) {
        self.graph.shrink_to_fit();
    }

    fn thaw(&mut self, _: &mut Rng) {
        let snapshot = PlaneSnapshot::open(to_bytes(&self.graph, &[])).unwrap();
        self.compare_lists(&snapshot.view());
        self.graph = snapshot.view().to_heap();
    }

    fn compare_all(&self, _: &mut Rng) {
        self.compare_lists(&self.graph);
    }
}
