//! What forests and graphs share: they stay mapped until they are edited, and have no values until one is set.

use std::io::{self, Write};
use std::ops::Deref;

use bytes::Bytes;
use succinct_ett::{MemoryReport, NoValues, Sum};
use succinct_ett_snapshot::{Commits, Snapshot, Storable, StoreError, StoredMonoid};

/// A forest or a graph on the heap, without values.
pub trait Plain: Storable + Clone + Default {
    /// The same kind with values that are summed.
    type Valued: Storable + Clone;

    fn with_sums(self, value: &dyn Fn(u32) -> i64) -> Self::Valued;
    fn without_sums(valued: Self::Valued) -> Self;
}

#[derive(Clone)]
pub enum Backing<P: Plain> {
    Plain(P),
    Valued(P::Valued),
    MappedPlain(Snapshot<P, Bytes>),
    MappedValued(Snapshot<P::Valued, Bytes>),
}

/// A borrowed [`Backing`], which dereferences to the queries of its kind. Making one of a snapshot takes about as long as a
/// simple query, so a loop should keep it.
pub enum View<'a, P: Plain> {
    Plain(&'a P),
    Valued(&'a P::Valued),
    MappedPlain(P::View<'a>),
    MappedValued(<P::Valued as succinct_ett_snapshot::Archivable>::View<'a>),
}

pub enum Thawed<'a, P: Plain> {
    Plain(&'a mut P),
    Valued(&'a mut P::Valued),
}

impl<P: Plain> Default for Backing<P> {
    fn default() -> Self {
        Self::Plain(P::default())
    }
}

impl<P: Plain> Backing<P> {
    /// `value` gives the value of each id, if there are to be any.
    pub fn of(plain: P, value: Option<&dyn Fn(u32) -> i64>) -> Self {
        match value {
            Some(value) => Self::Valued(plain.with_sums(value)),
            None => Self::Plain(plain),
        }
    }

    #[inline]
    pub fn view(&self) -> View<'_, P> {
        match self {
            Self::Plain(plain) => View::Plain(plain),
            Self::Valued(valued) => View::Valued(valued),
            _ => self.mapped_view(),
        }
    }

    /// This stays out of line, because it is large and has many callers.
    #[inline(never)]
    fn mapped_view(&self) -> View<'_, P> {
        match self {
            Self::MappedPlain(snapshot) => View::MappedPlain(snapshot.view()),
            Self::MappedValued(snapshot) => View::MappedValued(snapshot.view()),
            _ => self.view(),
        }
    }

    /// The ids that have vertices, ascending.
    pub fn ids<'a, Queries: Vertices + ?Sized>(&'a self) -> impl Iterator<Item = u32>
    where
        View<'a, P>: Deref<Target = Queries>,
    {
        let view = self.view();
        (0..view.id_bound()).filter(move |&id| view.contains(id))
    }

    pub fn has_values(&self) -> bool {
        matches!(self, Self::Valued(_) | Self::MappedValued(_))
    }

    /// Copies what is mapped to the heap, where it can be edited.
    pub fn thaw(&mut self) -> Thawed<'_, P> {
        let thawed = match self {
            Self::Plain(plain) => return Thawed::Plain(plain),
            Self::Valued(valued) => return Thawed::Valued(valued),
            Self::MappedPlain(snapshot) => Self::Plain(P::thaw(&snapshot.view())),
            Self::MappedValued(snapshot) => Self::Valued(P::Valued::thaw(&snapshot.view())),
        };
        *self = thawed;
        self.thaw()
    }

    /// As [`Self::thaw`], and gives each vertex the value 0 if there are no values yet.
    pub fn thaw_with_values(&mut self) -> &mut P::Valued {
        if let Thawed::Plain(plain) = self.thaw() {
            *self = Self::Valued(std::mem::take(plain).with_sums(&|_| 0));
        }
        let Self::Valued(valued) = self else { unreachable!("what is thawed is plain or valued") };
        valued
    }

    pub fn into_plain(mut self) -> P {
        self.thaw();
        match self {
            Self::Plain(plain) => plain,
            Self::Valued(valued) => P::without_sums(valued),
            _ => unreachable!("what is thawed is plain or valued"),
        }
    }

    /// Applies all the commits of a journal. Without any, what is mapped stays so.
    pub fn replay(&mut self, commits: &Commits) -> Result<(), StoreError> {
        if commits.is_empty() {
            return Ok(());
        }
        let latest = *commits.numbers().end();
        match self.thaw() {
            Thawed::Plain(plain) => commits.replay(plain, latest).map(drop),
            Thawed::Valued(valued) => commits.replay(valued, latest).map(drop),
        }
    }
}

/// The queries that forests and graphs share. Those without a comment are the core's methods of the same name.
pub trait Vertices {
    fn vertex_count(&self) -> u64;
    fn id_bound(&self) -> u32;
    fn contains(&self, vertex: u32) -> bool;
    fn memory(&self) -> MemoryReport;
    fn has_edge(&self, u: u32, v: u32) -> Result<bool, succinct_ett::Error>;
    fn connected(&self, u: u32, v: u32) -> Result<bool, succinct_ett::Error>;
    fn connected_each(&self, pairs: &[(u32, u32)]) -> Vec<Result<bool, succinct_ett::Error>>;
    /// The value of a vertex. It is 0 if there are no values, or no such vertex.
    fn value_or_zero(&self, vertex: u32) -> i64;
    /// A number that changes whenever a vertex or an edge of a tree comes or goes.
    fn stamp(&self) -> u64;
    /// Writes a snapshot, with the pieces of an annex attached.
    fn write_snapshot(&self, annex: &[&[u8]], writer: &mut dyn Write) -> io::Result<()>;
}

/// The two monoids that a named forest or graph can have. Without values, every value and sum counts as 0.
pub trait Summed: StoredMonoid {
    fn number(value: Self::Value) -> i64;
    fn total(aggregate: Self::Aggregate) -> i128;
}

impl Summed for NoValues {
    fn number((): ()) -> i64 {
        0
    }

    fn total((): ()) -> i128 {
        0
    }
}

impl Summed for Sum {
    fn number(value: i64) -> i64 {
        value
    }

    fn total(sum: i128) -> i128 {
        sum
    }
}

/// Implements methods of a trait by calling the type's own methods of the same names.
macro_rules! forward {
    ($(fn $name:ident(self: $this:ty $(, $argument:ident: $type:ty)*) -> $result:ty;)*) => {
        $(fn $name(self: $this $(, $argument: $type)*) -> $result {
            Self::$name(self $(, $argument)*)
        })*
    };
}

pub(super) use forward;
