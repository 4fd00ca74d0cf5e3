//! Whether the lowering may depart from the plainest code for speed.
//!
//! The VM and native code share this lowering, so comparing them cannot show a wrong rewrite. The reference lowering makes
//! none, and is the oracle for these:
//!
//! | Rewrite | Where |
//! |---|---|
//! | fusing loops, and reducing without an array | `fusion.rs`, `reductions.rs` |
//! | writing a test of a type out | `criteria.rs`, `type_tests.rs` |
//! | leaving a check out, or settling it by the kind | `known_types.rs`, `contracts.rs`, `changes.rs` |
//! | growing a value in its place | `growth.rs` |
//! | writing the construction of an object out | `objects.rs` |

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Rewrites {
    #[default]
    All,
    /// The reference lowering.
    None,
}

/// Whether a debug build of the compiler is asked to make this mistake, to show that the differential tester catches it.
pub(super) fn is_planted(fault: &str) -> bool {
    cfg!(debug_assertions)
        && std::env::var("LAMBDAC_PLANTED_FAULT").is_ok_and(|request| request.split(':').next() == Some(fault))
}
