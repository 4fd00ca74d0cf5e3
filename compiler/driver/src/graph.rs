//! The modules that a script reaches, their order, and what is wrong with their imports.

use lambdac_hir::Name;
use lambdac_syntax::{Code, Diagnostic, did_you_mean};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::database::{Database, Db, Module};
use crate::project::{MANIFEST, Package};
use crate::queries::{self, ResolvedImport};
use crate::source::{LIBRARY, Unreadable};
use crate::threads::PASSES;
use crate::{Finding, roots};

pub struct ImportGraph {
    /// The order of initialization: each module after those that it imports, and so the script last.
    pub modules: Vec<Module>,
    pub imports: FxHashMap<Module, Vec<Module>>,
    pub cycles: Vec<Finding>,
}

impl ImportGraph {
    pub fn of(db: &Database, scripts: &[Module]) -> ImportGraph {
        ImportGraph::following(db, scripts, |db, module| queries::imported_modules(db, module).to_vec())
    }

    /// `imports_of` is asked once for each module, on all cores.
    pub(crate) fn following(
        db: &Database,
        scripts: &[Module],
        imports_of: impl Fn(&Database, Module) -> Vec<Module> + Sync,
    ) -> ImportGraph {
        let starts = [&[queries::prelude(db)], scripts].concat();
        let mut imports = FxHashMap::default();
        let mut seen = FxHashSet::default();
        let mut level: Vec<Module> = starts.iter().copied().filter(|&module| seen.insert(module)).collect();
        while !level.is_empty() {
            let imported = PASSES.map(db, &level, |db, &module| imports_of(db, module));
            let next = imported.iter().flatten().copied().filter(|&module| seen.insert(module)).collect();
            imports.extend(std::mem::replace(&mut level, next).into_iter().zip(imported));
        }
        let mut graph = ImportGraph { modules: Vec::new(), imports, cycles: Vec::new() };
        let mut visits = FxHashMap::default();
        for start in starts {
            graph.visit(db, start, &mut visits);
        }
        graph
    }

    /// A depth-first search. `path` holds the modules being visited, each with how many imports it has followed.
    fn visit(&mut self, db: &dyn Db, start: Module, visits: &mut FxHashMap<Module, Visit>) {
        let mut path = vec![(start, 0)];
        if visits.contains_key(&start) {
            return;
        }
        visits.insert(start, Visit::OnPathAt(0));
        while let Some(&(module, followed)) = path.last() {
            let Some(&target) = self.imports[&module].get(followed) else {
                visits.insert(module, Visit::Done);
                self.modules.push(module);
                path.pop();
                continue;
            };
            *path.last_mut().expect("the path is not empty") = (module, followed + 1);
            match visits.get(&target) {
                Some(Visit::Done) => {}
                Some(&Visit::OnPathAt(position)) => self.cycles.push(cycle(db, &path[position..])),
                None => {
                    visits.insert(target, Visit::OnPathAt(path.len()));
                    path.push((target, 0));
                }
            }
        }
    }
}

enum Visit {
    OnPathAt(usize),
    Done,
}

/// Reports a cycle at its first import. Each module has just followed the import that leads to the next.
fn cycle(db: &dyn Db, path: &[(Module, usize)]) -> Finding {
    let range = |&(module, followed): &(Module, usize)| queries::imports(db, module)[followed - 1].written.range;
    let names: Vec<String> =
        path.iter().chain(&path[..1]).map(|(module, _)| db.roots().display(module.id(db))).collect();
    let mut diagnostic = Diagnostic::error(Code(217), format!("import cycle: {}", names.join(" -> ")), range(&path[0]))
        .with_label("the cycle starts here")
        .with_message("A module is initialized after its imports, so it cannot depend on itself.")
        .with_hint("Move what these modules share into one that imports none of them.");
    for (step, next) in path.iter().zip(&names[1..]).skip(1) {
        diagnostic = diagnostic.with_secondary_in(step.0.id(db).0.clone(), range(step), format!("imports `{next}`"));
    }
    Finding { module: path[0].0, diagnostic }
}

/// What is wrong with the file that an import names, if anything.
pub(crate) fn import_problem(db: &dyn Db, importer: Module, import: &ResolvedImport) -> Option<Diagnostic> {
    let (range, path) = (import.written.range, db.roots().display(import.module.id(db)));
    let name = format!("{}{}", if import.written.is_relative { "." } else { "" }, import.written.segments.join("."));
    Some(match import.module.source(db).as_ref().err()? {
        Unreadable::Missing => Diagnostic::error(Code(217), format!("cannot find the module `{name}`"), range)
            .with_label(format!("there is no `{path}`"))
            .with_hint(advice_for_missing(db, importer, import)),
        Unreadable::Foreign(language) => {
            Diagnostic::error(Code(217), format!("{language} modules cannot be imported"), range)
                .with_label(format!("`{name}` is written in {language}"))
                .with_hint(format!("Port it to `{path}`, or run it with `cmd`."))
        }
        reason => Diagnostic::error(Code(217), format!("cannot read the module `{name}`"), range)
            .with_label(format!("`{path}` {reason}")),
    })
}

fn advice_for_missing(db: &dyn Db, importer: Module, import: &ResolvedImport) -> String {
    let id = import.module.id(db);
    let files: Vec<String> = match db.roots().path_of(id) {
        Some(path) => {
            let entries = path.parent().and_then(|folder| folder.read_dir().ok()).into_iter().flatten().flatten();
            entries.map(|entry| entry.file_name().to_string_lossy().into_owned()).collect()
        }
        None => LIBRARY.iter().map(|(path, _)| (*path).to_owned()).collect(),
    };
    let mut neighbours: Vec<&str> = files.iter().filter_map(|file| file.strip_suffix(".ls")).collect();
    neighbours.sort_unstable();
    let segments = &import.written.segments;
    if let Some(similar) = segments.last().and_then(|name| did_you_mean(name, neighbours.iter().copied())) {
        format!("Did you mean `{similar}`?")
    } else if roots::library_path(id).is_some() {
        format!("The standard library has: {}.", neighbours.join(", "))
    } else if import.written.is_relative {
        "A path that starts with a dot is relative to the importing file.".to_owned()
    } else if segments.first().is_some_and(|first| first == "lambda") {
        "Set `LAMBDA_HOME` to the `lambda` folder that holds the JIT's packages.".to_owned()
    } else if let Some(package) = db.roots().package_of(importer.id(db)) {
        advice_in_package(package, segments)
    } else {
        format!("That is relative to the working directory; `.{}` is beside the importing file.", segments.join("."))
    }
}

fn advice_in_package(package: &Package, segments: &[Name]) -> String {
    let first = segments.first().map_or("", Name::as_str);
    if package.dependencies.contains_key(first) {
        format!("`import {first}.a` is `a.ls` in the folder of the dependency `{first}`.")
    } else if let Some(similar) = did_you_mean(first, package.dependencies.keys().map(String::as_str)) {
        format!("Did you mean the dependency `{similar}`?")
    } else {
        format!("That is relative to the root of the package, whose `{MANIFEST}` has no dependency `{first}`.")
    }
}
