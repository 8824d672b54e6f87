//! What can go wrong in a command, and where.

use std::{fmt, io};

use succinct_ett_named::raw::{Audience, MAX_NAME_BYTES, Message};
use succinct_ett_named::{self as named, ErrorKind, Place};
use succinct_ett_snapshot::StoreError;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The text of one of the library's notes or errors, with its advice in terms of flags.
pub fn text_of(message: &impl Message) -> String {
    message.text_for(Audience::Ett)
}

/// A cause, with as much as is known of where it arose.
#[derive(Debug)]
pub struct Error {
    file: Option<String>,
    place: Option<Place>,
    cause: Box<Cause>,
}

impl Error {
    /// Names the file, unless the error is about standard output or already names one.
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
        matches!(*self.cause, Cause::Arguments(_))
    }

    pub fn is_closed_pipe(&self) -> bool {
        matches!(&*self.cause, Cause::Write(error) if error.kind() == io::ErrorKind::BrokenPipe)
    }

    /// For an error in writing to standard output, where a closed pipe is no failure.
    pub fn on_standard_output(error: named::Error) -> Self {
        match error.io_error().filter(|_| error.kind() == ErrorKind::Write) {
            Some(cause) => Cause::Write(io::Error::new(cause.kind(), cause.to_string())).into(),
            None => error.into(),
        }
    }
}

impl<C: Into<Cause>> From<C> for Error {
    fn from(cause: C) -> Self {
        Self { file: None, place: None, cause: Box::new(cause.into()) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.file.iter().try_for_each(|file| write!(f, "{file}: "))?;
        self.place.iter().try_for_each(|place| write!(f, "{place}: "))?;
        self.cause.fmt(f)
    }
}

impl std::error::Error for Error {}

#[derive(Debug, thiserror::Error)]
pub enum Cause {
    #[error("{0}")]
    Arguments(&'static str),
    #[error("the forest has no edge to cut")]
    NoEdgeToCut,
    #[error("cannot read: {0}")]
    Read(io::Error),
    #[error("cannot write the output: {0}")]
    Write(io::Error),
    #[error("cannot save: {0}")]
    Save(io::Error),
    #[error("the list holds no name")]
    EmptyList,
    #[error("a matrix needs vertices of one tree, and the input has {0} trees; choose one with --tree")]
    SeveralTrees(u64),
    #[error("the tree has no lengths; give --edges to count the edges of each path")]
    NoLengthsToAdd,
    #[error("none of the names is known")]
    NoKnownName,
    #[error("{}; --ignore-missing carries on without unknown names", text_of(.0))]
    MissingNames(named::Error),
    #[error("{}; this command needs trees, and does not take --graph", text_of(.0))]
    CycleInTrees(named::Error),
    #[error("{}; give such options to `ett pack`, and measure the snapshot that it writes", text_of(.0))]
    NeedsPacking(named::Error),

    #[error("expected {expected}, found {found}")]
    Unexpected { expected: &'static str, found: String },
    #[error("this quote is never closed")]
    UnclosedQuote,
    #[error("a name is longer than the limit of {MAX_NAME_BYTES} bytes")]
    NameTooLong,
    #[error("unknown command {0}; `ett run --help` lists the commands")]
    UnknownCommand(String),
    #[error("wrong number of arguments; write `{0}`")]
    Usage(&'static str),
    #[error("{what} needs a tree, and this is a graph{advice}")]
    NeedsTree { what: String, advice: &'static str },
    #[error("the value of {0} would not fit in 64 bits")]
    ValueOverflow(String),

    #[error("a snapshot is not text, so it cannot go to a terminal; give -o a file's name")]
    SnapshotToTerminal,
    #[error("the output would replace this {0}; give -o another name")]
    WouldReplace(&'static str),
    #[error("the output would be written into a file that is being read; give -o a file's name")]
    WouldWriteIntoInput,
    #[error("the script's answers went here, so the snapshot is not saved; give -o another name")]
    WouldSpoilAnswers,
    #[error("a store has this snapshot open; checkpoint and close the store, or give -o another name")]
    WouldReplaceOpenStore,
    #[error(
        "saving here would lose the commits in the journal; checkpoint the store, or give -o another name"
    )]
    WouldLoseCommits,
    #[error("the journal beside this file may hold commits, and cannot be read ({0}); give -o another name")]
    UnreadableJournal(StoreError),

    #[error("{}", text_of(.0))]
    Named(#[from] named::Error),
    #[error(transparent)]
    Forest(#[from] succinct_ett::Error),
    #[error(transparent)]
    Snapshot(#[from] succinct_ett_snapshot::Error),
}

impl Cause {
    pub fn at(self, place: Place) -> Error {
        Error::from(self).or_at(place)
    }
}
