//! The `automata` program.

fn main() -> std::process::ExitCode {
    automata_cli::automata()
}
