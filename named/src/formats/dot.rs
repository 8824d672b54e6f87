//! Writes Graphviz's DOT. The statements refer to vertices by id, because names may repeat.

use std::io::{self, Write};

use super::writing::caveats::Caveat;
use super::writing::driver::{Format, Out, Vertex};
use crate::spelling::Number;

/// Graphviz reads no string over 16 KiB, and lays out no vertex that is some thousands of characters wide.
const LINE_CHARS: usize = 512;

pub struct Dot;

impl Format for Dot {
    fn start(&mut self, out: &mut Out) -> io::Result<()> {
        writeln!(out.text, "graph forest {{")
    }

    fn enter(&mut self, out: &mut Out, vertex: &Vertex, _: bool) -> io::Result<()> {
        write_vertex(out, vertex.id, vertex.label.text)?;
        vertex.parent.map_or(Ok(()), |parent| write_edge(&mut out.text, parent, vertex))
    }

    fn finish(&mut self, out: &mut Out, _: &str) -> io::Result<()> {
        writeln!(out.text, "}}")
    }
}

pub fn write_vertex(out: &mut Out, vertex: u64, name: &str) -> io::Result<()> {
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
        out.caveats.add(Caveat::Unprintable, name);
    }
    let shape = if name.is_empty() { ", shape=point" } else { "" };
    writeln!(out.text, "  {vertex} [label=\"{label}\"{shape}];")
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

fn write_edge(out: &mut impl Write, parent: u64, child: &Vertex) -> io::Result<()> {
    /// Turning by the golden ratio keeps the hues of nearby cluster numbers far apart.
    const HUE_TURN: f64 = 0.618_033_988_75;
    write!(out, "  {parent} -- {}", child.id)?;
    if let Some(length) = child.length {
        write!(out, " [label=\"{}\"]", Number(length))?;
    }
    if let Some(cluster) = child.cluster {
        let hue = (f64::from(cluster) * HUE_TURN).fract();
        write!(out, " [color=\"{hue:.3} 0.85 0.80\", tooltip=\"cluster {cluster}\"]")?;
    }
    writeln!(out, ";")
}
