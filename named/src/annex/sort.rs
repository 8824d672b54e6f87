//! The sort behind the index of names.

/// Sorts keys that have a hash in their high half, and whose low halves ascend already. It is a radix sort: the top
/// bits divide the keys into parts that fit the cache, and each part is then sorted by the rest of the hash.
pub fn sorted_by_hash(mut keys: Vec<u64>) -> Vec<u64> {
    const BITS: u32 = 11;
    /// Moves the keys in the order of one digit, and returns where each digit's keys end.
    fn spread(from: &[u64], to: &mut [u64], shift: u32) -> Vec<usize> {
        let (digit, mut places) = (|key: u64| (key >> shift) as usize % (1 << BITS), vec![0; 1 << BITS]);
        from.iter().for_each(|&key| places[digit(key)] += 1);
        places.iter_mut().fold(0, |start, place| start + std::mem::replace(place, start));
        for &key in from {
            to[places[digit(key)]] = key;
            places[digit(key)] += 1;
        }
        places
    }
    let mut sorted = vec![0; keys.len()];
    spread(&keys, &mut sorted, u64::BITS - BITS).into_iter().fold(0, |start, end| {
        let (part, scratch) = (&mut sorted[start..end], &mut keys[..end - start]);
        if part.len() < 1 << (BITS - 2) {
            part.sort_unstable();
        } else {
            spread(part, scratch, 32);
            spread(scratch, part, 32 + BITS);
        }
        end
    });
    sorted
}

#[test]
fn keys_are_sorted_however_their_hashes_are_spread() {
    let mut random = fastrand::Rng::with_seed(1);
    for bits in [0, 5, 22, 32] {
        let mut keys: Vec<_> = (0..5_000).map(|id| random.u64(..1 << bits) << 32 | id).collect();
        let sorted = sorted_by_hash(keys.clone());
        keys.sort_unstable();
        assert_eq!(sorted, keys);
    }
}
