//! A forest or a graph by ids alone, with the ids that it gives out next. It shares no code with the real ones.

use std::collections::BTreeMap;

use succinct_ett::{Edit, Error, MAX_LENGTH};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct IdModel {
    pub is_graph: bool,
    /// Each vertex's value and neighbours. In a forest they are in cyclic order from the lowest, and in a graph they ascend.
    pub vertices: BTreeMap<u32, (i64, Vec<u32>)>,
    /// The bits of each length, by the lower end and then the higher.
    pub lengths: BTreeMap<(u32, u32), u64>,
    /// The free ids, of which the last is given out first.
    pub free: Vec<u32>,
    pub id_bound: u32,
}

impl IdModel {
    pub fn neighbors(&self, vertex: u32) -> &[u32] {
        self.vertices.get(&vertex).map_or(&[], |(_, neighbors)| neighbors)
    }

    pub fn edges(&self) -> Vec<(u32, u32)> {
        self.vertices.iter().flat_map(|(&u, (_, neighbors))| neighbors.iter().map(move |&v| (u, v))).collect()
    }

    /// Puts a vertex's neighbours in the order that makes equal models compare equal.
    pub fn normalise(&mut self, vertex: u32) {
        let neighbors = &mut self.vertices.get_mut(&vertex).unwrap().1;
        let lowest = (0..neighbors.len()).min_by_key(|&index| neighbors[index]).unwrap_or(0);
        if self.is_graph { neighbors.sort_unstable() } else { neighbors.rotate_left(lowest) }
    }

    fn connected(&self, u: u32, v: u32) -> bool {
        let mut reached = vec![u];
        let mut next = 0;
        while let Some(&vertex) = reached.get(next) {
            let new: Vec<u32> =
                self.neighbors(vertex).iter().copied().filter(|far| !reached.contains(far)).collect();
            reached.extend(new);
            next += 1;
        }
        reached.contains(&v)
    }

    /// Every reason to refuse the edit. The real thing may give any of them.
    pub fn refusals(&self, edit: Edit<i64>) -> Vec<Error> {
        let (mut ids, mut edges, mut new_length, mut refusals) = (vec![], vec![], None, vec![]);
        let mut refuse_if = |holds: bool, error: Error| refusals.extend(holds.then_some(error));
        match edit {
            Edit::AddVertex { .. } => {}
            Edit::RemoveVertex { vertex } | Edit::WithdrawVertex { vertex } => {
                ids.push(vertex);
                refuse_if(!self.neighbors(vertex).is_empty(), Error::VertexHasEdges);
            }
            Edit::Link { u, v, before, length } => {
                (ids, new_length) = (vec![u, v], length);
                edges.extend([u, v].into_iter().zip(before).filter_map(|(end, next)| Some((end, next?))));
                refuse_if(u == v, Error::SelfLoop { vertex: u });
                refuse_if(u != v && !self.is_graph && self.connected(u, v), Error::WouldCycle { u, v });
                refuse_if(self.is_graph && (before != [None; 2] || length.is_some()), Error::NotForGraphs);
            }
            Edit::Cut { u, v } => {
                edges.push((u, v));
                refuse_if(self.is_graph && u == v, Error::SelfLoop { vertex: u });
            }
            Edit::SetLength { u, v, length } => {
                (edges, new_length) = (vec![(u, v)], length);
                refuse_if(self.is_graph, Error::NotForGraphs);
            }
            Edit::SetValue { vertex, .. } => ids.push(vertex),
            _ => panic!("the model does not know {edit:?}"),
        }
        for (u, v) in edges {
            ids.extend([u, v]);
            refuse_if(!self.neighbors(u).contains(&v), Error::NoSuchEdge { u, v });
        }
        ids.into_iter().for_each(|vertex| {
            refuse_if(!self.vertices.contains_key(&vertex), Error::UnknownVertex { vertex })
        });
        if let Some(length) = new_length {
            refuse_if(!length.is_finite(), Error::LengthNotFinite);
            refuse_if(length.is_finite() && length.abs() > MAX_LENGTH, Error::LengthTooLarge);
        }
        refusals
    }

    /// Makes an edit that has no refusal. Where it leaves a corner to choice, `chosen` gives the neighbour that follows the new edge at an end.
    pub fn apply(&mut self, edit: Edit<i64>, chosen: &dyn Fn(u32, u32) -> u32) {
        match edit {
            Edit::AddVertex { value } => {
                let vertex = self.free.pop().unwrap_or(self.id_bound);
                self.id_bound = self.id_bound.max(vertex + 1);
                self.vertices.insert(vertex, (value, Vec::new()));
            }
            Edit::WithdrawVertex { vertex } if vertex + 1 == self.id_bound && self.free.is_empty() => {
                self.vertices.remove(&vertex);
                self.id_bound = vertex;
            }
            Edit::RemoveVertex { vertex } | Edit::WithdrawVertex { vertex } => {
                self.vertices.remove(&vertex);
                self.free.push(vertex);
            }
            Edit::Link { u, v, before, length } => {
                for ((near, far), next) in [(u, v), (v, u)].into_iter().zip(before) {
                    let next = next.unwrap_or_else(|| chosen(near, far));
                    let neighbors = &mut self.vertices.get_mut(&near).unwrap().1;
                    neighbors.insert(neighbors.iter().position(|&other| other == next).unwrap_or(0), far);
                    self.normalise(near);
                }
                self.set_length(u, v, length);
            }
            Edit::Cut { u, v } => {
                for (near, far) in [(u, v), (v, u)] {
                    let neighbors = &mut self.vertices.get_mut(&near).unwrap().1;
                    neighbors.remove(neighbors.iter().position(|&other| other == far).unwrap());
                    self.normalise(near);
                }
                self.set_length(u, v, None);
            }
            Edit::SetLength { u, v, length } => self.set_length(u, v, length),
            Edit::SetValue { vertex, value } => self.vertices.get_mut(&vertex).unwrap().0 = value,
            _ => panic!("the model does not know {edit:?}"),
        }
    }

    pub fn set_length(&mut self, u: u32, v: u32, length: Option<f64>) {
        let edge = (u.min(v), u.max(v));
        match length {
            Some(length) => self.lengths.insert(edge, length.to_bits()),
            None => self.lengths.remove(&edge),
        };
    }
}
