//! Batches of updates.

use super::BatchError;
use crate::engine::Stage;
use crate::parens::CAN_PREFETCH;
use crate::{Edit, Error, Graph, GraphStorageMut, LabeledForest, Monoid, StorageMut};

/// How many requests are held at once. The docs of the public methods state it.
const WINDOW: usize = 16;

/// For each stage, how many requests before its own it starts loading.
const LEADS: [(Stage, usize); 3] = [(Stage::Home, WINDOW - 1), (Stage::Header, 8), (Stage::Block, 3)];

/// Makes the updates in order, and shows each request to `prefetch` at each stage before that.
#[inline]
fn look_ahead<T, R: Copy>(
    subject: &mut T,
    requests: impl IntoIterator<Item = R>,
    prefetch: impl Fn(&T, Stage, R),
    mut update: impl FnMut(&mut T, R) -> Result<(), Error>,
) -> Result<(), BatchError> {
    let mut requests = requests.into_iter().fuse();
    if !CAN_PREFETCH {
        return requests.enumerate().try_for_each(|(index, request)| {
            update(subject, request).map_err(|error| BatchError { index, error })
        });
    }
    let mut window: [Option<R>; WINDOW] = core::array::from_fn(|_| requests.next());
    let mut index = 0;
    while let Some(request) = window[index % WINDOW] {
        for (stage, lead) in LEADS {
            if let Some(later) = window[(index + lead) % WINDOW] {
                prefetch(subject, stage, later);
            }
        }
        update(subject, request).map_err(|error| BatchError { index, error })?;
        window[index % WINDOW] = requests.next();
        index += 1;
    }
    Ok(())
}

/// The ends of the edge that an edit is about. For an edit of a vertex they are both that vertex, or an id that none has.
fn vertices_of<V>(edit: Edit<V>) -> (u32, u32) {
    match edit {
        Edit::Link { u, v, .. } | Edit::Cut { u, v } | Edit::SetLength { u, v, .. } => (u, v),
        Edit::RemoveVertex { vertex } | Edit::WithdrawVertex { vertex } | Edit::SetValue { vertex, .. } => {
            (vertex, vertex)
        }
        Edit::AddVertex { .. } => (u32::MAX, u32::MAX),
    }
}

impl<M: Monoid, S: StorageMut> LabeledForest<M, S> {
    #[inline]
    fn prefetch_edge(&self, stage: Stage, (u, v): (u32, u32)) {
        self.engine.prefetch(stage, u);
        // The ends of an edge that exists mostly share their block.
        if stage != Stage::Block || self.engine.by_id().home(u) != self.engine.by_id().home(v) {
            self.engine.prefetch(stage, v);
        }
    }

    fn cut_as_loaded(&mut self, (u, v): (u32, u32)) -> Result<(), Error> {
        self.engine.cut_edge(self.engine.find_edge_as_loaded(u, v)?.ok_or(Error::NoSuchEdge { u, v })?);
        Ok(())
    }

    /// Does [`link`](Self::link) for each edge in order, until one is refused. In a forest that is too large for the cache, this is
    /// faster than the single calls. It may take up to 15 edges past a refused one from the iterator.
    ///
    /// ```
    /// use succinct_ett::{Error, LabeledForest};
    ///
    /// let mut forest = LabeledForest::from_edges(4, [])?;
    /// let refusal = forest.link_all([(0, 1), (1, 2), (2, 0), (2, 3)]).unwrap_err();
    /// assert_eq!((refusal.index, refusal.error), (2, Error::WouldCycle { u: 2, v: 0 }));
    /// assert_eq!(forest.edge_count(), 2);
    /// forest.cut_all([(1, 0), (1, 2)])?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The first of [`link`](Self::link), with the index of its edge. The earlier links stand.
    pub fn link_all(&mut self, edges: impl IntoIterator<Item = (u32, u32)>) -> Result<(), BatchError> {
        look_ahead(self, edges, Self::prefetch_edge, |forest, (u, v)| {
            let corners = forest.engine.by_id().corners_as_loaded([u, v])?;
            forest.engine.link_vertices_at([u, v], corners).map(drop)
        })
    }

    /// Does [`cut`](Self::cut) for each edge, as [`link_all`](Self::link_all) links them.
    ///
    /// # Errors
    /// The first of [`cut`](Self::cut), with the index of its edge. The earlier cuts stand.
    pub fn cut_all(&mut self, edges: impl IntoIterator<Item = (u32, u32)>) -> Result<(), BatchError> {
        look_ahead(self, edges, Self::prefetch_edge, Self::cut_as_loaded)
    }

    /// Does [`apply`](Self::apply) for each edit, as [`link_all`](Self::link_all) links edges. It gives no inverses.
    ///
    /// ```
    /// use succinct_ett::{Edit, LabeledForest};
    ///
    /// let mut forest = LabeledForest::from_edges(3, [(0, 1)])?;
    /// forest.apply_all([Edit::Cut { u: 0, v: 1 }, Edit::link(1, 2)])?;
    /// assert!(forest.has_edge(1, 2)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The first of [`apply`](Self::apply), with the index of its edit. The earlier edits stand.
    pub fn apply_all(&mut self, edits: impl IntoIterator<Item = Edit<M::Value>>) -> Result<(), BatchError> {
        let prefetch = |forest: &Self, stage, edit| forest.prefetch_edge(stage, vertices_of(edit));
        look_ahead(self, edits, prefetch, |forest, edit| match edit {
            Edit::Cut { u, v } => forest.cut_as_loaded((u, v)),
            _ => forest.apply(edit).map(drop),
        })
    }
}

impl<M: Monoid, S: GraphStorageMut> Graph<M, S> {
    #[inline]
    fn prefetch_edge(&self, stage: Stage, (u, v): (u32, u32)) {
        self.prefetch(stage, u);
        self.prefetch(stage, v);
    }

    /// Does [`insert_edge`](Self::insert_edge) for each edge, as [`LabeledForest::link_all`] links them. Returns how many joined two components.
    ///
    /// ```
    /// let mut graph = succinct_ett::Graph::from_edges(3, [])?;
    /// assert_eq!(graph.insert_edges([(0, 1), (1, 2), (2, 0)])?, 2);
    /// assert_eq!(graph.remove_edges([(0, 1), (1, 2)])?, 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The first of [`insert_edge`](Self::insert_edge), with the index of its edge. The earlier insertions stand.
    pub fn insert_edges(&mut self, edges: impl IntoIterator<Item = (u32, u32)>) -> Result<u64, BatchError> {
        let components = self.component_count();
        look_ahead(self, edges, Self::prefetch_edge, |graph, (u, v)| graph.insert_edge(u, v).map(drop))?;
        Ok(components - self.component_count())
    }

    /// Does [`remove_edge`](Self::remove_edge) for each edge, as [`insert_edges`](Self::insert_edges) inserts them. Returns how many split a component.
    ///
    /// # Errors
    /// The first of [`remove_edge`](Self::remove_edge), with the index of its edge. The earlier removals stand.
    pub fn remove_edges(&mut self, edges: impl IntoIterator<Item = (u32, u32)>) -> Result<u64, BatchError> {
        let components = self.component_count();
        look_ahead(self, edges, Self::prefetch_edge, |graph, (u, v)| graph.remove_edge(u, v).map(drop))?;
        Ok(self.component_count() - components)
    }

    /// As [`LabeledForest::apply_all`], which has an example.
    ///
    /// # Errors
    /// The first of [`apply`](Self::apply), with the index of its edit. The earlier edits stand.
    pub fn apply_all(&mut self, edits: impl IntoIterator<Item = Edit<M::Value>>) -> Result<(), BatchError> {
        let prefetch = |graph: &Self, stage, edit| graph.prefetch_edge(stage, vertices_of(edit));
        look_ahead(self, edits, prefetch, |graph, edit| graph.apply(edit).map(drop))
    }
}
