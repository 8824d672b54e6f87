//! Speed and memory beside a lean link-cut tree, `lctree` and `vers-vecs`. `docs/performance.md` explains the method.

mod by_id;
mod dynamic;
mod edges;
mod hubs;
mod lifecycle;
#[expect(dead_code, reason = "only the benchmark of batches has the checked link")]
mod link_cut;
mod navigation;
mod paths;
mod plot;
mod timing;
mod values;

use std::alloc::System;
use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use edges::Edges;
use stats_alloc::{INSTRUMENTED_SYSTEM, StatsAlloc};
use succinct_ett::Forest;
use succinct_ett_cli::workload::{IdWorkload, Shape};
use succinct_ett_named::Reader;

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const SEED: u64 = 1;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Updates,
    Navigation,
    Paths,
    Values,
    Hubs,
}

#[derive(Parser)]
struct Options {
    #[arg(long, value_delimiter = ',', default_values_t = [10_000, 1_000_000, 10_000_000])]
    sizes: Vec<u32>,
    /// All of them, unless given
    #[arg(long, value_delimiter = ',')]
    shapes: Vec<Shape>,
    /// A tree file to measure as well
    #[arg(long)]
    file: Option<PathBuf>,
    /// Where to draw the largest random tree's results, as SVG
    #[arg(long)]
    plot: Option<PathBuf>,
    /// What to measure: all of it, unless given
    #[arg(long, value_delimiter = ',')]
    parts: Vec<Part>,
    /// Leave out `WeightedForest` and the portable kernels
    #[arg(long)]
    quick: bool,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

/// One forest, in the forms that the contenders take.
struct Input {
    name: String,
    build: Box<dyn Fn() -> Forest>,
    edges: Edges,
}

/// The bytes that the allocator holds.
fn heap() -> usize {
    let stats = ALLOCATOR.stats();
    stats.bytes_allocated - stats.bytes_deallocated
}

fn edges_of(shape: Shape, vertices: u32) -> Edges {
    Edges::shuffled(vertices, IdWorkload::of_shape(shape, vertices, SEED).edges().to_vec())
}

fn generated(shape: Shape, vertices: u32) -> Input {
    let build = move || {
        let mut forest = Forest::new();
        shape.build(&mut forest, vertices.into(), SEED).unwrap();
        forest
    };
    let name = format!("{shape:?}").to_lowercase();
    let edges = edges_of(shape, vertices);
    Input { name, build: Box::new(build), edges }
}

fn loaded(file: PathBuf) -> Input {
    let (reader, bytes) = (Reader::new().spanning(true), std::fs::read(file).unwrap());
    let (forest, _) = reader.read(&bytes[..]).unwrap_or_else(|error| panic!("{error}"));
    // Each edge is listed by its child, as the contenders expect.
    let vertices = forest.vertex_count() as u32;
    let edges = (0..vertices).filter_map(|child| Some((child, forest.parent(child).unwrap()?))).collect();
    let (name, edges) = ("file".to_owned(), Edges::shuffled(vertices, edges));
    Input {
        name,
        build: Box::new(move || reader.read_shape(&bytes[..]).unwrap().0.to_forest().unwrap()),
        edges,
    }
}

fn main() {
    let options = Options::parse();
    let wants = |part: Part| options.parts.is_empty() || options.parts.contains(&part);
    let shapes = if options.shapes.is_empty() { Shape::value_variants() } else { &options.shapes };
    let sizes =
        options.sizes.iter().flat_map(|&size| shapes.iter().map(move |&shape| generated(shape, size)));
    let inputs = sizes.chain(options.file.clone().into_iter().map(loaded));
    for mut input in inputs.take(if wants(Part::Updates) || wants(Part::Navigation) { usize::MAX } else { 0 })
    {
        let vertices = input.edges.vertices;
        println!("\n### {}, {vertices} vertices\n", input.name);
        if wants(Part::Updates) {
            let rows = dynamic::measure(&mut input, options.quick);
            dynamic::print(&rows);
            lifecycle::compare(&mut input.edges);
            let is_largest_random = input.name == "random" && options.sizes.iter().max() == Some(&vertices);
            if let Some(path) = options.plot.as_ref().filter(|_| is_largest_random) {
                std::fs::write(path, plot::draw(&rows, vertices)).unwrap();
            }
        }
        if wants(Part::Navigation) {
            navigation::compare(&(input.build)());
        }
    }
    options.sizes.iter().copied().filter(|_| wants(Part::Paths)).for_each(paths::compare);
    options.sizes.iter().copied().filter(|_| wants(Part::Values)).for_each(values::compare);
    if wants(Part::Hubs) {
        hubs::compare();
    }
}
