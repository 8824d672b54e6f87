//! Matrix Market and DIMACS: graphs that declare their size, and number their vertices from 1.

use succinct_ett::MAX_LENGTH;

use super::edge_list::{Edge, EdgeList};
use super::reading::options::Remarks;
use crate::annex::{Names, TextList, next_id};
use crate::error::{Cause, Place, Result};
use crate::io::input::Text;
use crate::note::{NoteKind, Tally};
use crate::spelling::{counted, is_comment};

/// A few bytes can declare any number of vertices, so memory stays linear only with a limit on those.
const FREE_VERTICES: u64 = 1 << 20;
const VERTICES_AN_ENTRY: u64 = 16;

pub fn read_matrix_market(text: &mut Text, remarks: &mut Remarks) -> Result<EdgeList> {
    const SIZE: &str = "the numbers of rows, columns and entries";
    let (mut graph, mut banner) = (None::<Graph>, Vec::<String>::new());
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
                graph = Some(Graph::new(number, rows, entries)?);
            }
            Some(graph) => graph.add(number, line, words, !says(&banner, "complex"))?,
        }
        Ok(())
    })?;
    let graph = graph.ok_or_else(|| Cause::unexpected(SIZE, "").at(text.place()))?;
    let stores_one_half = ["symmetric", "skew-symmetric", "hermitian"].iter().any(|word| says(&banner, word));
    graph.finish("Matrix Market", !stores_one_half, remarks)
}

pub fn read_dimacs(text: &mut Text, remarks: &mut Remarks) -> Result<EdgeList> {
    const PROBLEM: &str = "a problem line such as `p edge 5 4`";
    let (mut graph, mut has_lengths, mut others) = (None::<Graph>, true, Tally::default());
    text.each_line(|number, line| {
        let mut words = line.split_whitespace();
        match (words.next().unwrap_or_default(), &mut graph) {
            (word, _) if word == "c" || is_comment(line) => {}
            ("p", None) => {
                let problem = words.next().unwrap_or_default();
                if problem.ends_with("cnf") {
                    return Err(Cause::ForeignFormat("a DIMACS formula", "give a DIMACS graph"));
                }
                // The numbers on the arcs of a flow are capacities and costs.
                has_lengths = !matches!(problem, "max" | "min");
                let [vertices, entries] =
                    counts(&mut words).ok_or_else(|| Cause::unexpected(PROBLEM, line))?;
                graph = Some(Graph::new(number, vertices, entries)?);
            }
            (_, None) => return Err(Cause::unexpected(PROBLEM, line)),
            ("e" | "a", Some(graph)) => graph.add(number, line, words, has_lengths)?,
            ("n" | "v" | "d" | "x" | "s" | "t", _) => others.add(Place::start_of(number), line),
            // The PACE challenges leave out the letter.
            (_, Some(graph)) => graph.add(number, line, line.split_whitespace(), has_lengths)?,
        }
        Ok(())
    })?;
    remarks
        .notes
        .extend(others.into_note(NoteKind::LeftOut, |line| format!("{line} is no edge, and is left out")));
    graph.ok_or_else(|| Cause::unexpected(PROBLEM, "").at(text.place()))?.finish("DIMACS", true, remarks)
}

fn counts<'a, const N: usize>(words: &mut impl Iterator<Item = &'a str>) -> Option<[u64; N]> {
    let mut counts = [0; N];
    for count in &mut counts {
        *count = words.next()?.parse().ok()?;
    }
    Some(counts)
}

#[derive(Default)]
struct Graph {
    size_line: u64,
    vertices: u32,
    declared_entries: u64,
    entries: u64,
    edges: Vec<Edge>,
    has_other_numbers: bool,
    invalid_lengths: Tally,
}

impl Graph {
    fn new(size_line: u64, vertices: u64, declared_entries: u64) -> Result<Self, Cause> {
        let vertices =
            next_id(vertices.try_into().unwrap_or(usize::MAX)).or(Err(Cause::TooManyDeclared(vertices)))?;
        Ok(Self { size_line, vertices, declared_entries, ..Self::default() })
    }

    /// `words` are two vertices, and perhaps numbers.
    fn add<'a>(
        &mut self,
        number: u64,
        line: &str,
        mut words: impl Iterator<Item = &'a str>,
        has_length: bool,
    ) -> Result<(), Cause> {
        let ends: [u64; 2] =
            counts(&mut words).ok_or_else(|| Cause::unexpected("the numbers of two vertices", line))?;
        if let Some(end) = ends.into_iter().find(|end| !(1..=self.vertices.into()).contains(end)) {
            return Err(Cause::OutOfRange(end, self.vertices.into()));
        }
        self.entries += 1;
        if ends[0] == ends[1] {
            return Ok(());
        }
        let word = if has_length { words.next() } else { None };
        let length =
            word.and_then(|word| word.parse().ok()).filter(|length: &f64| length.abs() <= MAX_LENGTH);
        if let (Some(word), None) = (word, length) {
            self.invalid_lengths.add(Place::start_of(number), word);
        }
        self.has_other_numbers |= words.next().is_some();
        self.edges.push(Edge::new(ends.map(|end| end as u32 - 1), number, length));
        Ok(())
    }

    fn finish(self, format: &str, is_mirrored: bool, remarks: &mut Remarks) -> Result<EdgeList> {
        let Self { vertices, declared_entries, entries, edges, .. } = self;
        let place = Place::start_of(self.size_line);
        if u64::from(vertices) > FREE_VERTICES + VERTICES_AN_ENTRY * entries {
            return Err(Cause::TooManyDeclared(vertices.into()).at(place));
        }
        let numbers = match (edges.iter().any(|edge| edge.length().is_some()), self.has_other_numbers) {
            (true, false) => ", with the number on each edge as its length",
            (true, true) => ", with the first number on each edge as its length",
            (false, true) => ", without the numbers on its edges",
            (false, false) => "",
        };
        remarks.assume(format!("read as {format}{numbers}"));
        // Some files count an edge once and list it from both ends.
        if entries != declared_entries && !(is_mirrored && Some(entries) == declared_entries.checked_mul(2)) {
            let declared = counted(declared_entries, "entry", "entries");
            let message = format!("the file declares {declared} but has {entries}, so it may be damaged");
            remarks.notes.push(NoteKind::Doubtful.note(message).at(place));
        }
        remarks.notes.extend(self.invalid_lengths.into_note_on_lengths());
        let mut names = TextList::default();
        (1..=vertices).for_each(|number| names.push(number.to_string().as_bytes()));
        Ok(EdgeList {
            vertices,
            names: Names::new(names.finish()),
            edges,
            is_mirrored,
            ..EdgeList::default()
        })
    }
}
