//! `prune`, `clade` and `reroot`, and the options that they share with `export`.

use crate::common::Folder;

const OWLS: &str = include_str!("../../../samples/owls.nwk");
const TREES: &str = "(((a:1,b:2)90:3,'c d':4)80:5,e:6,f:7);\n((e:1,a:1):1,(b:1,('c d':1,f:1):1):1);\n";

#[test]
fn the_manuals_examples_hold() {
    let folder = Folder::with("owls.nwk", OWLS);
    let pruned = folder.ok("prune owls.nwk --keep - --no-comments", "Tyto_alba\nBubo_bubo\nStrix_aluco\n");
    assert_eq!(pruned, "(Tyto_alba:45,(Strix_aluco:13,Bubo_bubo:13)91:32);\n");
    let clade = folder.ok("clade owls.nwk Bubo_bubo Strix_aluco --no-comments", "");
    assert_eq!(clade, "(Strix_aluco:13,(Bubo_bubo:4,Bubo_scandiacus:4)100:9)91:3;\n");
    assert_eq!(folder.ok("run owls.nwk", "length Tyto_alba Bubo_bubo"), "90\n");
}

#[test]
fn text_and_snapshots_give_the_same_results() {
    let folder = Folder::with("text", TREES);
    folder.write("list", "a\nc d\ne\n");
    folder.ok("pack text -o packed", "");
    for (command, expected) in [
        ("prune # --keep list", "((a:4,'c d':4)80:5,e:6);\n((e:1,a:1):1,'c d':3);\n"),
        ("prune # --remove list --tree 1", "(b:10,f:7);\n"),
        ("clade # a b --tree 1", "(a:1,b:2)90:3;\n"),
        ("reroot # --outgroup a e --tree 2 --no-lengths", "((e,a),(b,('c d',f)));\n"),
        ("reroot # --midpoint --tree 1", "(((a:1,b:2)90:3,'c d':4)80:3.5,(e:6,f:7)80:1.5);\n"),
        ("export # --tree 2 --no-lengths", "((e,a),(b,('c d',f)));\n"),
    ] {
        for file in ["text", "packed", "packed --trust"] {
            let outcome = folder.ett(&command.replace('#', file), "");
            assert_eq!((&*outcome.stdout, &*outcome.stderr), (expected, ""), "{command}");
        }
    }
    assert_eq!(folder.counts("packed --tree 2"), (1, 9));
    assert_eq!(folder.ok("run packed --tree 2", "mrca a e\nlength a b"), "@1\n4\n");
    for command in ["verify packed", "bench text", "pack text -o out", "info text"] {
        folder.fails(&format!("{command} --tree 3"), "", "there is no tree 3");
    }
}

#[test]
fn a_list_may_be_saved_in_any_way() {
    let folder = Folder::with("tree", TREES);
    for list in ["a\nc d", "\u{feff}a\r\n\r\n c d \r\n", "# mine\n'a'\n\"c d\"\na\n", "a,,\nc d,,\n,,\n"] {
        assert_eq!(folder.ok("prune tree --tree 1 --keep -", list), "(a:4,'c d':4)80:5;\n", "{list:?}");
    }
    folder.fails("prune tree --keep -", "\n", "standard input: the list holds no name");
}

#[test]
fn unknown_names_are_an_error_unless_ignored() {
    let folder = Folder::with("tree", TREES);
    folder.fails(
        "prune tree --keep -",
        "a\nc_d\nzz\n",
        "`c_d` (did you mean `c d`?), `zz`; --ignore-missing",
    );
    folder.fails("clade tree zz --ignore-missing", "", "none of the names is known");
    folder.fails("reroot tree --outgroup a b", "", "in tree 2, the outgroup is not one side of an edge");
    let outcome = folder.ett("clade tree a b zz --ignore-missing --tree 1", "");
    assert_eq!(outcome.stdout, "(a:1,b:2)90:3;\n");
    assert_eq!(outcome.stderr, "note: ignored 1 unknown name, starting with `zz`\n");
}

#[test]
fn the_output_file_gets_the_format_of_its_name() {
    let folder = Folder::with("tree", "((a:1,b:2)x:3,c)r;");
    for (arguments, start) in [
        ("clade tree x -o out", &b"\x89ETT"[..]),
        ("clade tree x -o out.ett", b"\x89ETT"),
        ("clade tree x -o out.NWK", b"(a:1,b:2)x:3;\n"),
        ("clade tree x -o out.nex", b"#NEXUS"),
        ("clade tree x --format newick -o out", b"(a:1"),
        ("export tree -o out", b"((a:1"),
        ("export tree --lengths -o out.csv", b"parent,child,length\nr,x,3\nx,a,1\nx,b,2\nr,c,\n"),
        ("export tree --format nexus -o out.nwk", b"#NEXUS"),
    ] {
        assert_eq!(folder.ok(arguments, ""), "");
        assert!(folder.read(arguments.rsplit(' ').next().unwrap()).starts_with(start), "{arguments}");
    }
    folder.ok("reroot out.ett --midpoint -o out.ett", "");
    assert_eq!(folder.ok("export out.ett -o -", ""), "(a:1.5,b:1.5)x:3;\n");
}

#[test]
fn an_output_never_replaces_what_is_read_as_text() {
    let folder = Folder::with("tree.nwk", TREES);
    folder.write("list", "a\n");
    folder.ok("pack tree.nwk -o packed", "");
    folder.fails("export packed -o packed", "", "would replace this input");
    folder.fails("prune tree.nwk --keep list -o tree.nwk", "", "would replace this input");
    folder.fails("prune tree.nwk --keep list -o list", "", "would replace this text");
    folder.fails("clade packed zz -o tree.nwk", "", "no vertex is named");
    assert_eq!(folder.read("tree.nwk"), TREES.as_bytes());
}
