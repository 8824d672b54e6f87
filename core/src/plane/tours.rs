//! Reading the tours of a plane graph, in any storage.
//!
//! A step is named by its address. The corner of an isolated vertex is the closing parenthesis of its wrapper.

use core::ops::Range;

use super::text::{Kind, Text};
use crate::arena::NIL;
use crate::engine::blocks::BlocksView;
use crate::engine::cursor::Address;
use crate::engine::path_index::{IndexView, IndexedPaths};
use crate::engine::runs::RunsView;
use crate::parens::prefetch;
use crate::sequence::{LEFT, Sequence};

#[derive(Clone, Copy)]
pub struct Tours<'a> {
    pub blocks: BlocksView<'a>,
    pub nodes: RunsView<'a>,
    pub shares: [IndexView<'a>; 2],
    pub tree_steps: &'a [[u32; 2]],
}

/// Where a step lies in its tour. Each pair has a count of all steps, and one of the steps of the tree.
#[derive(Clone, Copy)]
pub struct Rank {
    /// This tells the component from all others. It is the root of its sequence, or else its pack and its start there.
    pub component: (u32, usize),
    pub before: [u64; 2],
    pub total: [u64; 2],
}

impl Rank {
    /// The number of vertices in the component.
    pub fn vertices(self) -> u64 {
        self.total[1] / 2 + 1
    }

    /// The steps from this one up to another of the same component, going round the tour's end if need be.
    pub fn steps_up_to(self, other: Self) -> [u64; 2] {
        let round_the_end = if other.before[0] < self.before[0] { self.total } else { [0; 2] };
        [0, 1].map(|count| other.before[count] + round_the_end[count] - self.before[count])
    }
}

impl<'a> Tours<'a> {
    #[inline]
    pub fn text(&self, block: u32) -> Text<'a> {
        Text::of(self.blocks.parens(block).words, self.blocks.kernels)
    }

    /// The node of a block, or `NIL` for a pack.
    #[inline]
    pub fn node_of(&self, block: u32) -> u32 {
        self.blocks[block].first_run
    }

    /// The same blocks and nodes, as the parts that are shared with the forests take them.
    #[inline]
    pub fn as_forest(&self) -> crate::engine::tours::Tours<'a> {
        crate::engine::tours::Tours { blocks: self.blocks, runs: self.nodes }
    }

    #[inline]
    pub fn prefetch(&self, block: u32) {
        if self.blocks.outgrow_cache() {
            self.blocks.parens(block).words.chunks(8).for_each(|line| prefetch(line, 0));
        }
    }

    #[inline]
    pub fn is_isolated(&self, corner: Address) -> bool {
        self.node_of(corner.block) == NIL && self.text(corner.block).depth(corner.offset + 1) == 0
    }

    #[inline]
    pub fn kind_at(&self, step: Address) -> Kind {
        self.text(step.block).kind_at(step.offset)
    }

    /// The next step of the tour.
    #[inline]
    pub fn next(&self, step @ Address { block, offset }: Address) -> Address {
        match self.node_of(block) {
            NIL => self.next_in_pack(step),
            node if offset + 1 < self.nodes[node].len.into() => step.at(offset + 1),
            node => Address { block: self.nodes[self.nodes[node].links.next].block, offset: 0 },
        }
    }

    fn next_in_pack(&self, step @ Address { block, offset }: Address) -> Address {
        let text = self.text(block);
        let is_last = text.depth(offset + 1) == 0 || text.depth(offset + 2) == 0;
        step.at(if is_last { text.component_at(offset).start } else { offset + 1 })
    }

    #[inline]
    pub fn prev(&self, step @ Address { block, offset }: Address) -> Address {
        match self.node_of(block) {
            NIL if self.text(block).depth(offset - 1) == 0 => {
                step.at(offset.max(self.text(block).component_at(offset).end - 1))
            }
            node if node == NIL || offset > 0 => step.at(offset - 1),
            node => {
                let before = &self.nodes[self.nodes[node].links.prev];
                Address { block: before.block, offset: usize::from(before.len) - 1 }
            }
        }
    }

    /// The other step of the same edge.
    #[inline]
    pub fn mate(&self, step: Address) -> Address {
        self.mate_in(&self.text(step.block), step)
    }

    /// As [`Self::mate`], given the text of the step's block.
    #[inline]
    fn mate_in(&self, text: &Text, step: Address) -> Address {
        match text.mate(step.offset) {
            Ok(offset) => step.at(offset),
            Err(rank) => self.mate_of_loose(text.kind_at(step.offset), self.node_of(step.block), rank),
        }
    }

    /// Some corner of the vertex that a step enters. For a step of the tree that takes no search.
    #[inline]
    pub fn corner_ahead(&self, step: Address) -> Address {
        let text = self.text(step.block);
        if text.kind_at(step.offset) == Kind::Tree { self.next(step) } else { self.mate_in(&text, step) }
    }

    /// The next corner of the same vertex if `kind` is the tree, and of the same face if it is the cotree.
    #[inline]
    pub fn next_corner(&self, kind: Kind, corner: Address) -> Address {
        self.next_corner_in(&self.text(corner.block), kind, corner)
    }

    /// As [`Self::next_corner`], given the text of the corner's block.
    #[inline]
    fn next_corner_in(&self, text: &Text, kind: Kind, corner: Address) -> Address {
        let crosses = text.kind_at(corner.offset) == kind && !self.is_isolated(corner);
        self.next(if crosses { self.mate_in(text, corner) } else { corner })
    }

    /// The reverse of [`Self::next_corner`].
    #[inline]
    pub fn prev_corner(&self, kind: Kind, corner: Address) -> Address {
        let before = self.prev(corner);
        if self.kind_at(before) == kind && !self.is_isolated(before) { self.mate(before) } else { before }
    }

    /// Each corner of a vertex or a face, as [`Self::next_corner`] reaches them.
    #[inline]
    pub fn corners(self, kind: Kind, first: Address) -> impl Iterator<Item = Address> + Clone {
        // The next corner is found only when it is asked for, since a search often ends with the one before.
        let (mut last, mut text) = (None::<Address>, self.text(first.block));
        core::iter::from_fn(move || {
            let Some(step) = last else { return Some(*last.insert(first)) };
            let next = Some(self.next_corner_in(&text, kind, step)).filter(|&next| next != first)?;
            if next.block != step.block {
                text = self.text(next.block);
            }
            Some(*last.insert(next))
        })
    }

    /// As [`Self::corners`], without that of an isolated vertex.
    #[inline]
    pub fn steps_round(self, kind: Kind, first: Address) -> impl Iterator<Item = Address> + Clone {
        self.corners(kind, first).take(if self.is_isolated(first) { 0 } else { usize::MAX })
    }

    /// Whether two corners share a vertex if `kind` is the tree, and a face if it is the cotree.
    pub fn lie_together(&self, kind: Kind, a: Address, b: Address) -> bool {
        self.connected(a, b) && self.span_between(kind, a, b) == 0
    }

    /// A bridge has the same face on both sides.
    pub fn is_bridge(&self, step: Address) -> bool {
        self.span_between(Kind::Cotree, step, self.mate(step)) == 0
    }

    /// One step of each edge.
    pub fn edges(self) -> impl Iterator<Item = Address> + Clone {
        self.components()
            .flat_map(move |first| self.tour(first))
            .filter(move |&step| self.is_first_of_pair(step))
    }

    /// The step that carries the id of a corner's vertex, and that id.
    #[inline]
    pub fn find_id(&self, corner: Address) -> Option<(Address, u32)> {
        if self.node_of(corner.block) == NIL {
            return self
                .corners(Kind::Tree, corner)
                .find_map(|step| Some((step, self.text(step.block).id_at(step.offset)?)));
        }
        // The steps up to the next of the tree all leave one vertex, so their marks are read together.
        let mut text = self.text(corner.block);
        let corner = corner.at(text.start_at_vertex(corner.offset));
        let (mut step, mut has_left) = (corner, false);
        loop {
            let last = match text.mark_at_vertex(step.offset) {
                Ok(marked) => return Some((step.at(marked), text.id_at(marked)?)),
                Err(last) => step.at(last),
            };
            if has_left && step.block == corner.block && (step.offset..=last.offset).contains(&corner.offset)
            {
                return None;
            }
            let next = self.next_corner_in(&text, Kind::Tree, last);
            if next.block != step.block {
                text = self.text(next.block);
            }
            (step, has_left) = (next, true);
        }
    }

    /// How many steps of a kind between two corners of one component have no mate there. Without any of the tree the corners share a
    /// vertex, and without any of the cotree they share a face.
    pub fn span_between(&self, kind: Kind, a: Address, b: Address) -> u32 {
        if a.block == b.block {
            return self.text(a.block).span(kind, a.offset.min(b.offset)..a.offset.max(b.offset));
        }
        let sides = [a, b].map(|Address { block, offset }| {
            let (parens, index) = (self.text(block).parens(kind), self.text(block).index_at(kind, offset));
            [parens.unmatched(0..index), parens.unmatched(index..parens.len)]
        });
        let paths = IndexedPaths { tours: self.as_forest(), index: self.shares[kind as usize] };
        paths.span_between([a, b].map(|corner| self.node_of(corner.block)), sides)
    }

    #[inline]
    pub fn connected(&self, a: Address, b: Address) -> bool {
        match [a, b].map(|corner| self.node_of(corner.block)) {
            [NIL, NIL] if a.block == b.block => {
                let Range { start, end } = self.text(a.block).component_at(a.offset);
                (start..=end).contains(&b.offset)
            }
            [NIL, _] | [_, NIL] => false,
            [a, b] => self.nodes.together(a, b),
        }
    }

    pub fn rank(&self, Address { block, offset }: Address) -> Rank {
        let (text, node) = (self.text(block), self.node_of(block));
        let steps_in = |range| {
            let counts = text.counts_in(range);
            [counts.len() as u64, counts.steps[Kind::Tree as usize] as u64]
        };
        if node == NIL {
            let Range { start, end } = text.component_at(offset);
            return Rank {
                component: (block, start),
                before: steps_in(start..offset),
                total: steps_in(start..end),
            };
        }
        let ((root, all), [own, own_in_tree]) = (self.nodes.steps_before(node), steps_in(0..offset));
        let (_, in_tree) = self.nodes.rank(node, |node| u64::from(self.tree_steps[node as usize][1]));
        let total = [self.nodes[root].total(), self.tree_steps[root as usize][1].into()];
        Rank { component: (root, 0), before: [all + own, in_tree + own_in_tree], total }
    }

    /// The step of a corner's component that has `index` others before it.
    pub fn step_at(
        &self,
        corner: Address,
        Rank { component: (root, start), .. }: Rank,
        index: u64,
    ) -> Address {
        if self.node_of(corner.block) == NIL {
            return corner.at(start + index as usize);
        }
        let (node, offset) = self.nodes.select(root, index, |node| self.nodes[node].total());
        Address { block: self.nodes[node].block, offset: offset as usize }
    }

    /// Whether a step comes before its mate, counting from the start of its sequence or its wrapper.
    #[inline]
    pub fn is_first_of_pair(&self, step: Address) -> bool {
        let (mate, node_of) = (self.mate(step), |step: Address| self.node_of(step.block));
        if mate.block == step.block {
            return step.offset < mate.offset;
        }
        let [own, other] = self.nodes.routes([node_of(step), node_of(mate)], |_| ());
        own.precedes(other)
    }

    /// The first corner of each component.
    pub fn components(self) -> impl Iterator<Item = Address> + Clone {
        let roots = self.nodes.iter().filter(|(_, node)| node.links.parent == NIL);
        let first =
            move |(root, _)| Address { block: self.nodes[self.nodes.extreme(root, LEFT)].block, offset: 0 };
        let packed = self.blocks.iter().filter(|(_, header)| header.is_pack()).flat_map(move |(block, _)| {
            let text = self.text(block);
            text.parens(Kind::Tree)
                .trees()
                .map(move |(open, _)| Address { block, offset: text.offset_of(Kind::Tree, open) + 1 })
        });
        roots.map(first).chain(packed)
    }

    /// Each step of the tour once, from `first` on. An isolated vertex has none.
    pub fn tour(self, first: Address) -> impl Iterator<Item = Address> + Clone {
        let start = Some(first).filter(|&first| !self.is_isolated(first));
        core::iter::successors(start, move |&step| Some(self.next(step)).filter(|&next| next != first))
    }

    /// A step from the vertex of one corner to that of another, if there is one. It walks round the one with fewer edges.
    pub fn step_between(&self, from: Address, to: Address) -> Option<Address> {
        const FEW: usize = 12;
        if self.is_isolated(from) || self.is_isolated(to) || !self.connected(from, to) {
            return None;
        }
        // The corners of a vertex with few edges are listed, which is faster than testing each far end by its span.
        let (mut listed, mut len) = ([to; FEW + 1], 0);
        listed
            .iter_mut()
            .zip(self.corners(Kind::Tree, to))
            .for_each(|(slot, corner)| (*slot, len) = (corner, len + 1));
        let leads_to =
            |step: Address, corner: Address| self.span_between(Kind::Tree, self.mate(step), corner) == 0;
        let mut back = self.corners(Kind::Tree, to);
        for (count, step) in self.corners(Kind::Tree, from).enumerate() {
            if len <= FEW && count < FEW {
                if listed[..len].contains(&self.mate(step)) {
                    return Some(step);
                }
            } else if leads_to(step, to) {
                return Some(step);
            } else if let Some(inward) = Some(back.next()?).filter(|&inward| leads_to(inward, from)) {
                return Some(self.mate(inward));
            }
        }
        None
    }
}
