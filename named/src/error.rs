//! What can go wrong, and where.

use std::{fmt, io};

use crate::advice::{
    self, Audience, ENCODING, FIRST_ID, FROM_ADJACENCY, FROM_EDGES, GRAPH, HEADER, Message, NO_HEADER,
    PROGRAM, SHAPE_ONLY, SPANNING, TAXON_NAMES, WITH_ID,
};
use crate::spelling::{MAX_LINE_BYTES, MAX_NAME_BYTES};

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Place {
    /// From 1.
    pub line: u64,
    /// In characters, from 1.
    pub column: u64,
}

impl Place {
    /// What a message starts with, to say where it arose.
    pub(crate) fn prefix(place: Option<Self>) -> String {
        place.map(|place| format!("{place}: ")).unwrap_or_default()
    }

    pub(crate) fn start_of(line: u64) -> Self {
        Self { line, column: 1 }
    }

    /// The place of the byte at `offset` in line number `line`, whose content is `text`.
    pub(crate) fn in_line(line: u64, text: &str, offset: usize) -> Self {
        let before = text.char_indices().take_while(|&(start, _)| start < offset).count();
        Self { line, column: before as u64 + 1 }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// Why a request was refused. A refused request changes nothing. Its `Display` names the place and the cause, in
/// words that may change.
///
/// ```
/// use succinct_ett_named::{ErrorKind, NamedForest};
///
/// let error = NamedForest::from_newick("(a,b));").unwrap_err();
/// assert_eq!((error.kind(), error.place().unwrap().column), (ErrorKind::Syntax, 6));
/// ```
pub struct Error(Box<(Cause, Option<Place>)>);

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input could not be read; see [`Error::io_error`].
    Read,
    /// The output could not be written; see [`Error::io_error`].
    Write,
    /// The input is in a format that this crate does not read. Convert it.
    ForeignFormat,
    /// The text is not in one encoding throughout, or no encoding has the label that was given.
    Encoding,
    /// The text breaks the rules of its format.
    Syntax,
    /// The text can be read in more than one way. Give the [`Reader`](crate::Reader) the option that the message names.
    Ambiguous,
    /// The table has no column with the heading or number that was given, or both ends are given the same one.
    UnknownColumn,
    /// The input or the result has no tree, or not the one that was asked for.
    NoTree,
    /// This needs trees, and was given a graph.
    NeedsTrees,
    /// A name, a line or the forest is too large.
    Limit,
    /// The snapshot is damaged, or needs a newer release or another program.
    Snapshot,
    /// An edge would close a cycle, or has the same vertex at both ends.
    Cycle,
    /// No vertex has this id.
    UnknownVertex,
    /// No vertex has this name; see [`Error::unknown_names`].
    UnknownName,
    /// More than one vertex has this name, or would have.
    RepeatedName,
    /// A name is empty, or holds a line break, U+0000 or U+FEFF.
    InvalidName,
    /// A length is NaN, infinite, or over 10¹² in magnitude.
    InvalidLength,
    /// The vertices are in different trees.
    NotConnected,
    /// No edge joins the vertices.
    NoEdge,
    /// The vertex to remove has edges. Cut them first.
    HasEdges,
    /// The outgroup is not the leaves on one side of an edge.
    NotASide,
    /// A tree without lengths has no midpoint.
    NoLengths,
    /// A comment's brackets do not pair up, or it holds a carriage return, U+0000 or U+FEFF.
    InvalidComment,
}

impl Error {
    /// What kind of error it is. O(1).
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.cause().kind()
    }

    /// Where in the text it arose, if that is known. O(1).
    #[must_use]
    pub fn place(&self) -> Option<Place> {
        self.0.1
    }

    /// The error of the reader, the writer or the file system, if that is the cause. O(1).
    #[must_use]
    pub fn io_error(&self) -> Option<&io::Error> {
        match self.cause() {
            Cause::Read(error) | Cause::Write(error) | Cause::Save(error) => Some(error),
            _ => None,
        }
    }

    /// All the names that no vertex has, each with a near one if [`select`](crate::NamedForest::select) found that. The message
    /// lists the first 20. O(1).
    ///
    /// ```
    /// let tree = succinct_ett_named::NamedForest::from_newick("(Homo_sapiens,Pan);")?;
    /// let error = tree.select(["Pan", "Homo sapiens"]).unwrap_err();
    /// assert!(error.unknown_names().eq([("Homo sapiens", Some("Homo_sapiens"))]));
    /// # Ok::<(), succinct_ett_named::Error>(())
    /// ```
    pub fn unknown_names(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        let names = match self.cause() {
            Cause::UnknownNames(names) | Cause::NoNames(names) => &names[..],
            _ => &[],
        };
        names.iter().map(|(name, near)| (name.as_str(), near.as_deref()))
    }

    pub(crate) fn cause(&self) -> &Cause {
        &self.0.0
    }
}

impl From<Cause> for Error {
    fn from(cause: Cause) -> Self {
        Self(Box::new((cause, None)))
    }
}

/// Keeps the message, and takes the nearest kind. A refused position, finger or weight has none, and counts as `Snapshot`.
impl From<succinct_ett::Error> for Error {
    fn from(error: succinct_ett::Error) -> Self {
        Cause::Forest(error).into()
    }
}

impl From<succinct_ett_snapshot::Error> for Error {
    fn from(error: succinct_ett_snapshot::Error) -> Self {
        Cause::Snapshot(error).into()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text_for(Audience::Rust))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Error").field(&self.kind()).field(&self.to_string()).finish()
    }
}

impl Message for Error {
    fn text_for(&self, audience: Audience) -> String {
        Place::prefix(self.place()) + &advice::spell_for(audience, &self.cause().to_string())
    }
}

impl ErrorKind {
    /// An error that only one place raises, and so needs no variant of [`Cause`].
    pub(crate) fn cause(self, message: impl Into<String>) -> Cause {
        Cause::Described(self, message.into())
    }
}

impl std::error::Error for Error {}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Cause {
    #[error("cannot read: {0}")]
    Read(io::Error),
    #[error("cannot write the output: {0}")]
    Write(io::Error),
    #[error("cannot save the snapshot: {0}")]
    Save(io::Error),
    #[error("this is {0}, which {PROGRAM} does not read; {1}")]
    ForeignFormat(&'static str, &'static str),
    #[error("a zero byte: this is neither text nor a snapshot")]
    Binary,
    #[error(
        "the text starts as {0}, but is not valid {0} here; if it does not mix encodings, give {ENCODING}"
    )]
    Encoding(&'static str),
    #[error("this is UTF-8, but earlier text is not, so the file mixes encodings; save it all as UTF-8")]
    MixedEncodings,
    #[error("the text is not valid {0} here")]
    NotInEncoding(&'static str),
    #[error("no encoding is labelled {0}; labels are those of the web, such as windows-1251 and shift_jis")]
    UnknownEncoding(String),
    #[error("the input holds no tree")]
    Empty,
    #[error("the NEXUS file has no TREES block with a tree in it")]
    NoTreesBlock,
    #[error("there is no tree {number}: the input has {count}, numbered from 1")]
    NoSuchTree { number: u64, count: u64 },
    #[error("a name is longer than the limit of {MAX_NAME_BYTES} bytes")]
    NameTooLong,
    #[error("the line is longer than the limit of {MAX_LINE_BYTES} bytes (a name may have {MAX_NAME_BYTES})")]
    LineTooLong,
    #[error("too many vertices for 32-bit ids; Newick and parentheses can be packed with {SHAPE_ONLY}")]
    TooManyVertices,

    #[error("expected {expected}, found {found}")]
    Unexpected { expected: &'static str, found: String },
    #[error("this {0} is never closed")]
    Unclosed(&'static str),
    #[error("this `)` closes nothing")]
    UnmatchedClose,
    #[error("the tree ends with {0} `(` still open")]
    StillOpen(u64),
    #[error("the translate table gives {0} a second name")]
    TranslatedTwice(String),
    #[error("{1}")]
    Described(ErrorKind, String),

    #[error("the edge between {} and {} closes a cycle; {GRAPH} keeps such edges, and {SPANNING} leaves them out{caveat}", ends[0], ends[1])]
    Cycle { ends: [String; 2], caveat: String },
    #[error("this quote is not closed on its line, and a name cannot hold a line break")]
    NameSpansLines,
    #[error(
        "{0} may be a title or a vertex; say which with {HEADER} or {NO_HEADER}, or give {FROM_ADJACENCY} if rows list neighbours"
    )]
    TitleOrVertex(String),
    #[error(
        "this row is separated by {found}, the others by {expected}; use one separator, or quote the name"
    )]
    MixedSeparators { expected: &'static str, found: &'static str },
    #[error("there is no column {wanted}; {known}")]
    UnknownColumn { wanted: String, known: String },
    #[error("both ends of an edge would come from column {0}")]
    SameColumn(usize),
    #[error(
        "these names look like tuples, which cannot be told from Newick or split at spaces; put a tab between them and give {FROM_EDGES}"
    )]
    Tuples,
    #[error(
        "this is NCBI's list of names, which has no edges; read nodes.dmp, and give this file to {TAXON_NAMES}"
    )]
    NamesAsEdges,
    #[error("the point {0} has a second row")]
    PointTwice(i64),
    #[error("there is no vertex {0}: the file declares {1}, numbered from 1")]
    OutOfRange(u64, u64),
    #[error("the file declares {0} vertices, far more than its edges could use")]
    TooManyDeclared(u64),

    #[error("no vertex is named {}", list_unknown(.0))]
    UnknownNames(Vec<(String, Option<String>)>),
    #[error("the forest has no names; give a vertex by its id, such as {FIRST_ID}")]
    NoNames(Vec<(String, Option<String>)>),
    #[error("there is no vertex {WITH_ID}{0}")]
    UnknownId(u32),
    #[error("{name} names {count} vertices; choose one of {ids}")]
    RepeatedName { name: String, count: usize, ids: String },
    #[error("a vertex named {0} already exists")]
    NameTaken(String),
    #[error("a name cannot be empty, or hold a line break, U+0000 or U+FEFF")]
    InvalidName,
    #[error("cannot link {0} to itself")]
    SelfLink(String),
    #[error("{0} and {1} are already in one tree, so linking them would close a cycle")]
    AlreadyConnected(String, String),
    #[error("{0} and {1} are in different trees")]
    NotConnected(String, String),
    #[error("{0} and {1} are in different components")]
    NoPath(String, String),
    #[error("there is no edge between {0} and {1}")]
    NoEdge(String, String),
    #[error("{0} still has edges; cut them first")]
    HasEdges(String),
    #[error("no vertex was given")]
    NoVertices,
    #[error("no leaf would remain")]
    NothingLeft,
    #[error("in {}, the outgroup is not one side of an edge: {reason}", which_tree(*tree))]
    NotASide { tree: Option<u64>, reason: String },
    #[error("{} has no lengths, and so no midpoint", which_tree(*.0))]
    NoLengths(Option<u64>),
    #[error("the snapshot holds a graph, and this needs trees; {SPANNING} takes a spanning forest of it")]
    HoldsGraph,
    #[error("the snapshot holds a PlaneGraph, which can only be counted and verified here")]
    HoldsPlaneGraph,
    #[error("{0}")]
    NotForGraphs(String),

    #[error(transparent)]
    Forest(succinct_ett::Error),
    #[error(transparent)]
    Snapshot(succinct_ett_snapshot::Error),
    #[error("the snapshot's values are of type {0}, which only the program that wrote it can read")]
    UnknownValueType(String),
    #[error("the snapshot's names and roots are damaged: {0}")]
    DamagedAnnex(&'static str),
    #[error("the snapshot's names and roots have layout version {0}; open it with a newer {PROGRAM}")]
    NewerAnnex(u32),
    #[error("the snapshot's names and roots need the column {0}; open it with a newer {PROGRAM}")]
    NewerColumn(String),
}

impl Cause {
    pub fn at(self, place: Place) -> Error {
        Error(Box::new((self, Some(place))))
    }

    pub fn unexpected(expected: &'static str, found: &str) -> Self {
        let found = if found.is_empty() { "the end of the input".to_owned() } else { excerpt(found) };
        Self::Unexpected { expected, found }
    }

    fn kind(&self) -> ErrorKind {
        match self {
            Self::Described(kind, _) => *kind,
            Self::Read(_) => ErrorKind::Read,
            Self::Write(_) | Self::Save(_) => ErrorKind::Write,
            Self::ForeignFormat(..) | Self::Binary | Self::NamesAsEdges => ErrorKind::ForeignFormat,
            Self::Encoding(_) | Self::MixedEncodings | Self::NotInEncoding(_) | Self::UnknownEncoding(_) => {
                ErrorKind::Encoding
            }
            Self::HoldsGraph | Self::HoldsPlaneGraph | Self::NotForGraphs(_) => ErrorKind::NeedsTrees,
            Self::Empty
            | Self::NoVertices
            | Self::NoTreesBlock
            | Self::NoSuchTree { .. }
            | Self::NothingLeft => ErrorKind::NoTree,
            Self::NameTooLong | Self::LineTooLong | Self::TooManyVertices | Self::TooManyDeclared(_) => {
                ErrorKind::Limit
            }
            Self::Unexpected { .. }
            | Self::Unclosed(_)
            | Self::UnmatchedClose
            | Self::StillOpen(_)
            | Self::TranslatedTwice(_)
            | Self::NameSpansLines
            | Self::PointTwice(_)
            | Self::OutOfRange(..)
            | Self::MixedSeparators { .. } => ErrorKind::Syntax,
            Self::TitleOrVertex(_) | Self::Tuples => ErrorKind::Ambiguous,
            Self::UnknownColumn { .. } | Self::SameColumn(_) => ErrorKind::UnknownColumn,
            Self::Cycle { .. } | Self::SelfLink(_) | Self::AlreadyConnected(..) => ErrorKind::Cycle,
            Self::UnknownNames(_) | Self::NoNames(_) => ErrorKind::UnknownName,
            Self::UnknownId(_) => ErrorKind::UnknownVertex,
            Self::RepeatedName { .. } | Self::NameTaken(_) => ErrorKind::RepeatedName,
            Self::InvalidName => ErrorKind::InvalidName,
            Self::NotConnected(..) | Self::NoPath(..) => ErrorKind::NotConnected,
            Self::NoEdge(..) => ErrorKind::NoEdge,
            Self::HasEdges(_) => ErrorKind::HasEdges,
            Self::NotASide { .. } => ErrorKind::NotASide,
            Self::NoLengths(_) => ErrorKind::NoLengths,
            Self::Forest(error) => kind_of(error),
            Self::Snapshot(_)
            | Self::UnknownValueType(_)
            | Self::DamagedAnnex(_)
            | Self::NewerAnnex(_)
            | Self::NewerColumn(_) => ErrorKind::Snapshot,
        }
    }
}

fn kind_of(error: &succinct_ett::Error) -> ErrorKind {
    use succinct_ett::Error::*;
    match error {
        TooManyVertices { .. } | TooManyFingers { .. } | TooManyEdges { .. } | NoRoomForLengths => {
            ErrorKind::Limit
        }
        LengthNotFinite | LengthTooLarge | RootWithLength => ErrorKind::InvalidLength,
        Unbalanced { .. } | NotAParenthesis { .. } => ErrorKind::Syntax,
        UnknownVertex { .. } => ErrorKind::UnknownVertex,
        SelfLoop { .. } | WouldCycle { .. } | SameTree => ErrorKind::Cycle,
        NotConnected { .. } | DifferentTrees => ErrorKind::NotConnected,
        NoSuchEdge { .. } | IsolatedVertex => ErrorKind::NoEdge,
        VertexHasEdges => ErrorKind::HasEdges,
        // This crate meets the others only in a trusted snapshot that is not sound.
        _ => ErrorKind::Snapshot,
    }
}

/// A forest's only tree is not called tree 1, because it may have been picked from a file of many.
fn which_tree(number: Option<u64>) -> String {
    number.map_or_else(|| "the tree".to_owned(), |number| format!("tree {number}"))
}

/// How many names or ids a message lists.
pub const LISTED: usize = 20;

fn list_unknown(names: &[(String, Option<String>)]) -> String {
    let entry = |(name, near): &(String, Option<String>)| match near {
        Some(near) => format!("{} (did you mean {}?)", excerpt(name), excerpt(near)),
        None => excerpt(name),
    };
    let listed = names.iter().take(LISTED).map(entry).collect::<Vec<_>>().join(", ");
    if names.len() > LISTED { format!("{listed} or {} more", names.len() - LISTED) } else { listed }
}

/// Quotes a piece of input for a message. It is cut short if it is long, and control characters become spaces.
pub fn excerpt(text: &str) -> String {
    const SHOWN_CHARS: usize = 80;
    let mut chars = text.chars();
    let shown: String =
        chars.by_ref().take(SHOWN_CHARS).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("`{shown}{}`", if chars.next().is_some() { "..." } else { "" })
}
