//! Counts the queries from an instance to an object that each kind of edit runs again, in one process and across two.

#![cfg(test)]
#![cfg(feature = "llvm")]

use std::fs;
use std::sync::{Arc, Mutex};

use lambdac_driver::cache::{Cache, Digest};
use lambdac_driver::{CodeOptions, Options, Session, on_compiler_stack};

const MAIN: &str = "import .shapes\nimport .words\n\
    pn main() { let n = len(sys.proc.self.argv); print(square(n).side + 1, shout(n)) }\n";
const SHAPES: &str = "fn grown(n) => (n + 2) % 7\npub fn square(n) => {side: grown(n)}\n";
const WORDS: &str = "pub fn shout(n) => upper(string(n))\n";

/// How often each query ran.
#[derive(Debug, PartialEq, Eq)]
struct Work {
    lowered: usize,
    summary: usize,
    counted: usize,
    object: usize,
}

#[derive(Clone, Copy)]
enum Process {
    Same,
    /// It has only the cache.
    Next,
}

fn work_after(shapes: &str, process: Process) -> Work {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("main.ls", MAIN), ("shapes.ls", SHAPES), ("words.ls", WORDS)] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let cache = Cache::at(&folder.path().join("cache"), Digest::of(&"a compiler"));
    let executed = Arc::<Mutex<Vec<String>>>::default();
    let start = || {
        let code = CodeOptions { level: 2, cpu: "x86-64".into(), ..CodeOptions::default() };
        let log = executed.clone();
        let observe = move |query: &str| log.lock().unwrap().push(query.into());
        Session::observed(&folder.path().join("main.ls"), Options { code, ..Options::default() }, observe)
    };
    let built = on_compiler_stack(|| {
        let mut session = start();
        assert!(session.executable(&cache).is_ok());
        executed.lock().unwrap().clear();
        fs::write(folder.path().join("shapes.ls"), shapes).unwrap();
        match process {
            Process::Same => assert!(session.reload()),
            Process::Next => session = start(),
        }
        assert!(session.executable(&cache).is_ok());
    });
    built.unwrap();
    let count = |query: &str| executed.lock().unwrap().iter().filter(|name| *name == query).count();
    Work { lowered: count("lowered"), summary: count("summary"), counted: count("counted"), object: count("object") }
}

#[test]
fn a_comment_specializes_and_compiles_nothing() {
    let shapes = format!("// Shapes.\n{SHAPES}");
    assert_eq!(work_after(&shapes, Process::Same), Work { lowered: 0, summary: 0, counted: 0, object: 0 });
    assert_eq!(work_after(&shapes, Process::Next), Work { lowered: 2, summary: 0, counted: 0, object: 0 });
}

#[test]
fn an_unused_function_is_only_lowered() {
    let shapes = format!("{SHAPES}fn spare() => 1\n");
    assert_eq!(work_after(&shapes, Process::Same), Work { lowered: 1, summary: 0, counted: 0, object: 0 });
    assert_eq!(work_after(&shapes, Process::Next), Work { lowered: 3, summary: 0, counted: 0, object: 0 });
}

#[test]
fn an_edit_that_keeps_the_result_type_stays_in_its_instance_and_its_unit() {
    let shapes = SHAPES.replace("n + 2", "n + 3");
    assert_eq!(work_after(&shapes, Process::Same), Work { lowered: 1, summary: 1, counted: 1, object: 1 });
    assert_eq!(work_after(&shapes, Process::Next), Work { lowered: 2, summary: 1, counted: 2, object: 1 });
}

#[test]
fn a_new_result_type_reaches_the_callers_and_no_other_module() {
    let shapes = SHAPES.replace("n + 2", "n + 0.5");
    assert_eq!(work_after(&shapes, Process::Same), Work { lowered: 1, summary: 3, counted: 3, object: 2 });
    assert_eq!(work_after(&shapes, Process::Next), Work { lowered: 3, summary: 3, counted: 3, object: 2 });
}
