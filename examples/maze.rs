//! Opens random walls of a maze until two opposite rooms connect, and prints the picture as SVG.
//!
//! `cargo run --example maze > maze.svg`
//!
//! The walls are the edges of a plane graph, so the rooms are its faces. Removing a wall makes its two rooms one face.

use std::error::Error;
use std::io::{self, Write};

use succinct_ett::PlaneGraph;

const SIDE: u32 = 24;

/// The id of the post in which the walls meet.
fn post(x: u32, y: u32) -> u32 {
    y * (SIDE + 1) + x
}

fn place(post: u32) -> [u32; 2] {
    [post % (SIDE + 1), post / (SIDE + 1)]
}

fn main() -> Result<(), Box<dyn Error>> {
    let rooms = (0..SIDE).flat_map(|y| {
        (0..SIDE).map(move |x| [post(x, y), post(x + 1, y), post(x + 1, y + 1), post(x, y + 1)])
    });
    let mut maze = PlaneGraph::from_faces((SIDE + 1) * (SIDE + 1), rooms)?;

    let is_outer =
        |&(u, v): &(u32, u32)| place(u).into_iter().zip(place(v)).any(|(a, b)| a == b && a % SIDE == 0);
    let mut walls: Vec<_> = maze.edges()?.filter(|wall| !is_outer(wall)).collect();
    fastrand::Rng::with_seed(5).shuffle(&mut walls);

    // A room lies on the right of a step along its outer wall, which is never opened.
    let (entrance, exit) = ((post(1, 0), post(0, 0)), (post(SIDE - 1, SIDE), post(SIDE, SIDE)));
    let mut opened = 0;
    for (u, v) in walls {
        if maze.same_face(maze.step(entrance.0, entrance.1)?, maze.step(exit.0, exit.1)?)? {
            break;
        }
        // A bridge has the same room on both sides, so opening it would gain nothing.
        if !maze.is_bridge(u, v)? {
            maze.remove_edge(u, v)?;
            opened += 1;
        }
    }
    eprintln!("the rooms connect after {opened} walls were opened");

    let mut svg = io::stdout().lock();
    writeln!(
        svg,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="-1 -1 {0} {0}" width="520">"#,
        SIDE + 2
    )?;
    let outline: Vec<_> =
        maze.face(entrance.1, entrance.0)?.map(place).map(|[x, y]| format!("{x},{y}")).collect();
    writeln!(svg, r#"<polygon points="{}" fill="gold"/>"#, outline.join(" "))?;
    for ([x1, y1], [x2, y2]) in maze.edges()?.map(|(u, v)| (place(u), place(v))) {
        writeln!(
            svg,
            r#"<path d="M{x1} {y1}L{x2} {y2}" stroke="black" stroke-width="0.15" stroke-linecap="square"/>"#
        )?;
    }
    Ok(writeln!(svg, "</svg>")?)
}
