//! Counts the instructions of each operation with callgrind, which the machine's noise does not touch.
//!
//! `cargo bench -p succinct-ett-tests --bench instructions [-- PREFIX]` needs valgrind. The program runs itself under it, once for each
//! workload whose name starts with the prefix.

use std::hint::black_box;
use std::process::Command;

use fastrand::Rng;
use succinct_ett::raw::Internals;
use succinct_ett::{Forest, Graph, LabeledForest, Min, Monoid, Sum};

const VERTICES: u32 = 20_000;
const EDGES: u32 = VERTICES - 1;
const ROUNDS: u32 = 5_000;

type Edges = Vec<(u32, u32)>;

/// Callgrind counts only inside this function.
#[inline(never)]
fn measured(work: &mut dyn FnMut()) {
    black_box(work)();
}

/// The edges of a tree on shuffled ids, in random order. Each vertex hangs from an earlier one.
fn tree(parent: impl Fn(&mut Rng, u32) -> u32) -> Edges {
    let (mut rng, mut ids) = (Rng::with_seed(1), Vec::from_iter(0..VERTICES));
    rng.shuffle(&mut ids);
    let mut edges: Edges =
        (1..VERTICES).map(|child| (ids[child as usize], ids[parent(&mut rng, child) as usize])).collect();
    rng.shuffle(&mut edges);
    edges
}

fn random() -> Edges {
    tree(|rng, child| rng.u32(..child))
}

fn path() -> Edges {
    tree(|_, child| child - 1)
}

fn built(edges: &Edges) -> LabeledForest {
    LabeledForest::from_edges(VERTICES, edges.iter().copied()).unwrap()
}

/// It has the portable kernels, because valgrind 3.19 cannot decode an instruction of the tuned one that adds lengths.
fn with_lengths(edges: &Edges) -> LabeledForest {
    let mut forest = built(edges);
    forest.use_portable_kernel(true);
    edges.iter().for_each(|&(u, v)| forest.set_length(u, v, 1.5).unwrap());
    forest
}

fn valued<M: Monoid<Value = i64>>(edges: &Edges) -> LabeledForest<M> {
    built(edges).with_values(i64::from)
}

fn link_all(edges: Edges) -> u32 {
    let mut forest = built(&Vec::new());
    measured(&mut || edges.iter().for_each(|&(u, v)| forest.link(u, v).unwrap()));
    EDGES
}

fn cut_all(edges: Edges) -> u32 {
    let mut forest = built(&edges);
    measured(&mut || edges.iter().for_each(|&(u, v)| forest.cut(u, v).unwrap()));
    EDGES
}

/// Cuts an edge and links it again, which counts as two updates.
fn put_back<M: Monoid>(edges: Edges, build: fn(&Edges) -> LabeledForest<M>) -> u32 {
    let mut forest = build(&edges);
    measured(&mut || {
        for &(u, v) in &edges[..ROUNDS as usize] {
            forest.cut(u, v).unwrap();
            forest.link(u, v).unwrap();
        }
    });
    2 * ROUNDS
}

/// Gives vertices of a random tree other parents, in one call or two. That counts as one update.
fn reparent(in_one_call: bool) -> u32 {
    let mut rng = Rng::with_seed(1);
    let mut parents: Vec<u32> = (0..VERTICES).map(|child| rng.u32(..child.max(1))).collect();
    let mut forest = built(&(1..VERTICES).map(|child| (child, parents[child as usize])).collect());
    let moves = (0..ROUNDS).map(|_| rng.u32(1..VERTICES)).collect::<Vec<_>>();
    measured(&mut || {
        for &child in &moves {
            let new = rng.u32(..child);
            let old = std::mem::replace(&mut parents[child as usize], new);
            match in_one_call {
                true => forest.relink(child, old, child, new).unwrap(),
                false => forest.cut(child, old).and_then(|()| forest.link(child, new)).unwrap(),
            }
        }
    });
    ROUNDS
}

/// Asks about pairs of vertices that lie anywhere, or with `adjacent` about edges.
fn ask<F, T>(edges: Edges, build: fn(&Edges) -> F, adjacent: bool, query: impl Fn(&F, u32, u32) -> T) -> u32 {
    let forest = build(&edges);
    let pairs = edges.windows(2).map(|pair| (pair[0].0, if adjacent { pair[0].1 } else { pair[1].0 }));
    let pairs: Edges = pairs.take(ROUNDS as usize).collect();
    measured(&mut || pairs.iter().for_each(|&(u, v)| drop(black_box(query(&forest, u, v)))));
    ROUNDS
}

/// Runs once, and counts for each vertex.
fn whole<F, T>(subject: F, work: impl Fn(&F) -> T) -> u32 {
    measured(&mut || drop(black_box(work(&subject))));
    VERTICES
}

fn parentheses(edges: &Edges) -> String {
    let forest = built(edges);
    forest.parens(forest.corner(0).unwrap()).unwrap().map(|opens| if opens { '(' } else { ')' }).collect()
}

fn shape(edges: &Edges) -> Forest {
    Forest::from_parens(&parentheses(edges)).unwrap()
}

/// Moves to a random step, cuts its edge and links the two corners again.
fn put_back_by_position(edges: Edges, fingers: u32) -> u32 {
    let (mut forest, mut rng) = (shape(&edges), Rng::with_seed(2));
    let mut step = forest.trees().next().unwrap();
    for _ in 0..fingers {
        forest.add_vertex_finger(forest.advance(step, rng.i64(..)).unwrap()).unwrap();
    }
    measured(&mut || {
        for _ in 0..ROUNDS {
            let (from, to) = forest.cut(forest.advance(step, rng.i64(0..40_000)).unwrap()).unwrap();
            step = forest.link(from, to).unwrap();
        }
    });
    2 * ROUNDS
}

fn put_back_in_graph() -> u32 {
    let (mut edges, mut rng) = (random(), Rng::with_seed(3));
    edges.extend((0..VERTICES).map(|u| (u, (u + rng.u32(1..VERTICES)) % VERTICES)));
    rng.shuffle(&mut edges);
    let mut graph = Graph::from_edges(VERTICES, edges.iter().copied()).unwrap();
    rng.shuffle(&mut edges);
    measured(&mut || {
        for &(u, v) in &edges[..ROUNDS as usize] {
            graph.remove_edge(u, v).unwrap();
            graph.insert_edge(u, v).unwrap();
        }
    });
    2 * ROUNDS
}

/// A name, and a function that returns how many operations it measured.
type Workload = (&'static str, fn() -> u32);

const WORKLOADS: &[Workload] = &[
    ("link", || link_all(random())),
    ("cut", || cut_all(random())),
    ("put back", || put_back(random(), built)),
    ("put back, path", || put_back(path(), built)),
    ("put back, Sum", || put_back(random(), valued::<Sum>)),
    ("put back, Sum, path", || put_back(path(), valued::<Sum>)),
    ("put back, Min", || put_back(random(), valued::<Min>)),
    ("put back, lengths, path", || put_back(path(), with_lengths)),
    ("put back, Forest", || put_back_by_position(random(), 0)),
    ("put back, Forest, path", || put_back_by_position(path(), 0)),
    ("put back, Forest, fingers", || put_back_by_position(random(), 100)),
    ("put back, Graph", put_back_in_graph),
    ("reparent, cut and link", || reparent(false)),
    ("reparent, relink", || reparent(true)),
    ("connected", || ask(random(), built, false, LabeledForest::connected)),
    ("distance", || ask(random(), built, false, LabeledForest::distance)),
    ("lca", || ask(random(), built, false, |forest, u, v| forest.lca(u, v, 0))),
    ("parent", || ask(random(), built, false, LabeledForest::parent)),
    ("path_length", || ask(random(), with_lengths, false, LabeledForest::path_length)),
    ("path", || ask(random(), built, false, |forest, u, v| forest.path(u, v).map(Iterator::max))),
    ("path, path", || ask(path(), built, false, |forest, u, v| forest.path(u, v).map(Iterator::max))),
    ("neighbors", || ask(random(), built, false, |forest, u, _| forest.neighbors(u).map(Iterator::max))),
    ("side_size", || ask(random(), built, true, LabeledForest::side_size)),
    ("side_aggregate", || ask(random(), valued::<Sum>, true, LabeledForest::side_aggregate)),
    ("from_edges", || whole(random(), built)),
    ("from_parens", || whole(parentheses(&random()), |text| Forest::from_parens(text))),
    ("check_invariants", || whole(built(&random()), LabeledForest::check_invariants)),
    ("preorder", || whole(built(&random()), |forest| forest.preorder(forest.corner(0)?).map(Iterator::max))),
    ("next_around", || {
        whole(shape(&random()), |forest| {
            (0..VERTICES).try_fold(forest.trees().next().unwrap(), |step, _| {
                forest.next(forest.next_around(forest.next(step)?)?)
            })
        })
    }),
];

fn count(name: &str) -> f64 {
    let output = Command::new("valgrind")
        .args(["--tool=callgrind", "--callgrind-out-file=/dev/null", "--toggle-collect=*::measured"])
        .arg(std::env::current_exe().unwrap())
        .args(["--run", name])
        .output()
        .expect("valgrind is installed");
    let (report, operations) =
        (String::from_utf8_lossy(&output.stderr), String::from_utf8_lossy(&output.stdout));
    let total =
        report.lines().find_map(|line| line.split_once("Collected :")).expect("callgrind reports a total").1;
    total.trim().parse::<f64>().unwrap() / operations.trim().parse::<f64>().expect("the workload ran")
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    if let [flag, name] = &arguments[..]
        && flag == "--run"
    {
        return println!("{}", WORKLOADS.iter().find(|workload| workload.0 == name).unwrap().1());
    }
    for (name, _) in
        WORKLOADS.iter().filter(|(name, _)| arguments.iter().all(|prefix| name.starts_with(prefix)))
    {
        println!("{name:<28}{:>10.1}", count(name));
    }
}
