//! `lambdac update`.

use std::path::Path;

use lambdac_driver::Failure;
use lambdac_driver::project::{self, MANIFEST, Pin, Update};
use lambdac_syntax::Code;

use super::{Outcome, finish_with};
use crate::flags::Flags;

/// How much of a commit's hash is shown.
const DIGITS: usize = 10;

pub fn update(names: &[String], flags: &Flags) -> Outcome {
    let Some(root) = project::root_above(Path::new(".")) else {
        let title = format!("there is no `{MANIFEST}` in this folder or above it");
        return Err(Failure::with_hint(Code(401), title, "`lambdac new` makes a project."));
    };
    let Update { before, after } = project::update(&root, names, flags.overrides())?;
    let mut gone: Vec<&Pin> = before.iter().filter(|pin| !after.contains(pin)).collect();
    let mut changes = String::new();
    for pin in after.iter().filter(|pin| !before.contains(pin)) {
        let (name, commit) = (&pin.name, &pin.commit[..DIGITS]);
        changes += &match gone.iter().position(|old| old.name == *name) {
            Some(index) => format!("updated {name} {} -> {commit}\n", &gone.remove(index).commit[..DIGITS]),
            None => format!("added {name} {commit}\n"),
        };
    }
    for pin in gone {
        changes += &format!("removed {}\n", pin.name);
    }
    finish_with(if changes.is_empty() { b"nothing has changed\n" } else { changes.as_bytes() })
}
