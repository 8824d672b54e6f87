//! Speed and memory beside `lctree` and `vers-vecs`. `docs/performance.md` explains the method.

mod by_id;
mod dynamic;
mod hubs;
mod navigation;
mod plot;
mod timing;

use std::alloc::System;
use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use stats_alloc::{INSTRUMENTED_SYSTEM, StatsAlloc};
use succinct_ett::Forest;
use succinct_ett_cli::workload::{IdWorkload, Shape};
use succinct_ett_cli::{ReadOptions, load_labeled, load_shape};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

const SEED: u64 = 1;

#[derive(Parser)]
struct Options {
    #[arg(long, value_delimiter = ',', default_values_t = [100_000, 1_000_000, 10_000_000])]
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
    /// Leave out `WeightedForest`, the portable kernels, `BpTree` and the hubs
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
    by_id: IdWorkload,
    relinks_at_random: bool,
}

/// The bytes that the allocator holds.
fn heap() -> usize {
    let stats = ALLOCATOR.stats();
    stats.bytes_allocated - stats.bytes_deallocated
}

fn generated(shape: Shape, vertices: u32) -> Input {
    let build = move || {
        let mut forest = Forest::new();
        shape.build(&mut forest, vertices.into(), SEED).unwrap();
        forest
    };
    let (name, by_id) = (format!("{shape:?}").to_lowercase(), IdWorkload::of_shape(shape, vertices, SEED));
    Input { name, build: Box::new(build), by_id, relinks_at_random: shape.is_random() }
}

fn loaded(file: PathBuf) -> Input {
    let options = ReadOptions { spanning: true, ..ReadOptions::default() };
    let labeled = load_labeled(&file, options).unwrap_or_else(|error| panic!("{error}"));
    // Each edge is listed by its child, as the contenders expect.
    let mut edges = Vec::new();
    for root in labeled.trees() {
        let (mut ids, mut open) = (labeled.preorder(root).unwrap(), Vec::new());
        for opens in labeled.parens(root).unwrap() {
            match ids.by_ref().take(opens.into()).next() {
                Some(child) => {
                    edges.extend(open.last().map(|&parent| (child, parent)));
                    open.push(child);
                }
                None => _ = open.pop(),
            }
        }
    }
    let (name, by_id) = ("file".to_owned(), IdWorkload::of_edges(labeled.id_bound(), edges, SEED));
    Input {
        name,
        build: Box::new(move || load_shape(&file, options).unwrap()),
        by_id,
        relinks_at_random: false,
    }
}

fn main() {
    let options = Options::parse();
    let shapes = if options.shapes.is_empty() { Shape::value_variants() } else { &options.shapes };
    let sizes =
        options.sizes.iter().flat_map(|&size| shapes.iter().map(move |&shape| generated(shape, size)));
    for mut input in sizes.chain(options.file.into_iter().map(loaded)) {
        println!("\n### {}, {} vertices\n", input.name, input.by_id.vertices());
        let rows = dynamic::measure(&mut input, options.quick);
        dynamic::print(&rows);
        if !options.quick {
            navigation::compare(&(input.build)());
        }
        let is_largest_random =
            input.name == "random" && options.sizes.iter().max() == Some(&input.by_id.vertices());
        if let Some(path) = options.plot.as_ref().filter(|_| is_largest_random) {
            std::fs::write(path, plot::draw(&rows, input.by_id.vertices())).unwrap();
        }
    }
    if !options.quick {
        hubs::compare();
    }
}
