//! The salsa database. Its only inputs are the text and the strictness of each module, which is read when a query first
//! asks for it.

use std::path::Path;
use std::sync::Arc;

use lambdac_hir::{ModuleId, Strictness};
use lambdac_lir::Rewrites;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;
use salsa::Setter;

use crate::Overrides;
use crate::roots::{Roots, prefix_of};
use crate::source::{self, Source};

/// A source file. One that is missing is a module too, so that creating it invalidates its importers.
#[salsa::input(debug)]
pub struct Module {
    pub id: ModuleId,
    pub source: Source,
    /// That of its package.
    #[returns(copy)]
    pub strictness: Strictness,
}

impl Module {
    /// Empty if the file could not be read.
    pub fn text(self, db: &dyn Db) -> &str {
        self.source(db).as_deref().unwrap_or_default()
    }
}

#[salsa::db]
pub trait Db: salsa::Database {
    fn module(&self, id: &ModuleId) -> Module;
    fn roots(&self) -> &Roots;
    /// Whether containers are shared references, which like the roots is fixed for the life of the database.
    fn aliasing(&self) -> bool;
    fn rewrites(&self) -> Rewrites;
}

/// A clone is another handle to the same queries, for another thread. A change waits until all clones are dropped.
#[salsa::db]
#[derive(Clone)]
pub struct Database {
    storage: salsa::Storage<Self>,
    roots: Arc<Roots>,
    aliasing: bool,
    /// The prefixes of the modules that a flag has made strict.
    strict_packages: Vec<String>,
    rewrites: Rewrites,
    modules: Arc<Mutex<FxHashMap<ModuleId, Module>>>,
}

impl Database {
    pub fn new(roots: Roots, aliasing: bool) -> Database {
        let (storage, roots) = (salsa::Storage::default(), Arc::new(roots));
        Database {
            storage,
            roots,
            aliasing,
            strict_packages: Vec::new(),
            rewrites: Rewrites::All,
            modules: Arc::default(),
        }
    }

    pub fn with_rewrites(self, rewrites: Rewrites) -> Database {
        Database { rewrites, ..self }
    }

    /// With the settings of the project, and the flags that override them for the packages of `scripts`.
    pub fn configured(roots: Roots, overrides: Overrides, scripts: &[impl AsRef<Path>]) -> Database {
        let by_project = roots.own_package().is_some_and(|package| package.settings.aliasing);
        let mut db = Database::new(roots, overrides.aliasing.unwrap_or(by_project));
        if overrides.strict == Some(true) {
            scripts.iter().for_each(|script| db.make_strict(script.as_ref()));
        }
        db
    }

    pub fn for_script(script: &Path, overrides: Overrides) -> Database {
        Database::configured(Roots::around(script.parent().unwrap_or(Path::new("")), overrides), overrides, &[script])
    }

    /// Tells `observe` the name of each query that runs. The database must not have been used.
    pub fn observed(self, observe: impl Fn(&str) + Send + Sync + 'static) -> Database {
        let on_event = move |event: salsa::Event| {
            if let salsa::EventKind::WillExecute { database_key } = event.kind {
                observe(format!("{database_key:?}").split('(').next().unwrap_or_default());
            }
        };
        Database { storage: salsa::Storage::new(Some(Box::new(on_event))), ..self }
    }

    /// Makes the package of the file or folder at `path` strict, and not the packages that it imports.
    fn make_strict(&mut self, path: &Path) {
        let package = prefix_of(&self.roots.id_of(path)).to_owned();
        if !self.strict_packages.contains(&package) {
            self.strict_packages.push(package);
        }
    }

    pub fn module_at(&self, path: &Path) -> Module {
        self.module(&self.roots.id_of(path))
    }

    /// Gives a module a text that is not on the disk, such as an editor's. It holds until the module is reloaded.
    pub fn set_text(&mut self, path: &Path, text: &str) -> Module {
        let module = self.module_at(path);
        self.set_source(module, Ok(text.into()));
        module
    }

    /// Reads a module's file again, and tells whether it changed. Sizes and times are not trusted.
    pub fn reload(&mut self, module: Module) -> bool {
        self.set_source(module, source::read(&self.roots, module.id(self)))
    }

    /// Every module that was ever asked for.
    pub fn known_modules(&self) -> Vec<Module> {
        self.modules.lock().values().copied().collect()
    }

    fn new_module(&self, id: &ModuleId) -> Module {
        let is_strict = self.strict_packages.iter().any(|package| package == prefix_of(id))
            || self.roots.package_of(id).is_some_and(|package| package.settings.strict);
        let strictness = if is_strict { Strictness::Strict } else { Strictness::Lenient };
        Module::new(self, id.clone(), source::read(&self.roots, id), strictness)
    }

    pub(crate) fn set_source(&mut self, module: Module, source: Source) -> bool {
        let differs = *module.source(self) != source;
        if differs {
            let _previous = module.set_source(self).to(source);
        }
        differs
    }
}

#[salsa::db]
impl salsa::Database for Database {}

#[salsa::db]
impl Db for Database {
    fn module(&self, id: &ModuleId) -> Module {
        let mut modules = self.modules.lock();
        *modules.entry(id.clone()).or_insert_with(|| self.new_module(id))
    }

    fn roots(&self) -> &Roots {
        &self.roots
    }

    fn aliasing(&self) -> bool {
        self.aliasing
    }

    fn rewrites(&self) -> Rewrites {
        self.rewrites
    }
}
