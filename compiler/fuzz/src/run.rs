//! Runs a program in each configuration and compares it with the reference lowering.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{fmt, io};

use tempfile::TempDir;
use wait_timeout::ChildExt;

use crate::generate::Semantics;
use crate::program::Batch;

/// Generous, because a debug build of the compiler on a busy machine is slow.
const TIME_LIMIT: Duration = Duration::from_secs(600);

const LEAK_STATUS: i32 = 3;

/// What `insist` in `show.ls` prints.
const BROKEN_TYPE: &str = "a declared type is broken";

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Configuration {
    /// The VM, on the lowering without rewrites. It is the oracle, and always runs.
    Reference,
    Vm,
    Unoptimized,
    Default,
    Release,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symptom {
    /// The generator made a program with an error in it, or the compiler sees one that is not there.
    Refused,
    /// A signal, a panic or an unhandled error. No generated program ends with one.
    Crash,
    Leak,
    Timeout,
    Disagreement,
    /// A variable came to hold a value that its declared type does not admit.
    BrokenType,
}

#[derive(Clone, Debug)]
pub struct Fault {
    pub configuration: Configuration,
    pub symptom: Symptom,
    /// The first lines that differ, or the end of what went to stderr.
    pub evidence: String,
}

/// The compiler under test, and how it is run.
#[derive(Clone, Debug, Default)]
pub struct Compiler {
    /// An absolute path.
    pub binary: PathBuf,
    /// What to compare with the reference lowering.
    pub configurations: Vec<Configuration>,
    pub semantics: Semantics,
    pub environment: Vec<(String, String)>,
}

/// How a program ended, if it ended well.
struct Outcome {
    output: String,
    has_cycle: bool,
}

impl Configuration {
    fn flags(self) -> &'static [&'static str] {
        match self {
            Configuration::Reference => &["--backend=vm", "--reference"],
            Configuration::Vm => &["--backend=vm"],
            Configuration::Unoptimized => &["-O0"],
            Configuration::Default => &["--backend=llvm"],
            Configuration::Release => &["--release"],
        }
    }
}

impl Compiler {
    /// The first way in which the batch goes wrong, on the reference lowering or in one of these configurations.
    pub fn find_fault(&self, batch: &Batch, configurations: &[Configuration]) -> io::Result<Option<Fault>> {
        // It holds the programs, their output and the compiler's cache.
        let folder = TempDir::new()?;
        batch.write_to(folder.path())?;
        let expected = match self.run(folder.path(), Configuration::Reference, self.semantics == Semantics::Aliasing)? {
            Ok(outcome) => outcome,
            Err(fault) => return Ok(Some(fault)),
        };
        for &configuration in configurations.iter().filter(|configuration| **configuration != Configuration::Reference)
        {
            match self.run(folder.path(), configuration, expected.has_cycle)? {
                Ok(outcome) if outcome.output == expected.output => {}
                Ok(outcome) => {
                    let evidence = first_difference(&expected.output, &outcome.output);
                    return Ok(Some(Fault { configuration, symptom: Symptom::Disagreement, evidence }));
                }
                Err(fault) => return Ok(Some(fault)),
            }
        }
        Ok(None)
    }

    /// With `may_have_cycle` a leak is no fault: under `--aliasing` a cycle lives until exit.
    fn run(
        &self,
        folder: &Path,
        configuration: Configuration,
        may_have_cycle: bool,
    ) -> io::Result<Result<Outcome, Fault>> {
        let mut child = Command::new(&self.binary)
            // A sort is only an intent, so now and then a literal meets a type that it cannot have.
            .args(["run", "--check-leaks", "--static-warning", Batch::SCRIPT])
            .args(configuration.flags())
            .args((self.semantics == Semantics::Aliasing).then_some("--aliasing"))
            .envs(self.environment.iter().cloned())
            .current_dir(folder)
            .env("LAMBDAC_CACHE", folder.join("cache"))
            .stdin(Stdio::null())
            .stdout(File::create(folder.join("stdout"))?)
            .stderr(File::create(folder.join("stderr"))?)
            .spawn()?;
        let status = child.wait_timeout(TIME_LIMIT)?;
        if status.is_none() {
            child.kill()?;
            child.wait()?;
        }
        let read = |name| fs::read(folder.join(name)).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        let (stdout, stderr) = (read("stdout")?, read("stderr")?);
        let is_refusal =
            configuration == Configuration::Reference && stdout.is_empty() && !stderr.contains("internal compiler");
        let symptom = match status.map(|status| status.code()) {
            None => Symptom::Timeout,
            // Shrinking can drop a declaration that is still used, which is only a warning.
            _ if stderr.contains("warning[E202]") || stderr.contains("warning[E203]") => Symptom::Refused,
            _ if stdout.contains(BROKEN_TYPE) => Symptom::BrokenType,
            Some(Some(0)) => return Ok(Ok(Outcome { output: stdout, has_cycle: false })),
            Some(Some(LEAK_STATUS)) if may_have_cycle => return Ok(Ok(Outcome { output: stdout, has_cycle: true })),
            Some(Some(LEAK_STATUS)) => Symptom::Leak,
            Some(Some(1)) if is_refusal => Symptom::Refused,
            Some(_) => Symptom::Crash,
        };
        let ending = status.map_or("killed".to_owned(), |status| status.to_string());
        Ok(Err(Fault { configuration, symptom, evidence: format!("{ending}\n{}", without_warnings(&stderr)) }))
    }
}

fn without_warnings(stderr: &str) -> String {
    let is_foreseen = |paragraph: &&str| paragraph.starts_with("warning[") && !paragraph.starts_with("warning[E202]");
    stderr.split("\n\n").filter(|paragraph| !is_foreseen(paragraph)).take(3).collect::<Vec<_>>().join("\n\n")
}

fn first_difference(expected: &str, actual: &str) -> String {
    let same_lines = expected.lines().zip(actual.lines()).take_while(|(left, right)| left == right).count();
    let [expected, actual] = [expected, actual].map(|output| output.lines().nth(same_lines).unwrap_or("(the end)"));
    format!("line {} of the output\nreference: {expected}\ninstead:   {actual}", same_lines + 1)
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?} with {}: {}", self.symptom, self.configuration.flags().join(" "), self.evidence.trim_end())
    }
}
