//! Cutting uniformly random edges of a `Forest`, and linking the two trees again.

use std::time::{Duration, Instant};

use fastrand::Rng;
use succinct_ett::{Error, Finger, Forest, Position};

/// A forest of several trees is entered by fingers, about one for this many vertices at a time.
const VERTICES_PER_FINGER: u64 = 2048;

pub struct Relinker {
    rng: Rng,
    /// Whether to link at random corners of the two trees, rather than where the edge was.
    at_random: bool,
}

impl Relinker {
    pub fn new(seed: u64, at_random: bool) -> Self {
        Self { rng: Rng::with_seed(seed), at_random }
    }

    /// Does `moves` cuts and as many links in a forest that has an edge, calling `lap` before each cut and after each
    /// update, with whether an update ended. Returns the time that they took, with that to find the edges and corners.
    pub fn run(
        &mut self,
        forest: &mut Forest,
        mut moves: u64,
        mut lap: impl FnMut(bool),
    ) -> Result<Duration, Error> {
        let mut elapsed = Duration::ZERO;
        while moves > 0 {
            let mut entries = self.sample_trees(forest, moves)?;
            self.rng.shuffle(&mut entries);
            let moves_each = if forest.tree_count() == 1 { moves } else { 1 };
            let start = Instant::now();
            for &entry in &entries {
                let mut step = forest.locate(entry)?;
                for _ in 0..moves_each {
                    step = self.relink(forest, step, &mut lap)?;
                }
            }
            elapsed += start.elapsed();
            moves -= moves_each * entries.len() as u64;
            entries.into_iter().try_for_each(|entry| forest.remove_finger(entry))?;
        }
        Ok(elapsed)
    }

    /// Fingers on trees that are chosen in proportion to their edges.
    fn sample_trees(&mut self, forest: &mut Forest, most: u64) -> Result<Vec<Finger>, Error> {
        let count = if forest.tree_count() == 1 {
            1
        } else {
            (forest.vertex_count() / VERTICES_PER_FINGER).max(16).min(most)
        };
        let mut edges: Vec<u64> = (0..count).map(|_| self.rng.u64(..forest.edge_count())).collect();
        edges.sort_unstable_by(|a, b| b.cmp(a));
        let (mut corners, mut passed) = (Vec::new(), 0);
        for root in forest.trees() {
            passed += forest.tree_size(root)? - 1;
            while edges.pop_if(|&mut edge| edge < passed).is_some() {
                corners.push(forest.advance(root, self.rng.i64(0..))?);
            }
        }
        corners.into_iter().map(|corner| forest.add_vertex_finger(corner)).collect()
    }

    #[inline]
    fn relink(
        &mut self,
        forest: &mut Forest,
        start: Position,
        lap: &mut impl FnMut(bool),
    ) -> Result<Position, Error> {
        lap(false);
        let (mut from, mut to) = forest.cut(forest.advance(start, self.rng.i64(0..))?)?;
        lap(true);
        if self.at_random {
            (from, to) = (forest.advance(from, self.rng.i64(0..))?, forest.advance(to, self.rng.i64(0..))?);
        }
        let step = forest.link(from, to)?;
        lap(true);
        Ok(step)
    }
}
