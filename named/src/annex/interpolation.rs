//! Finds hashes in a sorted list in constant time, by relying on their even spread.

/// Each correction takes a guess that is *d* entries off to about √*d*.
const CORRECTIONS: usize = 4;

/// How many entries around the last guess are searched.
const WINDOW: usize = 16;

/// For each wanted hash, the one entry of the ascending, little-endian `hashes` that has it. It is `None` if none or several do,
/// and also for the few that lie too far from where an even spread would put them.
pub fn sole_entries(hashes: &[[u8; 4]], wanted: &[u32]) -> Vec<Option<usize>> {
    let hash_at = |entry: usize| hashes.get(entry).copied().map(u32::from_le_bytes);
    let entries_across = |difference: i64| (difference.saturating_mul(hashes.len() as i64) >> 32) as isize;
    let mut guesses: Vec<_> = wanted.iter().map(|&hash| entries_across(hash.into()) as usize).collect();
    // All guesses take each correction together, so that their cache misses overlap.
    for _ in 0..CORRECTIONS {
        for (guess, &hash) in guesses.iter_mut().zip(wanted) {
            let difference = i64::from(hash) - i64::from(hash_at(*guess).unwrap_or(u32::MAX));
            *guess = guess.saturating_add_signed(entries_across(difference)).min(hashes.len());
        }
    }
    let sole_entry = |(guess, &hash): (usize, &u32)| {
        let start = guess.saturating_sub(WINDOW / 2);
        let window = hashes.get(start..hashes.len().min(start + WINDOW))?;
        let entry = start + window.iter().filter(|&&other| u32::from_le_bytes(other) < hash).count();
        let has_it = |entry| hash_at(entry) == Some(hash);
        (has_it(entry) && !has_it(entry + 1) && !entry.checked_sub(1).is_some_and(has_it)).then_some(entry)
    };
    guesses.into_iter().zip(wanted).map(sole_entry).collect()
}

#[test]
fn an_entry_is_never_wrong_and_seldom_missed() {
    let mut random = fastrand::Rng::with_seed(1);
    // The hashes under a low limit crowd together and repeat, so there is no promise to find them.
    for (len, limit, least_found) in [(0, 9, 0), (1, u32::MAX, 1), (50_000, u32::MAX, 49_000), (40, 30, 0)] {
        let mut hashes: Vec<_> = (0..len).map(|_| random.u32(..limit)).collect();
        hashes.sort_unstable();
        let wanted = [&hashes[..], &[0, 1 << 31, u32::MAX]].concat();
        let entries = sole_entries(&Vec::from_iter(hashes.iter().map(|hash| hash.to_le_bytes())), &wanted);
        assert!(entries.iter().flatten().count() >= least_found);
        for (entry, hash) in entries.into_iter().zip(wanted) {
            let equal =
                hashes.partition_point(|&other| other < hash)..hashes.partition_point(|&other| other <= hash);
            assert!(entry.is_none_or(|entry| equal == (entry..entry + 1)));
        }
    }
}
