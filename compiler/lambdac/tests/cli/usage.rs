//! Verbs, flags, and scripts that cannot be read.

use crate::project::{Outcome, Project};

const BOTH: &str = "pn main() { print(\"main\", sys.proc.self.argv) }\n1 + 2\n";

#[test]
fn a_bare_script_is_evaluated_and_run_calls_main() {
    let project = Project::with(&[("both.ls", BOTH), ("value.ls", "6 * 7")]);
    assert_eq!(project.lambdac("both.ls").output(), "3");
    assert_eq!(project.lambdac("run both.ls -- -v 'a b'").output(), r#"main ["both.ls", "-v", "a b"]"#);
    assert_eq!(project.lambdac("run value.ls").output(), "42");
    project.write("echo.ls", "sys.proc.self.argv");
    assert_eq!(project.lambdac("echo.ls -- test -v").output(), r#"["echo.ls", "test", "-v"]"#);
}

#[test]
fn flags_go_before_or_after_the_verb_and_the_jits_still_work() {
    let project = Project::with(&[("value.ls", "6 * 7")]);
    for arguments in [
        "--backend=vm run value.ls",
        "run value.ls --backend vm",
        "--no-log --max-errors 5 --optimize=1 --static-warning value.ls",
    ] {
        assert_eq!(project.lambdac(arguments).output(), "42");
    }
}

#[test]
fn bad_usage_is_status_2() {
    let project = Project::with(&[("a.ls", "1")]);
    for (arguments, complaint) in [
        ("--frobnicate a.ls", "--frobnicate"),
        ("-O4 a.ls", "0..=3"),
        ("run", "<FILE>"),
        ("run a.ls -o out", "goes with `build`"),
        ("check a.ls --emit=lir", "goes with a script"),
        ("--allow=loud a.ls", "not an error code"),
        ("biuld a.ls", "did you mean `build`?"),
        ("a", "did you mean `a.ls`?"),
        ("compile a.ls", "`compile` is neither a command nor a file"),
        ("a.ls first", "`lambdac a.ls -- first`"),
        ("a.ls run b.ls", "the command goes before `a.ls`"),
        ("test --timeout 0", "--timeout"),
    ] {
        project.lambdac(arguments).assert_fails(2, complaint);
    }
}

#[test]
fn a_script_that_cannot_be_read_says_why() {
    let project = Project::with(&[("folder/a.ls", "1")]);
    project.write("latin.ls", b"1\n\"caf\xe9\"");
    project.write("wide.ls", b"\xff\xfe1\0");
    project.write("binary.ls", b"\x7fELF\0\0");
    project.lambdac("missing.ls").assert_fails(1, "error[E401]: `missing.ls` does not exist");
    project.lambdac("run folder").assert_fails(1, "`folder` is a folder");
    project.lambdac("latin.ls").assert_fails(1, "is not UTF-8 text (line 2)");
    project.lambdac("check wide.ls").assert_fails(1, "is in UTF-16");
    project.lambdac("binary.ls").assert_fails(1, "is not UTF-8 text");
}

#[test]
fn each_form_of_import_has_its_root() {
    let project = Project::with(&[
        ("app/main.ls", "import .near, shared.far, lambda.package.home\n[near, far, home]"),
        ("app/near.ls", "pub let near = 1"),
        ("shared/far.ls", "pub let far = 2"),
        ("lambda/package/home.ls", "pub let home = 3"),
        ("elsewhere/package/home.ls", "pub let home = 4"),
    ]);
    assert_eq!(project.lambdac("app/main.ls").output(), "[1, 2, 3]");
    assert_eq!(Outcome::of(project.command("app/main.ls").env("LAMBDA_HOME", "elsewhere")).output(), "[1, 2, 4]");
}

#[test]
fn check_searches_a_folder() {
    let project = Project::with(&[("app/deep/a.ls", "let a: int = \"a\""), ("empty/notes.txt", "")]);
    project.lambdac("check app").assert_fails(1, "app/deep/a.ls:1:14");
    project.lambdac("check empty").assert_fails(1, "there is no `.ls` file");
}

#[test]
fn the_help_of_a_verb_lists_only_the_flags_that_it_heeds() {
    let project = Project::with(&[]);
    let lists = |verb: &str, flag| project.lambdac(&format!("{verb} --help")).output().contains(flag);
    assert!(lists("build", "--release") && lists("check", "--allow") && lists("fmt", "--check"));
    assert!(!lists("build", "--backend") && !lists("check", "--release") && !lists("fmt", "--allow"));
    assert!(project.lambdac("explain --release E201").output().starts_with("E201"));
}

#[test]
fn the_version_names_the_language_commit() {
    let version = Project::with(&[]).lambdac("--version");
    assert!(version.output().contains("Lambda 5e1e646448c7"));
    assert_eq!(version.output().contains("LLVM 22."), cfg!(feature = "llvm"));
}

#[test]
fn the_manual_page_and_the_completions_know_the_flags() {
    for document in ["man", "bash", "zsh", "fish"] {
        assert!(Project::with(&[]).lambdac(&format!("generate {document}")).output().contains("aliasing"));
    }
}

#[test]
fn zsh_takes_the_first_word_for_a_verb_or_a_script() {
    let script = Project::with(&[]).lambdac("generate zsh").stdout;
    assert!(
        script.contains("{_lambdac_commands; _files") && !script.contains("$line[2]") && !script.contains("$line[4]")
    );
}

#[test]
fn the_command_line_page_names_every_verb_and_flag() {
    let page = include_str!("../../../../docs/cli.md");
    let help = Project::with(&[]).lambdac("-h");
    let verbs =
        help.output().lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let verbs = verbs.filter_map(|line| line.split_whitespace().next()).map(|verb| format!("lambdac {verb}"));
    let flags = help.output().split([' ', ',', ']', '\n']).filter(|word| word.starts_with("--")).map(str::to_owned);
    let missing: Vec<String> = verbs.chain(flags).filter(|word| !page.contains(word)).collect();
    assert!(missing.is_empty(), "docs/cli.md lacks {missing:?}");
}
