//! `lambdac watch`.

use std::io::{self, BufRead, BufReader};
use std::os::unix::fs::symlink;
use std::process::Child;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{fs, thread};

use crate::project::Project;

/// A running `lambdac watch`, and the lines of both its streams.
struct Watch {
    process: Child,
    lines: Receiver<String>,
}

impl Watch {
    fn start(project: &Project, arguments: &str) -> Watch {
        let (reader, writer) = io::pipe().unwrap();
        let process = project.command(arguments).stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || {
            BufReader::new(reader).lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Watch { process, lines }
    }

    #[track_caller]
    fn wait_for(&self, text: &str) {
        let mut skipped = Vec::new();
        while let Ok(line) = self.lines.recv_timeout(Duration::from_secs(60)) {
            if line.contains(text) {
                return;
            }
            skipped.push(line);
        }
        panic!("no `{text}` in {skipped:#?}");
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[test]
fn it_follows_saves_renames_and_imports_that_come_and_go() {
    for arguments in ["watch main.ls", "watch --backend=vm main.ls"] {
        let project = Project::with(&[("main.ls", "import .a\n[value]"), ("a.ls", "pub let value = 1")]);
        let watch = Watch::start(&project, arguments);
        watch.wait_for("[1]");

        project.write("a.ls", "pub let value = 2");
        watch.wait_for("[2]");

        project.write("a.ls.tmp", "pub let value = 3");
        fs::rename(project.path("a.ls.tmp"), project.path("a.ls")).unwrap();
        watch.wait_for("[3]");

        project.write("main.ls", "import .parts.b\n[value]");
        watch.wait_for("error[E217]");
        project.write("parts/b.ls", "pub let value = 4");
        watch.wait_for("[4]");

        fs::remove_dir_all(project.path("parts")).unwrap();
        watch.wait_for("error[E217]");
        project.write("a.ls", "pub let value = 5");
        project.write("main.ls", "import .a\n[value]");
        watch.wait_for("[5]");
    }
}

#[test]
fn it_follows_links_whose_targets_come_and_go() {
    for (link, target) in [("app/parts/b.ls", "../../store/one/b.ls"), ("app/parts", "../store/one")] {
        let project = Project::with(&[("app/main.ls", "import .parts.b\n[value]")]);
        project.write("store/one/b.ls", "pub let value = 1");
        fs::create_dir_all(project.path(link).parent().unwrap()).unwrap();
        symlink(target, project.path(link)).unwrap();
        let watch = Watch::start(&project, "watch --backend=vm app/main.ls");
        watch.wait_for("[1]");

        fs::remove_dir_all(project.path("store/one")).unwrap();
        watch.wait_for("error[E217]");
        project.write("store/one/b.ls", "pub let value = 2");
        watch.wait_for("[2]");

        project.write("store/two/b.ls", "pub let value = 3");
        fs::remove_file(project.path(link)).unwrap();
        symlink(target.replace("one", "two"), project.path(link)).unwrap();
        watch.wait_for("[3]");

        fs::remove_dir_all(project.path("store")).unwrap();
        watch.wait_for("error[E217]");
        project.write("app/main.ls", "import .parts.b\nimport .missing\n[value]");
        watch.wait_for("missing");
        project.write("app/missing.ls", "");
        watch.wait_for("error[E217]");
        project.write("store/two/b.ls", "pub let value = 4");
        watch.wait_for("[4]");
    }
}

#[test]
fn a_save_stops_the_program_that_is_still_running() {
    let project = Project::with(&[("main.ls", "pn main() { print(\"asleep\\n\"); sleep(100000)^ }")]);
    let watch = Watch::start(&project, "watch main.ls");
    watch.wait_for("asleep");
    project.write("main.ls", "pn main() { print(\"awake\\n\") }");
    watch.wait_for("awake");
    watch.wait_for("waiting for a change");
}

#[test]
fn it_follows_the_manifest() {
    let manifest = |rest: &str| format!("[package]\nname = \"app\"\n[dependencies]\n{rest}");
    for arguments in ["watch", "watch --backend=vm"] {
        let project = Project::with(&[("main.ls", "import lib.a\n[value]"), ("one/a.ls", "pub let value = 1")]);
        project.write("lambda.toml", manifest("lib.path = \"one\""));
        let watch = Watch::start(&project, arguments);
        watch.wait_for("[1]");

        project.write("lambda.toml", manifest("lib.path = \"far/two\""));
        watch.wait_for("error[E431]");
        project.write("far/two/a.ls", "pub let value = 2");
        watch.wait_for("[2]");

        project.write("far/two/lambda.toml", "[package]\nnmae = \"lib\"");
        watch.wait_for("Did you mean `name`?");
        project.write("lambda.toml", manifest("lib.path = \"one\""));
        watch.wait_for("[1]");
    }
}
