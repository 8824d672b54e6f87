//! What a transaction or a store is about.

use pyo3::prelude::*;

use super::{PyGraph, PyLabeledForest};

pub enum Subject {
    Forest(Py<PyLabeledForest>),
    Graph(Py<PyGraph>),
}

/// Evaluates `$body` with `$guarded` as the subject's `Guarded`, whose type differs between the two kinds.
macro_rules! with_subject {
    ($subject:expr, $guarded:ident => $body:expr) => {
        match $subject {
            Subject::Forest(forest) => {
                let $guarded = &forest.get().0;
                $body
            }
            Subject::Graph(graph) => {
                let $guarded = &graph.get().0;
                $body
            }
        }
    };
}

pub(super) use with_subject;

impl Subject {
    pub fn object(&self, py: Python<'_>) -> Py<PyAny> {
        match self {
            Self::Forest(forest) => forest.clone_ref(py).into_any(),
            Self::Graph(graph) => graph.clone_ref(py).into_any(),
        }
    }

    pub fn clone_ref(&self, py: Python<'_>) -> Self {
        match self {
            Self::Forest(forest) => Self::Forest(forest.clone_ref(py)),
            Self::Graph(graph) => Self::Graph(graph.clone_ref(py)),
        }
    }
}

impl From<Py<PyLabeledForest>> for Subject {
    fn from(forest: Py<PyLabeledForest>) -> Self {
        Self::Forest(forest)
    }
}

impl From<Py<PyGraph>> for Subject {
    fn from(graph: Py<PyGraph>) -> Self {
        Self::Graph(graph)
    }
}
