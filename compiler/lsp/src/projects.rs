//! Finds the projects of the editor's files, and makes a database that knows them all.
//!
//! The server fetches nothing and writes nothing: opening a file is no consent to that.

use std::path::{Path, PathBuf};

use lambdac_driver::project::{self, Fetching, Project};
use lambdac_driver::{Database, Overrides, Roots};

pub(crate) struct Projects {
    overrides: Overrides,
    /// That of the document opened last, which decides what holds for a whole program, such as aliasing.
    current: Option<PathBuf>,
    /// The root of each project met so far.
    known: Vec<PathBuf>,
}

impl Projects {
    /// Starts in the project of the working directory, if any.
    pub fn new(overrides: Overrides) -> Projects {
        let current = project::root_above(Path::new("."));
        Projects { overrides, known: current.iter().cloned().collect(), current }
    }

    /// Makes the project of a document the current one. Tells whether that takes a new database.
    pub fn enter(&mut self, file: &Path, roots: &Roots) -> bool {
        let root = project::root_of(file);
        let is_new = self.meet(file, roots);
        // A dependency is seen as the project that led to it sees it.
        let is_dependency = root.as_ref().is_some_and(|root| !self.known.contains(root));
        if is_dependency || root == self.current {
            return is_new;
        }
        self.current = root;
        true
    }

    /// Takes note of the project of a file. Tells whether that takes a new database.
    pub fn meet(&mut self, file: &Path, roots: &Roots) -> bool {
        let Some(root) = project::root_of(file) else { return false };
        let is_new = !self.known.contains(&root) && roots.packages().all(|package| package.folder != root);
        if is_new {
            self.current.get_or_insert_with(|| root.clone());
            self.known.push(root);
        }
        is_new
    }

    pub fn database(&mut self) -> Database {
        self.known.retain(|root| root.join(project::MANIFEST).is_file());
        self.current.take_if(|root| !self.known.contains(root));
        let mut roots = match &self.current {
            Some(root) => Roots::of_project(root, self.overrides, Fetching::Never),
            None => Roots::new(Path::new(".")),
        };
        for root in &self.known {
            if roots.packages().all(|package| package.folder != *root) {
                roots.add(Project::load(root, self.overrides, Fetching::Never));
            }
        }
        Database::configured(roots, self.overrides, &[self.current.as_deref().unwrap_or(Path::new("."))])
    }
}
