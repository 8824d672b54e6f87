//! Which rows of a table are edges and how many, and the files that must not pass for tables.

use succinct_ett_named::{ErrorKind, InputFormat, OutputFormat, Reader, Writer};

use crate::common::{assert_forests, assert_says, for_ett, joined, notes};

/// The edges by name, and the notes.
fn graph(reader: Reader, text: &str) -> (String, String) {
    let (graph, notes) = reader.read_graph(text.as_bytes()).unwrap();
    let name = |vertex| graph.name(vertex).unwrap().unwrap();
    (
        Vec::from_iter(graph.edges().into_iter().map(|(u, v)| [name(u), name(v)].concat())).join(" "),
        joined(&notes),
    )
}

#[test]
fn the_note_names_the_columns_that_were_not_used() {
    let table = ",from,to,km,status\n0,a,b,2,1\n";
    assert!(notes(table).contains("not used: `km`, `status` (--where"));
    let said = |reader: Reader| joined(&reader.read(table.as_bytes()).unwrap().1);
    assert!(said(Reader::new().columns("from", "to").length_column("km")).contains("not used: `status` ("));
    assert!(!said(Reader::new().length_column("km").rows_where("status", "1")).contains("not used"));
    assert!(!notes("a b 1\nb c 2\n").contains("not used"));
}

#[test]
fn a_row_needs_one_of_the_values_for_each_column() {
    let table = "from,to,on,kv\na,b,1,400\nb,c,1.0,225\nc,d,0,400\nd,e,1,63\ne,f,,400\nf,f,0,1\n";
    let on = || Reader::new().rows_where("ON", "1");
    let (edges, said) = graph(on(), table);
    assert!(edges == "ab bc de" && said.contains("no edge from 3 rows with `ON=0`, `ON=`"), "{said}");
    assert_eq!(said.lines().count(), 1);
    assert_eq!(graph(on().rows_where("kv", "400").rows_where("4", "63"), table).0, "ab de");
    assert_eq!(graph(Reader::new().rows_where("on", ""), table).0, "ef");
    assert_eq!(on().read_graph(table.as_bytes()).unwrap().0.vertex_count(), 6);
    assert!(graph(Reader::new().rows_where("on", "yes"), table).1.contains("no row meets --where"));
    assert_says(&on(), &[("from,to\na,b\n", "there is no column `ON`"), ("(a,b);", "--where had no effect")]);
}

#[test]
fn a_row_that_is_left_out_contradicts_no_other() {
    let history = "id,name,parent,km,now\n1,A,NULL,,y\n2,old,3,far,n\n2,B,1,5,y\n3,C,1,,n\n";
    let reader = Reader::new().rows_where("now", "y").name_column("name").length_column("km");
    assert_forests(&reader, &[(history, "(B:5)A; C;")]);
}

#[test]
fn a_row_stands_for_as_many_edges_as_its_count() {
    let counted = || Reader::new().count_column("n");
    let (edges, said) = graph(counted(), "from,n,to\na,2E+00,b\nb,0,c\nc,1.0,d\nc,1,d\nd,,e\nf,,\n");
    assert_eq!(edges, "ab ab cd cd de");
    assert!(said.ends_with("line 6, column 1: this row has no count, and was read as one edge\n"), "{said}");
    for (count, kind) in [
        ("-1", ErrorKind::Syntax),
        ("1.5", ErrorKind::Syntax),
        ("1.000", ErrorKind::Syntax),
        ("inf", ErrorKind::Syntax),
        ("9000000", ErrorKind::Limit),
    ] {
        let error = counted().read_graph(format!("from,to,n\na,b,{count}\n").as_bytes()).unwrap_err();
        assert_eq!((error.kind(), error.place().map(|place| place.column)), (kind, Some(5)));
    }
    assert_says(&counted(), &[("from,to,n\na,b,2\n", "is repeated, and counts once")]);
}

#[test]
fn both_ways_keeps_the_larger_count() {
    let streets = "a b\nb c\nc b\nc d\nd c\nd c\nd e\nd e\ne d\ne d\n";
    let (edges, said) = graph(Reader::new().both_ways(true), streets);
    assert_eq!((&*edges, said.lines().count()), ("ab bc cd cd de de", 1));
    assert!(graph(Reader::new().parallel(true), "a b\nb a\n").1.contains("give --both-ways"));
}

#[test]
fn any_line_that_starts_with_c_is_a_dimacs_comment() {
    assert_forests(&Reader::new(), &[("c-------\ncFILE: x\np edge 2 1\nc=====\ne 1 2\n", "(2)1;")]);
}

#[test]
fn a_matrix_is_refused_however_it_is_labelled() {
    let wide = (0..600).map(|row| {
        (0..600).map(|column| if row == column + 1 { "1 " } else { "0 " }).collect::<String>() + "\n"
    });
    let wide: String = wide.collect();
    let matrices = [
        ",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n",
        "Distances\n\ntown;a;b\na;;2,5\nb;2,5;\n",
        ",1,2,3\n1,0,7,0\n2,0,0,5\n3,0,0,0\n",
        "\"a\" \"b\" \"c\"\n\"a\" 0 1 1\n\"b\" 1 0 0\n\"c\" 1 0 0\n",
        "a,b,c\n0,1,1\n1,0,0\n1,0,0\n",
        "0.0e+00 1.0e+00 0.0e+00\n0.0e+00 0.0e+00 1.0e+00\n0.0e+00 0.0e+00 0.0e+00\n",
        "0 5 2\n5 0 9\n2 9 0\n",
        "3\n0 1 1\n1 0 0\n1 0 0\n",
        ",0,1,2\n0,0,1,1\n1,1,0,0\n2,1,0,0\n",
        "0,1,2\n0,1,1\n1,0,0\n1,0,0\n",
        "a 0 5 2\nb 5 0 9\nc 2 9 0\n",
        &wide,
    ];
    assert_says(&Reader::new(), &matrices.map(|text| (text, "this is an adjacency matrix")));
    assert_forests(
        &Reader::new(),
        &[("1 2 3\n2 3 4\n3 4 5\n", "(((4)3)2)1;"), ("1 2 3\n2 4 5\n3 6 7\n", "((4)2)1; (6)3;")],
    );
    assert!(Reader::new().read("NA,1,2\n1,2,3\n2,3,4\n".as_bytes()).is_ok());
    assert!(Reader::new().columns("1", "2").read("0 5 2\n5 0 9\n2 9 0\n".as_bytes()).is_ok());
}

#[test]
fn a_table_of_trees_is_refused() {
    let tables = [
        "step\tp\ttree\n0\t-1\t(a[&i=1]:1,b:2):0;\n",
        "gene,tree,n\ng1,\"(a,b);\",2\ng2,\"((a,b),c);\",3\n",
        "gene;tree\ng1;\"(a,b);\"\n",
        "g1,(a,b);\ng2,(b,c);\n",
        "g1\t[&R] (a,b);\t5\n",
    ];
    assert_says(&Reader::new(), &tables.map(|text| (text, "cells are Newick trees")));
    assert_forests(&Reader::new(), &[("id;parent\nAcme (north, south);\n", "'Acme (north, south)';")]);
}

#[test]
fn a_text_that_is_no_table_gets_the_advice_to_export_one() {
    let texts = [
        "<NUMBER OF ZONES> 2\n<END OF METADATA>\n~ a b ;\n1 2 ;\n",
        "[TITLE]\nNet (small)\n\n[PIPES]\n P1 a b\n",
        "; by hand\n[TITLE]\n\n[JUNCTIONS]\n;ID Elev\n",
        "function mpc = case2\n% two buses\nmpc.version = '2';\nmpc.bus = [ % data\n\t1\t3;\n];\n",
        "<?xml version=\"1.0\"?>\n<graphml><graph/></graphml>",
        "<gexf></gexf>",
    ];
    for text in texts {
        for reader in [Reader::new(), Reader::new().header(true)] {
            let error = reader.read_graph(text.as_bytes()).unwrap_err();
            let said = for_ett(&error);
            assert_eq!(error.kind(), ErrorKind::ForeignFormat, "{said}");
            assert!(said.contains("export an edge list") && !said.contains("Newick"), "{said}");
        }
    }
    assert_says(&Reader::new(), &[("<?xml?><phyloxml></phyloxml>", "convert it to Newick")]);
    assert_forests(
        &Reader::new(),
        &[("[one]\n[two]\n(a,b);\n", "[one][two](a,b);"), ("from,to,text\na,b,\"\n[x]\n[y]\n\"\n", "(b)a;")],
    );
}

#[test]
fn names_in_brackets_are_not_the_titles_of_sections() {
    assert_forests(
        &Reader::new(),
        &[
            ("child;parent\n[Eubacterium];F\n[Clostridium];F\n", "('[Eubacterium]','[Clostridium]')F;"),
            ("child;parent\n[A];F\n[B];F\n", "('[A]','[B]')F;"),
            ("parent\tchild\n<no parent>\ta\n<not set>\tb\n", "(a)'<no parent>'; (b)'<not set>';"),
            ("parent\tchild\n<NO PARENT>\ta\n<NO PARENT>\tb\n", "(a,b)'<NO PARENT>';"),
            ("id\tparent\n[root]\t\n[other]\t\na\t[root]\n", "(a)'[root]'; '[other]';"),
        ],
    );
    assert_says(&Reader::new(), &[("A net\n[TAGS] ;none\n[PIPES]\t;ID\n", "a text with sections")]);
}

#[test]
fn a_header_of_two_ends_outweighs_the_look_of_the_cells() {
    assert_forests(
        &Reader::new(),
        &[
            ("from,to,x,y\n1,2,5,6\n3,1,5,6\n3,4,1,7\n4,5,7,1\n", "(2,((5)4)3)1;"),
            ("id,parent,level,leaf\n1,1,0,0\n2,1,1,1\n3,1,1,1\n", "(2,3)1;"),
            ("id,parent,clade\nx,,\"((a,b),c);\"\ny,x,\"(a,b);\"\n", "(y)x;"),
        ],
    );
    let flows = ",source,a,target\nsource,0,3,0\na,0,0,2\ntarget,0,0,0\n";
    assert_says(&Reader::new(), &[(flows, "adjacency matrix"), ("id,tree\n1,\"(a,b);\"\n", "Newick trees")]);
}

#[test]
fn prose_with_parentheses_is_no_tree() {
    assert_forests(&Reader::new(), &[("a\tb\tsee (Smith, 2001);\nb\tc\tsee (Li, 2003);\n", "((c)b)a;")]);
}

#[test]
fn a_column_that_picks_rows_is_not_guessed_to_be_an_end() {
    let on = Reader::new().rows_where("status", "1");
    assert_eq!(graph(on, "status,u,v\n1,1,2\n1,2,3\n0,3,1\n").0, "12 23");
    assert_eq!(graph(Reader::new().rows_where("1", "up"), "up,a,b\nup,c,d\ndown,e,f\n").0, "ab cd");
    assert_eq!(graph(Reader::new().rows_where("from", "a"), "from,to,km\na,b,1\nb,c,2\n").0, "ab");
}

#[test]
fn a_graph_is_not_written_as_trees() {
    let (graph, _) = Reader::new().read_graph("a b\nb c\nc a\n".as_bytes()).unwrap();
    let error = Writer::new(OutputFormat::Newick).write_graph(&graph, &mut Vec::new()).unwrap_err();
    assert!(for_ett(&error).contains("--spanning gives in place of the graph, by leaving out"), "{error}");
}

#[test]
fn an_error_repeats_a_doubt_in_the_callers_terms() {
    let error = Reader::new().read("p,q\na,b\nb,c\nc,a\n".as_bytes()).unwrap_err();
    assert!(for_ett(&error).ends_with("give --header"), "{error}");
    assert!(error.to_string().ends_with("give `Reader::header(true)`"), "{error}");
}

#[test]
fn two_vertices_that_are_each_others_parent_are_a_cycle() {
    let tables = ["id,parent\nb,c\nc,b\n", "a,\nb,c\nc,b\n"];
    assert_says(&Reader::new(), &tables.map(|text| (text, "`c` and `b` name each other as parent")));
    let swc = Reader::new().format(InputFormat::Swc);
    let error = swc.read("1 1 0 0 0 1 -1\n2 1 0 0 0 1 3\n3 1 0 0 0 1 2\n".as_bytes()).unwrap_err();
    assert_eq!((error.kind(), error.place().unwrap().line), (ErrorKind::Cycle, 3));
    assert_says(&Reader::new().spanning(true), &[(tables[0], "left out 1 edge that would close a cycle")]);
    assert_eq!(graph(Reader::new().parallel(true), tables[0]).0, "bc bc");
    assert_says(&Reader::new(), &[("id,parent\nb,c\nb,c\n", "is repeated")]);
    assert_forests(&Reader::new(), &[("from,to\na,\nb,c\nc,b\n", "a; (c)b;")]);
}

#[test]
fn names_that_differ_only_in_letter_case_get_a_note() {
    assert_says(
        &Reader::new(),
        &[
            ("a,Mill\nMILL,b\n", "line 2, column 1: `MILL` and `Mill` on line 1 differ only in letter case"),
            (
                "a,Mill\nmill,b\nb,MILL\n",
                "`mill` and `Mill` on line 1 differ only in letter case, and were read as two vertices (and 1 more)",
            ),
            ("a,Łódź\nŁÓDŹ,b\n", "differ only in letter case"),
        ],
    );
    assert_says(&Reader::new().format(InputFormat::Adjacency), &[("a b B\n", "differ only in letter case")]);
    assert_eq!(notes("Mill,Hill\nHill,łódź\n").lines().count(), 1);
}
