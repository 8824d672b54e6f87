//! Rounds, medians and latencies.

use std::time::{Duration, Instant};

/// Contenders take turns, round by round, so that a noisy moment touches them all.
pub const ROUNDS: usize = 5;

pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

pub fn nanos_each(elapsed: Duration, count: usize) -> f64 {
    elapsed.as_nanos() as f64 / count as f64
}

/// What `work` returns, and its nanoseconds for each of `count` operations.
pub fn timed<T>(count: usize, work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    (result, nanos_each(start.elapsed(), count))
}

/// The times of single updates, each with one reading of the clock.
pub struct Laps {
    last: Instant,
    times: Vec<Duration>,
}

impl Laps {
    pub fn for_updates(updates: usize) -> Self {
        // Written once, so that no page fault counts towards an update.
        let mut times = vec![Duration::MAX; updates];
        times.clear();
        Self { last: Instant::now(), times }
    }

    pub fn lap(&mut self, ends_update: bool) {
        let now = Instant::now();
        self.times.extend(ends_update.then(|| now - self.last));
        self.last = now;
    }

    /// The 99.9th percentile and the worst, in microseconds.
    pub fn tail(mut self) -> [f64; 2] {
        self.times.sort_unstable();
        [self.times.len() * 999 / 1000, self.times.len() - 1]
            .map(|index| self.times[index].as_secs_f64() * 1e6)
    }
}

/// The median of each figure over the rounds.
pub fn medians<const N: usize>(mut round: impl FnMut() -> [f64; N]) -> [f64; N] {
    let rounds: Vec<[f64; N]> = (0..ROUNDS).map(|_| round()).collect();
    std::array::from_fn(|figure| median(rounds.iter().map(|round| round[figure]).collect()))
}
