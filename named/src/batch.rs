//! What the batches of forests and graphs share.

use crate::error::Error;
use crate::note::Note;

/// The docs of the public batches give this number.
const REQUESTS_AT_ONCE: usize = 64;

/// The first refusal in a batch of updates. The updates before it stand, and none after it was made.
/// [`NamedForest::link_all`](crate::NamedForest::link_all) has an example.
#[derive(Debug, thiserror::Error)]
#[error("the update at index {index} was refused: {error}")]
#[non_exhaustive]
pub struct BatchError {
    /// How many updates came before it, all of which were made.
    pub index: usize,
    /// What the single call would have returned.
    pub error: Error,
    /// What the updates before it left out.
    pub notes: Vec<Note>,
}

impl BatchError {
    /// A refusal after updates that left nothing out.
    pub(crate) fn at(index: usize, error: Error) -> Self {
        Self { index, error, notes: Vec::new() }
    }
}

/// The results that `answer` gives for each slice of the requests in turn. It takes slices so that it is not compiled for each
/// kind of iterator.
pub fn in_chunks<R, T>(
    requests: impl IntoIterator<Item = R>,
    answer: impl Fn(&[R]) -> Vec<T>,
) -> impl Iterator<Item = T> {
    let (mut requests, mut chunk) = (requests.into_iter().fuse(), Vec::new());
    let answer_next_chunk = move || {
        chunk.clear();
        chunk.extend(requests.by_ref().take(REQUESTS_AT_ONCE));
        (!chunk.is_empty()).then(|| answer(&chunk))
    };
    std::iter::from_fn(answer_next_chunk).flatten()
}
