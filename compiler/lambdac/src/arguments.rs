//! The verbs of the command line.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::error::ErrorKind;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum, ValueHint};
use lambdac_syntax::{Code, did_you_mean};

use crate::commands::TestOptions;
use crate::flags::{self, Flags};

/// The commit of the language's reference implementation whose Lambda Script this compiler accepts.
const LANGUAGE_COMMIT: &str = "5e1e646448c7";

/// Compiles Lambda Script to native code
#[derive(Parser)]
#[command(name = "lambdac", override_usage = "lambdac [OPTIONS] FILE [-- ARGS]...\n       lambdac [OPTIONS] COMMAND")]
pub struct Arguments {
    #[command(subcommand)]
    pub verb: Option<Verb>,
    /// A script to evaluate; its value is printed
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Taken only to be refused in better words than clap has
    #[arg(hide = true)]
    stray_words: Vec<OsString>,
    /// Arguments for the script
    #[arg(last = true, value_name = "ARGS", requires = "file")]
    pub program_arguments: Vec<OsString>,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Subcommand)]
pub enum Verb {
    /// Make a strict project with a program and a test
    New {
        /// Where to make it; this may exist
        #[arg(value_hint = ValueHint::DirPath)]
        folder: PathBuf,
        /// The name of its package [default: that of the folder]
        #[arg(long)]
        name: Option<String>,
    },
    /// Call a script's `pn main`; without one, print its value
    Run(Launch),
    /// Write an executable that does what `run` does and needs only libc
    Build {
        /// The script; the executable is named after it [default: the project's main.ls]
        #[arg(value_hint = ValueHint::FilePath)]
        file: Option<PathBuf>,
    },
    /// Report errors and warnings, and run nothing
    Check {
        /// Rewrite the files with the repairs that cannot change what they do
        #[arg(long)]
        fix: bool,
        /// Files, and folders to search for `.ls` files [default: the project]
        #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
        paths: Vec<PathBuf>,
    },
    /// Run the `pn test_*` procedures and the scripts with an expected output
    Test(TestOptions),
    /// Evaluate entries one at a time; plain `lambdac` on a terminal does too
    Repl,
    /// Run a script, and again whenever it or one of its imports is saved
    Watch(Launch),
    /// Put source files in the standard layout
    Fmt {
        /// Change nothing; list the files that would change, and fail if there are any
        #[arg(long)]
        check: bool,
        /// Files, and folders to search for `.ls` files; `-` formats stdin to stdout [default: the project, or .]
        #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
        paths: Vec<PathBuf>,
    },
    /// Move the git dependencies in lambda.lock to what their tags and branches name now
    Update {
        /// The dependencies to move [default: all]
        #[arg(value_name = "NAME")]
        names: Vec<String>,
    },
    /// Serve an editor through the Language Server Protocol on stdin and stdout
    Lsp {
        /// Some editors always pass this
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Explain an error code, such as E201; without one, list them
    Explain {
        /// The code in the brackets of a diagnostic
        code: Option<Code>,
    },
    /// Show or empty the build cache
    Cache {
        /// What to do
        #[arg(value_enum, default_value = "show")]
        action: CacheAction,
    },
    /// Print the manual page or a shell's completions
    Generate {
        /// What to print
        #[arg(value_enum)]
        document: Document,
    },
}

#[derive(clap::Args)]
pub struct Launch {
    /// The script [default: the project's main.ls]
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Arguments for the script; put `--` before any that start with a dash
    #[arg(value_name = "ARGS")]
    pub program_arguments: Vec<OsString>,
}

/// A [`Launch`] whose script is known.
pub struct Invocation {
    pub file: PathBuf,
    pub program_arguments: Vec<OsString>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum CacheAction {
    /// Print where it is and how large
    Show,
    /// Remove every entry
    Clean,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Document {
    Man,
    Bash,
    Zsh,
    Fish,
}

impl Arguments {
    /// Ends the process on bad usage.
    pub fn from_command_line() -> Arguments {
        let parsed = Arguments::from_arg_matches(&Arguments::definition().get_matches());
        let arguments = parsed.unwrap_or_else(|error| error.exit());
        if let Some(problem) = arguments.misuse() {
            reject(&problem);
        }
        arguments
    }

    /// The mistakes that come from taking any first word for a script.
    fn misuse(&self) -> Option<String> {
        let file = self.file.as_ref()?;
        let word = file.to_string_lossy();
        if self.verb.is_some() {
            return Some(format!("the command goes before `{word}`"));
        }
        if file.extension().is_none() && !file.exists() {
            let definition = Arguments::command();
            let script = format!("{word}.ls");
            let verbs = definition.get_subcommands().map(clap::Command::get_name);
            let meant = if Path::new(&script).exists() { Some(script.as_str()) } else { did_you_mean(&word, verbs) };
            if let Some(meant) = meant {
                return Some(format!("`{word}` is neither a command nor a file; did you mean `{meant}`?"));
            }
        }
        let stray = self.stray_words.first()?.display();
        Some(if file.exists() {
            format!("arguments for the script go after `--`, as in `lambdac {word} -- {stray}`")
        } else {
            format!("`{word}` is neither a command nor a file")
        })
    }

    pub fn definition() -> clap::Command {
        #[cfg(feature = "llvm")]
        let back_end = format!("LLVM {}", lambdac_driver::llvm_version());
        #[cfg(not(feature = "llvm"))]
        let back_end = "VM only";
        let version = format!("{} ({back_end}, Lambda {LANGUAGE_COMMIT})", env!("CARGO_PKG_VERSION"));
        let mut definition = Arguments::command().version(version);
        // This hands each verb its copy of the flags.
        definition.build();
        definition.mut_subcommands(hide_idle_flags)
    }
}

/// Every verb accepts every flag, but its help lists only those that it heeds.
fn hide_idle_flags(verb: clap::Command) -> clap::Command {
    let name = verb.get_name().to_owned();
    verb.mut_args(
        |flag| if flag.is_global_set() && !flags::is_heeded_by(&name, &flag) { flag.hide(true) } else { flag },
    )
}

/// Ends the process as clap does on bad usage.
pub fn reject(problem: &str) -> ! {
    Arguments::definition().error(ErrorKind::ArgumentConflict, problem).exit()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_definition_is_consistent() {
        Arguments::definition().debug_assert();
    }
}
