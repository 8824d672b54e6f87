//! The arena of a `WeightedForest`: one node for each step, and one for each isolated vertex.
//!
//! A node is in two sequences. Its *tour* sums steps and weights. Its *ring* holds the steps that leave its
//! vertex, which is how two corners are known to share a vertex without walking round it.

use bytemuck::{Pod, Zeroable, bytes_of, cast_slice};

use super::Handle;
use crate::arena::{Borrowed, NIL, SECTIONS, Slab, Slot, Storage, StorageMut, records};
use crate::error::{Error, ensure};
use crate::sequence::{Links, Sequence, SequenceMut};
use crate::ticket::{Serials, Ticket};

pub const TOUR: usize = 0;
pub const RING: usize = 1;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Node {
    pub links: [Links; 2],
    /// The reverse step. An isolated vertex is its own.
    pub twin: u32,
    /// The nodes in its subtree of the tour.
    pub count: u32,
    /// Of the corner before it.
    pub weight: u64,
    pub total_weight: u64,
    serial: [u8; 6],
    heights: [u8; 2],
}

impl Slot for Node {
    fn is_vacant(&self) -> bool {
        self.twin == NIL
    }

    fn vacancy_links(&mut self) -> [&mut u32; 2] {
        let links = &mut self.links[TOUR];
        [&mut links.prev, &mut links.next]
    }
}

/// The tours or the rings of some nodes.
pub struct Along<N, const ORDER: usize>(N);

impl<N: AsRef<[Node]>, const ORDER: usize> Sequence for Along<N, ORDER> {
    #[inline]
    fn links(&self, node: u32) -> &Links {
        &self.0.as_ref()[node as usize].links[ORDER]
    }

    #[inline]
    fn height(&self, node: u32) -> u32 {
        self.0.as_ref()[node as usize].heights[ORDER].into()
    }
}

impl<const ORDER: usize> SequenceMut for Along<&mut [Node], ORDER> {
    #[inline]
    fn links_mut(&mut self, node: u32) -> &mut Links {
        &mut self.0[node as usize].links[ORDER]
    }

    #[inline]
    fn pull(&mut self, node: u32, children: [u32; 2], height: u32) -> bool {
        let old = self.0[node as usize];
        self.0[node as usize].heights[ORDER] = height as u8;
        if ORDER == TOUR {
            let [left, right] = children.map(|child| &self.0[child as usize]);
            let (count, weight) = (left.count + right.count, left.total_weight + right.total_weight);
            let node = &mut self.0[node as usize];
            (node.count, node.total_weight) = (count + 1, weight + node.weight);
        }
        let new = &self.0[node as usize];
        (old.heights[ORDER], old.count, old.total_weight) != (new.heights[ORDER], new.count, new.total_weight)
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Counts {
    pub vertices: u64,
    pub trees: u64,
    pub(crate) serials: Serials,
}

#[derive(Clone)]
pub struct Steps<S: Storage> {
    pub nodes: Slab<S, S::Nodes<Node>>,
    pub counts: Counts,
}

impl<S: Storage> Steps<S> {
    pub const EMPTY: Self =
        Self { nodes: Slab::EMPTY, counts: Counts { vertices: 0, trees: 0, serials: Serials::UNUSED } };

    #[inline]
    pub fn along<const ORDER: usize>(&self) -> Along<&[Node], ORDER> {
        Along(&self.nodes.slots)
    }

    #[inline]
    pub fn handle(&self, index: u32) -> Handle {
        let [a, b, c, d, e, f] = self.nodes[index].serial;
        Handle(Ticket { index, serial: u64::from_le_bytes([a, b, c, d, e, f, 0, 0]) })
    }

    #[inline]
    pub fn resolve(&self, handle: Handle) -> Result<u32, Error> {
        let index = handle.0.index;
        self.nodes
            .get(index)
            .filter(|_| self.handle(index) == handle)
            .map(|_| index)
            .ok_or(Error::StaleHandle)
    }

    #[inline]
    pub fn resolve_step(&self, handle: Handle) -> Result<u32, Error> {
        let node = self.resolve(handle)?;
        if self.is_isolated(node) { Err(Error::IsolatedVertex) } else { Ok(node) }
    }

    #[inline]
    pub fn is_isolated(&self, node: u32) -> bool {
        self.nodes[node].twin == node
    }

    #[inline]
    pub fn next(&self, node: u32) -> u32 {
        self.nodes[node].links[TOUR].next
    }

    /// The node that holds the sums of the whole tour.
    #[inline]
    pub fn root(&self, node: u32) -> &Node {
        &self.nodes[self.along::<TOUR>().root(node)]
    }

    pub fn roots<const ORDER: usize>(&self) -> impl Iterator<Item = u32> + Clone {
        self.nodes.iter().filter(|(_, node)| node.links[ORDER].parent == NIL).map(|(index, _)| index)
    }

    pub fn check(&self) -> Result<(), Error> {
        self.nodes.check()?;
        let (nodes, is_live) =
            (|| self.nodes.iter().map(|(index, _)| index), |index| self.nodes.get(index).is_some());
        self.along::<TOUR>().check(nodes, is_live)?;
        self.along::<RING>().check(nodes, is_live)?;
        let mut steps = 0;
        for (index, node) in self.nodes.iter() {
            let has_reverse = self.nodes.get(node.twin).is_some_and(|twin| twin.twin == index);
            ensure(
                has_reverse && self.along::<TOUR>().together(index, node.twin),
                "a reverse is in the same tour",
            )?;
            ensure(
                self.is_isolated(index) == (self.next(index) == index),
                "only an isolated vertex is alone",
            )?;
            ensure(node.links[RING].next == self.next(node.twin), "rings agree with tours")?;
            let [left, right] = node.links[TOUR].children.map(|child| &self.nodes[child]);
            let weight =
                u128::from(left.total_weight) + u128::from(node.weight) + u128::from(right.total_weight);
            let count = u64::from(left.count) + 1 + u64::from(right.count);
            ensure(
                (count, weight) == (node.count.into(), node.total_weight.into()),
                "tours sum their corners",
            )?;
            steps += u64::from(!self.is_isolated(index));
        }
        let (vertices, trees) = (self.roots::<RING>().count() as u64, self.roots::<TOUR>().count() as u64);
        ensure(
            (vertices, trees) == (self.counts.vertices, self.counts.trees),
            "vertices and trees are counted",
        )?;
        ensure(vertices <= super::VERTEX_LIMIT, "the vertices fit")?;
        // By Euler's formula, a graph with one face is a tree exactly when this holds.
        ensure(vertices == steps / 2 + trees, "each tour is that of a tree")
    }

    pub fn section_lengths(&self) -> [u64; SECTIONS] {
        let mut lengths = [0; SECTIONS];
        lengths[0] = (size_of::<Counts>() + size_of::<[u32; 2]>()) as u64;
        lengths[1] = self.nodes.slots.used_bytes() as u64;
        lengths
    }

    pub fn write_section<E>(
        &self,
        section: usize,
        write: &mut impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        match section {
            0 => write(bytes_of(&self.counts)).and_then(|()| write(bytes_of(&self.nodes.vacancies()))),
            1 => write(cast_slice(&self.nodes.slots)),
            _ => Ok(()),
        }
    }
}

impl<'a> Steps<Borrowed<'a>> {
    pub fn from_sections([state, nodes, unused @ ..]: [&'a [u8]; SECTIONS]) -> Option<Self> {
        let (counts, vacancies) = state.split_at_checked(size_of::<Counts>())?;
        let nodes = Slab::over(records(nodes)?, *bytemuck::try_from_bytes(vacancies).ok()?);
        let counts = *bytemuck::try_from_bytes(counts).ok()?;
        unused.iter().all(|section| section.is_empty()).then_some(Self { nodes, counts })
    }
}

impl<S: StorageMut> Steps<S> {
    #[inline]
    pub fn along_mut<const ORDER: usize>(&mut self) -> Along<&mut [Node], ORDER> {
        Along(&mut self.nodes.slots)
    }

    /// Makes the handles to come depend on the nodes and weights of a request.
    pub fn note<const N: usize>(&mut self, [a, b]: [u32; 2], weights: [u64; N]) {
        let nodes = u64::from(a) << 32 | u64::from(b);
        weights.into_iter().chain([nodes]).for_each(|event| self.counts.serials.stir(event));
    }

    /// Makes a node that is alone in its tour and ring a new isolated vertex. Handles to it go stale.
    pub fn renew(&mut self, node: u32) {
        let [serial @ .., _, _] = self.counts.serials.issue(node.into()).to_le_bytes();
        self.nodes[node] = Node { twin: node, serial, ..Node::zeroed() };
        self.along_mut::<TOUR>().start(node);
        self.along_mut::<RING>().start(node);
    }

    /// A weightless node that is alone in its tour and ring.
    pub fn create(&mut self) -> u32 {
        let node = self.nodes.insert(Node::zeroed());
        self.renew(node);
        node
    }

    /// A weightless node just before `corner` in its tour and ring, or in place of an isolated vertex.
    pub fn insert_before(&mut self, corner: u32) -> u32 {
        if self.is_isolated(corner) {
            self.renew(corner);
            return corner;
        }
        let (node, [in_tour, in_ring]) = (self.create(), self.nodes[corner].links);
        self.along_mut::<TOUR>().insert_after(in_tour.prev, node);
        self.along_mut::<RING>().insert_after(in_ring.prev, node);
        node
    }

    /// Removes a step with its weight. Returns the next one, or a new isolated vertex if it was the last.
    pub fn remove(&mut self, node: u32) -> u32 {
        let next = self.next(node);
        if next == node {
            self.renew(node);
        } else {
            self.along_mut::<TOUR>().remove(node);
            self.along_mut::<RING>().remove(node);
            self.nodes.remove(node);
        }
        next
    }

    pub fn set_weight(&mut self, node: u32, weight: u64) {
        if core::mem::replace(&mut self.nodes[node].weight, weight) != weight {
            self.along_mut::<TOUR>().repair(node);
        }
    }

    pub fn add_weight(&mut self, node: u32, weight: u64) {
        self.set_weight(node, self.nodes[node].weight + weight);
    }
}
