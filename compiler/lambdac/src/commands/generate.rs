//! `lambdac generate`.

use clap_complete::Shell;

use super::{Outcome, finish_with};
use crate::arguments::{Arguments, Document};

pub fn generate(document: Document) -> Outcome {
    let (mut definition, mut text) = (Arguments::definition(), Vec::new());
    let mut complete = |shell| clap_complete::generate(shell, &mut definition, "lambdac", &mut text);
    match document {
        Document::Bash => complete(Shell::Bash),
        Document::Zsh => complete(Shell::Zsh),
        Document::Fish => complete(Shell::Fish),
        Document::Man => clap_mangen::Man::new(definition).render(&mut text).expect("a buffer takes any text"),
    }
    finish_with(&text)
}
