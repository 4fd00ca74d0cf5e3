//! How `lambdac test` is told what to run, and what it says besides. Its verdicts are in `spec-tests/test_command`.

use crate::project::Project;

const TESTS: &str = "fn unused() => nowhere\npn test_one() { 1 }\npn test_one_more() { raise error(\"no\") }\n";

#[test]
fn the_name_of_a_test_runs_that_test() {
    let project = Project::with(&[("a.ls", TESTS)]);
    assert!(project.lambdac("test --backend=vm a.ls::test_one").output().contains("1 passed, 0 failed"));
    project.lambdac("test a.ls::test_two").assert_fails(1, "`a.ls` has no test `test_two`");
    project.lambdac("test test_one").assert_fails(1, "`lambdac test -k test_one`");
}

#[test]
fn a_warning_is_shown_once_whether_tests_pass_or_fail() {
    let project = Project::with(&[("a.ls", TESTS)]);
    for arguments in ["test --backend=vm", "test --backend=vm a.ls::test_one"] {
        let outcome = project.lambdac(arguments);
        assert!(
            outcome.stderr.matches("warning[E202]").count() == 1 && !outcome.stdout.contains("E202"),
            "{outcome:?}"
        );
    }
}

#[test]
fn the_warning_of_a_reader_does_not_take_the_error_after_it() {
    let test = "pn test_read() { parse(\"id: !Ref a\", 'yaml')^; raise error(\"no luck\") }\n";
    let outcome = Project::with(&[("a.ls", test)]).lambdac("test --backend=vm");
    assert!(outcome.stderr.contains("warning[E407]") && outcome.stdout.contains("no luck"), "{outcome:?}");
}

#[test]
fn line_breaks_at_the_end_of_an_expected_output_do_not_count() {
    let project = Project::with(&[
        ("a.ls", "pn main() { print(\"hi\\n\") }"),
        ("a.txt", "hi\n\n"),
        ("b.ls", "pn main() { print(\"\") }"),
        ("b.txt", "\n"),
    ]);
    assert!(project.lambdac("test --backend=vm").output().contains("2 passed, 0 failed"));
}

#[test]
#[cfg(feature = "llvm")]
fn the_tests_of_a_folder_are_built_once_and_judged_apart() {
    let passing = "import .shared\nlet own = twice(2)\npn test_own() { if (own != 4) { raise error(\"own\") } }";
    let failing = "import .shared\nlet own = twice(0.5)\npn test_raises() { raise error(\"own is \" ++ string(own)) }";
    let project = Project::with(&[
        ("shared.ls", "pub fn twice(x) => x + x"),
        ("a.ls", passing),
        ("b.ls", failing),
        ("c.ls", "pn test_broken() { let = }"),
    ]);
    let outcome = project.lambdac("test --timings a.ls b.ls c.ls");
    assert!(outcome.stdout.contains("own is 1") && outcome.stdout.contains("1 passed, 2 failed"), "{outcome:?}");
    assert_eq!(outcome.stderr.matches("units: ").count(), 1, "{outcome:?}");
}
