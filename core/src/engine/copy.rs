//! Rebuilding one forest from another, whatever their storage and cluster bounds.

use super::bound::Bound;
use super::{Draft, Engine, Place, Spot, State};
use crate::arena::{EdgeIndex, Storage, StorageMut};
use crate::{Error, Monoid};

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Takes the trees, ids, values and fingers of `source`, and keeps its own choice of bound.
    pub fn copy_from<T: Storage>(&mut self, source: &Engine<T, M, IDS>) -> Result<(), Error> {
        self.ensure_room_for(source.state.vertices.max(source.id_bound().into()))?;
        if source.fingers.highest() > S::LIMITS.fingers {
            return Err(Error::TooManyFingers { limit: S::LIMITS.fingers });
        }
        self.blocks.clear();
        self.runs.clear();
        self.fit_aggregates();
        self.guest_edges.clear(S::PERMIT);
        self.fingers.assign(&source.fingers);
        self.homes.assign(&source.homes);
        self.values.assign(&source.values);
        self.state = State {
            stamp: self.state.stamp,
            finger_serial: source.state.finger_serial.max(self.state.finger_serial),
            free_ids: source.state.free_ids,
            bound: Bound { chosen: self.state.bound.chosen, ..Bound::UNSET },
            ..State::EMPTY
        };
        self.restamp(source.state.stamp);
        for root in source.trees() {
            self.copy_tree(source, root)?;
        }
        self.shrink_to_fit();
        Ok(())
    }

    fn copy_tree<T: Storage>(&mut self, source: &Engine<T, M, IDS>, root: Spot) -> Result<(), Error> {
        let mut draft = Draft::new(self);
        draft.open(Some(if IDS { source.vertex_at(root) } else { 0 }))?;
        source.oriented_steps(root).try_for_each(|(step, leads_away)| match leads_away {
            true => draft.open(Some(if IDS { source.vertex_after(step) } else { 0 })).map(drop),
            false => draft.close(),
        })?;
        draft.close()?;
        let new_root = draft.finish()?;
        if source.fingers.len() == 0 {
            return Ok(());
        }

        let (new_root, origin) = (self.resolve(new_root)?, source.rank(root));
        let stretches = source.stretches(root, origin.steps).map(|stretch| stretch.from);
        // Each block once: the root starts a run or a packed tree, so no stretch is cut in two.
        for Spot { block, start, end, .. } in stretches.filter(|from| from.is_packed() || from.start == 1) {
            let is_in_tree = |offset: usize| !root.is_packed() || (start..=end).contains(&offset);
            for (finger, offset) in source.fingers_of(block).filter(|&(_, offset)| is_in_tree(offset)) {
                let rank = source.rank(source.locate(Place { block, offset }));
                let steps = origin.until(rank).expect("a cluster lies in one tree");
                self.place_finger(finger, self.advance(new_root, steps as i64).place());
            }
        }
        Ok(())
    }
}

#[cfg(feature = "alloc")]
impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// A copy on the heap, with the same choice of bound.
    pub fn to_heap(&self) -> Engine<crate::Heap, M, IDS> {
        let mut copy = Engine::EMPTY;
        copy.state.bound.chosen = self.state.bound.chosen;
        copy.kernels = self.kernels;
        copy.copy_from(self).expect("the heap holds any valid forest");
        copy
    }
}
