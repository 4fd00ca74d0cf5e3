//! One module for each verb.

mod build;
mod cache;
mod check;
mod defaults;
mod explain;
mod fmt;
mod generate;
mod lsp;
mod new;
mod repl;
mod run;
mod test;
mod update;
mod watch;

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use lambdac_driver::{Entry, Failure, source_files_under};
use lambdac_runtime::process::EXIT_SUCCESS;

pub use self::test::TestOptions;
use crate::arguments::{Arguments, Invocation, Verb, reject};

/// Where `build` writes the programs of a project, under its root.
const BUILD_FOLDER: &str = "build";

/// The exit status, or why there is none.
pub type Outcome = Result<i32, Failure>;

pub fn dispatch(Arguments { verb, file, program_arguments, flags, .. }: Arguments) -> Outcome {
    if flags.output.is_some() && flags.emit.is_none() && !matches!(verb, Some(Verb::Build { .. })) {
        reject("`--output` goes with `build` or `--emit`");
    }
    match (verb, file, flags.emit) {
        (Some(Verb::Build { file }), ..) => build::build(&defaults::script(file), &flags),
        (None, Some(file), Some(emit)) => build::emit(&file, emit, flags.options(), flags.output.as_deref()),
        (Some(Verb::Run(launch)), _, Some(emit)) => {
            build::emit(&defaults::invocation(launch).file, emit, flags.options(), flags.output.as_deref())
        }
        (_, _, Some(_)) => reject("`--emit` goes with a script, `run` or `build`"),
        (None, Some(file), _) => run::run(&Invocation { file, program_arguments }, Entry::Value, &flags),
        (None, None, _) if io::stdin().is_terminal() => repl::repl(&flags),
        (None, None, _) => reject("name a script or a command"),
        (Some(Verb::Run(launch)), ..) => run::run(&defaults::invocation(launch), Entry::main(), &flags),
        (Some(Verb::Check { paths, fix }), ..) => check::check(&defaults::required_paths(paths), fix, &flags),
        (Some(Verb::Test(options)), ..) => test::test(&options, &flags),
        (Some(Verb::Repl), ..) => repl::repl(&flags),
        (Some(Verb::Watch(launch)), ..) => watch::watch(&defaults::invocation(launch), &flags),
        (Some(Verb::Fmt { check, paths }), ..) => fmt::fmt(&defaults::paths(&paths), check, &flags.reporting()),
        (Some(Verb::New { folder, name }), ..) => new::new(&folder, name.as_deref()),
        (Some(Verb::Update { names }), ..) => update::update(&names, &flags),
        (Some(Verb::Lsp { .. }), ..) => lsp::lsp(&flags),
        (Some(Verb::Cache { action }), ..) => cache::cache(action),
        (Some(Verb::Explain { code }), ..) => explain::explain(code),
        (Some(Verb::Generate { document }), ..) => generate::generate(document),
    }
}

/// The scripts under `path` if it is a folder, or else `path` itself.
fn scripts_at(path: &Path) -> Vec<PathBuf> {
    if !path.is_dir() {
        return vec![path.to_owned()];
    }
    source_files_under(path).map(|script| script.strip_prefix(".").unwrap_or(&script).to_owned()).collect()
}

/// Ends a command by printing its result. A reader that has gone, such as `head`, is no error.
fn finish_with(output: &[u8]) -> Outcome {
    let mut stdout = io::stdout();
    match stdout.write_all(output).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::unwritable(Path::new("stdout"), &error))
        }
        _ => Ok(EXIT_SUCCESS),
    }
}
