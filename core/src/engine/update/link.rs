//! Linking two trees. One of them is *moved* to the corner of the other, which is the *host*.

use core::hint::select_unpredictable;

use super::lend::lend;
use crate::arena::{Features, StorageMut};
use crate::engine::cursor::{Address, Cursor};
use crate::engine::ids::Ids;
use crate::engine::parts::Engine;
use crate::engine::positions::Position;
use crate::engine::relocation::Bookmark;
use crate::parens::IS_MICROCONTROLLER;
use crate::{Error, Monoid};

/// A link, by the roles of its two corners.
#[derive(Clone, Copy)]
struct Link {
    moved: Cursor,
    host: Cursor,
    /// Whether the caller wants the step from the moved tree to the host, which will be a closing parenthesis.
    wants_step_up: bool,
}

impl Link {
    #[inline]
    fn new(from: Cursor, to: Cursor, moves_from: bool) -> Self {
        let (moved, host) = select_unpredictable(moves_from, (from, to), (to, from));
        Self { moved, host, wants_step_up: moves_from }
    }

    /// The step that the caller wants, once the new edge's pair encloses `len` parentheses from `open` on.
    #[inline]
    fn step(&self, open: Address, len: usize) -> Address {
        open.at(open.offset + if self.wants_step_up { len - 1 } else { 0 })
    }
}

impl<S: StorageMut, M: Monoid, const IDS: bool> Engine<S, M, IDS> {
    #[inline]
    pub fn link_at(&mut self, from: Position, to: Position) -> Result<Position, Error> {
        let (from, to) = (self.resolve(from)?, self.resolve(to)?);
        if self.tours().connected(from, to) {
            return Err(Error::SameTree);
        }
        let step = self.link(from, to);
        Ok(self.position_at(step))
    }

    /// Links some corner of each vertex. Returns the new step from `u` to `v`.
    pub fn link_vertices(&mut self, u: u32, v: u32) -> Result<Address, Error> {
        self.link_vertices_at([u, v], self.corners([u, v])?)
    }

    /// Links two vertices at the given corners of theirs. Returns the new step from `u` to `v`.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn link_vertices_at(&mut self, [u, v]: [u32; 2], [from, to]: [Cursor; 2]) -> Result<Address, Error> {
        if self.tours().connected(from, to) {
            return Err(if u == v { Error::SelfLoop { vertex: u } } else { Error::WouldCycle { u, v } });
        }
        Ok(self.link(from, to))
    }

    /// Links two corners of different trees. Returns the new step from `from` to `to`.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn link(&mut self, mut from: Cursor, mut to: Cursor) -> Address {
        lend!(self.link(from, to));
        self.bookmarks.clear();
        let salt = from.offset.rotate_left(16) ^ to.offset;
        if const { IDS && (IS_MICROCONTROLLER || !S::Features::CLUSTERS) } {
            self.pack_lone_ends([&mut from, &mut to]);
        }
        if const { !S::Features::CLUSTERS } {
            self.link_small(Link::new(from, to, from.end - from.start < to.end - to.start));
        } else if const { IDS && !IS_MICROCONTROLLER } && (from.is_lone() | to.is_lone()) {
            self.link_lone(Link::new(from, to, from.is_lone()));
        } else if from.is_packed() || to.is_packed() {
            let is_from_smaller =
                from.is_packed() & (!to.is_packed() | (from.end - from.start < to.end - to.start));
            self.link_packed(Link::new(from, to, is_from_smaller));
        } else {
            // A sequence that starts at its corner can be moved without rotating it.
            self.link_clusters(Link::new(from, to, self.tours().starts_sequence(from)));
        }
        self.state.trees -= 1;
        self.finish_update(salt);
        self.bookmarks.get(Bookmark::NewStep)
    }

    /// Puts those ends of a link that are lone into a pack, where there is no shortcut for them.
    fn pack_lone_ends(&mut self, ends: [&mut Cursor; 2]) {
        for end in ends {
            *end = end.lone_vertex().map_or(*end, |id| self.pack_vertex(id));
        }
    }

    /// Links two trees in storage without clusters.
    fn link_small(&mut self, link: Link) {
        let open = self.link_in_only_pack(link.moved, link.host.address());
        self.bookmarks.set(Bookmark::NewStep, link.step(open, link.moved.whole_tree().len()));
    }

    /// Hangs a lone vertex from the host's corner.
    #[inline]
    fn link_lone(&mut self, link: Link) {
        let host = link.host.lone_vertex().map_or(link.host, |vertex| self.pack_vertex(vertex));
        let index = self.insert_leaf(link.moved.offset as u32, host.address());
        self.bookmarks.set(Bookmark::NewStep, link.step(host.address(), 2));
        self.settle_grown(host, 2, index..index + 1);
    }

    /// Re-roots a packed tree at its corner, and splices it in at the host's. Its root's pair becomes the new edge.
    #[inline]
    fn link_packed(&mut self, link @ Link { moved, mut host, .. }: Link) {
        let (len, pivot) = (moved.end - moved.start + 2, moved.offset + 1 - moved.start);
        let shares_pack = host.block == moved.block;
        // A host that lies later in the same pack moves down when the tree leaves.
        if shares_pack && host.start > moved.start {
            host = Cursor { offset: host.offset - len, start: host.start - len, end: host.end - len, ..host };
        }
        let indices = match shares_pack {
            true => self.transplant_by_scratch(moved.block, moved.whole_tree(), pivot, host.address()),
            false => self.transplant(moved.block, moved.whole_tree(), pivot, host.address()),
        };
        self.bookmarks.set(Bookmark::NewStep, link.step(host.address(), len));
        self.settle_grown(host, len, indices);
        if !shares_pack {
            self.settle_shrunk(moved.block);
        }
    }

    /// Gives the host's cluster a new leaf, which is the other corner's vertex as a guest, and hangs the other tour from it.
    #[inline(never)]
    fn link_clusters(&mut self, link @ Link { moved, host, .. }: Link) {
        let guest = Ids::<S, IDS>::as_guest(self.blocks.view(), moved.address());
        self.scratch.hold_vertex(guest, self.blocks.columns());
        let leaf = self.put(host.address()).start;
        self.bookmarks.set(Bookmark::NewStep, link.step(host.address(), 2));
        self.unite_tours(host, moved);
        // Now there is one tour, whose runs cover the new steps. Only the new edge may be missing from the index.
        debug_assert!(self.tours().runs_tile(host.block) && self.tours().runs_tile(moved.block));

        self.ids.index_guest_edge(self.blocks.view(), host.block, leaf);
        debug_assert!(self.ids.is_up_to_date_on(self.tours(), host.block));
        self.report().block_changed(moved.block);
        self.report().block_changed(host.block);
        self.settle(host.block);
    }
}
