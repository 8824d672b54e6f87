//! Plane graphs for tests and benchmarks.

use succinct_ett::PlaneGraph;

/// The neighbours of each vertex of a grid, counter-clockwise. The ids go row by row.
pub fn grid_neighbors(width: u32, height: u32) -> impl Iterator<Item = Vec<u32>> {
    (0..width * height).map(move |id| {
        let (x, y) = (id % width, id / width);
        let sides = [
            (x + 1 < width).then(|| id + 1),
            (y + 1 < height).then(|| id + width),
            (x > 0).then(|| id - 1),
            (y > 0).then(|| id - width),
        ];
        sides.into_iter().flatten().collect()
    })
}

pub fn grid(width: u32, height: u32) -> PlaneGraph {
    PlaneGraph::from_neighbors(grid_neighbors(width, height)).unwrap()
}

/// A ring of the vertices from 1 to `spokes`, each joined to 0.
pub fn wheel(spokes: u32) -> PlaneGraph {
    PlaneGraph::from_faces(spokes + 1, (1..=spokes).map(|rim| [0, rim, rim % spokes + 1])).unwrap()
}
