//! The salsa database. Its only inputs are the texts of modules, each read when a query first asks for it.

use std::path::Path;
use std::sync::Arc;

use lambdac_hir::ModuleId;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;
use salsa::Setter;

use crate::roots::Roots;
use crate::source::{self, Source};

/// A source file. One that is missing is a module too, so that creating it invalidates its importers.
#[salsa::input(debug)]
pub struct Module {
    pub id: ModuleId,
    pub source: Source,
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
    /// The `--aliasing` flag, which like the roots is fixed for the life of the database.
    fn aliasing(&self) -> bool;
}

/// A clone is another handle to the same queries, for another thread. A change waits until all clones are dropped.
#[salsa::db]
#[derive(Clone)]
pub struct Database {
    storage: salsa::Storage<Self>,
    roots: Arc<Roots>,
    aliasing: bool,
    modules: Arc<Mutex<FxHashMap<ModuleId, Module>>>,
}

impl Database {
    pub fn new(roots: Roots, aliasing: bool) -> Database {
        Database { storage: salsa::Storage::default(), roots: Arc::new(roots), aliasing, modules: Arc::default() }
    }

    /// As [`Database::new`], and tells `observe` the name of each query that runs.
    pub fn observed(roots: Roots, aliasing: bool, observe: impl Fn(&str) + Send + Sync + 'static) -> Database {
        let on_event = move |event: salsa::Event| {
            if let salsa::EventKind::WillExecute { database_key } = event.kind {
                observe(format!("{database_key:?}").split('(').next().unwrap_or_default());
            }
        };
        Database { storage: salsa::Storage::new(Some(Box::new(on_event))), ..Database::new(roots, aliasing) }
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

    fn set_source(&mut self, module: Module, source: Source) -> bool {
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
        *modules.entry(id.clone()).or_insert_with(|| Module::new(self, id.clone(), source::read(&self.roots, id)))
    }

    fn roots(&self) -> &Roots {
        &self.roots
    }

    fn aliasing(&self) -> bool {
        self.aliasing
    }
}
