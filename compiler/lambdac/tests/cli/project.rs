//! A temporary project, and the outcome of a command in it.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

pub const PROFILES: &[&str] =
    if cfg!(feature = "llvm") { &["--backend=vm", "--backend=llvm", "--release"] } else { &["--backend=vm"] };

pub struct Project(TempDir);

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Project {
    pub fn with(files: &[(&str, &str)]) -> Project {
        let project = Project(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &str) -> Command {
        self.finish(Command::new(env!("CARGO_BIN_EXE_lambdac")), arguments)
    }

    pub fn lambdac_within(&self, megabytes: usize, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command_within(megabytes, arguments))
    }

    pub fn command_within(&self, megabytes: usize, arguments: &str) -> Command {
        let mut shell = Command::new("sh");
        let script = format!("ulimit -v {} && exec \"$@\"", megabytes << 10);
        shell.args(["-c", &script, "sh", env!("CARGO_BIN_EXE_lambdac")]);
        self.finish(shell, arguments)
    }

    fn finish(&self, mut command: Command, arguments: &str) -> Command {
        command.args(shlex::split(arguments).unwrap()).current_dir(self.0.path()).stdin(Stdio::null());
        command.env("LAMBDAC_CACHE", self.path(".cache")).env_remove("LAMBDA_HOME").env_remove("LAMBDAC_CACHE_LIMIT");
        command
    }

    pub fn lambdac(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command(arguments))
    }

    pub fn lambdac_in(&self, folder: &str, arguments: &str) -> Outcome {
        Outcome::of(self.command(arguments).current_dir(self.path(folder)))
    }
}

impl Outcome {
    pub fn of(command: &mut Command) -> Outcome {
        let output = command.output().unwrap();
        let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
        Outcome { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    /// What a command that succeeded printed.
    #[track_caller]
    pub fn output(&self) -> &str {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self.stdout.trim_end()
    }

    #[track_caller]
    pub fn assert_fails(&self, status: i32, complaint: &str) {
        assert!(self.status == Some(status) && self.stderr.contains(complaint), "{self:#?}");
    }
}
