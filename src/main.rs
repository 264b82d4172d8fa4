//! The `pram` command.

fn main() -> std::process::ExitCode {
    pram_lab::command_line()
}
