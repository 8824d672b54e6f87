//! The `ett` command.

fn main() -> std::process::ExitCode {
    succinct_ett_cli::commands::main()
}
