//! Opens a snapshot of any kind, with the full check.

use std::io::Read;

use bytes::Bytes;
use succinct_ett::{Max, Min, NoValues, Sum};
use succinct_ett_snapshot::{
    self as snapshot, AlignedBytes, Info, Kind, LabeledSnapshot, StoredMonoid, WeightedSnapshot,
};

use crate::document::{Document, Trees};
use crate::error::{Cause, Result, excerpt};
use crate::input::Source;
use crate::load::Report;
use crate::shape::{ShapeBuilder, StoredShape, walk_weighted};
use crate::sink::ForestSink;

/// Enough for the magic number's first half, which no text starts with. A damaged second half is then reported
/// as damage.
const SIGNATURE_BYTES: usize = 4;

pub enum Stored {
    Shape(Box<StoredShape>),
    Labeled(Box<Document>),
}

/// The bytes that a snapshot takes, and those of the parts that a shape does not need.
#[derive(Clone, Copy, Debug, Default)]
pub struct SnapshotSize {
    pub total: usize,
    pub ids: usize,
    pub values: usize,
    pub attached: usize,
    pub has_lengths: bool,
}

pub fn is_snapshot(source: &mut Source) -> Result<bool> {
    let head = source.head(SIGNATURE_BYTES)?.get(..SIGNATURE_BYTES);
    Ok(head.is_some_and(|head| !matches!(Info::read(head), Err(snapshot::Error::NotASnapshot))))
}

impl Stored {
    pub fn open(source: Source, report: &mut Report) -> Result<Self> {
        let bytes = bytes_of(source)?;
        let info = Info::read(&bytes)?;
        let size = report.snapshot.insert(SnapshotSize { total: bytes.len(), ..SnapshotSize::default() });
        let notes = &mut report.remarks.notes;
        let (trees, user_bytes) = match (info.kind(), info.value_type()) {
            (Kind::Weighted, _) => {
                notes.push("the snapshot holds a WeightedForest, of which only the shape is read".to_owned());
                let snapshot = WeightedSnapshot::open(bytes.clone())?;
                size.attached = snapshot.user_bytes().len();
                let mut builder = ShapeBuilder::keeping_order();
                walk_weighted(&snapshot.view(), &mut builder)?;
                let (forest, annex) = builder.finish();
                return StoredShape::open(&Bytes::from_owner(snapshot::to_bytes(&forest, &annex)))
                    .map(|shape| Self::Shape(Box::new(shape)));
            }
            (Kind::Labeled, NoValues::NAME) => {
                open_labeled(&bytes, size, |snapshot| Ok(Trees::MappedPlain(snapshot)))?
            }
            (Kind::Labeled, Sum::NAME) => {
                open_labeled(&bytes, size, |snapshot| Ok(Trees::MappedValued(snapshot)))?
            }
            (Kind::Labeled, name @ (Min::NAME | Max::NAME)) => {
                notes.push(format!("the snapshot aggregates its values by {name}; ett sums them"));
                match name {
                    Min::NAME => open_labeled(&bytes, size, summing::<Min>)?,
                    _ => open_labeled(&bytes, size, summing::<Max>)?,
                }
            }
            (Kind::Labeled, name) => return Err(Cause::UnknownValueType(excerpt(name)).into()),
            _ => {
                let shape = StoredShape::open(&bytes)?;
                size.attached = shape.snapshot.user_bytes().len();
                report.unread = shape.unread;
                return Ok(Self::Shape(Box::new(shape)));
            }
        };
        let (document, unread) = Document::from_stored(trees, user_bytes)?;
        report.unread = unread;
        Ok(Self::Labeled(Box::new(document)))
    }

    pub fn walk(&self, sink: &mut dyn ForestSink) -> Result<()> {
        match self {
            Self::Shape(shape) => shape.walk(false, sink),
            Self::Labeled(document) => document.walk(false, sink),
        }
    }
}

fn open_labeled<M: StoredMonoid>(
    bytes: &Bytes,
    size: &mut SnapshotSize,
    into_trees: impl FnOnce(LabeledSnapshot<Bytes, M>) -> Result<Trees>,
) -> Result<(Trees, Bytes)> {
    let snapshot = LabeledSnapshot::<_, M>::open(bytes.clone())?;
    let (memory, user_bytes) = (snapshot.view().memory(), bytes.slice_ref(snapshot.user_bytes()));
    (size.ids, size.values, size.attached) = (memory.ids, memory.values, user_bytes.len());
    size.has_lengths = memory.lengths > 0;
    Ok((into_trees(snapshot)?, user_bytes))
}

fn summing<M: StoredMonoid<Value = i64>>(snapshot: LabeledSnapshot<Bytes, M>) -> Result<Trees> {
    let view = snapshot.view();
    Ok(Trees::Valued(view.to_heap().with_values(|id| view.value(id).unwrap_or_default())))
}

/// Maps a plain file. A pipe or a compressed file is read into memory.
#[allow(unsafe_code)]
fn bytes_of(source: Source) -> Result<Bytes> {
    if let Some(path) = source.mappable_path() {
        // SAFETY: the file must not change while it is mapped. `ett` and the library only ever replace a snapshot
        // by renaming a new file over it, and the manual tells users to do the same.
        let file = unsafe { snapshot::map(path) }.map_err(Cause::Read)?;
        return Ok(Bytes::from_owner(file));
    }
    let mut bytes = Vec::new();
    source.into_reader().read_to_end(&mut bytes).map_err(Cause::Read)?;
    Ok(Bytes::from_owner(AlignedBytes::from(&bytes[..])))
}
