//! `ett info`

use serde_json::{Map, Value, json};
use succinct_ett::{Forest, MemoryReport, Storage};

use super::console;
use super::input::Input;
use crate::error::Result;
use crate::input::Source;
use crate::load::{self, Report};
use crate::read::ReadOptions;
use crate::shape::ShapeBuilder;
use crate::stored::{SnapshotSize, Stored, is_snapshot};

const EXAMPLES: &str = "\
Examples:
  ett info tree.nwk
  ett info --json --spanning flights.csv";

/// Count the vertices, edges and trees, and show the space that they take
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Info {
    #[command(flatten)]
    input: Input,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Info {
    pub fn run(self) -> Result<()> {
        let (shape, report) = self.input.load(Figures::load)?;
        console::print(&if self.json { shape.json(report.snapshot) } else { shape.table(report.snapshot) })
    }
}

/// Of the shape-only forest, whatever the input holds besides.
struct Figures {
    vertices: u64,
    trees: u64,
    memory: MemoryReport,
}

impl Figures {
    fn load(mut source: Source, options: ReadOptions, report: &mut Report) -> Result<Self> {
        let mut builder = ShapeBuilder::default();
        if !is_snapshot(&mut source)? {
            return Ok(Self::of(&load::shape(source, options, builder, report)?.0));
        }
        match Stored::open(source, report)? {
            Stored::Shape(shape) => Ok(Self::of(&shape.snapshot.view())),
            labeled => labeled.walk(&mut builder).map(|()| Self::of(&builder.finish().0)),
        }
    }

    fn of<S: Storage>(forest: &Forest<S>) -> Self {
        Self { vertices: forest.vertex_count(), trees: forest.tree_count(), memory: forest.memory() }
    }

    fn bits_per_vertex(&self, bytes: usize) -> f64 {
        if self.vertices == 0 { 0.0 } else { 8.0 * bytes as f64 / self.vertices as f64 }
    }

    fn parts(&self) -> [(&'static str, usize); 5] {
        let MemoryReport { parentheses, clusters, sequence, path_index, fingers, spare, .. } = self.memory;
        [
            ("parentheses", parentheses),
            ("clusters", clusters),
            ("sequence", sequence + path_index),
            ("fingers", fingers),
            ("spare", spare),
        ]
    }

    fn json(&self, snapshot: Option<SnapshotSize>) -> String {
        let object = |parts: &[(&str, usize)]| -> Value {
            parts.iter().map(|&(part, bytes)| (part.to_owned(), bytes.into())).collect::<Map<_, _>>().into()
        };
        let mut info = json!({
            "vertices": self.vertices,
            "edges": self.vertices - self.trees,
            "trees": self.trees,
            "bytes": self.memory.total(),
            "bits_per_vertex": self.bits_per_vertex(self.memory.total()),
            "parts": object(&self.parts()),
        });
        if let Some(size) = snapshot {
            info["snapshot"] = json!({ "bytes": size.total, "parts": object(&snapshot_parts(size)) });
        }
        info.to_string()
    }

    fn table(&self, snapshot: Option<SnapshotSize>) -> String {
        let counts =
            [("vertices", self.vertices), ("edges", self.vertices - self.trees), ("trees", self.trees)];
        let mut lines = Vec::from(counts.map(|(what, count)| format!("{what:<14}{count:>12}")));
        let mut add_space = |what: &str, bytes: usize, parts: &[(&str, usize)]| {
            lines.push(format!(
                "{what:<14}{bytes:>12} bytes, {:.2} bits a vertex",
                self.bits_per_vertex(bytes)
            ));
            lines.extend(parts.iter().map(|(part, bytes)| format!("  {part:<12}{bytes:>12}")));
        };
        add_space("shape", self.memory.total(), &self.parts());
        if let Some(size) = snapshot {
            add_space("snapshot", size.total, &snapshot_parts(size));
        }
        lines.join("\n")
    }
}

fn snapshot_parts(
    SnapshotSize { total, ids, values, attached, .. }: SnapshotSize,
) -> [(&'static str, usize); 4] {
    [
        ("forest", total.saturating_sub(ids + values + attached)),
        ("ids", ids),
        ("values", values),
        ("annex", attached),
    ]
}
