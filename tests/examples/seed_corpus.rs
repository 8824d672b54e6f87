//! Writes a few starting inputs for each fuzz target into the folder given as the argument.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use succinct_ett_named::{OutputFormat, Reader};
use succinct_ett_tests::Shape;
use succinct_ett_tests::formats::{SEEDS, export};
use succinct_ett_tests::long::{Kind, Work};

fn main() -> Result<(), Box<dyn Error>> {
    let corpus = PathBuf::from(std::env::args_os().nth(1).ok_or("usage: seed_corpus FOLDER")?);
    let write = |target: &str, inputs: &[Vec<u8>]| {
        fs::create_dir_all(corpus.join(target))?;
        (0..)
            .zip(inputs)
            .try_for_each(|(index, input)| fs::write(corpus.join(format!("{target}/seed-{index}")), input))
    };

    // Any bytes decode to a case, and random ones give a mix of every operation.
    let mut rng = fastrand::Rng::with_seed(1);
    let cases: Vec<Vec<u8>> = (1..=16).map(|size| (0..16 * size).map(|_| rng.u8(..)).collect()).collect();
    for target in [
        "forest", "weighted", "labeled", "fixed", "snapshot", "kernels", "graph", "plane", "edits", "store",
        "named",
    ] {
        write(target, &cases)?;
    }

    // For each kind: every phase on a small forest, at a small bound, and on the largest; and a million updates at the default bound.
    let mut histories = Vec::new();
    for kind in 0..Kind::ALL.len() as u8 {
        let mut history = |bound: u8, size: u8, length: u8| {
            let phases = [3, 0, 6, 2, 4, 5, 1].into_iter().flat_map(|work| [work, length, work ^ kind]);
            histories.push([kind, rng.u8(..), bound, size].into_iter().chain(phases).collect());
        };
        history(0, 60, 40);
        history(200, 90, 100);
        history(0, 255, 150);
        histories.push(vec![kind, rng.u8(..), 0, 170, Work::Thaw as u8, 254, kind]);
    }
    write("long", &histories)?;

    let mut texts: Vec<Vec<u8>> = SEEDS.map(Vec::from).into();
    for shape in [Shape::Random, Shape::Tiny] {
        let (forest, _) = Reader::new().read(shape.text(12).as_bytes())?;
        for format in [OutputFormat::Newick, OutputFormat::Edges, OutputFormat::Parens] {
            texts.push(export(&forest, format));
        }
    }
    // The first byte chooses the options.
    texts.iter_mut().for_each(|text| text.insert(0, 0));
    Ok(write("formats", &texts)?)
}
