//! The sorted index that finds the ids with a name in a table of names.

use std::collections::BTreeMap;
use std::ops::Range;

use super::column::Column;
use super::sort::sorted_by_hash;
use super::texts::Texts;

#[inline]
pub fn hash_of(name: &[u8]) -> u32 {
    (xxhash_rust::xxh3::xxh3_64(name) >> 32) as u32
}

/// The ids that have names, ordered by the name's hash, then by the name, and then by id.
///
/// The hashes let sorting and searching do without reading most names. A version-1 annex has none.
#[derive(Clone, Debug)]
pub struct NameIndex {
    pub ids: Column,
    pub hashes: Option<Column>,
}

impl NameIndex {
    pub fn of(names: &Texts) -> Self {
        // A key has the hash in its high half and the id in its low half.
        let id_of = |key: &u64| key & u64::from(u32::MAX);
        let keys = names.iter().map(|(id, name)| u64::from(hash_of(name)) << 32 | u64::from(id));
        let mut keys = sorted_by_hash(keys.collect());
        for same_hash in keys.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|keys| keys.len() > 1) {
            same_hash.sort_by_key(|key| names.bytes(id_of(key)));
        }
        Self {
            ids: Column::up_to(names.bound().into(), keys.iter().map(id_of)),
            hashes: Some(Column::up_to(u32::MAX.into(), keys.iter().map(|key| key >> 32))),
        }
    }

    /// The entries of the ids that have this name. O(log *n*).
    pub fn entries_named(&self, names: &Texts, name: &[u8]) -> Range<usize> {
        let same_hash = self.hashes.as_ref().map_or(0..self.ids.len(), |hashes| {
            hashes.equal_range(0..hashes.len(), |hash| hash, hash_of(name).into())
        });
        self.ids.equal_range(same_hash, |id| names.bytes(id), name)
    }

    /// The entry of an id that has a name. O(log *n*).
    pub fn entry_of(&self, names: &Texts, id: u32) -> usize {
        self.ids.equal_range(self.entries_named(names, names.bytes(id.into())), |id| id, id.into()).start
    }

    /// Whether each entry is an id that has a name, with the right hash and in the right order.
    ///
    /// `hash_by_id` has the hash of each name, and 0 for an id without one. The entries visit the ids in no useful order,
    /// so reading their names would miss the cache twice each. Names are read only where the hashes do not decide.
    pub fn is_sorted(&self, names: &Texts, hash_by_id: &[u32]) -> bool {
        let name_and_id = |id: u64| (names.bytes(id), id);
        let Some(hashes) = &self.hashes else {
            return self.ids.iter().all(|id| !names.bytes(id).is_empty())
                && self.ids.iter().map(name_and_id).is_sorted_by(|before, after| before < after);
        };
        let (mut last_hash, mut last_id, mut last_name) = (None, 0, None);
        for (id, hash) in self.ids.iter().zip(hashes.iter()) {
            let expected = usize::try_from(id).ok().and_then(|id| hash_by_id.get(id));
            if expected.is_none_or(|&expected| u64::from(expected) != hash)
                || hash == 0 && names.bytes(id).is_empty()
                || Some(hash) < last_hash
            {
                return false;
            }
            let name = (Some(hash) == last_hash).then(|| names.bytes(id));
            if name.is_some_and(|name| {
                (name, id) <= (last_name.unwrap_or_else(|| names.bytes(last_id)), last_id)
            }) {
                return false;
            }
            (last_hash, last_id, last_name) = (Some(hash), id, name);
        }
        true
    }
}

/// The entries of an index whose ids have lost their names since. Consecutive entries form one range, so a search
/// passes any number of them in one step.
#[derive(Clone, Debug, Default)]
pub struct StaleEntries {
    end_by_start: BTreeMap<usize, usize>,
}

impl StaleEntries {
    pub fn insert(&mut self, entry: usize) {
        let end = self.end_by_start.remove(&(entry + 1)).unwrap_or(entry + 1);
        match self.end_by_start.range_mut(..entry).next_back() {
            Some((_, end_before)) if *end_before == entry => *end_before = end,
            _ => _ = self.end_by_start.insert(entry, end),
        }
    }

    /// The first entry that is not stale after `entry`, which is.
    pub fn next_after(&self, entry: usize) -> usize {
        self.end_by_start.range(..=entry).next_back().map_or(0, |(_, &end)| end).max(entry + 1)
    }
}
