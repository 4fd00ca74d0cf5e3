//! The flags that choose which diagnostics are shown, and how.

use serde_json::{Value, json};

use crate::project::Project;

const WARNS: &str = "let unused = () => nowhere\n1";

#[test]
fn a_warning_can_be_denied_or_allowed() {
    let project = Project::with(&[("a.ls", WARNS)]);
    let plain = project.lambdac("a.ls");
    assert!(plain.output() == "1" && plain.stderr.starts_with("warning[E202]"), "{plain:?}");
    project.lambdac("--deny-warnings a.ls").assert_fails(1, "error[E202]");
    assert_eq!(project.lambdac("--deny-warnings --allow=E202 a.ls").stderr, "");
    project.lambdac("--deny=E205,E202 a.ls").assert_fails(1, "error[E202]");
    assert!(project.lambdac("--deny=E205 a.ls").stderr.contains("warning[E202]"));
}

#[test]
fn a_warning_is_repeated_when_nothing_is_compiled() {
    let project = Project::with(&[("a.ls", WARNS)]);
    assert_eq!(project.lambdac("a.ls"), project.lambdac("a.ls"));
}

#[test]
fn an_error_cannot_be_allowed_but_a_type_error_can_be_a_warning() {
    let project = Project::with(&[("a.ls", "fn unused() { let n: int = \"one\"; n }\n2")]);
    project.lambdac("--allow=E201 a.ls").assert_fails(1, "error[E201]");
    let relaxed = project.lambdac("--static-warning a.ls");
    assert!(relaxed.output() == "2" && relaxed.stderr.starts_with("warning[E201]"), "{relaxed:?}");
}

#[test]
fn errors_past_the_limit_are_counted() {
    let project = Project::with(&[("a.ls", "let a: int = \"a\"\nlet b: int = \"b\"\nlet c: int = \"c\"")]);
    let outcome = project.lambdac("check --max-errors 2 a.ls");
    outcome.assert_fails(1, "showing 2 of 3 errors");
    assert_eq!(outcome.stderr.matches("error[E201]").count(), 2);
}

#[test]
fn a_module_that_two_files_import_is_reported_once() {
    let project = Project::with(&[("a.ls", "import .c\n1"), ("b.ls", "import .c\n2"), ("c.ls", WARNS)]);
    assert_eq!(project.lambdac("check a.ls b.ls c.ls").stderr.matches("warning[").count(), 1);
}

#[test]
fn json_gives_one_object_a_line_with_columns_in_characters() {
    let project = Project::with(&[("a.ls", "\n[\"é\", nowhere]")]);
    let outcome = project.lambdac("check --message-format=json a.ls missing.ls");
    let lines: Vec<Value> = outcome.stderr.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let [missing, undefined] = &lines[..] else { panic!("{outcome:?}") };
    assert_eq!((&missing["code"], &missing["labels"]), (&json!("E401"), &json!([])));
    assert_eq!((&undefined["severity"], &undefined["labels"][0]["file"]), (&json!("warning"), &json!("a.ls")));
    assert_eq!(undefined["labels"][0]["start"], json!({"offset": 8, "line": 2, "column": 7}));
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    let project = Project::with(&[("a.ls", WARNS)]);
    assert!(!project.lambdac("check a.ls").stderr.contains('\x1b'));
    assert!(project.lambdac("check --color=always a.ls").stderr.contains('\x1b'));
}

#[test]
fn check_ends_with_a_count() {
    let project = Project::with(&[("a.ls", "let a: int = \"a\"\nlet b = () => [nowhere, nothing]"), ("b.ls", "1")]);
    assert!(project.lambdac("check a.ls").stderr.ends_with("\n1 error, 2 warnings\n"));
    assert_eq!(project.lambdac("check b.ls").stderr, "");
}

#[test]
fn fix_makes_only_the_safe_repairs() {
    let kept = "fn idle() => 1\npub fn f(box) {\n    let x, y at box\n";
    let before = format!("import .b\nimport one: .b, std.lists, two: .b\n{kept}    let spare = 1\n    x\n}}\n");
    let project = Project::with(&[("a.ls", &before), ("b.ls", "import std.lists\npub let b = 1")]);
    let outcome = project.lambdac("check --strict --fix a.ls");
    assert_eq!(project.read("a.ls"), format!("{kept}    let _spare = 1\n    x\n}}\n").as_bytes());
    assert!(project.read("b.ls").starts_with(b"import"));
    assert!(
        outcome.stderr.contains("made 5 repairs") && outcome.stderr.ends_with("0 errors, 2 warnings\n"),
        "{outcome:?}"
    );
}
