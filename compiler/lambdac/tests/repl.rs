//! Drives `lambdac repl` through a pseudo-terminal and through a pipe.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use nix::pty::{Winsize, openpty};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use tempfile::TempDir;

const PATIENCE: Duration = Duration::from_secs(60);
const PROMPT: &str = "λ> ";
const UP: &str = "\x1b[A";
const CONTROL_C: &str = "\x03";
const CONTROL_D: &str = "\x04";

/// Turns bracketed paste on, which the editor does once it has the terminal and again for each entry.
const READY: &str = "\x1b[?2004h";

struct Terminal {
    child: Child,
    keyboard: File,
    screen: Receiver<u8>,
}

fn lambdac(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lambdac"));
    command.current_dir(folder).env("XDG_STATE_HOME", folder).env("TERM", "xterm").env("NO_COLOR", "1");
    command
}

impl Terminal {
    /// Plain `lambdac` on a terminal is the REPL.
    fn open(folder: &Path) -> Terminal {
        let size = Winsize { ws_row: 24, ws_col: 120, ws_xpixel: 0, ws_ypixel: 0 };
        let pair = openpty(&size, None).expect("a pseudo-terminal opens");
        let end = || pair.slave.try_clone().expect("a descriptor can be copied");
        let child = lambdac(folder).stdin(end()).stdout(end()).stderr(end()).spawn().expect("lambdac starts");
        let keyboard = File::from(pair.master);
        let (mut display, (sender, screen)) =
            (keyboard.try_clone().expect("a descriptor can be copied"), mpsc::channel());
        thread::spawn(move || {
            let mut byte = [0];
            while display.read_exact(&mut byte).is_ok() && sender.send(byte[0]).is_ok() {}
        });
        let terminal = Terminal { child, keyboard, screen };
        terminal.wait_for(PROMPT);
        terminal
    }

    fn wait_for(&self, text: &str) -> String {
        let mut seen = Vec::new();
        while !seen.ends_with(text.as_bytes()) {
            let byte = self.screen.recv_timeout(PATIENCE);
            seen.push(byte.unwrap_or_else(|_| panic!("no {text:?} in {:?}", String::from_utf8_lossy(&seen))));
        }
        String::from_utf8_lossy(&seen).into_owned()
    }

    /// Types the keys, and gives what the screen shows until the next prompt.
    fn enter(&mut self, keys: &str) -> String {
        self.keyboard.write_all(keys.as_bytes()).expect("the terminal takes keys");
        self.wait_for(READY).replace('\r', "")
    }

    #[track_caller]
    fn expect_answer(&mut self, keys: &str, answer: &str) {
        let shown = self.enter(keys);
        assert!(shown.ends_with(&format!("\n{answer}\n{READY}")), "{shown:?}");
    }

    /// Enters an entry that prints `running` and never ends, and sends the signal that a terminal makes of Ctrl-C.
    fn interrupt(&mut self, keys: &str) -> String {
        self.keyboard.write_all(keys.as_bytes()).expect("the terminal takes keys");
        self.wait_for("running\r\n");
        kill(Pid::from_raw(self.child.id().cast_signed()), Signal::SIGINT).expect("lambdac is running");
        self.wait_for(READY)
    }

    fn leave(mut self) {
        self.keyboard.write_all(CONTROL_D.as_bytes()).expect("the terminal takes keys");
        assert!(self.child.wait().expect("lambdac ends").success());
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
    }
}

#[test]
fn an_unfinished_entry_goes_on_and_control_c_drops_it() {
    let folder = TempDir::new().unwrap();
    let mut terminal = Terminal::open(folder.path());
    terminal.enter("fn area(box) {\r  box.width *\r  box.height\r}\r");
    terminal.expect_answer("area({width: 6, height: 7})\r", "42");
    terminal.enter(&format!("fn area(box) {{\r{CONTROL_C}"));
    terminal.expect_answer("area({width: 2, height: 4})\r", "8");
    terminal.leave();
}

#[test]
fn control_c_stops_the_running_entry_and_keeps_the_earlier_ones() {
    let folder = TempDir::new().unwrap();
    let mut terminal = Terminal::open(folder.path());
    terminal.enter("let kept = 42\r");
    terminal.enter("pn spin() { print(\"running\\n\"); while (true) { } }\r");
    terminal.enter("pn again() { again() }\r");
    terminal.enter("pn in_tail_calls() { print(\"running\\n\"); again() }\r");
    terminal.enter("pn under_a_handler() { while (true) { spin() ^ { print(\"handled\") } } }\r");
    terminal.enter("pn in_tasks() { let first = start(spin); start(again); wait(first)^ }\r");
    terminal.enter("pn asleep() { print(\"running\\n\"); sleep(1000000)^; print(\"handled\") }\r");
    for procedure in ["spin", "asleep", "in_tail_calls", "under_a_handler", "in_tasks"] {
        let shown = terminal.interrupt(&format!("let kept = {procedure}()\r"));
        assert!(shown.contains("interrupted") && !shown.contains("handled"), "{shown}");
        terminal.expect_answer("kept\r", "42");
    }
    terminal.enter("pn pause() { sleep(1)^; return kept }\r");
    terminal.expect_answer("pause()\r", "42");
    terminal.leave();
}

#[test]
fn tab_completes_definitions_builtins_and_commands() {
    let folder = TempDir::new().unwrap();
    let mut terminal = Terminal::open(folder.path());
    terminal.enter("let circumference = 16\r");
    terminal.expect_answer("math.sq\t(circ\t)\r", "4");
    terminal.expect_answer("[1, 2].reve\t()\r", "[2, 1]");
    terminal.expect_answer(":ty\t circ\t\r", "int");
    terminal.leave();
}

#[test]
fn history_lasts_from_one_session_to_the_next() {
    let folder = TempDir::new().unwrap();
    let mut first = Terminal::open(folder.path());
    first.expect_answer("6 * 7\r", "42");
    first.leave();
    let mut second = Terminal::open(folder.path());
    second.expect_answer(&format!("{UP} + 1\r"), "43");
    second.leave();
}

/// The exit status, stdout and stderr.
fn pipe(folder: &Path, entries: &str) -> (Option<i32>, String, String) {
    fs::write(folder.join("entries"), entries).expect("the folder is writable");
    let entries = Stdio::from(File::open(folder.join("entries")).expect("the file was just written"));
    let output = lambdac(folder).arg("repl").stdin(entries).output().expect("lambdac starts");
    let text = |bytes| String::from_utf8(bytes).expect("lambdac prints text");
    (output.status.code(), text(output.stdout), text(output.stderr))
}

#[test]
fn earlier_entries_do_not_run_again() {
    let folder = TempDir::new().unwrap();
    fs::write(
        folder.path().join("noisy.ls"),
        "pn start_up() { print(\"module \"); return 2 }\npub let two = start_up()",
    )
    .unwrap();
    let entries = "import .noisy\npn first() { print(\"entry \"); return 1 }\nlet one = first()\nimport again: .noisy\none + two\nagain.two\n";
    let (status, stdout, stderr) = pipe(folder.path(), entries);
    assert_eq!((status, stdout.as_str(), stderr.as_str()), (Some(0), "module entry 3\n2\n", ""));
}

#[test]
fn a_later_definition_hides_an_earlier_one_and_changes_nothing_that_used_it() {
    let folder = TempDir::new().unwrap();
    let entries = "let n = 1\nfn get() => n\nlet n = n + 1\n[n, get()]\ntype P { x: int }\n<P x: n> is P\n:reset\nlet get = 5\nget\n";
    assert_eq!(pipe(folder.path(), entries).1, "[2, 1]\ntrue\n5\n");
}

#[test]
fn type_shows_the_scheme_and_runs_nothing() {
    let folder = TempDir::new().unwrap();
    let entries = "fn add(a, b) => a + b\n:type add\n:type add(1, 0.5)\n:type print(\"ran\")\n";
    assert_eq!(pipe(folder.path(), entries).1, "forall a b c. Add(a, b) = c => (a, b) -> c\nfloat\nnull\n");
}

#[test]
fn the_session_outlives_every_sort_of_error() {
    let folder = TempDir::new().unwrap();
    let entries = "let kept = 1\nlet kept = ]\nlet kept: int = \"a\"\nlet kept = error(\"made\")^\nfn down(n) => 1 + down(n)\ndown(1)\n:what\nkept\n";
    let (status, stdout, stderr) = pipe(folder.path(), entries);
    assert_eq!((status, stdout.as_str()), (Some(1), "1\n"));
    for expected in
        ["error[E100]", "error[E201]", "error[E318]: made", "error[E308]", "at down (<entry 3>:1:", "`:what` is not"]
    {
        assert!(stderr.contains(expected), "no {expected} in {stderr}");
    }
}

#[test]
fn an_entry_that_the_input_cuts_short_is_an_error() {
    let (status, stdout, stderr) = pipe(TempDir::new().unwrap().path(), "'open\n[1,\n2]\n3 +\n");
    assert_eq!((status, stdout.as_str(), stderr.matches("error[E100]").count()), (Some(1), "[1, 2]\n", 2));
}

#[test]
fn the_null_of_a_procedure_is_not_shown() {
    let entries = "print(1)\npn two() { print(2) }\ntwo()\n[3][9]\n";
    assert_eq!(pipe(TempDir::new().unwrap().path(), entries).1, "1\n2\nnull\n");
}
