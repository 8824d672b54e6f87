//! Comparing paths between corners with the model.

use fastrand::Rng;
use hashbrown::HashMap;
use succinct_ett::{Error, Position};

use crate::Pick;
use crate::compare::SAMPLES;
use crate::model::{Corner, Model};
use crate::subject::Clustered;

pub fn compare(forest: &dyn Clustered, model: &Model, handles: &HashMap<Corner, Position>, rng: &mut Rng) {
    for _ in 0..SAMPLES {
        let [Some(from), Some(mut to)] = [(); 2].map(|()| model.pick(Pick(rng.u16(..), rng.u8(..)))) else {
            return;
        };
        let tree = model.tree_corners(from);
        if !tree.contains(&to) {
            let (from, apart) = (handles[&from], handles[&to]);
            assert_eq!(forest.corner_distance(from, apart), Err(Error::DifferentTrees));
            assert_eq!(forest.corner_toward(from, apart, 0), Err(Error::DifferentTrees));
            to = rng.choice(tree).unwrap();
        }
        let path = model.path(model.vertex(from), model.vertex(to)).unwrap();
        let (len, corners) = (path.len(), path.iter().map(|&step| Corner::Before(step)).chain([to]));
        let (corners, from, to) = (corners.collect::<Vec<_>>(), handles[&from], handles[&to]);
        assert_eq!(forest.corner_distance(from, to), Ok(len as u64));
        for edges in [0, 1, len / 2, rng.usize(..=len), rng.usize(..=len), len, len + 1, usize::MAX] {
            let found = forest.corner_toward(from, to, edges as u64).unwrap();
            let expected = corners.get(edges).map(|corner| handles[corner]);
            assert!(forest.is_same_place(found, expected), "{edges} of {len} edges");
        }
    }
}
