//! `lambdac fmt` as a command. The layout itself is tested in the formatter's crate.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::project::{Outcome, Project};

const UNTIDY: &str = "let a=1";
const TIDY: &str = "let a = 1\n";

#[test]
fn formats_the_scripts_under_the_working_directory() {
    let names = ["a.ls", "deep/b.ls", ".hidden/c.ls", "d.txt"];
    let project = Project::with(&names.map(|name| (name, UNTIDY)));
    assert_eq!(project.lambdac("fmt").output(), "");
    assert_eq!(names.map(|name| project.read(name)), [TIDY, TIDY, UNTIDY, UNTIDY].map(str::as_bytes));
}

#[test]
fn check_lists_untidy_files_and_changes_none() {
    let project = Project::with(&[("tidy.ls", TIDY), ("untidy.ls", UNTIDY)]);
    let outcome = project.lambdac("fmt --check");
    assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(1), "untidy.ls\n"));
    assert_eq!(project.read("untidy.ls"), UNTIDY.as_bytes());
    assert_eq!(project.lambdac("fmt --check tidy.ls").output(), "");
}

#[test]
fn a_broken_or_missing_file_does_not_stop_the_others() {
    let project = Project::with(&[("broken.ls", "let  = 1"), ("good.ls", UNTIDY)]);
    let outcome = project.lambdac("fmt broken.ls missing.ls good.ls");
    outcome.assert_fails(1, "broken.ls:1:6");
    outcome.assert_fails(1, "`missing.ls` does not exist");
    assert_eq!(project.read("broken.ls"), b"let  = 1");
    assert_eq!(project.read("good.ls"), TIDY.as_bytes());
}

#[test]
fn a_dash_formats_stdin() {
    let project = Project::with(&[("a.ls", UNTIDY)]);
    let input = File::open(project.path("a.ls")).unwrap();
    assert_eq!(Outcome::of(project.command("fmt -").stdin(input)).stdout, TIDY);
}

#[test]
fn links_and_permissions_survive() {
    let project = Project::with(&[("tool.ls", UNTIDY)]);
    let (tool, link) = (project.path("tool.ls"), project.path("link.ls"));
    fs::set_permissions(&tool, Permissions::from_mode(0o750)).unwrap();
    symlink(&tool, &link).unwrap();
    assert_eq!(project.lambdac("fmt link.ls").output(), "");
    assert_eq!(project.read("tool.ls"), TIDY.as_bytes());
    assert!(link.is_symlink());
    assert_eq!(fs::metadata(tool).unwrap().permissions().mode() & 0o777, 0o750);
}
