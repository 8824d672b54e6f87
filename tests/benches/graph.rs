//! `Graph` beside the `dndtree` crate. `docs/performance.md` explains the method.

#[expect(dead_code)]
#[path = "compare/timing.rs"]
mod timing;

use std::collections::BTreeSet;
use std::path::PathBuf;

use clap::Parser;
use dndtree::DNDTree;
use fastrand::Rng;
use peak_alloc::PeakAlloc;
use succinct_ett::Graph;
use timing::{medians, timed};

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

const QUERIES: usize = 200_000;

#[derive(Parser)]
struct Options {
    /// A graph file to measure as well
    #[arg(long)]
    file: Option<PathBuf>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

type Edge = (u32, u32);

trait Contender {
    fn isolated(vertices: u32) -> Self;
    /// Whether components joined, or split.
    fn insert(&mut self, edge: Edge) -> bool;
    fn remove(&mut self, edge: Edge) -> bool;
    fn joins(&mut self, pair: Edge) -> bool;
}

impl Contender for Graph {
    fn isolated(vertices: u32) -> Self {
        Self::from_edges(vertices, []).unwrap()
    }

    fn insert(&mut self, (u, v): Edge) -> bool {
        self.insert_edge(u, v).unwrap()
    }

    fn remove(&mut self, (u, v): Edge) -> bool {
        self.remove_edge(u, v).unwrap()
    }

    fn joins(&mut self, (u, v): Edge) -> bool {
        self.connected(u, v).unwrap()
    }
}

impl Contender for DNDTree {
    fn isolated(vertices: u32) -> Self {
        Self::new(vertices as usize)
    }

    fn insert(&mut self, (u, v): Edge) -> bool {
        self.insert_edge(u as usize, v as usize) % 2 == 1
    }

    fn remove(&mut self, (u, v): Edge) -> bool {
        self.delete_edge(u as usize, v as usize) == 2
    }

    fn joins(&mut self, (u, v): Edge) -> bool {
        self.query(u as usize, v as usize)
    }
}

struct Workload {
    vertices: u32,
    inserted: Vec<Edge>,
    put_back: Vec<Edge>,
    pairs: Vec<Edge>,
    removed: Vec<Edge>,
}

fn put_back(graph: &mut impl Contender, edges: &[Edge]) -> usize {
    edges.iter().filter(|&&edge| graph.remove(edge) & graph.insert(edge)).count()
}

impl Workload {
    fn new(vertices: u32, mut inserted: Vec<Edge>, put_back: usize) -> Self {
        let mut rng = Rng::with_seed(1);
        let mut removed = inserted.clone();
        rng.shuffle(&mut inserted);
        rng.shuffle(&mut removed);
        let put_back = (0..put_back).map(|_| inserted[rng.usize(..inserted.len())]).collect();
        let pairs = (0..QUERIES).map(|_| (rng.u32(..vertices), rng.u32(..vertices))).collect();
        Self { vertices, inserted, put_back, pairs, removed }
    }

    /// For each phase, how many answers were true, and the nanoseconds of an operation.
    fn run<G: Contender>(&self) -> [(usize, f64); 4] {
        let mut graph = G::isolated(self.vertices);
        let insert =
            timed(self.inserted.len(), || self.inserted.iter().filter(|&&edge| graph.insert(edge)).count());
        let mut other = G::isolated(self.vertices);
        self.inserted.iter().for_each(|&edge| _ = other.insert(edge));
        let remove =
            timed(self.removed.len(), || self.removed.iter().filter(|&&edge| other.remove(edge)).count());
        let again = timed(2 * self.put_back.len(), || put_back(&mut graph, &self.put_back));
        [
            insert,
            remove,
            again,
            timed(QUERIES, || self.pairs.iter().filter(|&&pair| graph.joins(pair)).count()),
        ]
    }

    /// Bytes a vertex: ours as built, as grown by insertions, and after 10⁶ more updates; and theirs.
    fn space(&self) -> [f64; 4] {
        let mut rng = Rng::with_seed(2);
        let edges: Vec<Edge> =
            (0..500_000).map(|_| self.inserted[rng.usize(..self.inserted.len())]).collect();
        let start = ALLOCATOR.current_usage();
        let built = Graph::from_edges(self.vertices, self.inserted.iter().copied()).unwrap().memory().total();
        let mut graph = Graph::isolated(self.vertices);
        self.inserted.iter().for_each(|&edge| _ = graph.insert(edge));
        let grown = ALLOCATOR.current_usage() - start;
        put_back(&mut graph, &edges);
        let updated = ALLOCATOR.current_usage() - start;
        assert_eq!(updated + size_of::<Graph>(), graph.memory().total());
        let mut peer = DNDTree::isolated(self.vertices);
        self.inserted.iter().for_each(|&edge| _ = peer.insert(edge));
        [built, grown, updated, ALLOCATOR.current_usage() - start - updated]
            .map(|bytes| bytes as f64 / f64::from(self.vertices))
    }

    fn report(&self, name: &str) {
        let figures: [f64; 8] = medians(|| {
            let (ours, theirs) = (self.run::<Graph>(), self.run::<DNDTree>());
            assert_eq!(ours.map(|phase| phase.0), theirs.map(|phase| phase.0));
            std::array::from_fn(|index| {
                ours[index / 2].1 / if index % 2 == 0 { 1.0 } else { theirs[index / 2].1 }
            })
        });
        let times = figures.as_chunks().0.iter().map(|[nanos, ratio]| format!("{ratio:.3} ({nanos:.0})"));
        let cells: Vec<String> = times.chain(self.space().map(|bytes| format!("{bytes:.1}"))).collect();
        println!("| {name} | {} |", cells.join(" | "));
    }
}

fn random(vertices: u32, edges_a_vertex: u32) -> Vec<Edge> {
    let (mut rng, mut edges) = (Rng::with_seed(3), BTreeSet::new());
    while edges.len() < (vertices * edges_a_vertex) as usize {
        edges.extend(Some((rng.u32(..vertices), rng.u32(..vertices))).filter(|(u, v)| u < v));
    }
    edges.into_iter().collect()
}

fn main() {
    println!(
        "| Graph | Insert all | Delete all | Put back | `connected` | Built | Grown | After 10⁶ updates | `dndtree` |"
    );
    if let Some(path) = Options::parse().file {
        let (graph, _) =
            succinct_ett_named::Reader::new().read_graph(std::fs::File::open(&path).unwrap()).unwrap();
        Workload::new(graph.vertex_count() as u32, graph.edges(), 50_000)
            .report(&path.file_name().unwrap().to_string_lossy());
    }
    let across = (0..250_000).filter(|id| id % 500 != 0).map(|id| (id - 1, id));
    let grid = across.chain((500..250_000).map(|id| (id - 500, id))).collect();
    Workload::new(250_000, grid, 50_000).report("500 × 500 grid");

    Workload::new(200_000, random(200_000, 4), 50_000).report("Random, 4 edges a vertex");
    Workload::new(30_000, random(30_000, 32), 50_000).report("Random, 32 edges a vertex");
    Workload::new(50_000, (0..50_000).map(|id| (id, (id + 1) % 50_000)).collect(), 2_000)
        .report("Ring of 50,000");
}
