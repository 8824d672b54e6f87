//! `ett bench`

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use indicatif::ProgressBar;
use serde_json::{Map, Value, json};
use succinct_ett::{Forest, LabeledForest, MemoryReport};
use succinct_ett_named::ErrorKind::{Ambiguous, Cycle, Encoding, NeedsTrees};
use succinct_ett_named::{self as named, Input, Reader};

use super::console;
use super::input::{Read, TreeChoice, load_file};
use crate::error::{Cause, Result};
use crate::workload::{IdWorkload, Move, Relinker, Shape};

const EXAMPLES: &str = "\
Examples:
  ett bench --shape path --vertices 10000000
  ett bench --labeled --json
  ett bench tree.nwk";

/// Moves are drawn this many at a time, outside the timing.
const BATCH: u64 = 1 << 16;

/// Build a forest, cut random edges and link the trees again, and report space and time
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("tree", |tree| tree.requires("file")))]
pub struct Bench {
    /// A tree file or a snapshot, instead of a generated shape
    #[arg(conflicts_with_all = ["shape", "vertices"])]
    file: Option<PathBuf>,
    /// The forest to generate
    #[arg(long, default_value = "random")]
    shape: Shape,
    /// Its size
    #[arg(long, value_name = "N", default_value_t = 1_000_000)]
    vertices: u64,
    /// Cuts and links in all, rounded up to an even number
    #[arg(long, value_name = "Q", default_value_t = 1_000_000)]
    updates: u64,
    /// The seed of the shape and the updates
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Use a forest with shuffled vertex ids, and time `connected` too
    #[arg(long)]
    labeled: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    tree: TreeChoice,
}

type Figures = Vec<(&'static str, Value)>;

/// A quotient to two decimals, or null where there is nothing to divide by.
fn per(amount: f64, count: u64) -> Value {
    json!((amount / count as f64 * 100.0).round() / 100.0)
}

fn figures(vertices: u64, memory: [MemoryReport; 2], moves: u64, elapsed: Duration, kernel: &str) -> Figures {
    let [built, after] = memory.map(|memory| per(8.0 * memory.total() as f64, vertices));
    vec![
        ("vertices", vertices.into()),
        ("kernel", kernel.into()),
        ("bits_per_vertex_built", built),
        ("bits_per_vertex_after", after),
        ("ns_per_update", per(elapsed.as_nanos() as f64 / 2.0, moves)),
    ]
}

impl Bench {
    pub fn run(self) -> Result<()> {
        let spinner = console::spinner("measuring");
        let figures = if self.labeled { self.with_ids() } else { self.shape_only() }?;
        drop(spinner);
        console::print(&if self.json {
            Value::from(
                figures.into_iter().map(|(key, value)| (key.to_owned(), value)).collect::<Map<_, _>>(),
            )
            .to_string()
        } else {
            let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
            figures
                .iter()
                .map(|(key, value)| format!("{key:<22}{:>12}", text(value)))
                .collect::<Vec<_>>()
                .join("\n")
        })
    }

    fn moves(&self, edges: u64) -> Result<u64> {
        if edges == 0 && self.updates > 0 {
            Err(Cause::NoEdgeToCut.into())
        } else {
            Ok(self.updates.div_ceil(2))
        }
    }

    fn load<T>(&self, file: &Path, load: impl FnOnce(Reader, Input) -> Read<T>) -> Result<T> {
        // These errors name options that this command lacks.
        let explain = |error: named::Error| match error.kind() {
            Cycle | Ambiguous | NeedsTrees | Encoding => Cause::NeedsPacking(error),
            _ => Cause::Named(error),
        };
        load_file(file, ProgressBar::hidden(), |input| load(self.tree.reader(file), input), explain)
    }

    fn shape_only(&self) -> Result<Figures> {
        let mut forest = Forest::new();
        match &self.file {
            Some(file) => forest = self.load(file, |reader, input| reader.read_shape(input))?.to_forest()?,
            None => self.shape.build(&mut forest, self.vertices, self.seed)?,
        }
        let (built, moves) = (forest.memory(), self.moves(forest.edge_count())?);
        let at_random = self.file.is_none() && self.shape.is_random();
        let elapsed = Relinker::new(self.seed, at_random).run(&mut forest, moves, |_| ())?;
        forest.check_invariants()?;
        Ok(figures(forest.vertex_count(), [built, forest.memory()], moves, elapsed, forest.kernel()))
    }

    fn with_ids(&self) -> Result<Figures> {
        let mut workload = match &self.file {
            Some(file) => {
                let forest = self.load(file, |reader, input| reader.read(input))?.into_forest();
                IdWorkload::of_edges(forest.id_bound(), forest.edges().collect(), self.seed)
            }
            None => {
                let too_many = succinct_ett::Error::TooManyVertices { limit: i32::MAX as u64 };
                IdWorkload::of_shape(
                    self.shape,
                    i32::try_from(self.vertices).map_err(|_| too_many)? as u32,
                    self.seed,
                )
            }
        };
        let mut forest = LabeledForest::from_edges(workload.vertices(), workload.edges().iter().copied())?;
        let (built, moves) = (forest.memory(), self.moves(forest.edge_count())?);
        let (mut updating, mut asking) = (Duration::ZERO, Duration::ZERO);
        for done in (0..moves).step_by(BATCH as usize) {
            let count = BATCH.min(moves - done) as usize;
            let (batch, pairs, start) = (workload.moves(count), workload.pairs(count), Instant::now());
            for Move { vertex, old, new } in batch {
                forest.cut(vertex, old)?;
                forest.link(vertex, new)?;
            }
            let updated = Instant::now();
            for (u, v) in pairs {
                black_box(forest.connected(u, v)?);
            }
            (updating, asking) = (updating + (updated - start), asking + updated.elapsed());
        }
        forest.check_invariants()?;
        let mut figures =
            figures(forest.vertex_count(), [built, forest.memory()], moves, updating, forest.kernel());
        figures.push(("ns_per_connected", per(asking.as_nanos() as f64, moves)));
        Ok(figures)
    }
}
