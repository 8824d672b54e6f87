//! Saving to NOR flash.

use proptest::prelude::*;
use succinct_ett::{Forest, LabeledForest, Sum, WeightedForest, fixed};
use succinct_ett_snapshot::{
    Error, FlashError, FlashSlots, Kind, Loadable, MappedSlots, flash_bytes_for, include_snapshot, to_bytes,
};
use succinct_ett_tests::flash::{Board, FlashCase, MockFlash, check_flash};
use succinct_ett_tests::strategy::for_all;

type Flash = MockFlash<1, 4, 1_024, 8_192>;
type Mesh = fixed!(LabeledForest, vertices = 8);

/// Cuts the power at each word and page of the first three saves. Returns how many such points there were.
fn cut_everywhere<const R: usize, const W: usize, const P: usize, const B: usize>() -> usize {
    let mut points = 0;
    for earlier_saves in 0..3 {
        for power in 0.. {
            let mut board = Board::<R, W, P, B>::new(power as u64);
            (0..earlier_saves).for_each(|_| assert!(board.save(3, None)));
            let is_finished = board.save(2, Some(power));
            // Each start-up reads the interrupted word anew.
            (0..3).for_each(|_| board.check());
            assert!(board.save(4, None));
            board.check();
            if is_finished {
                break;
            }
            points += 1;
        }
    }
    points
}

#[test]
fn a_power_cut_at_any_word_or_page_leaves_the_old_save_or_the_new() {
    assert!(cut_everywhere::<1, 4, 256, 2_048>() > 400);
    assert!(cut_everywhere::<8, 8, 1_024, 2_048>() > 150);
    assert!(cut_everywhere::<16, 512, 512, 4_096>() > 20);
}

#[test]
fn power_cuts_one_after_another_lose_no_finished_save() {
    let saves = proptest::collection::vec((0..3u8, proptest::option::weighted(0.8, 0..22u8)), 0..20);
    let cases = (any::<(u8, [(u16, u8); 2])>(), saves).prop_map(|((seed, damage), saves)| FlashCase {
        seed,
        damage,
        saves,
    });
    for_all(100, cases, check_flash);
}

fn path(vertices: u32) -> LabeledForest {
    LabeledForest::from_edges(vertices, (1..vertices).map(|vertex| (vertex - 1, vertex))).unwrap()
}

/// A flash whose slots have the paths of 2 and of 3 vertices.
fn twice_saved() -> Flash {
    let mut slots = FlashSlots::new(Flash::new(1), 0..8_192).unwrap();
    assert_eq!([2, 3].map(|vertices| slots.save(&path(vertices), b"mine")), [Ok(1), Ok(2)]);
    slots.into_inner()
}

#[test]
fn each_kind_of_fixed_forest_fits_the_stated_bytes_and_comes_back() {
    fn round_trip<T: Loadable + Default + succinct_ett::EulerTours>(source: &T::View<'_>) {
        let (mut saved, mut loaded, bytes) = (T::default(), T::default(), flash_bytes_for::<T>(3));
        saved.copy_from_view(source).unwrap();
        assert!(to_bytes(&saved, b"odd").len() + 15 <= bytes && bytes + 64 <= 4_096);
        let mut slots = FlashSlots::new(Flash::new(1), 0..8_192).unwrap();
        slots.save(&saved, b"odd").unwrap();
        assert_eq!(slots.load(&mut loaded, &mut vec![0; bytes]).unwrap().unwrap().user_bytes(), b"odd");
        assert_eq!((loaded.edge_count(), loaded.check_invariants()), (saved.vertex_count() - 1, Ok(())));
    }
    macro_rules! check {
        ($fixed:ty, $source:expr) => {
            round_trip::<$fixed>(
                &succinct_ett_snapshot::Snapshot::<$fixed, _>::open(to_bytes(&$source, &[])).unwrap().view(),
            )
        };
    }
    check!(fixed!(Forest, vertices = 1, fingers = 1), Forest::from_parens("()").unwrap());
    check!(Mesh, path(8));
    let mut weighted = WeightedForest::new();
    let corner = weighted.add_vertex(1).unwrap();
    weighted.split_vertex(corner, corner, [1; 4]).unwrap();
    check!(fixed!(WeightedForest, vertices = 2), weighted);
}

#[test]
fn a_refusal_changes_neither_the_flash_nor_the_forest() {
    let (mut flash, mut mesh, mut buffer) = (twice_saved(), Mesh::empty(), [0; 1_024]);
    let before = flash.bytes;
    for range in [0..1_024, 0..3_072, 512..2_560, 0..0, 8_192..10_240] {
        assert!(matches!(FlashSlots::new(&mut flash, range), Err(FlashError::Unsuitable { .. })));
    }
    assert!(matches!(
        FlashSlots::new(MockFlash::<1, 3, 384, 768>::new(1), 0..768),
        Err(FlashError::Unsuitable { .. })
    ));
    assert!(matches!(MappedSlots::new(&[0xff; 100]), Err(FlashError::Unsuitable { .. })));

    let mut slots = FlashSlots::new(&mut flash, 0..8_192).unwrap();
    assert!(matches!(slots.save(&path(600), &[]), Err(FlashError::SlotTooSmall { room: 4_032, .. })));
    let Err(FlashError::BufferTooSmall { needed }) = slots.load(&mut mesh, &mut buffer[..100]) else {
        panic!()
    };
    assert!(slots.read(&mut buffer[..needed - 1]).is_err() && slots.read(&mut buffer[..needed]).is_ok());
    let wrong_kind = Error::WrongKind { expected: Kind::Forest, found: Kind::Labeled };
    assert_eq!(slots.load(&mut Forest::new(), &mut buffer).unwrap_err(), FlashError::Snapshot(wrong_kind));
    assert!(matches!(
        slots.load(&mut LabeledForest::<Sum>::empty(), &mut buffer),
        Err(FlashError::Snapshot(_))
    ));
    let mut pair = <fixed!(LabeledForest, vertices = 2)>::empty();
    pair.add_vertex().unwrap();
    let too_many = succinct_ett::Error::TooManyVertices { limit: 2 };
    assert_eq!(slots.load(&mut pair, &mut buffer).unwrap_err(), FlashError::Forest(too_many));
    assert!((pair.vertex_count(), mesh.vertex_count()) == (1, 0) && flash.bytes == before);
}

/// In each case the second slot has one valid record, whose last word may have been cut short and may not read the same again.
#[test]
fn a_slot_that_was_partly_erased_never_displaces_a_finished_save() {
    let (record, seal) = (4_096..4_128, 8_160..8_192);
    for (place, left) in [record, seal].into_iter().flat_map(|place| [(place.clone(), 0xff), (place, 0)]) {
        let mut flash = twice_saved();
        flash.bytes[place].fill(left);
        let first_slot = flash.bytes[..4_096].to_vec();
        assert_eq!(FlashSlots::new(&mut flash, 0..8_192).unwrap().save(&path(4), &[]), Ok(3));
        assert!(flash.bytes[..4_096] == first_slot);
    }
}

#[test]
fn damage_is_reported_and_the_next_save_keeps_the_whole_slot() {
    let latest = |flash: &Flash| {
        let mut mesh = Mesh::empty();
        let saved = MappedSlots::new(&flash.bytes)?.load(&mut mesh)?.unwrap();
        Ok((mesh.vertex_count(), saved.generation(), saved.is_fallback()))
    };
    let mut flash = twice_saved();
    // Either copy of a record will do, once the other slot is not whole.
    for at in [4_096 + 17, 8_191] {
        let mut flash = flash.clone();
        flash.bytes[at] ^= 1;
        assert_eq!(latest(&flash), Ok((2, 1, true)));
        flash.bytes[200] ^= 1;
        assert_eq!(latest(&flash), Ok((3, 2, false)));
    }
    flash.bytes[4_096 + 200] ^= 1;
    assert_eq!(latest(&flash), Ok((2, 1, true)));
    let first_slot = flash.bytes[..4_096].to_vec();
    assert_eq!(FlashSlots::new(&mut flash, 0..8_192).unwrap().save(&path(4), &[]), Ok(3));
    assert!(latest(&flash) == Ok((4, 3, false)) && flash.bytes[..4_096] == first_slot);
    [200, 4_096 + 200].into_iter().for_each(|at| flash.bytes[at] ^= 1);
    assert_eq!(latest(&flash), Err(FlashError::Damaged));
}

#[test]
fn a_slot_of_a_later_release_is_neither_loaded_nor_erased() {
    let mut flash = twice_saved();
    flash.bytes[4] = 2;
    let checksum = xxhash_rust::xxh64::xxh64(&flash.bytes[..24], 0);
    flash.bytes[24..32].copy_from_slice(&checksum.to_le_bytes());
    let (before, newer) = (flash.bytes, FlashError::NewerVersion { found: 2, supported: 1 });
    let mut slots = FlashSlots::new(&mut flash, 0..8_192).unwrap();
    assert_eq!((slots.save(&path(1), &[]), slots.read(&mut []).unwrap_err()), (Err(newer), newer));
    assert!(flash.bytes == before);
}

#[test]
fn a_save_that_could_not_be_the_latest_is_refused() {
    let mut flash = twice_saved();
    flash.bytes[16..24].fill(0xff);
    let checksum = xxhash_rust::xxh64::xxh64(&flash.bytes[..24], 0);
    flash.bytes[24..32].copy_from_slice(&checksum.to_le_bytes());
    flash.bytes.copy_within(..32, 4_064);
    let before = flash.bytes;
    let result = FlashSlots::new(&mut flash, 0..8_192).unwrap().save(&path(1), &[]);
    assert!(matches!(result, Err(FlashError::Unsuitable { .. })) && flash.bytes == before);
}

/// Loading skips the checks of the parts that the forest lacks, so here the saves have them all.
#[test]
fn a_save_that_is_altered_under_a_right_checksum_is_refused_or_gives_a_sound_forest() {
    let mut source = LabeledForest::with_cluster_bound(8).unwrap();
    source.copy_from(&path(8)).unwrap();
    let mut slots = FlashSlots::new(Flash::new(1), 0..8_192).unwrap();
    let finger = source.add_step_finger(source.step(0, 1).unwrap()).unwrap();
    source
        .set_length(0, 1, 1.0)
        .and_then(|()| source.clear_length(0, 1))
        .and(source.remove_finger(finger))
        .unwrap();
    slots.save(&source, &[]).unwrap();
    let (flash, end) = (slots.into_inner(), 32 + to_bytes(&source, &[]).len() - 8);
    let mut refusals = 0;
    for (at, bits) in (32..end).flat_map(|at| [(at, 1), (at, 0x82)]) {
        let (mut flash, mut mesh) = (flash.clone(), Mesh::empty());
        flash.bytes[at] ^= bits;
        let checksum = xxhash_rust::xxh64::xxh64(&flash.bytes[32..end], 0);
        flash.bytes[end..end + 8].copy_from_slice(&checksum.to_le_bytes());
        let is_refused = MappedSlots::new(&flash.bytes).unwrap().load(&mut mesh).is_err();
        assert_eq!((mesh.vertex_count(), mesh.check_invariants()), (if is_refused { 0 } else { 8 }, Ok(())));
        refusals += usize::from(is_refused);
    }
    assert!((500..2 * end - 500).contains(&refusals), "{refusals} of {end}");
}

#[test]
fn nothing_outside_the_range_is_touched() {
    let mut slots = FlashSlots::new(Flash::new(1), 1_024..5_120).unwrap();
    (1..4).for_each(|vertices| assert_eq!(slots.save(&path(vertices), &[]), Ok(vertices.into())));
    let (after, before) = (slots.into_inner().bytes, Flash::new(1).bytes);
    assert!(after[..1_024] == before[..1_024] && after[5_120..] == before[5_120..]);
}

/// The file has the slots of `twice_saved`.
#[test]
fn version_1_slots_load_and_their_records_are_written_byte_for_byte() {
    let frozen = include_snapshot!("../../../snapshot/tests/data/slots-v1.flash");
    let mut mesh = Mesh::empty();
    let saved = MappedSlots::new(frozen).unwrap().load(&mut mesh).unwrap().unwrap();
    assert_eq!((saved.generation(), saved.user_bytes(), mesh.distance(0, 2)), (2, &b"mine"[..], Ok(2)));
    let written = twice_saved().bytes;
    assert!([0, 4_064, 4_096, 8_160].into_iter().all(|at| written[at..at + 32] == frozen[at..at + 32]));
}
