//! Lengths and comments, through text and snapshots, and the notes where they do not fit.

use std::sync::Arc;

use succinct_ett_named::{ErrorKind, Input, NamedForest, OutputFormat, Reader, Writer};
use succinct_ett_snapshot::AlignedBytes;

use crate::common::{export, joined, newick, notes, one_line, read, snapshot};

#[test]
fn lengths_and_comments_stay_where_they_stood() {
    for text in [
        "((a:1,b:0.25)c:0,d:-2)r:0.069766;",
        "(a:0.30000000000000004,b:1e-300,c:1000000000000,d:-0,e);",
        "[&R](a[&h={1,2}]:1,b:[&rate=2]2,c:3[&&NHX:S=x],[before](d,e)f[g][h]:[i]4[j])[root]:1;",
        "([x]a,[y],[z]((b)));",
        "[a [nested] 'comment;](a,b); [second]c:1;[the end]",
        "(é[ü€]:1,'x y'[it's]);",
    ] {
        assert_eq!((newick(text), notes(text)), (text.to_owned(), String::new()));
        assert_eq!(newick(snapshot(&read(text))), text);
        assert_eq!(
            export(&read(export(&read(text), OutputFormat::Nexus)), OutputFormat::Parens),
            export(&read(text), OutputFormat::Parens)
        );
    }
}

#[test]
fn a_length_may_have_any_usual_spelling() {
    assert_eq!(
        newick("(a:1e-3,b:-.5,c: +2.E+1 ,d:,e:1.000000e-01,f:\n 7\n);"),
        "(a:0.001,b:-0.5,c:20,d,e:0.1,f:7);"
    );
}

#[test]
fn what_is_no_length_gets_a_note() {
    let text = "(a:1,b:nan,c:2e12,d:1:90:0.3,e:0x1p3,f:2::);";
    assert_eq!(newick(text), "(a:1,b,c,d:1,e,f:2);");
    let expected = "\
line 1, column 8: the length `nan` is not a number between -1e12 and 1e12, and is left out (and 2 more)
line 1, column 21: `:90:0.3` follows the length, and is left out
";
    assert_eq!(notes(text), expected);
    assert_eq!(NamedForest::from_newick(text).unwrap_err().kind(), ErrorKind::Syntax);
}

#[test]
fn inner_labels_and_comments_find_their_vertices() {
    let mut random = fastrand::Rng::with_seed(5);
    let mut subtrees: Vec<String> = (0..3000).map(|leaf| format!("t{leaf}")).collect();
    for inner in 0.. {
        let count = random.usize(1..4).min(subtrees.len());
        let children: Vec<_> =
            (0..count).map(|_| subtrees.swap_remove(random.usize(..subtrees.len()))).collect();
        let [label, comment] = [format!("n{inner}"), format!("[{inner}]")]
            .map(|text| if random.bool() { text } else { String::new() });
        subtrees.push(format!("({}){label}{comment}:{inner}", children.join(",")));
        if subtrees.len() == 1 {
            break;
        }
    }
    let text = subtrees.remove(0) + ";";
    let forest = read(snapshot(&read(&text)));
    assert!(forest.to_string() == text);
    for vertex in 0..forest.vertex_count() as u32 {
        assert!(forest.name(vertex).unwrap().is_none_or(|name| forest.find(name).unwrap() == vertex));
    }
}

#[test]
fn each_format_says_what_it_leaves_out() {
    let mut forest = read("#NEXUS begin trees; tree t = (a:1,b[x\ny])r:2; end;");
    let said = |forest: &NamedForest, writer: Writer| joined(&writer.write(forest, std::io::sink()).unwrap());
    let edges = || Writer::new(OutputFormat::Edges).comments(false);
    assert_eq!(said(&forest, Writer::new(OutputFormat::Nexus).comments(false)), "");
    assert!(said(&forest, Writer::new(OutputFormat::Nexus)).contains("a line break in a comment"));
    assert!(said(&forest, Writer::new(OutputFormat::Newick)).contains("leaves out the names of the trees"));
    assert!(
        said(&forest, Writer::new(OutputFormat::Dot)).contains("lengths (--lengths adds them), comments")
    );
    assert!(said(&forest, edges().lengths(true)).contains("leaves out the lengths of roots, the names"));
    assert!(!said(&forest, edges().lengths(false)).contains("length"));
    forest.set_value(0, 1).unwrap();
    assert_eq!(
        said(&forest, Writer::new(OutputFormat::Nexus).comments(false)),
        "the output leaves out values\n"
    );
}

#[test]
fn small_sums_show_no_rounding() {
    let forest = read("((a:0.000001,b:1e-20):0.000002,c:0.0123);");
    let length = |u, v| forest.path_length(forest.find(u).unwrap(), forest.find(v).unwrap()).unwrap();
    assert_eq!([length("a", "c"), length("a", "a")], [0.012303, 0.0]);
    assert_eq!(forest.path_length(1, 3).unwrap(), 1e-20);
}

#[test]
fn one_tree_is_picked_from_any_input() {
    let text = "[one](a,b)r:1; [two]((c:2)d[x],e)s:3; f;";
    let mut valued = read(text);
    valued.set_value(4, 7).unwrap();
    let picked = |bytes: &[u8], number| Reader::new().tree(number).read(bytes).map(|(forest, _)| forest);
    let mut shape = Vec::new();
    Reader::new().read_shape(text.as_bytes()).unwrap().0.write_snapshot(&mut shape).unwrap();
    for (bytes, expected) in [
        (text.as_bytes(), "[two]((c:2)d[x],e)s:3;"),
        (&snapshot(&valued), "[two]((c:2)d[x],e)s:3;"),
        (&shape, "((),);"),
        (b"r a\nr b\ns d\nd c\ns e\nf f\n", "((c)d,e)s;"),
    ] {
        assert_eq!(one_line(&picked(bytes, 2).unwrap()), expected);
        assert_eq!(Reader::new().tree(2).summarize(bytes).unwrap().0.vertices, 4);
        for number in [0, 4] {
            assert!(picked(bytes, number).unwrap_err().to_string().contains("the input has 3"));
            assert_eq!(Reader::new().tree(number).read_shape(bytes).unwrap_err().kind(), ErrorKind::NoTree);
        }
    }
    assert_eq!(picked(&snapshot(&valued), 2).unwrap().value(1).unwrap(), 7);
}

#[test]
fn a_snapshot_is_held_in_place_until_it_is_owned() {
    struct Mapping(Arc<AlignedBytes>);
    impl AsRef<[u8]> for Mapping {
        fn as_ref(&self) -> &[u8] {
            &self.0
        }
    }
    let text = "[&R]((a_b:1,c[x])d,e)f:2;[end]";
    let file = Arc::new(AlignedBytes::from(&snapshot(&read(text))[..]));
    for is_trusted in [false, true] {
        let (mapped, _) =
            Reader::new().trust(is_trusted).read(Input::in_place(Mapping(file.clone()))).unwrap();
        let name = mapped.name(mapped.find("a_b").unwrap()).unwrap().unwrap();
        assert!(file.as_ptr_range().contains(&name.as_ptr()));
        let owned = mapped.into_owned().unwrap();
        assert_eq!((Arc::strong_count(&file), owned.to_string().as_str()), (1, text));
    }

    let mut bytes = Vec::new();
    Reader::new().read_graph(&b"a b\nb c\nc a\n"[..]).unwrap().0.write_snapshot(&mut bytes).unwrap();
    let file = Arc::new(AlignedBytes::from(&bytes[..]));
    let graph = Reader::new().read_graph(Input::in_place(Mapping(file.clone()))).unwrap().0;
    assert_eq!(Arc::strong_count(&file), 2);
    let graph = graph.into_owned().unwrap();
    assert_eq!((Arc::strong_count(&file), graph.find("c").unwrap(), graph.edge_count()), (1, 2, 3));

    bytes.clear();
    Reader::new().read_shape(&b"(,(,)); (,,);"[..]).unwrap().0.write_snapshot(&mut bytes).unwrap();
    let (file, mut again) = (Arc::new(AlignedBytes::from(&bytes[..])), Vec::new());
    let shape = Reader::new().read_shape(Input::in_place(Mapping(file.clone()))).unwrap().0;
    assert_eq!(Arc::strong_count(&file), 2);
    let shape = shape.into_owned().unwrap();
    shape.write_snapshot(&mut again).unwrap();
    assert_eq!((Arc::strong_count(&file), again), (1, bytes));
}

#[test]
fn only_a_trusted_snapshot_goes_unchecked() {
    let mut bytes = snapshot(&read("(a,b)r;"));
    *bytes.last_mut().unwrap() ^= 1;
    assert_eq!(Reader::new().read(&bytes[..]).unwrap_err().kind(), ErrorKind::Snapshot);
    assert_eq!(one_line(&Reader::new().trust(true).read(&bytes[..]).unwrap().0), "(a,b)r;");
}

#[test]
fn a_mark_after_a_length_is_kept_with_it() {
    for text in [
        "((a:1{0},b:2{1}):3{2},c:4{3}){4};",
        "((a:1 #1,b:2#2):3 $1,c:4 # 1,d:0.5{two words:x}[c],e:1 >.06<.08);",
    ] {
        assert_eq!((newick(text), notes(text)), (text.to_owned(), String::new()));
        let forest = read(snapshot(&read(text)));
        assert_eq!((forest.to_string().as_str(), forest.path_length(2, 4).unwrap()), (text, 8.0));
    }
    assert_eq!(newick("(a:1[c]\t{0} ,b:2{1}:90,c:x{2},d:3#'4);"), "(a:1 {0}[c],b:2{1},c,d:3);");
    assert!(notes("(a:3#'4);").contains("`#'4` follows the length, and is left out"));
    assert!(notes(format!("(a:3{{{}}});", "x".repeat(100))).is_empty());
    assert_eq!(newick(format!("(a:3#{});", "x".repeat(3000))), "(a:3);");
}

#[test]
fn a_mark_is_left_out_with_a_note_where_it_has_no_place() {
    let mut forest = read("(a:1{0},b:2 #1)r;");
    let written = |forest: &NamedForest, writer: Writer| {
        let mut text = Vec::new();
        let notes = joined(&writer.write(forest, &mut text).unwrap());
        String::from_utf8(text).unwrap() + &notes
    };
    let (writer, lost) =
        (|| Writer::new(OutputFormat::Newick), "the output leaves out the marks after lengths\n");
    assert_eq!(written(&forest, writer().comments(false)), "(a:1,b:2)r;\n");
    assert_eq!(written(&forest, writer().lengths(false)), format!("(a,b)r;\n{lost}"));
    assert!(written(&forest, Writer::new(OutputFormat::Edges).lengths(true)).ends_with(lost));
    let nexus = written(&forest, Writer::new(OutputFormat::Nexus));
    assert!(nexus.contains("(a:1[{0}],b:2[#1])r;") && nexus.contains("written as a comment"), "{nexus}");

    forest.cut(0, 1).unwrap();
    forest.remove_vertex(1).unwrap();
    let new = forest.add_vertex("new").unwrap();
    forest.link(new, 0, Some(3.0)).unwrap();
    assert_eq!(newick(snapshot(&forest)), "(b:2 #1,new:3)r;");
}
