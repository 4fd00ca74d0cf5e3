//! Runs the examples on a page of the manual.
//!
//! Each `output` block is what `lambdac run` prints for the `lambda` block before it, diagnostics first, or what the
//! `sh` block before it prints. A block that starts with `// name.ext` is a file beside the script. `LAMBDAC_BLESS=1`
//! rewrites the `output` blocks.

use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use regex_lite::{Captures, Regex};
use tempfile::TempDir;

use crate::root;
use crate::server::{self, ADDRESS_IN_THE_MANUAL};

/// An example with one of these needs LLVM or HTTP, which a compiler with only the VM lacks.
const BEYOND_THE_VM: [&str; 2] = ["--target-cpu", ADDRESS_IN_THE_MANUAL];

/// The blocks since the last `output` block.
struct Example {
    folder: TempDir,
    commands: String,
    can_run: bool,
    needs_permissions: bool,
}

/// Gives the page with what its examples print.
pub fn check_examples(page: &str) -> String {
    let (path, address) = (root().join(page), server::start());
    let text = fs::read_to_string(&path).unwrap();
    let mut example = Example::new();
    let actual = Regex::new(r"(?ms)^```(\w+)\n(.*?)^```$").unwrap().replace_all(&text, |block: &Captures| {
        if &block[1] != "output" {
            example.add(&block[1], &block[2], &address);
        } else if let Some(output) = std::mem::replace(&mut example, Example::new()).run() {
            return format!("```output\n{}\n```", output.replace(&address, ADDRESS_IN_THE_MANUAL));
        }
        block[0].to_owned()
    });
    if env::var_os("LAMBDAC_BLESS").is_some() {
        fs::write(&path, actual.as_bytes()).unwrap();
    } else if let Some((number, (shown, printed))) =
        (1..).zip(text.lines().zip(actual.lines())).find(|(_, (shown, printed))| shown != printed)
    {
        panic!("{page}:{number} shows\n{shown}\nbut the example prints\n{printed}\n`./x.py bless` records that");
    }
    actual.into_owned()
}

impl Example {
    fn new() -> Example {
        Example {
            folder: TempDir::new().unwrap(),
            commands: "lambdac run --backend=vm example.ls".into(),
            can_run: true,
            needs_permissions: false,
        }
    }

    fn add(&mut self, language: &str, text: &str, server_address: &str) {
        self.can_run &= cfg!(feature = "llvm") || !BEYOND_THE_VM.iter().any(|sign| text.contains(sign));
        self.needs_permissions |= text.contains("io.chmod");
        if language == "sh" {
            self.commands = text.to_owned();
            return;
        }
        let heading = Regex::new(r"\A// (\w+\.\w+)\n").unwrap().captures(text);
        let name = heading.as_ref().map_or("example.ls", |found| &found[1]);
        fs::write(self.folder.path().join(name), text.replace(ADDRESS_IN_THE_MANUAL, server_address)).unwrap();
    }

    fn run(self) -> Option<String> {
        if !self.can_run {
            return None;
        }
        let compiler_folder = Path::new(env!("CARGO_BIN_EXE_lambdac")).parent().unwrap();
        let mut shell = if self.needs_permissions { shell_of_an_ordinary_user()? } else { Command::new("sh") };
        shell.args(["-c", &self.commands]).current_dir(&self.folder);
        shell.env("PATH", format!("{}:{}", compiler_folder.display(), env::var("PATH").unwrap()));
        let output = shell.env("LAMBDAC_CACHE", self.folder.path().join("cache")).output().unwrap();
        let printed = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
        Some(printed.trim_end().lines().map(str::trim_end).collect::<Vec<_>>().join("\n"))
    }
}

/// Permissions do not bind root, as which containers run tests. `None` if it cannot give that privilege up.
fn shell_of_an_ordinary_user() -> Option<Command> {
    let is_root = tempfile::tempfile().unwrap().metadata().unwrap().uid() == 0;
    if !is_root {
        return Some(Command::new("sh"));
    }
    let unprivileged = |program| {
        let mut command = Command::new("setpriv");
        command.args(["--bounding-set=-dac_override,-dac_read_search", "--inh-caps=-all", program]);
        command
    };
    unprivileged("true").status().is_ok_and(|status| status.success()).then(|| unprivileged("sh"))
}
