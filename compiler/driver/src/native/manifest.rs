//! The record of a finished build, by which an unchanged program starts without being parsed.

use lambdac_hir::ModuleId;
use serde::{Deserialize, Serialize};

use super::objects;
use crate::Session;
use crate::cache::{Cache, Digest};
use crate::database::{Database, Db, Module};

#[derive(Serialize, Deserialize)]
pub(super) struct Manifest {
    /// Each module's id, and the digest of the very text that was compiled.
    modules: Vec<(String, Digest)>,
    /// The warnings and remarks, to be printed again.
    pub(super) messages: String,
    pub(super) executable: Digest,
}

impl Manifest {
    /// With the same roots, the same texts import the same files, since an import has one place to look.
    pub(super) fn key(session: &Session, cache: &Cache) -> Digest {
        let Session { db, script, entry, options, .. } = session;
        let flags = (&options.code, &options.reporting, objects::machine_fingerprint(&options.code));
        cache.key("manifest", &(db.roots().layout(), script.id(db), script.text(db), entry, flags))
    }

    pub(super) fn new(db: &Database, modules: &[Module], messages: String, executable: Digest) -> Manifest {
        let modules = modules.iter().map(|module| (module.id(db).to_string(), Digest::of(&module.text(db))));
        Manifest { modules: modules.collect(), messages, executable }
    }

    pub(super) fn unchanged_modules(&self, db: &Database) -> Option<Vec<Module>> {
        let unchanged = |(id, digest): &(String, Digest)| {
            let module = db.module(&ModuleId(id.into()));
            (Digest::of(&module.source(db).as_deref().ok()?) == *digest).then_some(module)
        };
        self.modules.iter().map(unchanged).collect()
    }
}
