//! Runs one test in a child process, and judges it.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;

use similar::TextDiff;
use wait_timeout::ChildExt;

use super::TestOptions;
use super::discovery::{Test, TestKind};

/// A diff of two long outputs that have little in common is cut short after this, and is then not the smallest.
const DIFF_TIME_LIMIT: Duration = Duration::from_secs(1);

/// The frames of an assertion's own code, which would stand between its message and the test.
const ASSERTION_FRAME: &str = "(<std>/testing.ls:";

pub struct Judgement {
    pub verdict: Verdict,
    /// What the compiler said about the test's sources.
    pub warnings: Vec<String>,
}

pub enum Verdict {
    Passed,
    Blessed,
    /// With what to show the user.
    Failed(String),
}

/// A test that has been compiled already.
pub struct Prebuilt {
    pub command: Box<dyn Fn() -> Command + Sync>,
    /// What the compiler said about its sources.
    pub warnings: String,
}

struct Ending {
    /// `None` if the test ran out of time.
    status: Option<ExitStatus>,
    stdout: String,
    stderr: String,
}

pub fn run(test: &Test, prebuilt: Option<&Prebuilt>, options: &TestOptions) -> Judgement {
    let mut warnings = Vec::new();
    let verdict = execute(test, prebuilt, Duration::from_secs(options.timeout.get())).and_then(|mut ending| {
        warnings = take_warnings(&mut ending.stderr);
        judge(test, ending, options)
    });
    let verdict = verdict.unwrap_or_else(|error| Verdict::Failed(format!("the test could not be run: {error}")));
    Judgement { verdict, warnings }
}

/// Each diagnostic is a paragraph, and they come before all that the program writes.
fn take_warnings(stderr: &mut String) -> Vec<String> {
    let is_warning = |paragraph: &&str| paragraph.lines().next().is_some_and(|title| title.contains("warning[E"));
    let paragraphs: Vec<&str> = stderr.split_inclusive("\n\n").take_while(is_warning).collect();
    let warnings = paragraphs.iter().map(|warning| warning.trim_end().to_owned()).collect();
    stderr.drain(..paragraphs.concat().len());
    warnings
}

fn judge(test: &Test, Ending { status, stdout, stderr }: Ending, options: &TestOptions) -> io::Result<Verdict> {
    let stderr: String = stderr.split_inclusive('\n').filter(|line| !line.contains(ASSERTION_FRAME)).collect();
    let printed = if stdout.is_empty() { String::new() } else { format!("{}\n", stdout.trim_end()) };
    Ok(match (status, &test.kind) {
        (None, _) => Verdict::Failed(format!("{printed}{stderr}it did not end within {} s", options.timeout)),
        (Some(status), _) if !status.success() && stderr.is_empty() => Verdict::Failed(format!("{printed}{status}")),
        (Some(status), _) if !status.success() => {
            Verdict::Failed(printed + &stderr + &failing_line(test, &stderr).unwrap_or_default())
        }
        (Some(_), TestKind::Procedure(_)) => Verdict::Passed,
        (Some(_), TestKind::Output(expected)) => compare(expected, &printed, options.bless)?,
    })
}

/// The innermost line of the trace that is in the test's own file, with its text.
fn failing_line(test: &Test, stderr: &str) -> Option<String> {
    let name = test.file.file_name()?.to_str()?;
    let position = stderr.lines().filter(|line| line.starts_with("  at ")).find_map(|line| {
        let (before, position) = line.rsplit_once(&format!("{name}:"))?;
        before.ends_with(['(', '/']).then_some(position)
    })?;
    let number: usize = position.split(':').next()?.parse().ok()?;
    let source = fs::read_to_string(&test.file).ok()?;
    Some(format!("{}:{number}: {}\n", test.file.display(), source.lines().nth(number.checked_sub(1)?)?.trim()))
}

fn execute(test: &Test, prebuilt: Option<&Prebuilt>, time_limit: Duration) -> io::Result<Ending> {
    // Files, unlike pipes, cannot fill up while this thread waits.
    let (mut stdout, mut stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
    let mut command = match prebuilt {
        Some(Prebuilt { command, warnings }) => {
            stderr.write_all(warnings.as_bytes())?;
            command()
        }
        None => compiler_for(test)?,
    };
    let mut child = command.stdin(Stdio::null()).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?).spawn()?;
    let status = child.wait_timeout(time_limit)?;
    if status.is_none() {
        child.kill()?;
        child.wait()?;
    }
    Ok(Ending { status, stdout: read_back(&mut stdout)?, stderr: read_back(&mut stderr)? })
}

/// This command again, with the same flags, to build and run one test.
fn compiler_for(test: &Test) -> io::Result<Command> {
    let own_arguments: Vec<OsString> = std::env::args_os().skip(1).take_while(|argument| argument != "--").collect();
    let mut command = Command::new(std::env::current_exe()?);
    command.args(own_arguments).args(["--run-one".as_ref(), test.file.as_os_str(), test.procedure().as_ref()]);
    Ok(command)
}

fn read_back(file: &mut File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn compare(path: &Path, printed: &str, blesses: bool) -> io::Result<Verdict> {
    let expected = if path.exists() { Some(normalized(&String::from_utf8_lossy(&fs::read(path)?))) } else { None };
    let actual = normalized(printed);
    if expected.as_ref() == Some(&actual) {
        return Ok(Verdict::Passed);
    }
    if blesses {
        fs::write(path, printed)?;
        return Ok(Verdict::Blessed);
    }
    let expected = expected.unwrap_or_default();
    let diff = TextDiff::configure().timeout(DIFF_TIME_LIMIT).diff_lines(&expected, &actual);
    let diff = diff.unified_diff().header(&path.display().to_string(), "the output").to_string();
    Ok(Verdict::Failed(format!("{diff}If the new output is right, keep it with `--bless`.")))
}

/// Editors and version control change the ends of lines and of files, so those do not count.
fn normalized(text: &str) -> String {
    text.trim_end().lines().map(|line| format!("{}\n", line.trim_end())).collect()
}
