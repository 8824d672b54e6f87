//! Files that may not be what they were read as.

use succinct_ett_named::{InputFormat, NoteKind, Reader};

use crate::common::{assert_forests, assert_says, notes, quietly};

#[test]
fn a_doubtful_table_gets_a_note_with_its_line() {
    assert_says(
        &Reader::new(),
        &[
            ("part,parent\nbolt,bike\nbolt,cart\n", "line 3, column 1: `bolt` has a second parent"),
            ("part,parent\nb,r\nc,r\nx,b\nx,c\n", "--spanning leaves them out; note that line 5"),
            ("id,parent\n1,NULL\n2,1\n3,99\n4,99\n", "line 4, column 1: the parent `99` has no row"),
            ("1,\n2,1\n3,99\n", "line 3, column 1: the parent `99` has no row"),
            ("#1,main\nmain,valve\n", "line 1, column 1: the line with `#1` was skipped"),
            ("a,b\n#f00,#0f0\n", "line 2, column 1: the line with `#f00` was skipped"),
            ("id,name,parent\n1,x,\n%2,y,1\n", "line 3, column 1: the line with `%2` was skipped"),
            ("from,to\na,b\nGrand Total,2\n", "line 3, column 1: `Grand Total` was read as a vertex"),
            (
                "dept,parent,n\nA,,3\nB,A,4\nTotal Employees,,7\n",
                "line 4, column 1: `Total Employees` was read",
            ),
            ("child\tparent\nA\troot\n# of staff\troot\n", "line 3, column 1: the line with `# of staff`"),
            ("7 3\n1 2\n1 3\n4 5\n", "line 1, column 1: this line may be a count"),
            ("4 3\n1 2\n1 3\n3 4\n", "line 1, column 1: this line may be a count"),
            ("4 3\n1 2\n2 3\n2 4\n", "--spanning leaves them out; note that line 1"),
            ("4\n0 1\n0 2\n2 3\n", "line 1, column 1: this line may be a count"),
            ("4 4 3\n1 2\n1 3\n3 4\n", "line 1, column 1: this line may be a count"),
            ("Kind,Mutter\na,b\nb,c\nd,c\n", "line 1, column 1: this line joins no other"),
            (
                "a,caf\u{e9}\nb,cafe\u{301}\n",
                "line 2, column 1: `cafe\u{301}` and `caf\u{e9}` on line 1 differ only",
            ),
            ("a,x y\nb,x  y\n", "differ only in spaces"),
            ("a,x\u{a0}y\nb,x\u{2009}y\n", "differ only in spaces"),
            (
                "id,name,parent\n1,Board,\n2,Sales, East,1\n",
                "line 3, column 1: `2,Sales, East,1` has more cells",
            ),
            ("a b\nb c\na b\n", "line 3, column 1: the edge between `a` and `b` is repeated"),
        ],
    );
    assert_forests(
        &Reader::new().header(true),
        &[("3\n0 1\n0 2\n", "(1,2)0;"), ("3 2\n0 1\n0 2\n", "(1,2)0;")],
    );
}

#[test]
fn another_kind_of_file_is_named() {
    assert_says(
        &Reader::new(),
        &[
            (
                "% bip posweighted\n1 1 5\n1 2 3\n2 1 1\n2 2 4\n",
                "line 1, column 1: this is a bipartite KONECT file",
            ),
            ("# grid\n(0, 0),(0, 1)\n", "line 2, column 1: these names look like tuples"),
            ("('a', 1) ('b', 2) {'w': 1}\n", "tuples"),
            ("s (0, 0)\nt (0, 1)\n", "line 1, column 1: `s (0` looks like part of a tuple"),
            ("app\napp.ui\napp.ui.Menu\n", "line 2, column 1: `app.ui` looks like a path"),
            ("12\t./src/a\n40\t./src\n52\t.\n", "looks like a path"),
            ("class,lines\norg.x.A,10\norg.x.B,20\n", "line 2, column 1: `org.x.A` looks like a path"),
            ("Feature ID\tTaxon\nf1\tBacteria; Firmicutes; Bacilli\n", "looks like a lineage"),
            ("k__A;p__B;c__C\nk__A;p__B;c__D\n", "looks like a lineage"),
            (
                "Bacteria;Firmicutes;Bacilli\nBacteria;Proteo;Gamma\nArchaea;Eury;Halo\n",
                "looks like a lineage",
            ),
            ("sku,category\n1,Home > Garden\n2,Home > Tools\n", "looks like a lineage"),
            ("Europe,France,Paris\nEurope,France,Lyon\nAsia,Japan,Kyoto\n", "looks like a lineage"),
            ("a b c d\nb\nc e\n", "line 1, column 1: only two names of this row were read"),
            ("0 1 2 3\n1 4\n", "--from adjacency"),
            ("0 1 2\n1 3\n2\n3\n", "--from adjacency"),
            ("1\t|\tall\t|\t\t|\tsynonym\t|\n1\t|\troot\t|\t\t|\tscientific name\t|\n", "--names"),
        ],
    );
    assert_says(&Reader::new().format(InputFormat::Edges), &[("(0, 0) (0, 1)\n", "part of a tuple")]);
    assert_forests(&Reader::new().format(InputFormat::Edges), &[("(0, 0)\t(0, 1)\n", "('(0, 1)')'(0, 0)';")]);
}

#[test]
fn a_clean_table_gets_one_note() {
    let tables = [
        "% sym unweighted\n% 2 3 3\n1 2\n2 3\n",
        "#source target\n# a b\na b\nb c\n",
        "a b\nb a\nb c\nc b\n",
        "a b\nb c\nlone\n",
        "1 2 7\n2 3\n3 4 9\n",
        "0 1\n0 2\n2 3\n",
        "parent_id,child_id\n0,1\n0,2\n2,3\n",
        "7 2\n1 2\n1 3\n",
        "40 3\n1 2\n1 3\n3 4\n",
        "a,b\n# more, as of May\nb,c\n",
        "a,b,red\na,c,blue\nd,e,green\n",
        "id,parent\nTotal,\nNorth,Total\n",
        "id,parent\napp,\napp.ui,app\napp.db,app\n",
        "10.0.0.1,10.0.0.2\n10.0.0.1,10.0.0.3\n",
        "www.a.org,www.b.org\nwww.a.org,www.c.org\n",
        "\"(0, 0)\",\"(0, 1)\"\n",
        "Zoë,Chloé\nChloé,Zoe\n",
    ];
    for text in tables {
        let (_, notes) = Reader::new().read(text.as_bytes()).unwrap();
        assert_eq!(
            Vec::from_iter(notes.iter().map(|note| note.kind())),
            [NoteKind::Assumed],
            "{text}: {notes:?}"
        );
    }
}

#[test]
fn hybrid_vertices_get_a_note() {
    assert!(notes("((a,(b)x#H1:1),(c,x#H1:2));").starts_with("line 1, column 19: `#H1` marks a hybrid"));
    assert_eq!(notes("(a#1,b#1,c#H1); (c#H1,'#H2','#H2');"), "");
}

#[test]
fn what_programs_write_around_newick_is_skipped() {
    assert_forests(
        &Reader::new(),
        &[
            (" 3 2\r\n\r\n((a,b),c);\r\n(a,(b,c));\r\n", "((a,b),c); (a,(b,c));"),
            ("1\n(a,\nb);\n", "(a,b);"),
            ("2 1\n(a,b);\n\n// end of file\n\nOld trees:\n(b,a);\n", "(a,b);"),
            ("1 (a,b);\n2 (b,a);\n", "(a,b); (b,a);"),
            ("(a,b);\nEND ;\n\n", "(a,b);"),
            ("(a,b); end; (c,d);", "(a,b); end; (c,d);"),
            ("start;\nend;\n", "start; end;"),
            ("12;\n(a,b);", "12; (a,b);"),
            ("1 (a)\n2 (a)\n", "((2)'(a)')1;"),
        ],
    );
    assert!(
        notes("4 1\n(a,b);\nend;")
            .contains("skipped `4 1` on line 1, as a count before a tree; skipped `end;`")
    );
    assert_forests(&Reader::new().format(InputFormat::Newick), &[("(a,b); 'end';", "(a,b); 'end';")]);
}

#[test]
fn marks_and_preambles_show_another_format() {
    assert_says(
        &Reader::new(),
        &[
            ("a: b c\nb: d e\n", "`a:` was read as a name; if it is an adjacency list"),
            ("a -> b\na -> c\n", "`->` was read as a name; if it is an adjacency list"),
            ("Creator \"x\"\nVersion 1\ngraph\n[\n]\n", "a DOT or GML file"),
            ("/* c */\ndigraph g {\na -> b\n}\n", "a DOT or GML file"),
            ("[\n  {\"a\": \"b\"}\n]", "a JSON file"),
            ("[[1, 2], [2, 3]]", "a JSON file"),
        ],
    );
    assert_eq!(quietly(&Reader::new(), "[{x}](a,b);"), "[{x}](a,b);");
    // This tree ends beyond the text that the format is recognised from.
    let long = format!("[{{x}}]({}b);", "a,".repeat(140_000));
    assert!(quietly(&Reader::new(), &long) == long);
    assert_eq!(quietly(&Reader::new(), "a[1] graph\ngraph b\n"), "((b)graph)'a[1]';");
}

#[test]
fn a_doubt_that_an_error_repeats_is_worded_for_the_same_reader() {
    let table = "part,parent\nb,r\nc,r\nx,b\nx,c\n";
    assert_says(&Reader::new(), &[(table, "if the columns are wrong, give --columns")]);
    let error = Reader::new().read(table.as_bytes()).unwrap_err();
    assert!(error.to_string().contains("if the columns are wrong, give `Reader::columns`"), "{error}");
}
