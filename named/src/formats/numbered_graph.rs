//! Collects the edges of a file that declares its size and numbers its vertices from 1.

use hashbrown::HashSet;
use succinct_ett::MAX_LENGTH;

use super::edge_list::{Edge, EdgeList};
use super::reading::options::Remarks;
use crate::annex::{Names, TextList, next_id};
use crate::error::{Cause, Place, Result};
use crate::note::{NoteKind, Tally};
use crate::spelling::counted;

/// A few bytes can declare any number of vertices, so memory stays linear in the file only if that number is limited.
/// Any file may declare this many.
const FREE_VERTICES: u64 = 1 << 20;

/// Each different edge allows this many vertices more. Each different self-loop allows only its own.
const VERTICES_AN_EDGE: u64 = 16;

#[derive(Default)]
pub struct NumberedGraph {
    /// The number of the line that declares the size.
    size_line: u64,
    vertices: u32,
    declared_entries: u64,
    pub edges: Vec<Edge>,
    /// The vertex of each self-loop.
    loops: Vec<u32>,
    /// Whether some edge has numbers that are not read.
    pub has_other_numbers: bool,
    invalid_lengths: Tally,
}

impl NumberedGraph {
    pub fn new(size_line: u64, vertices: u64, declared_entries: u64) -> Result<Self, Cause> {
        let vertices =
            next_id(vertices.try_into().unwrap_or(usize::MAX)).or(Err(Cause::TooManyDeclared(vertices)))?;
        Ok(Self { size_line, vertices, declared_entries, ..Self::default() })
    }

    /// Adds an entry of the file. `length` is the word that stands for its length, if there is one.
    pub fn add(&mut self, line: u64, ends: [u64; 2], length: Option<&str>) -> Result<(), Cause> {
        if let Some(end) = ends.into_iter().find(|end| !(1..=self.vertices.into()).contains(end)) {
            return Err(Cause::OutOfRange(end, self.vertices.into()));
        }
        let ends = ends.map(|end| end as u32 - 1);
        if ends[0] == ends[1] {
            self.loops.push(ends[0]);
            return Ok(());
        }
        let number =
            length.and_then(|word| word.parse().ok()).filter(|number: &f64| number.abs() <= MAX_LENGTH);
        if let (Some(word), None) = (length, number) {
            self.invalid_lengths.add(Place::start_of(line), word);
        }
        self.edges.push(Edge::new(ends, line, number));
        Ok(())
    }

    /// Whether the entries allow as many vertices as were declared. Repeats allow none, since they compress to nothing.
    fn has_enough_entries(&self) -> bool {
        let edges = self.edges.iter().map(|edge| (edge.ends, VERTICES_AN_EDGE));
        let mut entries = edges.chain(self.loops.iter().map(|&vertex| ([vertex; 2], 1)));
        let (mut allowed, mut seen) = (FREE_VERTICES, HashSet::new());
        while allowed < self.vertices.into() {
            let Some((ends, more)) = entries.next() else { return false };
            allowed += if seen.insert(ends) { more } else { 0 };
        }
        true
    }

    /// `format` is the format's name for the note. It `is_mirrored` if it may list an edge from both ends.
    pub fn finish(self, format: &str, is_mirrored: bool, remarks: &mut Remarks) -> Result<EdgeList> {
        let place = Place::start_of(self.size_line);
        if !self.has_enough_entries() {
            return Err(Cause::TooManyDeclared(self.vertices.into()).at(place));
        }
        let Self { vertices, declared_entries, edges, .. } = self;
        let numbers = match (edges.iter().any(|edge| edge.length().is_some()), self.has_other_numbers) {
            (true, false) => ", with the number on each edge as its length",
            (true, true) => ", with the first number on each edge as its length",
            (false, true) => ", without the numbers on its edges",
            (false, false) => "",
        };
        remarks.assume(format!("read as {format}{numbers}"));
        // Some files count an edge once and list it from both ends.
        let entries = (edges.len() + self.loops.len()) as u64;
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
