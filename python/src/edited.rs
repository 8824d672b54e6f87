//! A `LabeledForest` or a `Graph` with its open transactions, in memory or in a store.
//!
//! The library's transactions borrow their forest, and a `with` block cannot hold a borrow. So the inverse edits are kept here.

use std::io::Write;
use std::ops::Deref;
use std::thread::{self, ThreadId};

use succinct_ett::raw::keep_updates;
use succinct_ett::{Edit, Editable, Graph, LabeledForest};
use succinct_ett_named::Note;
use succinct_ett_snapshot::{self as snapshot, AlignedBytes, Snapshot, Storable, Store};

use crate::contents::Contents;
use crate::error::{Failure, Result};
use crate::watch::CHUNK;

/// A forest or a graph on the heap, without values.
pub trait Plain: Storable + Editable<Value = ()> + Clone + Default + Send + Sync + 'static {
    /// The number of its vertices.
    fn size(&self) -> u64;
}

impl Plain for LabeledForest {
    fn size(&self) -> u64 {
        self.vertex_count()
    }
}

impl Plain for Graph {
    fn size(&self) -> u64 {
        self.vertex_count()
    }
}

enum Home<F> {
    Memory(F),
    /// While a transaction is open, the store's forest is ahead of its files.
    Store(Box<Store<F>>),
    /// The store was closed. An empty forest stands in, which no method gets to see.
    Closed(F),
}

/// An open transaction.
struct Level {
    serial: u64,
    /// The inverses before this one are not this transaction's to apply.
    start: usize,
    thread: ThreadId,
}

pub struct Edited<F> {
    home: Home<F>,
    inverses: Vec<Edit>,
    /// The outermost comes first.
    levels: Vec<Level>,
    transactions_begun: u64,
}

impl<F: Plain> Edited<F> {
    pub fn new(forest: F) -> Self {
        Self::at(Home::Memory(forest))
    }

    pub fn in_store(store: Store<F>) -> Self {
        Self::at(Home::Store(Box::new(store)))
    }

    fn at(home: Home<F>) -> Self {
        Self { home, inverses: Vec::new(), levels: Vec::new(), transactions_begun: 0 }
    }

    /// The forest, if its edits need not be recorded.
    fn unrecorded(&mut self) -> Option<&mut F> {
        match &mut self.home {
            Home::Memory(forest) if self.levels.is_empty() => Some(forest),
            _ => None,
        }
    }

    /// Makes an edit, and returns its inverse.
    pub fn apply(&mut self, edit: Edit) -> Result<Edit> {
        if let Some(forest) = self.unrecorded() {
            return Ok(forest.apply(edit)?);
        }
        if self.levels.is_empty() {
            return Err(Failure::state("a store is edited only inside `with store.transaction():`"));
        }
        self.ensure_own_thread()?;
        let inverse = self.apply_in_memory(edit)?;
        self.inverses.push(inverse);
        Ok(inverse)
    }

    /// Edits each edge in turn. The library's batch is faster, but gives no inverses.
    fn apply_all(&mut self, edges: Vec<(u32, u32)>, edit: fn(u32, u32) -> Edit) -> Result<()> {
        let edits = edges.into_iter().map(|(u, v)| edit(u, v));
        match self.unrecorded() {
            Some(forest) => Ok(forest.apply_all(edits)?),
            None => edits
                .enumerate()
                .try_for_each(|(made, edit)| self.apply(edit).map(drop).map_err(|error| error.after(made))),
        }
    }

    fn apply_in_memory(&mut self, edit: Edit) -> Result<Edit, succinct_ett::Error> {
        match &mut self.home {
            Home::Memory(forest) | Home::Closed(forest) => forest.apply(edit),
            Home::Store(store) => {
                let mut transaction = store.begin();
                transaction.apply(edit).inspect(|_| keep_updates(&mut transaction))
            }
        }
    }

    /// Another thread's edits would be undone with the transaction, and it would never know.
    fn ensure_own_thread(&self) -> Result<()> {
        match self.levels.first() {
            Some(level) if level.thread != thread::current().id() => {
                Err(Failure::state("another thread has a transaction open on this object"))
            }
            _ => Ok(()),
        }
    }

    /// Opens a transaction, and returns the number by which to end it.
    pub fn begin(&mut self) -> Result<u64> {
        self.ensure_own_thread()?;
        self.transactions_begun += 1;
        self.levels.push(Level {
            serial: self.transactions_begun,
            start: self.inverses.len(),
            thread: thread::current().id(),
        });
        Ok(self.transactions_begun)
    }

    /// Commits or undoes a transaction. One that was undone together with an outer one can be undone again, to no effect.
    pub fn end(&mut self, serial: u64, commits: bool) -> Result<()> {
        let depth = self.levels.iter().position(|level| level.serial == serial);
        let is_innermost = depth.is_some_and(|depth| depth + 1 == self.levels.len());
        if let Some(depth) = depth {
            let start = self.levels[depth].start;
            self.levels.truncate(depth);
            if !(commits && is_innermost) {
                self.undo(start)?;
            } else if depth == 0 {
                self.commit()?;
            }
        }
        if commits && !is_innermost {
            return Err(Failure::state(
                "transactions must end in the reverse order of their starts, so this one was undone",
            ));
        }
        Ok(())
    }

    /// Undoes the edits of the innermost transaction, which stays open.
    pub fn rollback(&mut self, serial: u64) -> Result<()> {
        self.ensure_own_thread()?;
        match self.levels.last() {
            Some(level) if level.serial == serial => self.undo(level.start).map(drop),
            _ => Err(Failure::state("only the innermost open transaction can be rolled back")),
        }
    }

    /// Whether the open transactions have made more edits than one step of a batch does.
    pub fn has_much_to_undo(&self) -> bool {
        self.inverses.len() > CHUNK
    }

    /// Applies the inverses from `start` on, and returns the edits that would undo that in turn, the latest first.
    fn undo(&mut self, start: usize) -> Result<Vec<Edit>> {
        let inverses = self.inverses.split_off(start);
        inverses.into_iter().rev().map(|inverse| Ok(self.apply_in_memory(inverse)?)).collect()
    }

    /// A store journals only the edits of one of its own transactions. So they are undone, and made again in such a one.
    fn commit(&mut self) -> Result<()> {
        let edits = if matches!(self.home, Home::Store(_)) { self.undo(0)? } else { Vec::new() };
        self.inverses = Vec::new();
        if let Home::Store(store) = &mut self.home {
            let mut transaction = store.begin();
            edits.into_iter().rev().try_for_each(|edit| transaction.apply(edit).map(drop))?;
            transaction.commit()?;
        }
        Ok(())
    }

    pub fn store(&self) -> Option<&Store<F>> {
        match &self.home {
            Home::Store(store) => Some(store),
            _ => None,
        }
    }

    pub fn checkpoint(&mut self) -> Result<()> {
        match &mut self.home {
            Home::Store(store) if self.levels.is_empty() => Ok(store.checkpoint()?),
            _ => Err(Failure::state("a checkpoint cannot be made while a transaction is open")),
        }
    }

    pub fn close(&mut self) -> Result<()> {
        if !self.levels.is_empty() {
            return Err(Failure::state("a store cannot be closed while a transaction is open"));
        }
        self.home = Home::Closed(F::default());
        Ok(())
    }

    pub fn add_vertex(&mut self) -> Result<u32> {
        match self.apply(Edit::AddVertex { value: () })? {
            Edit::RemoveVertex { vertex } | Edit::WithdrawVertex { vertex } => Ok(vertex),
            _ => unreachable!("adding a vertex is undone by removing it"),
        }
    }

    pub fn remove_vertex(&mut self, vertex: u32) -> Result<()> {
        self.apply(Edit::RemoveVertex { vertex }).map(drop)
    }
}

impl Edited<LabeledForest> {
    pub fn cut(&mut self, u: u32, v: u32) -> Result<()> {
        match self.unrecorded() {
            // This spares the scans that find the inverse.
            Some(forest) => Ok(forest.cut(u, v)?),
            None => self.apply(Edit::Cut { u, v }).map(drop),
        }
    }

    pub fn set_length(&mut self, u: u32, v: u32, length: Option<f64>) -> Result<()> {
        self.apply(Edit::SetLength { u, v, length }).map(drop)
    }

    pub fn link_all(&mut self, edges: Vec<(u32, u32)>) -> Result<()> {
        self.apply_all(edges, Edit::link)
    }

    pub fn cut_all(&mut self, edges: Vec<(u32, u32)>) -> Result<()> {
        self.apply_all(edges, |u, v| Edit::Cut { u, v })
    }
}

impl Edited<Graph> {
    pub fn insert_edge(&mut self, u: u32, v: u32) -> Result<bool> {
        Ok(self.components_changed_by(|graph| graph.apply(Edit::link(u, v)))? > 0)
    }

    pub fn remove_edge(&mut self, u: u32, v: u32) -> Result<bool> {
        Ok(self.components_changed_by(|graph| graph.apply(Edit::Cut { u, v }))? > 0)
    }

    pub fn insert_edges(&mut self, edges: Vec<(u32, u32)>) -> Result<u64> {
        self.components_changed_by(|graph| graph.apply_all(edges, Edit::link))
    }

    pub fn remove_edges(&mut self, edges: Vec<(u32, u32)>) -> Result<u64> {
        self.components_changed_by(|graph| graph.apply_all(edges, |u, v| Edit::Cut { u, v }))
    }

    fn components_changed_by<R>(&mut self, edit: impl FnOnce(&mut Self) -> Result<R>) -> Result<u64> {
        let before = self.component_count();
        edit(self).map(|_| before.abs_diff(self.component_count()))
    }
}

impl<F: Plain> Deref for Edited<F> {
    type Target = F;

    fn deref(&self) -> &F {
        match &self.home {
            Home::Memory(forest) | Home::Closed(forest) => forest,
            Home::Store(store) => store.forest(),
        }
    }
}

impl<F: Plain> Contents for Edited<F> {
    fn from_snapshot(bytes: &[u8]) -> Result<(Self, Vec<Note>)> {
        let snapshot = Snapshot::<F, _>::open(AlignedBytes::from(bytes))?;
        Ok((Self::new(F::thaw(&snapshot.view())), Vec::new()))
    }

    fn to_snapshot(&self, out: &mut dyn Write) -> Result<Vec<Note>> {
        snapshot::write(&**self, &[], out)?;
        Ok(Vec::new())
    }

    fn duplicate(&self) -> Self {
        Self::new(F::clone(self))
    }

    fn size(&self) -> u64 {
        F::size(self)
    }

    fn ensure_open(&self) -> Result<()> {
        match self.home {
            Home::Closed(_) => Err(Failure::state("the store is closed")),
            _ => Ok(()),
        }
    }
}
