//! What edits do to lengths, comments and preambles, and what they refuse.

use succinct_ett_named::{ErrorKind, NamedForest, NoteKind, Reader, Rooting};

use crate::common::{joined, newick, one_line, read, snapshot};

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
    let edits: [(Edit, ErrorKind); 26] = [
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
        (|forest| forest.rename(1, "b"), ErrorKind::RepeatedName),
        (|forest| forest.rename(1, ""), ErrorKind::InvalidName),
        (|forest| forest.rename(9, "z"), ErrorKind::UnknownVertex),
        (|forest| forest.set_label(1, Some("a\r")), ErrorKind::InvalidName),
        (|forest| forest.set_label(9, None), ErrorKind::UnknownVertex),
        (|forest| forest.set_comments(1, ["fine", "a]["]), ErrorKind::InvalidComment),
        (|forest| forest.set_comments(1, ["[open"]), ErrorKind::InvalidComment),
        (|forest| forest.set_comments(1, ["a\0"]), ErrorKind::InvalidComment),
        (|forest| forest.set_comments(9, []), ErrorKind::UnknownVertex),
        (|forest| forest.contract(1, 2), ErrorKind::NoEdge),
        (|forest| forest.move_subtree(1, 1).map(drop), ErrorKind::Cycle),
        (|forest| forest.move_subtree(1, 9).map(drop), ErrorKind::UnknownVertex),
        (|forest| forest.copy_tree(&read("(x,y);"), 3).map(drop), ErrorKind::UnknownVertex),
        (|forest| forest.mrca([]).map(drop), ErrorKind::NoTree),
    ];
    for (edit, kind) in edits {
        let mut forest = read("(a:1,b)r; c;");
        assert_eq!(edit(&mut forest).unwrap_err().kind(), kind);
        assert_eq!(snapshot(&forest), snapshot(&read("(a:1,b)r; c;")));
    }
}

#[test]
fn a_refused_batch_tells_what_its_earlier_links_left_out() {
    let mut forest = NamedForest::from_newick("r; [&R] a; b;").unwrap();
    let refusal = forest.link_all([(1, 0), (2, 2)]).unwrap_err();
    let kinds: Vec<_> = refusal.notes.iter().map(|note| note.kind()).collect();
    assert_eq!((refusal.index, kinds), (1, vec![NoteKind::LeftOut]));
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

#[test]
fn a_contraction_whose_sum_is_too_large_changes_nothing() {
    let mut forest = read("((a:1,b:9e11)x:9e11,c)r;");
    assert_eq!(forest.contract(0, 1).unwrap_err().kind(), ErrorKind::InvalidLength);
    assert_eq!(one_line(&forest), "((a:1,b:900000000000)x:900000000000,c)r;");
}

#[test]
fn comments_that_stay_keep_their_places() {
    let mut forest = read("([p]a[q]:[r]1{7}[s][q],b);");
    forest.set_comments(1, ["p", "q", "new", "r", "s", "q"]).unwrap();
    assert_eq!(one_line(&forest), "([p]a[q][new]:[r]1{7}[s][q],b);");
    forest.set_comments(1, []).unwrap();
    assert_eq!(newick(snapshot(&forest)), "(a:1{7},b);");
}

#[test]
fn a_copy_keeps_spellings_marks_and_the_name_of_its_tree() {
    let source = read("#NEXUS begin trees; tree best = [&R] ((A_b:1{0},'C_d':2)90:1,e{x})90:4; end;");
    let mut forest = NamedForest::new();
    let roots = [0, 1].map(|top| forest.copy_tree(&source, top).unwrap().0);
    let expected = "[&R]((A_b:1{0},'C_d':2)90:1,e{x})90:4; [&R](A_b:1{0},'C_d':2)90:1;";
    assert_eq!((one_line(&forest).as_str(), newick(snapshot(&forest)).as_str()), (expected, expected));
    assert_eq!(forest.tree_name(roots[1]).unwrap(), Some("best"));
}

#[test]
fn a_taxon_is_still_found_by_its_id_after_renaming_and_copying() {
    let names = "1|root||scientific name\n2|Aves||scientific name\n3|Tyto||scientific name\n";
    let reader = Reader::new().taxon_names(names.as_bytes()).unwrap();
    let (mut taxa, _) = reader.read("1|1\n2|1\n3|2\n".as_bytes()).unwrap();
    taxa.rename(taxa.find("Aves").unwrap(), "birds").unwrap();
    let mut forest = read("x;");
    let copy = forest.copy_tree(&taxa, taxa.find("2").unwrap()).unwrap().0;
    let mut forest = read(snapshot(&forest));
    assert_eq!((forest.find("2").unwrap(), forest.name(copy).unwrap()), (copy, Some("birds")));
    forest.contract(copy, forest.find("3").unwrap()).unwrap();
    assert!(forest.find("3").is_err());
}

#[test]
fn numbers_that_identify_vertices_are_no_support_values_in_a_copy_either() {
    let parents = [None, Some(0), Some(0), Some(0), Some(1), Some(1)].map(|parent| (parent, None));
    let source =
        NamedForest::from_parents(parents).unwrap().with_names(["1", "2", "c", "d", "a", "b"]).unwrap();
    let mut forest = NamedForest::new();
    assert_eq!(forest.copy_tree(&source, 0).unwrap().1, []);
    let (rooted, _) = forest.reroot(&Rooting::outgroup([forest.find("a").unwrap()])).unwrap();
    assert_eq!(one_line(&rooted), "(a,(b,(c,d)1)2);");

    // Beside names of the other kind, they change their meaning.
    let said =
        |forest: &mut NamedForest, source: &NamedForest| joined(&forest.copy_tree(source, 0).unwrap().1);
    assert!(said(&mut read("z;"), &source).contains("`1` was a name from a table"));
    assert!(said(&mut forest, &read("((a,b)90,c);")).contains("will not take `90` for a support value"));
    assert_eq!(said(&mut forest, &read("((1,2)x,3);")), "");
}

#[test]
fn faulty_parents_and_names_are_refused() {
    let kind = |parents: &[Option<u32>], length| {
        NamedForest::from_parents(parents.iter().map(|&parent| (parent, length))).unwrap_err().kind()
    };
    assert_eq!(kind(&[None, Some(2)], None), ErrorKind::UnknownVertex);
    assert_eq!(kind(&[None, Some(1)], None), ErrorKind::Cycle);
    assert_eq!(kind(&[Some(1), Some(0), Some(1), None], None), ErrorKind::Cycle);
    assert_eq!(kind(&[Some(1), Some(2), Some(0)], None), ErrorKind::Cycle);
    assert_eq!(kind(&[None], Some(f64::NAN)), ErrorKind::InvalidLength);
    assert_eq!(read("(a);").with_names(["x", "y", "z"]).unwrap_err().kind(), ErrorKind::UnknownVertex);
    assert_eq!(read("(a);").with_names(["x\n"]).unwrap_err().kind(), ErrorKind::InvalidName);
    assert_eq!(NamedForest::from_parents([]).unwrap().vertex_count(), 0);
}
