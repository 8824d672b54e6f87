//! Networks with cycles, from the command line.

use crate::common::Folder;

const RING: &str = "line,from,to\n1,a,b\n2,b,c\n3,c,a\n4,c,old town\n5,old town,c\n6,e,\n";

#[test]
fn a_ring_survives_one_cut_and_not_two() {
    let folder = Folder::with("ring", RING);
    let script = "components\nis-bridge a b\ncut a b\nconnected a b\npath a b\nis-bridge b c\nset b 5\nadd a 2\nsum c\ncut b c\nsize a\n\
        link b e\nlink e b\nneighbors b\ncomponents\nadd-vertex f\nremove-vertex f";
    assert_eq!(folder.ok("run ring --graph -o saved", script), "2\nfalse\ntrue\na c b\ntrue\n7\n3\ne e\n2\n");
    assert_eq!(folder.ok("verify saved", ""), "ok\n");
    assert_eq!(
        folder.ok("run saved -o saved", "sum e\nis-bridge b e\ncut e b\nis-bridge b e"),
        "5\nfalse\ntrue\n"
    );
    assert_eq!(folder.ok("run saved", "components"), "2\n");
}

#[test]
fn repeats_count_once_unless_they_are_parallel() {
    let folder = Folder::with("ring", RING);
    let once = folder.ett("bridges ring", "");
    assert_eq!(once.stdout, "source,target\nc,\"old town\"\n");
    assert!(
        once.stderr.contains("line 6") && once.stderr.contains("counts once without --parallel"),
        "{}",
        once.stderr
    );
    let parallel = folder.ett("bridges ring --parallel", "");
    assert_eq!((&*parallel.stdout, parallel.stderr.lines().count()), ("source,target\n", 1));
    folder.ok("pack ring --graph --parallel -o packed", "");
    for (file, edges) in [("ring --graph", 4), ("ring --parallel", 5), ("packed", 5)] {
        let info = folder.info(file);
        assert_eq!([&info["vertices"], &info["edges"], &info["components"]], [5, edges, 2]);
    }
    // An arc and its reverse are one road.
    assert_eq!(
        folder.ok("bridges - --parallel", "p sp 3 6\na 1 2 5\na 2 1 5\na 2 3 1\na 3 2 1\na 2 3 1\na 3 2 1\n"),
        "source,target\n1,2\n"
    );
    assert!(folder.ett("info - --graph", "a b\nb b\n").stderr.contains("the edge from `b` to itself"));
}

#[test]
fn exports_keep_every_edge_and_vertex() {
    let folder = Folder::with("ring", RING);
    folder.ok("pack ring --parallel -o packed", "");
    let rows = "source,target\na,b\na,c\nb,c\nc,\"old town\"\nc,\"old town\"\ne,\n";
    assert_eq!(
        [folder.ok("export packed", ""), folder.ok("export - --parallel --format edges", rows)],
        [rows; 2]
    );
    let dot = folder.ok("export ring --graph --format dot", "");
    assert!(dot.matches(" -- ").count() == 4 && dot.contains("4 [label=\"e\"];"), "{dot}");
    let tree = folder.ett("export - --graph", "((a:1)b)NA;");
    assert!(
        tree.stdout == "source,target\nNA,b\nb,a\n" && tree.stderr.contains("no lengths"),
        "{}",
        tree.stderr
    );
    assert_eq!(folder.ok("export - --graph", "source,target\nb,NA\nc,\n"), "source,target\nb,NA\nc,\n");
}

#[test]
fn what_needs_a_tree_says_so_and_what_meets_a_cycle_points_to_graphs() {
    let folder = Folder::with("ring", RING);
    folder.fails("info ring", "", "--graph keeps such edges");
    assert!(folder.ett("info ring --spanning", "").stderr.contains("--graph keeps all edges"));
    folder.ok("pack ring --graph -o packed", "");
    for (command, script, expected) in [
        ("run packed", "LCA a b", "`lca` needs a tree"),
        ("run packed", "link a e 2.5", "a length needs a tree"),
        ("run packed", "path a e", "`a` and `e` are in different components"),
        ("run packed", "cut a e", "no edge between `a` and `e`"),
        ("run packed", "link a a", "`a` to itself"),
        ("run packed", "remove-vertex a", "still has edges"),
        ("export packed --format newick", "", "as edges or dot"),
        ("clade packed a b", "", "holds a graph"),
        ("clade ring a b", "", "does not take --graph"),
        ("bench packed", "", "give such options to `ett pack`"),
        ("bench ring --labeled", "", "give such options to `ett pack`"),
        ("pack packed --shape-only -o shape", "", "holds a graph"),
        ("info ring --graph --tree 1", "", "read as a graph"),
    ] {
        folder.fails(command, script, expected);
    }
    assert_eq!(folder.ok("export packed --spanning", ""), "((('old town')c)b)a;\ne;\n");
    assert_eq!(folder.ok("run ring --spanning", "components\nis-bridge a b"), "2\ntrue\n");
    for arguments in [
        "info ring --graph --spanning",
        "pack ring --graph --shape-only -o x",
        "bridges ring --spanning",
        "export packed --lengths",
    ] {
        assert_eq!(folder.ett(arguments, "").code, Some(2), "{arguments}");
    }
}

#[test]
fn only_a_snapshot_has_a_size_and_only_parallel_edges_get_a_note() {
    let folder = Folder::with("doubled", "source,target\na,b\na,b\nb,c\n");
    folder.ok("pack doubled --parallel -o packed", "");
    assert_eq!(folder.info("packed")["snapshot"]["bytes"], folder.read("packed").len());
    assert!(folder.info("doubled --graph")["snapshot"].is_null());
    let has_note = |command: &str| folder.ett(command, "").stderr.contains("repeated rows");
    assert_eq!(
        ["export packed", "export packed --format dot", "export doubled --graph"].map(has_note),
        [true, false, false]
    );
}

#[test]
fn bridges_says_how_many_were_repeated_rows() {
    let folder = Folder::with("lines", "a b\nb c\nc a\na b\nc d\nd e\ne d\nd e\ne f\ne f\n");
    let said = |arguments| folder.ett(arguments, "").stderr;
    assert!(said("bridges lines").contains("line 7, column 1: of 3 bridges, 2 are listed in repeated rows"));
    for arguments in ["bridges lines --parallel", "bridges lines --both-ways", "info lines --graph"] {
        assert!(!said(arguments).contains("repeated rows"), "{arguments}");
    }
}

#[test]
fn the_options_that_count_edges_imply_a_graph() {
    let folder = Folder::with("lines", "from,to,n,kv\na,b,2,400\nb,a,1,225\nb,c,1,63\n");
    for (options, edges) in [
        ("--count-column n", 4),
        ("--both-ways", 2),
        ("--count-column n --both-ways", 3),
        ("--count-column n --where kv=400 --where kv=63", 3),
    ] {
        assert_eq!(folder.info(&format!("lines {options}"))["edges"], edges, "{options}");
    }
    for arguments in [
        "info lines --where kv",
        "info lines --where kv!=63",
        "info lines --where kv==63",
        "info lines --both-ways --spanning",
        "pack lines --count-column n --shape-only -o x",
    ] {
        assert_eq!(folder.ett(arguments, "").code, Some(2), "{arguments}");
    }
}

#[test]
fn component_lists_who_is_cut_off_and_side_points_to_it() {
    let folder = Folder::with("ring", RING);
    let script = "cut c 'old town'\ncomponent b\ncomponent 'old town'";
    for option in ["--graph", "--spanning"] {
        assert_eq!(folder.ok(&format!("run ring {option}"), script), "a b c\n\"old town\"\n");
    }
    folder.fails("run ring --graph", "side a b", "`cut` the edge, and then ask for `size` or `component`");
    folder.fails("run ring --graph", "side-sum a b", "`cut` the edge, and then ask for `sum`");
    for script in ["side a b", "side-sum a b", "distance a c"] {
        assert!(!folder.ett("run ring --graph", script).stderr.contains("--spanning"), "{script}");
    }
    for script in ["cut a a", "is-bridge a a"] {
        folder.fails("run ring --graph", script, "there is no edge from `a` to itself");
    }
}
