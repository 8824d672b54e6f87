//! Opens a snapshot of any kind.

use bytes::Bytes;
use succinct_ett::{EulerTours, Max, Min, NoValues, Sum};
use succinct_ett_snapshot::{
    Archivable, GraphSnapshot, Info, Kind, LabeledSnapshot, PlaneSnapshot, Snapshot, StoredMonoid,
    WeightedSnapshot,
};

use super::input::journal::{self, Journal};
use crate::advice::PROGRAM;
use crate::annex::layout::Attached;
use crate::error::{Cause, ErrorKind, Result, excerpt};
use crate::forest::NamedForest;
use crate::graph::NamedGraph;
use crate::note::{Note, NoteKind};
use crate::shape::{ShapeBuilder, ShapeForest, walk_weighted};
use crate::storage::{Backing, Network, Plain, Trees};
use crate::summary::{SnapshotSize, Summary};

pub enum Stored {
    Shape(Box<ShapeForest>),
    Named(Box<NamedForest>),
}

pub struct Opener<'a> {
    pub bytes: Bytes,
    pub journal: Journal,
    pub is_trusted: bool,
    pub notes: &'a mut Vec<Note>,
    /// Where to record the sizes of the parts, if the caller wants them. Measuring them reads a little of every cluster.
    pub size: Option<&'a mut SnapshotSize>,
}

impl Opener<'_> {
    pub fn open(mut self) -> Result<Stored> {
        let info = Info::read(&self.bytes)?;
        match (info.kind(), info.value_type()) {
            (Kind::Plane, _) => Err(Cause::HoldsPlaneGraph.into()),
            (Kind::Weighted, _) => {
                let note = "the snapshot holds a WeightedForest, of which only the shape is read";
                self.notes.push(NoteKind::LeftOut.note(note));
                let snapshot: WeightedSnapshot<_> = self.snapshot()?;
                self.ensure_no_commits()?;
                self.record(snapshot.user_bytes().len());
                let mut builder = ShapeBuilder::keeping_order();
                walk_weighted(&snapshot.view(), &mut builder)?;
                Ok(Stored::Shape(Box::new(ShapeForest::built(builder))))
            }
            (Kind::Labeled, value_type) => {
                let (trees, attached) = match value_type {
                    NoValues::NAME => self.with_ids(Trees::MappedPlain),
                    Sum::NAME => self.with_ids(Trees::MappedValued),
                    Min::NAME => self.noting_sum(Min::NAME).with_ids(summing::<Min>),
                    Max::NAME => self.noting_sum(Max::NAME).with_ids(summing::<Max>),
                    name => Err(Cause::UnknownValueType(excerpt(name)).into()),
                }?;
                Ok(Stored::Named(Box::new(NamedForest::from_stored(trees, attached, self.notes)?)))
            }
            _ => {
                let (shape, attached) = ShapeForest::open(&self.bytes, self.is_trusted)?;
                self.ensure_no_commits()?;
                self.record(attached);
                Ok(Stored::Shape(Box::new(shape)))
            }
        }
    }

    pub fn open_graph(mut self) -> Result<NamedGraph> {
        let info = Info::read(&self.bytes)?;
        let (network, attached) = match info.value_type() {
            NoValues::NAME => self.with_ids(Network::MappedPlain),
            Sum::NAME => self.with_ids(Network::MappedValued),
            Min::NAME => self.noting_sum(Min::NAME).with_ids(summing_graph::<Min>),
            Max::NAME => self.noting_sum(Max::NAME).with_ids(summing_graph::<Max>),
            name => Err(Cause::UnknownValueType(excerpt(name)).into()),
        }?;
        NamedGraph::from_stored(network, attached, self.notes)
    }

    /// The counts and the space of a plane graph.
    pub fn summarize_plane(mut self) -> Result<Summary> {
        let snapshot: PlaneSnapshot<_> = self.snapshot()?;
        self.ensure_no_commits()?;
        let graph = snapshot.view();
        let (shape, attached) = (graph.memory(), snapshot.user_bytes().len());
        Ok(Summary {
            vertices: graph.vertex_count(),
            edges: graph.edge_count(),
            faces: Some(graph.face_count()),
            trees: graph.component_count(),
            shape,
            snapshot: Some(SnapshotSize { total: self.bytes.len(), ids: shape.ids, values: 0, attached }),
        })
    }

    /// Notes that the values will be summed, though the snapshot aggregates them by another `monoid`.
    fn noting_sum(&mut self, monoid: &str) -> &mut Self {
        self.notes.push(
            NoteKind::Assumed
                .note(format!("the snapshot aggregates its values by {monoid}; {PROGRAM} sums them")),
        );
        self
    }

    /// The forest or graph at its latest commit, and the bytes that are attached to its snapshot.
    fn with_ids<F: Archivable, P: Plain>(
        &mut self,
        into_backing: fn(Snapshot<F, Bytes>) -> Backing<P>,
    ) -> Result<(Backing<P>, Attached)> {
        let snapshot: Snapshot<F, _> = self.snapshot()?;
        let user_bytes = self.bytes.slice_ref(snapshot.user_bytes());
        self.record(user_bytes.len());
        if let Some(size) = &mut self.size {
            let memory = snapshot.view().memory();
            (size.ids, size.values) = (memory.ids, memory.values);
        }
        self.replayed(into_backing(snapshot), user_bytes)
    }

    fn replayed<P: Plain>(
        &mut self,
        mut backing: Backing<P>,
        bytes: Bytes,
    ) -> Result<(Backing<P>, Attached)> {
        let commits = self.journal.take(self.notes)?;
        backing.replay(&commits).map_err(journal::error_of)?;
        // Commits are counted on through checkpoints, so this also holds when the snapshot has them all.
        let predates_commits = *commits.numbers().end() > 0;
        Ok((backing, Attached { bytes, is_trusted: self.is_trusted, predates_commits }))
    }

    /// For a snapshot without ids, which no store can edit.
    fn ensure_no_commits(&mut self) -> Result<()> {
        if self.journal.take(self.notes)?.is_empty() {
            return Ok(());
        }
        Err(ErrorKind::Snapshot
            .cause("the journal has commits, but a snapshot without ids cannot take any")
            .into())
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
}

fn summing<M: StoredMonoid<Value = i64>>(snapshot: LabeledSnapshot<Bytes, M>) -> Trees {
    let view = snapshot.view();
    Trees::Valued(view.to_heap().with_values(|id| view.value(id).unwrap_or_default()))
}

fn summing_graph<M: StoredMonoid<Value = i64>>(snapshot: GraphSnapshot<Bytes, M>) -> Network {
    let view = snapshot.view();
    Network::Valued(view.to_heap().with_values(|id| view.value(id).unwrap_or_default()))
}
