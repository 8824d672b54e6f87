//! The phases of a graph, each step beside a model that keeps a label on every component.

use fastrand::Rng;
use succinct_ett::raw::{strained_graph, withhold_credit};
use succinct_ett::{Graph, GraphStorage, Sum};
use succinct_ett_snapshot::{GraphSnapshot, to_bytes};

use super::components::Components;
use super::{LongCase, Pair, Work};

pub struct GraphPair {
    graph: Graph<Sum>,
    model: Components,
    vertices: Vec<u32>,
    is_strained: bool,
    /// How many crossings the model may have made by now.
    allowance: u64,
}

impl GraphPair {
    pub fn new(case: &LongCase) -> Self {
        let edges =
            (0..).zip(case.shape.parents(case.vertices)).filter_map(|(child, parent)| Some((child, parent?)));
        let mut model = Components::default();
        (0..case.vertices).for_each(|vertex| model.add_vertex(vertex));
        edges.clone().for_each(|(u, v)| _ = model.insert(u, v));
        let graph = case.bound.map_or_else(
            || Graph::from_edges(case.vertices, edges.clone()).unwrap().with_values(|_| 0),
            |bound| {
                let mut graph = strained_graph(bound).unwrap();
                (0..case.vertices).for_each(|_| _ = graph.add_vertex().unwrap());
                edges.clone().for_each(|(u, v)| _ = graph.insert_edge(u, v).unwrap());
                graph
            },
        );
        Self {
            allowance: model.crossings,
            graph,
            model,
            vertices: (0..case.vertices).collect(),
            is_strained: case.bound.is_some(),
        }
    }

    fn any_vertex(&self, rng: &mut Rng) -> u32 {
        self.vertices[rng.usize(..self.vertices.len())]
    }

    /// Mostly a few edges away, since the model searches as far as a cycle is long.
    fn near(&self, start: u32, rng: &mut Rng) -> u32 {
        let walk = (0..rng.u8(..7)).try_fold(start, |at, _| self.model.any_neighbor(at, rng));
        walk.filter(|&end| end != start)
            .or_else(|| self.model.any_neighbor(start, rng).filter(|_| rng.u8(..8) > 0))
            .unwrap_or_else(|| self.any_vertex(rng))
    }

    fn insert(&mut self, u: u32, v: u32) {
        assert_eq!(self.graph.insert_edge(u, v).ok(), (u != v).then(|| self.model.insert(u, v)));
    }

    fn remove(&mut self, u: u32, v: u32) {
        assert_eq!(self.graph.remove_edge(u, v), Ok(self.model.remove(u, v)));
    }

    fn ask(&mut self, u: u32, v: u32, value: i64) {
        self.graph.set_value(u, value).unwrap();
        self.model.set_value(u, value);
        assert_eq!(self.graph.connected(u, v), Ok(self.model.label(u) == self.model.label(v)));
        assert_eq!(
            (self.graph.component_size(u).unwrap(), self.graph.component_aggregate(u).unwrap()),
            self.model.totals(u)
        );
        assert_eq!(self.graph.has_edge(u, v), Ok(self.model.has_edge(u, v)));
    }

    fn compare<S: GraphStorage>(&self, graph: &Graph<Sum, S>, rng: &mut Rng) {
        let (model, edges) = (&self.model, self.model.sorted_edges());
        assert_eq!((graph.check_invariants(), graph.vertex_count()), (Ok(()), self.vertices.len() as u64));
        assert!(sorted(graph.edges().map(|(u, v)| (u.min(v), u.max(v)))) == edges);
        let components: Vec<u32> = graph.components().collect();
        assert_eq!(
            [graph.edge_count(), graph.component_count()],
            [edges.len() as u64, components.len() as u64]
        );
        let mut members = Vec::new();
        for first in components {
            let totals = (graph.component_size(first).unwrap(), graph.component_aggregate(first).unwrap());
            assert_eq!(totals, model.totals(first));
            members.extend(
                graph
                    .component_vertices(first)
                    .unwrap()
                    .map(|vertex| (vertex, model.label(first), graph.value(vertex).unwrap())),
            );
        }
        let expected = self.vertices.iter().map(|&vertex| (vertex, model.label(vertex), model.value(vertex)));
        assert!(sorted(members.into_iter()) == sorted(expected));

        let bridges = graph.bridges();
        for &(u, v) in rng.choose_multiple(&edges, 3) {
            let is_listed = bridges.contains(&(u, v)) || bridges.contains(&(v, u));
            assert_eq!([graph.is_bridge(u, v), Ok(is_listed)], [Ok(model.clone().remove(u, v)); 2]);
            assert_eq!(sorted(graph.neighbors(u).unwrap()), sorted(model.neighbors(u)));
            assert_eq!(graph.degree(u), Ok(model.neighbors(u).count() as u64));
            let far =
                Some(self.any_vertex(rng)).filter(|&far| model.label(far) == model.label(u)).unwrap_or(v);
            let path: Vec<u32> = graph.path(u, far).unwrap().collect();
            assert_eq!([path[0], path[path.len() - 1]], [u, far]);
            assert!(path.windows(2).all(|ends| model.has_edge(ends[0], ends[1])));
        }
    }
}

impl Pair for GraphPair {
    fn vertex_count(&self) -> u32 {
        self.vertices.len() as u32
    }

    fn step(&mut self, work: Work, rng: &mut Rng) -> u64 {
        if work == Work::Grow {
            let vertex = self.graph.add_vertex().unwrap();
            self.model.add_vertex(vertex);
            self.vertices.push(vertex);
            self.insert(vertex, self.any_vertex(rng));
            return 2;
        }
        let index =
            if work == Work::Shrink { self.vertices.len() - 1 } else { rng.usize(..self.vertices.len()) };
        let u = self.vertices[index];
        self.allowance += 200;
        match (work, self.model.any_neighbor(u, rng), rng.u8(..3)) {
            // The model searches a whole side of a bridge, again and again if that is put back.
            (Work::PutBack, ..) if self.model.crossings > self.allowance => {
                self.ask(u, self.any_vertex(rng), rng.i64(..))
            }
            (Work::Shrink, None, _) => {
                self.graph.remove_vertex(u).unwrap();
                self.vertices.pop();
            }
            (Work::Shrink | Work::Shatter, Some(v), _) => self.remove(u, v),
            (Work::Gather, ..) | (Work::Churn | Work::Thaw, None, _) => self.insert(u, self.near(u, rng)),
            (_, None, _) | (.., 0) => self.ask(u, self.near(u, rng), rng.i64(..)),
            (_, Some(v), _) => {
                let far = if work == Work::PutBack { u } else { self.near(v, rng) };
                self.remove(u, v);
                self.insert(v, far);
                return 2;
            }
        }
        1
    }

    fn shrink_to_fit(&mut self) {
        self.graph.shrink_to_fit();
    }

    fn thaw(&mut self, rng: &mut Rng) {
        let snapshot = GraphSnapshot::<_, Sum>::open(to_bytes(&self.graph, &[])).unwrap();
        self.compare(&snapshot.view(), rng);
        self.graph = snapshot.view().to_heap();
        if self.is_strained {
            withhold_credit(&mut self.graph);
        }
    }

    fn compare_all(&self, rng: &mut Rng) {
        self.compare(&self.graph, rng);
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort_unstable();
    items
}
