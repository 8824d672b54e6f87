//! The queries and updates of the core's forest, as traits that hide its monoid and its storage.

use std::io::{self, Write};
use std::ops::Deref;

use succinct_ett::raw::{self, Descent, PathSum};
use succinct_ett::{LabeledForest, MemoryReport, Position, Storage, Sum};

use super::backing::{Backing, Plain, Summed, Thawed, Vertices, View, forward};
use crate::sink::{ForestSink, Preamble, Tag, send_tree};

type Result<T, E = succinct_ett::Error> = std::result::Result<T, E>;

pub type Trees = Backing<LabeledForest>;

type EdgeVisitor<'a> = dyn FnMut(&[(u32, u32)]) + 'a;

impl Plain for LabeledForest {
    type Valued = LabeledForest<Sum>;

    fn with_sums(self, value: &dyn Fn(u32) -> i64) -> Self::Valued {
        self.with_values(value)
    }

    fn without_sums(valued: Self::Valued) -> Self {
        valued.with_values(|_| ())
    }
}

impl<'a> Deref for View<'a, LabeledForest> {
    type Target = dyn ForestQueries + 'a;

    /// This is never inlined, because each crate that did so would compile all the methods of the trait again.
    #[inline(never)]
    fn deref(&self) -> &Self::Target {
        match self {
            Self::Plain(plain) => *plain,
            Self::Valued(valued) => *valued,
            Self::MappedPlain(plain) => plain,
            Self::MappedValued(valued) => valued,
        }
    }
}

impl Trees {
    /// Thaws it, for an update. It is never inlined, for the same reason as `deref`.
    #[inline(never)]
    pub fn edit(&mut self) -> &mut dyn ForestUpdates {
        match self.thaw() {
            Thawed::Plain(plain) => plain,
            Thawed::Valued(valued) => valued,
        }
    }

    /// `None` in a forest without values.
    #[inline]
    pub fn value(&self, vertex: u32) -> Option<i64> {
        self.has_values().then(|| self.view().value_or_zero(vertex))
    }
}

impl<M: Summed, S: Storage> Vertices for LabeledForest<M, S> {
    forward! {
        fn vertex_count(self: &Self) -> u64;
        fn id_bound(self: &Self) -> u32;
        fn contains(self: &Self, vertex: u32) -> bool;
        fn memory(self: &Self) -> MemoryReport;
        fn has_edge(self: &Self, u: u32, v: u32) -> Result<bool>;
        fn connected(self: &Self, u: u32, v: u32) -> Result<bool>;
    }

    fn connected_each(&self, pairs: &[(u32, u32)]) -> Vec<Result<bool>> {
        Self::connected_each(self, pairs.iter().copied()).collect()
    }

    fn value_or_zero(&self, vertex: u32) -> i64 {
        self.value(vertex).map_or(0, M::number)
    }

    fn stamp(&self) -> u64 {
        raw::stamp_of_forest(self)
    }

    fn write_snapshot(&self, annex: &[&[u8]], writer: &mut dyn Write) -> io::Result<()> {
        succinct_ett_snapshot::write_pieces(self, annex, writer)
    }
}

/// The methods without a comment are those of [`LabeledForest`].
pub trait ForestQueries: Vertices {
    fn tree_count(&self) -> u64;
    fn has_path_index(&self) -> bool;
    fn tree_size(&self, vertex: u32) -> Result<u64>;
    fn side_size(&self, u: u32, v: u32) -> Result<u64>;
    fn side_contains(&self, u: u32, v: u32, vertex: u32) -> Result<bool>;
    fn length(&self, u: u32, v: u32) -> Result<Option<f64>>;
    fn distance(&self, u: u32, v: u32) -> Result<u64>;
    fn toward(&self, u: u32, v: u32, edges: u64) -> Result<Option<u32>>;
    fn lca(&self, u: u32, v: u32, root: u32) -> Result<u32>;
    fn distance_each(&self, pairs: &[(u32, u32)]) -> Vec<Result<u64>>;
    fn lca_each(&self, triples: &[(u32, u32, u32)]) -> Vec<Result<u32>>;
    fn corner(&self, vertex: u32) -> Result<Position>;
    fn step(&self, u: u32, v: u32) -> Result<Position>;
    fn vertex_at(&self, corner: Position) -> Result<u32>;
    fn next(&self, corner: Position) -> Result<Position>;
    fn next_around(&self, corner: Position) -> Result<Position>;
    fn steps_between(&self, from: Position, to: Position) -> Result<u64>;

    /// The distance and the unrounded length between two vertices.
    fn path_sum(&self, u: u32, v: u32) -> Result<PathSum>;

    /// The same for each pair, as a batch.
    fn path_sums(&self, pairs: &[[u32; 2]]) -> Vec<Result<PathSum>>;

    /// Checks that there is room for `more` further vertices, and with `lengths` also for lengths.
    fn ensure_room(&self, more: u64, lengths: bool) -> Result<()>;

    /// Whether any edge may have a length.
    fn may_have_lengths(&self) -> bool;

    /// The sum of the values in the tree of `vertex`.
    fn tree_sum(&self, vertex: u32) -> Result<i128>;

    /// The sum of the values on `u`'s side of the edge `u`–`v`.
    fn side_sum(&self, u: u32, v: u32) -> Result<i128>;

    /// The vertices from `u` to `v`.
    fn path_vertices(&self, u: u32, v: u32) -> Result<Vec<u32>>;

    /// The far end of each edge at a vertex, starting from one of its corners.
    fn neighbors_from(&self, corner: Position) -> Result<Vec<u32>>;

    /// The first neighbour that passes the test.
    fn find_neighbor(&self, vertex: u32, test: &mut dyn FnMut(u32) -> bool) -> Result<Option<u32>>;

    /// The first vertex in the tree of `vertex` that passes the test.
    fn find_in_tree(&self, vertex: u32, test: &mut dyn FnMut(u32) -> bool) -> Result<Option<u32>>;

    /// Sets the entry of each id in the tree of `vertex`.
    fn mark_tree(&self, vertex: u32, marks: &mut [bool]) -> Result<()>;

    /// Passes all edges to `visit`, some at a time.
    fn visit_edges(&self, visit: &mut EdgeVisitor);

    /// Passes one tree to `sink`: the vertex `top`, and below it the first `steps` steps of the tour from `corner`.
    fn send_subtree(
        &self,
        top: Tag,
        corner: Position,
        steps: usize,
        preamble: Preamble,
        sink: &mut dyn ForestSink,
    ) -> crate::error::Result<()>;
}

impl<M: Summed, S: Storage> ForestQueries for LabeledForest<M, S> {
    forward! {
        fn tree_count(self: &Self) -> u64;
        fn has_path_index(self: &Self) -> bool;
        fn tree_size(self: &Self, vertex: u32) -> Result<u64>;
        fn side_size(self: &Self, u: u32, v: u32) -> Result<u64>;
        fn side_contains(self: &Self, u: u32, v: u32, vertex: u32) -> Result<bool>;
        fn length(self: &Self, u: u32, v: u32) -> Result<Option<f64>>;
        fn distance(self: &Self, u: u32, v: u32) -> Result<u64>;
        fn toward(self: &Self, u: u32, v: u32, edges: u64) -> Result<Option<u32>>;
        fn lca(self: &Self, u: u32, v: u32, root: u32) -> Result<u32>;
        fn corner(self: &Self, vertex: u32) -> Result<Position>;
        fn step(self: &Self, u: u32, v: u32) -> Result<Position>;
        fn vertex_at(self: &Self, corner: Position) -> Result<u32>;
        fn next(self: &Self, corner: Position) -> Result<Position>;
        fn next_around(self: &Self, corner: Position) -> Result<Position>;
        fn steps_between(self: &Self, from: Position, to: Position) -> Result<u64>;
    }

    fn distance_each(&self, pairs: &[(u32, u32)]) -> Vec<Result<u64>> {
        Self::distance_each(self, pairs.iter().copied()).collect()
    }

    fn path_sum(&self, u: u32, v: u32) -> Result<PathSum> {
        raw::path_sum(self, u, v)
    }

    fn path_sums(&self, pairs: &[[u32; 2]]) -> Vec<Result<PathSum>> {
        let mut sums = vec![Ok(PathSum::default()); pairs.len()];
        raw::write_path_sums(self, pairs, &mut sums);
        sums
    }

    fn ensure_room(&self, more: u64, lengths: bool) -> Result<()> {
        raw::ensure_room(self, more, lengths)
    }

    fn lca_each(&self, triples: &[(u32, u32, u32)]) -> Vec<Result<u32>> {
        Self::lca_each(self, triples.iter().copied()).collect()
    }

    fn may_have_lengths(&self) -> bool {
        raw::may_have_lengths(self)
    }

    fn tree_sum(&self, vertex: u32) -> Result<i128> {
        self.tree_aggregate(vertex).map(M::total)
    }

    fn side_sum(&self, u: u32, v: u32) -> Result<i128> {
        self.side_aggregate(u, v).map(M::total)
    }

    fn path_vertices(&self, u: u32, v: u32) -> Result<Vec<u32>> {
        self.path(u, v).map(Iterator::collect)
    }

    fn neighbors_from(&self, corner: Position) -> Result<Vec<u32>> {
        self.around(corner)?.map(|step| Ok(self.endpoints(step)?.1)).collect()
    }

    fn find_neighbor(&self, vertex: u32, test: &mut dyn FnMut(u32) -> bool) -> Result<Option<u32>> {
        Ok(self.neighbors(vertex)?.find(|&neighbor| test(neighbor)))
    }

    fn find_in_tree(&self, vertex: u32, test: &mut dyn FnMut(u32) -> bool) -> Result<Option<u32>> {
        Ok(self.tree_vertices(vertex)?.find(|&member| test(member)))
    }

    fn mark_tree(&self, vertex: u32, marks: &mut [bool]) -> Result<()> {
        self.tree_vertices(vertex)?.for_each(|member| marks[member as usize] = true);
        Ok(())
    }

    fn visit_edges(&self, visit: &mut EdgeVisitor) {
        let (mut batch, mut len) = ([(0, 0); 256], 0);
        self.edges().for_each(|edge| {
            batch[len] = edge;
            len += 1;
            if len == batch.len() {
                visit(&batch);
                len = 0;
            }
        });
        visit(&batch[..len]);
    }

    fn send_subtree(
        &self,
        top: Tag,
        corner: Position,
        steps: usize,
        preamble: Preamble,
        sink: &mut dyn ForestSink,
    ) -> crate::error::Result<()> {
        let tag =
            |step: Descent| Tag { id: Some(step.vertex), cluster: Some(step.cluster), length: step.length };
        let below = raw::descents(self, corner)?.take(steps).map(|step| step.map(tag));
        send_tree(sink, preamble, std::iter::once(Some(top)).chain(below).chain([None]))
    }
}

/// The methods are those of [`LabeledForest`].
pub trait ForestUpdates: ForestQueries {
    fn add_vertex(&mut self) -> Result<u32>;
    fn remove_vertex(&mut self, vertex: u32) -> Result<()>;
    fn link_at(&mut self, from: Position, to: Position) -> Result<Position>;
    fn cut_at(&mut self, step: Position) -> Result<(Position, Position)>;
    fn set_length(&mut self, u: u32, v: u32, length: f64) -> Result<()>;
    fn clear_length(&mut self, u: u32, v: u32) -> Result<()>;
}

impl<M: Summed> ForestUpdates for LabeledForest<M> {
    forward! {
        fn add_vertex(self: &mut Self) -> Result<u32>;
        fn remove_vertex(self: &mut Self, vertex: u32) -> Result<()>;
        fn link_at(self: &mut Self, from: Position, to: Position) -> Result<Position>;
        fn cut_at(self: &mut Self, step: Position) -> Result<(Position, Position)>;
        fn set_length(self: &mut Self, u: u32, v: u32, length: f64) -> Result<()>;
        fn clear_length(self: &mut Self, u: u32, v: u32) -> Result<()>;
    }
}
