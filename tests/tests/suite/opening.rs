//! What opening a snapshot accepts and refuses.

use proptest::prelude::*;
use succinct_ett::raw::Internals;
use succinct_ett::{Forest, LabeledForest, Max, Min, Sum};
use succinct_ett_snapshot::{
    AlignedBytes, Error, ForestSnapshot, GraphSnapshot, Info, Kind, LabeledSnapshot, PlaneSnapshot,
    WeightedSnapshot, to_bytes,
};
use succinct_ett_tests::altered::{Change, alter, check_altered, with_cycles, worn_grid};
use succinct_ett_tests::strategy::{cases, for_all, with_effort};
use succinct_ett_tests::{Case, Op::*, Pick, Shape, check_forest, check_labeled, check_weighted};

type Open = fn(&[u8]) -> Result<(), Error>;

/// A small snapshot of each kind, with vacant slots, packs, fingers, guests, shares and lengths, and its checked open.
fn small_snapshots() -> [(AlignedBytes, Open); 5] {
    let mut ops =
        vec![StepFinger(Pick(1, 0)), VertexFinger(Pick(4, 0)), Set(Pick(3, 0), 7), AddVertex, AddVertex];
    ops.push(SetAllLengths(1));
    ops.extend((0..12).map(|index| Move(Pick(index, 1), index, 3 * index)));
    ops.extend([Cut(Pick(5, 0)), RemoveSide(Pick(9, 0)), Contract(Pick(2, 0))]);
    let case = |vertices| Case { bound: Some(8), shape: Shape::Hubs, vertices, ops: ops.clone() };
    [
        (to_bytes(&check_forest(&case(23)), b"user"), |bytes| ForestSnapshot::open(bytes).map(drop)),
        (to_bytes(&check_labeled(&case(24)), b"user"), |bytes| {
            LabeledSnapshot::<_, Sum>::open(bytes).map(drop)
        }),
        (to_bytes(&check_weighted(&case(10)), b"user"), |bytes| WeightedSnapshot::open(bytes).map(drop)),
        (
            to_bytes(&with_cycles(&check_labeled(&Case { ops: ops[..9].to_vec(), ..case(16) })), b"user"),
            |bytes| GraphSnapshot::<_, Sum>::open(bytes).map(drop),
        ),
        (to_bytes(&worn_grid(1), b"user"), |bytes| PlaneSnapshot::open(bytes).map(drop)),
    ]
}

#[test]
fn every_truncation_is_refused_as_one() {
    for (bytes, open) in small_snapshots() {
        assert_eq!(open(&bytes), Ok(()));
        for found in 0..bytes.len() {
            let expected = if found < 144 { 144 } else { bytes.len() as u64 };
            assert_eq!(open(&bytes[..found]), Err(Error::Truncated { expected, found: found as u64 }));
        }
    }
}

#[test]
fn every_flipped_bit_is_refused() {
    for (bytes, open) in small_snapshots() {
        for (offset, bit) in (0..bytes.len()).flat_map(|offset| (0..8).map(move |bit| (offset, bit))) {
            let mut damaged = bytes.to_vec();
            damaged[offset] ^= 1 << bit;
            let error = open(&AlignedBytes::from(&damaged[..])).unwrap_err();
            assert!(
                offset < 144 || matches!(error, Error::ChecksumMismatch { .. }),
                "byte {offset}: {error}"
            );
        }
    }
}

#[test]
fn a_flipped_bit_in_any_byte_under_a_repaired_checksum_is_refused_or_harmless() {
    for (bytes, _) in small_snapshots() {
        // Each unit of effort takes one more of these bits in every byte.
        let bits = with_effort(1).min(4) as usize;
        let flip =
            |offset: u16, turn| Change::FlipBit(offset, [0, 1, 2, 7][(usize::from(offset / 4) + turn) % 4]);
        let flips =
            (0..bytes.len() as u16 - 8).flat_map(|offset| (0..bits).map(move |turn| flip(offset, turn)));
        let accepted = flips.filter(|&flip| check_altered(&alter(&bytes, &[flip]))).count();
        assert!(
            accepted > 0 && accepted < bytes.len() * bits / 4,
            "{accepted} flips in {} bytes were accepted",
            bytes.len()
        );
    }
}

#[test]
fn exchanged_fields_under_a_repaired_checksum_are_refused_or_harmless() {
    let snapshots = small_snapshots();
    let edit = any::<(bool, u16, u16)>()
        .prop_map(|(swap, a, b)| if swap { Change::SwapFields(a, b) } else { Change::CopyField(a, b) });
    for_all(1_200, (0..4usize, proptest::collection::vec(edit, 1..3)), |(kind, edits)| {
        check_altered(&alter(&snapshots[*kind].0, edits));
    });
}

#[test]
fn each_wrong_input_has_its_own_error() {
    let bytes = to_bytes(&LabeledForest::from_parens("(())").unwrap().with_values::<Min>(|_| 1), &[]);
    let open = |bytes: &[u8]| LabeledSnapshot::<_, Min>::open(bytes).map(drop);
    let length = bytes.len() as u64;
    assert_eq!(open(b"((a,b),c);"), Err(Error::NotASnapshot));
    assert_eq!(
        open(&alter(&bytes, &[Change::SetByte(8, 3)])[..12]),
        Err(Error::NewerVersion { found: 3, supported: 2 })
    );
    assert_eq!(
        open(&alter(&bytes, &[Change::SetByte(8, 0)])),
        Err(Error::Malformed { rule: "the header is valid" })
    );
    let wrong_kind = Error::WrongKind { expected: Kind::Forest, found: Kind::Labeled };
    assert_eq!(ForestSnapshot::open(&bytes).err(), Some(wrong_kind));
    assert_eq!(wrong_kind.to_string(), "the snapshot holds a LabeledForest, not a Forest");
    assert_eq!(
        LabeledSnapshot::<_, Max>::open(&bytes).err(),
        Some(Error::WrongValueType { expected: "max<i64>" })
    );
    assert_eq!(LabeledSnapshot::<_>::open(&bytes).err(), Some(Error::WrongValueType { expected: "" }));
    let padded = AlignedBytes::from(&[&bytes[..], &[0; 3]].concat()[..]);
    assert_eq!(open(&padded), Err(Error::TrailingBytes { expected: length, found: length + 3 }));
    let shifted = AlignedBytes::from(&[&[0; 8], &bytes[..]].concat()[..]);
    assert_eq!(open(&shifted[8..]), Err(Error::Misaligned { offset: 8 }));
    let miscounted = alter(&bytes, &[Change::SetByte(144, 3)]);
    assert_eq!(open(&miscounted), Err(Error::Malformed { rule: "the vertices are counted" }));
    let verify = |bytes: &[u8]| LabeledSnapshot::<_, Min>::open_trusted(bytes).unwrap().verify();
    assert_eq!(verify(&miscounted), open(&miscounted));
    let unsummed = AlignedBytes::from(&[&bytes[..bytes.len() - 8], &[0; 8]].concat()[..]);
    assert!(matches!(verify(&unsummed), Err(Error::ChecksumMismatch { .. })));
    let snapshot = LabeledSnapshot::<_, Min>::open(&bytes).unwrap();
    assert_eq!(format!("{snapshot:?}"), format!("Snapshot {{ kind: Labeled, length: {length} }}"));

    let info = Info::read(&bytes[..144]).unwrap();
    assert_eq!(
        (info.version(), info.kind(), info.value_type(), info.length()),
        (2, Kind::Labeled, "min<i64>", length)
    );
}

#[test]
fn empty_forests_open() {
    assert_eq!(ForestSnapshot::open(to_bytes(&Forest::new(), &[])).unwrap().view().to_heap().tree_count(), 0);
    let labeled = LabeledSnapshot::<_, Sum>::open(to_bytes(&LabeledForest::<Sum>::empty(), &[])).unwrap();
    assert_eq!(labeled.view().to_heap().add_vertex(), Ok(0));
}

#[test]
fn equal_histories_give_equal_bytes_no_larger_than_the_forest() {
    for_all(5, cases(8..200, 0..300, 40), |case| {
        let (forest, again) = (check_labeled(case), check_labeled(case));
        let bytes = to_bytes(&forest, &[]);
        assert!(bytes.len() <= forest.memory().total() + 4_096);
        assert_eq!(*bytes, *to_bytes(&again.clone(), &[]));
        assert_eq!(*bytes, *to_bytes(&LabeledSnapshot::<_, Sum>::open(&bytes).unwrap().view(), &[]));
    });
}

#[test]
fn nothing_of_removed_data_stays() {
    // The two differ only in the shape, ids and values of vertices that are then removed.
    let after_removing = |secret: u32| {
        let mut forest = LabeledForest::from_edges(40, (1..20).map(|vertex| (vertex, vertex - 1)))
            .unwrap()
            .with_values::<Sum>(|_| 0);
        let parent = |vertex: u32| 20 + (secret * vertex) % (vertex - 20);
        (21..40).for_each(|vertex| forest.link(vertex, parent(vertex)).unwrap());
        (20..40).for_each(|vertex| forest.set_value(vertex, (secret * vertex).into()).unwrap());
        for vertex in (20..40).rev() {
            (vertex > 20).then(|| forest.cut(vertex, parent(vertex)).unwrap());
            forest.remove_vertex(vertex).unwrap();
        }
        let mut bytes = to_bytes(&forest, &[]).to_vec();
        // The stamp, a hash of the history, and the checksum over it.
        bytes.truncate(bytes.len() - 8);
        bytes[164..168].fill(0);
        bytes
    };
    assert_eq!(after_removing(7), after_removing(1_003));
}

#[test]
fn only_unswept_blocks_may_obey_an_earlier_bound_and_only_a_possible_one() {
    let forest = Forest::from_parens(&Shape::Star.text(400)).unwrap();
    let cluster = forest.cluster_of(forest.trees().next().unwrap()).unwrap();
    // The chosen bound, the bound, the two earlier ones, and the blocks that may obey those.
    let refusal = |fields: [u32; 5]| {
        let edits = (184..).zip(fields.into_iter().flat_map(u32::to_le_bytes));
        let edits: Vec<Change> = edits.map(|(at, byte)| Change::SetByte(at, byte)).collect();
        ForestSnapshot::open(alter(&to_bytes(&forest, &[]), &edits)).err()
    };
    assert_eq!(refusal([0, 320, 320, 1_620, cluster + 1]), None);
    assert_eq!(
        refusal([0, 320, 320, 1_620, cluster]),
        Some(Error::Malformed { rule: "blocks are within the bound" })
    );
    for [chosen, bound, least, most] in [[0, 320, 8, 1_620], [0, 320, 320, 40_000], [320, 320, 320, 1_620]] {
        assert_eq!(
            refusal([chosen, bound, least, most, cluster + 1]),
            Some(Error::Malformed { rule: "earlier bounds are ones that followed the size" })
        );
    }
}

#[test]
#[ignore = "needs ETT_TEST_DATA"]
fn data_with_clusters_that_ignore_the_bound_is_refused() {
    let folder = std::path::PathBuf::from(std::env::var_os("ETT_TEST_DATA").unwrap());
    let file = std::fs::File::open(folder.join("slow-to-walk.ett.gz")).unwrap();
    let mut bytes = Vec::new();
    std::io::copy(&mut flate2::read::GzDecoder::new(file), &mut bytes).unwrap();
    let bytes = AlignedBytes::from(&bytes[..]);
    let rule = "earlier bounds are ones that followed the size";
    assert_eq!(ForestSnapshot::open(&bytes).err(), Some(Error::Malformed { rule }));
    let trusted = ForestSnapshot::open_trusted(&bytes).unwrap();
    assert_eq!(trusted.view().to_heap().check_invariants(), Ok(()));
}

fn field_at(bytes: &[u8], at: usize) -> usize {
    u32::from_le_bytes(bytes[at..][..4].try_into().unwrap()) as usize
}

fn section_start(bytes: &[u8], section: usize) -> usize {
    144 + (0..section).map(|index| field_at(bytes, 64 + 8 * index).next_multiple_of(16)).sum::<usize>()
}

#[test]
fn a_list_of_fingers_that_never_ends_is_refused() {
    const FINGER_BYTES: usize = 24;
    let mut forest = Forest::from_parens("(())").unwrap();
    let corner = forest.trees().next().unwrap();
    forest.add_vertex_finger(corner).unwrap();
    let bytes = to_bytes(&forest, &[]);
    // The only finger is record 1, and its last field names the next one.
    let next = section_start(&bytes, 4) + 2 * FINGER_BYTES - 4;
    assert_eq!(
        ForestSnapshot::open(alter(&bytes, &[Change::SetByte(next as u16, 1)])).err(),
        Some(Error::Malformed { rule: "each finger is listed once, with its block" })
    );
}

/// Two runs of equal length change places in the tour. Every sum and every list stays right, so only the order can show the fault.
#[test]
fn clusters_that_cross_are_refused() {
    const RUN_BYTES: usize = 40;
    const BLOCK_BYTES: usize = 16;
    let mut forest = Forest::with_cluster_bound(8).unwrap();
    forest.copy_from(&Forest::from_parens(&Shape::Path.text(30)).unwrap()).unwrap();
    let bytes = to_bytes(&forest, &[]);
    let (field, start_of) = (|at| field_at(&bytes, at), |section| section_start(&bytes, section));
    let run = |index: usize| start_of(3) + RUN_BYTES * index;
    let (next, len, block, sibling) = (|run| run + 20, |run| run + 30, |run| run + 32, |run| run + 36);
    let runs = (1..field(64 + 8 * 3) / RUN_BYTES).filter(|&index| field(block(run(index))) != 0);

    let mut refusals = 0;
    for (a, b) in runs.clone().map(|a| (a, field(next(run(a))))) {
        // On the way back up a path, the second run of a cluster is followed by that of the cluster above it.
        let is_second = |index| runs.clone().any(|other| field(sibling(run(other))) == index);
        if !is_second(a) || !is_second(b) || bytes[len(run(a))] != bytes[len(run(b))] {
            continue;
        }
        let swap = |at: usize| Change::SwapFields((at / 4) as u16, ((at - run(a) + run(b)) / 4) as u16);
        let mut changes = vec![swap(run(a) + 28), swap(block(run(a))), swap(sibling(run(a)))];
        let first_of = |index| field(start_of(1) + BLOCK_BYTES * field(block(run(index))) + 4);
        changes.push(Change::SwapFields(
            (sibling(run(first_of(a))) / 4) as u16,
            (sibling(run(first_of(b))) / 4) as u16,
        ));
        let error = ForestSnapshot::open(alter(&bytes, &changes)).unwrap_err();
        assert!(error.to_string().ends_with("clusters do not cross"), "{error}");
        refusals += 1;
    }
    assert!(refusals >= 3, "{refusals}");
}
