//! The `ett` command.

fn main() {}
