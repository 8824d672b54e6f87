//! Reads the example of each rule, and compares the list with the manual.

use super::rule::{APPLIED, Rule};
use super::rules::*;
use crate::Reader;

/// The name, the example and the outcome of every rule, in order.
fn all_rules() -> Vec<[&'static str; 3]> {
    fn texts<F>(rules: &[Rule<F>]) -> Vec<[&'static str; 3]> {
        rules.iter().map(|rule| [rule.name, rule.example, rule.outcome]).collect()
    }
    [
        texts(SEPARATOR),
        texts(REFUSAL),
        texts(MARKED_HEADER),
        texts(HEADER_ROW),
        texts(MISSING_HEADER),
        texts(UNHEADED),
        texts(ENDS),
        texts(OTHER_KIND),
        texts(PARENT_SPELLING),
        texts(DOUBTS),
    ]
    .concat()
}

/// The reader with the example's flag, and its table.
fn parse(example: &str) -> (Reader, String) {
    let (reader, table) = match example.split_once(' ') {
        Some(("--header", table)) => (Reader::new().header(true), table),
        Some(("--columns=y,x", table)) => (Reader::new().columns("y", "x"), table),
        _ => (Reader::new(), example),
    };
    (reader, table.replace(" / ", "\n").replace('⇥', "\t"))
}

/// The forest, or an empty text if there is none, and the notes or the error.
fn read(example: &str) -> (String, String) {
    let (reader, table) = parse(example);
    match reader.read((table + "\n").as_bytes()) {
        Ok((forest, notes)) => (forest.to_string(), notes.iter().map(ToString::to_string).collect()),
        Err(error) => (String::new(), error.to_string()),
    }
}

#[test]
fn each_example_is_decided_by_its_rule_and_gives_its_outcome() {
    let mut wrong = Vec::new();
    for [name, example, outcome] in all_rules() {
        let ((forest, said), applied) = (read(example), APPLIED.take());
        let is_right = if outcome.ends_with(';') { forest == outcome } else { said.contains(outcome) };
        if !is_right || !applied.contains(&name) {
            wrong.push(format!("{name}: {applied:?} gave {forest} {said}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn the_manual_has_the_same_rules_and_examples_in_the_same_order() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/formats.md")).unwrap();
    let listed = manual.split("\n- **").skip(1).map(|item| {
        let (name, rest) = item.split_once(".** ").unwrap();
        let (_, block) = rest.split_once("```text\n  ").unwrap();
        (name, block.split_once("\n  ```").unwrap().0.replace("\n  ", "\n"))
    });
    let rules = all_rules().into_iter().map(|[name, example, _]| (name, parse(example).1));
    assert_eq!(Vec::from_iter(listed), Vec::from_iter(rules));
}
