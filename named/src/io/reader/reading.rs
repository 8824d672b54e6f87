//! Reads any input, text or snapshot, as a named forest or as a shape.

use encoding_rs::Encoding;

use crate::error::{Cause, ErrorKind, Result, excerpt};
use crate::forest::{ForestBuilder, NamedForest};
use crate::formats::edge_list::EdgeList;
use crate::formats::reading::{self, InputFormat, ReadOptions, Remarks};
use crate::io::input::{Content, Input, Text};
use crate::io::snapshot::{Opener, Stored};
use crate::note::{Note, NoteKind};
use crate::shape::{ShapeBuilder, ShapeForest};
use crate::sink::{ForestSink, Picker};
use crate::summary::{SnapshotSize, Summary};

/// Reads trees from any [`Input`]. It recognises the format, the encoding and gzip from the content.
///
/// ```
/// use succinct_ett_named::{InputFormat, Reader};
///
/// let reader = Reader::new().format(InputFormat::Parents).header(false);
/// let (staff, _notes) = reader.read("sales,board\nexport,sales\n".as_bytes())?;
/// assert_eq!(staff.to_string(), "((export)sales)board;");
/// # Ok::<(), succinct_ett_named::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    pub(super) options: ReadOptions,
    encoding: Option<&'static Encoding>,
    pub(super) tree: Option<u64>,
    is_trusted: bool,
}

impl Reader {
    /// A reader of all trees, which decides everything from the content and checks a snapshot in full. O(1).
    pub fn new() -> Self {
        Self::default()
    }

    /// The format of a text. A snapshot, and a file that declares itself NEXUS, Matrix Market or DIMACS, are
    /// recognised all the same. O(1).
    ///
    /// ```
    /// use succinct_ett_named::{InputFormat, Reader};
    ///
    /// let (forest, _) = Reader::new().format(InputFormat::Edges).read("(a) (b)".as_bytes())?;
    /// assert_eq!(forest.name(0)?, Some("(a)"));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn format(mut self, format: InputFormat) -> Self {
        self.options.format = Some(format);
        self
    }

    /// The encoding of a text that has no byte-order mark, by its label in the WHATWG Encoding Standard. O(1).
    ///
    /// ```
    /// let reader = succinct_ett_named::Reader::new().encoding("windows-1251")?;
    /// assert_eq!(reader.read(&b"(\xe4\xe0);"[..])?.0.to_string(), "(да);");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Encoding`](crate::ErrorKind::Encoding), if no encoding has this label, or for ISO-2022-KR, ISO-2022-CN and HZ, which
    /// that standard does not decode.
    pub fn encoding(mut self, label: &str) -> Result<Self> {
        let encoding =
            Encoding::for_label(label.as_bytes()).ok_or_else(|| Cause::UnknownEncoding(excerpt(label)))?;
        if encoding == encoding_rs::REPLACEMENT {
            let message = format!(
                "{} cannot be decoded here; convert the file to UTF-8, as iconv does",
                excerpt(label)
            );
            return Err(ErrorKind::Encoding.cause(message).into());
        }
        self.encoding = Some(encoding);
        Ok(self)
    }

    /// Keeps only the tree with this number, counted from 1. If there are others, its vertices get new ids in
    /// preorder. O(1).
    ///
    /// ```
    /// let (forest, _) = succinct_ett_named::Reader::new().tree(2).read("(a,b); (c,d);".as_bytes())?;
    /// assert_eq!(forest.to_string(), "(c,d);");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn tree(mut self, number: u64) -> Self {
        self.tree = Some(number);
        self
    }

    /// Whether to open a snapshot without checking it, which takes O(1) [in place](Input::in_place). That is
    /// memory-safe on any bytes, but on damaged ones a query may panic, loop or answer wrongly. O(1).
    ///
    /// ```
    /// use succinct_ett_named::{NamedForest, Reader};
    ///
    /// let mut snapshot = Vec::new();
    /// NamedForest::from_newick("(a,b)r;")?.write_snapshot(&mut snapshot)?;
    /// let (tree, _) = Reader::new().trust(true).read(&snapshot[..])?;
    /// assert_eq!(tree.find("r")?, 0);
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn trust(mut self, is_trusted: bool) -> Self {
        self.is_trusted = is_trusted;
        self
    }

    /// Reads the trees with all that they carry, and notes on what was assumed or left out. Linear in the input. For a
    /// large one, it sorts the names on a second thread, if one can be started.
    ///
    /// Ids count from 0: by number for Matrix Market, DIMACS and METIS, in preorder for nested text and for a snapshot
    /// without ids, and otherwise in order of first appearance.
    ///
    /// ```
    /// let nexus = "#NEXUS begin trees; translate 1 cat, 2 dog; tree pets = (1:3,2:4); end;";
    /// let (pets, _) = succinct_ett_named::Reader::new().read(nexus.as_bytes())?;
    /// assert_eq!(pets.to_string(), "(cat:3,dog:4);");
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Read`](crate::ErrorKind::Read), [`ForeignFormat`](crate::ErrorKind::ForeignFormat), [`Encoding`](crate::ErrorKind::Encoding),
    /// [`Syntax`](crate::ErrorKind::Syntax), [`Ambiguous`](crate::ErrorKind::Ambiguous), [`Cycle`](crate::ErrorKind::Cycle),
    /// [`NoTree`](crate::ErrorKind::NoTree), [`NeedsTrees`](crate::ErrorKind::NeedsTrees), [`Limit`](crate::ErrorKind::Limit), [`Snapshot`](crate::ErrorKind::Snapshot),
    /// [`UnknownColumn`](crate::ErrorKind::UnknownColumn).
    pub fn read<'a>(&self, input: impl Into<Input<'a>>) -> Result<(NamedForest, Vec<Note>)> {
        self.read_named(input.into())
    }

    /// Reads the shape of the trees alone. Newick, NEXUS and parentheses stream, and may have up to 2³⁵ vertices.
    /// Linear in the input. [`ShapeForest`] has an example.
    ///
    /// # Errors
    /// Those of [`read`](Self::read).
    pub fn read_shape<'a>(&self, input: impl Into<Input<'a>>) -> Result<(ShapeForest, Vec<Note>)> {
        self.shape(input.into(), ShapeBuilder::keeping_order(), None)
    }

    /// Counts the vertices and trees, and measures their shape. Costs as much as [`read_shape`](Self::read_shape).
    ///
    /// ```
    /// let (summary, _) = succinct_ett_named::Reader::new().summarize("(a,b); c;".as_bytes())?;
    /// assert_eq!((summary.vertices, summary.trees), (4, 2));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`read`](Self::read).
    pub fn summarize<'a>(&self, input: impl Into<Input<'a>>) -> Result<(Summary, Vec<Note>)> {
        let mut size = SnapshotSize::default();
        let (shape, notes) = self.shape(input.into(), ShapeBuilder::default(), Some(&mut size))?;
        let (vertices, trees, shape) = shape.figures();
        Ok((
            Summary {
                vertices,
                edges: vertices - trees,
                faces: None,
                trees,
                shape,
                snapshot: (size.total > 0).then_some(size),
            },
            notes,
        ))
    }

    fn read_named(&self, input: Input) -> Result<(NamedForest, Vec<Note>)> {
        let (mut builder, mut remarks) = (ForestBuilder::default(), Remarks::default());
        let stored = self.load(input, &mut builder, &mut remarks, None)?;
        Ok((self.forest_of(stored, builder)?, remarks.into_notes()))
    }

    /// The chosen trees of `stored`. Without it, the trees were streamed into `builder`, and this finishes them.
    pub(super) fn forest_of(
        &self,
        stored: Option<Stored>,
        mut builder: ForestBuilder,
    ) -> Result<NamedForest> {
        Ok(match stored {
            None => builder.finish()?,
            Some(Stored::Named(forest)) => match self.tree {
                Some(number) => forest.into_tree(number)?,
                None => *forest,
            },
            Some(Stored::Shape(shape)) => {
                self.pick(&mut builder, |sink| shape.walk(false, sink))?;
                NamedForest { unread: shape.unread, ..builder.finish()? }
            }
        })
    }

    fn shape(
        &self,
        input: Input,
        mut builder: ShapeBuilder,
        size: Option<&mut SnapshotSize>,
    ) -> Result<(ShapeForest, Vec<Note>)> {
        let mut remarks = Remarks::default();
        let unread = match self.load(input, &mut builder, &mut remarks, size)? {
            None => None,
            Some(Stored::Shape(shape)) if self.tree.is_none() => return Ok((*shape, remarks.into_notes())),
            Some(Stored::Shape(shape)) => {
                self.pick(&mut builder, |sink| shape.walk(false, sink)).and(Ok(shape.unread))?
            }
            Some(Stored::Named(forest)) => {
                remarks.had_annotations |= forest.has_annotations();
                self.pick(&mut builder, |sink| forest.walk(sink)).and(Ok(forest.unread))?
            }
        };
        let mut shape = ShapeForest::built(builder);
        shape.unread = unread;
        if remarks.had_annotations {
            shape.losses.push(NoteKind::LeftOut.note("branch lengths and comments are not stored"));
        }
        Ok((shape, remarks.into_notes()))
    }

    /// The chosen trees of a nested format go to `sink`. A table or a snapshot is returned whole.
    fn load(
        &self,
        mut input: Input,
        sink: &mut dyn ForestSink,
        remarks: &mut Remarks,
        size: Option<&mut SnapshotSize>,
    ) -> Result<Option<Stored>> {
        let forest = match input.content()? {
            Content::Text => match self.read_text(input, sink, remarks)? {
                Some(list) => NamedForest::from_edges(list.into_rooted(self.options.spanning, remarks)?)?,
                None => return Ok(None),
            },
            Content::GraphSnapshot if !self.options.spanning => return Err(Cause::HoldsGraph.into()),
            Content::GraphSnapshot => {
                self.opener(input, remarks, size)?.open_graph()?.into_spanning_forest(remarks)?
            }
            _ => return self.opener(input, remarks, size)?.open().map(Some),
        };
        Ok(Some(Stored::Named(Box::new(forest))))
    }

    /// The chosen trees of a nested format go to `sink`. Any other gives its edges.
    pub(super) fn read_text(
        &self,
        input: Input,
        sink: &mut dyn ForestSink,
        remarks: &mut Remarks,
    ) -> Result<Option<EdgeList>> {
        let mut picker = Picker::new(sink, self.tree);
        match reading::read(&mut Text::of_file(input, self.encoding)?, &self.options, &mut picker, remarks)? {
            None => picker.finish().map(|()| None),
            list => Ok(list),
        }
    }

    pub(super) fn opener<'a>(
        &self,
        mut input: Input,
        remarks: &'a mut Remarks,
        size: Option<&'a mut SnapshotSize>,
    ) -> Result<Opener<'a>> {
        remarks.notes.extend(self.options.note_on_unused(false, false));
        // If the journal does not fit, the check tells whether the snapshot is to blame.
        let is_trusted = self.is_trusted && input.journal.0.is_ok();
        Ok(Opener {
            journal: std::mem::take(&mut input.journal),
            bytes: input.into_snapshot_bytes(&mut remarks.notes)?,
            is_trusted,
            notes: &mut remarks.notes,
            size,
        })
    }

    fn pick(
        &self,
        sink: &mut dyn ForestSink,
        walk: impl FnOnce(&mut dyn ForestSink) -> Result<()>,
    ) -> Result<()> {
        let mut picker = Picker::new(sink, self.tree);
        walk(&mut picker).and_then(|()| picker.finish())
    }
}

impl NamedForest {
    /// Reads Newick that needs no note. Use a [`Reader`] for files. Linear in the text.
    ///
    /// ```
    /// use succinct_ett_named::NamedForest;
    ///
    /// assert_eq!(NamedForest::from_newick("(a:1,b:2)r; c;")?.tree_count(), 2);
    /// assert!(NamedForest::from_newick("(a:1,b:two)r;").is_err());
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Syntax`](crate::ErrorKind::Syntax), also for what a reader would note, such as a length that is no number;
    /// [`NoTree`](crate::ErrorKind::NoTree), [`ForeignFormat`](crate::ErrorKind::ForeignFormat), [`Limit`](crate::ErrorKind::Limit).
    pub fn from_newick(text: &str) -> Result<Self> {
        let (forest, notes) = Reader::new().format(InputFormat::Newick).read(text.as_bytes())?;
        notes.into_iter().next().map_or(Ok(forest), |note| Err(note.into_error()))
    }
}
