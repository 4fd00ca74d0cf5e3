//! What becomes one object file.

use std::collections::BTreeMap;
use std::fmt;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use crate::{Function, Signature, Symbol};

/// How much work LLVM puts into a unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Tier {
    /// It calls the runtime for all that is boxed, and is not optimized.
    #[default]
    Cold,
    /// It has the usual cases in line, and is optimized.
    Hot,
}

/// All that decides one object file. It holds no span and no program-wide number.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Unit {
    pub name: SmolStr,
    pub tier: Tier,
    /// Whether it is the whole program, so that nothing outside refers to its data.
    pub is_whole_program: bool,
    /// The functions that other units call.
    pub exported: Vec<Function>,
    /// Those that only this unit calls, and its own copies of small functions of others, for LLVM to inline.
    pub private: Vec<Function>,
    pub imports: BTreeMap<Symbol, Signature>,
    /// In the unit that defines `main`: the entry point, and the globals that hold references.
    pub start: Option<(Symbol, Vec<Symbol>)>,
}

impl Unit {
    pub fn functions(&self) -> impl Iterator<Item = &Function> {
        self.exported.iter().chain(&self.private)
    }

    /// Of each function that it can call.
    pub fn signatures(&self) -> FxHashMap<&Symbol, &Signature> {
        self.functions().map(|function| (&function.symbol, &function.signature)).chain(&self.imports).collect()
    }

    /// Panics on a function that breaks an invariant of concrete LIR.
    pub fn verify(&self) {
        let signatures = self.signatures();
        for function in self.functions() {
            if let Err(problem) = crate::verify(function, |callee| signatures[callee]) {
                panic!("{problem}\n{function}");
            }
        }
    }
}

impl fmt::Display for Tier {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Tier::Cold => "cold",
            Tier::Hot => "hot",
        })
    }
}
