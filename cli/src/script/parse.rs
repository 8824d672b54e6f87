//! The script language: one command a line.

use crate::error::{Cause, Place, Result, excerpt};
use crate::names::MAX_NAME_BYTES;
use crate::write::quoted;

/// What `parent` prints for a root.
pub const NO_VERTEX: &str = "none";

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Vertex {
    Name(String),
    Id(u32),
}

/// A vertex as the script gives it, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Argument {
    pub vertex: Vertex,
    pub place: Place,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    Link(Argument, Argument),
    Cut(Argument, Argument),
    AddVertex(String),
    RemoveVertex(Argument),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Query {
    Connected(Argument, Argument),
    Size(Argument),
    Side(Argument, Argument),
    Sum(Argument),
    SideSum(Argument, Argument),
    Neighbors(Argument),
    Distance(Argument, Argument),
    Path(Argument, Argument),
    Parent(Argument, Option<Argument>),
    Lca(Argument, Argument, Option<Argument>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    Edit(Edit),
    Set(Argument, i64),
    Add(Argument, i64),
    Query(Query),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Command {
    pub action: Action,
    pub place: Place,
}

const USAGES: [&str; 16] = [
    "link A B",
    "cut A B",
    "add-vertex A",
    "remove-vertex A",
    "set A X",
    "add A X",
    "connected A B",
    "size A",
    "side A B",
    "sum A",
    "side-sum A B",
    "neighbors A",
    "distance A B",
    "path A B",
    "parent A [ROOT]",
    "lca A B [ROOT]",
];

/// One more than the longest command has, which is enough to refuse a longer line.
const MAX_WORDS: usize = 5;

/// Parses line number `number`. A blank line or a comment gives `None`.
pub fn parse_line(line: &str, number: u64) -> Result<Option<Command>> {
    let words = split_words(line, number)?;
    let Some((verb, arguments)) = words.split_first() else { return Ok(None) };
    let name = verb.text.to_ascii_lowercase();
    let action = match (name.as_str(), arguments) {
        ("link", [a, b]) => Action::Edit(Edit::Link(a.vertex()?, b.vertex()?)),
        ("cut", [a, b]) => Action::Edit(Edit::Cut(a.vertex()?, b.vertex()?)),
        ("add-vertex", [a]) => Action::Edit(Edit::AddVertex(a.new_name()?)),
        ("remove-vertex", [a]) => Action::Edit(Edit::RemoveVertex(a.vertex()?)),
        ("set", [a, x]) => Action::Set(a.vertex()?, x.integer()?),
        ("add", [a, x]) => Action::Add(a.vertex()?, x.integer()?),
        ("connected", [a, b]) => Action::Query(Query::Connected(a.vertex()?, b.vertex()?)),
        ("size", [a]) => Action::Query(Query::Size(a.vertex()?)),
        ("side", [a, b]) => Action::Query(Query::Side(a.vertex()?, b.vertex()?)),
        ("sum", [a]) => Action::Query(Query::Sum(a.vertex()?)),
        ("side-sum", [a, b]) => Action::Query(Query::SideSum(a.vertex()?, b.vertex()?)),
        ("neighbors", [a]) => Action::Query(Query::Neighbors(a.vertex()?)),
        ("distance", [a, b]) => Action::Query(Query::Distance(a.vertex()?, b.vertex()?)),
        ("path", [a, b]) => Action::Query(Query::Path(a.vertex()?, b.vertex()?)),
        ("parent", [a]) => Action::Query(Query::Parent(a.vertex()?, None)),
        ("parent", [a, root]) => Action::Query(Query::Parent(a.vertex()?, Some(root.vertex()?))),
        ("lca", [a, b]) => Action::Query(Query::Lca(a.vertex()?, b.vertex()?, None)),
        ("lca", [a, b, root]) => Action::Query(Query::Lca(a.vertex()?, b.vertex()?, Some(root.vertex()?))),
        _ => {
            let usage = USAGES.into_iter().find(|usage| usage.split(' ').next() == Some(&name));
            let cause = usage.map_or_else(|| Cause::UnknownCommand(excerpt(&verb.text)), Cause::Usage);
            return Err(cause.at(verb.place));
        }
    };
    Ok(Some(Command { action, place: verb.place }))
}

/// A name as a script would give it, so that answers can be pasted into commands.
pub fn spell(name: &str) -> String {
    let is_bare = name != NO_VERTEX && !name.starts_with(['#', '@', '\'', '"']);
    if is_bare && !name.contains(char::is_whitespace) { name.to_owned() } else { quoted(name, '"') }
}

struct Word {
    text: String,
    quoted: bool,
    place: Place,
}

impl Word {
    fn is_id(&self) -> bool {
        !self.quoted && self.text.starts_with('@')
    }

    fn vertex(&self) -> Result<Argument> {
        let vertex = if self.is_id() {
            Vertex::Id(self.text[1..].parse().map_err(|_| self.is_not("an id such as @7, or a quoted name"))?)
        } else {
            Vertex::Name(self.text.clone())
        };
        Ok(Argument { vertex, place: self.place })
    }

    fn new_name(&self) -> Result<String> {
        if self.is_id() || self.text.is_empty() {
            return Err(self.is_not("a name for the new vertex"));
        }
        Ok(self.text.clone())
    }

    fn integer(&self) -> Result<i64> {
        self.text.parse().map_err(|_| self.is_not("a 64-bit integer"))
    }

    fn is_not(&self, expected: &'static str) -> crate::Error {
        Cause::Unexpected { expected, found: excerpt(&self.text) }.at(self.place)
    }
}

fn split_words(line: &str, number: u64) -> Result<Vec<Word>> {
    let mut words = Vec::new();
    let mut chars = line.chars().zip(1..).peekable();
    while let Some((first, column)) = chars.find(|(c, _)| !c.is_whitespace()) {
        if first == '#' || words.len() == MAX_WORDS {
            break;
        }
        let place = Place { line: number, column };
        let quoted = matches!(first, '\'' | '"');
        let mut text = String::new();
        if quoted {
            loop {
                let (c, _) = chars.next().ok_or_else(|| Cause::Unclosed("quote").at(place))?;
                if c == first && chars.next_if(|&(next, _)| next == first).is_none() {
                    break;
                }
                text.push(c);
            }
            if let Some((c, column)) = chars.next_if(|(c, _)| !c.is_whitespace()) {
                let cause = Cause::unexpected("a space after the closing quote", &c.to_string());
                return Err(cause.at(Place { line: number, column }));
            }
        } else {
            text.push(first);
            text.extend(chars.by_ref().map(|(c, _)| c).take_while(|c| !c.is_whitespace()));
        }
        if text.len() > MAX_NAME_BYTES {
            return Err(Cause::NameTooLong.at(place));
        }
        words.push(Word { text, quoted, place });
    }
    Ok(words)
}
