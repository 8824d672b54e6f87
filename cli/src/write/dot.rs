//! Statements in Graphviz's DOT. Vertices go by id, since names may repeat.

use std::io::{self, Write};

pub fn write_vertex(out: &mut impl Write, vertex: u64, name: &str) -> io::Result<()> {
    // Graphviz expands backslash escapes and HTML entities in labels.
    let label = name.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    let shape = if name.is_empty() { ", shape=point" } else { "" };
    writeln!(out, "  {vertex} [label=\"{label}\"{shape}];")
}

pub fn write_edge(out: &mut impl Write, parent: u64, child: u64, cluster: Option<u32>) -> io::Result<()> {
    /// Turning by the golden ratio keeps the hues of nearby cluster numbers far apart.
    const HUE_TURN: f64 = 0.618_033_988_75;
    write!(out, "  {parent} -- {child}")?;
    if let Some(cluster) = cluster {
        let hue = (f64::from(cluster) * HUE_TURN).fract();
        write!(out, " [color=\"{hue:.3} 0.85 0.80\", tooltip=\"cluster {cluster}\"]")?;
    }
    writeln!(out, ";")
}
