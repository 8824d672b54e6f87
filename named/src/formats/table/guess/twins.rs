//! Headings that differ only in a mark.

use hashbrown::HashMap;

use super::headings::{Heading, is_nouns};

/// What tells two headings apart that are otherwise the same, as in `bus0` and `bus1`.
const MARKS: [[&str; 2]; 9] = [
    ["0", "1"],
    ["1", "2"],
    ["a", "b"],
    ["a", "z"],
    ["i", "j"],
    ["u", "v"],
    ["f", "t"],
    ["start", "end"],
    ["tail", "head"],
];

pub struct Twins {
    /// Indices of headings, from the left.
    pub pair: [usize; 2],
    /// The letters that they have in common.
    pub stem: String,
}

impl Twins {
    pub fn are_vertices(&self) -> bool {
        is_nouns(&self.stem)
    }
}

/// Whether it may be one of two twins that are vertices.
pub fn is_twin(heading: &Heading) -> bool {
    MARKS.as_flattened().iter().any(|mark| heading.without(mark).is_some_and(|stem| is_nouns(&stem)))
}

pub fn twins(headings: &[&Heading]) -> Vec<Twins> {
    let mut all = Vec::new();
    for marks in MARKS {
        let [first, second] = marks.map(|mark| {
            let usable = headings.iter().enumerate().filter(|(_, heading)| !heading.is_attribute);
            usable
                .filter_map(|(index, heading)| Some((heading.without(mark)?, index)))
                .collect::<HashMap<_, _>>()
        });
        // Data frames head their columns `0`, `1` or `V1`, `V2` when they know nothing about them.
        let is_default = |stem: &str| marks[0].parse::<u8>().is_ok() && ["", "v"].contains(&stem);
        all.extend(first.into_iter().filter(|(stem, _)| !is_default(stem)).filter_map(|(stem, u)| {
            let v = *second.get(&stem).filter(|&&v| v != u)?;
            Some(Twins { pair: [u.min(v), u.max(v)], stem })
        }));
    }
    all.sort_by_key(|twins| twins.pair);
    all
}
