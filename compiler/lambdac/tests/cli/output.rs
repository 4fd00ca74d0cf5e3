//! The exact bytes that a program writes, however it ends.

use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::project::{PROFILES, Project};

#[test]
fn a_final_line_break_only_finishes_a_line_of_text() {
    let cases: [(&str, &[u8]); 9] = [
        (r#"print("hi\n")"#, b"hi\n"),
        (r#"print("hi")"#, b"hi\n"),
        (r#"print("hi\n"); print("")"#, b"hi\n"),
        (r#"print("")"#, b""),
        (r#"print("a"); output("b\n", "/dev/stdout")^"#, b"ab\n"),
        (r#"print("a\n"); output("b", "/dev/stdout")^"#, b"a\nb\n"),
        (r#"print("a"); output("", "/dev/stdout")^"#, b"a\n"),
        (r#"print("P5 "); output(b'\x00ff41', "/dev/stdout")^"#, b"P5 \x00\xffA"),
        (r#"print("a"); io.copy("data.bin", "/dev/stdout")^"#, b"a\x00b"),
    ];
    for (body, expected) in cases {
        let project = Project::with(&[("a.ls", &format!("pn main() {{ {body}; return null }}")), ("data.bin", "\0b")]);
        for profile in PROFILES {
            let output = project.command(&format!("run {profile} a.ls")).output().unwrap();
            assert!(output.status.success() && output.stdout == expected, "{body} {profile}: {output:?}");
        }
    }
}

/// Starts the script, and returns once it has opened the named pipe `ready`. Unlike a write, reading it flushes nothing.
fn start(body: &str, profile: &str) -> (Project, Child) {
    let project = Project::with(&[("a.ls", &format!("pn main() {{ {body} }}"))]);
    assert!(std::process::Command::new("mkfifo").arg(project.path("ready")).status().unwrap().success());
    let child = project.command(&format!("run {profile} a.ls")).stdout(Stdio::piped()).spawn().unwrap();
    project.write("ready", "go");
    (project, child)
}

fn send(child: &Child, signal: Signal) {
    kill(Pid::from_raw(child.id().cast_signed()), signal).unwrap();
}

#[test]
fn a_signal_flushes_what_was_printed() {
    for profile in PROFILES {
        for signal in [Signal::SIGINT, Signal::SIGTERM] {
            let (_project, child) = start(r#"print("so far"); io.read("ready")^; while (true) { clock() }"#, profile);
            send(&child, signal);
            let output = child.wait_with_output().unwrap();
            assert_eq!((output.status.signal(), &*output.stdout), (Some(signal as i32), &b"so far"[..]), "{profile}");
        }
    }
}

const COUNTING: &str = r#"io.read("ready")^; var n = 0; while (true) { print(n ++ "\n"); n = n + 1 }"#;

#[test]
fn a_signal_in_the_middle_of_a_write_repeats_and_drops_nothing() {
    for profile in PROFILES {
        let (_project, mut child) = start(COUNTING, profile);
        let (mut reader, mut text) = (BufReader::new(child.stdout.take().unwrap()), String::new());
        reader.read_line(&mut text).unwrap();
        send(&child, Signal::SIGTERM);
        reader.read_to_string(&mut text).unwrap();
        let expected: String = (0..text.lines().count()).map(|number| format!("{number}\n")).collect();
        assert!(text == expected, "{profile}");
        assert_eq!(child.wait().unwrap().signal(), Some(Signal::SIGTERM as i32));
    }
}

#[test]
fn a_signal_ends_a_program_whose_output_nobody_reads() {
    let (_project, mut child) = start(r#"io.read("ready")^; print(fill(1000000, 1))"#, PROFILES[0]);
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    send(&child, Signal::SIGTERM);
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::SIGTERM as i32));
}
