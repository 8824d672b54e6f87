//! Edges in one arena, listed at both of their ends.
//!
//! A vertex's list is a digital search tree of *ends*. The way down follows the bits of the far vertex, lowest first,
//! and then those of the edge's index. So no list is deeper than the two have bits, and none needs balancing.

use alloc::vec::Vec;

use bytemuck::{Pod, Zeroable};

use crate::arena::{NIL, Slab, Slot};
use crate::error::ensure;
use crate::{Error, Heap, work};

/// Where each vertex's list starts.
pub trait Heads {
    fn head(&self, vertex: u32) -> u32;
    fn set_head(&mut self, vertex: u32, head: u32);
}

impl Heads for Vec<u32> {
    fn head(&self, vertex: u32) -> u32 {
        self[vertex as usize]
    }

    fn set_head(&mut self, vertex: u32, head: u32) {
        self[vertex as usize] = head;
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct End {
    far: u32,
    children: [u32; 2],
}

/// The edge with index `i` has the ends `2i` and `2i + 1`.
impl Slot for [End; 2] {
    fn is_vacant(&self) -> bool {
        self[0].far == self[1].far
    }

    fn vacancy_links(&mut self) -> [&mut u32; 2] {
        self[0].children.each_mut()
    }
}

/// The end above another and the side that it hangs on, or `NIL` for a list's head.
type Hook = (u32, usize);

#[derive(Clone)]
pub struct EdgeLists(Slab<Heap, Vec<[End; 2]>>);

impl EdgeLists {
    pub const EMPTY: Self = Self(Slab::EMPTY);

    pub fn len(&self) -> u32 {
        self.0.len() as u32
    }

    pub fn used_bytes(&self) -> usize {
        self.0.used_bytes()
    }

    pub fn reserved_bytes(&self) -> usize {
        self.0.slots.reserved_bytes()
    }

    pub fn shrink_to_fit(&mut self) {
        self.0.slots.shrink_to_fit();
    }

    #[inline]
    fn end(&self, end: u32) -> &End {
        work::count(1);
        &self.0.slots.as_flattened()[end as usize]
    }

    #[inline]
    fn end_mut(&mut self, end: u32) -> &mut End {
        &mut self.0.slots.as_flattened_mut()[end as usize]
    }

    /// The vertices of the edge at this index, unless it is vacant.
    #[inline]
    pub fn get(&self, edge: u32) -> Option<[u32; 2]> {
        self.0.get(edge).map(|[first, second]| [second.far, first.far])
    }

    pub fn iter(&self) -> impl Iterator<Item = [u32; 2]> {
        self.0.iter().map(|(_, [first, second])| [second.far, first.far])
    }

    /// The index of some edge to `far` in a list.
    #[inline]
    pub fn find(&self, head: u32, far: u32) -> Option<u32> {
        let (mut end, mut way) = (head, far);
        while end != NIL {
            let record = self.end(end);
            if record.far == far {
                return Some(end / 2);
            }
            (end, way) = (record.children[way as usize % 2], way / 2);
        }
        None
    }

    /// The index and the far vertex of each edge in a list.
    #[inline]
    pub fn list(&self, head: u32) -> impl Iterator<Item = (u32, u32)> + Clone {
        let ends =
            core::iter::successors(Some(head).filter(|&head| head != NIL), move |&end| self.after(head, end));
        ends.map(|end| (end / 2, self.end(end).far))
    }

    /// The next end in preorder. This needs no stack, since the way to an end follows from its far vertex and its index.
    #[inline]
    fn after(&self, head: u32, end: u32) -> Option<u32> {
        let mut next = self.end(end).children.into_iter().find(|&child| child != NIL);
        if next.is_none() {
            for (above, side) in self.hooks_toward(head, end).skip(1) {
                next = Some(self.end(above).children[1]).filter(|&other| side == 0 && other != NIL).or(next);
            }
        }
        next
    }

    /// The hooks on the way from a head to an end, or to where that belongs.
    #[inline]
    fn hooks_toward(&self, head: u32, end: u32) -> impl Iterator<Item = Hook> {
        let mut way = (u64::from(end / 2) << 32 | u64::from(self.end(end).far)).rotate_left(1);
        core::iter::successors(Some((NIL, 0)), move |&(above, side)| {
            let here = if above == NIL { head } else { self.end(above).children[side] };
            way = way.rotate_right(1);
            (here != NIL && here != end).then_some((here, way as usize % 2))
        })
    }

    /// Puts `new` where `end` hangs, or belongs, in the list of `vertex`.
    #[inline]
    fn hang(&mut self, new: u32, end: u32, vertex: u32, heads: &mut impl Heads) {
        match self.hooks_toward(heads.head(vertex), end).last() {
            Some((above @ 1.., side)) => self.end_mut(above).children[side] = new,
            _ => heads.set_head(vertex, new),
        }
    }

    #[inline]
    pub fn add(&mut self, [u, v]: [u32; 2], heads: &mut impl Heads) {
        let first = 2 * self.0.insert([v, u].map(|far| End { far, children: [NIL; 2] }));
        for (end, vertex) in [(first, u), (first + 1, v)] {
            self.hang(end, end, vertex, heads);
        }
    }

    /// Removes an edge and returns its vertices, unless the index is vacant. No other edge moves.
    #[inline]
    pub fn remove(&mut self, edge: u32, heads: &mut impl Heads) -> Option<[u32; 2]> {
        let [u, v] = self.get(edge)?;
        for (end, vertex) in [(2 * edge, u), (2 * edge + 1, v)] {
            let heir = self.pluck_leaf_under(end);
            if heir != NIL {
                self.end_mut(heir).children = self.end(end).children;
            }
            self.hang(heir, end, vertex, heads);
        }
        self.0.remove(edge);
        Some([u, v])
    }

    /// Unhooks some leaf under an end and returns it, or `NIL` if there is none. That leaf can take the end's place, because the way to it
    /// starts with the way to the end.
    #[inline]
    fn pluck_leaf_under(&mut self, end: u32) -> u32 {
        let (mut hook, mut leaf) = (None, end);
        while let Some(side) = self.end(leaf).children.iter().position(|&child| child != NIL) {
            (hook, leaf) = (Some((leaf, side)), self.end(leaf).children[side]);
        }
        hook.map_or(NIL, |(above, side)| core::mem::take(&mut self.end_mut(above).children[side]))
    }

    /// Moves the last edges into vacancies if there are many, which the removals have paid for.
    #[inline]
    pub fn compact(&mut self, heads: &mut impl Heads) {
        while self.0.is_sparse() {
            let last = self.0.slots.len() as u32 - 1;
            if let Some(vertices) = self.get(last) {
                // The copy is added before the edge is removed, because emptying a list would change the aggregates.
                self.add(vertices, heads);
                self.remove(last, heads);
            }
            self.0.trim();
        }
    }

    pub fn check(&self, vertices: impl Iterator<Item = u32>, heads: &impl Heads) -> Result<(), Error> {
        const RULE: &str = "each edge is listed at both ends";
        self.0.check()?;
        let mut listed = 0;
        for vertex in vertices {
            let head = heads.head(vertex);
            for (edge, far) in self.list(head).take(self.0.slots.len() + 1) {
                let is_own =
                    self.get(edge).is_some_and(|ends| ends == [vertex, far] || ends == [far, vertex]);
                ensure(is_own && self.find(head, far).is_some(), RULE)?;
                listed += 1;
            }
        }
        ensure(listed == 2 * self.0.len(), RULE)
    }
}
