//! The edges of a path one by one, by id.

use super::blocks::BlocksView;
use super::tours::Segment;
use crate::parens::{GUEST, Length, NO_LENGTH};

/// How many vertices of a segment are found at once.
const BUFFERED: usize = 64;

/// It yields the vertex that each edge leads to, and the edge's length.
#[derive(Clone)]
pub struct PathEdges<'a, I> {
    blocks: BlocksView<'a>,
    segments: I,
    /// The current segment, and how many of its edges have been buffered.
    current: Option<(Segment<'a>, usize)>,
    /// The columns of its block.
    ids: &'a [u32],
    lengths: &'a [Length],
    /// Indices in those columns. The next edge leads from the vertex at `next - 1` to the one at `next`, unless that is `len`.
    indices: [u16; BUFFERED],
    next: usize,
    len: usize,
}

impl<'a, I: Iterator<Item = Segment<'a>>> PathEdges<'a, I> {
    pub fn new(blocks: BlocksView<'a>, segments: I) -> Self {
        Self {
            blocks,
            segments,
            current: None,
            ids: &[],
            lengths: &[],
            indices: [0; BUFFERED],
            next: 0,
            len: 0,
        }
    }

    #[inline(never)]
    fn refill(&mut self) -> Option<()> {
        let (segment, done) = match self.current.filter(|(segment, done)| *done < segment.edges()) {
            Some(current) => current,
            None => (self.segments.find(|segment| segment.edges() > 0)?, 0),
        };
        (self.ids, self.lengths) = (self.blocks.ids(segment.block), self.blocks.lengths(segment.block));
        (self.next, self.len) = (1, segment.vertices_from(done, &mut self.indices));
        self.current = Some((segment, done + self.len - 1));
        Some(())
    }

    #[inline]
    fn edge(&self, from: u16, to: u16) -> (u32, Length) {
        // A length lies with the lower end, which opens later.
        (
            self.ids[usize::from(to)] & !GUEST,
            self.lengths.get(usize::from(from.max(to))).copied().unwrap_or(NO_LENGTH),
        )
    }
}

impl<'a, I: Iterator<Item = Segment<'a>>> Iterator for PathEdges<'a, I> {
    type Item = (u32, Length);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.next == self.len {
            self.refill()?;
        }
        self.next += 1;
        Some(self.edge(self.indices[(self.next - 2) % BUFFERED], self.indices[(self.next - 1) % BUFFERED]))
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(mut self, mut total: B, mut add: F) -> B {
        while self.next < self.len || self.refill().is_some() {
            for ends in self.indices[self.next - 1..self.len].windows(2) {
                total = add(total, self.edge(ends[0], ends[1]));
            }
            self.next = self.len;
        }
        total
    }
}
