//! Applying an edit to a `Graph`.

use super::edit::{Edit, Editable, Sealed};
use super::vertices::{self, Vertices};
use crate::{BatchError, Error, Graph, GraphStorageMut, Monoid};

impl<M: Monoid, S: GraphStorageMut> Graph<M, S> {
    /// Makes an update, and returns the edit that undoes it. [`Editable::apply`] has the cost and the errors. Undoing restores the
    /// edges, and not always the same [spanning forest](Self::spanning_edges).
    ///
    /// ```
    /// use succinct_ett::{Edit, Graph};
    ///
    /// let mut pair = Graph::from_edges(2, [(0, 1)])?;
    /// let undo = pair.apply(Edit::Cut { u: 0, v: 1 })?;
    /// pair.apply(undo)?;
    /// assert!(pair.connected(0, 1)?);
    /// # Ok::<(), succinct_ett::Error>(())
    /// ```
    pub fn apply(&mut self, edit: Edit<M::Value>) -> Result<Edit<M::Value>, Error> {
        Ok(match edit {
            Edit::AddVertex { value } => vertices::add(self, value)?,
            Edit::RemoveVertex { vertex } => vertices::remove(self, vertex, false)?,
            Edit::WithdrawVertex { vertex } => vertices::remove(self, vertex, true)?,
            Edit::SetValue { vertex, value } => vertices::set_value(self, vertex, value)?,
            Edit::Link { u, v, before: [None, None], length: None } => {
                self.insert_edge(u, v).map(|_| Edit::Cut { u, v })?
            }
            Edit::Link { .. } | Edit::SetLength { .. } => return Err(Error::NotForGraphs),
            Edit::Cut { u, v } => self.remove_edge(u, v).map(|_| Edit::link(u, v))?,
        })
    }
}

impl<M: Monoid, S: GraphStorageMut> Editable for Graph<M, S> {
    type Value = M::Value;

    #[inline]
    fn apply(&mut self, edit: Edit<M::Value>) -> Result<Edit<M::Value>, Error> {
        self.apply(edit)
    }

    fn apply_all(&mut self, edits: impl IntoIterator<Item = Edit<M::Value>>) -> Result<(), BatchError> {
        self.apply_all(edits)
    }
}

impl<M: Monoid, S: GraphStorageMut> Sealed for Graph<M, S> {
    #[cfg(feature = "alloc")]
    fn neighbors_after(&self, _: u32, _: u32) -> [Option<u32>; 2] {
        [None; 2]
    }
}

impl<M: Monoid, S: GraphStorageMut> Vertices<M::Value> for Graph<M, S> {
    vertices::by_own_methods!();
}
