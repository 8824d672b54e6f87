//! Advice in the caller's own terms.
//!
//! A message often names the setting that would help. A Rust program knows that setting as a method, a user of `ett`
//! as a flag, and a Python program as a keyword. So a message is formatted with a [`Term`], which holds each spelling, and the choice between them
//! is made when the message is shown.

use std::borrow::Cow;
use std::fmt;

/// Stands before, between and after a term's spellings. No name or input text can hold this character.
const SEPARATOR: char = '\0';

/// Who reads a message. The variants are in the order in which a `Term` writes its spellings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Audience {
    /// A program that calls this crate.
    Rust,
    /// A user of the `ett` command.
    Ett,
    /// A program that calls the Python package.
    Python,
}

const AUDIENCES: usize = 3;

/// A note or an error. Its `Display` is the text for [`Audience::Rust`].
pub trait Message {
    /// The whole text, with each setting spelled as `audience` knows it.
    fn text_for(&self, audience: Audience) -> String;
}

/// A setting, or the program itself, as each audience knows it. Format it only into a note or an error.
#[derive(Clone, Debug)]
pub struct Term([Cow<'static, str>; AUDIENCES]);

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|spelling| write!(f, "{SEPARATOR}{spelling}"))?;
        write!(f, "{SEPARATOR}")
    }
}

/// `message` with only one spelling left of each of its terms.
pub fn spell_for(audience: Audience, message: &str) -> String {
    // The pieces come in rounds: plain text, and then one spelling for each audience.
    let is_kept = |index: usize| [0, 1 + audience as usize].contains(&(index % (1 + AUDIENCES)));
    message
        .split(SEPARATOR)
        .enumerate()
        .filter(|&(index, _)| is_kept(index))
        .map(|(_, piece)| piece)
        .collect()
}

const fn term(rust: &'static str, ett: &'static str, python: &'static str) -> Term {
    Term([Cow::Borrowed(rust), Cow::Borrowed(ett), Cow::Borrowed(python)])
}

pub const PROGRAM: Term = term("succinct-ett-named", "ett", "succinct-ett");
pub const FIRST_ID: Term = term("0", "@0", "0");
pub const WITH_ID: Term = term("@", "@", "with id ");

pub const BOTH_WAYS: Term = term("`Reader::both_ways`", "--both-ways", "`both_ways=True`");
pub const COLUMNS: Term = term("`Reader::columns`", "--columns", "`columns=`");
pub const COUNT_COLUMN: Term = term("`Reader::count_column`", "--count-column", "`count_column=`");
pub const ENCODING: Term = term("`Reader::encoding`", "--encoding", "`encoding=`");
pub const FROM_ADJACENCY: Term =
    term("`Reader::format(InputFormat::Adjacency)`", "--from adjacency", "`format='adjacency'`");
pub const FROM_EDGES: Term = term("`Reader::format(InputFormat::Edges)`", "--from edges", "`format='edges'`");
pub const FROM_METIS: Term = term("`Reader::format(InputFormat::Metis)`", "--from metis", "`format='metis'`");
pub const FROM_NEWICK: Term =
    term("`Reader::format(InputFormat::Newick)`", "--from newick", "`format='newick'`");
pub const GRAPH: Term = term("`Reader::read_graph`", "--graph", "`NamedGraph.read`");
pub const HEADER: Term = term("`Reader::header(true)`", "--header", "`header=True`");
pub const LENGTH_COLUMN: Term = term("`Reader::length_column`", "--length-column", "`length_column=`");
pub const NAME_COLUMN: Term = term("`Reader::name_column`", "--name-column", "`name_column=`");
pub const NO_HEADER: Term = term("`Reader::header(false)`", "--no-header", "`header=False`");
pub const NULL: Term = term("`Reader::null`", "--null", "`null=`");
pub const PARALLEL: Term = term("`Reader::parallel`", "--parallel", "`parallel=True`");
pub const SHAPE_ONLY: Term = term("`Reader::read_shape`", "--shape-only", "`ett pack --shape-only`");
pub const SPANNING: Term = term("`Reader::spanning`", "--spanning", "`spanning=True`");
pub const TAXON_NAMES: Term = term("`Reader::taxon_names`", "--names", "`taxon_names=`");
pub const TREE: Term = term("`Reader::tree`", "--tree", "`tree=`");
pub const VALUE_COLUMN: Term = term("`Reader::value_column`", "--value-column", "`value_column=`");
pub const WHERE: Term = term("`Reader::rows_where`", "--where", "`where=`");

pub const LENGTHS: Term = term("`Writer::lengths`", "--lengths", "`lengths=True`");

pub const EXACT: Term = term("`Pruning::exact`", "--exact", "`exact=True`");
pub const IGNORE_MISSING: Term =
    term("`Rooting::ignore_missing`", "--ignore-missing", "`ignore_missing=True`");
pub const KEEP_UNARY: Term = term("`Pruning::keep_unary`", "--keep-unary", "`keep_unary=True`");
pub const NO_SUPPORT: Term = term("`Rooting::support(false)`", "--no-support", "`support=False`");
pub const SUPPORT: Term = term("`Rooting::follow_splits`", "--support", "`follow_splits=True`");

/// A vertex by its id.
pub fn by_id(id: u32) -> Term {
    Term([format!("@{id}"), format!("@{id}"), format!("id {id}")].map(Cow::Owned))
}

/// [`COLUMNS`] with two columns, numbered from 1.
pub fn columns(first: usize, second: usize) -> Term {
    let rust = format!("`Reader::columns(\"{first}\", \"{second}\")`");
    Term(
        [rust, format!("--columns {first},{second}"), format!("`columns=('{first}', '{second}')`")]
            .map(Cow::Owned),
    )
}

/// [`NULL`] with its text. For `ett`, anything but a number is quoted for the shell.
pub fn null(text: &str) -> Term {
    let quote = if text.parse::<u64>().is_ok() { "" } else { "'" };
    let spellings = [
        format!("`Reader::null({text:?})`"),
        format!("--null {quote}{text}{quote}"),
        format!("`null={text:?}`"),
    ];
    Term(spellings.map(Cow::Owned))
}
