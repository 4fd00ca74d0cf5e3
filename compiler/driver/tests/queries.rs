//! Counts the queries that each kind of edit runs again.

#![cfg(test)]

use std::fs;
use std::sync::{Arc, Mutex};

use lambdac_driver::{Database, Entry, ImportGraph, LinkedProgram, Roots, findings};
use tempfile::TempDir;

const MAIN: &str = "import .shapes\npn main() { print(area(2), perimeter(3)) }\n";
const SHAPES: &str = "pub fn area(side) => side * side\npub fn perimeter(side) => 4 * side\nfn half(n) => n / 2\n";

struct Project {
    folder: TempDir,
    db: Database,
    executed: Arc<Mutex<Vec<String>>>,
}

impl Project {
    fn built() -> Project {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("main.ls"), MAIN).unwrap();
        fs::write(folder.path().join("shapes.ls"), SHAPES).unwrap();
        let executed = Arc::<Mutex<Vec<String>>>::default();
        let log = executed.clone();
        let db = Database::new(Roots::new(folder.path()), false);
        let db = db.observed(move |query| log.lock().unwrap().push(query.into()));
        let project = Project { folder, db, executed };
        project.build();
        project
    }

    fn build(&self) {
        let script = self.db.module_at(&self.folder.path().join("main.ls"));
        let graph = ImportGraph::of(&self.db, &[script]);
        assert_eq!(findings(&self.db, &graph), []);
        LinkedProgram::new(&self.db, &graph, &Entry::main());
    }

    /// How often a module is parsed, a module resolved, a group inferred and an item lowered after the edit.
    fn work_after(file: &str, text: &str) -> [usize; 4] {
        let mut project = Project::built();
        project.executed.lock().unwrap().clear();
        project.db.set_text(&project.folder.path().join(file), text);
        project.build();
        let executed = project.executed.lock().unwrap();
        ["parse", "hir", "group_inference", "lowered"]
            .map(|query| executed.iter().filter(|name| *name == query).count())
    }
}

#[test]
fn the_same_text_runs_nothing() {
    assert_eq!(Project::work_after("shapes.ls", SHAPES), [0, 0, 0, 0]);
}

#[test]
fn a_comment_infers_and_lowers_nothing() {
    assert_eq!(Project::work_after("shapes.ls", &format!("// Shapes.\n\n{SHAPES}")), [1, 1, 0, 0]);
}

#[test]
fn moving_an_item_infers_and_lowers_nothing() {
    let reversed: String = SHAPES.split_inclusive('\n').rev().collect();
    assert_eq!(Project::work_after("shapes.ls", &reversed), [1, 1, 0, 0]);
}

#[test]
fn an_edit_that_keeps_the_scheme_stays_in_its_body() {
    assert_eq!(Project::work_after("shapes.ls", &SHAPES.replace("4 *", "5 *")), [1, 1, 1, 1]);
}

#[test]
fn a_new_scheme_infers_the_caller_again_but_does_not_lower_it() {
    assert_eq!(Project::work_after("shapes.ls", &SHAPES.replace("side * side", "[side]")), [1, 1, 2, 1]);
}

#[test]
fn a_new_item_resolves_the_importer_again_but_leaves_its_bodies() {
    assert_eq!(Project::work_after("shapes.ls", &format!("pub fn volume(side) => side ** 3\n{SHAPES}")), [1, 2, 1, 1]);
}

#[test]
fn an_edit_to_the_importer_leaves_the_import_alone() {
    assert_eq!(Project::work_after("main.ls", &MAIN.replace("(2)", "(7)")), [1, 1, 1, 1]);
}
