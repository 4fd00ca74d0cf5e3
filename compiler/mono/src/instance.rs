//! An instance once the fixpoint has settled: all that its code depends on.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use lambdac_concrete::Convention;
use lambdac_lir::{Fingerprint, Outlined};
use serde::{Deserialize, Serialize};

use crate::elaborate::{Elaborated, elaborate};
use crate::infer::{Demand, Trace};
use crate::specializer::Specializer;
use crate::types::{Asked, Key, Outputs, Type};

/// Equal keys mean equal code. A key holds for as long as its [`Specializer`] does, in this process or a later one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct InstanceKey(Fingerprint);

/// Two of one specializer are equal if their keys are.
pub struct Instance {
    pub key: InstanceKey,
    pub(crate) code: Arc<Outlined>,
    /// Its own, or for an entry that of the instance that it calls.
    pub(crate) head: Head,
    pub(crate) role: Role,
    pub(crate) specializer: Specializer,
}

pub(crate) enum Role {
    /// The function's own code, with the instance that serves each call of its trace.
    Body { trace: Arc<Trace>, callees: Vec<(Asked, Head)>, demands: Arc<[Demand]> },
    /// The function as a value, which takes any arguments.
    BoxedEntry,
    /// Where the runtime enters the program.
    Start,
}

/// All that a caller knows of an instance.
#[derive(Clone, Hash)]
pub(crate) struct Head {
    pub function: Key,
    pub inputs: Arc<[Type]>,
    pub outputs: Outputs,
    pub convention: Convention,
}

impl Instance {
    pub(crate) fn new(specializer: &Specializer, era: u64, code: &Arc<Outlined>, head: Head, role: Role) -> Instance {
        let key = InstanceKey(match &role {
            Role::Body { trace, callees, demands } => Fingerprint::of(&(era, trace.serial, &head, callees, demands)),
            Role::BoxedEntry => Fingerprint::of(&(era, "boxed entry", &head, &code.outline.signature)),
            Role::Start => Fingerprint::of(&(era, "start", &head)),
        });
        Instance { key, code: code.clone(), head, role, specializer: specializer.clone() }
    }

    /// Writes it out as concrete LIR.
    pub fn elaborate(&self) -> Elaborated {
        elaborate(&mut self.specializer.memory(), self)
    }

    /// The type that each variable of the function's Scheme has here, as in `a = int, b = [float]`.
    pub fn substitution(&self) -> Option<String> {
        let Role::Body { demands, .. } = &self.role else { return None };
        let memory = self.specializer.memory();
        let describe = |(position, (&input, demand)): (usize, (&Type, &Demand))| {
            let note = match demand {
                Demand::Lane => " (unconstrained)",
                Demand::Carried => " (carried)",
                Demand::Fields => " (fields)",
                Demand::Whole => "",
            };
            format!("t{position} = {}{note}", memory.planner.types.describe(input))
        };
        let variables: Vec<String> = self.head.inputs.iter().zip(&**demands).enumerate().map(describe).collect();
        (!variables.is_empty()).then(|| variables.join(", "))
    }
}

impl PartialEq for Instance {
    fn eq(&self, other: &Instance) -> bool {
        self.key == other.key && self.specializer.is(&other.specializer)
    }
}

impl Eq for Instance {}

impl Hash for Instance {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key.hash(hasher);
    }
}
