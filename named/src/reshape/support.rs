//! Decides which inner labels are support values. Those describe a split of the leaves, and not a vertex.

use crate::annex::Names;

/// No count of replicates is higher than this, but the ids of a taxonomy are.
const HIGHEST_SUPPORT: f64 = 10_000.0;

/// Whether the label of `vertex` is spelled as a support value, and did not come from a table.
pub fn may_be_support(names: &Names, vertex: u32) -> bool {
    !names.are_identifiers() && is_spelled_as_support(names.get(vertex))
}

/// A support value is a number, a percentage, or the `*` or `-` that stands for full or no support. A label may hold
/// several, as in `95.2/100`.
pub fn is_spelled_as_support(label: &str) -> bool {
    let is_number = |part: &str| part.strip_suffix('%').unwrap_or(part).parse().is_ok_and(f64::is_finite);
    let is_symbol = |part: &str| !part.is_empty() && part.bytes().all(|byte| b"*-".contains(&byte));
    label.split('/').all(|part| is_number(part) || is_symbol(part))
}

/// Whether a label is a number that is more likely an id than a support value.
pub fn is_large(label: &str) -> bool {
    label.parse().is_ok_and(|number: f64| number > HIGHEST_SUPPORT)
}
