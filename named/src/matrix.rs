//! The lengths between all pairs of some vertices.

use std::io::{self, BufWriter, Write};

use succinct_ett::raw::PathSum;

use crate::error::{Cause, Result, excerpt};
use crate::forest::NamedForest;
use crate::formats::table::CellNames;
use crate::note::{Note, NoteKind};
use crate::spelling::Number;
use crate::sums::without_noise;

/// The lengths between *k* vertices of one tree, from [`NamedForest::length_matrix`].
///
/// It takes O(*k*) space, and works out each row when it is asked for. So a matrix that is too large for memory can still be written.
/// It does not follow later changes of the forest.
#[derive(Clone, Debug)]
pub struct LengthMatrix {
    /// The vertices in the order of a tour that starts at the first of the chosen ones. That one serves as the root here.
    stops: Vec<Stop>,
    /// For each row, where its vertex is in `stops`.
    places: Vec<usize>,
    counts_edges: bool,
}

#[derive(Clone, Copy, Debug)]
struct Stop {
    vertex: u32,
    row: usize,
    /// The path to it from the root.
    depth: PathSum,
    /// The depth of its lowest common ancestor with the stop before it. For any two stops, the depth of their common ancestor is
    /// the least `fork` after the first and up to the second.
    fork: PathSum,
    /// The length of its first edge towards the root, bit for bit, which a sum of that one edge may not be.
    length_above: f64,
}

impl NamedForest {
    /// The [`path_length`](Self::path_length) between each two of these *k* vertices, with rows and columns in their order. This
    /// takes a few lookups for each vertex, and each row then takes O(*k*).
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a:1,b:2):0.5,c:4);")?;
    /// let matrix = tree.length_matrix(&tree.select(["c", "a", "b"])?)?;
    /// assert!(matrix.rows().eq([[0.0, 5.5, 6.5], [5.5, 0.0, 3.0], [6.5, 3.0, 0.0]]));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`NotConnected`](crate::ErrorKind::NotConnected).
    pub fn length_matrix(&self, vertices: &[u32]) -> Result<LengthMatrix> {
        let stops = self.stops(vertices).map_err(|error| self.names.explain(error))?;
        let mut places = vec![0; stops.len()];
        stops.iter().enumerate().for_each(|(place, stop)| places[stop.row] = place);
        Ok(LengthMatrix { stops, places, counts_edges: false })
    }

    fn stops(&self, vertices: &[u32]) -> Result<Vec<Stop>, succinct_ett::Error> {
        let (forest, Some(&root)) = (self.trees.view(), vertices.first()) else { return Ok(Vec::new()) };
        let (start, mut in_tour) = (forest.corner(root)?, Vec::with_capacity(vertices.len()));
        for (row, &vertex) in vertices.iter().enumerate() {
            // This comes first because its error names both vertices.
            let depth = forest.path_sum(root, vertex)?;
            let above = forest.toward(vertex, root, 1)?.map(|parent| forest.length(vertex, parent));
            let length_above = above.transpose()?.flatten().unwrap_or_default();
            let stop = Stop { vertex, row, depth, fork: PathSum::default(), length_above };
            in_tour.push((forest.steps_between(start, forest.corner(vertex)?)?, stop));
        }
        in_tour.sort_by_key(|&(steps, _)| steps);
        let mut stops: Vec<_> = in_tour.into_iter().map(|(_, stop)| stop).collect();
        for place in 1..stops.len() {
            let (before, stop) = (stops[place - 1], &mut stops[place]);
            let between = forest.path_sum(before.vertex, stop.vertex)?;
            stop.fork = PathSum {
                edges: (before.depth.edges + stop.depth.edges - between.edges) / 2,
                units: (before.depth.units - between.units + stop.depth.units) / 2,
            };
        }
        Ok(stops)
    }
}

impl LengthMatrix {
    /// The number of rows, and of columns. O(1).
    #[must_use]
    pub fn len(&self) -> usize {
        self.stops.len()
    }

    /// Whether it has no rows. O(1).
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.stops.is_empty()
    }

    /// The matrix in which each edge counts as 1, as in [`NamedForest::distance`]. O(1).
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("((a,b),c);")?;
    /// let matrix = tree.length_matrix(&tree.leaves(0)?)?.counting_edges();
    /// assert_eq!(matrix.row(0), Some(vec![0.0, 2.0, 3.0]));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    #[must_use]
    pub fn counting_edges(self) -> Self {
        Self { counts_edges: true, ..self }
    }

    /// One row, or `None` beyond the last. O(*k*). [`counting_edges`](Self::counting_edges) has an example.
    #[must_use]
    pub fn row(&self, index: usize) -> Option<Vec<f64>> {
        self.places.get(index).map(|&place| self.row_at(place))
    }

    /// All rows in order. O(*k*) each. [`NamedForest::length_matrix`] has an example.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vec<f64>> {
        self.places.iter().map(|&place| self.row_at(place))
    }

    /// Writes it as CSV to `out`, which needs no buffer, and flushes that. The header and the first column have the names from
    /// `forest`, as an edge list spells them. A note tells if any had to be changed or made up. O(*k*²), in O(*k*) space.
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(a:1,'b, c':0.5);")?;
    /// let mut csv = Vec::new();
    /// tree.length_matrix(&[1, 2])?.write_csv(&tree, &mut csv)?;
    /// assert_eq!(csv, b",a,\"b, c\"\na,0,1.5\n\"b, c\",1.5,0\n");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::ErrorKind::UnknownVertex), [`Write`](crate::ErrorKind::Write).
    pub fn write_csv(&self, forest: &NamedForest, mut out: impl Write) -> Result<Vec<Note>> {
        self.write_to(forest, &mut out)
    }

    fn write_to(&self, forest: &NamedForest, out: &mut dyn Write) -> Result<Vec<Note>> {
        let (mut names, mut cells, mut first_changed) = (CellNames::new(&forest.names), Vec::new(), None);
        for vertex in self.places.iter().map(|&place| self.stops[place].vertex) {
            forest.ensure(vertex)?;
            let cell = names.cell(vertex.into()).into_owned();
            if first_changed.is_none() && !names.is_kept(vertex) {
                first_changed =
                    Some(format!("{} is written as {}", forest.names.mention(vertex), excerpt(&cell)));
            }
            cells.push(cell);
        }
        self.write_rows(&cells, BufWriter::with_capacity(1 << 16, out)).map_err(Cause::Write)?;
        let note =
            |example| format!("a name that is missing, repeated or like a formula is changed: {example}");
        Ok(Vec::from_iter(first_changed.map(|example| NoteKind::Respelled.note(note(example)))))
    }

    fn write_rows(&self, names: &[String], mut out: BufWriter<&mut dyn Write>) -> io::Result<()> {
        names.iter().try_for_each(|name| write!(out, ",{name}"))?;
        writeln!(out)?;
        for (name, row) in names.iter().zip(self.rows()) {
            out.write_all(name.as_bytes())?;
            row.into_iter().try_for_each(|length| write!(out, ",{}", Number(length)))?;
            writeln!(out)?;
        }
        out.flush()
    }

    fn row_at(&self, place: usize) -> Vec<f64> {
        let (from, mut row) = (&self.stops[place], vec![0.0; self.len()]);
        let shallower = |a: PathSum, b: PathSum| if a.edges <= b.edges { a } else { b };
        let mut fork = from.depth;
        for to in &self.stops[place + 1..] {
            fork = shallower(fork, to.fork);
            row[to.row] = self.between(from, to, fork);
        }
        fork = from.fork;
        for to in self.stops[..place].iter().rev() {
            row[to.row] = self.between(from, to, fork);
            fork = shallower(fork, to.fork);
        }
        row
    }

    /// The entry for two stops whose lowest common ancestor has the depth `fork`.
    #[inline]
    fn between(&self, from: &Stop, to: &Stop, fork: PathSum) -> f64 {
        let edges = from.depth.edges + to.depth.edges - 2 * fork.edges;
        match edges {
            _ if self.counts_edges => edges as f64,
            1 if from.depth.edges > to.depth.edges => from.length_above,
            1 => to.length_above,
            _ => without_noise(PathSum {
                edges,
                units: (from.depth.units - fork.units) + (to.depth.units - fork.units),
            }),
        }
    }
}
