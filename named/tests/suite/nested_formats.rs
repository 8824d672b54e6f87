//! Newick and parentheses, and the encodings and foreign formats that every reader meets.

use crate::common::{MAX_NAME_BYTES, assert_refused, export, gzip, newick, notes, read, snapshot};
use succinct_ett_named::{OutputFormat, Reader};

#[test]
fn clean_newick_exports_unchanged() {
    for text in ["((a,b)c,(d,(e)f)g,h)i;", "(,(,),);", "a; b; (c,d);", ";", "(());", "((01,1)01,x_y)90;"] {
        assert_eq!(newick(text), text);
    }
}

#[test]
fn labels_keep_their_text() {
    let cases = [
        ("('a;:,()[]b',c);", "('a;:,()[]b',c);"),
        ("('it''s','''');", "('it''s','''');"),
        (r"('it\'s','5\' end','3\'');", "('it''s','5'' end','3''');"),
        (r"('dir\',b);", r"('dir\',b);"),
        ("( two words , d'Urville )\"top one\";", "('two words','d''Urville')'top one';"),
        ("(lo\nng:0.\n5,\n  'quo\nted'\n)\n;", "(long:0.5,quoted);"),
        ("'a;b';\n", "'a;b';"),
        ("leaf:16;", "leaf:16;"),
    ];
    for (text, expected) in cases {
        assert_eq!(newick(text), expected, "{text}");
    }
}

#[test]
fn broken_newick_is_refused_with_its_place() {
    assert_refused("(a,\n(b,c);", "line 2, column 6: the tree ends with 1 `(` still open");
    assert_refused("(é,b));", "line 1, column 6: this `)` closes nothing");
    assert_refused("(a,'b);", "line 1, column 4: this quote is never closed");
    assert_refused("(a,b)[c;", "line 1, column 6: this comment is never closed");
    assert_refused("(a,b)\n(c,d);", "line 2, column 1: expected `;`");
    assert_refused("(a:1 b:2);", "line 1, column 6: expected `,` or `)`, found `b`");
    assert_refused("My tree\n(a,b);", "line 2, column 1: expected `;`");
    assert_refused("(a,b);\ntrailing words", "found the end of the input");
    for empty in ["", " \n", "# nothing\n", "[nothing]"] {
        assert_refused(empty, "holds no tree");
    }
}

#[test]
fn parentheses_are_one_pair_a_vertex() {
    let forest = read("# two trees\n(() (\n()))\n() # the second");
    assert_eq!(export(&forest, OutputFormat::Parens), "(()(()))\n()\n");
    assert_eq!(export(&forest, OutputFormat::Edges), "parent,child\n0,1\n0,2\n2,3\n,4\n");
    assert_refused("(()", "1 `(` still open");
    assert_refused("())", "column 3: this `)` closes nothing");
    assert_refused("()(x)", "column 4: expected `(` or `)`");
}

#[test]
fn a_deep_path_is_told_from_parentheses_by_its_end() {
    let depth = 300_000;
    let path = "(".repeat(depth) + &")".repeat(depth);
    assert_eq!(export(&read(&path), OutputFormat::Parens).len(), 2 * depth + 1);
    assert_eq!(export(&read(path + ";"), OutputFormat::Parens).len(), 2 * depth + 3);
}

#[test]
fn encodings_and_gzip_give_the_same_forest() {
    let text = "(café,\r\n'5 €')r;\r\n";
    let utf16 = |text: &str, to_bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(to_bytes).collect();
    let marked = format!("\u{feff}{text}");
    let saved: [Vec<u8>; 6] = [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        b"(caf\xe9,\r'5 \x80')r;".into(),
        [gzip(&text.as_bytes()[..5]), gzip(&text.as_bytes()[5..])].concat(),
    ];
    for bytes in saved {
        assert_eq!(newick(&bytes), "(café,'5 €')r;");
        assert_eq!(newick(gzip(text.as_bytes())), "(café,'5 €')r;");
    }
    let compressed = gzip(b"a b\nb c\n");
    assert_refused(&compressed[..compressed.len() - 4], "cannot read");
}

#[test]
fn other_formats_are_refused_by_name() {
    assert_refused("<?xml version=\"1.0\"?>\n<phyloxml/>", "XML");
    assert_refused("<tree>\n<clade name=\"a\"/>\n</tree>", "XML");
    assert_refused("graph g {\na -- b\n}", "DOT");
    assert_refused("{\"name\": \"a\"}", "JSON");
    assert_refused(b"PK\x03\x04....", "spreadsheet");
    assert_refused(b"a b\n\0\0", "line 2, column 1: a zero byte");
}

#[test]
fn names_have_a_limit() {
    let longest = "n".repeat(MAX_NAME_BYTES);
    assert_eq!(newick(format!("({longest}  ,b);")), format!("({longest},b);"));
    for text in [format!("({longest}n,b);"), format!("('{longest}n',b);"), format!("a,b\nb,{longest}n\n")] {
        assert_refused(text, "longer than the limit of 65536 bytes");
    }
}

#[test]
fn a_stray_quote_in_the_next_tree_shows_that_a_backslash_escaped() {
    assert_eq!(newick(r"('x\'',y',b);c'd;"), "('x''','y''',b); 'c''d';");
}

#[test]
fn a_label_that_was_bare_is_written_bare() {
    for text in
        ["((a{Foreground}:1,b:2){Foreground}:3,'c{Foreground}');", "((a #1,b|x=1,'c|x',/d,5€)$1,e)90%;"]
    {
        assert_eq!((newick(text), newick(snapshot(&read(text)))), (text.to_owned(), text.to_owned()));
    }
}

#[test]
fn a_comma_in_braces_makes_no_leaves_in_silence() {
    let simmap = "((a:{0,0.5:1,0.5},b:{0,1}):{0,1},c:{1,2});";
    assert_refused(simmap, "column 5: the length `{0` has a `{` that is not closed: this looks like SIMMAP");
    assert_refused("(a:1{x,y},b);", "the length `1{x` has a `{` that is not closed");
    assert_refused(format!("#NEXUS begin trees; tree t = {simmap} end;"), "SIMMAP");
    assert!(Reader::new().read_shape(simmap.as_bytes()).is_err());
    assert!(notes("(a{x,y}:1,b);").contains("the label `a{x` ends before its `{` is closed"));
}

#[test]
fn a_last_lone_vertex_named_end_survives_a_round_trip() {
    for name in ["end", "END"] {
        let forest = read(format!("parent,child\nr,a\n,{name}\n"));
        assert_eq!(newick(forest.to_string()), format!("(a)r; '{name}';"));
    }
    assert_eq!(newick("(end,(a)end)end;"), "(end,(a)end)end;");
}
