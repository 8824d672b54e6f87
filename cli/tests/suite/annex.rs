//! Annexes written from the manual's description: each version, later columns, and lists of the wrong trees.

use crate::common::{Folder, assert_refused, export, newick, read, run_script, snapshot};
use succinct_ett::{Finger, Forest, LabeledForest};
use succinct_ett_named::{OutputFormat, Reader};
use succinct_ett_snapshot::{AlignedBytes, to_bytes};

type Keyed<'a> = (&'a str, &'a [u8]);

fn column(bytes: &[u8]) -> Vec<u8> {
    [&[1][..], &(bytes.len() as u64).to_le_bytes(), bytes].concat()
}

fn version_1(columns: &[&[u8]]) -> Vec<u8> {
    b"ettannex\x01\0\0\0".iter().copied().chain(columns.iter().flat_map(|bytes| column(bytes))).collect()
}

fn version_2(columns: &[Keyed]) -> Vec<u8> {
    let keyed = columns.iter().flat_map(|(key, bytes)| [key.as_bytes(), &column(bytes)].concat());
    b"ettannex\x02\0\0\0".iter().copied().chain((columns.len() as u32).to_le_bytes()).chain(keyed).collect()
}

const ROOTS: &[u8] = &[0, 1];
const TEXT: &[u8] = b"ra_bc_d|";
const ENDS: &[u8] = &[1, 4, 8];
const INDEX: &[u8] = &[1, 2, 0];
const REQUIRED: [Keyed; 4] = [("ENDS", ENDS), ("INDX", INDEX), ("ROOT", ROOTS), ("TEXT", TEXT)];

fn cherry(annex: &[u8]) -> AlignedBytes {
    to_bytes(&LabeledForest::from_edges(3, [(0, 1), (0, 2)]).unwrap(), annex)
}

fn cherry_with(more: &[Keyed]) -> AlignedBytes {
    cherry(&version_2(&[&REQUIRED, more].concat()))
}

#[test]
fn version_1_keeps_its_spelling_when_it_is_saved_again() {
    let mut forest = read(cherry(&version_1(&[ROOTS, TEXT, ENDS, INDEX])));
    assert_eq!(export(&forest, OutputFormat::Newick), "(a_b,'c_d|')r;\n");
    assert_eq!(newick(snapshot(&forest)), "(a_b,'c_d|')r;");
    run_script(&mut forest, "add-vertex e_f\nlink e_f r").unwrap();
    assert_eq!(newick(snapshot(&forest)), "(a_b,'c_d|','e_f')r;");
}

#[test]
fn version_2_is_as_the_manual_says() {
    assert_eq!(newick(cherry_with(&[])), "('a_b','c_d|')r;");
    let marked = cherry_with(&[("bare", &[0b100])]);
    assert_eq!(newick(&marked), "('a_b',c_d|)r;");
    let stamp = succinct_ett::raw::stamp_of_forest(&LabeledForest::from_edges(3, [(0, 1), (0, 2)]).unwrap());
    let mut annex =
        version_2(&[&REQUIRED[..], &[("bare", &[0b100]), ("stmp", &stamp.to_le_bytes())]].concat());
    assert_refused(cherry(&annex), "the stamp is malformed");
    let width_of_stamp = annex.len() - 17;
    annex[width_of_stamp] = 8;
    let saved = snapshot(&read(&marked));
    assert!(saved.windows(annex.len()).any(|window| window == annex));

    assert_refused(cherry_with(&[("bare", &[0b001])]), "an underscore that it lacks");
    assert_refused(cherry_with(&[("bare", &[0, 1])]), "an underscore that it lacks");
    assert_refused(cherry_with(&[("TEXT", TEXT)]), "out of order");
    assert_refused(cherry(&version_2(&REQUIRED[1..])), "a column is missing");
}

#[test]
fn a_later_column_is_skipped_with_a_note_unless_it_is_needed() {
    let shape = version_2(&[("FING", &[]), ("ORDR", &[0b0011]), ("note", b"x")]);
    let folder = Folder::with("named", cherry_with(&[("note", b"anything")]));
    folder.write("shape", to_bytes(&Forest::from_parens("(())").unwrap(), &shape));
    for (file, vertices) in [("named", 3), ("shape", 2)] {
        assert_eq!(folder.counts(file), (1, vertices));
        assert!(
            folder.ett(&format!("run {file} -o out"), "").stderr.contains("a newer ett added are not stored")
        );
        assert_eq!(folder.ett("run out -o out", "").stderr, "");
    }
    assert_refused(cherry_with(&[("ZONE", b"")]), "need the column `ZONE`; open it with a newer ett");
}

/// `order` is parentheses, in which a lone `)` stands for the next finger.
fn is_accepted(forest: &Forest, order: &str, fingers: &[Finger]) -> bool {
    let byte =
        |parens: &[u8]| parens.iter().rev().fold(0, |byte, &paren| byte << 1 | u8::from(paren == b'('));
    let order: Vec<u8> = order.replace(' ', "").as_bytes().chunks(8).map(byte).collect();
    let fingers: Vec<u8> = fingers.iter().flat_map(|finger| finger.to_bytes()).collect();
    let verdicts =
        [version_1(&[&order, &fingers]), version_2(&[("FING", &fingers), ("ORDR", &order)])].map(|annex| {
            let outcome = Folder::new().ett("verify -", to_bytes(forest, &annex));
            assert!(
                outcome.code == Some(0) || outcome.stderr.contains("does not match"),
                "{}",
                outcome.stderr
            );
            outcome.code == Some(0)
        });
    assert_eq!(verdicts[0], verdicts[1]);
    verdicts[0]
}

#[test]
fn written_trees_must_be_those_of_the_forest() {
    let cases = [
        ("(()()())", "(()()())", true),
        ("(()()())", "((()()))", true),
        ("(()()())", "(((())))", false),
        ("(()()()) (((())))", "((())()) (()()())", true),
        ("(()()()) (((())))", "(()()()) (()()())", false),
        ("(()) (())", "() (()())", false),
        // Legs of 1, 2 and 3 edges: turned, and mirrored.
        ("(() (()) ((())))", "((()) ((())) ())", true),
        ("(() (()) ((())))", "(((())) (()) ())", false),
        ("(())", "(()) ()", false),
        ("((()()))", "((()())) ))))))))", false),
        ("", "", true),
        ("", "()", false),
    ];
    for (forest, order, expected) in cases {
        assert_eq!(
            is_accepted(&Forest::from_parens(forest).unwrap(), order, &[]),
            expected,
            "{order} for {forest}"
        );
    }
}

#[test]
fn fingers_must_be_in_different_trees() {
    // Few large trees are compared in pairs, and others by walking them.
    for leaves in [3, 5_000] {
        let (star, path) =
            (format!("({})", "()".repeat(leaves)), "(".repeat(leaves + 1) + &")".repeat(leaves + 1));
        let mut forest = Forest::from_parens(&format!("{star} {path}")).unwrap();
        let mut corners: Vec<_> = forest.trees().collect();
        let is_in_star =
            |&corner: &_| forest.tour(corner).unwrap().any(|step| forest.around(step).unwrap().count() > 2);
        corners.sort_by_cached_key(|corner| !is_in_star(corner));
        corners.push(forest.next(corners[0]).unwrap());
        let [in_star, in_path, also_in_star] =
            [0, 1, 2].map(|index| forest.add_step_finger(corners[index]).unwrap());

        assert!(is_accepted(&forest, "))", &[in_path, in_star]));
        assert!(!is_accepted(&forest, "))", &[in_star, in_star]));
        assert!(!is_accepted(&forest, "))", &[in_star, also_in_star]));
        assert!(!is_accepted(&forest, "))", &[in_star, in_path, in_path]));
        assert!(is_accepted(&forest, &format!("){path}"), &[in_star]));
        assert!(!is_accepted(&forest, &format!("){star}"), &[in_star]));
    }
}

#[test]
fn a_trusted_annex_is_not_read_through() {
    let misordered =
        cherry(&version_2(&[("ENDS", ENDS), ("INDX", &[0, 1, 2]), ("ROOT", ROOTS), ("TEXT", TEXT)]));
    assert_refused(&misordered, "damaged");
    assert_eq!(Reader::new().trust(true).read(&misordered[..]).unwrap().0.name(1).unwrap(), Some("a_b"));
}

#[test]
fn marks_bare_punctuation_and_identifiers_are_as_the_manual_says() {
    let mut forest = read(cherry_with(&[("mend", &[0, 3]), ("mtxt", b" #1")]));
    run_script(&mut forest, "set-length a_b r 2").unwrap();
    assert_eq!(forest.to_string(), "('a_b':2 #1,'c_d|')r;");
    for mark in [&b"1{0"[..], b"{x,", b"{{{"] {
        assert_refused(cherry_with(&[("mend", &[0, 3]), ("mtxt", mark)]), "malformed");
    }

    let numbered = |more: &[Keyed]| {
        let columns: [Keyed; 4] = [("ENDS", &[1, 3]), ("INDX", &[0, 1]), ("ROOT", ROOTS), ("TEXT", b"7a|")];
        cherry(&version_2(&[&columns, more].concat()))
    };
    assert_eq!([newick(numbered(&[])), newick(numbered(&[("punc", &[0b10])]))], ["('a|',)7;", "(a|,)7;"]);
    assert_refused(numbered(&[("punc", &[0b100])]), "marked as bare");
    assert_refused(cherry_with(&[("bare", &[0b10]), ("punc", &[0b10])]), "marked as bare");
    let doubts_7 =
        |snapshot| Folder::with("tree", snapshot).ett("clade tree 7", "").stderr.contains("support");
    assert_eq!([doubts_7(numbered(&[])), doubts_7(numbered(&[("iden", &[])]))], [true, false]);
}
