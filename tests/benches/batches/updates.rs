//! Updates. Each function returns the nanoseconds of its first contender, and then the others' times divided by that.

use fastrand::Rng;
use succinct_ett::LabeledForest;

use crate::edges::Edges;
use crate::link_cut::LinkCut;
use crate::timing::{median, medians, timed};
use crate::{SEED, Shape};

/// The contenders take turns so many updates at a time.
const TURN: usize = 100_000;

fn beside_first(times: &[f64]) -> Vec<f64> {
    times[..1].iter().copied().chain(times[1..].iter().map(|time| time / times[0])).collect()
}

pub fn link_and_cut_all((_, parent): Shape, vertices: u32) -> Vec<f64> {
    let mut edges = Edges::of_rule(vertices, parent);
    let mut cuts = edges.list.clone();
    edges.rng.shuffle(&mut cuts);
    let round = |_| {
        let [mut single, mut batched] = [(); 2].map(|()| LabeledForest::from_edges(vertices, []).unwrap());
        let [mut unchecked, mut checked] = [(); 2].map(|()| LinkCut::<false>::new(vertices));
        let mut times = [0.0; 4];
        let mut time =
            |contender: usize, work: &mut dyn FnMut()| times[contender] += timed(2 * cuts.len(), work).1;
        for turn in edges.list.chunks(TURN) {
            time(0, &mut || turn.iter().for_each(|&(u, v)| unchecked.link(u, v)));
            time(1, &mut || turn.iter().for_each(|&(u, v)| checked.checked_link(u, v)));
            time(2, &mut || turn.iter().for_each(|&(u, v)| single.link(u, v).unwrap()));
            time(3, &mut || batched.link_all(turn.iter().copied()).unwrap());
        }
        assert_eq!([single.tree_count(), batched.tree_count()], [1; 2]);
        for turn in cuts.chunks(TURN) {
            time(0, &mut || turn.iter().for_each(|&(u, v)| unchecked.cut(u, v)));
            time(1, &mut || turn.iter().for_each(|&(u, v)| checked.cut(u, v)));
            time(2, &mut || turn.iter().for_each(|&(u, v)| single.cut(u, v).unwrap()));
            time(3, &mut || batched.cut_all(turn.iter().copied()).unwrap());
        }
        beside_first(&times)
    };
    let rounds: Vec<Vec<f64>> = (0..5_000_000u32.div_ceil(vertices).min(101)).map(round).collect();
    (0..4).map(|figure| median(rounds.iter().map(|round| round[figure]).collect())).collect()
}

/// Cuts a random edge and puts it back, and asks `connected` about a random pair after each of the two.
pub fn mixed((_, parent): Shape, vertices: u32) -> Vec<f64> {
    let mut edges = Edges::of_rule(vertices, parent);
    let mut ours = LabeledForest::from_edges(vertices, edges.list.iter().copied()).unwrap();
    let [mut unchecked, mut checked] = [(); 2].map(|()| LinkCut::<false>::new(vertices));
    edges
        .list
        .iter()
        .for_each(|&(u, v)| [&mut unchecked, &mut checked].into_iter().for_each(|tree| tree.link(u, v)));
    beside_first(&medians(|| {
        let requests: Vec<_> = edges.sample(TURN).into_iter().zip(edges.random_vertices::<4>(TURN)).collect();
        let theirs = |tree: &mut LinkCut<false>, link: fn(&mut LinkCut<false>, u32, u32)| {
            let serve = |&((u, v), [a, b, c, d]): &((u32, u32), [u32; 4])| {
                tree.cut(u, v);
                let first = tree.connected(a, b);
                link(tree, u, v);
                usize::from(first) + usize::from(tree.connected(c, d))
            };
            timed(4 * TURN, || requests.iter().map(serve).sum::<usize>())
        };
        let serve = |&((u, v), [a, b, c, d]): &((u32, u32), [u32; 4])| {
            ours.cut(u, v).unwrap();
            let first = ours.connected(a, b).unwrap();
            ours.link(u, v).unwrap();
            usize::from(first) + usize::from(ours.connected(c, d).unwrap())
        };
        let results = [
            theirs(&mut unchecked, LinkCut::link),
            theirs(&mut checked, LinkCut::checked_link),
            timed(4 * TURN, || requests.iter().map(serve).sum()),
        ];
        assert!(results.iter().all(|result| result.0 == results[0].0), "an answer differs");
        results.map(|(_, nanos)| nanos)
    }))
}

/// Gives random vertices other parents by the shape's own rule, so the tree keeps its shape.
pub fn relink((_, parent): Shape, vertices: u32) -> Vec<f64> {
    let (mut rng, mut ids) = (Rng::with_seed(SEED), Vec::from_iter(0..vertices));
    rng.shuffle(&mut ids);
    let mut parents: Vec<u32> =
        (0..vertices).map(|vertex| ids[parent(vertex.max(1), &mut rng) as usize]).collect();
    let edges = ids.iter().copied().zip(parents.iter().copied()).skip(1);
    let mut in_two = LabeledForest::from_edges(vertices, edges).unwrap();
    let mut in_one = in_two.clone();
    beside_first(&medians(|| {
        let one_move = |_| {
            let child = rng.u32(1..vertices);
            let new = ids[parent(child, &mut rng) as usize];
            (ids[child as usize], std::mem::replace(&mut parents[child as usize], new), new)
        };
        let moves: Vec<(u32, u32, u32)> = (0..TURN).map(one_move).collect();
        [
            timed(TURN, || {
                moves
                    .iter()
                    .for_each(|&(u, old, new)| in_two.cut(u, old).and_then(|()| in_two.link(u, new)).unwrap())
            })
            .1,
            timed(TURN, || moves.iter().for_each(|&(u, old, new)| in_one.relink(u, old, u, new).unwrap())).1,
        ]
    }))
}
