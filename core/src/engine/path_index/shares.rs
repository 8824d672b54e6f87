//! Which edges the left subtree, the run and the right subtree of a sequence node share.
//!
//! When the pairs of steps in a stretch of the tour cancel, the path between its ends is left. Its size is the
//! stretch's **span**. Shares count edges and never directions, so no change of root affects them, and a rotation
//! needs only those of its two nodes. `docs/paths.md` has the picture.

use super::span::{Measure, Span};

/// The edges that are left in the three parts of a node, by where their other step lies. In order, the paths are:
///
/// ```text
/// left:  outer[0] across shared[0]      run: shared[0] own shared[1]      right: shared[1] across outer[1]
/// all three together: outer[0] own outer[1]
/// ```
///
/// Pairs do not cross, so `own` or `across` is empty. Each method is written for one side; mirrored shares give
/// the other.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Shares<L> {
    pub outer: [Span<L>; 2],
    pub own: Span<L>,
    pub shared: [Span<L>; 2],
    pub across: Span<L>,
}

impl<L: Measure> Shares<L> {
    /// The shares of a node that has no left child, and whose subtree is a whole tour.
    pub fn cancelled_by_right(own_span: Span<L>) -> Self {
        Self { shared: [Span::default(), own_span], ..Self::default() }
    }

    /// The span of the node's whole subtree.
    #[inline]
    pub fn span(&self) -> Span<L> {
        self.outer[0] + self.own + self.outer[1]
    }

    /// The span of the node's run.
    #[inline]
    pub fn own_span(&self) -> Span<L> {
        self.shared[0] + self.own + self.shared[1]
    }

    #[inline]
    pub fn child_span(&self, side: usize) -> Span<L> {
        self.outer[side] + self.across + self.shared[side]
    }

    /// The shares of a left child and of its parent, after the child has risen above it.
    #[inline]
    pub fn rotated(self, parent: Self) -> [Self; 2] {
        // The parent's run and right subtree cancel the child's path from its end. First they cancel the part in the child's
        // right subtree, which the rotation hands to the parent.
        let with_run = self.outer[1].min(parent.shared[0]);
        let with_right = (self.outer[1] - with_run).min(parent.across);
        let moved_outer = self.outer[1] - with_run - with_right;
        // What is left of them cancels the child's run next, and then its left subtree.
        let (run_rest, right_rest) = (parent.shared[0] - with_run, parent.across - with_right);
        let from_own = self.own.min(run_rest + right_rest);
        let from_left = run_rest + right_rest - from_own;
        let risen = Self {
            outer: [self.outer[0] - from_left, moved_outer + parent.own + parent.outer[1]],
            own: self.own - from_own,
            shared: [self.shared[0], self.shared[1] + from_own],
            across: self.across + from_left,
        };
        let sunk = Self {
            outer: [self.shared[1] + self.across + moved_outer, parent.outer[1] + right_rest],
            own: parent.own + run_rest,
            shared: [with_run, parent.shared[1]],
            across: with_right,
        };
        [risen, sunk]
    }

    /// The shares when the run becomes two with these spans, the second as the right child of the first.
    #[inline]
    pub fn divided(self, [first, second]: [Span<L>; 2]) -> [Self; 2] {
        let between = first.overlap(second, self.own_span());
        let first_left = (first - between).min(self.shared[0]);
        let second_right = (second - between).min(self.shared[1]);
        let (second_left, first_right) = (self.shared[0] - first_left, self.shared[1] - second_right);
        let upper = Self {
            outer: [self.outer[0], self.outer[1] + second - between - second_left - second_right],
            own: first - between - first_left - first_right,
            shared: [first_left, between + first_right],
            across: self.across + second_left,
        };
        let lower = Self {
            outer: [Span::default(), self.child_span(1) - second_right],
            own: second - second_right,
            shared: [Span::default(), second_right],
            across: Span::default(),
        };
        [upper, lower]
    }

    /// The reverse of [`Self::divided`].
    #[inline]
    pub fn fused(self, lower: Self) -> Self {
        let between = lower.own.min(self.shared[1]);
        let second_left = (lower.own - between).min(self.across);
        let second_own = lower.own - between - second_left;
        Self {
            outer: [self.outer[0], self.outer[1] - second_own],
            own: self.own + second_own,
            shared: [self.shared[0] + second_left, self.shared[1] - between + lower.shared[1]],
            across: self.across - second_left,
        }
    }

    /// The shares when a node without a left child gets one, given the spans of that and of the result.
    pub fn with_left(self, left: Span<L>, whole: Span<L>) -> Self {
        let cancelled = left.overlap(self.span(), whole);
        let with_run = cancelled.min(self.own);
        let across = cancelled - with_run;
        Self {
            outer: [left - cancelled, self.outer[1] - across],
            own: self.own - with_run,
            shared: [with_run, self.shared[1]],
            across,
        }
    }
}
