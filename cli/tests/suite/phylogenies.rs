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

#[test]
fn supports_follow_their_splits_on_request() {
    let astral = "(ash,(elm,(fir,(oak,yew)'[q1=0.5;pp1=0.6]':2)'[q1=0.8;pp1=0.9]':3));";
    let gtdb = "(ash:1,elm:1,(fir:1,(oak:1,yew:1)'60.0:g__Arbor':2)90.0:3);";
    let bayes = "#NEXUS\nbegin trees;\ntree con = [&U] (ash:1,elm:1,(fir:1,(oak:1,yew:1)[&prob=0.6]:2[&mean=2])[&prob=0.9]:3[&mean=3]);\nend;";
    let folder = Folder::new();
    for (text, expected) in [
        (astral, "(yew,(oak,((ash,elm)'[q1=0.8;pp1=0.9]':3,fir)'[q1=0.5;pp1=0.6]':2));"),
        (gtdb, "((ash:1,elm:1)90.0:3,fir:1)'60.0:g__Arbor':2"),
        (bayes, "((ash:1,elm:1)[&prob=0.9]:3[&mean=3],fir:1)[&prob=0.6]:2[&mean=2]"),
    ] {
        assert!(folder.ett("reroot - --outgroup yew", text).stderr.contains("--support"), "{text}");
        let outcome = folder.ett("reroot - --outgroup yew --support", text);
        assert!(
            outcome.stdout.contains(expected) && !outcome.stderr.contains("--support"),
            "{}",
            outcome.stdout
        );
    }
    assert_eq!(folder.ett("reroot - --midpoint --support --no-support", gtdb).code, Some(2));
}

#[test]
fn the_points_of_a_neuron_keep_their_ids_through_a_snapshot() {
    let swc = "1 1 0 0 0 1 -1\n2 3 1 0 0 1 1\n3 3 0 -2 0 1 1\n4 3 0 0 -3 1 1\n5 3 0 0 -7 1 4\n6 3 0 5 -7 1 5\n7 3 0 0 -13 1 5\n";
    let folder = Folder::with("points.swc", swc);
    folder.ok("pack points.swc -o packed", "");
    for file in ["points.swc", "packed"] {
        assert_eq!(
            folder.ok(&format!("reroot {file} --outgroup 7"), ""),
            "(7:3,(6:5,((2:1,3:2)1:3)4:4)5:3);\n"
        );
    }
}

#[test]
fn pruning_can_take_names_exactly_and_keep_ranks() {
    let folder = Folder::with("tree", "(((ash:2)fossil:1,elm:3):1,(fir:1,oak:1):3);");
    assert!(folder.ett("prune tree --remove -", "fossil").stderr.contains("--exact"));
    assert_eq!(folder.ok("prune tree --remove - --exact", "fossil"), "((ash:3,elm:3):1,(fir:1,oak:1):3);\n");
    assert_eq!(folder.ok("prune tree --keep - --exact", "fossil\nelm\nfir"), "((fossil:1,elm:3):1,fir:4);\n");

    let taxa = [
        (1, "root"),
        (1, "Plantae"),
        (2, "Arbor"),
        (3, "Arbor alba"),
        (4, "X"),
        (1, "Animalia"),
        (6, "Arbor"),
        (7, "Arbor velox"),
    ];
    let rows = |row: fn(u32, u32, &str) -> String| {
        String::from_iter(taxa.iter().zip(1..).map(|(&(parent, name), id)| row(id, parent, name)))
    };
    folder.write("nodes.dmp", rows(|id, parent, _| format!("{id}\t|\t{parent}\t|\tno rank\t|\n")));
    folder.write("names.dmp", rows(|id, _, name| format!("{id}\t|\t{name}\t|\t\t|\tscientific name\t|\n")));
    let prune =
        |options| folder.ok(&format!("prune nodes.dmp --names names.dmp --keep - {options}"), "4\n8\n");
    assert_eq!(prune("--exact"), "('Arbor alba','Arbor velox')root;\n");
    assert_eq!(
        prune("--exact --keep-unary"),
        "((('Arbor alba')Arbor)Plantae,(('Arbor velox')Arbor)Animalia)root;\n"
    );
}

#[test]
fn a_script_on_a_graph_suggests_names_too() {
    Folder::with("ring", "mill town\ntown farm\nfarm mill\n").fails(
        "run ring --graph",
        "size Mill",
        "did you mean `mill`?",
    );
}

#[test]
fn distances_are_a_matrix_in_the_order_of_the_list() {
    let folder = Folder::with("trees", TREES);
    assert_eq!(
        folder.ok("distances trees --tree 1 --keep -", "e\nc d\na"),
        ",e,\"c d\",a\ne,0,15,15\n\"c d\",15,0,8\na,15,8,0\n"
    );
    assert_eq!(folder.ok("distances trees --tree 1 --keep - --edges", "80\nb"), ",80,b\n80,0,2\nb,2,0\n");
    folder.ok("distances - -o matrix.csv", "(a:0.1,(b:1e-9)x:0);");
    assert_eq!(folder.read("matrix.csv"), b",a,b\na,0,0.100000001\nb,0.100000001,0\n");

    let outcome = folder.ett("distances -", "(a:1,a:1,'=1':2,:3);");
    assert_eq!(outcome.stdout.lines().next(), Some(",a@1,a@2,\"'=1\",vertex@4"));
    assert!(outcome.stderr.contains("@1 is written as `a@1`"), "{}", outcome.stderr);
}

#[test]
fn distances_say_which_option_would_help() {
    let folder = Folder::with("trees", TREES);
    folder.fails("distances trees", "", "has 2 trees; choose one with --tree");
    folder.fails("distances trees --keep -", "a\nb", "has 2 trees; choose one with --tree");
    folder.fails("distances trees --tree 1 --keep -", "a\nz", "no vertex is named `z`");
    folder.fails("distances -", "(a,b);", "give --edges");
    folder.fails("distances trees --tree 1 -o trees", "", "input");
    for name in ["m.csv.gz", "m.ett", "m.nwk"] {
        assert_eq!(folder.ett(&format!("distances trees --tree 1 -o {name}"), "").code, Some(2));
    }
    let outcome = folder.ett("distances - --edges", "a b\nb c\nb d\n");
    assert!(
        outcome.stdout.starts_with(",c,d\n")
            && outcome.stderr.contains("`a` has one neighbour, but is the root")
    );
}
