//! Succinct Euler-tour trees.
