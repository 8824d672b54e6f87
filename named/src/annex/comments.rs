//! The bracketed comments on vertices, each in the place where it was read, and the marks after lengths.

use hashbrown::HashMap;

use super::column::Column;
use super::edited_texts::EditedTexts;
use super::ids::Ids;
use super::layout::{Annex, Key};
use super::texts::Texts;
use crate::error::{Cause, ErrorKind, excerpt};
use crate::spelling::{MAX_COMMENT_BYTES, is_mark};

/// How a comment in the New Hampshire Extended format starts. It stands after the length, but describes the vertex.
pub const NHX: &str = "[&&NHX";

const RECORDS: [Key; 2] = [*b"ctxt", *b"cend"];
const MARKS: [Key; 2] = [*b"mtxt", *b"mend"];
const LAST_COMMENTS: Key = *b"tail";

/// A vertex's comments, brackets included: `[before](...)label[after_label]:[before_length]1.5[after_length]`.
///
/// They are stored as one *record*: the four places with a zero byte between them, and without zero bytes at its end.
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

    /// The record with these comments instead, which have no brackets yet. They keep their order. As far as that allows, one that
    /// is here already keeps its place, NHX follows the length, and any other follows the label.
    pub fn record_with(self, comments: &[&str]) -> Result<String, Cause> {
        const AFTER_LABEL: usize = 1;
        const AFTER_LENGTH: usize = 3;
        let mut old_places = HashMap::new();
        for (place, text) in self.places().into_iter().enumerate().rev() {
            Self::each(text)
                .for_each(|comment| old_places.entry(comment).or_insert_with(Vec::new).push(place));
        }
        let (mut places, mut place) = (<[String; 4]>::default(), 0);
        for comment in comments {
            let comment = bracketed(comment)?;
            let usual = if comment.starts_with(NHX) { AFTER_LENGTH } else { AFTER_LABEL };
            place = place.max(old_places.get_mut(comment.as_str()).and_then(Vec::pop).unwrap_or(usual));
            places[place] += &comment;
        }
        let [before, after_label, before_length, after_length] = &places;
        Ok(Comments { before, after_label, before_length, after_length }.to_record())
    }

    /// Whether a text is whole comments, and nothing else.
    pub fn are_whole(place: &str) -> bool {
        has_only_record_characters(place) && count_places(place) == Some(1)
    }
}

/// A comment in its brackets, if it would be read back as one.
fn bracketed(text: &str) -> Result<String, Cause> {
    let comment = format!("[{text}]");
    if comment.len() > MAX_COMMENT_BYTES {
        Err(ErrorKind::Limit
            .cause(format!("a comment is longer than the limit of {MAX_COMMENT_BYTES} bytes")))
    } else if !Comments::are_whole(&comment) || Comments::each(&comment).nth(1).is_some() {
        let rule = "its brackets must pair up, and it cannot hold a carriage return, U+0000 or U+FEFF";
        Err(ErrorKind::InvalidComment.cause(format!("{} cannot be a comment: {rule}", excerpt(text))))
    } else {
        Ok(comment)
    }
}

pub fn has_only_record_characters(text: &str) -> bool {
    !text.contains('\r') && !text.contains('\u{feff}')
}

/// How many places a record has, or `None` if one of them holds anything but whole comments.
fn count_places(record: &str) -> Option<usize> {
    let (mut rest, mut places, mut depth) = (record.as_bytes(), 1, 0usize);
    while let Some((byte, after)) = rest.split_first() {
        match (byte, depth) {
            (b'[', _) => depth += 1,
            (b']', 1..) => depth -= 1,
            (0, 0) => places += 1,
            _ => return None,
        }
        rest = if depth == 0 { after } else { &after[memchr::memchr3(b'[', b']', 0, after)?..] };
    }
    Some(places)
}

/// The comments and marks of all vertices.
#[derive(Clone, Debug, Default)]
pub struct CommentTable {
    /// By id, a record of [`Comments`].
    records: EditedTexts,
    /// By id, the mark that follows the length, such as `{0}` or ` #1`.
    marks: EditedTexts,
    /// The comments after the last tree.
    last_comments: Column,
}

impl CommentTable {
    pub fn new(records: Texts, marks: Texts, last_comments: String) -> Self {
        Self { records: records.into(), marks: marks.into(), last_comments: Column::of_bytes(last_comments) }
    }

    pub fn from_annex(annex: &mut Annex, ids: &Ids) -> Result<Self, Cause> {
        let records = Texts::optional(annex, RECORDS, has_only_record_characters, |id, record| {
            ids.has(id) && count_places(record).is_some_and(|places| places <= 4)
        })?;
        let marks = Texts::optional(annex, MARKS, has_only_record_characters, |id, mark| {
            ids.has(id) && is_mark(mark)
        })?;
        let last_comments = annex.optional(LAST_COMMENTS).unwrap_or_default();
        if !annex.is_trusted() && !str::from_utf8(last_comments.bytes()).is_ok_and(Comments::are_whole) {
            return Err(Cause::DamagedAnnex("the last comment is malformed"));
        }
        Ok(Self { records: records.into(), marks: marks.into(), last_comments })
    }

    pub fn to_columns(&self) -> impl Iterator<Item = (Key, Column)> + use<> {
        let by_id = [self.records.merged().to_columns(RECORDS), self.marks.merged().to_columns(MARKS)];
        by_id
            .into_iter()
            .flatten()
            .chain([(LAST_COMMENTS, self.last_comments.clone())])
            .filter(|(_, column)| column.len() > 0)
    }

    /// Whether any vertex may have a comment or a mark.
    pub fn has_any_on_vertices(&self) -> bool {
        !self.records.is_empty() || !self.marks.is_empty()
    }

    #[inline]
    pub fn record(&self, id: u32) -> &str {
        self.records.get(id)
    }

    #[inline]
    pub fn mark(&self, id: u32) -> &str {
        self.marks.get(id)
    }

    /// Whether the vertex has a comment or a mark.
    pub fn has_any_on(&self, id: u32) -> bool {
        !self.record(id).is_empty() || !self.mark(id).is_empty()
    }

    pub fn last_comments(&self) -> &str {
        str::from_utf8(self.last_comments.bytes()).unwrap_or_default()
    }

    pub fn set_record(&mut self, id: u32, record: &str) {
        self.records.set(id, record);
    }

    /// Gives `id` the comments and the mark that `original` has in `source`.
    pub fn copy_from(&mut self, id: u32, source: &Self, original: u32) {
        self.records.set(id, source.record(original));
        self.marks.set(id, source.mark(original));
    }

    pub fn clear(&mut self, id: u32) {
        self.records.set(id, "");
        self.marks.set(id, "");
    }

    /// Clears all other ids.
    pub fn keep_only(&mut self, ids: &Ids) {
        let bound = self.records.bound().max(self.marks.bound());
        (0..bound).filter(|&id| !ids.has(id)).for_each(|id| self.clear(id));
    }

    pub fn memory(&self) -> usize {
        self.records.memory() + self.marks.memory() + self.last_comments.memory()
    }
}

#[test]
fn only_whole_comments_fill_a_place() {
    for (record, places) in [("", 1), ("[a][b[c]]", 1), ("\0[é]\0\0[]", 4)] {
        assert_eq!(count_places(record), Some(places), "{record:?}");
    }
    for record in ["a", "[", "[[a]", "]", "[a]]", "[a]b", "a[b]", "[a\0]", "[a] [b]"] {
        assert_eq!(count_places(record), None, "{record:?}");
    }
}
