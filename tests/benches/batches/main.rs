//! Batches beside single calls and the link-cut tree, and mixes of updates and queries. `docs/performance.md` explains the method.
//!
//! The arguments are the parts to run, and the sizes: `--bench batches -- updates queries 1000000`.

#[path = "../compare/edges.rs"]
mod edges;
#[expect(dead_code, reason = "distances are compared elsewhere")]
#[path = "../compare/link_cut.rs"]
mod link_cut;
mod queries;
mod spanning;
#[expect(dead_code, reason = "this benchmark has no latencies")]
#[path = "../compare/timing.rs"]
mod timing;
mod updates;

use fastrand::Rng;

const SEED: u64 = 1;

/// The name of a shape, and the parent that it gives each vertex.
type Shape = (&'static str, fn(u32, &mut Rng) -> u32);

const RANDOM: Shape = ("random", |vertex, rng| rng.u32(..vertex));
const DEEP: Shape = ("deep", |vertex, rng| rng.u32(vertex.saturating_sub(20)..vertex));
const PATH: Shape = ("path", |vertex, _| vertex - 1);

const LARGE: &[u32] = &[1_000_000, 10_000_000];
const ALL: &[u32] = &[1_000, 10_000, 100_000, 1_000_000, 10_000_000];

/// A name, the headings of its figures, its shapes and sizes, and the function that measures one row.
type Part = (&'static str, &'static str, &'static [Shape], &'static [u32], fn(Shape, u32) -> Vec<f64>);

const PARTS: [Part; 6] = [
    (
        "updates",
        "Link-cut, ns | With a test for a cycle | Single calls | Batches",
        &[RANDOM, DEEP],
        ALL,
        updates::link_and_cut_all,
    ),
    (
        "mixed",
        "Link-cut, ns | With a test for a cycle | `LabeledForest`",
        &[RANDOM, DEEP],
        ALL,
        updates::mixed,
    ),
    ("relink", "A cut and a link, ns | `relink`", &[RANDOM], ALL, updates::relink),
    (
        "queries",
        "`connected`, ns | Batch | `distance`, ns | Batch | `path_length`, ns | Batch | `lca`, ns | Batch",
        &[RANDOM],
        LARGE,
        queries::each,
    ),
    (
        "paths",
        "Vertices a path | `path`, ns a vertex | `path_edges`",
        &[RANDOM, PATH],
        &[1_000_000],
        queries::paths,
    ),
    (
        "spanning",
        "Link-cut, ns an edge | `LabeledForest`",
        &[RANDOM],
        &[10_000, 100_000, 1_000_000],
        spanning::compare,
    ),
];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let sizes: Vec<u32> = arguments.iter().filter_map(|argument| argument.parse().ok()).collect();
    for (name, headings, shapes, own_sizes, measure) in PARTS {
        if arguments.len() > sizes.len() && !arguments.iter().any(|argument| argument == name) {
            continue;
        }
        println!("\n{name}\n\n| Shape | Vertices | {headings} |");
        for &shape in shapes {
            for &vertices in if sizes.is_empty() { own_sizes } else { &sizes } {
                let cell =
                    |figure: f64| if figure < 20.0 { format!("{figure:.2}") } else { format!("{figure:.0}") };
                let cells: Vec<String> = measure(shape, vertices).into_iter().map(cell).collect();
                println!("| {} | {vertices} | {} |", shape.0, cells.join(" | "));
            }
        }
    }
}
