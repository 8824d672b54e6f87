//! Cutting edges and putting them back, connectivity, and the memory of the dynamic forests.

use fastrand::Rng;
use succinct_ett::raw::Internals;
use succinct_ett::{Forest, LabeledForest, Position};
use succinct_ett_cli::workload::Relinker;

use crate::by_id::{self, ById, Weighted};
use crate::timing::{Laps, ROUNDS, median, nanos_each, timed};
use crate::{Input, SEED, heap};

/// In each round. With [`ROUNDS`], a million updates.
const MOVES: usize = 100_000;
const QUERIES: usize = 100_000;

pub struct Row {
    pub name: &'static str,
    pub bits_per_vertex: f64,
    pub update: f64,
    tail: [f64; 2],
    connected: f64,
}

enum Subject {
    Shape(Box<Forest>, Relinker),
    Ids(Box<dyn ById>),
}

struct Contender {
    name: &'static str,
    subject: Subject,
    bytes: usize,
    updates: Vec<f64>,
    queries: Vec<f64>,
}

impl Contender {
    fn new(name: &'static str, build: impl FnOnce() -> Subject) -> Self {
        let (updates, queries, before) = (Vec::with_capacity(ROUNDS), Vec::with_capacity(ROUNDS), heap());
        let subject = build();
        let overhead = if let Subject::Ids(forest) = &subject { forest.overhead() } else { 0 };
        Self { name, subject, bytes: heap() - before - overhead, updates, queries }
    }

    /// Returns the nanoseconds of an update.
    fn update(&mut self, moves: &[(u32, u32)], mut lap: impl FnMut(bool)) -> f64 {
        let before = heap();
        let nanos = match &mut self.subject {
            Subject::Shape(forest, relinker) => {
                nanos_each(relinker.run(forest, moves.len() as u64, lap).unwrap(), 2 * moves.len())
            }
            Subject::Ids(forest) => {
                let apply = |&(child, parent): &(u32, u32)| {
                    lap(false);
                    forest.cut(child, parent);
                    lap(true);
                    forest.link(child, parent);
                    lap(true);
                };
                timed(2 * moves.len(), || moves.iter().for_each(apply)).1
            }
        };
        self.bytes = self.bytes + heap() - before;
        nanos
    }

    /// Returns the answers, if they are about these ids.
    fn ask(&mut self, pairs: &[[u32; 2]]) -> Option<Vec<bool>> {
        let (answers, nanos): (Vec<bool>, f64) = match &mut self.subject {
            Subject::Ids(forest) => {
                timed(pairs.len(), || pairs.iter().map(|&[u, v]| forest.connected(u, v)).collect())
            }
            Subject::Shape(forest, _) => {
                let (roots, mut rng): (Vec<Position>, _) = (forest.trees().collect(), Rng::with_seed(SEED));
                let mut corner = || forest.advance(roots[rng.usize(..roots.len())], rng.i64(..)).unwrap();
                let pairs: Vec<_> = pairs.iter().map(|_| (corner(), corner())).collect();
                timed(pairs.len(), || pairs.iter().map(|&(a, b)| forest.connected(a, b).unwrap()).collect())
            }
        };
        self.queries.push(nanos);
        matches!(self.subject, Subject::Ids(_)).then_some(answers)
    }
}

/// The first row is the baseline's.
pub fn measure(input: &mut Input, quick: bool) -> Vec<Row> {
    let (vertices, edges) = (input.edges.vertices, &input.edges.list);
    let shape = |portable: bool| {
        let mut forest = Box::new((input.build)());
        forest.use_portable_kernel(portable);
        Subject::Shape(forest, Relinker::new(SEED, false))
    };
    let labeled = |portable: bool| {
        let mut forest = Box::new(LabeledForest::from_edges(vertices, edges.iter().copied()).unwrap());
        forest.use_portable_kernel(portable);
        Subject::Ids(forest)
    };
    let mut contenders = vec![
        Contender::new("link-cut", || Subject::Ids(Box::new(by_id::link_cut::<false>(vertices, edges)))),
        Contender::new("lctree", || Subject::Ids(Box::new(by_id::lctree(vertices, edges)))),
        Contender::new("Forest", || shape(false)),
        Contender::new("LabeledForest", || labeled(false)),
    ];
    if !quick {
        contenders.extend([
            Contender::new("WeightedForest", || Subject::Ids(Box::new(Weighted::new(vertices, edges)))),
            Contender::new("Forest, portable", || shape(true)),
            Contender::new("LabeledForest, portable", || labeled(true)),
        ]);
    }

    for _ in 0..ROUNDS {
        let moves = input.edges.sample(MOVES);
        for contender in &mut contenders {
            let nanos = contender.update(&moves, |_| ());
            contender.updates.push(nanos);
        }
    }
    let bytes: Vec<usize> = contenders.iter().map(|contender| contender.bytes).collect();
    let moves = input.edges.sample(MOVES);
    let tail_of = |contender: &mut Contender| {
        let mut laps = Laps::for_updates(2 * MOVES);
        contender.update(&moves, |ends_update| laps.lap(ends_update));
        laps.tail()
    };
    let tails: Vec<[f64; 2]> = contenders.iter_mut().map(tail_of).collect();
    ask_all(&mut contenders, input);

    let row = |((contender, bytes), tail): ((Contender, usize), [f64; 2])| Row {
        name: contender.name,
        bits_per_vertex: 8.0 * bytes as f64 / f64::from(vertices),
        update: median(contender.updates),
        tail,
        connected: median(contender.queries),
    };
    contenders.into_iter().zip(bytes).zip(tails).map(row).collect()
}

fn ask_all(contenders: &mut [Contender], input: &mut Input) {
    // Two cuts, so that the answers differ.
    let edges = &input.edges.list;
    let cuts = std::collections::BTreeSet::from([edges[0], edges[edges.len() / 2]]);
    for contender in contenders.iter_mut() {
        if let Subject::Ids(forest) = &mut contender.subject {
            cuts.iter().for_each(|&(child, parent)| forest.cut(child, parent));
        }
    }
    for _ in 0..ROUNDS {
        let pairs = input.edges.random_vertices(QUERIES);
        let answers: Vec<Vec<bool>> =
            contenders.iter_mut().filter_map(|contender| contender.ask(&pairs)).collect();
        assert!(answers.iter().all(|ours| *ours == answers[0]), "an answer differs from the baseline's");
    }
}

pub fn print(rows: &[Row]) {
    println!(
        "| | bits a vertex | update, ns | ÷ link-cut | 99.9%, µs | worst, µs | connected, ns | link-cut ÷ |"
    );
    println!("| --- | --: | --: | --: | --: | --: | --: | --: |");
    for Row { name, bits_per_vertex, update, tail: [percentile, worst], connected } in rows {
        let (slower, faster) = (update / rows[0].update, rows[0].connected / connected);
        println!(
            "| {name:<23} | {bits_per_vertex:7.2} | {update:5.0} | {slower:5.2} | {percentile:5.1} | {worst:6.0} \
             | {connected:5.0} | {faster:5.1} |"
        );
    }
}
