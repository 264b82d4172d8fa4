//! The `pram` command.

#[global_allocator]
static ALLOCATOR: pram_lab::CommandLineAllocator = pram_lab::CommandLineAllocator;

fn main() -> std::process::ExitCode {
    pram_lab::command_line(std::env::args_os()).into()
}
