//! Forests without ids or names.

mod builder;
mod census;
mod order;
mod walk;

use std::fmt;
use std::io::{self, Write};
use std::path::Path;

pub(crate) use builder::ShapeBuilder;
use bytes::Bytes;
use succinct_ett::{Forest, MemoryReport, Storage};
use succinct_ett_snapshot::{self as snapshot, ForestSnapshot};
pub(crate) use walk::walk_weighted;

use self::order::TreeOrder;
use self::walk::walk_tree;
use crate::annex::layout::{self, Annex, Unread};
use crate::error::{Cause, Result};
use crate::note::Note;
use crate::sink::ForestSink;

/// Ordered, rooted trees with no names, ids or lengths, in little more than 2 bits a vertex.
///
/// [`Reader::read_shape`](crate::Reader::read_shape) makes one, and holds nothing else of a Newick file while it does.
/// So this is the way to pack a tree that is too large for a [`NamedForest`](crate::NamedForest).
///
/// ```
/// use succinct_ett_named::Reader;
///
/// let (shape, _) = Reader::new().read_shape("((a,b)c,d)r;".as_bytes())?;
/// let mut snapshot = Vec::new();
/// shape.write_snapshot(&mut snapshot)?;
/// let (again, _) = Reader::new().read_shape(&snapshot[..])?;
/// assert_eq!(again.to_forest()?.vertex_count(), 5);
/// # Ok::<(), succinct_ett_named::Error>(())
/// ```
#[derive(Clone)]
pub struct ShapeForest {
    trees: Shapes,
    /// The order and roots of the trees. A snapshot that another program wrote has none.
    order: Option<TreeOrder>,
    /// Notes on what the input had besides its shape, which are given when it is saved.
    pub(crate) losses: Vec<Note>,
    pub(crate) unread: Option<Unread>,
}

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "a program holds few of these")]
enum Shapes {
    Built(Forest),
    Mapped(ForestSnapshot<Bytes>),
}

type WriteSnapshot<'a> = dyn Fn(&mut dyn Write) -> io::Result<()> + 'a;

impl ShapeForest {
    /// Saves a snapshot atomically, as [`NamedForest::save`](crate::NamedForest::save) does. Returns notes on what its source had
    /// besides names. O(*n*).
    ///
    /// # Errors
    /// [`ErrorKind::Write`](crate::ErrorKind::Write).
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Vec<Note>> {
        self.archive(&mut |write| snapshot::replace_unless_store(path.as_ref(), |mut file| write(&mut file)))
    }

    /// As [`save`](Self::save), to any writer, which needs no buffer.
    ///
    /// # Errors
    /// [`ErrorKind::Write`](crate::ErrorKind::Write).
    pub fn write_snapshot(&self, mut writer: impl Write) -> Result<Vec<Note>> {
        self.archive(&mut |write| write(&mut writer))
    }

    /// A copy of the trees that can be linked and cut, without roots or order. O(*n*).
    ///
    /// # Errors
    /// [`ErrorKind::Snapshot`](crate::ErrorKind::Snapshot), if a trusted one is damaged.
    pub fn to_forest(&self) -> Result<Forest> {
        let mut builder = ShapeBuilder::default();
        self.walk(false, &mut builder).map(|()| builder.finish().0)
    }

    /// The same trees on the heap, as by [`NamedForest::into_owned`](crate::NamedForest::into_owned), which has an example. O(*n*).
    ///
    /// # Errors
    /// [`ErrorKind::Snapshot`](crate::ErrorKind::Snapshot), if a trusted one is damaged.
    pub fn into_owned(self) -> Result<Self> {
        let rebuilt = self.rebuilt()?;
        Ok(Self { losses: self.losses, unread: self.unread, ..rebuilt })
    }

    fn rebuilt(&self) -> Result<Self> {
        let mut builder = ShapeBuilder::keeping_order();
        self.walk(false, &mut builder).map(|()| Self::built(builder))
    }

    pub(crate) fn built(builder: ShapeBuilder) -> Self {
        let (forest, order) = builder.finish();
        Self { trees: Shapes::Built(forest), order, losses: Vec::new(), unread: None }
    }

    /// Opens a snapshot, and also gives the number of bytes that were attached to it.
    pub(crate) fn open(bytes: &Bytes, is_trusted: bool) -> Result<(Self, usize)> {
        let open = if is_trusted { ForestSnapshot::open_trusted } else { ForestSnapshot::open };
        let snapshot = open(bytes.clone())?;
        let user_bytes = bytes.slice_ref(snapshot.user_bytes());
        let (order, unread) =
            Annex::read(user_bytes.clone(), &order::KEYS, is_trusted, TreeOrder::from_annex)?;
        order.iter().filter(|_| !is_trusted).try_for_each(|order| order.check(&snapshot.view()))?;
        Ok((Self { trees: Shapes::Mapped(snapshot), order, losses: Vec::new(), unread }, user_bytes.len()))
    }

    /// The vertices, the trees, and the space that they take.
    pub(crate) fn figures(&self) -> (u64, u64, MemoryReport) {
        fn of<S: Storage>(forest: &Forest<S>) -> (u64, u64, MemoryReport) {
            (forest.vertex_count(), forest.tree_count(), forest.memory())
        }
        match &self.trees {
            Shapes::Built(forest) => of(forest),
            Shapes::Mapped(snapshot) => of(&snapshot.view()),
        }
    }

    /// Passes the trees to `sink`. The stored order does not say where in the forest a small tree lies, and its cluster
    /// depends on that. So if `clusters` are wanted, the trees come in the core's order and with the core's roots.
    pub(crate) fn walk(&self, clusters: bool, sink: &mut dyn ForestSink) -> Result<()> {
        match &self.trees {
            Shapes::Built(forest) => self.walk_in(forest, clusters, sink),
            Shapes::Mapped(snapshot) => self.walk_in(&snapshot.view(), clusters, sink),
        }
    }

    fn walk_in<S: Storage>(
        &self,
        forest: &Forest<S>,
        clusters: bool,
        sink: &mut dyn ForestSink,
    ) -> Result<()> {
        match &self.order {
            Some(order) if !clusters => order.walk(forest, sink),
            _ => forest.trees().try_for_each(|corner| walk_tree(forest, corner, clusters, sink)),
        }
    }

    /// `save` is given a function that writes the snapshot, and calls it with a writer.
    fn archive(&self, save: &mut dyn FnMut(&WriteSnapshot) -> io::Result<()>) -> Result<Vec<Note>> {
        if let (Shapes::Built(forest), Some(order)) = (&self.trees, &self.order) {
            let annex = layout::encode(&mut order.to_columns().into_iter()).concat();
            save(&|writer| snapshot::write_pieces(forest, &[&annex], writer)).map_err(Cause::Save)?;
        } else {
            self.rebuilt()?.archive(save)?;
        }
        Ok(self.losses.iter().cloned().chain(self.unread.map(Unread::note)).collect())
    }
}

impl fmt::Debug for ShapeForest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (vertices, trees, _) = self.figures();
        f.debug_struct("ShapeForest")
            .field("vertices", &vertices)
            .field("trees", &trees)
            .finish_non_exhaustive()
    }
}
