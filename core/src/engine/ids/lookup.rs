//! Finding a vertex or an edge by id.

use crate::Error;
use crate::arena::NIL;
use crate::engine::blocks::Contents;
use crate::engine::cursor::{Address, Cursor, Edge};
use crate::engine::tours::Tours;
use crate::parens::{CAN_PREFETCH, Found};
use crate::sequence::Sequence;

/// Marks the home of an id that is not in use. The other bits are the next free id plus one, or 0.
pub const FREE: u32 = 1 << 31;

#[inline]
pub fn home_in(homes: &[u32], vertex: u32) -> Result<u32, Error> {
    homes.get(vertex as usize).copied().filter(|home| home & FREE == 0).ok_or(Error::UnknownVertex { vertex })
}

/// The tours with the home of each id.
#[derive(Clone, Copy)]
pub struct IdsView<'a> {
    pub tours: Tours<'a>,
    pub(super) homes: &'a [u32],
}

impl IdsView<'_> {
    /// One more than the highest id ever given out.
    #[inline]
    pub fn bound(&self) -> u32 {
        self.homes.len() as u32
    }

    /// The block in which a vertex counts, or `NIL` if it is lone.
    #[inline]
    pub fn home(&self, vertex: u32) -> Result<u32, Error> {
        home_in(self.homes, vertex)
    }

    /// Some corner of the vertex.
    #[inline]
    pub fn corner(&self, vertex: u32) -> Result<Cursor, Error> {
        Ok(self.corner_in(self.home(vertex)?, vertex))
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn corner_in(&self, block: u32, vertex: u32) -> Cursor {
        if block == NIL {
            return Cursor::lone(vertex);
        }
        let (Contents { parens, ids }, is_pack) =
            (self.tours.blocks.contents(block), self.tours.blocks[block].is_pack());
        let Found { open, close: end, root } =
            parens.kernels.find_vertex(parens.words, ids, vertex, is_pack).expect("a vertex is in its home");
        if !is_pack {
            return self.tours.locate_in_cluster(Address { block, offset: open + 1 });
        }
        // `end` is the root's closing parenthesis. If the vertex opens just before it, the vertex is that root, and is isolated.
        let offset = if open + 1 == end { root + 1 } else { open + 1 };
        Cursor { block, run: NIL, offset, start: root + 1, end }
    }

    /// A corner of each vertex. They are found together so that their cache misses overlap.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn corners<const N: usize>(&self, vertices: [u32; N]) -> Result<[Cursor; N], Error> {
        let mut homes = [NIL; N];
        for (home, vertex) in homes.iter_mut().zip(vertices) {
            *home = self.home(vertex)?;
        }
        if CAN_PREFETCH {
            homes.into_iter().for_each(|home| self.tours.prefetch(home));
        }
        let mut corners = [Cursor::default(); N];
        for index in 0..N {
            corners[index] = self.corner_in(homes[index], vertices[index]);
        }
        Ok(corners)
    }

    /// As [`Self::corners`], where the blocks are being loaded already.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn corners_as_loaded<const N: usize>(&self, vertices: [u32; N]) -> Result<[Cursor; N], Error> {
        let mut corners = [Cursor::default(); N];
        for (corner, vertex) in corners.iter_mut().zip(vertices) {
            *corner = self.corner_in(self.home(vertex)?, vertex);
        }
        Ok(corners)
    }

    /// Some corner in the vertex's tree. In a cluster this reads neither ids nor parentheses.
    #[inline]
    pub fn tree_of(&self, vertex: u32) -> Result<Cursor, Error> {
        match self.tours.blocks[self.home(vertex)?].first_run {
            NIL => self.corner(vertex),
            run => Ok(self.tours.run_start(run)),
        }
    }

    /// Whether two vertices are connected, or `None` if they have the same pack for a home, or are both lone.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn connected_by_homes(&self, u: u32, v: u32) -> Result<Option<bool>, Error> {
        let homes = [self.home(u)?, self.home(v)?];
        Ok(match [self.tours.blocks[homes[0]].first_run, self.tours.blocks[homes[1]].first_run] {
            [NIL, NIL] if homes[0] == homes[1] => None,
            [NIL, _] | [_, NIL] => Some(false),
            [a, b] => Some(self.tours.runs.together(a, b)),
        })
    }

    /// The edge from `u` to `v`, if it lies in this block.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(super) fn edge_in(&self, block: u32, u: u32, v: u32) -> Option<Edge> {
        let Contents { parens, ids } = self.tours.blocks.contents(block);
        let (Found { open, close, root }, parent) =
            parens.kernels.find_edge(parens.words, ids, [u, v], self.tours.blocks[block].is_pack())?;
        Some(Edge { block, open, close, root, leads_down: parent == u })
    }

    /// A corner of each tree. In a forest without ids there are no lone vertices to add.
    #[inline]
    pub fn trees(self) -> impl Iterator<Item = Cursor> + Clone {
        let (homes, kernels) = (self.homes, self.tours.blocks.kernels);
        let next = move |start: usize| Some(start + kernels.find_id(&homes[start..], u32::MAX, NIL)?);
        let lone = core::iter::successors(next(0), move |&vertex| next(vertex + 1));
        self.tours.trees().chain(lone.map(|vertex| Cursor::lone(vertex as u32)))
    }

    /// A test for whether a vertex is among those that the `steps` steps from `inward` arrive at.
    pub fn side_test(self, inward: Cursor, steps: u64) -> impl Fn(u32) -> bool {
        let origin = self.tours.rank(inward);
        move |vertex| {
            let distance = self.corner(vertex).ok().and_then(|corner| origin.until(self.tours.rank(corner)));
            distance.is_some_and(|distance| (1..=steps).contains(&distance))
        }
    }

    /// A test for whether a vertex, which must exist, is in the tree of `corner`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn tree_test(self, corner: Cursor) -> impl Fn(u32) -> bool {
        let root = if corner.is_packed() { NIL } else { self.tours.runs.root(corner.run) };
        move |vertex| {
            let home = self.homes[vertex as usize];
            match self.tours.blocks[home].first_run {
                NIL => home == corner.block && self.corner_in(home, vertex).start == corner.start,
                run => root != NIL && (home == corner.block || self.tours.runs.root(run) == root),
            }
        }
    }

    /// A corner of the vertex whose tree is the smaller, and the steps of that tree.
    pub fn smaller_tree(&self, [u, v]: [u32; 2]) -> Result<(Cursor, u64), Error> {
        let trees = [self.tree_of(u)?, self.tree_of(v)?].map(|corner| (corner, self.tours.tour_len(corner)));
        let smaller = usize::from(trees[1].1 < trees[0].1);
        let (corner, steps) = trees[smaller];
        Ok((if corner.is_packed() { corner } else { self.corner([u, v][smaller])? }, steps))
    }
}
