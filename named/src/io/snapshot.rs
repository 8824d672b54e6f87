//! Opens a snapshot of any kind.

use bytes::Bytes;
use succinct_ett::{EulerTours, Max, Min, NoValues, Sum};
use succinct_ett_snapshot::{
    Archivable, GraphSnapshot, Info, Kind, LabeledSnapshot, Snapshot, StoredMonoid, WeightedSnapshot,
};

use crate::advice::PROGRAM;
use crate::error::{Cause, Result, excerpt};
use crate::forest::NamedForest;
use crate::graph::{NamedGraph, Network};
use crate::note::{Note, NoteKind};
use crate::shape::{ShapeBuilder, ShapeForest, walk_weighted};
use crate::storage::Trees;
use crate::summary::SnapshotSize;

pub enum Stored {
    Shape(Box<ShapeForest>),
    Named(Box<NamedForest>),
}

pub struct Opener<'a> {
    pub bytes: Bytes,
    pub is_trusted: bool,
    pub notes: &'a mut Vec<Note>,
    /// Where to record the sizes of the parts, if the caller wants them. Measuring them reads a little of every cluster.
    pub size: Option<&'a mut SnapshotSize>,
}

impl Opener<'_> {
    pub fn open(mut self) -> Result<Stored> {
        let info = Info::read(&self.bytes)?;
        match (info.kind(), info.value_type()) {
            (Kind::Weighted, _) => {
                let note = "the snapshot holds a WeightedForest, of which only the shape is read";
                self.notes.push(NoteKind::LeftOut.note(note));
                let snapshot: WeightedSnapshot<_> = self.snapshot()?;
                self.record(snapshot.user_bytes().len());
                let mut builder = ShapeBuilder::keeping_order();
                walk_weighted(&snapshot.view(), &mut builder)?;
                Ok(Stored::Shape(Box::new(ShapeForest::built(builder))))
            }
            (Kind::Labeled, NoValues::NAME) => self.labeled(Trees::MappedPlain),
            (Kind::Labeled, Sum::NAME) => self.labeled(Trees::MappedValued),
            (Kind::Labeled, Min::NAME) => self.noting_sum(Min::NAME).labeled(summing::<Min>),
            (Kind::Labeled, Max::NAME) => self.noting_sum(Max::NAME).labeled(summing::<Max>),
            (Kind::Labeled, name) => Err(Cause::UnknownValueType(excerpt(name)).into()),
            _ => {
                let (shape, attached) = ShapeForest::open(&self.bytes, self.is_trusted)?;
                self.record(attached);
                Ok(Stored::Shape(Box::new(shape)))
            }
        }
    }

    pub fn open_graph(self) -> Result<NamedGraph> {
        match Info::read(&self.bytes)?.value_type() {
            NoValues::NAME => self.graph(Network::MappedPlain),
            Sum::NAME => self.graph(Network::MappedValued),
            Min::NAME => self.noting_sum(Min::NAME).graph(summing_graph::<Min>),
            Max::NAME => self.noting_sum(Max::NAME).graph(summing_graph::<Max>),
            name => Err(Cause::UnknownValueType(excerpt(name)).into()),
        }
    }

    fn graph<M: StoredMonoid>(
        mut self,
        into_network: fn(GraphSnapshot<Bytes, M>) -> Network,
    ) -> Result<NamedGraph> {
        let (snapshot, user_bytes) = self.with_ids()?;
        NamedGraph::from_stored(into_network(snapshot), user_bytes, self.is_trusted)
    }

    /// Notes that the values will be summed, though the snapshot aggregates them by another `monoid`.
    fn noting_sum(self, monoid: &str) -> Self {
        self.notes.push(
            NoteKind::Assumed
                .note(format!("the snapshot aggregates its values by {monoid}; {PROGRAM} sums them")),
        );
        self
    }

    /// The snapshot, and the bytes that are attached to it.
    fn with_ids<F: Archivable>(&mut self) -> Result<(Snapshot<F, Bytes>, Bytes)> {
        let snapshot: Snapshot<F, _> = self.snapshot()?;
        let user_bytes = self.bytes.slice_ref(snapshot.user_bytes());
        self.record(user_bytes.len());
        if let Some(size) = &mut self.size {
            let memory = snapshot.view().memory();
            (size.ids, size.values) = (memory.ids, memory.values);
        }
        Ok((snapshot, user_bytes))
    }

    fn snapshot<F: Archivable>(&self) -> Result<Snapshot<F, Bytes>> {
        let open = if self.is_trusted { Snapshot::open_trusted } else { Snapshot::open };
        Ok(open(self.bytes.clone())?)
    }

    fn record(&mut self, attached: usize) {
        if let Some(size) = &mut self.size {
            (size.total, size.attached) = (self.bytes.len(), attached);
        }
    }

    fn labeled<M: StoredMonoid>(
        mut self,
        into_trees: fn(LabeledSnapshot<Bytes, M>) -> Trees,
    ) -> Result<Stored> {
        let (snapshot, user_bytes) = self.with_ids()?;
        Ok(Stored::Named(Box::new(NamedForest::from_stored(
            into_trees(snapshot),
            user_bytes,
            self.is_trusted,
        )?)))
    }
}

fn summing<M: StoredMonoid<Value = i64>>(snapshot: LabeledSnapshot<Bytes, M>) -> Trees {
    let view = snapshot.view();
    Trees::Valued(view.to_heap().with_values(|id| view.value(id).unwrap_or_default()))
}

fn summing_graph<M: StoredMonoid<Value = i64>>(snapshot: GraphSnapshot<Bytes, M>) -> Network {
    let view = snapshot.view();
    Network::Valued(view.to_heap().with_values(|id| view.value(id).unwrap_or_default()))
}
