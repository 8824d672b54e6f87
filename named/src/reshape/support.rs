//! Which inner labels are support values.

/// No count of replicates is higher than this, but the ids of a taxonomy are.
const HIGHEST_SUPPORT: f64 = 10_000.0;

/// A number, a percentage, or the `*` or `-` that stands for full or no support; or several, as in `95.2/100`.
pub fn is_support(label: &str) -> bool {
    let is_number = |part: &str| part.strip_suffix('%').unwrap_or(part).parse().is_ok_and(f64::is_finite);
    let is_mark = |part: &str| !part.is_empty() && part.bytes().all(|byte| b"*-".contains(&byte));
    label.split('/').all(|part| is_number(part) || is_mark(part))
}

pub fn is_large(label: &str) -> bool {
    label.parse().is_ok_and(|number: f64| number > HIGHEST_SUPPORT)
}
