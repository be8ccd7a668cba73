//! The `nfa2mindfa` program.

fn main() -> std::process::ExitCode {
    automata_cli::nfa2mindfa()
}
