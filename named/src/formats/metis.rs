//! METIS: a line with the numbers of vertices and edges, and then for each vertex in turn a line of its neighbours.
//!
//! A line does not name its own vertex, so a missing or extra one would shift all the others. Each edge is listed from
//! both ends, which is how that is noticed, and how the format is told from a table.

use super::edge_list::{Edge, EdgeList};
use super::numbered_graph::NumberedGraph;
use super::reading::options::Remarks;
use crate::error::{Cause, ErrorKind, Place, Result};
use crate::io::input::Text;
use crate::note::NoteKind;
use crate::spelling::{counted, is_comment};

const HEADER: &str = "a METIS header: the numbers of vertices and edges, and perhaps a code such as 011";

/// The first line, which also says what the others hold besides neighbours.
#[derive(Clone, Copy)]
struct Header {
    vertices: u64,
    edges: u64,
    /// Whether each line starts with the size of its vertex.
    has_sizes: bool,
    /// How many weights of the vertex come next.
    vertex_weights: u64,
    /// Whether each neighbour is followed by the weight of its edge.
    has_edge_weights: bool,
}

impl Header {
    fn parse(line: &str) -> Option<Self> {
        let numbers: Vec<u64> =
            line.split_whitespace().take(5).map(|word| word.parse().ok()).collect::<Option<_>>()?;
        let (vertices, edges, code, weights) = match numbers[..] {
            [vertices, edges] => (vertices, edges, 0, 0),
            [vertices, edges, code] => (vertices, edges, code, 0),
            [vertices, edges, code, weights] => (vertices, edges, code, weights),
            _ => return None,
        };
        let digits = [code / 100, code / 10 % 10, code % 10];
        let [has_sizes, has_vertex_weights, has_edge_weights] = digits.map(|digit| digit == 1);
        let vertex_weights = if has_vertex_weights { weights.max(1) } else { 0 };
        let is_valid = digits.iter().all(|&digit| digit <= 1) && (has_vertex_weights || weights <= 1);
        is_valid.then_some(Self { vertices, edges, has_sizes, vertex_weights, has_edge_weights })
    }
}

/// The lines below the header, as far as they have been read.
struct Body {
    header: Header,
    graph: NumberedGraph,
    /// How many vertices have had their line.
    vertices: u64,
    /// The first weight of each of those vertices, if the file has weights.
    values: Vec<i64>,
}

impl Body {
    /// Takes any line of the file. `body` is `None` until the header has come.
    fn add_line(body: &mut Option<Self>, number: u64, line: &str) -> Result<(), Cause> {
        match body {
            _ if is_comment(line) => {}
            Some(body) => body.add_vertex(number, line)?,
            None if line.trim().is_empty() => {}
            None => {
                let header = Header::parse(line).ok_or_else(|| Cause::unexpected(HEADER, line))?;
                let graph = NumberedGraph::new(number, header.vertices, header.edges.saturating_mul(2))?;
                *body = Some(Self { header, graph, vertices: 0, values: Vec::new() });
            }
        }
        Ok(())
    }

    fn add_vertex(&mut self, number: u64, line: &str) -> Result<(), Cause> {
        let (header, mut words) = (self.header, line.split_whitespace());
        if self.vertices == header.vertices {
            let declared = || counted(header.vertices, "vertex", "vertices");
            return words.next().map_or(Ok(()), |_| {
                Err(ErrorKind::Syntax.cause(format!(
                    "the file declares {}, and this is one more; in METIS a blank line is a vertex too",
                    declared()
                )))
            });
        }
        self.vertices += 1;
        let lacks = |what| match line.trim() {
            "" => ErrorKind::Syntax.cause(format!("expected {what}, found a blank line")),
            line => Cause::unexpected(what, line),
        };
        let mut whole_number =
            |what| words.next().and_then(|word| word.parse::<i64>().ok()).ok_or_else(|| lacks(what));
        if header.has_sizes {
            whole_number("the size of the vertex, as a whole number")?;
        }
        for index in 0..header.vertex_weights {
            let weight = whole_number("the weights of the vertex, as whole numbers")?;
            self.values.extend((index == 0).then_some(weight));
        }
        while let Some(word) = words.next() {
            let neighbor = word.parse().map_err(|_| Cause::unexpected("the number of a neighbour", word))?;
            let weight = header
                .has_edge_weights
                .then(|| words.next().ok_or_else(|| lacks("a weight after each neighbour")));
            self.graph.add(number, [self.vertices, neighbor], weight.transpose()?)?;
        }
        Ok(())
    }

    /// The first entry whose reverse is missing, among those that lead to one of the first `vertices`.
    fn one_sided_edge(&self, vertices: u64) -> Option<&Edge> {
        let mut listed: Vec<_> = self.graph.edges.iter().map(|edge| edge.ends).collect();
        listed.sort_unstable();
        let is_one_sided =
            |[u, v]: [u32; 2]| u64::from(v) < vertices && listed.binary_search(&[v, u]).is_err();
        self.graph.edges.iter().find(|edge| is_one_sided(edge.ends))
    }
}

/// Whether a text starts as METIS does: the lines of `sample` are valid, and agree about the edges between them. In a
/// short table that can happen by chance, so a file with few such edges must also have as many as it declares.
pub fn starts(sample: &str) -> bool {
    const ENTRIES_BEYOND_CHANCE: usize = 16;
    let mut body = None;
    let is_valid = sample.lines().all(|line| Body::add_line(&mut body, 0, line).is_ok());
    let Some(body) = body.filter(|body| is_valid && body.one_sided_edge(body.vertices).is_none()) else {
        return false;
    };
    let entries = &body.graph.edges;
    let confirmed = entries.iter().filter(|edge| u64::from(edge.ends[1]) < body.vertices).count();
    let is_complete = confirmed == entries.len() && confirmed as u64 == body.header.edges.saturating_mul(2);
    confirmed >= ENTRIES_BEYOND_CHANCE || confirmed > 0 && is_complete
}

pub fn read(text: &mut Text, remarks: &mut Remarks) -> Result<EdgeList> {
    let (mut body, mut line, mut start) = (None, String::new(), text.place());
    while text.read_line(&mut line)? {
        Body::add_line(&mut body, start.line, &line).map_err(|cause| cause.at(start))?;
        start = text.place();
    }
    let body = body.ok_or_else(|| Cause::unexpected(HEADER, "").at(start))?;
    // Editors trim blank lines from the end of a file, so the last vertices may lack theirs if they have no edges.
    if let Some(edge) = body.one_sided_edge(body.header.vertices) {
        let [u, v] = edge.ends.map(|end| end + 1);
        let message = format!(
            "the vertex {u} lists {v}, but {v} does not list {u}; METIS has each edge at both ends, and one line \
            for each vertex, blank lines included"
        );
        return Err(ErrorKind::Syntax.cause(message).at(Place::start_of(edge.line)));
    }
    let Body { header, graph, values, .. } = body;
    if header.vertex_weights > 0 && (values.len() as u64) < header.vertices {
        return Err(Cause::unexpected("a line with the weights of each vertex", "").at(start));
    }
    let list = graph.finish("METIS", true, remarks)?;
    if !values.is_empty() {
        remarks.assume("the first weight of each vertex is its value");
    }
    if header.has_sizes || header.vertex_weights > 1 {
        remarks.notes.push(NoteKind::LeftOut.note("the sizes and further weights of vertices are left out"));
    }
    Ok(EdgeList { values, ..list })
}
