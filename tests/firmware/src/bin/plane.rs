//! A grid of 160 × 160 vertices without ids, grown and edited in 56 KiB.
#![no_std]
#![no_main]

use fastrand::Rng;
use succinct_ett::{Error, EulerTours, Position, fixed};
use succinct_ett_firmware::{finish, part};

const SIDE: usize = 160;
const EDGES: usize = 2 * SIDE * (SIDE - 1);

type Grid = fixed!(PlaneGraph, vertices = SIDE * SIDE, edges = EDGES);

const _: () = assert!(size_of::<Grid>() <= 56 << 10);

/// Hangs a new vertex from a corner, and returns its own corner.
fn extend(grid: &mut Grid, corner: Position) -> Result<Position, Error> {
    let step = grid.split_vertex(corner, corner)?;
    grid.reverse(step)
}

/// Lays each row on the one before. Returns a corner of the outer face.
fn grow(grid: &mut Grid) -> Result<Position, Error> {
    let first = grid.add_vertex()?;
    let mut end = (1..SIDE).try_fold(first, |corner, _| extend(grid, corner))?;
    for _ in 1..SIDE {
        end = extend(grid, end)?;
        for _ in 1..SIDE {
            end = extend(grid, end)?;
            let below = (0..3).try_fold(end, |corner, _| grid.next_in_face(corner))?;
            end = grid.insert_edge(end, below)?;
        }
        // Each row starts from the same side, so go back along the top.
        end = (1..SIDE).try_fold(end, |corner, _| grid.prev_in_face(corner))?;
    }
    Ok(end)
}

/// Removes random edges and puts them back, and contracts others and splits their vertices again.
fn edit(grid: &mut Grid, mut step: Position) -> Result<(), Error> {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1_000 {
        let removal = grid.remove_edge_at(grid.advance(step, rng.i64(..))?)?;
        assert!(!removal.is_split);
        step = grid.insert_edge(removal.behind, removal.ahead)?;
        step = grid.advance(step, rng.i64(..))?;
        let moved = grid.around(grid.reverse(step)?)?.count() - 1;
        let from = grid.contract(step)?;
        step = grid.split_vertex(from, (0..moved).try_fold(from, |corner, _| grid.next_around(corner))?)?;
    }
    Ok(())
}

/// Checks the lengths of all faces, by the steps that each has.
fn check(grid: &Grid) -> Result<(), Error> {
    let (mut in_squares, mut outer) = (0, 0);
    for step in grid.components().flat_map(|corner| grid.tour(corner).into_iter().flatten()) {
        match grid.around_face(step)?.take(5).count() {
            4 => in_squares += 1,
            _ => outer += 1,
        }
    }
    assert_eq!([in_squares, outer], [4 * (SIDE - 1) * (SIDE - 1), 4 * (SIDE - 1)]);
    assert_eq!([grid.vertex_count(), grid.edge_count()], [SIDE * SIDE, EDGES].map(|count| count as u64));
    grid.check_invariants()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut GRID: Grid = Grid::empty();

    part("PlaneGraph", &mut || {
        assert_eq!(grow(GRID).and_then(|corner| edit(GRID, corner)).and_then(|()| check(GRID)), Ok(()))
    });
    finish()
}
