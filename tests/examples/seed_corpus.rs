//! Writes a few starting inputs for each fuzz target into the folder given as the argument.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use succinct_ett_named::{OutputFormat, Reader};
use succinct_ett_tests::Shape;
use succinct_ett_tests::formats::{SEEDS, export};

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
    for target in ["forest", "weighted", "labeled", "fixed", "snapshot", "kernels", "graph"] {
        write(target, &cases)?;
    }

    // A kind, a shape, a bound and a size, and then phases. The fuzzer soon finds larger ones.
    let mut histories = vec![Vec::new(); 12];
    for history in &mut histories {
        history.extend((0..9).map(|_| rng.u8(..)));
        history.push(rng.u8(..50));
        history.extend((0..4).flat_map(|_| [0, 0, 0, rng.u8(..), rng.u8(..50), rng.u8(..)]));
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
