//! The bracketed comments on vertices, each in the place where it was read.

use hashbrown::HashSet;

use super::column::Column;
use super::layout::{Annex, Key};
use super::texts::Texts;
use crate::error::Cause;

const KEYS: [Key; 2] = [*b"ctxt", *b"cend"];
const TAIL: Key = *b"tail";

/// A vertex's comments, brackets included: `[before](...)label[after_label]:[before_length]1.5[after_length]`.
///
/// Its *record* is the four with a zero byte between them, and without such bytes at the end.
#[derive(Clone, Copy, Default)]
pub struct Comments<'a> {
    pub before: &'a str,
    pub after_label: &'a str,
    pub before_length: &'a str,
    pub after_length: &'a str,
}

impl<'a> Comments<'a> {
    pub const SEPARATOR: char = '\0';

    #[inline]
    pub fn of_record(record: &'a str) -> Self {
        if record.is_empty() {
            return Self::default();
        }
        let mut places = record.split(Self::SEPARATOR);
        let [before, after_label, before_length, after_length] =
            std::array::from_fn(|_| places.next().unwrap_or_default());
        Self { before, after_label, before_length, after_length }
    }

    pub fn places(self) -> [&'a str; 4] {
        [self.before, self.after_label, self.before_length, self.after_length]
    }

    pub fn to_record(self) -> String {
        self.places().join("\0").trim_end_matches(Self::SEPARATOR).to_owned()
    }

    /// The comments of one place, each with its brackets.
    pub fn each(place: &str) -> impl Iterator<Item = &str> {
        let mut depth = 0i64;
        place.split_inclusive(move |c| {
            depth += i64::from(c == '[') - i64::from(c == ']');
            depth <= 0
        })
    }

    /// Whether a text is whole comments, and nothing else.
    pub fn are_whole(place: &str) -> bool {
        let is_whole = |comment: &str| {
            comment.starts_with('[') && comment.matches('[').count() == comment.matches(']').count()
        };
        !place.contains(['\0', '\r', '\u{feff}']) && Self::each(place).all(is_whole)
    }
}

#[derive(Clone, Debug, Default)]
pub struct CommentTable {
    /// By id.
    records: Texts,
    /// The ids that were freed since.
    cleared: HashSet<u32>,
    /// The comments after the last tree.
    tail: Column,
}

impl CommentTable {
    pub fn new(records: Texts, tail: String) -> Self {
        Self { records, cleared: HashSet::new(), tail: Column::of_bytes(tail) }
    }

    pub fn from_annex(annex: &mut Annex, has_vertex: &dyn Fn(u32) -> bool) -> Result<Self, Cause> {
        let records = Texts::optional(annex, KEYS, |id, record| {
            let mut places = record.split(Comments::SEPARATOR);
            has_vertex(id) && places.by_ref().take(4).all(Comments::are_whole) && places.next().is_none()
        })?;
        let tail = annex.optional(TAIL).unwrap_or_default();
        if !annex.is_trusted() && !str::from_utf8(tail.bytes()).is_ok_and(Comments::are_whole) {
            return Err(Cause::DamagedAnnex("the last comment is malformed"));
        }
        Ok(Self { records, cleared: HashSet::new(), tail })
    }

    pub fn to_columns(&self) -> impl Iterator<Item = (Key, Column)> + use<> {
        let records = match self.cleared.is_empty() {
            true => self.records.clone(),
            false => (0..self.records.bound()).map(|id| self.record(id)).collect(),
        };
        let columns = records.to_columns(KEYS).into_iter().chain([(TAIL, self.tail.clone())]);
        columns.filter(|(_, column)| column.len() > 0)
    }

    #[inline]
    pub fn record(&self, id: u32) -> &str {
        let record = self.records.get(id.into());
        if record.is_empty() || self.cleared.contains(&id) { "" } else { record }
    }

    pub fn tail(&self) -> &str {
        str::from_utf8(self.tail.bytes()).unwrap_or_default()
    }

    pub fn clear(&mut self, id: u32) {
        if !self.record(id).is_empty() {
            self.cleared.insert(id);
        }
    }
}
