//! Finds a vertex for a person, who would rather wait for a suggestion than get a quick refusal.

use crate::error::Result;
use crate::forest::NamedForest;
use crate::graph::NamedGraph;

/// A forest or a graph that suggests names.
pub trait FindOrSuggest {
    /// As `find`, but the error for an unknown name suggests a similar one, for which it reads every name.
    fn find_or_suggest(&self, name: &str) -> Result<u32>;
}

impl FindOrSuggest for NamedForest {
    fn find_or_suggest(&self, name: &str) -> Result<u32> {
        Ok(self.names.find_or_suggest(name)?)
    }
}

impl FindOrSuggest for NamedGraph {
    fn find_or_suggest(&self, name: &str) -> Result<u32> {
        Ok(self.names.find_or_suggest(name)?)
    }
}
