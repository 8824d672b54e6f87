//! The updates of lengths. Each returns `None` for a `Forest`.

use fastrand::Rng;
use succinct_ett::Error;

use super::Driver;
use crate::Length;
use crate::model::Corner;
use crate::subject::Editable;

/// Now and then none, and now and then one to be refused.
fn lengths(seed: u8) -> impl FnMut() -> Option<f64> {
    let mut rng = Rng::with_seed(seed.into());
    move || (rng.u8(..8) > 0).then(|| Length(rng.u8(..), rng.i32(..)).value())
}

impl<F: Editable> Driver<F> {
    pub(super) fn refusal_of(length: f64) -> Option<Error> {
        // An empty forest on the heap has no room for lengths either, but makes some when it is given one.
        let is_fixed = std::any::type_name::<F>().contains("Fixed");
        let has_room = !is_fixed
            || succinct_ett::raw::may_have_lengths(&succinct_ett::LabeledForest::<
                succinct_ett::Sum,
                F::Storage,
            >::empty());
        match length {
            _ if !length.is_finite() => Some(Error::LengthNotFinite),
            _ if length.abs() > 1e12 => Some(Error::LengthTooLarge),
            _ => (!has_room).then_some(Error::NoRoomForLengths),
        }
    }

    pub(super) fn set_length(&mut self, corner: Corner, length: Option<f64>) -> Option<()> {
        self.forest.labeled()?;
        let (u, v, refusal) = match corner {
            Corner::Isolated(u) => (u, u, Some(Error::NoSuchEdge { u, v: u })),
            Corner::Before(step) => {
                let (u, v) = self.expected.model.ends(step);
                (u, v, length.and_then(Self::refusal_of))
            }
        };
        let set = |forest: &mut F| match length {
            Some(length) => forest.labeled().unwrap().set_length(u, v, length),
            None => forest.labeled().unwrap().clear_length(u, v),
        };
        if let (Corner::Before(step), None) = (corner, refusal) {
            let handle = self.forest.labeled()?.step(u, v).unwrap();
            assert_eq!(set(&mut self.forest), Ok(()));
            assert_eq!(self.forest.labeled()?.endpoints(handle), Ok((u, v)), "positions stay valid");
            self.expected.model.lengths.remove(&(step / 2));
            self.expected.model.lengths.extend(length.map(|length| (step / 2, length)));
        } else {
            self.refused(refusal?, set);
        }
        Some(())
    }

    pub(super) fn set_all_lengths(&mut self, seed: u8) -> Option<()> {
        let (edges, mut next): (Vec<_>, _) = (self.forest.labeled()?.edges().collect(), lengths(seed));
        for (u, v) in edges {
            let length = next().filter(|&length| Self::refusal_of(length).is_none());
            self.set_length(Corner::Before(self.expected.model.step(u, v)?), length)?;
        }
        Some(())
    }

    pub(super) fn add_tree_with_lengths(&mut self, parens: &[bool], seed: u8) -> Option<()> {
        (self.expected.model.len() + parens.len() / 2 <= self.limit).then_some(())?;
        let (mut builder, mut next) = (self.forest.labeled()?.tree_builder(), lengths(seed));
        let (mut ids, mut open, mut edges) = (Vec::new(), Vec::new(), Vec::new());
        assert_eq!(builder.open_with_length(1.0), Err(Error::RootWithLength));
        for &opens in parens {
            if !opens {
                open.pop();
                builder.close().unwrap();
                continue;
            }
            let mut length = next().filter(|_| !open.is_empty());
            if let Some(error) = length.and_then(Self::refusal_of) {
                assert_eq!(builder.open_with_length(length.take()?), Err(error));
            }
            let id = match length {
                Some(length) => builder.open_with_length(length),
                None => builder.open(),
            };
            let id = id.unwrap();
            edges.extend(length.zip(open.last()).map(|(length, &parent)| (id, parent, length)));
            ids.push(id);
            open.push(id);
        }
        let root = builder.finish().unwrap();
        self.record_tree(parens, root, ids);
        for (u, v, length) in edges {
            let step = self.expected.model.step(u, v)?;
            self.expected.model.lengths.insert(step / 2, length);
        }
        Some(())
    }
}
