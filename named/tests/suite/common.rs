//! Reading and writing in memory. The command's tests use these too.
#![allow(dead_code, reason = "each test program uses some of these")]

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use succinct_ett_named::raw::{Audience, Message};
use succinct_ett_named::{NamedForest, Note, OutputFormat, Reader, Writer};

pub const MAX_NAME_BYTES: usize = 65_536;

#[track_caller]
pub fn read(input: impl AsRef<[u8]>) -> NamedForest {
    Reader::new().read(input.as_ref()).unwrap().0
}

pub fn export(forest: &NamedForest, format: OutputFormat) -> String {
    let mut text = Vec::new();
    Writer::new(format).write(forest, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

pub fn one_line(forest: &NamedForest) -> String {
    forest.to_string().replace('\n', " ")
}

#[track_caller]
pub fn newick(input: impl AsRef<[u8]>) -> String {
    one_line(&read(input))
}

/// The tests spell advice as flags, which are shorter than methods.
pub fn for_ett(message: &impl Message) -> String {
    message.text_for(Audience::Ett)
}

pub fn joined(notes: &[Note]) -> String {
    notes.iter().map(|note| for_ett(note) + "\n").collect()
}

/// The notes on reading it, a line each.
#[track_caller]
pub fn notes(input: impl AsRef<[u8]>) -> String {
    joined(&Reader::new().read(input.as_ref()).unwrap().1)
}

pub fn snapshot(forest: &NamedForest) -> Vec<u8> {
    let mut bytes = Vec::new();
    forest.write_snapshot(&mut bytes).unwrap();
    bytes
}

/// Each vertex's depth and name, in preorder. Equal outlines mean equal trees, roots, order and names.
pub fn outline(forest: &NamedForest) -> Vec<(u64, String)> {
    let vertices = forest.roots().flat_map(|root| forest.subtree(root).unwrap());
    vertices
        .map(|id| (forest.depth(id).unwrap(), forest.name(id).unwrap().unwrap_or_default().to_owned()))
        .collect()
}

#[track_caller]
pub fn assert_refused(input: impl AsRef<[u8]>, expected: &str) {
    let Err(error) = Reader::new().read(input.as_ref()) else {
        panic!("accepted, though it should give: {expected}");
    };
    assert!(for_ett(&error).contains(expected), "{error}");
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// The forest on one line, which must come with one note at most.
#[track_caller]
pub fn quietly(reader: &Reader, input: impl AsRef<[u8]>) -> String {
    let shown = String::from_utf8_lossy(input.as_ref());
    let (forest, notes) = reader.read(input.as_ref()).unwrap_or_else(|error| panic!("{shown}: {error}"));
    assert!(notes.len() <= 1, "{shown}: {}", joined(&notes));
    one_line(&forest)
}

/// Checks all cases before it fails, and lists the wrong ones.
#[track_caller]
pub fn assert_forests(reader: &Reader, cases: &[(&str, &str)]) {
    let outcome = |text: &str| match reader.read(text.as_bytes()) {
        Ok((forest, notes)) if notes.len() <= 1 => one_line(&forest),
        Ok((forest, notes)) => format!("{forest} {}", joined(&notes)),
        Err(error) => for_ett(&error),
    };
    let wrong = cases
        .iter()
        .map(|&(text, right)| (text, right, outcome(text)))
        .filter(|(_, right, got)| right != got);
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// Each text's notes, or its error, must hold the words.
#[track_caller]
pub fn assert_says(reader: &Reader, cases: &[(&str, &str)]) {
    let said = |text: &str| {
        reader.read(text.as_bytes()).map_or_else(|error| for_ett(&error), |(_, notes)| joined(&notes))
    };
    let wrong = cases
        .iter()
        .map(|&(text, words)| (text, words, said(text)))
        .filter(|(_, words, said)| !said.contains(words));
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}
