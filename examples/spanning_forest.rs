//! Keeps a minimum spanning forest while the edges of a random graph arrive one by one.
//!
//! An edge between two trees joins them. One that closes a cycle replaces the longest edge on that cycle, if it is shorter.

use succinct_ett::{Error, LabeledForest};

/// Returns how much longer the forest has become.
pub fn offer(forest: &mut LabeledForest, u: u32, v: u32, length: f64) -> Result<f64, Error> {
    if !forest.connected(u, v)? {
        return forest.link_with_length(u, v, length).map(|()| length);
    }
    let edges = forest.path_edges(u, v)?.map(|(a, b, length)| (a, b, length.unwrap_or(0.0)));
    match edges.max_by(|first, second| first.2.total_cmp(&second.2)) {
        Some((a, b, longest)) if longest > length => {
            forest.relink(a, b, u, v)?;
            forest.set_length(u, v, length).map(|()| length - longest)
        }
        _ => Ok(0.0),
    }
}

fn main() -> Result<(), Error> {
    const VERTICES: u32 = 2_000;
    let (mut forest, mut total, mut state) = (LabeledForest::from_edges(VERTICES, [])?, 0.0, 1u64);
    let mut below = |bound: u32| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as u32 % bound
    };
    for edges in 1..=8 * VERTICES {
        total += offer(&mut forest, below(VERTICES), below(VERTICES), below(1_000).into())?;
        if edges % VERTICES == 0 {
            println!("after {edges:5} edges: {:3} trees, total length {total}", forest.tree_count());
        }
    }
    Ok(())
}
