//! `lambdac generate`.

use clap::{Command, CommandFactory};
use clap_complete::Shell;

use super::{Outcome, finish_with};
use crate::arguments::{Arguments, Document};

pub fn generate(document: Document) -> Outcome {
    finish_with(&match document {
        Document::Bash => completions(Shell::Bash, Arguments::definition()),
        Document::Fish => completions(Shell::Fish, Arguments::definition()),
        Document::Zsh => zsh_completions(),
        Document::Man => {
            let mut page = Vec::new();
            clap_mangen::Man::new(Arguments::definition()).render(&mut page).expect("a buffer takes any text");
            page
        }
    })
}

fn completions(shell: Shell, mut definition: Command) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut definition, "lambdac", &mut script);
    script
}

/// clap's script looks for the verb behind all positional arguments, but here it stands in place of them.
fn zsh_completions() -> Vec<u8> {
    let whole = Arguments::command();
    let flags = whole.get_arguments().filter(|argument| !argument.is_positional());
    let definition = Command::new("lambdac").args(flags).subcommands(whole.get_subcommands());
    let script = completions(Shell::Zsh, definition);
    String::from_utf8_lossy(&script).replace(":_lambdac_commands\"", ":{_lambdac_commands; _files -g '*.ls'}\"").into()
}
