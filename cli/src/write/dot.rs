//! Statements in Graphviz's DOT. Vertices go by id, since names may repeat.

use std::io::{self, Write};

use super::caveats::{Caveat, Caveats};

/// Graphviz reads no string over 16 KiB, and lays out no vertex that is some thousands of characters wide.
const LINE_CHARS: usize = 512;

pub fn write_vertex(out: &mut impl Write, vertex: u64, name: &str, caveats: &mut Caveats) -> io::Result<()> {
    let mut label = String::with_capacity(name.len());
    for (index, c) in name.chars().enumerate() {
        if index > 0 && index % LINE_CHARS == 0 {
            label.push_str("\\n\" + \"");
        }
        // Graphviz expands backslash escapes and HTML entities in labels.
        match c {
            '\\' | '"' => label.extend(['\\', c]),
            '&' => label.push_str("&amp;"),
            _ => label.push(symbol_for(c).unwrap_or(c)),
        }
    }
    if name.contains(|c| symbol_for(c).is_some()) {
        caveats.add(Caveat::Unprintable, name);
    }
    let shape = if name.is_empty() { ", shape=point" } else { "" };
    writeln!(out, "  {vertex} [label=\"{label}\"{shape}];")
}

/// What to draw for a character that XML forbids. Graphviz would copy it into its SVG, even from an entity.
fn symbol_for(c: char) -> Option<char> {
    const CONTROL_PICTURES: u32 = 0x2400;
    match c {
        '\t' => None,
        ..' ' => char::from_u32(CONTROL_PICTURES + u32::from(c)),
        '\u{fffe}' | '\u{ffff}' => Some(char::REPLACEMENT_CHARACTER),
        _ => None,
    }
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
