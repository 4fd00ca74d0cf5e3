//! What is known of a program as a whole. Any analysis may rely on it, and few edits change it.

use std::collections::BTreeSet;

use lambdac_lir::Program;
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ProgramFacts {
    /// The fields that its `error({...})` calls can give an error; `None` if they cannot be listed.
    pub error_fields: Option<BTreeSet<SmolStr>>,
    /// Whether a value of unknown type is likely enough to be an element or an object to test for that in line.
    pub expects_nodes: bool,
    /// Whether a map may carry the stamp of a named type that has admitted it.
    pub has_stamps: bool,
}

impl ProgramFacts {
    pub fn of(program: &Program) -> ProgramFacts {
        let fields = program.functions.iter().map(|function| function.outline.error_fields.as_ref());
        ProgramFacts {
            error_fields: fields.collect::<Option<Vec<_>>>().map(|all| all.into_iter().flatten().cloned().collect()),
            has_stamps: program.functions.iter().any(|function| function.outline.defines_types),
            expects_nodes: program.functions.iter().any(|function| function.outline.makes_nodes),
        }
    }
}
