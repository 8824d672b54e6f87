//! Cuts a batch of requests into slices, so that the code that answers them is not compiled for each kind of iterator.

/// The docs of the public batches give this number.
const REQUESTS_AT_ONCE: usize = 64;

/// The results that `answer` gives for each slice of the requests in turn.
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
