//! Finds which customers lose supply when two power lines fail.

use succinct_ett::{Error, Graph, Sum};

/// Each site, and the customers that it serves.
const SITES: [(&str, i64); 6] =
    [("plant", 0), ("mill", 40), ("harbour", 900), ("old town", 2_500), ("hill", 300), ("farms", 60)];
const PLANT: u32 = 0;

fn main() -> Result<(), Error> {
    // plant - mill - harbour
    //   |               |
    //  hill -------- old town - farms
    let lines = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (3, 5)];
    let mut grid = Graph::from_edges(6, lines)?.with_values::<Sum>(|site| SITES[site as usize].1);
    let name = |site: u32| SITES[site as usize].0;

    for (u, v) in grid.bridges() {
        println!("the line from {} to {} has no backup", name(u), name(v));
    }
    for (u, v) in [(1, 2), (4, 0)] {
        print!("the line from {} to {} fails: ", name(u), name(v));
        if grid.remove_edge(u, v)? {
            let dark = if grid.connected(u, PLANT)? { v } else { u };
            let sites: Vec<&str> = grid.component_vertices(dark)?.map(name).collect();
            println!("{} customers lose supply, in {}", grid.component_aggregate(dark)?, sites.join(", "));
        } else {
            println!("no one loses supply");
        }
    }
    Ok(())
}
