//! `pram completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::console::{Console, Outcome};

/// Print a script that completes `pram`'s commands and flags in a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pram completions bash > ~/.local/share/bash-completion/completions/pram
  pram completions zsh > ~/.zfunc/_pram
  pram completions fish > ~/.config/fish/completions/pram.fish")]
pub(super) struct Arguments {
    /// The shell to write for
    shell: Shell,
}

pub(super) fn execute(Arguments { shell }: Arguments, console: &Console) -> Outcome {
    // Into memory first: the generator panics if its output is closed.
    let mut bytes = Vec::new();
    clap_complete::generate(shell, &mut super::Arguments::command(), "pram", &mut bytes);
    let script = String::from_utf8_lossy(&bytes);
    console.answer(|| serde_json::json!({ "script": script }), || script.to_string())
}
