//! Runs the scenario on the host's heap, and leaves its digests and a snapshot for the firmware to compare with.

#[path = "src/scenario.rs"]
mod scenario;

use std::error::Error;
use std::path::PathBuf;

use succinct_ett::{Forest, Graph, LabeledForest, Sum, WeightedForest};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let mut forest = Forest::new();
    let (churn, finger) = scenario::churn(&mut forest)?;
    succinct_ett_snapshot::save(&forest, &finger.to_bytes(), out.join("host.ett"))?;
    let survey = scenario::survey(&forest, finger)?;
    let labeled = scenario::labeled(&mut LabeledForest::<Sum>::empty())?;
    let weighted = scenario::weighted(&mut WeightedForest::new())?;
    let graph = scenario::graph(&mut Graph::<Sum>::empty())?;
    std::fs::write(out.join("digests.rs"), format!("{:?}", [churn, survey, labeled, weighted, graph]))?;
    std::fs::copy("memory.x", out.join("memory.x"))?;
    println!("cargo::rustc-link-search={}", out.display());
    println!("cargo::rustc-link-arg=-Tlink.x");
    Ok(())
}
