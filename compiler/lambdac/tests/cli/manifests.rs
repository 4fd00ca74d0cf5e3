//! Projects: `lambda.toml`, `lambdac new`, and dependencies by path.

use std::fs;

use crate::project::{Outcome, PROFILES, Project};

const APP: &str = "[package]\nname = \"app\"\n";
/// The last line has a warning, E203, which is an error in a strict package.
const UNSURE: &str = "pub let one = 1\npub fn later() => no_such_function()\n";

fn manifest(name: &str, rest: &str) -> String {
    format!("[package]\nname = \"{name}\"\n{rest}\n")
}

#[test]
fn a_new_project_runs_passes_its_test_and_is_formatted() {
    let project = Project::with(&[]);
    project.lambdac("new my-app").output();
    for folder in ["my-app", "my-app/tests"] {
        let run = project.lambdac_in(folder, "run --backend=vm");
        assert_eq!((run.output(), run.stderr.as_str()), ("Hello, world!", ""));
        project.lambdac_in(folder, "check --deny-warnings").output();
        project.lambdac_in(folder, "fmt --check").output();
        assert!(project.lambdac_in(folder, "test --backend=vm").output().contains("1 passed"));
    }
    project.write("my-app/greeting.ls", UNSURE);
    project.lambdac_in("my-app/tests", "check").assert_fails(1, "error[E203]");
    assert!(!project.path("my-app/lambda.lock").exists() && !project.path("my-app/.lambda").exists());
}

#[test]
fn the_formatter_takes_its_indent_from_the_manifest() {
    let manifest = manifest("app", "[format]\nindent = 2");
    let project = Project::with(&[("lambda.toml", &manifest), ("main.ls", "pn main() {\nprint(1)\n}\n")]);
    project.lambdac("fmt").output();
    assert_eq!(project.read("main.ls"), b"pn main() {\n  print(1)\n}\n");
}

#[test]
fn new_overwrites_nothing() {
    let project = Project::with(&[("old/main.ls", "1"), ("empty/.gitignore", "mine")]);
    project.lambdac("new old").assert_fails(1, "`old/main.ls` exists already");
    assert!(project.read("old/main.ls") == b"1" && !project.path("old/lambda.toml").exists());
    project.lambdac_in("empty", "new .").output();
    assert_eq!(project.read("empty/.gitignore"), b"mine");
    project.lambdac("new 'a b'").assert_fails(2, "--name");
    project.lambdac("new 'a b' --name ab").output();
}

#[test]
fn imports_start_from_the_root_of_their_package_in_any_folder() {
    let project = Project::with(&[
        ("app/lambda.toml", &manifest("app", "[dependencies]\ngeo = { path = \"../geo\" }")),
        ("app/main.ls", "import parts.own, geo.shapes, lambda.home\n[own, shape, home]"),
        ("app/parts/own.ls", "pub let own = 1"),
        ("app/lambda/home.ls", "pub let home = 2"),
        ("geo/lambda.toml", &manifest("geo", "[dependencies]\nunits = { path = \"../units\" }")),
        ("geo/shapes.ls", "import parts.own, units.metre\npub let shape = own + metre"),
        ("geo/parts/own.ls", "pub let own = 10"),
        ("units/metre.ls", "pub let metre = 100"),
    ]);
    for profile in PROFILES {
        for (folder, command) in [("app", "run"), ("app/parts", "run"), (".", "app/main.ls"), ("geo", "../app/main.ls")]
        {
            assert_eq!(project.lambdac_in(folder, &format!("{profile} {command}")).output(), "[1, 110, 2]");
        }
    }
    project.write("app/main.ls", "import units.metre\nimport goe.shapes\nimport geo");
    let outcome = project.lambdac_in("app/parts", "run");
    for complaint in ["../main.ls:1:8", "has no dependency `units`", "the dependency `geo`?", "`import geo.a` is"] {
        outcome.assert_fails(1, complaint);
    }
}

#[test]
fn a_name_means_what_the_importing_package_says_and_a_folder_is_one_package() {
    let project = Project::with(&[
        ("lambda.toml", &manifest("app", "[dependencies]\nlib = { path = \"one\" }\nb = { path = \"b\" }")),
        ("main.ls", "import lib.value, b.both\n[value, both]"),
        ("one/value.ls", "pub let value = 1"),
        ("two/value.ls", "pub let value = 2"),
        (
            "b/lambda.toml",
            &manifest("b", "[dependencies]\nlib.path = \"../two\"\nsame.path = \"../one\"\nup.path = \"..\""),
        ),
        ("b/both.ls", "import two: lib.value, one: same.value\npub let both = [one.value, two.value]"),
    ]);
    assert_eq!(project.lambdac("run").output(), "[1, [1, 2]]");
    let sources = project.lambdac("run --emit=dep-info");
    let rule = sources.output().lines().next().unwrap();
    assert!(rule.matches("one/value.ls").count() == 1 && rule.contains(" b/lambda.toml"), "{rule}");
}

#[test]
fn a_program_is_the_same_wherever_its_packages_are() {
    let lir = |app: &str, geo: &str, way: &str| {
        let project = Project::with(&[]);
        project.write(&format!("{app}/lambda.toml"), manifest("app", &format!("[dependencies]\ngeo.path = \"{way}\"")));
        project.write(&format!("{app}/tools/a.ls"), "import geo.shapes\narea(2)");
        project.write(&format!("{geo}/shapes.ls"), "pub fn area(x) => x * x");
        project.lambdac(&format!("--emit=lir {app}/tools/a.ls")).output().to_owned()
    };
    let first = lir("app", "geo", "../geo");
    assert!(first.contains("<geo>/shapes.ls") && first.contains("tools/a.ls"), "{first}");
    assert_eq!(first, lir("deep/er", "deep/er/vendor/x", "vendor/x"));
}

#[test]
fn a_mistake_in_the_manifest_is_reported_at_its_line() {
    let project = Project::with(&[("main.ls", "1")]);
    for (rest, place, complaint) in [
        ("strict = tru", "3:10", "is not valid TOML"),
        ("strict = \"é", "3:12", "is not valid TOML"),
        ("stirct = true", "3:1", "Did you mean `strict`?"),
        ("strict = \"yes\"", "3:10", "expected `true` or `false`"),
        ("allow = \"E233\"", "3:9", "expected an array"),
        ("deny = [\"E2333\"]", "3:9", "expected an error code"),
        ("allow = [\"E233\"]\ndeny = [\"E233\"]", "4:9", "both allowed and denied"),
        ("[format]\nindent = 0", "4:10", "from 1 to 8"),
        ("[dependences]", "3:2", "Did you mean `dependencies`?"),
        ("[dependencies]\ngeo = \"1.0\"", "4:7", "expected `{ path"),
        ("[dependencies]\ngeo = { tag = \"v1\" }", "4:7", "expected `{ path"),
        ("[dependencies]\nstd = { path = \".\" }", "4:1", "cannot be the name"),
        ("[dependencies]\nmy-geo = { path = \".\" }", "4:1", "cannot be the name"),
        ("[dependencies]\ngeo = { path = \"gone\" }", "4:1", "there is no folder `gone`"),
        ("[dependencies]\ngeo = { path = \".\", tag = \"v1\" }", "4:7", "has no other key"),
        ("[dependencies]\ngeo = { git = \"--version\" }", "4:15", "expected the URL"),
        ("[dependencies]\ngeo = { git = \"a\", tag = \"a:b\" }", "4:26", "the name of a tag"),
        ("[dependencies]\ngeo = { git = \"a\", rev = \"main\" }", "4:26", "hex digits"),
        ("[dependencies]\ngeo = { git = \"a\", tag = \"b\", branch = \"c\" }", "4:31", "only one of"),
    ] {
        project.write("lambda.toml", format!("{APP}{rest}"));
        let outcome = project.lambdac("run");
        outcome.assert_fails(1, &format!("lambda.toml:{place}\n"));
        outcome.assert_fails(1, complaint);
    }
    for (text, complaint) in [(&b""[..], "no `[package]`"), (b"[package]", "has no name"), (b"\xff", "not UTF-8")] {
        project.write("lambda.toml", text);
        for command in ["main.ls", "check", "update"] {
            project.lambdac(command).assert_fails(1, complaint);
        }
    }
    project.write("lambda.toml", format!("{APP}strict = 1"));
    let json: serde_json::Value = serde_json::from_str(&project.lambdac("run --message-format=json").stderr).unwrap();
    assert!(json["code"] == "E430" && json["labels"][0]["start"]["line"] == 3, "{json}");
}

#[test]
fn each_package_has_its_own_settings_and_flags_override_them() {
    for profile in PROFILES {
        let project = Project::with(&[("app/main.ls", "import lib.unsure\none"), ("lib/unsure.ls", UNSURE)]);
        let run = |app: &str, lib: &str, flags: &str| {
            project.write("app/lambda.toml", manifest("app", &format!("{app}\n[dependencies]\nlib.path = \"../lib\"")));
            project.write("lib/lambda.toml", manifest("lib", lib));
            let Outcome { status, stderr, .. } = project.lambdac_in("app", &format!("run {profile} {flags}"));
            (status, stderr.split(':').next().unwrap().to_owned())
        };
        let (quiet, warned) = ((Some(0), String::new()), (Some(0), "warning[E203]".to_owned()));
        let refused = (Some(1), "error[E203]".to_owned());
        assert_eq!(run("strict = true\ndeny = [\"E203\"]", "", ""), warned);
        assert_eq!(run("allow = [\"E203\"]", "", "--strict"), warned);
        assert_eq!(run("", "", ""), warned);
        assert_eq!(run("", "allow = [\"E203\"]", ""), quiet);
        assert_eq!(run("", "allow = [\"E203\"]", "--deny=E203"), refused);
        assert_eq!(run("", "strict = true", ""), refused);
        assert_eq!(run("", "deny = [\"E203\"]", ""), refused);
        assert_eq!(run("", "deny = [\"E203\"]", "--allow=E203"), quiet);

        project.write("app/main.ls", UNSURE);
        assert_eq!(run("strict = true", "", ""), refused);
        assert_eq!(run("strict = true", "", "--no-strict"), warned);
    }
}

#[test]
fn aliasing_holds_for_a_whole_program() {
    let shared = "pn main() {\n    var a = [1]\n    var b = a\n    b[0] = 2\n    print(a, b)\n}";
    let project = Project::with(&[("main.ls", shared), ("lib/lambda.toml", &manifest("lib", "aliasing = true"))]);
    for profile in PROFILES {
        let run = |rest: &str, flags: &str| {
            project.write("lambda.toml", manifest("app", rest));
            project.lambdac(&format!("run {profile} {flags}"))
        };
        assert_eq!(run("", "").output(), "[1] [2]");
        assert_eq!(run("aliasing = true", "").output(), "[2] [2]");
        assert_eq!(run("aliasing = true", "--no-aliasing").output(), "[1] [2]");
        run("[dependencies]\nlib.path = \"lib\"", "").assert_fails(1, "`lib` needs aliasing");
        assert_eq!(run("[dependencies]\nlib.path = \"lib\"", "--aliasing").output(), "[2] [2]");
    }
}

#[test]
fn the_cache_follows_the_manifest() {
    let project = Project::with(&[
        ("main.ls", "import lib.value\nvalue"),
        ("one/value.ls", "pub let value = 1"),
        ("two/value.ls", "pub let value = 2"),
        ("lib/value.ls", "pub let value = 3"),
    ]);
    for (rest, value) in [("lib.path = \"one\"", "1"), ("lib.path = \"two\"", "2"), ("", "3")] {
        project.write("lambda.toml", format!("{APP}[dependencies]\n{rest}"));
        assert_eq!(project.lambdac("run").output(), value);
    }
    project.write("lambda.toml", format!("{APP}typo = 1"));
    project.lambdac("run").assert_fails(1, "unknown key");
}

#[test]
fn check_takes_each_file_in_its_own_project_and_reports_it_once() {
    let uses_lib = |name| manifest(name, "[dependencies]\nlib.path = \"../lib\"");
    let project = Project::with(&[
        ("a/lambda.toml", &uses_lib("a")),
        ("a/main.ls", "import lib.unsure\none"),
        ("b/lambda.toml", &uses_lib("b")),
        ("b/main.ls", "import lib.unsure\none"),
        ("lib/unsure.ls", UNSURE),
    ]);
    let outcome = project.lambdac("check .");
    assert_eq!((outcome.status, outcome.stderr.matches("[E").count()), (Some(0), 1), "{}", outcome.stderr);
    project.lambdac("check").assert_fails(2, "no `lambda.toml`");
}

#[test]
fn the_words_after_two_dashes_go_to_main_unless_the_first_is_a_script() {
    let echo = "sys.proc.self.argv";
    let project = Project::with(&[("lambda.toml", APP), ("main.ls", echo), ("other.ls", echo), ("data.csv", "a")]);
    project.write("tool", format!("#!/usr/bin/env -S lambdac run --\n{echo}"));
    assert_eq!(project.lambdac("run -- data.csv -v").output(), r#"["main.ls", "data.csv", "-v"]"#);
    assert_eq!(project.lambdac("run -- other.ls a").output(), r#"["other.ls", "a"]"#);
    assert_eq!(project.lambdac("run -- tool a").output(), r#"["tool", "a"]"#);
    project.lambdac("run mian -- a").assert_fails(1, "`mian` does not exist");
}

#[test]
fn the_repl_imports_from_the_project() {
    let project = Project::with(&[("lambda.toml", APP), ("a.ls", "pub let a = 1"), ("sub/b.ls", "pub let b = 2")]);
    project.write("entries", "import a\nimport .b\na + b\n");
    let mut repl = project.command("repl");
    repl.current_dir(project.path("sub")).stdin(fs::File::open(project.path("entries")).unwrap());
    assert_eq!(Outcome::of(&mut repl).output(), "3");
}

#[test]
fn each_program_has_an_output_of_its_own() {
    let scripts = ["main.ls", "a/main.ls", "b/main.ls"];
    let project = Project::with(&[("lambda.toml", APP), ("app.ls", "0")]);
    for (script, output) in scripts.into_iter().zip(["build/app", "build/a-main", "build/b-main"]) {
        project.write(script, format!("\"{script}\""));
        assert!(project.lambdac(&format!("--emit=dep-info {script}")).output().starts_with(&format!("{output}: ")));
        if cfg!(feature = "llvm") {
            project.lambdac(&format!("build {script}")).output();
            assert!(Outcome::of(&mut std::process::Command::new(project.path(output))).output().contains(script));
        }
    }
    assert!(project.lambdac_in("a", "run --emit=dep-info").output().starts_with("../build/app: ../main.ls"));
    project.lambdac("build app.ls").assert_fails(1, "`build/app` is also the output of `main.ls`");
}
