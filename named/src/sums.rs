//! Adds up lengths, and keeps the errors of rounding out of the digits that are shown.

use succinct_ett::raw::PathSum;

/// The sum of two lengths, or the one that is there.
pub fn added(first: Option<f64>, second: Option<f64>) -> Option<f64> {
    first.zip(second).map(|(first, second)| first + second).or(first).or(second)
}

/// The most by which the core's sum over this many edges can be off, since it rounds each length to a multiple of 2⁻⁵⁷.
pub fn rounding_error(edges: u64) -> f64 {
    edges as f64 / (1u64 << 58) as f64
}

/// Neumaier's summation, whose error does not grow with the number of terms.
pub fn compensated_sum(terms: &[f64]) -> f64 {
    let (mut sum, mut lost) = (0.0f64, 0.0);
    for &term in terms {
        let next = sum + term;
        lost += if sum.abs() >= term.abs() { (sum - next) + term } else { (term - next) + sum };
        sum = next;
    }
    sum + lost
}

/// A sum of short decimals is seldom the `f64` nearest to their true sum. Rounding it to 15 digits makes it so.
pub fn to_15_digits(number: f64) -> f64 {
    format!("{number:.14e}").parse().unwrap_or(number)
}

/// The core's rounding shows in the last digits of a small sum. This gives a decimal of 15 to 17 places instead, if one lies
/// within the rounding error.
pub fn without_noise(path: PathSum) -> f64 {
    let (sum, noise) = (path.length(), rounding_error(path.edges));
    // No other `f64` lies within the error of a sum that is this large.
    if sum.abs() * (f64::EPSILON / 2.0) > noise {
        return sum;
    }
    let mut decimals = [1e15, 1e16, 1e17].into_iter().map(|scale| (sum * scale).round() / scale + 0.0);
    decimals.find(|rounded| (rounded - sum).abs() <= noise).unwrap_or(sum)
}
