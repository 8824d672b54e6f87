//! Keeps a network's spanning tree through link failures.
//!
//! When a link of the tree fails, any spare link with one end on each side repairs it.

use succinct_ett::{Error, LabeledForest};

const SITES: [&str; 5] = ["north", "east", "south", "west", "island"];

fn main() -> Result<(), Error> {
    // north - east - south - west - island, and two spare links
    let mut tree = LabeledForest::from_edges(5, [(0, 1), (1, 2), (2, 3), (3, 4)])?;
    let mut spares = vec![(3, 0), (0, 2)];
    let name = |site: u32| SITES[site as usize];

    for (u, v) in [(1, 2), (3, 4)] {
        tree.cut(u, v)?;
        print!("{}-{} fails: ", name(u), name(v));
        match spares.iter().position(|&(a, b)| tree.connected(a, b) == Ok(false)) {
            Some(index) => {
                let (a, b) = spares.swap_remove(index);
                tree.link(a, b)?;
                let route: Vec<&str> = tree.path(u, v)?.map(name).collect();
                println!("rerouted by {}", route.join(" > "));
            }
            None => {
                println!("no spare helps, and {} of {} sites are cut off", tree.tree_size(v)?, SITES.len())
            }
        }
    }
    Ok(())
}
