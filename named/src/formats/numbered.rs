//! Matrix Market and DIMACS: graphs that declare their size, and number their vertices from 1.

use super::edge_list::EdgeList;
use super::numbered_graph::NumberedGraph;
use super::reading::options::Remarks;
use crate::error::{Cause, Place, Result};
use crate::io::input::Text;
use crate::note::{NoteKind, Tally};
use crate::spelling::is_comment;

pub fn read_matrix_market(text: &mut Text, remarks: &mut Remarks) -> Result<EdgeList> {
    const SIZE: &str = "the numbers of rows, columns and entries";
    let (mut graph, mut banner) = (None::<NumberedGraph>, Vec::<String>::new());
    let says = |banner: &[String], word: &str| banner.iter().any(|known| known == word);
    text.each_line(|number, line| {
        let mut words = line.split_whitespace();
        match &mut graph {
            None if banner.is_empty() && is_comment(line) => {
                banner = words.take(5).map(str::to_lowercase).collect();
                if says(&banner, "array") {
                    return Err(Cause::ForeignFormat(
                        "a dense Matrix Market array",
                        "save it in coordinate form",
                    ));
                }
            }
            _ if is_comment(line) => {}
            None => {
                let [rows, columns, entries] =
                    counts(&mut words).ok_or_else(|| Cause::unexpected(SIZE, line))?;
                if rows != columns {
                    let advice =
                        "its rows and columns are different vertices, so name them apart in an edge list";
                    return Err(Cause::ForeignFormat("a Matrix Market matrix that is not square", advice));
                }
                graph = Some(NumberedGraph::new(number, rows, entries)?);
            }
            Some(graph) => add_entry(graph, number, line, words, !says(&banner, "complex"))?,
        }
        Ok(())
    })?;
    let graph = graph.ok_or_else(|| Cause::unexpected(SIZE, "").at(text.place()))?;
    let stores_one_half = ["symmetric", "skew-symmetric", "hermitian"].iter().any(|word| says(&banner, word));
    graph.finish("Matrix Market", !stores_one_half, remarks)
}

/// Only the first letter of a DIMACS line says what it is, so `c-------` is a comment too.
pub fn is_dimacs_comment(line: &str) -> bool {
    line.trim_start().starts_with('c') || is_comment(line)
}

pub fn read_dimacs(text: &mut Text, remarks: &mut Remarks) -> Result<EdgeList> {
    const PROBLEM: &str = "a problem line such as `p edge 5 4`";
    let (mut graph, mut has_lengths, mut others) = (None::<NumberedGraph>, true, Tally::default());
    text.each_line(|number, line| {
        let mut words = line.split_whitespace();
        match (words.next().unwrap_or_default(), &mut graph) {
            _ if is_dimacs_comment(line) => {}
            ("p", None) => {
                let problem = words.next().unwrap_or_default();
                if problem.ends_with("cnf") {
                    return Err(Cause::ForeignFormat("a DIMACS formula", "give a DIMACS graph"));
                }
                // The numbers on the arcs of a flow are capacities and costs.
                has_lengths = !matches!(problem, "max" | "min");
                let [vertices, entries] =
                    counts(&mut words).ok_or_else(|| Cause::unexpected(PROBLEM, line))?;
                graph = Some(NumberedGraph::new(number, vertices, entries)?);
            }
            (_, None) => return Err(Cause::unexpected(PROBLEM, line)),
            ("e" | "a", Some(graph)) => add_entry(graph, number, line, words, has_lengths)?,
            ("n" | "v" | "d" | "x" | "s" | "t", _) => others.add(Place::start_of(number), line),
            // The PACE challenges leave out the letter.
            (_, Some(graph)) => add_entry(graph, number, line, line.split_whitespace(), has_lengths)?,
        }
        Ok(())
    })?;
    remarks
        .notes
        .extend(others.into_note(NoteKind::LeftOut, |line| format!("{line} is no edge, and is left out")));
    graph.ok_or_else(|| Cause::unexpected(PROBLEM, "").at(text.place()))?.finish("DIMACS", true, remarks)
}

/// The next `N` words as whole numbers.
fn counts<'a, const N: usize>(words: &mut impl Iterator<Item = &'a str>) -> Option<[u64; N]> {
    let mut counts = [0; N];
    for count in &mut counts {
        *count = words.next()?.parse().ok()?;
    }
    Some(counts)
}

/// Adds the entry on line `number`. Its `words` are two vertices, and perhaps further numbers.
fn add_entry<'a>(
    graph: &mut NumberedGraph,
    number: u64,
    line: &str,
    mut words: impl Iterator<Item = &'a str>,
    has_length: bool,
) -> Result<(), Cause> {
    let ends = counts(&mut words).ok_or_else(|| Cause::unexpected("the numbers of two vertices", line))?;
    let length = if has_length { words.next() } else { None };
    graph.has_other_numbers |= ends[0] != ends[1] && words.next().is_some();
    graph.add(number, ends, length)
}
