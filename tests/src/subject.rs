//! The three forests behind common traits, so that one comparison serves them all.

use fastrand::Rng;
use hashbrown::HashMap;
use succinct_ett::raw::{Internals, Thaw};
use succinct_ett::{Error, Finger, Forest, LabeledForest, Position, Storage, StorageMut, Sum};
use succinct_ett_snapshot::{AlignedBytes, ForestSnapshot, LabeledSnapshot, to_bytes};

use crate::model::{Corner, Model};

pub trait Tours<H> {
    /// Vertices, edges and trees.
    fn counts(&self) -> [u64; 3];
    fn check_invariants(&self) -> Result<(), Error>;
    fn trees(&self) -> Vec<H>;
    /// The first of the trees that is `wanted`, without listing the others.
    fn find_tree(&self, wanted: &mut dyn FnMut(H) -> bool) -> Option<H>;
    fn tour(&self, first: H) -> Result<Vec<H>, Error>;
    fn around(&self, first: H) -> Result<Vec<H>, Error>;
    fn is_isolated(&self, corner: H) -> Result<bool, Error>;
    /// Next, previous, next around, previous around.
    fn adjacent(&self, step: H) -> [Result<H, Error>; 4];
    fn reverse(&self, step: H) -> Result<H, Error>;
    fn advance(&self, step: H, by: i64) -> Result<H, Error>;
    fn steps_between(&self, from: H, to: H) -> Result<u64, Error>;
    fn side_sizes(&self, step: H) -> Result<(u64, u64), Error>;
    fn same_tree(&self, a: H, b: H) -> Result<bool, Error>;
    fn size_of_tree(&self, corner: H) -> Result<u64, Error>;
}

pub trait Clustered: Tours<Position> {
    fn cluster_bound(&self) -> u32;
    fn parens(&self, corner: Position) -> Vec<bool>;
    fn locate(&self, finger: Finger) -> Result<Position, Error>;
    fn corner_distance(&self, a: Position, b: Position) -> Result<u64, Error>;
    fn corner_toward(&self, from: Position, to: Position, edges: u64) -> Result<Option<Position>, Error>;
    /// Whether two answers of `corner_toward` agree. With ids it promises only the vertex.
    fn is_same_place(&self, found: Option<Position>, expected: Option<Position>) -> bool {
        found == expected
    }
    /// Compares ids and values, if there are any.
    fn compare_labels(&self, _: &Model, _: &HashMap<Corner, Position>, _: &mut Rng) {}
}

pub trait Editable: Clustered + Clone {
    type Storage: StorageMut;

    fn labeled(&mut self) -> Option<&mut LabeledForest<Sum, Self::Storage>>;
    /// Returns the corner, and the id if there are ids.
    fn add_vertex(&mut self) -> Result<(Position, Option<u32>), Error>;
    fn remove_vertex(&mut self, corner: Position) -> Result<(), Error>;
    fn cut(&mut self, step: Position) -> Result<(Position, Position), Error>;
    fn link(&mut self, from: Position, to: Position) -> Result<Position, Error>;
    /// Returns the root's corner, and the ids if there are any.
    fn build(&mut self, parens: &[bool]) -> Result<(Position, Vec<u32>), Error>;
    fn add_finger(&mut self, corner: Position, on_step: bool) -> Result<Finger, Error>;
    fn remove_finger(&mut self, finger: Finger) -> Result<(), Error>;
    fn shrink_to_fit(&mut self);
    fn switch_kernel(&mut self);
    fn to_bytes(&self) -> AlignedBytes;
    /// Lends the view of a snapshot, and then thaws it into this forest: by rebuilding the trees, or as `to_heap` does.
    fn thaw(
        &mut self,
        bytes: &[u8],
        rebuilds: bool,
        inspect: &mut dyn FnMut(&dyn Clustered),
    ) -> Result<(), succinct_ett_snapshot::Error>;
}

/// The items, after seeing that the iterator's size hint holds them all the way, and that a clone gives the same.
pub fn collected<T: PartialEq>(mut items: impl Iterator<Item = T> + Clone) -> Vec<T> {
    let all: Vec<T> = items.clone().fold(Vec::new(), |mut all, item| {
        all.push(item);
        all
    });
    for left in (0..=all.len()).rev() {
        let (least, most) = items.size_hint();
        assert!(least <= left && Some(left) <= most, "{left} are left, not {least} to {most:?}");
        assert!(items.next().as_ref() == all.get(all.len() - left));
    }
    all
}

impl<F: succinct_ett::EulerTours> Tours<F::Step> for F {
    fn counts(&self) -> [u64; 3] {
        [self.vertex_count(), self.edge_count(), self.tree_count()]
    }
    fn check_invariants(&self) -> Result<(), Error> {
        self.check_invariants()
    }
    fn trees(&self) -> Vec<F::Step> {
        self.trees().collect()
    }
    fn find_tree(&self, wanted: &mut dyn FnMut(F::Step) -> bool) -> Option<F::Step> {
        self.trees().find(|&root| wanted(root))
    }
    fn tour(&self, first: F::Step) -> Result<Vec<F::Step>, Error> {
        self.tour(first).map(collected)
    }
    fn around(&self, first: F::Step) -> Result<Vec<F::Step>, Error> {
        self.around(first).map(collected)
    }
    fn is_isolated(&self, corner: F::Step) -> Result<bool, Error> {
        self.is_isolated(corner)
    }
    fn adjacent(&self, step: F::Step) -> [Result<F::Step, Error>; 4] {
        [self.next(step), self.prev(step), self.next_around(step), self.prev_around(step)]
    }
    fn reverse(&self, step: F::Step) -> Result<F::Step, Error> {
        self.reverse(step)
    }
    fn advance(&self, step: F::Step, by: i64) -> Result<F::Step, Error> {
        self.advance(step, by)
    }
    fn steps_between(&self, from: F::Step, to: F::Step) -> Result<u64, Error> {
        self.steps_between(from, to)
    }
    fn side_sizes(&self, step: F::Step) -> Result<(u64, u64), Error> {
        self.side_sizes(step)
    }
    fn same_tree(&self, a: F::Step, b: F::Step) -> Result<bool, Error> {
        self.same_tree(a, b)
    }
    fn size_of_tree(&self, corner: F::Step) -> Result<u64, Error> {
        self.tree_size_at(corner)
    }
}

macro_rules! clustered {
    () => {
        fn cluster_bound(&self) -> u32 {
            self.cluster_bound()
        }
        fn parens(&self, corner: Position) -> Vec<bool> {
            self.parens(corner).unwrap().collect()
        }
        fn locate(&self, finger: Finger) -> Result<Position, Error> {
            self.locate(finger)
        }
    };
}

impl<S: Storage> Clustered for Forest<S> {
    clustered!();

    fn corner_distance(&self, a: Position, b: Position) -> Result<u64, Error> {
        self.distance(a, b)
    }
    fn corner_toward(&self, from: Position, to: Position, edges: u64) -> Result<Option<Position>, Error> {
        self.toward(from, to, edges)
    }
}

/// The error that a `Forest` gives for the same request.
fn without_ids(error: Error) -> Error {
    if matches!(error, Error::NotConnected { .. }) { Error::DifferentTrees } else { error }
}

impl<S: Storage> Clustered for LabeledForest<Sum, S> {
    clustered!();

    fn corner_distance(&self, a: Position, b: Position) -> Result<u64, Error> {
        self.distance(self.vertex_at(a)?, self.vertex_at(b)?).map_err(without_ids)
    }
    fn corner_toward(&self, from: Position, to: Position, edges: u64) -> Result<Option<Position>, Error> {
        let vertex = self.toward(self.vertex_at(from)?, self.vertex_at(to)?, edges).map_err(without_ids)?;
        vertex.map(|vertex| self.corner(vertex)).transpose()
    }
    fn is_same_place(&self, found: Option<Position>, expected: Option<Position>) -> bool {
        found.map(|corner| self.vertex_at(corner)) == expected.map(|corner| self.vertex_at(corner))
    }
    fn compare_labels(&self, model: &Model, handles: &HashMap<Corner, Position>, rng: &mut Rng) {
        crate::labeled::compare(self, model, handles, rng);
    }
}

macro_rules! editable {
    ($snapshot:ty, $cut:ident, $link:ident, $id:expr) => {
        type Storage = S;

        fn cut(&mut self, step: Position) -> Result<(Position, Position), Error> {
            self.$cut(step)
        }
        fn link(&mut self, from: Position, to: Position) -> Result<Position, Error> {
            self.$link(from, to)
        }
        fn build(&mut self, parens: &[bool]) -> Result<(Position, Vec<u32>), Error> {
            let (mut builder, mut ids) = (self.tree_builder(), Vec::new());
            for &opens in parens {
                if opens { ids.extend(builder.open().map($id)?) } else { builder.close()? }
            }
            Ok((builder.finish()?, ids))
        }
        fn add_finger(&mut self, corner: Position, on_step: bool) -> Result<Finger, Error> {
            if on_step { self.add_step_finger(corner) } else { self.add_vertex_finger(corner) }
        }
        fn remove_finger(&mut self, finger: Finger) -> Result<(), Error> {
            self.remove_finger(finger)
        }
        fn shrink_to_fit(&mut self) {
            self.shrink_to_fit();
        }
        fn switch_kernel(&mut self) {
            self.use_portable_kernel(self.kernel() != "portable");
        }
        fn to_bytes(&self) -> AlignedBytes {
            to_bytes(self, &[])
        }
        fn thaw(
            &mut self,
            bytes: &[u8],
            rebuilds: bool,
            inspect: &mut dyn FnMut(&dyn Clustered),
        ) -> Result<(), succinct_ett_snapshot::Error> {
            let snapshot = <$snapshot>::open(bytes)?;
            inspect(&snapshot.view());
            match rebuilds {
                true => self.copy_from(&snapshot.view()).unwrap(),
                false => *self = Thaw::thaw(&snapshot.view()).unwrap(),
            }
            Ok(())
        }
    };
}

impl<S: StorageMut> Editable for Forest<S> {
    editable!(ForestSnapshot<_>, cut, link, |()| None::<u32>);

    fn labeled(&mut self) -> Option<&mut LabeledForest<Sum, S>> {
        None
    }
    fn add_vertex(&mut self) -> Result<(Position, Option<u32>), Error> {
        Ok((self.add_vertex()?, None))
    }
    fn remove_vertex(&mut self, corner: Position) -> Result<(), Error> {
        self.remove_vertex(corner)
    }
}

impl<S: StorageMut> Editable for LabeledForest<Sum, S> {
    editable!(LabeledSnapshot<_, Sum>, cut_at, link_at, Some);

    fn labeled(&mut self) -> Option<&mut Self> {
        Some(self)
    }
    fn add_vertex(&mut self) -> Result<(Position, Option<u32>), Error> {
        let id = self.add_vertex()?;
        Ok((self.corner(id)?, Some(id)))
    }
    fn remove_vertex(&mut self, corner: Position) -> Result<(), Error> {
        self.remove_vertex(self.vertex_at(corner)?)
    }
}
