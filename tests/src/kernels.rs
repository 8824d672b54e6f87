//! The tuned and the portable kernels, and those of a microcontroller, against references that go bit by bit.

use arbitrary::Arbitrary;
use succinct_ett::raw::{Found, Kernels, Tree, Unmatched};

use crate::compare::rooted;
use crate::model::Model;

/// Words, and numbers that are taken modulo whatever they choose.
#[derive(Arbitrary, Clone, Debug)]
pub struct KernelCase {
    pub numbers: [u16; 4],
    pub words: Vec<u64>,
}

fn bits_of(words: &[u64]) -> Vec<bool> {
    (0..64 * words.len()).map(|index| words[index / 64] >> (index % 64) & 1 == 1).collect()
}

fn words_of(bits: &[bool]) -> Vec<u64> {
    bits.chunks(64).map(|chunk| chunk.iter().rev().fold(0, |word, &bit| word << 1 | u64::from(bit))).collect()
}

/// The indices of the `wanted` bits that no earlier opposite bit matches.
fn unmatched(bits: &[bool], indices: impl Iterator<Item = usize>, wanted: bool) -> Vec<usize> {
    let mut pending = 0;
    let is_unmatched = |&index: &usize| {
        let found = bits[index] == wanted && pending == 0;
        pending += if bits[index] != wanted { 1 } else { i32::from(found) - 1 };
        found
    };
    indices.filter(is_unmatched).collect()
}

pub fn check_kernels(case: &KernelCase) {
    for kernels in [Kernels::new(false), Kernels::new(true), Kernels::NARROW] {
        check_searches(kernels, case);
        check_selects_and_turns(kernels, case);
        check_shifts(kernels, case);
        check_reroot(kernels, case);
        check_finds_and_moves(kernels, case);
    }
}

fn check_searches(kernels: Kernels, KernelCase { numbers, words }: &KernelCase) {
    let bits = bits_of(words);
    let [a, b, nth, _] = numbers.map(|number| usize::from(number) % (bits.len() + 1));
    let (closes, opens) = (unmatched(&bits, a..bits.len(), false), unmatched(&bits, (0..a).rev(), true));
    for index in [0, nth, nth % (closes.len() + 1), nth % (opens.len() + 1)] {
        assert_eq!(kernels.close_after(words, a, index + 1), closes.get(index).copied());
        assert_eq!(kernels.open_before(words, a, index + 1), opens.get(index).copied());
    }
    let (skipped, mut ranks) = (nth % (opens.len() + 1), vec![0; 1 + b % 70]);
    let expected = opens
        .get(skipped..skipped + ranks.len())
        .map(|opens| opens.iter().map(|&open| kernels.rank(words, open) as u16).collect());
    assert_eq!(kernels.ancestors(words, a, skipped + 1, &mut ranks).map(|()| ranks), expected);
    let range = a.min(b)..a.max(b);
    let (closes, opens) =
        (unmatched(&bits, range.clone(), false).len(), unmatched(&bits, range.clone().rev(), true).len());
    assert_eq!(kernels.unmatched(words, range), Unmatched { closes, opens });
    assert_eq!(kernels.rank(words, a), bits[..a].iter().filter(|&&bit| bit).count());
    assert_eq!(kernels.select(words, nth / 2), (0..bits.len()).filter(|&index| bits[index]).nth(nth / 2));

    let ids: Vec<u32> =
        words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).skip(b % 2).collect();
    for mask in [1 << 31, u32::MAX >> 1, u32::from(numbers[3])] {
        let wanted = ids.get(a % (ids.len() + 1)).map_or(1, |id| id & mask);
        assert_eq!(kernels.find_id(&ids, mask, wanted), ids.iter().position(|id| id & mask == wanted));
    }
}

fn check_selects_and_turns(kernels: Kernels, KernelCase { numbers, words }: &KernelCase) {
    let mut bits = bits_of(words);
    let [a, b, nth, _] = numbers.map(|number| usize::from(number) % (bits.len() + 1));
    for (value, skipped) in [(true, nth / 4), (false, nth / 4), (true, 0), (false, 0)] {
        let has_value = |&index: &usize| bits[index] == value;
        assert_eq!(
            kernels.select_after(words, value, a, skipped),
            (a..bits.len()).filter(has_value).nth(skipped)
        );
    }
    if a < bits.len() {
        // The same words serve as the kinds and as the parentheses.
        let offsets: Vec<usize> = (0..bits.len()).filter(|&offset| bits[offset] == bits[a]).collect();
        let index = offsets.binary_search(&a).unwrap();
        let beyond = if bits[index] {
            unmatched(&bits, index + 1..offsets.len(), false)
        } else {
            unmatched(&bits, (0..index).rev(), true)
        };
        assert_eq!(
            kernels.interleaved_partner(words, words, offsets.len(), a),
            beyond.first().map(|&partner| offsets[partner]).ok_or(index)
        );
    }
    let range = a.min(b)..a.max(b);
    let mut from_the_end = unmatched(&bits, range.clone().rev(), true);
    from_the_end.extend(unmatched(&bits, range.clone(), false).into_iter().rev());
    let (opens, mut turned) = (nth % (from_the_end.len() + 2), words.clone());
    from_the_end.into_iter().enumerate().for_each(|(rank, index)| bits[index] = rank < opens);
    kernels.turn(&mut turned, range, opens);
    assert_eq!(bits_of(&turned), bits);
}

fn check_shifts(kernels: Kernels, KernelCase { numbers, words }: &KernelCase) {
    let bits = bits_of(words);
    let [a, b, c, d] = numbers.map(|number| usize::from(number) % (bits.len() + 1));
    let gap = a.min(b);
    for count in [a.abs_diff(b), a.abs_diff(b) % 70, a.abs_diff(b) / 64 * 64] {
        let after = |change: &dyn Fn(&mut [u64])| {
            let mut words = words.clone();
            change(&mut words);
            bits_of(&words)
        };
        let (opened, kept) = (after(&|words| kernels.open_gap(words, gap, count)), bits.len() - count);
        assert_eq!([&opened[..gap], &opened[gap + count..]].concat(), bits[..kept]);
        let closed = after(&|words| kernels.close_gap(words, gap, count));
        assert_eq!(closed[..kept], [&bits[..gap], &bits[gap + count..]].concat());
        let to = (c + d) % (kept + 1);
        let copied = after(&|target| kernels.copy(words, gap..gap + count, target, to));
        assert_eq!(copied, [&bits[..to], &bits[gap..gap + count], &bits[to + count..]].concat());
    }
}

/// Any bits make a tree once the closes that would leave the root are dropped and the rest is closed.
fn tree_of(words: &[u64]) -> Vec<bool> {
    let (mut parens, mut depth) = (vec![true], 1);
    for opens in [true].into_iter().chain(bits_of(words)) {
        if opens || depth > 1 {
            parens.push(opens);
            depth = if opens { depth + 1 } else { depth - 1 };
        }
    }
    parens.extend(vec![false; depth]);
    parens
}

/// Each parenthesis, with the id of an opening one.
type Listing = Vec<Option<u32>>;

/// Lets a kernel change a listing that grows by so many vertices, and returns the first `len` of the result.
fn changed(listing: &[Option<u32>], added: usize, len: usize, change: impl FnOnce(Tree<'_>)) -> Listing {
    let bits = listing.iter().map(Option::is_some).chain(vec![false; 2 * added]).collect::<Vec<_>>();
    let (mut words, mut ids) = (words_of(&bits), listing.iter().flatten().copied().collect::<Vec<_>>());
    ids.extend(vec![0; added]);
    change(Tree { words: &mut words, ids: &mut ids, lengths: &mut [] });
    let mut ids = ids.into_iter();
    bits_of(&words)[..len].iter().map(|&opens| opens.then(|| ids.next().unwrap())).collect()
}

fn check_finds_and_moves(kernels: Kernels, KernelCase { numbers, words }: &KernelCase) {
    // A pack of a single vertex and a tree.
    let parens = [vec![true, false], tree_of(words)].concat();
    let opens: Vec<usize> = (0..parens.len()).filter(|&at| parens[at]).collect();
    let (len, words, ids) = (parens.len(), words_of(&parens), (0..opens.len() as u32).collect::<Vec<_>>());
    let [child, other] = [0, 1].map(|index| 2 + usize::from(numbers[index]) % (opens.len() - 2));
    let (open, id) = (opens[child], child as u32);
    let close = unmatched(&parens, open + 1..len, false)[0];
    let parent = opens.binary_search(&unmatched(&parens, (0..open).rev(), true)[0]).unwrap() as u32;
    assert_eq!(kernels.find_vertex(&words, &ids, id, true), Some(Found { open, close: len - 1, root: 2 }));
    for ends in [[id, parent], [parent, id]] {
        assert_eq!(
            kernels.find_edge(&words, &ids, ends, true),
            Some((Found { open, close, root: 2 }, parent))
        );
    }
    for stranger in [0, id, u32::MAX >> 1]
        .into_iter()
        .chain((other < child && other as u32 != parent).then_some(other as u32))
    {
        assert_eq!(kernels.find_edge(&words, &ids, [id, stranger], false), None);
    }

    let listing: Listing = (0..len).map(|at| opens.binary_search(&at).ok().map(|id| id as u32)).collect();
    let (subtree, rest) = (&listing[open..=close], [&listing[..open], &listing[close + 1..]].concat());
    let (size, gap) = (subtree.len(), usize::from(numbers[2]) % (len + 1));
    let with = |inserted: &[Option<u32>]| [&listing[..gap], inserted, &listing[gap..]].concat();
    let piece = changed(&[], size / 2, size, |piece| {
        assert_eq!(
            changed(&listing, 0, len - size, |source| kernels.extract(source, open..close + 1, piece, 0)),
            rest
        );
    });
    assert_eq!(piece, subtree);
    changed(subtree, 0, 0, |piece| {
        let insert = |target: Tree<'_>| _ = kernels.insert(target, gap, piece, 0..size, 0..size / 2);
        assert_eq!(changed(&listing, size / 2, len + size, insert), with(subtree));
    });
    assert_eq!(
        changed(&listing, 1, len + 2, |target| _ = kernels.insert_leaf(target, gap, 7)),
        with(&[Some(7), None])
    );
    if size == 2 {
        assert_eq!(
            changed(&listing, 0, len - 2, |source| assert_eq!(kernels.extract_leaf(source, open), id)),
            rest
        );
    }
    if size <= 64 {
        let grown = changed(&listing, size / 2, len + size, |target| {
            let transplant =
                |source: Tree<'_>| _ = kernels.transplant(source, open..close + 1, 1, target, gap);
            assert_eq!(changed(&listing, 0, len - size, transplant), rest);
        });
        assert_eq!(grown, with(subtree));
    }
    let (separated, mut spare) = ([&rest[..2], subtree, &rest[2..]].concat(), words.clone());
    assert_eq!(
        changed(&listing, 0, len, |pack| kernels.exchange(pack, 2, open..close + 1, &mut spare)),
        separated
    );
    if close < 66 {
        assert_eq!(
            changed(&listing, 0, len, |pack| kernels.bring_before(pack, 2, open..close + 1)),
            separated
        );
    }
}

fn check_reroot(kernels: Kernels, KernelCase { numbers, words }: &KernelCase) {
    let parens = tree_of(words);
    let (len, mut model) = (parens.len(), Model::default());
    let (pivot, ids) = (1 + usize::from(numbers[0]) % (len - 2), (0..len as u32 / 2).collect::<Vec<_>>());
    let root = model.add_tree(&parens, &ids);
    let (expected, preorder) = rooted(&model, model.tree_corners(root)[pivot - 1]);

    // An edge's length is the sum of its ends, so it shows which edge it is.
    let lengths_in = |parens: &[bool], ids: &[u32]| {
        let (mut ids, mut open, mut lengths) = (ids.iter(), Vec::new(), Vec::new());
        for &opens in parens {
            let Some(&id) = opens.then(|| ids.next().unwrap()) else {
                open.pop();
                continue;
            };
            lengths.push(open.last().map_or(u64::MAX, |parent| f64::from(parent + id).to_bits()));
            open.push(id);
        }
        lengths
    };
    let (lengths, expected_lengths) = (lengths_in(&parens, &ids), lengths_in(&expected, &preorder));
    for (with_ids, with_lengths) in [(ids.len(), ids.len()), (ids.len(), 0), (0, 0)] {
        let mut words = vec![u64::from(numbers[1]) << 20; len.div_ceil(64)];
        // In a pack, the tree lies between two single vertices.
        let in_pack = |parens: &[bool], ids: &[u32], lengths: &[u64]| {
            let ids = if with_ids > 0 { [&[9], ids, &[9]].concat() } else { Vec::new() };
            let lengths = if with_lengths > 0 { [&[9], lengths, &[9]].concat() } else { Vec::new() };
            (words_of(&[&[true, false], parens, &[true, false]].concat()), ids, lengths)
        };
        let mut pack = in_pack(&parens, &ids, &lengths);
        let tree = Tree { words: &mut pack.0, ids: &mut pack.1, lengths: &mut pack.2 };
        kernels.reroot_in_place(tree, 2..len + 2, pivot + 2, &mut words);
        assert_eq!(pack, in_pack(&expected, &preorder, &expected_lengths));

        let (mut new_ids, mut new_lengths) = (vec![0; with_ids], vec![0; with_lengths]);
        let (ids, lengths) = (&mut ids[..with_ids].to_vec(), &mut lengths[..with_lengths].to_vec());
        let source = Tree { words: &mut words_of(&parens), ids, lengths };
        kernels.reroot(
            source,
            len,
            pivot,
            Tree { words: &mut words, ids: &mut new_ids, lengths: &mut new_lengths },
        );
        assert_eq!((&bits_of(&words)[..len], &new_ids[..]), (&expected[..], &preorder[..with_ids]));
        assert_eq!(new_lengths, expected_lengths[..with_lengths]);
    }
    let around = unmatched(&parens, (0..pivot).rev(), true);
    for pairs in [0, 1, around.len(), usize::from(numbers[1]) % around.len()] {
        let length =
            |&open: &usize| f64::from_bits(lengths[parens[..open].iter().filter(|&&bit| bit).count()]);
        let sum: i128 = around[..pairs].iter().map(|open| length(open) as i128).sum();
        assert_eq!(kernels.length_around(&words_of(&parens), &lengths, pivot, pairs), sum << 57);
    }
    let start = 1 + usize::from(numbers[2]) % (len - 2);
    let end = (start + 1 + usize::from(numbers[3]) % 64).min(if start < pivot { pivot } else { len - 1 });
    let rotated = 1 + (start + len - 2 - pivot) % (len - 2);
    let word = kernels.read_rerooted(&words_of(&parens), start..end, pivot);
    assert_eq!([word], *words_of(&expected[rotated..rotated + end - start]));
}
