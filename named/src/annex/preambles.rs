//! What belongs to a tree as a whole: its name, the comments before it, and its root's length.

use succinct_ett::MAX_LENGTH;

use super::column::Column;
use super::comments::{Comments, has_only_record_characters};
use super::layout::{Annex, Key};
use super::texts::{TextList, Texts};
use crate::error::Cause;
use crate::sink::{Bare, Label, Preamble};
use crate::spelling::{MAX_NAME_BYTES, has_only_name_characters};

const KEYS: [Key; 2] = [*b"htxt", *b"hend"];
const LENGTHS: Key = *b"rlen";
const NO_LENGTH: u64 = u64::MAX;

/// The preamble and the root's length of each tree, by the rank that [`Roots`](super::Roots) gives it.
#[derive(Clone, Debug, Default)]
pub struct Preambles {
    /// A record has four fields with a zero byte between them: the comments, the title's comments, the title, and
    /// `_` if the title had underscores and no quotes.
    records: Texts,
    /// The bits of each root's length, or `NO_LENGTH`.
    lengths: Column,
}

/// Collects [`Preambles`], one tree after another.
#[derive(Default)]
pub struct PreambleList {
    records: TextList,
    lengths: Vec<u64>,
    count: u32,
}

impl PreambleList {
    pub fn push(&mut self, preamble: Preamble, root_length: Option<f64>) {
        if preamble != Preamble::default() {
            self.records.set(self.count, &record_of(preamble));
        }
        if let Some(length) = root_length {
            self.lengths.resize(self.count as usize, NO_LENGTH);
            self.lengths.push(length.to_bits());
        }
        self.count += 1;
    }

    pub fn finish(self) -> Preambles {
        Preambles {
            records: self.records.finish(),
            lengths: Column::up_to(NO_LENGTH, self.lengths.into_iter()),
        }
    }
}

impl Preambles {
    pub fn from_annex(annex: &mut Annex, trees: u64) -> Result<Self, Cause> {
        let records = Texts::optional(annex, KEYS, has_only_record_characters, |rank, record| {
            let Preamble { title, title_comments, comments } = preamble_of(record);
            u64::from(rank) < trees
                && [title_comments, comments].into_iter().all(Comments::are_whole)
                && has_only_name_characters(title.text)
                && title.text.len() <= MAX_NAME_BYTES
                && (title.bare == Bare::No || title.text.contains('_'))
        })?;
        let lengths = annex.optional(LENGTHS).unwrap_or_default();
        let is_length = |bits| bits == NO_LENGTH || f64::from_bits(bits).abs() <= MAX_LENGTH;
        if lengths.len() as u64 > trees || !annex.is_trusted() && !lengths.iter().all(is_length) {
            return Err(Cause::DamagedAnnex("a root's length is invalid"));
        }
        Ok(Self { records, lengths })
    }

    /// Those of the trees with these ranks, which get the ranks from 0 on.
    pub fn of_ranks(&self, ranks: &mut dyn Iterator<Item = u64>) -> Self {
        let mut list = PreambleList::default();
        ranks.for_each(|rank| list.push(self.get(rank), self.root_length(rank)));
        list.finish()
    }

    pub fn into_columns(self) -> impl Iterator<Item = (Key, Column)> {
        let Self { records, lengths } = self;
        let columns = records.to_columns(KEYS).into_iter().chain([(LENGTHS, lengths)]);
        columns.filter(|(_, column)| column.len() > 0)
    }

    pub fn memory(&self) -> usize {
        self.records.memory() + self.lengths.memory()
    }

    pub fn get(&self, rank: u64) -> Preamble<'_> {
        preamble_of(self.records.get(rank))
    }

    pub fn root_length(&self, rank: u64) -> Option<f64> {
        self.lengths.get(usize::try_from(rank).ok()?).filter(|&bits| bits != NO_LENGTH).map(f64::from_bits)
    }
}

/// The preamble and the root's length of one tree that was copied in.
#[derive(Clone, Debug)]
pub struct CopiedPreamble {
    record: Box<str>,
    pub root_length: Option<f64>,
}

impl CopiedPreamble {
    pub fn new(preamble: Preamble, root_length: Option<f64>) -> Self {
        Self { record: record_of(preamble).into(), root_length }
    }

    pub fn get(&self) -> Preamble<'_> {
        preamble_of(&self.record)
    }

    /// Its bytes on the heap.
    pub fn memory(&self) -> usize {
        self.record.len()
    }
}

fn record_of(preamble: Preamble) -> String {
    let bare = if preamble.title.bare == Bare::Underscore { "_" } else { "" };
    let record = [preamble.comments, preamble.title_comments, preamble.title.text, bare].join("\0");
    record.trim_end_matches('\0').to_owned()
}

fn preamble_of(record: &str) -> Preamble<'_> {
    let mut fields = record.split('\0');
    let [comments, title_comments, text, bare] = std::array::from_fn(|_| fields.next().unwrap_or_default());
    Preamble {
        title: Label { text, bare: if bare.is_empty() { Bare::No } else { Bare::Underscore } },
        title_comments,
        comments,
    }
}
