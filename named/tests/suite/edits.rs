//! What edits do to lengths, comments and preambles, and what they refuse.

use succinct_ett_named::{ErrorKind, NamedForest, NoteKind};

use crate::common::{newick, one_line, read, snapshot};

#[test]
fn a_preamble_stays_with_its_tree() {
    let mut forest = read("[one](a:1[x],b:2)r:3; [two](c)s:4; [three]d[y]:5;");
    let [a, r, c, d] = ["a", "r", "c", "d"].map(|name| forest.find(name).unwrap());
    forest.cut(a, r).unwrap();
    forest.set_root(c).unwrap();
    forest.remove_vertex(d).unwrap();
    assert_eq!(forest.add_vertex("new").unwrap(), d);
    let expected = "[one](b:2)r:3; [two](s)c:4; a[x]; new;";
    assert_eq!((one_line(&forest).as_str(), newick(snapshot(&forest)).as_str()), (expected, expected));

    assert_eq!(forest.link(r, a, None).unwrap()[0].kind(), NoteKind::LeftOut);
    assert_eq!(forest.link(d, c, Some(6.0)).unwrap(), []);
    assert_eq!(newick(snapshot(&forest)), "[two](s,new:6)c:4; ((b:2)r:3)a[x];");
}

#[test]
fn a_refused_edit_changes_nothing() {
    type Edit = fn(&mut NamedForest) -> Result<(), succinct_ett_named::Error>;
    let edits: [(Edit, ErrorKind); 13] = [
        (|forest| forest.add_vertex("").map(drop), ErrorKind::InvalidName),
        (|forest| forest.add_vertex("a\nb").map(drop), ErrorKind::InvalidName),
        (|forest| forest.add_vertex("a").map(drop), ErrorKind::RepeatedName),
        (|forest| forest.add_vertex(&"n".repeat(70_000)).map(drop), ErrorKind::Limit),
        (|forest| forest.remove_vertex(1), ErrorKind::HasEdges),
        (|forest| forest.link(1, 2, None).map(drop), ErrorKind::Cycle),
        (|forest| forest.link(3, 2, Some(f64::NAN)).map(drop), ErrorKind::InvalidLength),
        (|forest| forest.link(u32::MAX, 2, None).map(drop), ErrorKind::UnknownVertex),
        (|forest| forest.cut(1, 2), ErrorKind::NoEdge),
        (|forest| forest.set_length(0, 1, Some(2e12)), ErrorKind::InvalidLength),
        (|forest| forest.set_value(9, 1), ErrorKind::UnknownVertex),
        (|forest| forest.set_root(9), ErrorKind::UnknownVertex),
        (|forest| forest.mrca([]).map(drop), ErrorKind::NoTree),
    ];
    for (edit, kind) in edits {
        let mut forest = read("(a:1,b)r; c;");
        assert_eq!(edit(&mut forest).unwrap_err().kind(), kind);
        assert_eq!(snapshot(&forest), snapshot(&read("(a:1,b)r; c;")));
    }
}

#[test]
fn unknown_names_are_listed_with_near_ones() {
    let forest = read("(Homo_sapiens,'Pan troglodytes',Gorilla_gorilla,ab);");
    let names = ["homo sapiens", "Pan_troglodytes", "Gorila_gorila", "Canis", "ac", "ab", "Canis"];
    let expected = "no vertex is named `homo sapiens` (did you mean `Homo_sapiens`?), \
`Pan_troglodytes` (did you mean `Pan troglodytes`?), `Gorila_gorila` (did you mean `Gorilla_gorilla`?), `Canis`, `ac`";
    assert_eq!(forest.select(names).unwrap_err().to_string(), expected);

    let error = forest.select((0..25).map(|number| format!("{number}"))).unwrap_err();
    assert!(error.to_string().ends_with("`19` or 5 more") && error.unknown_names().count() == 25);
}
