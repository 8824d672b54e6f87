//! `ett info`

use serde_json::{Map, Value, json};
use succinct_ett::MemoryReport;
use succinct_ett_named::{SnapshotSize, Summary};

use super::console;
use super::input::Source;
use crate::error::Result;

const EXAMPLES: &str = "\
Examples:
  ett info tree.nwk
  ett info --json --spanning flights.csv";

/// Count the vertices, edges and trees, and show the space that they take
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Info {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: Source,
}

impl Info {
    pub fn run(self) -> Result<()> {
        let Summary { vertices, trees, shape, snapshot, .. } =
            self.source.load(|reader, input| reader.summarize(input))?;
        let figures = Figures { vertices, trees, memory: shape };
        console::print(&if self.json { figures.json(snapshot) } else { figures.table(snapshot) })
    }
}

/// Of the shape-only forest, whatever the input holds besides.
struct Figures {
    vertices: u64,
    trees: u64,
    memory: MemoryReport,
}

impl Figures {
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
