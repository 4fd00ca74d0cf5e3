//! Specializes a program, with the traces and the summaries that the last build of its script has left.

use std::sync::Arc;

use lambdac_lir::Program;
use lambdac_mono::{InstanceKey, Mention, Reached, Specializer};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::database::Db;
use crate::queries::{self, InstanceId, Summary};

/// The results of [`queries::summary`], with the specializer that gives meaning to their keys. They are one entry of the
/// cache, since a file for each would take longer to read than to make again.
#[derive(Serialize, Deserialize)]
pub(crate) struct Remembered {
    specializer: Specializer,
    summaries: FxHashMap<InstanceKey, Arc<Summary>>,
}

pub(super) struct Specialized {
    pub instances: Vec<Reached<SharedSummary>>,
    pub analyses: usize,
    /// How many instances had no summary yet.
    pub written: usize,
}

pub(super) struct SharedSummary(pub Arc<Summary>);

impl AsRef<[Mention]> for SharedSummary {
    fn as_ref(&self) -> &[Mention] {
        &self.0.mentions
    }
}

impl Remembered {
    pub(super) fn nothing(options: lambdac_mono::Options) -> Remembered {
        Remembered { specializer: Specializer::new(options), summaries: FxHashMap::default() }
    }

    /// Afterwards it remembers this program, and no other.
    pub(super) fn specialize(&mut self, db: &dyn Db, program: &Program) -> Specialized {
        let mut used = FxHashMap::with_capacity_and_hasher(self.summaries.len(), Default::default());
        let mut written = 0;
        let specialization = self.specializer.specialize(program, |instance| {
            let summary = used.entry(instance.key).or_insert_with(|| {
                self.summaries.remove(&instance.key).unwrap_or_else(|| {
                    written += 1;
                    queries::summary(db, InstanceId::new(db, instance.clone())).clone()
                })
            });
            SharedSummary(summary.clone())
        });
        self.summaries = used;
        Specialized { instances: specialization.instances, analyses: specialization.analyses, written }
    }
}
