//! `lambdac fmt` as a command. The layout itself is tested in the formatter's crate.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::{Command, Stdio};

use tempfile::TempDir;

const UNTIDY: &str = "let a=1";
const TIDY: &str = "let a = 1\n";

struct Project(TempDir);

impl Project {
    fn with(files: &[(&str, &str)]) -> Project {
        let project = Project(TempDir::new().expect("there is a temporary folder"));
        for (name, text) in files {
            let path = project.0.path().join(name);
            fs::create_dir_all(path.with_file_name("")).and_then(|()| fs::write(path, text)).expect("it is writable");
        }
        project
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).expect("the file is still there")
    }

    /// The exit status, stdout and stderr.
    fn fmt(&self, arguments: &[&str], stdin: impl Into<Stdio>) -> (Option<i32>, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lambdac"));
        let output = command.arg("fmt").args(arguments).current_dir(&self.0).stdin(stdin).output().expect("it starts");
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        (output.status.code(), text(&output.stdout), text(&output.stderr))
    }
}

#[test]
fn formats_the_scripts_under_the_working_directory() {
    let project =
        Project::with(&[("a.ls", UNTIDY), ("deep/b.ls", UNTIDY), (".hidden/c.ls", UNTIDY), ("d.txt", UNTIDY)]);
    assert_eq!(project.fmt(&[], Stdio::null()), (Some(0), String::new(), String::new()));
    let texts = ["a.ls", "deep/b.ls", ".hidden/c.ls", "d.txt"].map(|name| project.read(name));
    assert_eq!(texts, [TIDY, TIDY, UNTIDY, UNTIDY]);
}

#[test]
fn check_lists_untidy_files_and_changes_none() {
    let project = Project::with(&[("tidy.ls", TIDY), ("untidy.ls", UNTIDY)]);
    assert_eq!(project.fmt(&["--check"], Stdio::null()), (Some(1), "untidy.ls\n".into(), String::new()));
    assert_eq!(project.read("untidy.ls"), UNTIDY);
    assert_eq!(project.fmt(&["--check", "tidy.ls"], Stdio::null()).0, Some(0));
}

#[test]
fn a_broken_or_missing_file_does_not_stop_the_others() {
    let project = Project::with(&[("broken.ls", "let  = 1"), ("good.ls", UNTIDY)]);
    let (status, _, errors) = project.fmt(&["broken.ls", "missing.ls", "good.ls"], Stdio::null());
    assert_eq!(status, Some(1));
    assert!(errors.contains("broken.ls:1:6") && errors.contains("`missing.ls` does not exist"), "{errors}");
    assert_eq!([project.read("broken.ls"), project.read("good.ls")], ["let  = 1", TIDY]);
}

#[test]
fn a_dash_formats_stdin() {
    let project = Project::with(&[("a.ls", UNTIDY)]);
    let input = fs::File::open(project.0.path().join("a.ls")).unwrap();
    assert_eq!(project.fmt(&["-"], input), (Some(0), TIDY.into(), String::new()));
}

#[test]
fn links_and_permissions_survive() {
    let project = Project::with(&[("tool.ls", UNTIDY)]);
    let (tool, link) = (project.0.path().join("tool.ls"), project.0.path().join("link.ls"));
    fs::set_permissions(&tool, Permissions::from_mode(0o750)).unwrap();
    symlink(&tool, &link).unwrap();
    assert_eq!(project.fmt(&["link.ls"], Stdio::null()).0, Some(0));
    assert_eq!(project.read("tool.ls"), TIDY);
    assert!(link.is_symlink());
    assert_eq!(fs::metadata(tool).unwrap().permissions().mode() & 0o777, 0o750);
}
