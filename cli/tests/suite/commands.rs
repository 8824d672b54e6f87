//! The `ett` process: its streams, files, messages and exit codes.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;

use crate::common::{Folder, gzip};

const TREE: &str = "((a:1,b:2)c,d)r;\n(x)y;\n";

#[test]
fn the_sample_script_gives_the_answers_in_its_comments() {
    let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../samples");
    let folder = Folder::new();
    for file in ["network.nwk", "repair.txt"] {
        std::fs::copy(samples.join(file), folder.path(file)).unwrap();
    }
    let expected = "\
13
laptop wifi ground-floor router first-floor rack files
false
6
true
laptop wifi \"meeting room\" first-floor rack files
13
";
    assert_eq!(folder.ok("run network.nwk repair.txt", ""), expected);
}

#[test]
fn info_describes_the_shape_of_every_input() {
    let folder = Folder::with("tree", TREE);
    folder.ok("pack tree -o named", "");
    folder.ok("pack tree -o shape --shape-only", "");
    folder.write("edges", folder.ok("export tree --format edges", ""));
    for file in ["tree", "edges", "named", "shape"] {
        let info = folder.info(file);
        assert_eq!([&info["vertices"], &info["edges"], &info["trees"]], [7, 5, 2], "{file}");
        let bytes = info["bytes"].as_u64().unwrap();
        let parts = info["parts"].as_object().unwrap().values().map(|part| part.as_u64().unwrap());
        assert_eq!(parts.sum::<u64>(), bytes);
        assert!((info["bits_per_vertex"].as_f64().unwrap() - 8.0 * bytes as f64 / 7.0).abs() < 1e-9);
    }
    assert_eq!(folder.info("named")["bytes"], folder.info("tree")["bytes"]);
    assert_eq!(folder.info("named")["snapshot"]["bytes"], folder.read("named").len());
    assert!(folder.ok("info -", TREE).starts_with("vertices                 7\n"));
}

#[test]
fn gzip_and_standard_input_work_everywhere() {
    let folder = Folder::with("script.gz", gzip(b"size a\n"));
    folder.ok("pack - -o packed", gzip(TREE.as_bytes()));
    let packed = folder.read("packed");
    folder.write("packed.gz", gzip(&packed));
    assert_eq!(folder.ok("verify -", &packed), "ok\n");
    assert_eq!(folder.ok("run packed.gz script.gz", ""), "5\n");
    assert_eq!(folder.ok("run - script.gz", TREE), "5\n");
    assert_eq!(folder.ok("export - --format newick", gzip(&packed)), "((a:1,b:2)c,d)r;\n(x)y;\n");
    assert_eq!(folder.command("pack packed.gz -o -").output().unwrap().stdout, packed);
}

#[test]
fn arguments_that_contradict_each_other_exit_with_2() {
    let folder = Folder::with("tree", TREE);
    for (arguments, message) in [
        ("run -", "cannot both come from standard input"),
        ("run - -", "cannot both come from standard input"),
        ("run tree -o -", "standard output carries the answers"),
        ("export tree --format edges --clusters", "needs --format dot"),
        ("export missing --format newick --clusters", "needs --format dot"),
        ("export tree --format parens --lengths", "cannot hold"),
        ("prune - --keep -", "cannot both come from standard input"),
        ("prune tree", "required"),
        ("prune tree --keep a --remove b", "cannot be used with"),
        ("reroot tree --midpoint --outgroup a", "cannot be used with"),
        ("clade tree a --no-lengths -o out.ett", "a snapshot keeps lengths"),
        ("info tree --tree 0", "invalid value"),
        ("info tree --header --no-header", "cannot be used with"),
    ] {
        let outcome = folder.ett(arguments, TREE);
        assert_eq!((outcome.code, &*outcome.stdout), (Some(2), ""), "{arguments}");
        assert!(outcome.stderr.contains(message), "{arguments}: {}", outcome.stderr);
    }
}

#[test]
fn notes_say_what_was_assumed_and_lost() {
    let folder = Folder::with("tree", TREE);
    let notes = |arguments, stdin: &[u8]| folder.ett(arguments, stdin).stderr;
    assert_eq!(notes("pack tree -o out", b"") + &notes("run tree -o out", b""), "");
    let lost = notes("pack tree -o out --shape-only", b"");
    assert_eq!(lost, "note: tree: branch lengths and comments are not stored\n");
    assert_eq!(notes("run tree", b"size a") + &notes("pack - -o out", b"(a,b);"), "");
    assert!(notes("info -", b"from,to\na,b\n").contains("commas; line 1 (`from`, `to`) is the header"));
    assert!(notes("info -", b"a b\n").contains("spaces; no header"));
    assert!(notes("info -", b"(caf\xe9);").contains("Windows-1252"));
    assert!(notes("info -", b"(a:0,5,b:1);").contains("column 6: read as a leaf"));
    assert!(notes("info -", b"1,\n2,1.0\n").contains("a parent such as `1.0` is `1`"));
    assert!(notes("info -", b"a,NULL\nb,a\n").contains("`NULL` means no parent"));
    assert!(notes("pack - -o out --spanning", b"a b\nb c\nc a\na c\n").contains("left out 1 edge that"));
}

#[test]
fn a_failure_names_its_file_and_saves_nothing() {
    let folder = Folder::with("tree", TREE);
    folder.ok("pack tree -o packed", "");
    let before = folder.read("packed");
    folder.write("script", "cut a c\nsize a\ncut a c\nsize r\n");
    let outcome = folder.ett("run packed script -o packed", "");
    assert_eq!((outcome.code, &*outcome.stdout), (Some(1), "1\n"));
    assert_eq!(outcome.stderr, "error: script: line 3, column 1: there is no edge between `a` and `c`\n");
    folder.fails("pack - -o packed", "a b\nb c\nc a\n", "standard input: line 3");
    assert_eq!(folder.read("packed"), before);

    folder.fails("info missing", "", "missing: cannot read");
    folder.fails("pack tree -o missing/out", "", "missing/out: cannot save");
    folder.fails("pack tree -o ./tree", "", "would replace this text");
    folder.fails("verify tree", "", "not a succinct-ett snapshot");
    assert_eq!(folder.read("tree"), TREE.as_bytes());
}

#[test]
fn edits_are_saved_over_the_mapped_snapshot() {
    let folder = Folder::with("tree", TREE);
    folder.ok("pack tree -o packed", "");
    assert_eq!(folder.info("packed")["snapshot"]["parts"]["values"], 0);
    folder.ok("run packed -o packed", "cut r d\nremove-vertex d\nlink x a\nset y 5");
    folder.ok("run packed -o packed", "add-vertex new\nadd-vertex newer\nlink new r\nadd b 2");
    assert_eq!(folder.ok("run packed", "sum r\nside-sum x a\nparent y\nsize newer"), "7\n5\nx\n1\n");
    assert_eq!(folder.ok("export packed --format newick", ""), "((((y)x)a:1,b:2)c,new)r;\nnewer;\n");
}

#[test]
fn from_overrides_the_recognised_format() {
    let folder = Folder::with("text", "(a) (b)\n");
    folder.fails("info text", "", "expected `;`");
    assert_eq!(folder.ok("export text --from edges --format newick", ""), "('(b)')'(a)';\n");
}

#[test]
fn dot_colours_edges_by_cluster() {
    let folder = Folder::with("star", format!("({})", "()".repeat(30_000)));
    folder.ok("pack star -o shape --shape-only", "");
    for file in ["star", "shape"] {
        let dot = folder.ok(&format!("export {file} --format dot --clusters"), "");
        let mut colours: Vec<_> = dot.lines().filter_map(|line| Some(line.split_once("color=")?.1)).collect();
        assert_eq!(colours.len(), 30_000);
        colours.dedup();
        assert!((2..1000).contains(&colours.len()), "{} changes of colour", colours.len());
    }
}

#[test]
fn a_closed_pipe_ends_quietly_and_still_saves() {
    let folder = Folder::with("star", format!("({})", "()".repeat(30_000)));
    folder.write("script", "neighbors @0\n".repeat(3) + "cut @0 @1");
    for arguments in ["export star --format dot", "run star script", "run star script -o out"] {
        let mut child = folder.command(arguments).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]), "{arguments}");
    }
    assert_eq!(folder.counts("out"), (2, 30_001));
}

#[test]
fn answers_come_before_the_script_ends() {
    let folder = Folder::with("tree", TREE);
    let mut child = folder.command("run tree").spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (question, answer) in [("size a", "5"), ("parent x", "y")] {
        writeln!(child.stdin.as_ref().unwrap(), "{question}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
#[ignore = "slow; run it in release"]
fn huge_path_packs_and_exports() {
    let depth = 10_000_000;
    let newick = "(".repeat(depth) + "tip" + &")".repeat(depth) + "root;\n";
    let folder = Folder::with("path", &newick);
    folder.ok("pack path -o named", "");
    assert!(folder.ok("export named --format newick", "") == newick);
    assert_eq!(folder.ok("run named", "distance tip root"), format!("{depth}\n"));
    folder.ok("pack path -o shape --shape-only", "");
    assert!(
        folder.ok("export shape --format parens", "")
            == "(".repeat(depth + 1) + &")".repeat(depth + 1) + "\n"
    );
    assert!(8 * folder.read("shape").len() < 3 * depth);
}

#[test]
fn the_readme_shows_what_its_first_command_prints() {
    let folder = Folder::with("network", include_str!("../../../samples/network.nwk"));
    let printed = folder.ok("run --echo network", include_str!("../../../samples/repair.txt"));
    let shown: String = printed.split_inclusive('\n').take(7).collect();
    assert!(include_str!("../../../README.md").contains(&format!("{shown}...\n")), "{printed}");
}
