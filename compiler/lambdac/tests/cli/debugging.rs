//! What gdb makes of an executable that is built with `-g`.

use std::io::ErrorKind;
use std::process::Command;

use crate::project::Project;

const MAIN: &str = "\
import .greeting
pn main() {
    greet(sys.proc.self.argv[0])
    print(\"done\")
}
";

const GREETING: &str = "\
pub pn greet(who) {
    print(\"hello \")
    print(who)
    return null
}
";

#[test]
fn gdb_stops_at_a_line_steps_and_names_the_callers() {
    let project = Project::with(&[("main.ls", MAIN), ("greeting.ls", GREETING)]);
    project.lambdac("build -g -O0 main.ls").output();
    let mut gdb = Command::new("gdb");
    gdb.args(["-nx", "-batch", "./main"]).env_remove("DEBUGINFOD_URLS").current_dir(project.path(""));
    let commands = ["break greeting.ls:2", "run", "backtrace", "next"];
    let shown = match gdb.args(commands.into_iter().flat_map(|command| ["-ex", command])).output() {
        Err(error) if error.kind() == ErrorKind::NotFound => return eprintln!("skipped: gdb is not installed"),
        output => String::from_utf8(output.unwrap().stdout).unwrap(),
    };
    for expected in ["#0  greet () at greeting.ls:2", "main () at main.ls:3", "3\t    print(who)"] {
        assert!(shown.contains(expected), "no {expected:?} in\n{shown}");
    }
}
