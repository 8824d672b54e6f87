//! What can go wrong, and where.

use std::{fmt, io};

use crate::input::MAX_LINE_BYTES;
use crate::names::MAX_NAME_BYTES;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A place in a text. Both numbers start at 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: u64,
    pub column: u64,
}

impl Place {
    /// The place of the byte at `offset` in line number `line`, whose content is `text`.
    pub fn in_line(line: u64, text: &str, offset: usize) -> Self {
        let before = text.char_indices().take_while(|&(start, _)| start < offset).count();
        Self { line, column: before as u64 + 1 }
    }
}

/// A cause, with as much as is known of where it arose.
#[derive(Debug)]
pub struct Error {
    pub file: Option<String>,
    pub place: Option<Place>,
    pub cause: Box<Cause>,
}

impl Error {
    /// Names the file, unless the error is about the output or already names one.
    pub fn in_file(mut self, file: &str) -> Self {
        if !matches!(*self.cause, Cause::Write(_)) {
            self.file.get_or_insert_with(|| file.to_owned());
        }
        self
    }

    /// Gives the place, unless a more exact one is known.
    pub fn or_at(mut self, place: Place) -> Self {
        if !matches!(*self.cause, Cause::Write(_)) {
            self.place.get_or_insert(place);
        }
        self
    }

    /// Whether the arguments contradict each other, whatever the files hold.
    pub fn is_wrong_arguments(&self) -> bool {
        matches!(*self.cause, Cause::StandardInputTwice | Cause::ClustersNeedDot | Cause::RunToStandardOutput)
    }

    pub fn is_closed_pipe(&self) -> bool {
        matches!(&*self.cause, Cause::Write(error) if error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl<C: Into<Cause>> From<C> for Error {
    fn from(cause: C) -> Self {
        Self { file: None, place: None, cause: Box::new(cause.into()) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{file}: ")?;
        }
        if let Some(Place { line, column }) = self.place {
            write!(f, "line {line}, column {column}: ")?;
        }
        self.cause.fmt(f)
    }
}

impl std::error::Error for Error {}

#[derive(Debug, thiserror::Error)]
pub enum Cause {
    #[error("the forest has no edge to cut")]
    NoEdgeToCut,
    #[error("cannot read: {0}")]
    Read(io::Error),
    #[error("cannot write the output: {0}")]
    Write(io::Error),
    #[error("this is {0}, which ett does not read; {1}")]
    ForeignFormat(&'static str, &'static str),
    #[error("a zero byte: this is neither text nor a snapshot")]
    Binary,
    #[error("the text starts as {0}, but is not valid {0} here; save it again as UTF-8")]
    Encoding(&'static str),
    #[error("this is UTF-8, but earlier text is not; save it all as UTF-8")]
    MixedEncodings,
    #[error("the input holds no tree")]
    Empty,
    #[error("a name is longer than the limit of {MAX_NAME_BYTES} bytes")]
    NameTooLong,
    #[error("the line is longer than the limit of {MAX_LINE_BYTES} bytes (a name may have {MAX_NAME_BYTES})")]
    LineTooLong,
    #[error("too many vertices for 32-bit ids; Newick and parentheses can be packed with --shape-only")]
    TooManyVertices,

    #[error("expected {expected}, found {found}")]
    Unexpected { expected: &'static str, found: String },
    #[error("this {0} is never closed")]
    Unclosed(&'static str),
    #[error("this `)` closes nothing")]
    UnmatchedClose,
    #[error("the tree ends with {0} `(` still open")]
    StillOpen(u64),

    #[error("the edge between {0} and {1} closes a cycle; --spanning leaves such edges out")]
    Cycle(String, String),
    #[error("this quote is not closed on its line, and a name cannot hold a line break")]
    NameSpansLines,
    #[error("{0} may be a title or a vertex; say which with --header or --no-header")]
    TitleOrVertex(String),
    #[error(
        "this row is separated by {found}, the others by {expected}; use one separator, or quote the name"
    )]
    MixedSeparators { expected: &'static str, found: &'static str },
    #[error("column {0} is headed {1}, but edges are read from the first two columns; move it there")]
    EdgeColumnElsewhere(usize, String),

    #[error("unknown command {0}; `ett run --help` lists the commands")]
    UnknownCommand(String),
    #[error("wrong number of arguments; write `{0}`")]
    Usage(&'static str),
    #[error("no vertex is named {0}")]
    UnknownName(String),
    #[error("the forest has no names; give a vertex by its id, such as @0")]
    NoNames,
    #[error("there is no vertex @{0}")]
    UnknownId(u32),
    #[error("{name} names {count} vertices; choose one of {ids}")]
    RepeatedName { name: String, count: usize, ids: String },
    #[error("a vertex named {0} already exists")]
    NameTaken(String),
    #[error("cannot link {0} to itself")]
    SelfLink(String),
    #[error("{0} and {1} are already in one tree, so linking them would close a cycle")]
    AlreadyConnected(String, String),
    #[error("{0} and {1} are in different trees")]
    NotConnected(String, String),
    #[error("there is no edge between {0} and {1}")]
    NoEdge(String, String),
    #[error("{0} still has edges; cut them first")]
    HasEdges(String),
    #[error("the value of {0} would not fit in 64 bits")]
    ValueOverflow(String),

    #[error("the forest and the script cannot both come from standard input")]
    StandardInputTwice,
    #[error("standard output carries the answers; give -o a file's name")]
    RunToStandardOutput,
    #[error("a snapshot is not text, so it cannot go to a terminal; give -o a file's name")]
    SnapshotToTerminal,
    #[error("the snapshot would replace this text; give -o another name")]
    WouldReplaceText,
    #[error("the snapshot would be written into a file that is being read; give -o a file's name")]
    WouldWriteIntoInput,
    #[error("the script's answers went here, so the snapshot is not saved; give -o another name")]
    WouldSpoilAnswers,
    #[error("--clusters needs --format dot")]
    ClustersNeedDot,
    #[error("cannot save the snapshot: {0}")]
    Save(io::Error),

    #[error(transparent)]
    Forest(#[from] succinct_ett::Error),
    #[error(transparent)]
    Snapshot(#[from] succinct_ett_snapshot::Error),
    #[error("the snapshot's values are of type {0}, which only the program that wrote it can read")]
    UnknownValueType(String),
    #[error("the snapshot's names and roots are damaged: {0}")]
    DamagedAnnex(&'static str),
    #[error("the snapshot's names and roots have layout version {0}; open it with a newer ett")]
    NewerAnnex(u32),
    #[error("the snapshot's names and roots need the column {0}; open it with a newer ett")]
    NewerColumn(String),
}

impl Cause {
    pub fn at(self, place: Place) -> Error {
        Error::from(self).or_at(place)
    }

    pub fn unexpected(expected: &'static str, found: &str) -> Self {
        let found = if found.is_empty() { "the end of the input".to_owned() } else { excerpt(found) };
        Self::Unexpected { expected, found }
    }
}

/// Input text made fit for a message: short, marked off, and without control characters.
pub fn excerpt(text: &str) -> String {
    const SHOWN_CHARS: usize = 80;
    let mut chars = text.chars();
    let shown: String =
        chars.by_ref().take(SHOWN_CHARS).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("`{shown}{}`", if chars.next().is_some() { "..." } else { "" })
}
