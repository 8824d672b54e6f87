//! Shapes of forest, generated as a stream of parentheses in O(log n) memory.

use fastrand::Rng;
use succinct_ett::{Error, Forest};

const MOST_TINY: u64 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Shape {
    /// Each vertex hangs from a uniformly chosen earlier one
    Random,
    /// One long path
    Path,
    /// One vertex joined to all others
    Star,
    /// A balanced binary tree
    Binary,
    /// A path with a leaf on each vertex
    Caterpillar,
    /// Random trees of one to eight vertices
    Tiny,
}

impl Shape {
    /// The vertices in each tree of a forest of `vertices`.
    pub fn tree_sizes(self, mut vertices: u64, mut rng: Rng) -> impl Iterator<Item = u64> {
        std::iter::from_fn(move || {
            let size = if self == Self::Tiny { rng.u64(1..=MOST_TINY).min(vertices) } else { vertices };
            vertices -= size;
            (size > 0).then_some(size)
        })
    }

    /// Passes the parentheses of one tree to `emit`, `true` for an opening one.
    pub fn stream_tree<E>(
        self,
        vertices: u64,
        rng: &mut Rng,
        mut emit: impl FnMut(bool) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut repeat = |pattern: &[bool], times: u64| {
            (0..times).try_for_each(|_| pattern.iter().try_for_each(|&opens| emit(opens)))
        };
        match self {
            Self::Path => repeat(&[true], vertices).and_then(|()| repeat(&[false], vertices)),
            Self::Caterpillar => {
                repeat(&[true, true, false], vertices / 2)?;
                repeat(&[true], vertices % 2)?;
                repeat(&[false], vertices.div_ceil(2))
            }
            _ => {
                // For each open vertex: its descendants, and how many of them are still to come.
                let mut open = vec![(vertices, vertices)];
                while let Some((all, left)) = open.last_mut() {
                    let size = match self {
                        _ if *all == vertices || *left == 0 => *left,
                        Self::Star => 1,
                        Self::Binary => all.div_ceil(2).min(*left),
                        // In a random recursive tree, the first subtree's size is uniform.
                        _ => rng.u64(1..=*left),
                    };
                    if size > 0 {
                        *left -= size;
                        open.push((size - 1, size - 1));
                    } else {
                        open.pop();
                    }
                    if !open.is_empty() {
                        emit(size > 0)?;
                    }
                }
                Ok(())
            }
        }
    }

    /// Adds `vertices` vertices to a forest.
    pub fn build(self, forest: &mut Forest, vertices: u64, seed: u64) -> Result<(), Error> {
        let mut rng = Rng::with_seed(seed);
        for size in self.tree_sizes(vertices, rng.fork()) {
            let mut tree = forest.tree_builder();
            self.stream_tree(size, &mut rng, |opens| if opens { tree.open() } else { tree.close() })?;
            tree.finish()?;
        }
        Ok(())
    }

    /// Each vertex's parent, which is an earlier vertex. A root is its own.
    pub fn parents(self, vertices: u32, rng: &mut Rng) -> Vec<u32> {
        let mut parents = Vec::with_capacity(vertices as usize);
        for size in self.tree_sizes(vertices.into(), rng.fork()) {
            let root = parents.len() as u32;
            parents.push(root);
            parents.extend((1..size as u32).map(|vertex| match self {
                Self::Random | Self::Tiny => root + rng.u32(..vertex),
                Self::Path => vertex - 1,
                Self::Star => 0,
                Self::Binary => (vertex - 1) / 2,
                Self::Caterpillar => (vertex - 1) & !1,
            }));
        }
        parents
    }

    /// Whether relinking at random keeps the shape. Otherwise a cut edge is put back.
    pub fn is_random(self) -> bool {
        matches!(self, Self::Random | Self::Tiny)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_shape_streams_its_parentheses() {
        let text = |shape: Shape, vertices| {
            let mut text = String::new();
            let emit = |opens| std::fmt::Write::write_char(&mut text, if opens { '(' } else { ')' });
            shape.stream_tree(vertices, &mut Rng::with_seed(1), emit).unwrap();
            text
        };
        assert_eq!(text(Shape::Path, 3), "((()))");
        assert_eq!(text(Shape::Star, 4), "(()()())");
        assert_eq!(text(Shape::Binary, 6), "((()())(()))");
        assert_eq!(text(Shape::Caterpillar, 5), "(()(()()))");
        assert_eq!(text(Shape::Random, 1), "()");
        assert_eq!(text(Shape::Random, 100).len(), 200);
    }
}
