//! Edge lists and parent tables, read and written.

use succinct_ett_named::{InputFormat, OutputFormat, Reader};

use crate::common::{assert_refused, export, newick, outline, read};

fn newick_with(text: &str, reader: Reader) -> String {
    reader.read(text.as_bytes()).unwrap().0.to_string()
}

#[test]
fn every_spelling_of_a_table_gives_the_same_tree() {
    let spellings = [
        "a b\na c\nc d",
        "  a   b  0.5\n\na\tc\nc d # last\n",
        "a\tb\na\tc\nc\td\n",
        "# comment\na, b\n% comment\n a ,c\n,\nc,d\n",
        "a;b;1,5\na;c;2,5\nc;d;0,5\n",
        "a\t|\tb\t|\tx, y\t|\na\t|\tc\t|\tz\t|\nc\t|\td\t|\t\t|\n",
        "\"a\",\"b\"\r\n\"a\", \"c\"\r\n\"c\",\"d\"\r\n",
        "a,b,\"two\nlines, \"\"quoted\"\"\",x\na,c,\nc,d,\n",
        "source,target\na,b\na,c\nc,d\n",
        "who whom weight\na b 1\na c 2\nc d 3\n",
        "Links, as of May, by hand\n\nFrom,To\na,b\na,c\nc,d\n",
        "Our links;\nSource;Target\na;b\na;c\nc;d\n",
        "```csv\na,b\na,c\nc,d\n```\n",
        "sep=;\na;b\na;c\nc;d\n",
        "a b {'w': 1, 'x': 2}\na c {'w': 1, 'x': 2}\nc d {}\n",
        "weight,source,target\n1,a,b\n2,a,c\n3,c,d\n",
        "a b\nb a\na c\na b\nc d\nd d\n",
    ];
    for text in spellings {
        assert_eq!(newick(text), "(b,(d)c)a;", "{text}");
    }
}

#[test]
fn parent_tables_keep_their_roots() {
    let tables = [
        "b,a\nc,a\nd,c\na,\n",
        "b\ta\nc\ta\nd\tc\na\ta\n",
        "b a\nc a\nd c\na\n",
        "id,parent_id\nb,a\nc,a\nd,c\n",
        "Parent\tChild\n\ta\na\tb\na\tc\nc\td\n",
    ];
    for text in tables {
        assert_eq!(newick(text), "(b,(d)c)a;", "{text}");
    }
    let parents = Reader::new().format(InputFormat::Parents);
    assert_eq!(newick_with("b a\nc a\n", parents), "(b,c)a;");
    assert_eq!(newick("b a\nc a\n"), "((c)a)b;");
}

#[test]
fn names_are_text() {
    assert_eq!(newick("01 1\n1 9000000000000\n7 7\n"), "((9000000000000)1)01; 7;");
    assert_eq!(newick("Doe, J;Roe, K\nRoe, K;Poe\n"), "((Poe)'Roe, K')'Doe, J';");
    assert_eq!(newick("root parent\nparent child\n"), "((child)parent)root;");
}

#[test]
fn the_header_can_be_stated() {
    let header = |header| Reader::new().header(header);
    assert_eq!(newick_with("A title\nwho,whom\na,b\n", header(true)), "(b)a;");
    assert_eq!(newick_with("from,to\na,b\n", header(false)), "(to)from;\n(b)a;");
    assert_eq!(newick("Key,Link\nid,parent\n1,\n2,1\n"), "(2)1;");
    assert_eq!(newick("node1 node2\nnode3 node4\n"), "(node2)node1; (node4)node3;");
    assert_eq!(newick("u v\n1 2\n2 3\n"), "((3)2)1;");
}

#[test]
fn doubtful_tables_are_refused_with_the_cause() {
    assert_refused("a b\nb c\n\nc a\n", "line 4, column 1: the edge between `c` and `a` closes a cycle");
    assert_refused("Our links\na,b\nb,c\n", "may be a title");
    assert_refused("Links in our office\na b\nb c\n", "may be a title");
    assert_refused("a,b\nb,c\nc;d\n", "line 3, column 1: this row is separated by semicolons");
    assert_refused("a,b\nb,c\nc,\"d\nd,e\n", "line 3, column 3: this quote is not closed on its line");
    assert_refused("a,b,\"x\nb,c,y\nc,d,\"z\"\n", "line 1, column 5: this quote is never closed");
}

#[test]
fn a_spanning_forest_keeps_the_first_edges() {
    let spanning = Reader::new().spanning(true);
    assert_eq!(newick_with("a b\nb c\nc a\nc d\nd a\n", spanning), "(((d)c)b)a;");
}

#[test]
fn awkward_names_survive_every_export() {
    let forest = read(concat!(
        r#"('=1+1','''=x','-2','@a',' pad ','#b','a,"b"','a;b',"q\',r",'%','//c',parent,'t	b')child;"#,
        "'#lone';"
    ));
    for format in [OutputFormat::Newick, OutputFormat::Edges] {
        assert_eq!(outline(&read(export(&forest, format))), outline(&forest));
    }
    let csv = export(&forest, OutputFormat::Edges);
    assert!(
        csv.contains("child,\"'=1+1\"\n") && csv.contains("child,\"'@a\"\n") && csv.contains("child,-2\n")
    );
}

#[test]
fn edge_lists_tell_unnamed_and_repeated_vertices_apart() {
    let csv = export(&read("(a,a,,a@1)r;"), OutputFormat::Edges);
    assert_eq!(csv, "parent,child\nr,a@1_\nr,a@2\nr,vertex@3\nr,a@1\n");
}

#[test]
fn dot_escapes_labels() {
    let dot = export(&read(r#"('say "\N" &lt;',)r;"#), OutputFormat::Dot);
    let expected = r#"graph forest {
  0 [label="r"];
  1 [label="say \"\\N\" &amp;lt;"];
  0 -- 1;
  2 [label="", shape=point];
  0 -- 2;
}
"#;
    assert_eq!(dot, expected);
}
