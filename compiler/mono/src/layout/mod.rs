//! The decisions that take a whole program: which functions are kept, which test the stack, how hard each is optimized,
//! and which go into one object. They read only [`Outline`]s, so a rebuild makes them without the code.

mod fast_loops;
mod graph;
mod heat;
mod stack;
#[cfg(test)]
mod tests;
mod twins;
mod units;
mod unrolling;

pub use fast_loops::forgo_fast_loops;
pub use graph::CallGraph;
pub use heat::Profile;
use lambdac_concrete::Tier;
pub use twins::{Likeness, Twins, merge_twins};
pub use units::UnitPlan;
pub use unrolling::unroll_recursion;

pub struct Layout {
    /// For each function of the graph.
    pub checks_stack: Vec<bool>,
    pub units: Vec<UnitPlan>,
}

pub fn lay_out(graph: &CallGraph<'_>, profile: Profile) -> Layout {
    let closes_cycle = graph.targets_of_back_edges();
    let checks_stack = stack::functions_that_check(graph, &closes_cycle);
    let tiers: Vec<Tier> = heat::tiers(graph, &closes_cycle, profile);
    Layout { units: units::plan(graph, &tiers, &checks_stack, profile), checks_stack }
}
