//! The invariant check. It allocates nothing, and neither panics nor loops whatever the arenas hold, because each stage relies only on
//! those before it. Any tour that is balanced in both kinds is a plane graph, so there is no test for planarity.

use super::bound::{Bound, VALID_BOUNDS};
use super::parts::{Parts, State};
use super::text::{Counts, KINDS, Kind, Text};
use super::tours::Tours;
use crate::arena::{NIL, Storage};
use crate::engine::blocks::Contents;
use crate::engine::cursor::Address;
use crate::engine::ids::are_distinct;
use crate::engine::path_index::{IndexedPaths, Shares, Span};
use crate::error::{Error, ensure};
use crate::parens::{Unmatched, low_bits};
use crate::sequence::{LEFT, RIGHT, Sequence};

/// Checks that a block's words are a text, and returns that.
fn checked_text<'a>(tours: &Tours<'a>, block: u32) -> Result<Text<'a>, Error> {
    const RULE: &str = "a block's arrays agree with its counts";
    tours.blocks.check_room(block, true)?;
    let (words, header) = (tours.blocks.parens(block).words, &tours.blocks[block]);
    let counts = Counts::from_word(words.first().copied().unwrap_or(0));
    ensure(
        header.len() == 64 * counts.words() && words[0] == counts.to_word() && !header.has_fingers(),
        RULE,
    )?;
    let text = tours.text(block);
    let ones = |words: &[u64]| words.iter().map(|word| word.count_ones() as usize).sum::<usize>();
    let arrays = [
        (text.kinds, text.len()),
        (text.parens[0], counts.steps[0]),
        (text.parens[1], counts.steps[1]),
        (text.marks, text.len()),
    ];
    let ends_with_zeros = |(words, len): (&[u64], usize)| {
        words.last().is_none_or(|last| last & !low_bits(len - 64 * (words.len() - 1)) == 0)
    };
    let is_counted = ones(text.kinds) == counts.steps[Kind::Tree as usize] && ones(text.marks) == counts.ids;
    ensure(text.len() > 0 && is_counted && arrays.into_iter().all(ends_with_zeros), RULE).map(|()| text)
}

/// Checks the components of a pack, and returns how many there are.
fn check_pack(text: &Text, bound: Bound) -> Result<u64, Error> {
    const RULE: &str = "a pack is a row of wrapped tours";
    ensure(text.unmatched(Kind::Tree, 0..text.len()) == Unmatched::default(), RULE)?;
    let (mut start, mut count) = (0, 0);
    for (open, close) in text.parens(Kind::Tree).trees() {
        let [open, close] = [open, close].map(|index| text.offset_of(Kind::Tree, index));
        ensure(open == start && text.span(Kind::Cotree, open..close) == 0, RULE)?;
        ensure(bound.weight(text.counts_in(open + 1..close)) < bound.least(), "a packed component is light")?;
        ensure(
            text.id_at(open).is_none() && (close == open + 1 || text.id_at(close).is_none()),
            "an id is on a corner",
        )?;
        (start, count) = (close + 1, count + 1);
    }
    ensure(start == text.len(), RULE).map(|()| count)
}

impl<S: Storage> Parts<S> {
    pub fn check(&self) -> Result<(), Error> {
        let (tours, State { vertices, edges, open_pack, bound, .. }) = (self.tours(), self.state);
        self.blocks.check_layout()?;
        self.nodes.check_slots()?;
        ensure(bound == 0 || VALID_BOUNDS.contains(&bound), "the bound is in range")?;
        let fits = Self::ensure_room(vertices.max(self.ids.bound()).into(), edges.into()).is_ok();
        ensure(fits, "the vertices and the edges fit")?;
        let is_pack = tours.blocks.get(open_pack).is_some_and(|header| header.is_pack());
        ensure(open_pack == NIL || is_pack, "the open pack is a pack")?;
        self.check_blocks(&tours)?;
        self.check_nodes(&tours)?;
        KINDS.into_iter().try_for_each(|kind| check_shares(&tours, kind))?;
        self.check_ids(&tours)
    }

    fn check_blocks(&self, tours: &Tours) -> Result<(), Error> {
        let (bound, state) = (self.bound(), self.state);
        let (mut steps, mut tree_steps, mut packed, mut with_nodes) = (0, 0, 0, 0);
        for (block, header) in tours.blocks.iter() {
            let text = checked_text(tours, block)?;
            let least = if block == state.open_pack { 0 } else { bound.least() };
            ensure((least..=bound.0).contains(&bound.weight(text.counts)), "blocks are within the bound")?;
            (steps, tree_steps) =
                (steps + text.len() as u64, tree_steps + text.counts.steps[Kind::Tree as usize] as u64);
            if header.is_pack() {
                packed += check_pack(&text, bound)?;
            } else {
                let node = tours.nodes.get(header.first_run);
                ensure(
                    node.is_some_and(|node| {
                        node.block == block && node.end() == text.len() && node.start == 0
                    }),
                    "a block has its node",
                )?;
                with_nodes += 1;
            }
        }
        ensure(with_nodes == tours.nodes.iter().count(), "a node has its block")?;
        // A wrapper counts as a vertex and not as an edge. A tour in a sequence has none, and so one vertex more than it has pairs.
        let roots = tours.nodes.iter().filter(|(_, node)| node.links.parent == NIL).count() as u64;
        let counted = [tree_steps / 2 + roots, steps / 2 - packed, packed + roots];
        ensure(
            counted == [state.vertices, state.edges, state.components].map(u64::from),
            "the vertices, edges and components are counted",
        )
    }

    fn check_nodes(&self, Tours { nodes, tree_steps, .. }: &Tours) -> Result<(), Error> {
        const RULE: &str = "sequences sum their steps";
        nodes.check_parents(true, true)?;
        nodes.check(|| nodes.iter().map(|(node, _)| node), |node| nodes.get(node).is_some())?;
        ensure(tree_steps.len() == nodes.slot_count(), RULE)?;
        (0..).zip(*tree_steps).try_for_each(|(node, &[own, total])| {
            let Some(record) = nodes.get(node) else { return ensure(own | total == 0, RULE) };
            let below =
                |count: &dyn Fn(u32) -> u64| record.links.children.into_iter().map(count).sum::<u64>();
            let is_own_right =
                own as usize == self.tours().text(record.block).counts.steps[Kind::Tree as usize];
            let is_total_right =
                u64::from(total) == u64::from(own) + below(&|child| tree_steps[child as usize][1].into());
            ensure(
                is_own_right
                    && is_total_right
                    && record.total() == u64::from(record.len) + below(&|child| nodes[child].total()),
                RULE,
            )
        })
    }

    /// Each id takes a walk round its vertex.
    fn check_ids(&self, tours: &Tours) -> Result<(), Error> {
        let mut count = 0;
        for (block, text) in tours
            .blocks
            .iter()
            .map(|(block, _)| (block, tours.text(block)))
            .filter(|(_, text)| !text.ids.is_empty())
        {
            let is_at_home = text.ids.iter().all(|&id| self.ids.home(id) == Ok(block));
            ensure(
                is_at_home && are_distinct(Contents { parens: text.parens(Kind::Tree), ids: text.ids }),
                "each id is in its home once",
            )?;
            for offset in (0..text.len()).filter(|&offset| text.id_at(offset).is_some()) {
                let mut others = tours.corners(Kind::Tree, Address { block, offset }).skip(1);
                ensure(
                    others.all(|step| tours.text(step.block).id_at(step.offset).is_none()),
                    "a vertex has at most one id",
                )?;
            }
            count += text.ids.len() as u64;
        }
        ensure(count == self.state.ids.into(), "the ids are counted")?;
        self.ids.check_in_use(tours.as_forest(), count)
    }
}

fn check_shares(tours: &Tours, kind: Kind) -> Result<(), Error> {
    let index = tours.shares[kind as usize];
    IndexedPaths { tours: tours.as_forest(), index }.check_sizes(true)?;
    (0..tours.nodes.slot_count() as u32).try_for_each(|node| {
        let shares = index.get::<()>(node);
        let Some(record) = tours.nodes.get(node) else {
            return ensure(shares == Shares::default(), "a vacant node has no shares");
        };
        // These sums are wider than those of the shares themselves, which could wrap and come out right.
        let sum = |spans: [Span; 3]| spans.into_iter().map(|span| u64::from(span.edges)).sum::<u64>();
        let of_child = |side: usize| sum([shares.outer[side], shares.across, shares.shared[side]]);
        let (text, whole) =
            (tours.text(record.block), sum([shares.outer[LEFT], shares.own, shares.outer[RIGHT]]));
        let is_right = sum([shares.shared[LEFT], shares.own, shares.shared[RIGHT]])
            == text.span(kind, 0..text.len()).into()
            && [LEFT, RIGHT].map(of_child)
                == record.links.children.map(|child| index.get::<()>(child).span().edges.into())
            && whole <= if record.links.parent == NIL { 0 } else { record.total() };
        ensure(is_right, "shares add up to the spans")
    })
}
