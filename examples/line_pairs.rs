//! Tries each pair of line failures in a power grid, and undoes it.

use succinct_ett::{Error, Graph, Sum};

/// Each site, and the customers that it serves.
const SITES: [(&str, i64); 6] =
    [("plant", 0), ("mill", 40), ("harbour", 900), ("old town", 2_500), ("hill", 300), ("farms", 60)];
const PLANT: u32 = 0;

// plant - mill - harbour
//   |       \       |
//  hill -------- old town = farms
const LINES: [(u32, u32); 8] = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (1, 3), (3, 5), (3, 5)];

fn main() -> Result<(), Error> {
    let mut grid = Graph::from_edges(6, LINES)?.with_values::<Sum>(|site| SITES[site as usize].1);
    let customers = grid.component_aggregate(PLANT)?;
    let name = |(u, v): (u32, u32)| format!("{} to {}", SITES[u as usize].0, SITES[v as usize].0);

    for (index, &first) in LINES.iter().enumerate() {
        let mut one_down = grid.begin();
        one_down.remove_edge(first.0, first.1)?;
        for &second in &LINES[index + 1..] {
            let mut two_down = one_down.begin();
            two_down.remove_edge(second.0, second.1)?;
            let dark = customers - two_down.component_aggregate(PLANT)?;
            if dark > 0 {
                println!("{dark:>4} customers lose supply without {} and {}", name(first), name(second));
            }
            // Each transaction is dropped without a commit, which puts its line back.
        }
    }
    assert_eq!((grid.edge_count(), grid.component_count()), (8, 1));
    Ok(())
}
