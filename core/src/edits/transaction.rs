//! Transactions in memory, which are stacks of inverses.

use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;

use super::edit::{Edit, Editable};
use crate::arena::StorageMut;
use crate::{Error, Graph, GraphStorageMut, LabeledForest, Monoid};

/// Updates of a [`LabeledForest`] or a [`Graph`] that are undone unless they are [committed](Self::commit).
///
/// It dereferences to the forest or graph, so it answers every query, as of its latest update. A refused update changes
/// nothing, and the transaction goes on. Each update costs an [`apply`](Editable::apply) and keeps one [`Edit`].
///
/// Dropping it restores the vertices, the edges, their cyclic order in a forest, lengths, values, and the ids that are given out next.
/// That takes one more `apply` for each update, and makes positions stale as those do. If the monoid has panicked during an update,
/// nothing is undone.
///
/// **Fingers** follow their steps and vertices through the updates and through their undoing. But a finger whose edge was cut, or whose
/// vertex was removed, stays without it even when that is undone. No finger is added or removed while a transaction lasts.
///
/// ```
/// // 0 - 1 - 2   3
/// let mut forest = succinct_ett::LabeledForest::from_edges(4, [(0, 1), (1, 2)])?;
/// let mut change = forest.begin();
/// change.cut(1, 2)?;
///
/// let mut trial = change.begin();
/// trial.link(2, 3)?;
/// assert!(trial.connected(2, 3)?);
/// drop(trial);
///
/// change.commit();
/// assert!(!forest.connected(1, 2)? && !forest.connected(2, 3)?);
/// # Ok::<(), succinct_ett::Error>(())
/// ```
#[must_use = "the updates are undone unless `commit` is called"]
pub struct Transaction<'a, F: Editable> {
    subject: &'a mut F,
    history: Shared<'a, F::Value>,
    /// The updates before this one in the history are not this transaction's to undo.
    start: usize,
}

/// The updates of an outermost transaction and of those nested in it.
struct History<V> {
    inverses: Vec<Edit<V>>,
    /// For a journal, the edit that each inverse undoes, with nothing left to choice.
    edits: Option<Vec<Edit<V>>>,
    /// This is set during an update. So it stays set if a monoid has panicked and left the forest broken. Undoing would then
    /// panic again, which aborts.
    is_interrupted: bool,
}

enum Shared<'a, V> {
    Outermost(History<V>),
    Nested(&'a mut History<V>),
}

impl<V> Shared<'_, V> {
    fn get(&mut self) -> &mut History<V> {
        match self {
            Self::Outermost(history) => history,
            Self::Nested(history) => history,
        }
    }
}

impl<'a, F: Editable> Transaction<'a, F> {
    pub(crate) fn new(subject: &'a mut F, keeps_edits: bool) -> Self {
        let history =
            History { inverses: Vec::new(), edits: keeps_edits.then(Vec::new), is_interrupted: false };
        Self { subject, history: Shared::Outermost(history), start: 0 }
    }

    /// The edits that would make the updates again, if it was made to keep them.
    pub(crate) fn edits(&mut self) -> &[Edit<F::Value>] {
        self.history.get().edits.as_deref().unwrap_or_default()
    }

    /// Whether a monoid has panicked during an update or while one was undone.
    pub(crate) fn is_interrupted(&mut self) -> bool {
        self.history.get().is_interrupted
    }

    /// Makes the updates so far ones that dropping it does not undo.
    pub(crate) fn keep_updates(&mut self) {
        self.start = self.history.get().inverses.len();
    }

    /// Starts a transaction within this one. Committing that hands its updates to this one, which can still undo them. O(1).
    pub fn begin(&mut self) -> Transaction<'_, F> {
        let history = self.history.get();
        Transaction { subject: self.subject, start: history.inverses.len(), history: Shared::Nested(history) }
    }

    /// Keeps the updates. O(1).
    pub fn commit(mut self) {
        self.keep_updates();
    }

    /// Undoes the updates, as dropping it does.
    pub fn rollback(self) {}

    /// Makes any update, and returns its inverse. [`Editable::apply`] has the cost and the errors.
    pub fn apply(&mut self, edit: Edit<F::Value>) -> Result<Edit<F::Value>, Error> {
        let history = self.history.get();
        let was_interrupted = core::mem::replace(&mut history.is_interrupted, true);
        let outcome = self.subject.apply(edit);
        history.is_interrupted = was_interrupted;
        history.inverses.push(outcome?);
        if let Some(edits) = &mut history.edits {
            // Another release may choose other corners, so the journal says which these were.
            edits.push(match edit {
                Edit::Link { u, v, length, .. } => {
                    Edit::Link { u, v, before: self.subject.neighbors_after(u, v), length }
                }
                other => other,
            });
        }
        outcome
    }

    /// As [`LabeledForest::add_vertex`] and [`Graph::add_vertex`], which give the cost and the errors.
    pub fn add_vertex(&mut self) -> Result<u32, Error> {
        match self.apply(Edit::AddVertex { value: F::Value::default() })? {
            Edit::RemoveVertex { vertex } | Edit::WithdrawVertex { vertex } => Ok(vertex),
            _ => unreachable!("adding a vertex is undone by removing it"),
        }
    }

    /// As [`LabeledForest::remove_vertex`] and [`Graph::remove_vertex`], which give the cost and the errors.
    pub fn remove_vertex(&mut self, vertex: u32) -> Result<(), Error> {
        self.apply(Edit::RemoveVertex { vertex }).map(drop)
    }

    /// As [`LabeledForest::set_value`] and [`Graph::set_value`], which give the cost and the errors.
    pub fn set_value(&mut self, vertex: u32, value: F::Value) -> Result<(), Error> {
        self.apply(Edit::SetValue { vertex, value }).map(drop)
    }
}

impl<M: Monoid, S: StorageMut> Transaction<'_, LabeledForest<M, S>> {
    /// As [`LabeledForest::link`], which gives the cost and the errors.
    pub fn link(&mut self, u: u32, v: u32) -> Result<(), Error> {
        self.apply(Edit::link(u, v)).map(drop)
    }

    /// As [`LabeledForest::link_with_length`], which gives the cost and the errors.
    pub fn link_with_length(&mut self, u: u32, v: u32, length: f64) -> Result<(), Error> {
        self.apply(Edit::Link { u, v, before: [None; 2], length: Some(length) }).map(drop)
    }

    /// As [`LabeledForest::cut`], which gives the cost and the errors.
    pub fn cut(&mut self, u: u32, v: u32) -> Result<(), Error> {
        self.apply(Edit::Cut { u, v }).map(drop)
    }

    /// As [`LabeledForest::set_length`], which gives the cost and the errors.
    pub fn set_length(&mut self, u: u32, v: u32, length: f64) -> Result<(), Error> {
        self.apply(Edit::SetLength { u, v, length: Some(length) }).map(drop)
    }

    /// As [`LabeledForest::clear_length`], which gives the cost and the errors.
    pub fn clear_length(&mut self, u: u32, v: u32) -> Result<(), Error> {
        self.apply(Edit::SetLength { u, v, length: None }).map(drop)
    }
}

impl<M: Monoid, S: GraphStorageMut> Transaction<'_, Graph<M, S>> {
    /// As [`Graph::insert_edge`], which gives the cost and the errors. Says whether the edge joined two components.
    pub fn insert_edge(&mut self, u: u32, v: u32) -> Result<bool, Error> {
        let components = self.component_count();
        self.apply(Edit::link(u, v)).map(|_| self.component_count() < components)
    }

    /// As [`Graph::remove_edge`], which gives the cost and the errors. Says whether that split a component.
    pub fn remove_edge(&mut self, u: u32, v: u32) -> Result<bool, Error> {
        let components = self.component_count();
        self.apply(Edit::Cut { u, v }).map(|_| self.component_count() > components)
    }
}

impl<F: Editable> Drop for Transaction<'_, F> {
    fn drop(&mut self) {
        let history = self.history.get();
        if core::mem::replace(&mut history.is_interrupted, true) {
            return;
        }
        history.edits.iter_mut().for_each(|edits| edits.truncate(self.start));
        for inverse in history.inverses.drain(self.start..).rev() {
            self.subject.apply(inverse).expect("an inverse applies where its edit left off");
        }
        history.is_interrupted = false;
    }
}

impl<F: Editable> Deref for Transaction<'_, F> {
    type Target = F;

    fn deref(&self) -> &F {
        self.subject
    }
}

impl<F: Editable + fmt::Debug> fmt::Debug for Transaction<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Transaction").field(self.subject).finish()
    }
}

impl<M: Monoid, S: StorageMut> LabeledForest<M, S> {
    /// Starts a [`Transaction`], whose updates are undone unless it is committed. O(1), and allocates nothing yet.
    pub fn begin(&mut self) -> Transaction<'_, Self> {
        Transaction::new(self, false)
    }
}

impl<M: Monoid, S: GraphStorageMut> Graph<M, S> {
    /// Starts a [`Transaction`], whose updates are undone unless it is committed. O(1), and allocates nothing yet.
    ///
    /// ```
    /// let mut ring = succinct_ett::Graph::from_edges(3, [(0, 1), (1, 2), (2, 0)])?;
    /// let mut outage = ring.begin();
    /// assert!(!outage.remove_edge(0, 1)? && outage.remove_edge(1, 2)?);
    /// outage.rollback();
    /// assert_eq!((ring.edge_count(), ring.component_count()), (3, 1));
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    pub fn begin(&mut self) -> Transaction<'_, Self> {
        Transaction::new(self, false)
    }
}
