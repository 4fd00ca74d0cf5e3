//! `lambdac build`, and what it writes.

use std::fs;
use std::process::Command;

use crate::project::{Outcome, Project};

const FILES: &[(&str, &str)] = &[
    ("app/main.ls", "import .words\npn main() { print(greeting(\"you\")) }"),
    ("app/words.ls", "pub fn greeting(who) => \"hello \" ++ who"),
];

#[test]
fn an_executable_is_small_and_needs_only_libc() {
    let project = Project::with(FILES);
    project.lambdac("build app/main.ls").output();
    fs::remove_dir_all(project.path("app")).unwrap();
    assert_eq!(Outcome::of(Command::new(project.path("main")).env_clear()).output(), "hello you");
    let libraries = Outcome::of(Command::new("ldd").arg(project.path("main")));
    let is_libc = |line: &str| ["libc.so", "libm.so", "ld-linux", "linux-vdso"].iter().any(|name| line.contains(name));
    assert!(libraries.output().lines().all(is_libc), "{}", libraries.stdout);
    assert!(project.read("main").len() < 1 << 20);
}

#[test]
fn the_same_sources_give_the_same_bytes_from_any_folder_cached_or_not() {
    let (first, second) = (Project::with(FILES), Project::with(FILES));
    first.lambdac("build app/main.ls -o clean").output();
    first.lambdac("build app/main.ls -o cached").output();
    Outcome::of(second.command("build main.ls -o ../moved").current_dir(second.path("app"))).output();
    assert!(first.read("clean") == first.read("cached") && first.read("clean") == second.read("moved"));
}

#[test]
fn a_source_is_never_overwritten() {
    let project = Project::with(&[("script", "1"), ("a.ls", "import .b\n1"), ("b.ls", ""), ("unrelated.ls", "2")]);
    std::os::unix::fs::symlink("b.ls", project.path("link")).unwrap();
    for arguments in ["build script", "build a.ls -o link", "build a.ls -o unrelated.ls", "--emit=lir a.ls -o a.ls"] {
        project.lambdac(arguments).assert_fails(1, "would take the place of the source file");
    }
    assert_eq!((project.read("script"), project.read("b.ls")), (b"1".to_vec(), Vec::new()));
}

#[test]
fn an_output_that_cannot_be_written_is_an_error() {
    let project = Project::with(FILES);
    project.lambdac("build app/main.ls -o nowhere/main").assert_fails(1, "error[E404]: cannot write `nowhere/main`");
    project.lambdac("build app/main.ls -o app").assert_fails(1, "is a directory");
}

#[test]
fn a_missing_linker_is_an_error_that_offers_the_vm() {
    let project = Project::with(FILES);
    let without_tools = |arguments| Outcome::of(project.command(arguments).env("PATH", project.path("empty")));
    without_tools("run app/main.ls").assert_fails(1, "cannot run the linker `cc`");
    assert_eq!(without_tools("run --backend=vm app/main.ls").output(), "hello you");
}

#[test]
fn an_unknown_processor_is_an_error() {
    Project::with(FILES).lambdac("run --target-cpu=abacus app/main.ls").assert_fails(1, "abacus");
}

#[test]
fn dep_info_lists_the_sources_for_make() {
    let project = Project::with(FILES);
    for _cold_then_cached in 0..2 {
        project.lambdac("build --emit=dep-info app/main.ls -o 'my app'").output();
        let rule = String::from_utf8(project.read("my app.d")).unwrap();
        assert_eq!(rule, "my\\ app: app/words.ls app/main.ls\n\napp/words.ls:\napp/main.ls:\n");
    }
}

#[test]
fn every_stage_can_be_emitted() {
    let project = Project::with(FILES);
    for stage in ["cst", "hir", "schemes", "lir", "mono", "arc", "bytecode", "llvm-ir", "asm"] {
        assert!(project.lambdac(&format!("--emit={stage} app/main.ls")).output().contains("main"), "{stage}");
    }
    project.lambdac("--emit=obj app/main.ls").output();
    assert!(project.read("main.o").starts_with(b"\x7fELF"));
}
