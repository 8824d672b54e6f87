//! Queries that are answered in batches print what they print one at a time, and as soon.

use std::cell::RefCell;
use std::io::{self, BufRead, BufReader, Read, Write};

use succinct_ett_cli::script::{self, Target};
use succinct_ett_named::Reader;

use crate::common::{Folder, read};

const TREES: &str = "(((a:0.1,b:0.2)ab:1e-9,('c é':3,twin:4):0.7)top:2,(d,e:5,twin)de)r; (x:1,y:2)z;";

/// Mostly queries that can be batched, with updates, other queries and every kind of mistake between them.
fn mixed_script() -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let good = ["a", "b", "ab", "'c é'", "top", "d", "e", "r", "@4", "@6", "x"];
    let bad = ["twin", "tpo", "@99", "@4294967295", "@x", "''", "'open", "new"];
    let others = ["cut de r", "link de r 2", "reroot a", "reroot e", "add-vertex new", "remove-vertex new"];
    let others = [&others[..], &["size a", "mrca a", "length a", "lenght a b", "", "# a comment"]].concat();
    let line = |_| {
        if random.u32(..40) == 0 {
            return format!("{}\n", others[random.usize(..others.len())]);
        }
        let verbs = [("connected", 2), ("distance", 2), (" LENGTH", 2), ("lca", 2), ("lca", 3), ("mrca", 2)];
        let (verb, count) = verbs[random.usize(..verbs.len())];
        let vertices = (0..count).map(|_| {
            let choices = if random.u32(..30) == 0 { &bad[..] } else { &good[..] };
            choices[random.usize(..choices.len())]
        });
        format!("{verb} {}\n", Vec::from_iter(vertices).join(" "))
    };
    (0..3_000).map(line).collect::<String>() + "length a b"
}

/// Gives one line for each read, as a terminal does, so that no two are ever ready together.
struct LineByLine<'a>(&'a [u8]);

impl Read for LineByLine<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.0.split_inclusive(|&byte| byte == b'\n').next().map_or(0, <[u8]>::len);
        self.0.by_ref().take(len as u64).read(buffer)
    }
}

struct Shared<'a>(&'a RefCell<Vec<u8>>);

impl Write for Shared<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The answers and the errors in their order, from a script that carries on after an error.
fn transcript(target: &mut dyn Target, script: impl Read, echoes: bool) -> String {
    let text = RefCell::new(Vec::new());
    let report = |error| {
        writeln!(Shared(&text), "error: {error}").unwrap();
        Ok(())
    };
    script::run(target, script.into(), &mut Shared(&text), echoes, report).unwrap();
    String::from_utf8(text.into_inner()).unwrap()
}

#[track_caller]
fn assert_batches_change_nothing(target: &(impl Target + Clone)) {
    let script = mixed_script();
    for echoes in [false, true] {
        let batched = transcript(&mut target.clone(), script.as_bytes(), echoes);
        let single = transcript(&mut target.clone(), LineByLine(script.as_bytes()), echoes);
        assert!(["true\n", "false\n", "error: line "].iter().all(|text| single.matches(text).count() > 20));
        batched.lines().zip(single.lines()).for_each(|(batched, single)| assert_eq!(batched, single));
        assert_eq!(batched.len(), single.len());
    }
}

#[test]
fn a_mixed_script_prints_the_same_on_a_forest() {
    assert_batches_change_nothing(&read(TREES));
}

#[test]
fn a_mixed_script_prints_the_same_on_a_graph() {
    assert_batches_change_nothing(&Reader::new().read_graph(TREES.as_bytes()).unwrap().0);
}

#[test]
fn a_failure_ends_the_script_after_the_answers_before_it() {
    let folder = Folder::with("trees", TREES);
    let queries = "distance a b\n".repeat(150);
    for (line, echo, error) in [
        (&b"length a  tpo"[..], "> length a  tpo\n", "line 151, column 11: no vertex is named `tpo`"),
        (b" length a x", "> length a x\n", "line 151, column 2: "),
        (b"length a", "", "line 151, column 1: wrong number of arguments"),
        (b"length \xc3\xa9 \xff", "", "line 151, column 10: "),
    ] {
        folder.write("script", [queries.as_bytes(), line, b"\n", queries.as_bytes()].concat());
        let outcome = folder.ett("run trees script --echo", "");
        assert_eq!((outcome.code, outcome.stdout), (Some(1), "> distance a b\n2\n".repeat(150) + echo));
        assert!(outcome.stderr.contains(error), "{}", outcome.stderr);
    }
}

#[test]
fn a_pipe_gets_the_answers_to_all_whole_lines_before_it_sends_more() {
    let folder = Folder::with("trees", TREES);
    let mut child = folder.command("run trees").spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (sent, expected) in [
        ("length x y\n", vec!["3"]),
        ("connected a x\n# Nothing follows yet.\n\n", vec!["false"]),
        (&("distance a b\n".repeat(70) + "lca a"), vec!["2"; 70]),
        (" b\n", vec!["ab"]),
    ] {
        child.stdin.as_ref().unwrap().write_all(sent.as_bytes()).unwrap();
        expected.into_iter().for_each(|answer| assert_eq!(answers.next().unwrap().unwrap(), answer));
    }
    assert!(child.wait().unwrap().success());
}
