//! Native code and its stack: tail calls of every width take none, and a frame of any size finds its end.
#![cfg(test)]
#![cfg(feature = "llvm")]

use std::fmt::Write;
use std::process::Command;

use tempfile::TempDir;

const LEVELS: [&str; 5] = ["-O0", "-O1", "-O2", "-O3", "--release"];
const MOST_PARAMETERS: usize = 16;

/// This leaves a task 1 MB of stack above its reserve, and the program 7 MB.
const ADDRESS_SPACE_IN_KILOBYTES: usize = 64 << 10;

/// If one call in each lap of a ring left the smallest frame behind, of 16 bytes, these would not fit a task's stack.
const MANY_LAPS: usize = 70_000;

#[test]
fn tail_calls_of_every_width_run_in_constant_stack() {
    let script = Script::new(&sweep());
    // Only the last lap decides what is printed.
    let expected = script.interpret(1);
    assert!(expected.lines().count() > MOST_PARAMETERS, "the script printed too little:\n{expected}");
    for level in LEVELS {
        assert_eq!(script.build_and_run(level, MANY_LAPS), format!("{expected}overflow 308\n"), "{level}");
    }
}

/// A frame beyond the usual reserve of 1 MB takes too long to compile. But in a small address space each task that waits
/// gets a smaller stack than the one before, down to 128 KB, of which half is the reserve.
#[test]
fn a_frame_larger_than_the_reserve_overflows_with_an_error() {
    const TASKS: usize = 16;
    // The items of a literal of mixed types are gathered in the frame, which makes it 160 KB.
    let items = ["n, text"; 10_000].join(", ");
    let script = Script::new(&format!(
        r#"pn large(n, text) {{ return len([{items}]) + large(n + 1, text) }}
        pn attempt(tasks) {{
            large(0, "text") ^ {{ print(^.code, "") }}
            if (tasks > 0) {{ wait(start(attempt, [tasks - 1]))^ }}
        }}
        pn main() {{ attempt({TASKS}) }}"#
    ));
    // LLVM's optimizer would take minutes over that literal.
    assert_eq!(script.build_and_run("-O0", 0).trim_end(), ["308"; 1 + TASKS].join(" "));
}

/// The types of a list of parameters, of which the first counts the calls.
#[derive(Clone, Copy, Debug)]
enum Mix {
    Ints,
    Floats,
    Alternating,
}

/// What a function does on the branch that leaves its ring.
#[derive(Clone, Copy, Debug)]
enum Exit {
    Return,
    /// A tail call with its argument in a register.
    Jump,
    /// The only one that needs a frame.
    Print,
}

/// `report` is too large to be inlined, and `unknown` keeps a ring from being specialized for each range of counts.
fn sweep() -> String {
    let mut script = String::from(
        r#"import std.process
        let laps: int = int(args()[0])
        pn finish() { return report(0) }
        pn report(n) { print(n, n + 1, n + 2, n + 3, n + 4, n + 5, ""); return if (n < 0) finish() else 0 }
        fn unknown(n: any) int => n
        pn stacked(n) { return if (n <= 0) 0 else max(stacked(n - 1), n % 7) }
        pn show(value: any) { print(value, "\n") }
        "#,
    );
    let mut calls = String::new();
    for mix in [Mix::Ints, Mix::Floats, Mix::Alternating] {
        for exit in [Exit::Return, Exit::Jump, Exit::Print] {
            let name = format!("ring_{mix:?}_{exit:?}");
            script += &mix.ring(&name, exit);
            _ = writeln!(calls, "show({name}())");
            _ = writeln!(
                calls,
                "for steps in 0 to {} {{ show({name}_1({})) }}",
                MOST_PARAMETERS - 1,
                mix.value("unknown(steps)", 0)
            );
        }
    }
    // The overflow shows that a frame for each lap is more than the stack holds.
    script
        + &format!(
            r#"pn all() {{
            {calls}stacked(laps) ^ {{ print("overflow " ++ ^.code) }}
        }}
        pn main() {{ wait(start(all))^ }}"#
        )
}

impl Mix {
    /// Procedures of 1, 16, 2, 15, ... parameters, each of which calls the next until the count runs out. The way in has
    /// none, and nor has `finish`.
    fn ring(self, name: &str, exit: Exit) -> String {
        let widths: Vec<usize> =
            (1..=MOST_PARAMETERS / 2).flat_map(|width| [width, MOST_PARAMETERS + 1 - width]).collect();
        let steps = self.value(&format!("unknown(laps * {MOST_PARAMETERS})"), 0);
        let mut ring = format!("pn {name}() {{ return {name}_1({steps}) }}\n");
        for (&from, &to) in widths.iter().zip(widths.iter().cycle().skip(1)) {
            let parameters: Vec<String> = (0..from).map(|position| format!("p{position}")).collect();
            let listed = parameters.join(", ");
            let leave = match exit {
                Exit::Return => format!("return {}", parameters.join(" + ")),
                Exit::Jump => format!("return report({})", parameters.join(" + ")),
                Exit::Print => format!("show([{listed}]); return finish()"),
            };
            let call = format!("{name}_{to}({})", self.arguments(from, to));
            _ = writeln!(ring, "pn {name}_{from}({listed}) {{ if (p0 <= 0) {{ {leave} }} return {call} }}");
        }
        ring
    }

    /// The caller's last parameters become the callee's first, so that the call must not overwrite one too soon.
    fn arguments(self, from: usize, to: usize) -> String {
        let mut unused: Vec<usize> = (1..from).collect();
        let mut arguments = vec!["p0 - 1".to_owned()];
        for position in 1..to {
            arguments.push(match unused.iter().rposition(|&own| self.is_float(own) == self.is_float(position)) {
                Some(found) => format!("p{}", unused.remove(found)),
                None => self.value("p0", position),
            });
        }
        arguments.join(", ")
    }

    fn is_float(self, position: usize) -> bool {
        match self {
            Mix::Ints => false,
            Mix::Floats => true,
            Mix::Alternating => position % 2 == 1,
        }
    }

    /// An argument of the type that this position has.
    fn value(self, base: &str, position: usize) -> String {
        if self.is_float(position) { format!("{base} + {position}.0") } else { format!("bxor({base}, {position})") }
    }
}

/// A folder with `main.ls`, which takes a number of laps as its argument.
struct Script(TempDir);

impl Script {
    fn new(text: &str) -> Script {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("main.ls"), text).unwrap();
        Script(folder)
    }

    fn interpret(&self, laps: usize) -> String {
        self.output(env!("CARGO_BIN_EXE_lambdac"), &["run", "--backend=vm", "main.ls", "--", &laps.to_string()])
    }

    fn build_and_run(&self, level: &str, laps: usize) -> String {
        self.output(env!("CARGO_BIN_EXE_lambdac"), &["build", level, "main.ls", "-o", "main"]);
        self.output("sh", &["-c", &format!("ulimit -v {ADDRESS_SPACE_IN_KILOBYTES} && exec ./main {laps} # {level}")])
    }

    fn output(&self, program: &str, arguments: &[&str]) -> String {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(self.0.path()).env("LAMBDAC_CACHE", self.0.path().join("cache"));
        let output = command.output().unwrap();
        assert!(
            output.status.success(),
            "{arguments:?}: {}\n{}",
            output.status,
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }
}
