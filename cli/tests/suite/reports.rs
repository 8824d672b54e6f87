//! Small files that are modelled on real ones which are easy to misread, each with a command and its right result.
//!
//! A row of `expected.tsv` has the arguments of `ett`, and then one of these:
//!
//! | Start | Meaning |
//! | --- | --- |
//! | `gives:` | The output is this text. |
//! | `has:` | The output holds this text. |
//! | `bridges:` | The output lists these edges, in any order. |
//! | `says:` | A note or an error holds these words. |
//! | `refuses:` | The command fails, and its error holds these words. |

use std::path::Path;

use crate::common::{Folder, Outcome};

fn sorted_edges<'a>(edges: impl Iterator<Item = &'a str>, separator: char) -> Vec<Vec<&'a str>> {
    let mut edges: Vec<Vec<_>> = edges.map(|edge| edge.split(separator).collect()).collect();
    edges.iter_mut().for_each(|ends| ends.sort_unstable());
    edges.sort();
    edges
}

fn is_right(outcome: &Outcome, arguments: &str, right: &str) -> bool {
    // A message starts with the file's name, which often has the very words that are looked for.
    let said = outcome.stderr.replace(&format!("{}: ", arguments.split(' ').nth(1).unwrap()), "");
    let succeeded = outcome.code == Some(0);
    match right.split_once(": ").unwrap() {
        ("gives", text) => succeeded && outcome.stdout.trim_end() == text,
        ("has", text) => succeeded && outcome.stdout.contains(text),
        ("bridges", edges) => {
            succeeded
                && sorted_edges(outcome.stdout.lines().skip(1), ',') == sorted_edges(edges.split(' '), '-')
        }
        ("says", words) => matches!(outcome.code, Some(0 | 1)) && said.contains(words),
        ("refuses", words) => {
            outcome.code == Some(1)
                && said.lines().any(|line| line.starts_with("error: ") && line.contains(words))
        }
        (kind, _) => panic!("no such kind of result: {kind}"),
    }
}

#[test]
fn every_command_gives_its_result() {
    let folder = Folder::new();
    for entry in std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/reports")).unwrap()
    {
        let entry = entry.unwrap();
        folder.write(entry.file_name().to_str().unwrap(), std::fs::read(entry.path()).unwrap());
    }
    let expected = String::from_utf8(folder.read("expected.tsv")).unwrap();
    assert_eq!(expected.lines().count(), 36);
    let mut failures = Vec::new();
    for row in expected.lines().skip(1) {
        let (arguments, right) = row.split_once('\t').unwrap();
        let outcome = folder.ett(arguments, "");
        if !is_right(&outcome, arguments, right) {
            failures.push(format!("{row}\n    {:?} {:?} {:?}", outcome.code, outcome.stdout, outcome.stderr));
        }
    }
    assert!(failures.is_empty(), "{} rows fail:\n{}", failures.len(), failures.join("\n"));
}
