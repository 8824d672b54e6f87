//! The sorted index that finds the ids with a name in a table of names.

use std::collections::BTreeMap;
use std::ops::Range;

use super::column::Column;
use super::interpolation::sole_entries;
use super::sort::sorted_by_hash;
use super::texts::Texts;
use crate::memory::b_tree_bytes;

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

    pub fn memory(&self) -> usize {
        self.ids.memory() + self.hashes.as_ref().map_or(0, Column::memory)
    }

    /// The entries of the ids that have this name. O(log *n*).
    pub fn entries_named(&self, names: &Texts, name: &[u8]) -> Range<usize> {
        let same_hash = self.hashes.as_ref().map_or(0..self.ids.len(), |hashes| {
            hashes.equal_range(0..hashes.len(), |hash| hash, hash_of(name).into())
        });
        self.ids.equal_range(same_hash, |id| names.bytes(id), name)
    }

    /// For each wanted name, its id if the hashes show that no other id has it. `None` leaves the question open.
    ///
    /// Each pass reads what the one before has located, for all the names, so that their cache misses overlap.
    pub fn sole_ids(&self, names: &Texts, wanted: &[&str]) -> Vec<Option<u32>> {
        let Some(hashes) = self.hashes.as_ref().filter(|hashes| hashes.width() == 4) else {
            return vec![None; wanted.len()];
        };
        let wanted_hashes: Vec<_> = wanted.iter().map(|name| hash_of(name.as_bytes())).collect();
        let entries = sole_entries(hashes.bytes().as_chunks().0, &wanted_hashes);
        let ids: Vec<_> = entries.into_iter().map(|entry| self.ids.get(entry?)).collect();
        let stored: Vec<_> = ids.into_iter().map(|id| id.map(|id| (id as u32, names.bytes(id)))).collect();
        let confirmed = |(stored, wanted): (Option<(u32, &[u8])>, &&str)| {
            stored.and_then(|(id, name)| (name == wanted.as_bytes()).then_some(id))
        };
        stored.into_iter().zip(wanted).map(confirmed).collect()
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
        let Some(hashes) = &self.hashes else {
            return self.ids.iter().all(|id| !names.bytes(id).is_empty())
                && self.is_sorted_by_name(names, 0..self.ids.len());
        };
        // Narrower or wider hashes are valid too, but a fixed width makes the passes below several times faster.
        let words = match hashes.width() {
            4 => hashes.clone(),
            _ if hashes.iter().any(|hash| hash > u32::MAX.into()) => return false,
            _ => Column::up_to(u32::MAX.into(), hashes.iter()),
        };
        let words = words.bytes().as_chunks::<4>().0;
        let hashes = || words.iter().map(|&word| u32::from_le_bytes(word));
        let is_right = |(id, hash): (u64, u32)| {
            usize::try_from(id).is_ok_and(|id| hash_by_id.get(id) == Some(&hash))
                && (hash != 0 || !names.bytes(id).is_empty())
        };
        if !self.ids.iter().zip(hashes()).all(is_right) || !hashes().is_sorted() {
            return false;
        }
        let mut end = 0;
        while let Some(distinct) = words[end..].windows(2).position(|pair| pair[0] == pair[1]) {
            let start = end + distinct;
            end = start + words[start..].iter().take_while(|&&word| word == words[start]).count();
            if !self.is_sorted_by_name(names, start..end) {
                return false;
            }
        }
        true
    }

    /// Whether these entries ascend by name, and then by id.
    fn is_sorted_by_name(&self, names: &Texts, entries: Range<usize>) -> bool {
        let mut last = None;
        entries.filter_map(|entry| self.ids.get(entry)).all(|id| {
            let key = Some((names.bytes(id), id));
            std::mem::replace(&mut last, key) < key
        })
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

    pub fn memory(&self) -> usize {
        b_tree_bytes::<(usize, usize)>(self.end_by_start.len())
    }

    /// The first entry that is not stale after `entry`, which is.
    pub fn next_after(&self, entry: usize) -> usize {
        self.end_by_start.range(..=entry).next_back().map_or(0, |(_, &end)| end).max(entry + 1)
    }
}

#[test]
fn only_the_right_index_is_sorted() {
    let names: Texts = ["a", "", "b", "a"].into_iter().collect();
    let hash_by_id = [hash_of(b"a"), 0, hash_of(b"b"), hash_of(b"a")];
    let right = NameIndex::of(&names);
    for number in 0..125 {
        let ids = [number % 5, number / 5 % 5, number / 25];
        let hashes = ids.map(|id| hash_by_id.get(id as usize).map_or(0, |&hash| u64::from(hash)));
        for greatest in [u32::MAX.into(), u64::MAX] {
            let hashes = Some(Column::up_to(greatest, hashes.into_iter()));
            let index = NameIndex { ids: Column::of(ids.into_iter()), hashes };
            assert_eq!(index.is_sorted(&names, &hash_by_id), right.ids.iter().eq(ids), "{ids:?}");
        }
        let index = NameIndex { ids: Column::of(ids.into_iter()), ..right.clone() };
        assert_eq!(index.is_sorted(&names, &hash_by_id), right.ids.iter().eq(ids), "{ids:?}");
    }
}
