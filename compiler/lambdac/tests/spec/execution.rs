//! Runs a spec test's commands in one mode.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Duration;
use std::{env, fmt, io};

use wait_timeout::ChildExt;

use crate::directives::Spec;

/// Long enough for a debug build of the compiler on a busy machine.
const TIME_LIMIT: Duration = Duration::from_secs(120);

const NATIVE_STAGES: [&str; 5] = ["--emit=mono", "--emit=arc", "--emit=llvm-ir", "--emit=asm", "--emit=obj"];

#[derive(Clone, Copy, Debug)]
pub enum Mode {
    AsWritten,
    Reference,
    Vm,
    Default,
    Release,
}

impl Mode {
    /// The modes that this build of the compiler can run a test in.
    pub fn all_for(spec: &Spec) -> Vec<Mode> {
        let has_llvm = cfg!(feature = "llvm");
        let leaves_back_end_open = spec.commands.iter().any(|words| leaves_back_end_open(words));
        if !has_llvm && spec.commands.iter().any(|words| needs_llvm(words)) {
            Vec::new()
        } else if !leaves_back_end_open {
            vec![Mode::AsWritten]
        } else if has_llvm {
            vec![Mode::Reference, Mode::Vm, Mode::Default, Mode::Release]
        } else {
            vec![Mode::Reference, Mode::Vm]
        }
    }

    fn flags(self) -> &'static [&'static str] {
        match self {
            Mode::AsWritten | Mode::Default => &[],
            Mode::Reference => &["--backend=vm", "--reference"],
            Mode::Vm => &["--backend=vm"],
            Mode::Release => &["--release", "--optimize-all"],
        }
    }
}

/// The compiler's own arguments, or none if the command starts another program.
fn compiler_arguments(words: &[String]) -> impl Iterator<Item = &str> {
    words[1..].iter().map(String::as_str).take_while(|word| words[0] == "lambdac" && *word != "--")
}

fn runs_script(words: &[String]) -> bool {
    let verb = compiler_arguments(words).find(|word| !word.starts_with('-'));
    verb.is_some_and(|verb| verb == "run" || verb == "%s" || verb.ends_with(".ls"))
        && !compiler_arguments(words).any(|word| word.starts_with("--emit"))
}

fn leaves_back_end_open(words: &[String]) -> bool {
    runs_script(words) && !needs_llvm(words) && !compiler_arguments(words).any(|word| word.starts_with("--backend"))
}

fn needs_llvm(words: &[String]) -> bool {
    compiler_arguments(words).any(|word| {
        word.starts_with("-O")
            || NATIVE_STAGES.contains(&word)
            || ["build", "--release", "--remarks", "--backend=llvm"].contains(&word)
    })
}

/// What a test's commands printed together, and how the last one that ran ended.
#[derive(Default)]
pub struct Outcome {
    pub stdout: String,
    pub stderr: String,
    /// `None` after a signal or a time-out.
    pub status: Option<i32>,
}

pub fn execute(test: &Path, spec: &Spec, mode: Mode) -> io::Result<Outcome> {
    let (scratch, streams) = (tempfile::tempdir()?, tempfile::tempdir()?);
    let [stdin, stdout, stderr] = ["stdin", "stdout", "stderr"].map(|name| streams.path().join(name));
    fs::write(&stdin, &spec.stdin)?;
    let mut outcome = Outcome::default();
    for (index, words) in spec.commands.iter().enumerate() {
        let mut child = command(words, test, scratch.path(), spec, mode)
            .stdin(File::open(&stdin)?)
            .stdout(File::create(&stdout)?)
            .stderr(File::create(&stderr)?)
            .spawn()?;
        let status = child.wait_timeout(TIME_LIMIT)?;
        if status.is_none() {
            child.kill()?;
            child.wait()?;
        }
        outcome.stdout += &String::from_utf8_lossy(&fs::read(&stdout)?);
        outcome.stderr += &String::from_utf8_lossy(&fs::read(&stderr)?);
        outcome.status = status.and_then(|status| status.code());
        if outcome.status != Some(0) && index + 1 < spec.commands.len() {
            eprintln!("{outcome}");
            return Err(io::Error::other(format!("`{}` failed ({mode:?})", words.join(" "))));
        }
    }
    Ok(outcome)
}

fn command(words: &[String], test: &Path, scratch: &Path, spec: &Spec, mode: Mode) -> Command {
    let name = test.file_name().unwrap_or_default().to_string_lossy();
    let expand = |word: &String| word.replace("%s", &name).replace("%t", &scratch.to_string_lossy());
    let program = if words[0] == "lambdac" { env!("CARGO_BIN_EXE_lambdac").to_owned() } else { expand(&words[0]) };
    let mut command = Command::new(program);
    if leaves_back_end_open(words) {
        command.args(mode.flags());
    }
    if runs_script(words) {
        command.args((!spec.may_leak).then_some("--check-leaks"));
        command.args(shlex::split(&env::var("LAMBDAC_SPEC_FLAGS").unwrap_or_default()).unwrap_or_default());
    } else {
        // A runner such as valgrind may need those flags.
        command.env_remove("LAMBDAC_RUNNER");
    }
    command
        .args(words[1..].iter().map(expand))
        .current_dir(test.parent().expect("a test is in a folder"))
        .env_remove("LAMBDA_HOME")
        .env("LAMBDAC_CACHE", Path::new(env!("CARGO_TARGET_TMPDIR")).join("spec-cache"))
        .env("TEST_TMP", scratch)
        .envs(spec.environment.iter().map(|(variable, value)| (variable, expand(value))));
    command
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let status = self.status.map_or("a signal or a time-out".to_owned(), |status| status.to_string());
        write!(out, "--- exit status: {status}\n--- stdout\n{}\n--- stderr\n{}", self.stdout, self.stderr)
    }
}
