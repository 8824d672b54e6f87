//! The iterator over the answers to a batch of queries.

use core::fmt;
use core::iter::Fuse;

/// It takes up to `N` requests at a time, and has `answer` fill in as many results.
#[derive(Clone)]
pub struct Chunks<I: Iterator, A, T, const N: usize> {
    requests: Fuse<I>,
    answer: A,
    results: [T; N],
    /// Those from `next` up to `len` have yet to be given out.
    next: usize,
    len: usize,
}

impl<I: Iterator<Item: Copy + Default>, A: Fn(&[I::Item], &mut [T]), T: Copy, const N: usize>
    Chunks<I, A, T, N>
{
    /// `blank` only fills the room for the results, and is never given out.
    pub fn new(requests: I, blank: T, answer: A) -> Self {
        Self { requests: requests.fuse(), answer, results: [blank; N], next: 0, len: 0 }
    }

    fn refill(&mut self) {
        let mut chunk = [I::Item::default(); N];
        let len = chunk.iter_mut().zip(&mut self.requests).map(|(slot, request)| *slot = request).count();
        (self.answer)(&chunk[..len], &mut self.results[..len]);
        (self.next, self.len) = (0, len);
    }
}

impl<I: Iterator<Item: Copy + Default>, A: Fn(&[I::Item], &mut [T]), T: Copy, const N: usize> Iterator
    for Chunks<I, A, T, N>
{
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        if self.next == self.len {
            self.refill();
        }
        let result = *self.results[..self.len].get(self.next)?;
        self.next += 1;
        Some(result)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let ((least, most), waiting) = (self.requests.size_hint(), self.len - self.next);
        (least.saturating_add(waiting), most.and_then(|most| most.checked_add(waiting)))
    }
}

impl<I: Iterator, A, T, const N: usize> fmt::Debug for Chunks<I, A, T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answers").finish_non_exhaustive()
    }
}
