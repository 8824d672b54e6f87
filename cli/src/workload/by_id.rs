//! Updates and queries on shuffled vertex ids, which any dynamic forest can run.

use fastrand::Rng;

use super::Shape;

/// Cut `vertex` from `old`, then link it to `new`.
#[derive(Clone, Copy)]
pub struct Move {
    pub vertex: u32,
    pub old: u32,
    pub new: u32,
}

pub struct IdWorkload {
    /// Each vertex with its parent. In a generated shape, parents come first.
    edges: Vec<(u32, u32)>,
    vertices: u32,
    /// In the random shape: the root, which is the one earlier vertex that is not a child in `edges`.
    root_to_move_under: Option<u32>,
    rng: Rng,
}

impl IdWorkload {
    pub fn of_shape(shape: Shape, vertices: u32, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut ids: Vec<u32> = (0..vertices).collect();
        rng.shuffle(&mut ids);
        let edges =
            ids.iter().zip(shape.parents(vertices, &mut rng)).map(|(&id, parent)| (id, ids[parent as usize]));
        let edges = edges.filter(|(id, parent)| id != parent).collect();
        Self {
            edges,
            vertices,
            root_to_move_under: ids.first().copied().filter(|_| shape == Shape::Random),
            rng,
        }
    }

    /// Its moves put each edge back.
    pub fn of_edges(vertices: u32, edges: Vec<(u32, u32)>, seed: u64) -> Self {
        Self { edges, vertices, root_to_move_under: None, rng: Rng::with_seed(seed) }
    }

    pub fn vertices(&self) -> u32 {
        self.vertices
    }

    /// The edges after all the moves given out so far.
    pub fn edges(&self) -> &[(u32, u32)] {
        &self.edges
    }

    /// The next moves, in a forest that has an edge.
    pub fn moves(&mut self, count: usize) -> Vec<Move> {
        let next = |_| {
            let index = self.rng.usize(..self.edges.len());
            let (vertex, old) = self.edges[index];
            let new = self.root_to_move_under.map_or(old, |root| {
                self.rng.usize(..=index).checked_sub(1).map_or(root, |earlier| self.edges[earlier].0)
            });
            self.edges[index].1 = new;
            Move { vertex, old, new }
        };
        (0..count).map(next).collect()
    }

    /// Uniformly random pairs of ids.
    pub fn pairs(&mut self, count: usize) -> Vec<(u32, u32)> {
        (0..count).map(|_| (self.rng.u32(..self.vertices), self.rng.u32(..self.vertices))).collect()
    }
}
