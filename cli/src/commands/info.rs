//! `ett info`

use std::cell::Cell;

use serde_json::{Map, Value, json};
use succinct_ett::MemoryReport;
use succinct_ett_named::raw::commits_of;
use succinct_ett_named::{Input, SnapshotSize, Summary};

use super::console;
use super::input::{Either, GraphChoice, Source};
use crate::error::Result;

const EXAMPLES: &str = "\
Examples:
  ett info tree.nwk
  ett info --json --graph flights.csv";

/// Count the vertices, edges and trees, and show the space that they take
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Info {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    graph: GraphChoice,
}

impl Info {
    pub fn run(self) -> Result<()> {
        let journal = Cell::new(None);
        let loaded = self.source.load_either(
            &self.graph,
            |reader, input| {
                journal.set(Journal::of(&input));
                reader.summarize(input)
            },
            |reader, input| {
                journal.set(Journal::of(&input));
                reader.summarize_graph(input)
            },
        )?;
        let is_graph = matches!(loaded, Either::Graph(_));
        let (Either::Forest(summary) | Either::Graph(summary)) = loaded;
        let Summary { vertices, edges, faces, trees, shape, snapshot, .. } = summary;
        let figures =
            Figures { is_graph, vertices, edges, faces, trees, memory: shape, journal: journal.get() };
        console::print(&if self.json { figures.json(snapshot) } else { figures.table(snapshot) })
    }
}

/// What a journal holds beyond its snapshot.
#[derive(Clone, Copy)]
struct Journal {
    commits: u64,
    torn_bytes: u64,
}

impl Journal {
    /// `None` if there is no journal, or it holds nothing more.
    fn of(input: &Input) -> Option<Self> {
        let commits = commits_of(input).filter(|commits| !commits.is_empty() || commits.torn_bytes() > 0)?;
        let (oldest, latest) = commits.numbers().into_inner();
        Some(Self { commits: latest - oldest, torn_bytes: commits.torn_bytes() })
    }
}

/// The counts and the space of a graph, or of a forest's shape alone. Names and the like are not included.
struct Figures {
    is_graph: bool,
    vertices: u64,
    edges: u64,
    faces: Option<u64>,
    trees: u64,
    memory: MemoryReport,
    journal: Option<Journal>,
}

impl Figures {
    fn bits_per_vertex(&self, bytes: usize) -> f64 {
        if self.vertices == 0 { 0.0 } else { 8.0 * bytes as f64 / self.vertices as f64 }
    }

    fn counts(&self) -> impl Iterator<Item = (&'static str, u64)> {
        let trees = (if self.is_graph { "components" } else { "trees" }, self.trees);
        let faces = self.faces.map(|faces| ("faces", faces));
        [("vertices", self.vertices), ("edges", self.edges)].into_iter().chain(faces).chain([trees])
    }

    fn parts(&self) -> Vec<(&'static str, usize)> {
        let MemoryReport {
            parentheses,
            clusters,
            sequence,
            path_index,
            fingers,
            ids,
            values,
            edges,
            spare,
            ..
        } = self.memory;
        let shape =
            [("parentheses", parentheses), ("clusters", clusters), ("sequence", sequence + path_index)];
        let rest: &[_] = if self.faces.is_some() {
            &[("ids", ids)]
        } else if self.is_graph {
            &[("ids", ids), ("values", values), ("edges", edges)]
        } else {
            &[("fingers", fingers)]
        };
        [&shape, rest, &[("spare", spare)]].concat()
    }

    fn json(&self, snapshot: Option<SnapshotSize>) -> String {
        let object = |parts: &[(&str, usize)]| -> Value {
            parts.iter().map(|&(part, bytes)| (part.to_owned(), bytes.into())).collect::<Map<_, _>>().into()
        };
        let mut info = json!({
            "bytes": self.memory.total(),
            "bits_per_vertex": self.bits_per_vertex(self.memory.total()),
            "parts": object(&self.parts()),
        });
        self.counts().for_each(|(what, count)| info[what] = count.into());
        if let Some(size) = snapshot {
            info["snapshot"] = json!({ "bytes": size.total, "parts": object(&snapshot_parts(size)) });
        }
        if let Some(Journal { commits, torn_bytes }) = self.journal {
            info["journal"] = json!({ "commits": commits, "torn_bytes": torn_bytes });
        }
        info.to_string()
    }

    fn table(&self, snapshot: Option<SnapshotSize>) -> String {
        let mut lines = Vec::from_iter(self.counts().map(|(what, count)| format!("{what:<14}{count:>12}")));
        let mut add_space = |what: &str, bytes: usize, parts: &[(&str, usize)]| {
            lines.push(format!(
                "{what:<14}{bytes:>12} bytes, {:.2} bits a vertex",
                self.bits_per_vertex(bytes)
            ));
            lines.extend(parts.iter().map(|(part, bytes)| format!("  {part:<12}{bytes:>12}")));
        };
        add_space(if self.is_graph { "graph" } else { "shape" }, self.memory.total(), &self.parts());
        if let Some(size) = snapshot {
            add_space("snapshot", size.total, &snapshot_parts(size));
        }
        lines.extend(self.journal.map(|journal| format!("{:<14}{:>12}", "commits", journal.commits)));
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
