//! Linking all edges in random order, and then cutting them all in random order.

use succinct_ett::LabeledForest;

use crate::by_id::ById;
use crate::edges::Edges;
use crate::link_cut::LinkCut;
use crate::timing::{median, timed};

/// The two take turns so many updates at a time.
const TURN: usize = 100_000;
/// Small forests repeat the whole test up to 25 times, or until each has made about so many links.
const LINKS: usize = 5_000_000;

/// The nanoseconds that it took.
fn update(forest: &mut impl ById, links: bool, edges: &[(u32, u32)]) -> f64 {
    timed(1, || edges.iter().for_each(|&(u, v)| if links { forest.link(u, v) } else { forest.cut(u, v) })).1
}

pub fn compare(edges: &mut Edges) {
    let mut cuts = edges.list.clone();
    edges.rng.shuffle(&mut cuts);
    let round = |_| {
        let mut ours = LabeledForest::from_edges(edges.vertices, []).unwrap();
        let (mut theirs, mut times) = (LinkCut::<false>::new(edges.vertices), (0.0, 0.0));
        for (links, list) in [(true, &edges.list), (false, &cuts)] {
            for turn in list.chunks(TURN) {
                times.0 += update(&mut ours, links, turn) / (2 * list.len()) as f64;
                times.1 += update(&mut theirs, links, turn) / (2 * list.len()) as f64;
            }
            assert_eq!(ours.edge_count(), if links { list.len() as u64 } else { 0 });
        }
        times
    };
    let (ours, theirs) = (0..LINKS.div_ceil(cuts.len()).min(25)).map(round).unzip();
    let (ours, theirs) = (median(ours), median(theirs));
    println!(
        "\nLinking all and cutting all: {ours:.0} ns an update, link-cut {theirs:.0}, ratio {:.2}",
        ours / theirs
    );
}
