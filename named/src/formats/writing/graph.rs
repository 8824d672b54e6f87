//! A graph as an edge list, or in DOT.

use std::io::{self, BufWriter, Write};

use super::caveats::Caveats;
use super::driver::Out;
use super::options::OutputFormat;
use crate::advice::SPANNING;
use crate::annex::Names;
use crate::error::{Cause, Result};
use crate::formats::dot::write_vertex;
use crate::formats::table::write::Edges;
use crate::note::Note;
use crate::spelling::GRAPH_HEADER;

/// `vertices` are those that need a mention of their own: all in DOT, and the isolated ones in an edge list.
pub fn export_graph(
    format: OutputFormat,
    names: &Names,
    vertices: &[u32],
    edges: &[(u32, u32)],
    out: &mut dyn Write,
) -> Result<Vec<Note>> {
    let mut out = Out { text: BufWriter::with_capacity(1 << 16, out), caveats: Caveats::default() };
    let written = match format {
        OutputFormat::Edges => write_rows(&mut out.text, names, vertices, edges),
        OutputFormat::Dot => write_dot(&mut out, names, vertices, edges),
        _ => {
            return Err(Cause::NotForGraphs(format!(
                "a graph can be written as edges or dot; this format needs trees, which {SPANNING} gives in place of the \
                graph, by leaving out the edges that close cycles"
            ))
            .into());
        }
    };
    written.and_then(|()| out.text.flush()).map_err(Cause::Write)?;
    Ok(out.caveats.into_notes())
}

fn write_rows(out: &mut impl Write, names: &Names, isolated: &[u32], edges: &[(u32, u32)]) -> io::Result<()> {
    let mut cells = Edges::new(names, false);
    writeln!(out, "{GRAPH_HEADER}")?;
    for (u, v) in
        edges.iter().map(|&(u, v)| (u, Some(v))).chain(isolated.iter().map(|&vertex| (vertex, None)))
    {
        cells.write_ends(out, Some(u.into()), v.map(u64::from))?;
        writeln!(out)?;
    }
    Ok(())
}

fn write_dot(out: &mut Out, names: &Names, vertices: &[u32], edges: &[(u32, u32)]) -> io::Result<()> {
    writeln!(out.text, "graph network {{")?;
    vertices.iter().try_for_each(|&vertex| write_vertex(out, vertex.into(), names.get(vertex)))?;
    edges.iter().try_for_each(|(u, v)| writeln!(out.text, "  {u} -- {v};"))?;
    writeln!(out.text, "}}")
}
