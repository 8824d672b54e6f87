//! `PlaneGraph` beside a plain half-edge table and `Graph`. `docs/performance.md` explains the method.

#[expect(dead_code)]
#[path = "compare/timing.rs"]
mod timing;

use fastrand::Rng;
use succinct_ett::{EulerTours, Graph, PlaneGraph};
use succinct_ett_tests::plane::shapes::grid;
use timing::{medians, timed};

const VERTICES: u32 = 1_000_000;
const REQUESTS: usize = 100_000;

type Edge = (u32, u32);

/// The two halves of an edge lie side by side, and the edges in the order of their lower ends, which suits the cache.
struct HalfEdges {
    first: Vec<u32>,
    /// For each half, the vertex that it enters, and the next half round the vertex that it leaves.
    halves: Vec<[u32; 2]>,
}

impl HalfEdges {
    fn of(graph: &PlaneGraph) -> Self {
        let (mut table, mut waiting) = (Self { first: vec![], halves: vec![] }, hashbrown::HashMap::new());
        for u in 0..graph.id_bound() {
            let half_to = |v: u32| {
                waiting.remove(&(u, v)).unwrap_or_else(|| {
                    table.halves.extend([[v, 0], [u, 0]]);
                    waiting.insert((v, u), table.halves.len() as u32 - 1);
                    table.halves.len() as u32 - 2
                })
            };
            let ring: Vec<u32> = graph.neighbors(u).unwrap().map(half_to).collect();
            ring.iter()
                .zip(ring.iter().cycle().skip(1))
                .for_each(|(&half, &next)| table.halves[half as usize][1] = next);
            table.first.push(ring[0]);
        }
        table
    }

    fn neighbors(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let first = self.first[vertex as usize];
        let ring = std::iter::successors(Some(first), move |&half| {
            Some(self.halves[half as usize][1]).filter(|&next| next != first)
        });
        ring.map(|half| self.halves[half as usize][0])
    }
}

/// The ids are in the order in which the points were drawn, which is random.
fn delaunay() -> PlaneGraph {
    let mut rng = Rng::with_seed(1);
    let points: Vec<_> = (0..VERTICES).map(|_| delaunator::Point { x: rng.f64(), y: rng.f64() }).collect();
    let triangles = delaunator::triangulate(&points).triangles;
    PlaneGraph::from_faces(VERTICES, triangles.chunks(3).map(|face| face.iter().map(|&id| id as u32)))
        .unwrap()
}

/// Removes a random edge and inserts one across a face elsewhere, or mends the split, in 10⁶ updates.
fn churn(graph: &mut PlaneGraph) {
    let (mut rng, mut step, edges) =
        (Rng::with_seed(2), graph.components().next().unwrap(), graph.edge_count());
    for _ in 0..500_000 {
        let removal = graph.remove_edge_at(graph.advance(step, rng.i64(..)).unwrap()).unwrap();
        let from = if removal.is_split {
            removal.behind
        } else {
            graph.advance(removal.behind, rng.i64(..)).unwrap()
        };
        let across = graph.around_face(from).unwrap().cycle().nth(rng.usize(1..4));
        step =
            graph.insert_edge(from, across.filter(|_| !removal.is_split).unwrap_or(removal.ahead)).unwrap();
    }
    assert_eq!((graph.edge_count(), graph.check_invariants()), (edges, Ok(())));
}

/// Bits an edge without ids and bytes a vertex with them, each as built and after the updates.
fn space(graph: &PlaneGraph) -> [f64; 4] {
    let (mut bare, mut with_ids) = (graph.clone(), graph.clone());
    bare.drop_ids();
    let [bare, with_ids] = [&mut bare, &mut with_ids].map(|graph| {
        let built = graph.memory().total();
        churn(graph);
        [built, graph.memory().total()].map(|bytes| bytes as f64)
    });
    let (edges, vertices) = (graph.edge_count() as f64, graph.vertex_count() as f64);
    [8.0 * bare[0] / edges, 8.0 * bare[1] / edges, with_ids[0] / vertices, with_ids[1] / vertices]
}

/// Removes some edges and puts them back in the opposite order. Returns how many splits there were.
fn put_back<const N: usize>(graph: &mut PlaneGraph, edges: [Edge; N]) -> usize {
    let (last, others) = (edges[N - 1], &edges[..N - 1]);
    // Positions do not outlast the next update, so the corners of the earlier edges are kept as the neighbours that follow them.
    let following = |graph: &PlaneGraph, u, v| {
        graph.id_at(graph.reverse(graph.next_around(graph.step(u, v)?)?)?).map(Option::unwrap)
    };
    let mut corners = [[0; 2]; N];
    for (corners, &(u, v)) in corners.iter_mut().zip(others) {
        *corners = [following(graph, u, v).unwrap(), following(graph, v, u).unwrap()];
        assert_eq!(graph.remove_edge(u, v), Ok(false));
    }
    let removal = graph.remove_edge_at(graph.step(last.0, last.1).unwrap()).unwrap();
    graph.insert_edge(removal.behind, removal.ahead).unwrap();
    for (&[after_u, after_v], &(u, v)) in corners.iter().zip(others).rev() {
        graph.insert_edge(graph.step(u, after_u).unwrap(), graph.step(v, after_v).unwrap()).unwrap();
    }
    removal.is_split.into()
}

fn put_back_in_graph<const N: usize>(graph: &mut Graph, edges: [Edge; N]) -> usize {
    let splits = edges.iter().filter(|&&(u, v)| graph.remove_edge(u, v).unwrap()).count();
    edges.iter().rev().for_each(|&(u, v)| _ = graph.insert_edge(u, v).unwrap());
    splits
}

/// Our nanoseconds and their ratio to the peer's, for work that has the same answer on both.
fn beside(count: usize, ours: impl FnOnce() -> usize, theirs: impl FnOnce() -> usize) -> [f64; 2] {
    let (ours, theirs) = (timed(count, ours), timed(count, theirs));
    assert_eq!(ours.0, theirs.0, "an answer differs");
    [ours.1, ours.1 / theirs.1]
}

fn shown([nanos, ratio]: [f64; 2]) -> String {
    format!("{ratio:.3} ({nanos:.0})")
}

fn report(name: &str, mut plane: PlaneGraph) {
    let (mut rng, table, [bits, later_bits, bytes, later_bytes]) =
        (Rng::with_seed(3), HalfEdges::of(&plane), space(&plane));
    let mut edges: Vec<Edge> = plane.edges().unwrap().collect();
    rng.shuffle(&mut edges);
    let mut graph = Graph::from_edges(VERTICES, edges.iter().copied()).unwrap();
    let peers = [size_of_val(&*table.first) + size_of_val(&*table.halves), graph.memory().total()]
        .map(|bytes| 8 * bytes / edges.len());
    let mut pairs = || Vec::from_iter((0..REQUESTS).map(|_| (rng.u32(..VERTICES), rng.u32(..VERTICES))));
    let neighbors = medians(|| {
        let pairs = pairs();
        let ours = || pairs.iter().map(|pair| plane.neighbors(pair.0).unwrap().sum::<u32>() as usize).sum();
        beside(REQUESTS, ours, || {
            pairs.iter().map(|pair| table.neighbors(pair.0).sum::<u32>() as usize).sum()
        })
    });
    let connected = medians(|| {
        let pairs = pairs();
        let ours = || pairs.iter().filter(|&&(u, v)| plane.connected(u, v).unwrap()).count();
        beside(REQUESTS, ours, || pairs.iter().filter(|&&(u, v)| graph.connected(u, v).unwrap()).count())
    });
    // `Graph` makes a spanning forest of the edges that come first, so they are removed in another order.
    rng.shuffle(&mut edges);
    let remove_all = medians(|| {
        let (mut plane, mut graph) = (plane.clone(), graph.clone());
        let ours = || edges.iter().filter(|&&(u, v)| plane.remove_edge(u, v).unwrap()).count();
        beside(edges.len(), ours, || edges.iter().filter(|&&(u, v)| graph.remove_edge(u, v).unwrap()).count())
    });
    let mut turns = edges.chunks(REQUESTS);
    let again = medians(|| {
        let edges = turns.next().unwrap();
        let ours = || edges.iter().map(|&edge| put_back(&mut plane, [edge])).sum();
        beside(2 * REQUESTS, ours, || edges.iter().map(|&edge| put_back_in_graph(&mut graph, [edge])).sum())
    });
    let times = [neighbors, remove_all, again, connected].map(shown).join(" | ");
    println!(
        "| {name} | {bits:.2} | {later_bits:.2} | {} | {} | {bytes:.1} | {later_bytes:.1} | {times} |",
        peers[0], peers[1]
    );
}

fn ladder(vertices: u32) -> [f64; 2] {
    const CUTS: usize = 2_000;
    let (mut plane, mut rng) = (grid(2, vertices / 2), Rng::with_seed(4));
    let mut graph = Graph::from_edges(vertices, plane.edges().unwrap()).unwrap();
    medians(|| {
        let rails = |low: u32| [(low, low + 2), (low + 1, low + 3)];
        let cuts: Vec<_> = (0..CUTS).map(|_| rails(2 * rng.u32(..vertices / 2 - 1))).collect();
        let ours = || cuts.iter().map(|&rails| put_back(&mut plane, rails)).sum();
        beside(4 * CUTS, ours, || cuts.iter().map(|&rails| put_back_in_graph(&mut graph, rails)).sum())
    })
}

fn main() {
    println!(
        "| Graph | Bits an edge | After updates | Table | `Graph` | With ids, bytes a vertex | After updates | `neighbors` | Remove all | Put back | `connected` |"
    );
    report("Delaunay", delaunay());
    report("Grid", grid(1_000, 1_000));
    for vertices in [10_000, 100_000, VERTICES] {
        println!("A ladder of {vertices}, cut through and mended: {}", shown(ladder(vertices)));
    }
}
