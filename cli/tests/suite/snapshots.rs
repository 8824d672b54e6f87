//! Snapshots from this release, from the library alone, and with damaged annexes.

use crate::common::{Folder, export, outline, read, run_script, snapshot};
use succinct_ett::{Forest, LabeledForest, Min, Monoid, Sum, WeightedForest};
use succinct_ett_named::{OutputFormat, Reader};
use succinct_ett_snapshot::{AlignedBytes, ForestSnapshot, LabeledSnapshot, StoredMonoid, to_bytes};

/// These are of format version 1, and are never written again: later releases must open them as they are.
const NAMED_V1: &[u8] = include_bytes!("../data/named-v1.ett");
const SHAPE_V1: &[u8] = include_bytes!("../data/shape-v1.ett");

#[test]
fn version_1_snapshots_still_open() {
    let mut named = read(NAMED_V1);
    assert_eq!(export(&named, OutputFormat::Newick), "((twin,twin,)é,(a)b)root;\n(c)'two words';\n");
    assert_eq!(run_script(&mut named, "sum root\nsum c\nparent a\nparent @2").unwrap(), "40\n-7\nb\né\n");

    let expected = format!("(()(()))\n((()){})\n()\n", "()".repeat(200));
    assert_eq!(export(&read(SHAPE_V1), OutputFormat::Parens), expected);
}

/// Between them, these files have every column with which version 2 was released. They are never written again either.
#[test]
fn version_2_snapshots_still_open() {
    let mut named = read(include_bytes!("../data/named-v2.ett"));
    let nexus = export(&named, OutputFormat::Nexus);
    assert!(
        nexus.contains("first_tree [&lnP=-1] = [&R]([p](twin:1,twin,:-0.5)é[q]:[r]2.25[s],a_b,'c_d')root:3;"),
        "{nexus}"
    );
    assert!(nexus.contains("second = (x)'two words';"), "{nexus}");
    assert_eq!(run_script(&mut named, "sum root\nsum x\nlength @2 root").unwrap(), "40\n-7\n3.25\n");
    assert_eq!(read(include_bytes!("../data/tail-v2.ett")).to_string(), "(a,b);[the end]");
    assert_eq!(
        run_script(&mut read(include_bytes!("../data/aliases-v2.ett")), "path 30 Bo").unwrap(),
        "Cy Ana Bo\n"
    );

    let shape = read(include_bytes!("../data/shape-v2.ett"));
    assert_eq!(export(&shape, OutputFormat::Parens), export(&read(SHAPE_V1), OutputFormat::Parens));

    let folder = Folder::with("graph", include_bytes!("../data/graph-v2.ett"));
    assert_eq!(folder.ok("export graph", ""), "source,target\na,b\na,b\na,c\nb,c\nc,d\ne,\n");
    assert_eq!(folder.ok("run graph", "sum a\nis-bridge c d\ncut a c\ncomponents"), "5\ntrue\n2\n");
}

/// This file has the columns that release 0.1.1 added for labels, marks and the stamp, and the table's has `iden`.
#[test]
fn later_columns_of_version_2_still_open() {
    let folder = Folder::with("marks", include_bytes!("../data/marks-v2.ett"));
    folder.write("table", include_bytes!("../data/identifiers-v2.ett"));
    for (command, expected) in [
        ("export marks", "((ash{Foreground}:1{0},'elm{x}':2 #1)90:3{2},fir);\n"),
        ("reroot table --outgroup a", "(a,(b,(c,d)1)2);\n"),
    ] {
        let outcome = folder.ett(command, "");
        assert_eq!(outcome.stdout, expected, "{}", outcome.stderr);
        assert!(!outcome.stderr.contains("edited"), "{}", outcome.stderr);
    }
    // Only the stamp can tell that the forest under this annex was edited.
    let stored = LabeledSnapshot::<_>::open(AlignedBytes::from(&folder.read("marks")[..])).unwrap();
    let mut edited = stored.view().to_heap();
    edited.cut(0, 4).unwrap();
    folder.write("edited", to_bytes(&edited, stored.user_bytes()));
    assert!(folder.ett("export edited", "").stderr.contains("another program has edited the forest"));
}

#[test]
fn shape_only_snapshots_keep_roots_and_the_order_of_trees() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut parens = String::new();
    for _ in 0..100 {
        let (mut unopened, mut depth) = (random.choice([0, 2, 143, 144, 900, 9000]).unwrap(), 0);
        parens.push('(');
        while unopened + depth > 0 {
            let opens = unopened > 0 && (depth == 0 || random.bool());
            parens.push(if opens { '(' } else { ')' });
            (unopened, depth) = if opens { (unopened - 1, depth + 1) } else { (unopened, depth - 1) };
        }
        parens.push_str(")\n");
    }
    let folder = Folder::with("parens", &parens);
    folder.ok("pack parens -o shape --shape-only", "");
    assert!(folder.ok("export shape --format parens", "") == parens);
    folder.ok("run shape -o labeled", "");
    assert!(folder.ok("export labeled --format parens", "") == parens);
    folder.fails("run shape", "size a", "has no names");

    for file in ["parens", "shape", "labeled"].map(|file| folder.read(file)) {
        let vertices = parens.matches('(').count() as u64;
        assert_eq!(
            Reader::new().read_shape(&file[..]).unwrap().0.to_forest().unwrap().vertex_count(),
            vertices
        );
        assert_eq!(read(&file).into_forest().vertex_count(), vertices);
    }
}

#[test]
fn the_librarys_own_snapshots_open() {
    let labeled = LabeledForest::from_edges(4, [(3, 1), (1, 2)]).unwrap();
    let mut weighted = WeightedForest::new();
    let (a, b) = (weighted.add_vertex(1).unwrap(), weighted.add_vertex(2).unwrap());
    weighted.link(a, b, [0; 4]).unwrap();
    let folder = Folder::new();
    folder.write("shape", to_bytes(&Forest::from_parens("(()()) ()").unwrap(), b"foreign"));
    folder.write("labeled", to_bytes(&labeled, b"foreign"));
    folder.write("min", to_bytes(&labeled.with_values::<Min>(i64::from), &[]));
    folder.write("weighted", to_bytes(&weighted, &[]));
    for (file, counts) in [("shape", (2, 4)), ("labeled", (2, 4)), ("min", (2, 4)), ("weighted", (1, 2))] {
        assert_eq!(folder.ok(&format!("verify {file}"), ""), "ok\n");
        assert_eq!(folder.counts(file), counts);
        folder.write("text", folder.ok(&format!("export {file} --format newick"), ""));
        assert_eq!(folder.counts("text"), counts);
    }
    assert_eq!(folder.ok("run min", "sum @1\nparent @3"), "6\n@1\n");
    assert!(folder.ett("run labeled -o out", "").stderr.contains("another program attached"));
}

#[test]
fn values_of_an_unknown_type_are_refused_by_name() {
    struct Flags;
    impl Monoid for Flags {
        type Value = u8;
        type Aggregate = u8;
        const IDENTITY: u8 = 0;
        fn lift(flags: u8) -> u8 {
            flags
        }
        fn combine(left: u8, right: u8) -> u8 {
            left | right
        }
    }
    impl StoredMonoid for Flags {
        const NAME: &'static str = "flags";
    }
    crate::common::assert_refused(
        to_bytes(&LabeledForest::<Flags>::empty(), &[]),
        "values are of type `flags`",
    );
}

#[test]
fn verify_finds_damage() {
    let folder = Folder::new();
    folder.fails("verify -", &NAMED_V1[..NAMED_V1.len() - 1], "truncated");
    let mut flipped = NAMED_V1.to_vec();
    flipped[200] ^= 1;
    folder.fails("verify -", &flipped, "damaged");
}

/// Each truncation and each flipped bit of `annex`, under a sound checksum, is refused or gives a usable forest.
fn assert_damage_is_harmless(annex: &[u8], attach: impl Fn(&[u8]) -> AlignedBytes) {
    let open = |annex: &[u8]| Reader::new().read(&attach(annex)[..]).map(|(forest, _)| forest);
    let vertices = open(annex).unwrap().vertex_count();
    for len in "ettannex".len()..annex.len() {
        assert!(open(&annex[..len]).is_err(), "cut to {len} bytes");
    }
    for bit in 0..8 * annex.len() {
        let mut altered = annex.to_vec();
        altered[bit / 8] ^= 1 << (bit % 8);
        if let Ok(mut forest) = open(&altered) {
            run_script(&mut forest, "add-vertex new\nlink new @1\nneighbors @1").unwrap();
            assert_eq!(read(export(&forest, OutputFormat::Nexus)).vertex_count(), vertices + 1);
            assert_eq!(outline(&read(snapshot(&forest))).len() as u64, vertices + 1);
        }
    }
    let mut newer = annex.to_vec();
    newer[8] = 3;
    assert!(crate::common::for_ett(&open(&newer).err().unwrap()).contains("newer ett"));
}

#[test]
fn a_damaged_annex_never_causes_a_panic() {
    let named = LabeledSnapshot::<_, Sum>::open(AlignedBytes::from(NAMED_V1)).unwrap();
    assert_damage_is_harmless(named.user_bytes(), |annex| to_bytes(&named.view(), annex));
    let shape = ForestSnapshot::open(AlignedBytes::from(SHAPE_V1)).unwrap();
    assert_damage_is_harmless(shape.user_bytes(), |annex| to_bytes(&shape.view(), annex));

    let folder = Folder::with("tree", format!("((a_b,'c_d')e)f;({});", ",".repeat(150)));
    folder.ok("pack tree -o shape --shape-only", "");
    let shape = ForestSnapshot::open(AlignedBytes::from(&folder.read("shape")[..])).unwrap();
    assert_damage_is_harmless(shape.user_bytes(), |annex| to_bytes(&shape.view(), annex));
    let named = AlignedBytes::from(
        &snapshot(&read("#NEXUS begin trees; tree t_1[x]=[&R]((a_b[y]:1,'c_d':[z]2)e)f:3; tree u=g_h; end;"))
            [..],
    );
    let named = LabeledSnapshot::<_>::open(named).unwrap();
    assert_damage_is_harmless(named.user_bytes(), |annex| to_bytes(&named.view(), annex));
}

#[test]
fn packing_a_version_1_snapshot_adds_the_path_index() {
    let folder = Folder::with("old.ett", include_bytes!("../data/named-v1.ett"));
    let before = folder.ok("export old.ett --format newick", "");
    folder.ok("pack old.ett -o old.ett", "");
    let bytes = AlignedBytes::from(&folder.read("old.ett")[..]);
    assert!(succinct_ett_snapshot::LabeledSnapshot::<_, Sum>::open(bytes).unwrap().view().has_path_index());
    assert_eq!(folder.ok("export old.ett --format newick", ""), before);
}

#[test]
fn lengths_are_saved_again_or_left_out_with_a_note() {
    let forest = LabeledForest::from_edges_with_lengths(3, [(0, 1, 1.5), (1, 2, 2.5)]).unwrap();
    let folder = Folder::with("in.ett", to_bytes(&forest, &[]));
    assert_eq!(folder.ok("export in.ett --format newick", ""), "((:2.5):1.5);\n");
    for command in ["export in.ett --format edges", "pack in.ett --shape-only -o out.ett"] {
        assert!(folder.ett(command, "").stderr.contains("lengths"), "{command}");
    }
    assert_eq!(folder.ett("run in.ett -o out.ett", "cut @0 @1").stderr, "");
    let saved =
        succinct_ett_snapshot::LabeledSnapshot::<_>::open(AlignedBytes::from(&folder.read("out.ett")[..]));
    assert_eq!(saved.unwrap().view().length(1, 2), Ok(Some(2.5)));
}

#[test]
fn the_parts_of_an_indexed_shape_add_up() {
    let mut forest = Forest::from_parens(&("(".repeat(5_000) + &")".repeat(5_000))).unwrap();
    forest.add_path_index().unwrap();
    let info = Folder::with("in.ett", to_bytes(&forest, &[])).info("in.ett");
    let parts = info["parts"].as_object().unwrap().values().map(|part| part.as_u64().unwrap());
    assert_eq!(info["bytes"], parts.sum::<u64>());
}

#[test]
fn a_plane_graph_is_counted_and_verified_and_no_more() {
    let graph = succinct_ett::PlaneGraph::from_faces(5, [[0, 1, 2], [0, 2, 3]]).unwrap();
    let mut bytes = to_bytes(&graph, b"user").to_vec();
    let folder = Folder::with("mesh.ett", &bytes);
    let info = folder.info("mesh.ett");
    assert_eq!(
        ["vertices", "edges", "faces", "components"].map(|key| info[key].as_u64()),
        [5, 5, 4, 2].map(Some)
    );
    assert_eq!(folder.ok("verify mesh.ett", ""), "ok\n");
    folder.fails("run mesh.ett", "", "holds a PlaneGraph");
    folder.fails("bridges mesh.ett", "", "holds a PlaneGraph");
    bytes[200] ^= 1;
    folder.write("mesh.ett", bytes);
    folder.fails("verify mesh.ett", "", "checksum");
}
