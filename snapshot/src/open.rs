//! Opening a snapshot, and reading it in place.

use core::cmp::Ordering;
use core::marker::PhantomData;
use core::ops::Range;

use succinct_ett::raw::{FromSections, SECTIONS};
use succinct_ett::{EulerTours, Forest, Graph, LabeledForest, NoValues, PlaneGraph, WeightedForest};

use crate::held::Held;
use crate::layout::CHECKSUM_BYTES;
use crate::{Archivable, Error, Info};

/// A snapshot of a [`Forest`] in the bytes `B`.
pub type ForestSnapshot<B> = Snapshot<Forest, B>;

/// A snapshot of a [`LabeledForest`] in the bytes `B`. Open it as `LabeledSnapshot::<_>`, or with values as
/// `LabeledSnapshot::<_, Sum>`.
pub type LabeledSnapshot<B, M = NoValues> = Snapshot<LabeledForest<M>, B>;

/// A snapshot of a [`WeightedForest`] in the bytes `B`.
pub type WeightedSnapshot<B> = Snapshot<WeightedForest, B>;

/// A snapshot of a [`Graph`] in the bytes `B`. Open it as `GraphSnapshot::<_>`, or with values as
/// `GraphSnapshot::<_, Sum>`.
///
/// ```
/// use succinct_ett_snapshot::{GraphSnapshot, to_bytes};
///
/// let ring = succinct_ett::Graph::from_edges(3, [(0, 1), (1, 2), (2, 0)])?;
/// let snapshot = GraphSnapshot::<_>::open(to_bytes(&ring, &[]))?;
/// assert!(!snapshot.view().is_bridge(0, 1)?);
/// assert!(!snapshot.view().to_heap().remove_edge(0, 1)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type GraphSnapshot<B, M = NoValues> = Snapshot<Graph<M>, B>;

/// A snapshot of a [`PlaneGraph`] in the bytes `B`.
///
/// ```
/// use succinct_ett_snapshot::{PlaneSnapshot, to_bytes};
///
/// let triangle = succinct_ett::PlaneGraph::from_faces(3, [[0, 1, 2]])?;
/// let snapshot = PlaneSnapshot::open(to_bytes(&triangle, &[]))?;
/// assert!(snapshot.view().face(1, 2)?.eq([1, 2, 0]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type PlaneSnapshot<B> = Snapshot<PlaneGraph, B>;

/// An opened snapshot of a forest of type `F`, in bytes `B` that start at a multiple of 16: a slice, a mapped
/// file or `AlignedBytes`. Name it by [`ForestSnapshot`], [`LabeledSnapshot`], [`WeightedSnapshot`], [`GraphSnapshot`]
/// or [`PlaneSnapshot`].
///
/// It stays usable when it is moved or cloned. Bytes that lie inside `B`, as an array's do, are kept at an aligned
/// place if they start a multiple of 4 into it, and are otherwise [`Error::Misaligned`]. If a clone of `B`, such as a `Vec<u8>`, has its bytes at a misaligned one, they are copied once.
///
/// ```
/// use succinct_ett::Forest;
/// use succinct_ett_snapshot::{ForestSnapshot, to_bytes};
///
/// let mut forest = Forest::from_parens("(()())")?;
/// let corner = forest.trees().next().unwrap();
/// let finger = forest.add_vertex_finger(corner)?;
///
/// let snapshot = ForestSnapshot::open(to_bytes(&forest, &[]))?;
/// let view = snapshot.view();
/// assert_eq!(view.tree_size(view.locate(finger)?)?, 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Snapshot<F, B> {
    bytes: Held<B>,
    sections: [Range<usize>; SECTIONS + 1],
    kind: PhantomData<fn() -> F>,
}

impl<F: Archivable, B: AsRef<[u8]>> Snapshot<F, B> {
    /// Opens bytes from anywhere. Verifies the checksum and every invariant, so no query on the result, and no
    /// update after thawing it, can panic or loop. Allocates nothing, and costs as much as the forest's
    /// `check_invariants`.
    ///
    /// # Errors
    /// Any [`Error`].
    pub fn open(bytes: B) -> Result<Self, Error> {
        // The checksum comes first, so that damage is called that wherever it lies.
        let snapshot = Self::open_after(bytes, verify_checksum)?;
        snapshot.check_forest().map(|()| snapshot)
    }

    /// Opens bytes that are known to be a sound snapshot, reading only what says where its parts lie. O(1).
    ///
    /// This is memory-safe whatever the bytes are, but on damaged ones a query may panic, loop or answer wrongly.
    ///
    /// ```
    /// use succinct_ett_snapshot::{ForestSnapshot, to_bytes};
    ///
    /// let forest = succinct_ett::Forest::from_parens("(())")?;
    /// let snapshot = ForestSnapshot::open_trusted(to_bytes(&forest, &[]))?;
    /// assert_eq!(snapshot.view().vertex_count(), 2);
    /// // Later, when there is time:
    /// snapshot.verify()?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Any [`Error`] but [`Error::ChecksumMismatch`].
    pub fn open_trusted(bytes: B) -> Result<Self, Error> {
        Self::open_after(bytes, |_| Ok(()))
    }

    fn open_after(bytes: B, verify: fn(&[u8]) -> Result<(), Error>) -> Result<Self, Error> {
        let bytes = Held::new(bytes);
        let info = info_of_whole(bytes.given())?;
        info.ensure_holds::<F>()?;
        verify(bytes.given())?;
        let snapshot = Self { sections: info.layout(bytes.given())?.ranges(), bytes, kind: PhantomData };
        if snapshot.try_view().is_none() {
            return Err(Error::Malformed { rule: "each section holds whole records of a known kind" });
        }
        Ok(snapshot)
    }

    /// Does the checks that [`open_trusted`](Self::open_trusted) left out, at the cost of [`open`](Self::open).
    ///
    /// # Errors
    /// [`Error::ChecksumMismatch`], [`Error::Malformed`]; [`Error::Misaligned`] where [`view`](Self::view) would
    /// panic.
    pub fn verify(&self) -> Result<(), Error> {
        Info::read(self.as_bytes())?;
        verify_checksum(self.as_bytes())?;
        self.check_forest()
    }

    fn check_forest(&self) -> Result<(), Error> {
        self.view().check_invariants().map_err(|error| match error {
            succinct_ett::Error::Corrupt { rule } => Error::Malformed { rule },
            _ => Error::Malformed { rule: "the forest is valid" },
        })
    }

    /// The forest, read-only: a `Forest`, `LabeledForest`, `WeightedForest` or `Graph` in
    /// [`Borrowed`](succinct_ett::Borrowed) storage. Its `to_heap`, or another forest's `copy_from`, thaws it.
    /// O(1), but keep the view for a series of queries.
    ///
    /// Views with different lifetimes have different types, until `reborrow` gives them the same.
    ///
    /// ```
    /// use succinct_ett::{Borrowed, Forest};
    /// use succinct_ett_snapshot::{ForestSnapshot, to_bytes};
    ///
    /// fn larger<'a>(a: Forest<Borrowed<'a>>, b: Forest<Borrowed<'a>>) -> Forest<Borrowed<'a>> {
    ///     if a.vertex_count() > b.vertex_count() { a } else { b }
    /// }
    ///
    /// let lasting: Forest<Borrowed<'static>> = Forest::empty();
    /// let snapshot = ForestSnapshot::open(to_bytes(&Forest::from_parens("(())")?, &[]))?;
    /// assert_eq!(larger(lasting.reborrow(), snapshot.view()).vertex_count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    /// Only on a clone whose bytes an allocator misaligned, in a build that cannot copy them: one without the
    /// `alloc` feature, or for a target without atomics. There, keep the bytes in `AlignedBytes` or a slice.
    #[must_use]
    pub fn view(&self) -> F::View<'_> {
        self.try_view().expect("the snapshot's bytes were cloned to a misaligned place")
    }

    /// The caller's bytes that were saved with the forest. They start at a multiple of 16. O(1).
    #[must_use]
    pub fn user_bytes(&self) -> &[u8] {
        &self.as_bytes()[self.sections[SECTIONS].clone()]
    }

    /// The whole snapshot. O(1).
    #[must_use]
    pub fn as_bytes(&self) -> &[u8] {
        self.bytes.aligned()
    }

    fn try_view(&self) -> Option<F::View<'_>> {
        self.view_in(self.as_bytes())
    }

    /// The view of a copy of this snapshot's bytes, or of the same ones with a longer lifetime.
    pub(crate) fn view_in<'a>(&self, bytes: &'a [u8]) -> Option<F::View<'a>> {
        FromSections::from_sections(core::array::from_fn(|index| &bytes[self.sections[index].clone()]))
    }
}

/// The header, if `bytes` are as long as it says.
fn info_of_whole(bytes: &[u8]) -> Result<Info<'_>, Error> {
    let info = Info::read(bytes)?;
    let (expected, found) = (info.length(), bytes.len() as u64);
    match found.cmp(&expected) {
        Ordering::Less => Err(Error::Truncated { expected, found }),
        Ordering::Equal => Ok(info),
        Ordering::Greater => Err(Error::TrailingBytes { expected, found }),
    }
}

/// The caller's bytes in a snapshot of any kind, once its checksum is verified.
#[cfg(feature = "flash")]
pub(crate) fn user_bytes_in(bytes: &[u8]) -> Result<&[u8], Error> {
    let info = info_of_whole(bytes)?;
    verify_checksum(bytes)?;
    Ok(&bytes[info.layout(bytes)?.ranges()[SECTIONS].clone()])
}

fn verify_checksum(bytes: &[u8]) -> Result<(), Error> {
    let (body, stored) = bytes.split_last_chunk::<CHECKSUM_BYTES>().expect("the length was checked");
    let (expected, found) = (u64::from_le_bytes(*stored), xxhash_rust::xxh64::xxh64(body, 0));
    if expected == found { Ok(()) } else { Err(Error::ChecksumMismatch { expected, found }) }
}

impl<F, B: Clone> Clone for Snapshot<F, B> {
    fn clone(&self) -> Self {
        Self { bytes: self.bytes.clone(), sections: self.sections.clone(), kind: PhantomData }
    }
}

impl<F: Archivable, B: AsRef<[u8]>> core::fmt::Debug for Snapshot<F, B> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Snapshot").field("kind", &F::KIND).field("length", &self.bytes.given().len()).finish()
    }
}
