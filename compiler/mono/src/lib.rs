//! Specialization: the generic LIR of a whole program goes in, and the *instances* that it needs come out. An instance is
//! a function at one list of argument types, and turns into one function of concrete LIR.
//!
//! ```text
//! fn add(a, b) => a + b           add<int, int>(%0: int, %1: int) -> int
//! [add(1, 2), add(0.5, 2)]   ->   add<float, int>(%0: float, %1: int) -> float
//! ```
//!
//! `prepare` rewrites a function once, `infer` finds the instances and their types, and `elaborate` gives each register a
//! lane and each operation its fast path. Both take their rules from `plan`. `layout` then groups the functions into units.
//!
//! Always: types never change a result, so past any budget a value is just an item. And what comes out depends on the
//! program alone, never on what a [`Specializer`] remembers of earlier ones.

mod cleanup;
mod elaborate;
mod facts;
mod infer;
mod instance;
pub mod layout;
mod plan;
mod prepare;
mod specializer;
#[cfg(test)]
mod tests;
mod types;

pub use elaborate::{Elaborated, Mention};
pub use instance::{Instance, InstanceKey};
pub use specializer::{Reached, Specialization, Specializer};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub struct Options {
    /// Whether the program was lowered with containers as shared references.
    pub aliasing: bool,
    /// Whether tight loops get a fast copy.
    pub speculate: bool,
}
