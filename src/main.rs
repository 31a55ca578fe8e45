//! The `newt` command.

fn main() -> std::process::ExitCode {
    newt::cli::main()
}
