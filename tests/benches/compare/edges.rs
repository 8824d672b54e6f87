//! Trees on shuffled ids, with their edges in random order.

use fastrand::Rng;

use crate::SEED;

pub struct Edges {
    pub vertices: u32,
    /// Each a child and its parent.
    pub list: Vec<(u32, u32)>,
    pub rng: Rng,
}

impl Edges {
    pub fn shuffled(vertices: u32, mut list: Vec<(u32, u32)>) -> Self {
        let mut rng = Rng::with_seed(SEED + 1);
        rng.shuffle(&mut list);
        Self { vertices, list, rng }
    }

    /// `parent` gives each vertex but the first an earlier one.
    pub fn of_rule(vertices: u32, parent: fn(u32, &mut Rng) -> u32) -> Self {
        let (mut ids, mut rng): (Vec<u32>, _) = ((0..vertices).collect(), Rng::with_seed(SEED));
        rng.shuffle(&mut ids);
        let list = (1..vertices).map(|vertex| (ids[vertex as usize], ids[parent(vertex, &mut rng) as usize]));
        Self::shuffled(vertices, list.collect())
    }

    pub fn sample(&mut self, count: usize) -> Vec<(u32, u32)> {
        (0..count).map(|_| self.list[self.rng.usize(..self.list.len())]).collect()
    }

    pub fn random_vertices<const N: usize>(&mut self, count: usize) -> Vec<[u32; N]> {
        (0..count).map(|_| [(); N].map(|()| self.rng.u32(..self.vertices))).collect()
    }
}
