//! The `xamlet` command: the window, or one of the commands that need none.

mod cli;

fn main() -> std::process::ExitCode {
    cli::run()
}
