//! NEXUS, as programs and people write it.

use succinct_ett_named::{OutputFormat, Writer};

use crate::common::{assert_refused, export, joined, newick, notes, read, snapshot};

#[test]
fn every_spelling_gives_the_same_tree_and_no_note() {
    for text in [
        "#NEXUS\nBEGIN TREES;\nTREE t = ((a_b:1,'c d':2)1:3,e);\nEND;\n",
        "#nexus\r\nBegin Trees;\r\n\tTranslate\r\n\t\t1 a_b,\r\n\t\t2 'c d',\r\n\t\t3 e\r\n\t;\r\ntree t=((1:1,2:2)1:3,3);\r\nEnd;",
        "#NEXUS begin trees; translate x a_b, y \"c d\", z e,; tree * 'my tree' = ((x:1,y:2)1:3,z); endblock;",
        "#NEXUS begin taxa; dimensions ntax=3; taxlabels a_b 'c d' e; end; begin trees; title T; link taxa = U; tree t = ((1:1,2:2)1:3,e); end;",
        "\n  begin trees; tree con 50 majrule = ((a_b:1,'c d':2)1:3,e);; end;",
    ] {
        assert_eq!((newick(text).as_str(), notes(text).as_str()), ("((a_b:1,'c d':2)1:3,e);", ""), "{text}");
    }
}

#[test]
fn a_name_wins_over_a_taxons_number() {
    assert_eq!(
        newick("#NEXUS begin taxa; taxlabels 2 1 c; end; begin trees; tree t = (1,2,3); end;"),
        "(1,2,c);"
    );
}

#[test]
fn each_block_has_its_own_translate_table() {
    let text = "#NEXUS begin trees; translate 1 a, 2 b; tree s = (1,2); end; begin trees; translate 1 x; utree t = (1,2); end;";
    assert_eq!(newick(text), "(a,b); [&U](x,2);");
    assert!(notes(text).contains("the leaf `2` is in no translate table"));
}

#[test]
fn what_is_skipped_gets_a_note() {
    let text = "#NEXUS\n[ID: 7]\nbegin taxa; taxlabels a b unused; end;
begin data; matrix 5'UTR AC[end;]GT 'tree x = (y,z); end;' -{AG}; end;
Begin FigTree; set font=\"Arial\"; End;
begin trees; properties rooted=yes; tree t = (a,b);";
    assert_eq!(newick(text), "(a,b);");
    let expected = "\
skipped the block `DATA`, the block `FIGTREE`, the command `properties`
the last block has no `END;`, so the file may be cut short, or its last tree may lack a `;`
line 2, column 1: left out `[ID: 7]`, a comment outside the trees
left out 1 taxon that no tree has
";
    assert_eq!(notes(text), expected);
}

#[test]
fn broken_files_are_refused_with_their_place() {
    assert_refused("#NEXUS\nbegin data; matrix a ACGT; end;", "no TREES block");
    assert_refused("#NEXUS\nbegin trees;\ntree t (a,b);", "line 3, column 8: expected `=`");
    assert_refused(
        "#NEXUS\nbegin trees;\ntree t = (a,(b",
        "line 3, column 15: the tree ends with 2 `(` still open",
    );
    assert_refused("#NEXUS\nbegin trees; translate 1 a 2 b;", "column 28: expected `,` or `;`");
    assert_refused("#NEXUS\nbegin trees; translate 1 a, 1 b;", "gives `1` a second name");
    assert_refused(
        "#NEXUS\nbegin data; x 'y;\nbegin trees;",
        "line 2, column 15: this quote is never closed",
    );
    assert_refused("#NEXUS\nbegin data;\nbegin trees; tree t = a; end;", "`END;` before the next block");
}

#[test]
fn an_export_keeps_the_names_and_comments_of_trees() {
    let text = "#NEXUS
BEGIN TAXA;
\tDIMENSIONS NTAX=3;
\tTAXLABELS
\t\ta_b
\t\t'k=v'
\t\tc
\t;
END;
BEGIN TREES;
\tTREE STATE_0 [&lnP=-3.5] = [&R](a_b:1,'k=v'[&x=1]:2)90:0;
\tTREE 'one_two' = (c,a_b);
END;
";
    assert_eq!(notes(text), "");
    assert_eq!(export(&read(snapshot(&read(text))), OutputFormat::Nexus), text);
    assert!(
        export(&read("(,);"), OutputFormat::Nexus).contains("#NEXUS\nBEGIN TREES;\n\tTREE tree1 = (,);\n")
    );
}

#[test]
fn a_backslash_in_a_taxon_escapes_nothing() {
    let text = "#NEXUS begin taxa; taxlabels 'a\\' b; end; begin trees; tree t = (1,2); end;";
    let (forest, _) = succinct_ett_named::Reader::new().read(text.as_bytes()).unwrap();
    assert_eq!(forest.name(1).unwrap(), Some("a\\"));
}

#[test]
fn a_backslash_before_a_quote_is_settled_within_its_tree() {
    let nexus = r"#NEXUS begin trees; tree a = ('x\'',y')r; tree b = 'c d'; end;";
    assert_eq!(newick(nexus), r"('x\'',y')r; 'c d';");
}

#[test]
fn leaves_take_their_names_from_the_linked_block_and_keys_in_any_case() {
    let taxa = "#NEXUS begin taxa; title 'A a'; taxlabels x y; end; begin taxa; title B; taxlabels p q; end;";
    assert_eq!(newick(format!("{taxa} begin trees; link taxa=a_a; tree t = (1,2); end;")), "(x,y);");
    assert_eq!(newick("#NEXUS begin trees; translate A x, b y; tree t = (a,B); end;"), "(x,y);");
    let matrix = "#NEXUS begin data; set y=\"it 's\"; matrix x A y C; end; begin trees; tree t = (1,2); end;";
    assert!(crate::common::notes(matrix).contains("the leaf `1` is in no translate table"));
}

#[test]
fn taxa_may_have_commas_between_them() {
    assert_eq!(
        newick("#NEXUS\nbegin taxa; taxlabels a, b c; end; begin trees; tree t = (1,(2,3)); end;"),
        "(a,(b,c));"
    );
}

#[test]
fn a_taxon_is_the_same_in_any_case_and_with_spaces_or_underscores() {
    let (listed, tree) =
        ("begin taxa; taxlabels Acer_rubrum Abies; end;", "tree t = ('Acer rubrum',ABIES)abies;");
    for text in [
        format!("#NEXUS {listed} begin trees; {tree} end;"),
        format!("#NEXUS {listed} begin trees; translate 1 'acer rubrum', 2 abies; tree t = (1,2)abies; end;"),
        format!("#NEXUS begin trees; translate 1 Acer_rubrum, 2 Abies; {tree} end;"),
        format!("#NEXUS begin trees; tree first = (Abies,Acer_rubrum); {tree} end;"),
    ] {
        assert!(newick(&text).ends_with("(Acer_rubrum,Abies)abies;") && notes(&text).is_empty(), "{text}");
    }
    assert_eq!(newick("#NEXUS begin trees; tree s = (a,A); tree t = (A,a); end;"), "(a,A); (A,a);");
}

#[test]
fn two_leaves_that_become_one_taxon_get_a_note() {
    for leaves in ["Ab,ab", "ab,Ab", "AB,ab"] {
        let text = format!("#NEXUS begin trees; tree s = (Ab,c); tree t = ({leaves}); end;");
        assert!(notes(&text).contains("one tree has `Ab` in two spellings"), "{text}");
        let listed = format!("#NEXUS begin taxa; taxlabels {}; end;", leaves.replace(',', " "));
        let text = format!("{listed} begin trees; tree t = ({leaves}); end;");
        assert_eq!((newick(&text), notes(&text)), (format!("({leaves});"), String::new()));
    }
    assert_eq!(notes("#NEXUS begin trees; tree s = (Ab,c); tree t = (ab,c); tree u = (AB,c)Ab; end;"), "");
}

/// The export without its line breaks and tabs, and its notes.
fn exported(text: &str) -> (String, String) {
    let mut nexus = Vec::new();
    let notes = Writer::new(OutputFormat::Nexus).write(&read(text), &mut nexus).unwrap();
    (String::from_utf8(nexus).unwrap().split_whitespace().collect::<Vec<_>>().join(" "), joined(&notes))
}

#[test]
fn an_export_quotes_the_punctuation_of_the_standard() {
    let (nexus, notes) = exported("((A/duck/1,A-1:1e-7,a+b,a*)95/100,a|b,a.b,a<b);");
    assert!(nexus.contains("= (('A/duck/1','A-1':1e-7,'a+b','a*')'95/100',a|b,a.b,'a<b');"), "{nexus}");
    assert!(!nexus.contains("TRANSLATE") && notes.is_empty(), "{nexus} {notes}");
}

#[test]
fn taxa_that_are_numbers_are_translated_and_keep_their_own_number() {
    for (text, expected) in [
        (
            "((3,x)90,70,1);",
            "TAXLABELS '1' x '3' '70' ; END; BEGIN TREES; TRANSLATE 1 '1', 2 x, 3 '3', 4 '70' ; TREE tree1 = ((3,2)90,4,1);",
        ),
        ("parent,child\n1,9\n1,2\n2,7\n", "TRANSLATE 1 '1', 2 '2', 3 '9', 4 '7' ; TREE tree1 = (3,(4)2)1;"),
    ] {
        let (nexus, said) = exported(text);
        assert!(nexus.contains(expected) && said.is_empty(), "{nexus} {said}");
        assert_eq!((newick(&nexus), notes(&nexus)), (newick(text), String::new()));
    }
}

#[test]
fn names_that_nexus_cannot_tell_apart_get_a_note() {
    for (text, note, read_back) in [
        ("(a,A);", "`A`: NEXUS cannot tell this from another name in its tree", "(a,A);"),
        ("(a_b,'a b');", "`a b`: NEXUS cannot tell this from another name", "(a_b,'a b');"),
        ("(a,a,a);", "`a` and 1 more: NEXUS cannot tell", "(a,a,a);"),
        ("((a,b)A,c);", "`A`: NEXUS cannot tell this from another name", "((a,b)A,c);"),
        (
            "(a_b,c); ('A b',c);",
            "`A b`: NEXUS cannot tell this from an earlier tree's name",
            "(a_b,c); (a_b,c);",
        ),
        ("((a,b)2,c);", "`2`: NEXUS cannot tell this inner label from the number of a taxon", "((a,b)2,c);"),
        ("(-,a);", "`-`: NEXUS cannot tell this name from punctuation", "(-,a);"),
        ("(a,);", "@2: programs that use NCL refuse a leaf without a name", "(a,);"),
    ] {
        let (nexus, notes) = exported(text);
        assert!(notes.starts_with(note) && notes.lines().count() == 1, "{text}: {notes}");
        assert_eq!(newick(nexus), read_back);
    }
    assert_eq!(exported("((a_b,'a_b')x,(c)x)70; (x,c);").1, "");
}
