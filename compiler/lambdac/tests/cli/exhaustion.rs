//! A program that has run out of memory, and handled that, can still use all of the runtime.

use crate::project::{Outcome, PROFILES, Project};

const MEGABYTES: usize = 600;

#[test]
fn standard_input_can_be_read_again() {
    let script = "import std.process
        pn main() { for attempt in 1 to 2 { read_input() ^ { print(^.code, \"\") } } }";
    let project = Project::with(&[("a.ls", script)]);
    for profile in PROFILES {
        let mut command = project.command_within(MEGABYTES, &format!("run {profile} a.ls"));
        command.stdin(std::fs::File::open("/dev/zero").unwrap());
        assert_eq!(Outcome::of(&mut command).output(), "309 309", "{profile}");
    }
}

#[test]
fn names_and_tasks_work_again() {
    // The ballast makes the small allocations of `exhaust` run out soon.
    let script = r#"
        pn named(n) { return parse("{\"name" ++ n ++ "\": 1}", 'json')^ }
        pn hoard(var kept) int^ { while (true) { push(kept, fill(1000000, 1)) } }
        pn exhaust() int^ {
            var kept = null
            var n = 0
            while (true) { n = n + 1; kept = [kept, named(n)] }
        }
        pn main() {
            var ballast = []
            hoard(ballast) ^ { print(^.code, "") }
            exhaust() ^ { print(^.code, "") }
            send(self(), named(0))^
            print(receive()^.name0)
        }"#;
    let project = Project::with(&[("a.ls", script)]);
    for profile in PROFILES {
        assert_eq!(
            project.lambdac_within(MEGABYTES, &format!("run {profile} a.ls")).output(),
            "309 309 1",
            "{profile}"
        );
    }
}
