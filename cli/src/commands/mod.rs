//! The command line: one module for each subcommand, and what they share.

mod bench;
mod bridges;
mod clade;
mod console;
mod descriptor;
mod distances;
mod export;
mod info;
mod input;
mod names;
mod output;
mod pack;
mod prune;
mod reroot;
mod result;
mod run;
mod terminal;
mod verify;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// The exit code for wrong arguments, which is the same as clap's.
const WRONG_ARGUMENTS: u8 = 2;

const EXAMPLES: &str = "\
Examples:
  ett info tree.nwk
  ett pack nodes.dmp.gz -o taxonomy.ett
  echo 'lca 9606 10090' | ett run taxonomy.ett
  ett export taxonomy.ett --format newick
  ett prune birds.nex --keep species.txt
  ett bridges grid.csv";

/// Pack, inspect, edit, prune and export tree files as succinct dynamic forests
///
/// Reads Newick, NEXUS, edge lists, parent tables, adjacency lists, SWC, Matrix Market, DIMACS, METIS,
/// balanced parentheses and its own snapshots. Any input may be compressed with gzip, and `-` means standard input.
#[derive(Parser)]
#[command(name = "ett", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Pack(pack::Pack),
    Info(info::Info),
    Verify(verify::Verify),
    Run(run::Run),
    Export(export::Export),
    Prune(prune::Prune),
    Clade(clade::Clade),
    Reroot(reroot::Reroot),
    Distances(distances::Distances),
    Bridges(bridges::Bridges),
    Bench(bench::Bench),
}

pub fn main() -> ExitCode {
    let has_controls =
        || std::env::args_os().any(|argument| argument.to_string_lossy().contains(char::is_control));
    let arguments = match Arguments::try_parse() {
        Ok(arguments) => arguments,
        // clap would quote the argument as it is, and it may be a name that came from a file.
        Err(error) if error.use_stderr() && has_controls() => {
            console::say(error.to_string().trim_end());
            return ExitCode::from(WRONG_ARGUMENTS);
        }
        Err(error) => error.exit(),
    };
    let outcome = match arguments.command {
        Command::Pack(command) => command.run(),
        Command::Info(command) => command.run(),
        Command::Verify(command) => command.run(),
        Command::Run(command) => command.run(),
        Command::Export(command) => command.run(),
        Command::Prune(command) => command.run(),
        Command::Clade(command) => command.run(),
        Command::Reroot(command) => command.run(),
        Command::Distances(command) => command.run(),
        Command::Bridges(command) => command.run(),
        Command::Bench(command) => command.run(),
    };
    match outcome {
        Err(error) if !error.is_closed_pipe() => {
            console::report(&error);
            if error.is_wrong_arguments() { ExitCode::from(WRONG_ARGUMENTS) } else { ExitCode::FAILURE }
        }
        _ => ExitCode::SUCCESS,
    }
}
