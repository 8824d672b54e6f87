//! A graph as a list of edges, where every question is a search.

use std::collections::{BTreeMap, BTreeSet};

use succinct_ett::{Error, Graph, GraphStorage, Sum};

#[derive(Default)]
pub struct GraphModel {
    pub values: BTreeMap<u32, i64>,
    /// The lower id first.
    pub edges: Vec<(u32, u32)>,
}

fn sorted(edges: impl IntoIterator<Item = (u32, u32)>) -> Vec<(u32, u32)> {
    let mut edges: Vec<_> = edges.into_iter().map(|(u, v)| (u.min(v), u.max(v))).collect();
    edges.sort_unstable();
    edges
}

impl GraphModel {
    pub fn of<S: GraphStorage>(graph: &Graph<Sum, S>) -> Self {
        let values = graph.vertices().map(|vertex| (vertex, graph.value(vertex).unwrap())).collect();
        Self { values, edges: sorted(graph.edges()) }
    }

    pub fn neighbors(&self, vertex: u32) -> Vec<u32> {
        let incident = self.edges.iter().filter(|&&(u, v)| u == vertex || v == vertex);
        let mut neighbors: Vec<u32> = incident.map(|&(u, v)| u + v - vertex).collect();
        neighbors.sort_unstable();
        neighbors
    }

    /// By id, the lowest id of its component, once the edge at an index is left out.
    fn labels(&self, without: Option<usize>) -> Vec<u32> {
        let mut labels: Vec<u32> = (0..=self.values.last_key_value().map_or(0, |(&last, _)| last)).collect();
        for (_, &(u, v)) in self.edges.iter().enumerate().filter(|&(index, _)| Some(index) != without) {
            let (a, b) = (labels[u as usize], labels[v as usize]);
            if a != b {
                labels.iter_mut().filter(|label| **label == a.max(b)).for_each(|label| *label = a.min(b));
            }
        }
        labels
    }

    fn connected(&self, u: u32, v: u32, without: Option<usize>) -> bool {
        let labels = self.labels(without);
        labels[u as usize] == labels[v as usize]
    }

    pub(super) fn ensure_ends(&self, u: u32, v: u32) -> Result<(), Error> {
        match [u, v].into_iter().find(|vertex| !self.values.contains_key(vertex)) {
            Some(vertex) => Err(Error::UnknownVertex { vertex }),
            None if u == v => Err(Error::SelfLoop { vertex: u }),
            None => Ok(()),
        }
    }

    fn index_of(&self, u: u32, v: u32) -> Result<usize, Error> {
        self.ensure_ends(u, v)?;
        self.edges.iter().position(|&edge| edge == (u.min(v), u.max(v))).ok_or(Error::NoSuchEdge { u, v })
    }

    pub fn is_bridge(&self, u: u32, v: u32) -> Result<bool, Error> {
        self.index_of(u, v).map(|index| !self.connected(u, v, Some(index)))
    }

    pub fn insert(&mut self, u: u32, v: u32) -> Result<bool, Error> {
        self.ensure_ends(u, v)?;
        let joins = !self.connected(u, v, None);
        self.edges.push((u.min(v), u.max(v)));
        Ok(joins)
    }

    pub fn remove(&mut self, u: u32, v: u32) -> Result<bool, Error> {
        self.edges.swap_remove(self.index_of(u, v)?);
        Ok(!self.connected(u, v, None))
    }

    pub fn remove_vertex(&mut self, vertex: u32) -> Result<(), Error> {
        if !self.neighbors(vertex).is_empty() {
            return Err(Error::VertexHasEdges);
        }
        self.values.remove(&vertex).map(drop).ok_or(Error::UnknownVertex { vertex })
    }

    /// Compares all that is cheap, and all that concerns the vertex `focus`.
    pub fn compare<S: GraphStorage>(&self, graph: &Graph<Sum, S>, focus: u32) {
        assert_eq!(graph.check_invariants(), Ok(()));
        assert!(graph.vertices().eq(self.values.keys().copied()));
        assert_eq!(
            (graph.vertex_count(), graph.edge_count()),
            (self.values.len() as u64, self.edges.len() as u64)
        );
        assert_eq!(sorted(graph.edges()), sorted(self.edges.iter().copied()));
        let labels = self.labels(None);
        let components = BTreeSet::from_iter(self.values.keys().map(|&vertex| labels[vertex as usize]));
        assert_eq!(graph.component_count(), components.len() as u64);
        let mut found: Vec<u32> = graph.components().map(|vertex| labels[vertex as usize]).collect();
        found.sort_unstable();
        assert!(found.iter().eq(&components));
        let spanning = Self { values: self.values.clone(), edges: sorted(graph.spanning_edges()) };
        assert!(
            spanning.labels(None) == labels && spanning.edges.len() + components.len() == self.values.len()
        );
        if self.values.contains_key(&focus) {
            self.compare_around(graph, focus, &labels);
        } else {
            let unknown = Some(Error::UnknownVertex { vertex: focus });
            assert_eq!(
                [graph.degree(focus).err(), graph.component_size(focus).err(), graph.value(focus).err()],
                [unknown; 3]
            );
            assert_eq!(
                [graph.connected(focus, focus), graph.has_edge(focus, focus)].map(Result::err),
                [unknown; 2]
            );
        }
    }

    fn compare_around<S: GraphStorage>(&self, graph: &Graph<Sum, S>, focus: u32, labels: &[u32]) {
        let is_near = |vertex: u32| labels[vertex as usize] == labels[focus as usize];
        let component: Vec<u32> = self.values.keys().copied().filter(|&vertex| is_near(vertex)).collect();
        let neighbors = self.neighbors(focus);
        let mut found: [Vec<u32>; 2] =
            [graph.component_vertices(focus).unwrap().collect(), graph.neighbors(focus).unwrap().collect()];
        found.iter_mut().for_each(|list| list.sort_unstable());
        assert_eq!([&found[0], &found[1]], [&component, &neighbors]);
        assert_eq!(
            [graph.component_size(focus), graph.degree(focus)],
            [component.len(), neighbors.len()].map(|len| Ok(len as u64))
        );
        assert_eq!(
            graph.component_aggregate(focus),
            Ok(component.iter().map(|vertex| i128::from(self.values[vertex])).sum())
        );
        for (&vertex, &value) in &self.values {
            assert_eq!(
                (graph.value(vertex), graph.connected(focus, vertex)),
                (Ok(value), Ok(is_near(vertex)))
            );
            assert_eq!(graph.has_edge(vertex, focus), Ok(neighbors.contains(&vertex)));
            assert_eq!(graph.is_bridge(focus, vertex), self.is_bridge(focus, vertex));
        }
        let far = *self.values.keys().next_back().unwrap();
        match graph.path(focus, far).map(Vec::from_iter) {
            Ok(path) => {
                assert_eq!([path[0], path[path.len() - 1]], [focus, far]);
                assert!(path.windows(2).all(|step| self.index_of(step[0], step[1]).is_ok()));
            }
            Err(error) => assert!(!is_near(far) && error == Error::NotConnected { u: focus, v: far }),
        }
    }

    pub fn compare_bridges<S: GraphStorage>(&self, graph: &Graph<Sum, S>) {
        // Every bridge is in every spanning forest.
        let bridges = graph.spanning_edges().filter(|&(u, v)| self.is_bridge(u, v).unwrap());
        assert_eq!(sorted(graph.bridges()), sorted(bridges));
        let splits_its_neighbors = |&vertex: &u32| {
            let edges = self.edges.iter().copied().filter(|&(u, v)| u != vertex && v != vertex).collect();
            let (labels, neighbors) =
                (Self { values: self.values.clone(), edges }.labels(None), self.neighbors(vertex));
            neighbors.iter().any(|&far| labels[far as usize] != labels[neighbors[0] as usize])
        };
        assert_eq!(
            graph.articulation_points(),
            self.values.keys().copied().filter(splits_its_neighbors).collect::<Vec<_>>()
        );
    }
}
