//! What the writers share: following the walk, and noting what a format cannot hold.

use std::io::{self, BufWriter, Write};

use super::caveats::Caveats;
use super::options::{OutputFormat, Source, WriteOptions};
use crate::advice::LENGTHS;
use crate::annex::Comments;
use crate::error::{Cause, Result};
use crate::note::{Note, NoteKind};
use crate::sink::{Details, ForestSink, Label, Preamble, Tag, TreeSink, TreeSource};

pub struct Out<'a> {
    pub text: BufWriter<&'a mut dyn Write>,
    pub caveats: Caveats,
}

/// A vertex, without the parts that the options leave out. If the forest has no ids, it is numbered in preorder.
pub struct Vertex<'a> {
    pub id: u64,
    pub parent: Option<u64>,
    pub label: Label<'a>,
    pub length: Option<f64>,
    /// The mark after the length. It is empty if no length is written.
    pub mark: &'a str,
    pub comments: Comments<'a>,
    pub cluster: Option<u32>,
}

/// A text format. The driver calls it as each vertex is entered and left in a depth-first walk.
pub trait Format {
    fn start(&mut self, _: &mut Out) -> io::Result<()> {
        Ok(())
    }

    fn start_tree(&mut self, _: &mut Out, _: Preamble) -> io::Result<()> {
        Ok(())
    }

    fn enter(&mut self, out: &mut Out, vertex: &Vertex, is_first_child: bool) -> io::Result<()>;

    fn leave(&mut self, _: &mut Out, _: &Vertex, _is_leaf: bool) -> io::Result<()> {
        Ok(())
    }

    /// Ends the output. `_last_comments` holds the comments after the last tree.
    fn finish(&mut self, _: &mut Out, _last_comments: &str) -> io::Result<()> {
        Ok(())
    }
}

/// What the trees turned out to have, for the note on what the output leaves out.
#[derive(Default)]
struct Seen {
    lengths: bool,
    /// Whether a root with children has a length. Such a root has no row of its own in an edge list.
    root_lengths: bool,
    comments: bool,
    unwritten_marks: bool,
    titles: bool,
}

struct Driver<'a, 'out, F> {
    format: F,
    source: &'a Source<'a>,
    options: WriteOptions,
    out: Out<'out>,
    ancestors: Vec<(u64, Tag)>,
    entered: u64,
    just_entered: bool,
    seen: Seen,
}

pub fn run(
    format: impl Format,
    source: &Source,
    options: WriteOptions,
    text: BufWriter<&mut dyn Write>,
) -> Result<Vec<Note>> {
    let (out, last_comments) = (Out { text, caveats: Caveats::default() }, source.comments.last_comments());
    let seen = Seen { comments: !last_comments.is_empty(), ..Seen::default() };
    let mut driver =
        Driver { format, source, options, out, ancestors: Vec::new(), entered: 0, just_entered: false, seen };
    driver.format.start(&mut driver.out).map_err(Cause::Write)?;
    (source.walk)(&mut driver)?;
    driver
        .format
        .finish(&mut driver.out, if options.comments { last_comments } else { "" })
        .map_err(Cause::Write)?;
    driver.out.text.flush().map_err(Cause::Write)?;
    Ok(driver.losses().into_iter().chain(driver.out.caveats.into_notes()).collect())
}

impl<'a, F> Driver<'a, '_, F> {
    #[inline]
    fn vertex(&mut self, id: u64, tag: Tag) -> Vertex<'a> {
        let record = tag.id.map_or("", |id| self.source.comments.record(id));
        self.seen.comments |= !record.is_empty();
        let length = tag.length.filter(|_| self.options.has_lengths());
        let mut mark = tag.id.map_or("", |id| self.source.comments.mark(id));
        if !mark.is_empty() && (length.is_none() || !self.options.is_nested() || !self.options.comments) {
            // Without a length before it, a mark would be read as part of the name.
            (self.seen.unwritten_marks, mark) = (true, "");
        }
        Vertex {
            id,
            parent: self.ancestors.last().map(|&(parent, _)| parent),
            label: tag.id.map_or_else(Label::default, |id| self.source.names.label(id)),
            length,
            mark,
            comments: Comments::of_record(if self.options.comments { record } else { "" }),
            cluster: tag.cluster.filter(|_| self.options.clusters),
        }
    }

    /// The note on what the output lacks. It does not mention what the caller asked to leave out.
    fn losses(&self) -> Option<Note> {
        let (Self { options, source, seen, .. }, format) = (self, self.options.format);
        let lacks_lengths = seen.lengths && !options.has_lengths() && options.lengths != Some(false);
        let lengths = if format == OutputFormat::Parens {
            "lengths".to_owned()
        } else {
            format!("lengths ({LENGTHS} adds them)")
        };
        let losses = [
            (format == OutputFormat::Parens && !source.names.is_empty(), "names"),
            (lacks_lengths, &lengths),
            (seen.root_lengths && options.has_lengths() && !options.is_nested(), "the lengths of roots"),
            (seen.comments && options.comments && !options.is_nested(), "comments"),
            (seen.unwritten_marks && options.comments, "the marks after lengths"),
            (seen.titles && format != OutputFormat::Nexus, "the names of the trees (NEXUS holds them)"),
            (source.has_values, "values"),
        ];
        let lost: Vec<_> = losses.into_iter().filter_map(|(is_lost, what)| is_lost.then_some(what)).collect();
        (!lost.is_empty())
            .then(|| NoteKind::LeftOut.note(format!("the output leaves out {}", lost.join(", "))))
    }
}

impl<F: Format> ForestSink for Driver<'_, '_, F> {
    fn add_tree(&mut self, mut preamble: Preamble, source: &mut TreeSource) -> Result<()> {
        self.seen.titles |= !preamble.title.text.is_empty();
        self.seen.comments |= !preamble.comments.is_empty() || !preamble.title_comments.is_empty();
        if !self.options.comments {
            preamble = Preamble { title: preamble.title, ..Preamble::default() };
        }
        self.format.start_tree(&mut self.out, preamble).map_err(Cause::Write)?;
        source(self)
    }
}

impl<F: Format> TreeSink for Driver<'_, '_, F> {
    fn open(&mut self, tag: Tag) -> Result<()> {
        let vertex = self.vertex(tag.id.map_or(self.entered, u64::from), tag);
        self.format.enter(&mut self.out, &vertex, self.just_entered).map_err(Cause::Write)?;
        self.ancestors.push((vertex.id, tag));
        self.seen.lengths |= tag.length.is_some();
        (self.entered, self.just_entered) = (self.entered + 1, true);
        Ok(())
    }

    fn close(&mut self, _: &Details) -> Result<()> {
        let Some((id, tag)) = self.ancestors.pop() else { return Ok(()) };
        let (vertex, is_leaf) = (self.vertex(id, tag), std::mem::take(&mut self.just_entered));
        let has_row = is_leaf && self.options.format == OutputFormat::Edges;
        self.seen.root_lengths |= vertex.parent.is_none() && tag.length.is_some() && !has_row;
        Ok(self.format.leave(&mut self.out, &vertex, is_leaf).map_err(Cause::Write)?)
    }
}
