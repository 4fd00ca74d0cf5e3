//! Git dependencies and `lambda.lock`. Every repository is a folder that the test makes.

use std::fs;
use std::io::Write;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::{Command, Stdio};

use crate::project::{Outcome, Project};

/// Runs git in the repository `name`, with `input` on its stdin.
fn git_with(project: &Project, name: &str, arguments: &str, input: &str) -> String {
    let mut command = Command::new("git");
    command.env_clear().env("PATH", std::env::var_os("PATH").unwrap()).env("GIT_CONFIG_NOSYSTEM", "1");
    command.args(["-c", "user.name=Test", "-c", "user.email=test@localhost"]).args(arguments.split(' '));
    let mut git = command.current_dir(project.path(name)).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    git.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = git.wait_with_output().unwrap();
    assert!(output.status.success(), "git {arguments}");
    String::from_utf8(output.stdout).unwrap().trim().to_owned()
}

fn git(project: &Project, name: &str, arguments: &str) -> String {
    git_with(project, name, arguments, "")
}

/// Commits the folder `name` with a `value.ls` of this value, and gives the commit.
fn publish(project: &Project, name: &str, value: &str) -> String {
    project.write(&format!("{name}/value.ls"), format!("pub let value = {value}"));
    for arguments in ["-c init.defaultBranch=trunk init -q", "add -A", "commit -q -m change"] {
        git(project, name, arguments);
    }
    git(project, name, "rev-parse HEAD")
}

/// In `dependencies`, `URL/` stands for the test's folder.
fn depend(project: &Project, name: &str, dependencies: &str) {
    let dependencies = dependencies.replace("URL/", &format!("file://{}", project.path("").display()));
    project
        .write(&format!("{name}/lambda.toml"), format!("[package]\nname = \"{name}\"\n[dependencies]\n{dependencies}"));
}

fn app_that_uses_lib() -> Project {
    let project = Project::with(&[("app/main.ls", "import lib.value\nvalue")]);
    depend(&project, "app", "lib = { git = \"URL/lib\" }");
    project
}

fn run(project: &Project) -> Outcome {
    project.lambdac_in("app", "run")
}

fn lock_file(project: &Project) -> String {
    String::from_utf8(project.read("app/lambda.lock")).unwrap()
}

#[test]
fn a_dependency_stays_at_its_commit_until_it_is_updated() {
    let project = app_that_uses_lib();
    let first = publish(&project, "lib", "1");
    assert_eq!(run(&project).output(), "1");
    let locked = lock_file(&project);
    assert!(locked.contains("version = 1\n") && locked.contains(&first), "{locked}");

    let second = publish(&project, "lib", "2");
    assert_eq!(run(&project).output(), "1");
    fs::remove_dir_all(project.path("app/.lambda")).unwrap();
    assert_eq!(run(&project).output(), "1");
    assert_eq!(lock_file(&project), locked);

    let update = project.lambdac_in("app", "update");
    assert_eq!(update.output(), format!("updated lib {} -> {}", &first[..10], &second[..10]));
    assert_eq!(run(&project).output(), "2");
    assert_eq!(fs::read_dir(project.path("app/.lambda/packages")).unwrap().count(), 1);
    assert_eq!(project.lambdac_in("app", "update").output(), "nothing has changed");
}

#[test]
fn what_is_fetched_needs_neither_its_repository_nor_git() {
    let project = app_that_uses_lib();
    publish(&project, "lib", "1");
    project.lambdac_in("app", "check").output();
    let locked = lock_file(&project);
    fs::remove_dir_all(project.path("lib")).unwrap();
    project.lambdac_in("app", "update").assert_fails(1, "cannot fetch `lib`");
    assert_eq!(lock_file(&project), locked);

    fs::rename(project.path("app"), project.path("moved")).unwrap();
    let without_git = || Outcome::of(project.command("--backend=vm moved/main.ls").env("PATH", project.path("none")));
    assert_eq!(without_git().output(), "1");
    fs::remove_dir_all(project.path("moved/.lambda")).unwrap();
    without_git().assert_fails(1, "cannot start `git`");
}

#[test]
fn a_tag_a_branch_or_a_commit_chooses_the_version() {
    let project = app_that_uses_lib();
    let first = publish(&project, "lib", "1");
    publish(&project, "lib", "2");
    git(&project, "lib", "tag -a v2 -m two");
    publish(&project, "lib", "3");
    git(&project, "lib", "branch stable");
    publish(&project, "lib", "4");
    let choose = |choice: &str| {
        depend(&project, "app", &format!("lib = {{ git = \"../lib\", {choice} }}"));
        project.lambdac("app/main.ls")
    };
    assert_eq!(choose(&format!("rev = \"{}\"", &first[..8])).output(), "1");
    assert_eq!(choose("tag = \"v2\"").output(), "2");
    assert_eq!(choose(&format!("rev = \"{first}\"")).output(), "1");
    assert_eq!(choose("branch = \"stable\"").output(), "3");
    assert_eq!(lock_file(&project).matches("[[dependency]]").count(), 1);
    choose("tag = \"stable\"").assert_fails(1, "lambda.toml:4:1");
    choose("rev = \"0000000\"").assert_fails(1, "has no commit 0000000");
}

#[test]
fn dependencies_are_transitive_and_are_updated_by_name() {
    let project = Project::with(&[("app/main.ls", "import lib.both\nboth")]);
    project.write(
        "lib/both.ls",
        "import own: value, far: base.value, near: inner.value\npub let both = [own.value, far.value, near.value]",
    );
    project.write("lib/parts/value.ls", "pub let value = 0");
    depend(&project, "lib", "base = { git = \"URL/base\" }\ninner = { path = \"parts\" }");
    depend(&project, "app", "lib = { git = \"URL/lib\" }");
    publish(&project, "lib", "1");
    publish(&project, "base", "10");
    assert_eq!(run(&project).output(), "[1, 10, 0]");
    publish(&project, "lib", "2");
    publish(&project, "base", "20");
    project.lambdac_in("app", "update bsae").assert_fails(1, "there is no git dependency `bsae`");
    project.lambdac_in("app", "update base").output();
    assert_eq!(run(&project).output(), "[1, 20, 0]");
}

#[test]
fn processes_that_start_together_fetch_in_turn() {
    let project = app_that_uses_lib();
    publish(&project, "lib", "1");
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert_eq!(project.lambdac_in("app", "run --backend=vm").output(), "1"));
        }
    });
}

#[test]
fn a_lock_file_that_cannot_be_understood_is_left_alone() {
    let project = app_that_uses_lib();
    let commit = publish(&project, "lib", "1");
    run(&project).output();
    let locked = lock_file(&project);
    for (text, complaint) in [
        (locked.replace("version = 1", "version = 2"), "reads only version 1"),
        (locked.replace(&commit, "../../elsewhere"), "expected 40 hex digits"),
        (locked.replace("\"lib\"", "\"../lib\""), "the name of a dependency"),
        (format!("<<<<<<< ours\n{locked}"), "lambda.lock:1:"),
    ] {
        project.write("app/lambda.lock", &text);
        run(&project).assert_fails(1, complaint);
        project.lambdac_in("app", "update").assert_fails(1, complaint);
        assert_eq!(lock_file(&project), text);
    }
}

#[test]
fn the_warnings_and_the_tests_of_a_fetched_package_are_its_own() {
    let project = app_that_uses_lib();
    project.write("lib/tests.ls", "pn test_it() { 1 }");
    publish(&project, "lib", "1\npub fn later() => no_such_function()");
    assert_eq!(project.lambdac_in("app", "run --deny-warnings").output(), "1");
    project.lambdac_in("app", "test").assert_fails(1, "there are no tests");
}

#[test]
fn fetching_runs_no_hook_or_filter_and_makes_no_link() {
    let project = app_that_uses_lib();
    let (mark, hook) = (project.path("mark"), project.path("hooks/reference-transaction"));
    project.write("hooks/reference-transaction", format!("#!/bin/sh\ntouch '{}'\n", mark.display()));
    fs::set_permissions(&hook, fs::Permissions::from_mode(0o755)).unwrap();
    fs::copy(&hook, project.path("hooks/post-checkout")).unwrap();
    let (hooks, hook) = (project.path("hooks"), hook.display());
    project
        .write("gitconfig", format!("[core]\nhooksPath = {}\n[filter \"mark\"]\nsmudge = {hook}\n", hooks.display()));
    project.write("lib/.gitattributes", "* filter=mark");
    symlink(project.path("app"), project.path("lib/link")).unwrap();
    let commit = publish(&project, "lib", "1");
    depend(&project, "app", &format!("lib = {{ git = \"URL/lib\", rev = \"{}\" }}", &commit[..8]));

    let mut command = project.command("app/main.ls");
    command.env("GIT_CONFIG_GLOBAL", project.path("gitconfig")).env("GIT_OBJECT_DIRECTORY", project.path("objects"));
    assert_eq!(Outcome::of(&mut command).output(), "1");
    assert!(!mark.exists() && !project.path("objects").exists());
    let package = project.path(&format!("app/.lambda/packages/lib-{}", &commit[..16]));
    assert!(package.join("value.ls").metadata().unwrap().permissions().readonly());
    assert!(package.join("link").symlink_metadata().is_err());
}

#[test]
fn a_fetched_package_stays_inside_its_folder() {
    let project = app_that_uses_lib();
    publish(&project, "lib", "1");
    let files = git(&project, "lib", "rev-parse HEAD^{tree}");
    for folder in ["..", ".git"] {
        let tree = git_with(&project, "lib", "mktree", &format!("040000 tree {files}\t{folder}\n"));
        let commit = git(&project, "lib", &format!("commit-tree {tree} -m change"));
        git(&project, "lib", &format!("update-ref HEAD {commit}"));
        run(&project).assert_fails(1, "which a package may not have");
        assert_eq!(fs::read_dir(project.path("app/.lambda/packages")).unwrap().count(), 0);
    }
    for dependency in ["up = { path = \"../../..\" }", "up = { git = \"../other\" }"] {
        depend(&project, "lib", dependency);
        publish(&project, "lib", "1");
        run(&project).assert_fails(1, "the path of `up` leaves its repository");
    }
}

#[test]
fn a_repository_that_unfolds_into_too_many_files_is_refused() {
    let project = app_that_uses_lib();
    publish(&project, "lib", "1");
    let mut tree = git(&project, "lib", "rev-parse HEAD^{tree}");
    for _ in 0..5 {
        let entries: String = (0..10).map(|number| format!("040000 tree {tree}\t{number}\n")).collect();
        tree = git_with(&project, "lib", "mktree", &entries);
    }
    let commit = git(&project, "lib", &format!("commit-tree {tree} -m change"));
    git(&project, "lib", &format!("update-ref HEAD {commit}"));
    run(&project).assert_fails(1, "more than 100000 files");
}
