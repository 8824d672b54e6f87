//! Changes to a tour whose steps all lie in one block. No span changes, so the shares are not touched.

use core::ops::Range;

use super::rewrite::{ALL, END, Piece};
use super::{Bookmark, UNPLACED, Update};
use crate::arena::StorageMut;
use crate::engine::cursor::Address;
use crate::parens::Unmatched;
use crate::plane::text::{KINDS, Kind, NewSteps};

impl<S: StorageMut> Update<'_, S> {
    /// Puts the two steps of a new edge before two corners. The result is the one before `from`, which carries `id`.
    pub(super) fn insert_pair(&mut self, kind: Kind, from: Address, to: usize, id: Option<u32>) {
        let (block, is_forward) = (from.block, from.offset <= to);
        let (there, back) = (NewSteps::one(kind, is_forward, id), NewSteps::one(kind, !is_forward, None));
        let (there, back) = (Piece::in_place_of(&there, UNPLACED[0]), Piece::new(&back));
        let ([first, second], start, end) =
            if is_forward { ([there, back], from.offset, to) } else { ([back, there], to, from.offset) };
        *self.bookmark(Bookmark::Result) = UNPLACED[0];
        self.rewrite_in_place(
            block,
            &[
                Piece::of(block, 0..start),
                first,
                Piece::of(block, start..end),
                second,
                Piece::of(block, end..END),
            ],
        );
        self.settle_grown(from.at(start));
    }

    /// Moves the component of the corner `packed` to the corner `host`, between the steps of a new edge, which carry `ids`. The result is
    /// the step that leaves the host, or the other one if `wants_back`.
    pub(super) fn link_packed(
        &mut self,
        host: Address,
        packed: Address,
        ids: [Option<u32>; 2],
        wants_back: bool,
    ) {
        let Range { start, end } = self.parts.tours().text(packed.block).component_at(packed.offset);
        let steps = [NewSteps::one(Kind::Tree, true, ids[0]), NewSteps::one(Kind::Tree, false, ids[1])];
        let mut edge = steps.each_ref().map(|step| Piece::new(step));
        edge[usize::from(wants_back)] = Piece::in_place_of(&steps[usize::from(wants_back)], UNPLACED[0]);
        *self.bookmark(Bookmark::Result) = UNPLACED[0];
        // The packed component's tour starts at its corner now, so the pairs that lay across that corner change direction.
        let turned = |range, opens| {
            KINDS.into_iter().fold(Piece::of(packed.block, range), |piece, kind| piece.turned(kind, opens))
        };
        let [before, after] = [0..host.offset, host.offset..END].map(|range| Piece::of(host.block, range));
        self.rewrite_in_place(
            host.block,
            &[
                before,
                edge[0],
                turned(packed.offset..end, ALL),
                turned(start..packed.offset, 0),
                edge[1],
                after,
            ],
        );

        let shift = if packed.block == host.block && start > host.offset { end - start + 2 } else { 0 };
        self.remove_packed(packed.block, start + shift..end + shift);
        let step = *self.bookmark(Bookmark::Result);
        self.settle_grown(step);
    }

    /// Drops the two steps of an edge, which carry no ids.
    pub(super) fn drop_pair(&mut self, block: u32, [open, close]: [usize; 2]) {
        self.rewrite_in_place(
            block,
            &[0..open, open + 1..close, close + 1..END].map(|range| Piece::of(block, range)),
        );
        self.settle(block);
    }

    /// Drops a bridge, and packs the light tour between its steps.
    pub(super) fn pack_inside(&mut self, block: u32, [open, close]: [usize; 2]) {
        self.pack(Piece::of(block, open + 1..close), None);
        self.rewrite_in_place(block, &[Piece::of(block, 0..open), Piece::of(block, close + 1..END)]);
        self.settle(block);
    }

    /// The steps of an edge of this kind that crosses a pair, if one lies wholly in the same block.
    pub(super) fn find_crossing(
        &self,
        kind: Kind,
        block: u32,
        [open, close]: [usize; 2],
    ) -> Option<[usize; 2]> {
        let text = self.parts.tours().text(block);
        let (parens, [start, end]) = (text.parens(kind), [open, close].map(|gap| text.index_at(kind, gap)));
        let Unmatched { closes, opens } = parens.unmatched(start..end);
        // The first that closes and the last that opens have the nearest mates.
        let candidates =
            [(closes > 0).then(|| parens.closer(start, 1)), (opens > 0).then(|| parens.opener(end, 1))];
        candidates.into_iter().flatten().find_map(|index| {
            let inside = text.offset_of(kind, index);
            text.mate(inside).ok().map(|outside| [inside.min(outside), inside.max(outside)])
        })
    }

    /// Drops an edge, and gives its kind to one that crosses it. With the steps of the old edge as `e` and those of the other as `f`,
    /// `e X f Y e Z f` becomes `Z f Y X f`, and `f X e Y f Z e` becomes `f Z Y f X`.
    pub(super) fn replace_pair(&mut self, block: u32, old: [usize; 2], crossing: [usize; 2]) {
        let (text, is_old_first) = (self.parts.tours().text(block), old[0] < crossing[0]);
        let ([a, c], [b, d]) = if is_old_first { (old, crossing) } else { (crossing, old) };
        // The steps of the first pair's kind match between X and Y, and those of the second's between Y and Z. All change their order.
        let (first, second) = (text.kind_at(a), text.kind_at(b));
        let x = Piece::of(block, a + 1..b).turned(first, 0);
        let y = Piece::of(block, b + 1..c).turned(first, ALL).turned(second, 0);
        let z = Piece::of(block, c + 1..d).turned(second, ALL);
        let [opens, closes] = if is_old_first { [d, b] } else { [a, c] };
        let steps = [opens, closes]
            .map(|offset| NewSteps::one(text.kind_at(old[0]), offset == opens, text.id_at(offset)));
        let [open, close] = [(&steps[0], opens), (&steps[1], closes)]
            .map(|(step, offset)| Piece::in_place_of(step, Address { block, offset }));
        let (before, after) = (Piece::of(block, 0..a), Piece::of(block, d + 1..END));
        let pieces = if is_old_first {
            [before, z, open, y, x, close, after]
        } else {
            [before, open, z, y, close, x, after]
        };
        self.rewrite_in_place(block, &pieces);
        self.settle(block);
    }
}
