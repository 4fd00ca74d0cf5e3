//! Running other programs. The command is a line for the shell; the arguments never pass through it as text.

use std::path::Path;
use std::process::{Command, Stdio};

use super::{failure, text_or_binary};
use crate::errors::wrong_argument;
use crate::value::{View, codes};
use crate::{Item, builtins, print, process};

builtins! {
    /// Runs a shell command and returns its output without the final line breaks; a failure is an error. An array
    /// gives one argument for each item, and a map a `--key=value` for each field.
    pn "cmd" = run(command, arguments) -> STRING | BINARY | NULL | ERROR, Raises, Variadic;
}

fn run(command: &Item, arguments: &Item) -> Result<Item, Item> {
    let line = command.as_str().filter(|line| !line.trim().is_empty());
    let line = line.ok_or_else(|| wrong_argument("cmd", "a command", command))?;
    let mut words = Vec::new();
    for argument in arguments.as_array().into_iter().flat_map(|arguments| arguments.iter()) {
        add_words(&mut words, &argument)?;
    }
    let mut child = if line.contains('/') && Path::new(line).is_file() {
        Command::new(line)
    } else {
        let mut shell = Command::new("/bin/sh");
        shell
            .arg("-c")
            .arg(if words.is_empty() { line.to_owned() } else { format!("{} \"$@\"", line.trim_end()) })
            .arg("sh");
        shell
    };
    process::output::flush();
    let output = child.args(words).stdin(Stdio::inherit()).stderr(Stdio::inherit()).output();
    let mut output = output.map_err(|error| failure("run", Path::new(line), &error))?;
    if !output.status.success() {
        return Err(Item::error(codes::IO, format!("`{line}` failed with {}", output.status)));
    }
    if let Ok(text) = str::from_utf8(&output.stdout) {
        output.stdout.truncate(text.trim_end_matches(['\r', '\n']).len());
    }
    Ok(text_or_binary(output.stdout))
}

fn add_words(words: &mut Vec<String>, argument: &Item) -> Result<(), Item> {
    match argument.view() {
        View::Null => {}
        View::Array(items) => items.iter().try_for_each(|item| word(&item).map(|word| words.push(word)))?,
        View::Map(options) => {
            for (name, value) in options.iter() {
                let name = print::text(name);
                words.push(if value.as_bool() == Some(true) {
                    format!("--{name}")
                } else {
                    format!("--{name}={}", word(value)?)
                });
            }
        }
        _ => words.push(word(argument)?),
    }
    Ok(())
}

fn word(value: &Item) -> Result<String, Item> {
    match value.payload::<crate::paths::Path>() {
        Some(path) => Ok(path.location()),
        None if value.is_error() => Err(value.clone()),
        None => {
            let mut word = String::new();
            // The text form would round a float to six digits.
            if let Some(float) = value.as_float() {
                print::write_float(&mut word, float)
            } else {
                print::write_text(&mut word, value)
            }
            Ok(word)
        }
    }
}
