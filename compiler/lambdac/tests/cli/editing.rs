//! How much each kind of edit compiles, and that the result is that of a clean build.

use std::fs;

use crate::project::{Outcome, Project};

const MODULES: usize = 4;

/// The choices that make up one module of a chain, in which each calls the one before it.
#[derive(Clone, Default)]
struct Module {
    blank_lines: usize,
    constant: usize,
    body: usize,
    shape: usize,
    has_spare_function: bool,
}

const CONSTANTS: [&str; 4] = ["3", "4", "0.5", "7n"];
/// What a module hands to the next, which reads its `value`.
const SHAPES: [&str; 6] = [
    "{value: n}",
    "{label: 'n', value: n}",
    "{value: n / 4, parts: [n]}",
    "if (n > 2) {value: n} else {value: 1, is_small: true}",
    "<measure value: n>",
    "{*: {unit: factor}, value: n}",
];
const BODIES: [&str; 8] = [
    "inner(n) + factor",
    "factor + inner(n)",
    "inner(n) + shaped(n).value",
    "inner(n) * factor",
    "inner(n / 2) + 1",
    "sum([n, factor] |> inner(~))",
    "{ let box = {value: inner(n), by: factor}; box.value - box.by }",
    "{ let apply = (f) => f(n); apply((x) => inner(x) + factor) }",
];

impl Module {
    fn write(&self, project: &Project, index: usize) {
        let (import, inner) = match index.checked_sub(1) {
            Some(previous) => (format!("import below: .m{previous}\n"), "below.step(below.shaped(n).value)"),
            None => (String::new(), "n"),
        };
        let text = [
            import,
            "\n".repeat(self.blank_lines),
            if self.has_spare_function { "fn spare() => [1]\n".into() } else { String::new() },
            format!("let factor = {}\n", CONSTANTS[self.constant]),
            // Its recursion keeps it from being inlined into other modules.
            format!("fn inner(n) => if (n > 1000) 1 + inner(n - 1000) else {inner}\n"),
            format!("pub fn shaped(n) => {}\n", SHAPES[self.shape]),
            format!("pub fn step(n) => {}\n", BODIES[self.body]),
        ];
        project.write(&format!("m{index}.ls"), text.concat());
    }
}

fn chain() -> Project {
    let main = format!("import .m{}\npn main() {{ print(step(len(sys.proc.self.argv))) }}", MODULES - 1);
    let project = Project::with(&[("main.ls", &main)]);
    (0..MODULES).for_each(|index| Module::default().write(&project, index));
    project
}

/// The lines of `--timings`, without their times.
fn work_after(edit: Option<Module>) -> String {
    let project = chain();
    project.lambdac("run main.ls").output();
    edit.inspect(|module| module.write(&project, 1));
    let timings = project.lambdac("run --timings main.ls").stderr;
    let without_time = |line: &str| {
        let (stage, detail) = line.split_once(" ms").unwrap();
        format!("{}:{detail}\n", stage.trim().rsplit_once(' ').unwrap().0.trim())
    };
    timings.lines().map(without_time).collect()
}

#[test]
fn an_unchanged_program_is_not_parsed() {
    let work = work_after(None);
    assert!(work.contains("unchanged") && !work.contains("load"), "{work}");
}

#[test]
fn a_blank_line_or_an_unused_function_compiles_nothing() {
    for edit in
        [Module { blank_lines: 2, ..Module::default() }, Module { has_spare_function: true, ..Module::default() }]
    {
        let work = work_after(Some(edit));
        assert!(work.contains("units: 0 compiled") && work.contains("instances: 0 written"), "{work}");
    }
}

#[test]
fn importers_are_checked_again_only_if_the_exports_changed() {
    let private_edits = [
        Module { blank_lines: 1, ..Module::default() },
        Module { constant: 1, ..Module::default() },
        Module { has_spare_function: true, ..Module::default() },
    ];
    for edit in private_edits {
        let work = work_after(Some(edit));
        assert!(work.contains("modules: 1 checked, 5 reused"), "{work}");
    }
    let work = work_after(Some(Module { shape: 1, ..Module::default() }));
    assert!(work.contains("modules: 4 checked, 2 reused"), "{work}");
}

#[test]
fn an_edit_to_a_body_compiles_its_unit_and_those_that_inlined_it() {
    let work = work_after(Some(Module { body: 1, ..Module::default() }));
    assert!(work.contains("units: 1 compiled") || work.contains("units: 2 compiled"), "{work}");
    assert!(!work.contains("compiled, 0 reused"), "{work}");
}

#[test]
fn by_module_changes_nothing() {
    let project = chain();
    project.lambdac("build main.ls -o plain").output();
    project.lambdac("build --by-module main.ls -o flagged").output();
    assert!(project.read("plain") == project.read("flagged"));
}

#[test]
fn an_error_names_its_new_line_after_a_relink() {
    let failing = "pn main() { var a = [1]; a[len(sys.proc.self.argv)] = 2; print(a) }";
    let project = Project::with(&[("a.ls", failing)]);
    project.lambdac("run a.ls").assert_fails(1, "a.ls:1:");
    project.write("a.ls", format!("// One.\n// Two.\n{failing}"));
    project.lambdac("run a.ls").assert_fails(1, "a.ls:3:");
}

#[test]
fn random_edits_give_the_bytes_of_a_clean_build() {
    compare_after_random_edits("");
}

#[test]
fn random_edits_give_the_bytes_of_a_clean_build_for_release() {
    compare_after_random_edits("--release");
}

fn compare_after_random_edits(flags: &str) {
    let seed = std::env::var("LAMBDAC_SEED").map_or(1, |seed| seed.parse().unwrap());
    let edits = std::env::var("LAMBDAC_EDITS").map_or(6, |count| count.parse().unwrap());
    let mut chance = fastrand::Rng::with_seed(seed);
    let (project, mut modules) = (chain(), vec![Module::default(); MODULES]);
    for step in 0..edits {
        let index = chance.usize(..MODULES);
        let module = &mut modules[index];
        match chance.usize(..7) {
            0 => module.blank_lines = chance.usize(..4),
            1 => module.constant = chance.usize(..CONSTANTS.len()),
            2 => module.has_spare_function ^= true,
            3 | 4 => module.shape = chance.usize(..SHAPES.len()),
            _ => module.body = chance.usize(..BODIES.len()),
        }
        module.write(&project, index);

        let incremental = project.lambdac(&format!("build main.ls -o incremental {flags}"));
        let clean =
            Outcome::of(project.command(&format!("build main.ls -o clean {flags}")).env("LAMBDAC_CACHE", "empty"));
        fs::remove_dir_all(project.path("empty")).unwrap();
        assert_eq!((incremental.output(), &incremental.stderr), (clean.output(), &clean.stderr));
        assert!(project.read("incremental") == project.read("clean"), "step {step} of seed {seed}");
        let native = Outcome::of(&mut std::process::Command::new(project.path("incremental")));
        assert_eq!(native.output(), project.lambdac("run --backend=vm main.ls").output(), "step {step} of seed {seed}");
    }
}
