//! Rebuilding one forest from another, whatever their storage and cluster bounds.

use super::edit::bound::Bound;
use super::{Draft, Engine, Position, Spot, State};
use crate::arena::{EdgeIndex, NIL, Storage, StorageMut};
use crate::{Error, Monoid};

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Takes the trees, ids, values, lengths and fingers of `source`, and keeps its own choice of bound and index.
    pub fn copy_from<T: Storage>(&mut self, source: &Engine<T, M, IDS>) -> Result<(), Error> {
        let (vertices, has_lengths) =
            (source.state.vertices.max(source.id_bound().into()), source.has_any_length());
        if has_lengths {
            self.ensure_room_with_lengths(vertices)?;
        } else if vertices > self.vertex_limit_with(false) {
            return Err(Error::TooManyVertices { limit: self.vertex_limit_with(false) });
        }
        if source.fingers.highest() > S::LIMITS.fingers {
            return Err(Error::TooManyFingers { limit: S::LIMITS.fingers });
        }
        self.blocks.clear();
        self.runs.clear();
        self.shared_lengths.truncate(0);
        self.fit_run_columns();
        if has_lengths {
            self.add_lengths();
        }
        self.guest_edges.clear(S::PERMIT);
        self.fingers.assign(&source.fingers);
        self.homes.assign(&source.homes);
        self.values.assign(&source.values);
        self.state = State {
            stamp: self.state.stamp,
            finger_serials: self.state.finger_serials.followed_by(source.state.finger_serials),
            free_ids: source.state.free_ids,
            bound: Bound { chosen: self.state.bound.chosen, ..Bound::UNSET },
            ..State::EMPTY
        };
        self.restamp(source.state.stamp);

        // Under the final bound, no tree moves once it is built. So its fingers can wait to be listed, where each
        // later tree of their pack would have to move them all.
        let copied = self.with_bound_for(source.state.vertices, |copy| copy.copy_trees(source));
        self.list_fingers();
        self.shrink_to_fit();
        copied
    }

    fn copy_trees<T: Storage>(&mut self, source: &Engine<T, M, IDS>) -> Result<(), Error> {
        let mut fingers = NIL;
        for root in source.trees() {
            if root.is_lone() {
                self.plant_lone(source.vertex_at(root));
                continue;
            }
            let new_root = self.copy_tree(source, root)?;
            if source.fingers.len() == 0 {
                continue;
            }
            let (new_root, origin) = (self.resolve(new_root)?, source.rank(root));
            // The root starts a run or a packed tree, so no stretch is cut in two.
            for first in source.stretches(root, origin.steps).map(|stretch| stretch.from) {
                if first.start == 1 {
                    fingers = self.sort_fingers(source.blocks.records[first.block].first_finger);
                } else if !first.is_packed() {
                    continue;
                }
                let moved = |copy: &Self, step: Spot| {
                    let steps = origin.until(source.rank(step)).expect("a cluster lies in one tree");
                    copy.advance(new_root, steps as i64).place()
                };
                let runs = source.runs_of(first.block).map(|run| source.run_start(run));
                let mut root_close = first.end;
                for part in runs.chain(first.is_packed().then_some(first)) {
                    self.reassign_fingers(&mut fingers, part.end - 1, |copy, at| moved(copy, part.at(at)));
                    root_close = part.end;
                }
                self.reassign_fingers(&mut fingers, root_close, |copy, _| moved(copy, first));
            }
        }
        Ok(())
    }

    fn copy_tree<T: Storage>(&mut self, source: &Engine<T, M, IDS>, root: Spot) -> Result<Position, Error> {
        let mut draft = Draft::new(self);
        draft.open(Some(if IDS { source.vertex_at(root) } else { 0 }))?;
        source.oriented_steps(root).try_for_each(|(step, leads_away)| match leads_away {
            true => {
                let id = if IDS { source.vertex_after(step) } else { 0 };
                draft.open_under(Some(id), source.length_at(step.place())).map(drop)
            }
            false => draft.close(),
        })?;
        draft.close()?;
        draft.finish()
    }
}

impl<S: Storage, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// A copy on the heap, with the same choice of bound and index.
    #[cfg(feature = "alloc")]
    pub fn to_heap(&self) -> Engine<crate::Heap, M, IDS> {
        self.thawed().expect("the heap holds any valid forest")
    }

    /// The same in any storage, where fixed storage has its own bound and index.
    pub fn thawed<T: StorageMut>(&self) -> Result<Engine<T, M, IDS>, Error> {
        self.thawed_with(IDS || self.has_path_index())
    }

    pub fn thawed_with<T: StorageMut>(&self, path_index: bool) -> Result<Engine<T, M, IDS>, Error> {
        let mut copy = Engine::EMPTY;
        copy.kernels = self.kernels;
        if !T::INLINE {
            (copy.is_indexed, copy.state.bound.chosen) = (path_index, self.state.bound.chosen);
        }
        copy.copy_from(self).map(|()| copy)
    }
}
