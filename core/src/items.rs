//! What makes the crate's iterators behave as the standard library's do.

use core::fmt;

/// An iterator with `Debug`, and with bounds on how many items are left.
#[derive(Clone)]
pub(crate) struct Items<I, const IS_EXACT: bool> {
    inner: I,
    least: u64,
    most: u64,
}

/// For a count that may be too large for `usize`, or is not known.
#[inline]
pub(crate) fn between<I: Iterator>(least: u64, most: u64, inner: I) -> Items<I, false> {
    Items { inner, least, most }
}

/// For a count of vertices or edges with ids, which fits.
#[inline]
pub(crate) fn exactly<I: Iterator>(count: u64, inner: I) -> Items<I, true> {
    Items { inner, least: count, most: count }
}

impl<I: Iterator, const IS_EXACT: bool> Iterator for Items<I, IS_EXACT> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        let item = self.inner.next();
        self.least = self.least.saturating_sub(1);
        self.most = if item.is_some() { self.most.saturating_sub(1) } else { 0 };
        item
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.least.try_into().unwrap_or(usize::MAX), self.most.try_into().ok())
    }

    #[inline]
    fn fold<B, F: FnMut(B, I::Item) -> B>(self, start: B, step: F) -> B {
        self.inner.fold(start, step)
    }
}

impl<I: Iterator> ExactSizeIterator for Items<I, true> {}

/// An iterator whose length is worked out only if it is asked for, by `len`, which gives what it was at the start.
#[derive(Clone)]
pub(crate) struct Counted<I, F> {
    inner: I,
    taken: usize,
    len: F,
}

#[inline]
pub(crate) fn counted_by<I: Iterator, F: Fn() -> usize>(len: F, inner: I) -> Counted<I, F> {
    Counted { inner, taken: 0, len }
}

impl<I: Iterator, F: Fn() -> usize> Iterator for Counted<I, F> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        self.inner.next().inspect(|_| self.taken += 1)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = (self.len)() - self.taken;
        (left, Some(left))
    }

    #[inline]
    fn fold<B, G: FnMut(B, I::Item) -> B>(self, start: B, step: G) -> B {
        self.inner.fold(start, step)
    }
}

impl<I: Iterator, F: Fn() -> usize> ExactSizeIterator for Counted<I, F> {}

impl<I: Iterator<Item: fmt::Debug> + Clone, F> fmt::Debug for Counted<I, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        between(0, u64::MAX, self.inner.clone()).fmt(f)
    }
}

/// Shows the first few items that are left, as there may be billions.
impl<I: Iterator<Item: fmt::Debug> + Clone, const IS_EXACT: bool> fmt::Debug for Items<I, IS_EXACT> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut list, mut rest) = (f.debug_list(), self.inner.clone());
        list.entries(rest.by_ref().take(16));
        if rest.next().is_some() { list.finish_non_exhaustive() } else { list.finish() }
    }
}
