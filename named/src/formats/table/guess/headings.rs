//! What the words of a heading say about its column.

const PARENT_WORDS: &str = "parent ancestor manager supervisor boss reportsto";
const CHILD_WORDS: &str = "child descendant";
const SOURCE_WORDS: &str = "source from src origin";
const TARGET_WORDS: &str = "target to dst dest destination";
const VERTEX_WORDS: &str = "node vertex id name tax taxon label employee start end head tail";

/// For each side: its usual words, and rarer ones that are more often the names of vertices than headings.
const SIDES: [(Side, &str, &str); 4] = [
    (
        Side::Parent,
        PARENT_WORDS,
        "uplink upstream mgr superior predecessor fedby fedfrom partof belongsto childof ppid",
    ),
    (Side::Child, CHILD_WORDS, "downlink downstream subordinate successor"),
    (Side::Source, SOURCE_WORDS, "local sender"),
    (Side::Target, TARGET_WORDS, "neighbor neighbour peer remote receiver recipient"),
];

/// These count as one word, so that `Reports To` is no target.
const PARENT_PHRASES: &str = "reportsto fedby fedfrom partof belongsto childof";

const ID_NOUNS: &str = "id nid code key no nr num number uid pid uuid guid pk ref idx index";
const THING_NOUNS: &str = "name node vertex tax taxon label employee emp bus device host switch router site station \
    city airport unit org dept department person user item part category account point junction system sys ip address \
    gene protein end side";

/// A heading with one of these more often describes an end or an edge than names one.
const ATTRIBUTE_WORDS: &str = "port interface intf if weight length len distance dist cost count total size depth level \
    rank type date time year valid lat latitude lon lng longitude x y kv voltage is has value score amount qty quantity";

const MAX_LETTERS: usize = 48;

/// Which end of an edge a heading speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Parent,
    Child,
    Source,
    Target,
}

#[derive(Default)]
pub struct Heading {
    /// In lower case. `Manager ID`, `manager_id` and `managerId` have the same.
    words: Vec<String>,
    /// The words, joined.
    pub letters: String,
    /// The side that the column holds. An attribute such as `parent_type` holds none.
    pub side: Option<Side>,
    /// The side that it mentions, as even `parent_type` does.
    pub mentioned_side: Option<Side>,
    /// The letters without the word for the side.
    pub rest: String,
    pub is_attribute: bool,
}

impl Heading {
    pub fn of(text: &str) -> Self {
        let words = words_of(text);
        let is_attribute = words.iter().any(|word| is_among(ATTRIBUTE_WORDS, word));
        let mut heading = Self { letters: words.concat(), words, is_attribute, ..Self::default() };
        let mut words = SIDES.iter().flat_map(|&(side, usual, rarer)| {
            usual.split(' ').chain(rarer.split(' ')).map(move |word| (side, word))
        });
        if let Some((side, rest)) = words.find_map(|(side, word)| Some((side, heading.without(word)?))) {
            (heading.mentioned_side, heading.rest) = (Some(side), rest);
            heading.side = Some(side).filter(|_| !is_attribute);
        }
        heading
    }

    /// The letters that remain without `word`, if that is one of the words, or is run together with nouns as `f` is in `fbus`.
    pub fn without(&self, word: &str) -> Option<String> {
        if !self.letters.contains(word) {
            return None;
        }
        if let Some(at) = self.words.iter().position(|own| own == word) {
            return Some(self.words[..at].concat() + &self.words[at + 1..].concat());
        }
        let rests = [self.letters.strip_prefix(word), self.letters.strip_suffix(word)];
        rests.into_iter().flatten().find(|rest| rest.is_empty() || is_nouns(rest)).map(str::to_owned)
    }

    /// Whether it names a side and nothing but a vertex, as `parent` and `from_bus` do.
    pub fn is_plain_side(&self) -> bool {
        self.side.is_some() && (self.rest.is_empty() || is_nouns(&self.rest))
    }

    /// Whether it is a word for a side and the whole of `other`, as `parent_type` is beside `type`.
    pub fn extends(&self, other: &Self) -> bool {
        !self.rest.is_empty() && self.rest == other.letters
    }

    /// Whether they differ only in their sides, as `from_port` and `to_port` do.
    pub fn mirrors(&self, other: &Self) -> bool {
        !self.rest.is_empty() && self.rest == other.rest && self.mentioned_side != other.mentioned_side
    }

    pub fn is_noun(&self) -> bool {
        is_nouns(&self.letters)
    }

    pub fn is_id(&self) -> bool {
        self.words.last().is_some_and(|word| is_among(ID_NOUNS, word))
            || self.is_noun() && self.letters.ends_with("id")
    }

    /// Whether it is what pandas or R writes above the numbers of the rows.
    pub fn is_index(&self) -> bool {
        self.letters.is_empty() || self.letters.starts_with("unnamed") || self.letters == "rownames"
    }

    /// Whether it is a word that is seldom anything but a heading, alone or as in `Parent ID`, `from_node` or `node1`.
    pub fn is_usual(&self) -> bool {
        [PARENT_WORDS, CHILD_WORDS, SOURCE_WORDS, TARGET_WORDS, VERTEX_WORDS]
            .iter()
            .any(|words| self.is_one_of(words))
    }

    pub fn is_one_of(&self, words: &str) -> bool {
        const SUFFIXES: [&str; 12] =
            ["", "id", "name", "node", "nodeid", "nid", "taxid", "vertex", "1", "2", "a", "b"];
        words
            .split(' ')
            .any(|word| self.letters.strip_prefix(word).is_some_and(|suffix| SUFFIXES.contains(&suffix)))
    }
}

/// Whether the letters are up to three nouns for a vertex, as `hostname` is.
pub fn is_nouns(letters: &str) -> bool {
    fn has_at_most(count: usize, letters: &str) -> bool {
        let mut rests =
            ID_NOUNS.split(' ').chain(THING_NOUNS.split(' ')).filter_map(|noun| letters.strip_prefix(noun));
        count > 0 && rests.any(|rest| rest.is_empty() || has_at_most(count - 1, rest))
    }
    has_at_most(3, letters)
}

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

fn words_of(text: &str) -> Vec<String> {
    let (mut words, mut previous) = (Vec::<String>::new(), ' ');
    for c in text.chars().take(MAX_LETTERS) {
        let starts_word = !previous.is_alphanumeric()
            || previous.is_lowercase() && c.is_uppercase()
            || previous.is_numeric() != c.is_numeric();
        match words.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(word) if !starts_word => word.extend(c.to_lowercase()),
            _ => words.push(c.to_lowercase().collect()),
        }
        previous = c;
    }
    let is_phrase = |pair: &[String]| is_among(PARENT_PHRASES, &pair.concat());
    if let Some(at) = words.windows(2).position(is_phrase) {
        let second = words.remove(at + 1);
        words[at] += &second;
        words.drain(..usize::from(at == 1 && words[0] == "is"));
    }
    words
}
