//! Whatever happens to the sources or to the cache, a build gives the result of a clean one.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Stdio;
use std::thread;
use std::time::{Duration, Instant};

use crate::project::{Outcome, Project};

const MAIN: &str = "import .rates\npn main() { print(scaled(base)) }";
const RATES: &str = "pub let base = 10\npub fn scaled(n) => n * 2";

fn built_project() -> Project {
    let project = Project::with(&[("main.ls", MAIN), ("rates.ls", RATES)]);
    assert_eq!(project.lambdac("run main.ls").output(), "20");
    project
}

fn entries(project: &Project) -> Vec<PathBuf> {
    project.path(".cache/entries").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn an_edit_that_keeps_size_and_time_is_seen() {
    let project = built_project();
    let time = fs::metadata(project.path("rates.ls")).unwrap().modified().unwrap();
    project.write("rates.ls", RATES.replace("* 2", "* 3"));
    File::open(project.path("rates.ls")).unwrap().set_modified(time).unwrap();
    assert_eq!(project.lambdac("run main.ls").output(), "30");
}

#[test]
fn a_callees_new_type_and_an_imported_constant_reach_the_caller() {
    let project = built_project();
    for (old, new, expected) in [("* 2", "/ 4", "2.5"), ("n * 2", "[n]", "[10]"), ("= 10", "= 0.25", "0.5")] {
        project.write("rates.ls", RATES.replace(old, new));
        assert_eq!(project.lambdac("run main.ls").output(), expected);
    }
    project.write("rates.ls", RATES.replace("(n)", "(n: string)").replace("* 2", "++ n"));
    project.lambdac("run main.ls").assert_fails(1, "main.ls:2");
}

#[test]
fn a_module_that_is_renamed_or_shadowed_is_seen() {
    let project = built_project();
    fs::rename(project.path("rates.ls"), project.path("prices.ls")).unwrap();
    project.lambdac("run main.ls").assert_fails(1, "error[E217]");

    project.write("app/main.ls", MAIN.replace(".rates", "prices"));
    project.write("app/prices.ls", RATES.replace("10", "11"));
    assert_eq!(project.lambdac("run app/main.ls").output(), "20");
    assert_eq!(Outcome::of(project.command("run main.ls").current_dir(project.path("app"))).output(), "22");
}

#[test]
fn other_flags_give_another_program() {
    let script = "pn main() { var a = [1]; var b = a; b[0] = 2; print(a, b) }\n7";
    let project = Project::with(&[("a.ls", script)]);
    assert_eq!(project.lambdac("run a.ls").output(), "[1] [2]");
    assert_eq!(project.lambdac("run --aliasing a.ls").output(), "[2] [2]");
    assert_eq!(project.lambdac("a.ls").output(), "7");
    for flags in ["-O0", "--release", "--target-cpu=x86-64"] {
        assert!(project.lambdac(&format!("run --timings {flags} a.ls")).stderr.contains(", 0 reused"), "{flags}");
    }
}

#[test]
fn each_damaged_entry_is_made_again() {
    let project = built_project();
    for (number, entry) in entries(&project).into_iter().enumerate() {
        let mut content = fs::read(&entry).unwrap();
        let middle = content.len() / 2;
        if number % 2 == 0 {
            content.truncate(middle);
        } else {
            content[middle] ^= 0xff;
        }
        fs::write(entry, content).unwrap();
        assert_eq!(project.lambdac("run main.ls").output(), "20");
    }
}

#[test]
fn a_build_that_is_killed_at_any_point_leaves_nothing_wrong() {
    let start = Instant::now();
    let project = built_project();
    let whole_build = start.elapsed();
    for tenths in 1..10 {
        project.write("rates.ls", RATES.replace("* 2", &format!("+ {tenths}")));
        let mut command = project.command("run main.ls");
        let mut build =
            command.env("TMPDIR", project.path("")).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        thread::sleep((whole_build * tenths / 10).min(Duration::from_secs(1)));
        build.kill().unwrap();
        build.wait().unwrap();
        assert_eq!(project.lambdac("run main.ls").output(), (10 + tenths).to_string());
    }
}

#[test]
fn builds_at_the_same_time_agree() {
    let project = Project::with(&[("main.ls", MAIN), ("rates.ls", RATES)]);
    thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert_eq!(project.lambdac("run main.ls").output(), "20"));
        }
        scope.spawn(|| project.lambdac("cache clean").output().len());
    });
}

#[test]
fn a_cache_that_cannot_be_made_or_written_is_done_without() {
    let project = built_project();
    assert_eq!(Outcome::of(project.command("run main.ls").env("LAMBDAC_CACHE", "main.ls/cache")).output(), "20");

    // Every write ends in the ledger, so this is a full disk for the superuser too.
    let ledger = project.path(".cache/entries/ledger");
    fs::remove_file(&ledger).unwrap();
    std::os::unix::fs::symlink("/dev/full", ledger).unwrap();
    let before = entries(&project).len();
    project.write("rates.ls", RATES.replace("* 2", "* 3"));
    assert_eq!(project.lambdac("run main.ls").output(), "30");
    assert_eq!(entries(&project).len(), before);
}

#[test]
fn the_cache_stays_near_its_limit() {
    let project = built_project();
    for factor in 3..9 {
        project.write("rates.ls", RATES.replace("* 2", &format!("* {factor}")));
        Outcome::of(project.command("run main.ls").env("LAMBDAC_CACHE_LIMIT", "1")).output();
    }
    let bytes: u64 = entries(&project).iter().map(|entry| fs::metadata(entry).unwrap().len()).sum();
    assert!(bytes < 2 << 20, "{bytes}");
}

#[test]
fn cleaning_removes_the_entries_and_nothing_else() {
    let project = built_project();
    project.write(".cache/notes.txt", "mine");
    assert!(!project.lambdac("cache").output().contains("\n0 entries"));
    project.lambdac("cache clean").output();
    assert!(project.lambdac("cache").output().contains("\n0 entries"));
    assert_eq!(project.read(".cache/notes.txt"), b"mine");
}
