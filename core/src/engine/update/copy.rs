//! Rebuilding one forest from another, whatever their storage and cluster bounds.

use super::builder::Builder;
use crate::arena::{Features, NIL, Storage, StorageMut};
use crate::engine::cursor::Cursor;
use crate::engine::fingers::Fingers;
use crate::engine::ids::IdsView;
use crate::engine::parts::{Engine, State};
use crate::engine::tours::Tours;
use crate::{Error, Monoid};

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    /// Takes the trees, ids, values, lengths and fingers of `source`, and keeps its own choice of bound and index.
    pub fn copy_from<T: Storage>(&mut self, source: &Engine<T, M, IDS>) -> Result<(), Error> {
        self.start_copy(source)?;
        self.values.assign(&source.values);
        self.copy_trees(source.by_id(), source.state.vertices)
    }

    /// As [`Self::copy_from`], from a forest with another monoid.
    pub fn copy_converting<T: Storage, N: Monoid>(
        &mut self,
        source: &Engine<T, N, IDS>,
        convert: impl Fn(N::Value) -> M::Value,
    ) -> Result<(), Error> {
        self.start_copy(source)?;
        self.values.fit_ids(0);
        self.values.fill(source.by_id(), |id| convert(source.values.get(id)));
        self.copy_trees(source.by_id(), source.state.vertices)
    }

    /// Empties the forest, and takes the ids and the fingers of `source`, unless that does not fit.
    pub(super) fn start_copy<T: Storage, N: Monoid>(
        &mut self,
        source: &Engine<T, N, IDS>,
    ) -> Result<(), Error> {
        let has_lengths = source.blocks.view().has_any_length();
        self.ensure_room(source.state.vertices.max(source.id_bound().into()), has_lengths)?;
        Fingers::<S>::ensure_room_for(&source.fingers)?;

        self.blocks.clear();
        self.runs.clear();
        self.index.drop_lengths();
        self.fit_to_runs();
        if has_lengths {
            self.add_lengths();
        }
        self.ids.assign(&source.ids);
        self.fingers.assign(&source.fingers);
        self.state = State { stamp: self.state.stamp, bound: self.state.bound.emptied(), ..State::EMPTY };
        self.state.restamp(source.state.stamp);
        Ok(())
    }

    /// Builds the trees of `source`, whose ids, values and fingers are here already.
    pub(super) fn copy_trees(&mut self, source: IdsView, vertices: u64) -> Result<(), Error> {
        // Under the final bound, no tree moves once it is built. So the fingers are put in their blocks' lists only at the end.
        // Otherwise each tree that is added to a pack would go through all the fingers of that pack.
        let mut waiting_fingers = NIL;
        let copied = self.with_bound_for(vertices, |copy| {
            source.trees().try_for_each(|root| {
                if let Some(vertex) = root.lone_vertex() {
                    copy.plant_lone(vertex);
                    return Ok(());
                }
                let new_root = copy.copy_tree(source.tours, root)?;
                if const { S::Features::FINGERS } && !copy.fingers.is_empty() {
                    copy.readdress_fingers(source.tours, [root, new_root], &mut waiting_fingers);
                }
                Ok(())
            })
        });
        if const { S::Features::FINGERS } {
            self.fingers.list_all(self.blocks.headers_mut());
        }
        self.shrink_to_fit();
        copied
    }

    /// Builds one tree, and returns the corner that stands for `root`.
    fn copy_tree(&mut self, source: Tours, root: Cursor) -> Result<Cursor, Error> {
        let mut builder = Builder::new(self);
        builder.open(Some(if IDS { source.vertex_at(root) } else { 0 }))?;
        source.oriented_steps(root).try_for_each(|(step, leads_away)| match leads_away {
            true => {
                let id = if IDS { source.vertex_after(step) } else { 0 };
                builder.open_under(Some(id), source.blocks.length_at(step.address())).map(drop)
            }
            false => builder.close(),
        })?;
        builder.close()?;
        let new_root = builder.finish()?;
        self.resolve(new_root)
    }

    /// Gives each finger of a copied tree the step that lies as far from the new root as its old step lay from the old root.
    /// `waiting` is the sorted list of a block's fingers. A pack has several trees, so the rest of its list is kept for the next call.
    fn readdress_fingers(&mut self, source: Tours, [root, new_root]: [Cursor; 2], waiting: &mut u32) {
        let (copy, origin) = (Tours::of(&self.blocks, &self.runs), source.rank(root));
        let moved = |step: Cursor| {
            let steps = origin.until(source.rank(step)).expect("a cluster lies in one tree");
            copy.advance(new_root, steps as i64).address()
        };
        // The root starts a run or a packed tree, so each stretch is a whole run or packed tree. A cluster's fingers all move at its first run.
        for first in source.stretches(root, origin.steps).map(|stretch| stretch.from) {
            if first.start == 1 {
                *waiting = self.fingers.sort(source.blocks[first.block].first_finger);
            } else if !first.is_packed() {
                continue;
            }
            let runs = source.runs_of(first.block).map(|run| source.run_start(run));
            let mut root_close = first.end;
            for part in runs.chain(first.is_packed().then_some(first)) {
                self.fingers.readdress(waiting, part.end - 1, &|offset| moved(part.at(offset)));
                root_close = part.end;
            }
            // A finger on the root's closing parenthesis names that vertex, as its first step does.
            self.fingers.readdress(waiting, root_close, &|_| moved(first));
        }
    }
}
