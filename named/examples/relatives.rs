//! Prints the tree of some species from a larger one, and how far apart each two of them are.
//!
//! `cargo run --example relatives -- samples/owls.nwk Tyto_alba Bubo_bubo Strix_aluco`

use std::error::Error;
use std::fs::File;

use succinct_ett_named::Reader;

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let path = arguments.next().ok_or("usage: relatives FILE NAME...")?;
    let species: Vec<String> = arguments.collect();

    let (tree, notes) = Reader::new().tree(1).read(File::open(path)?)?;
    let (pruned, more_notes) = tree.keep_leaves(&tree.select(&species)?)?;
    notes.iter().chain(&more_notes).for_each(|note| eprintln!("note: {note}"));
    println!("{pruned}");

    for (index, first) in species.iter().enumerate() {
        for second in &species[..index] {
            println!("{second} to {first}: {}", tree.path_length(tree.find(first)?, tree.find(second)?)?);
        }
    }
    Ok(())
}
