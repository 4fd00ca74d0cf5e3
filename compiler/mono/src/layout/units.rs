//! Deals the functions into units. A unit is small, and its members follow from their names, so that an edit changes few
//! units and all cores have work.

use std::collections::{BTreeMap, VecDeque};

use lambdac_concrete::Tier;
use rustc_hash::FxHashSet;
use smol_str::{SmolStr, format_smolstr};

use super::{CallGraph, Profile};

/// An optimized unit gets its own copy of a callee up to this size, for LLVM to inline.
const MAX_COPIED_SIZE: u32 = 40;
/// Its copies add up to this and a quarter of its own size at most, or each unit could copy all small functions.
const ROOM_FOR_COPIES: u32 = 300;

/// Functions are given by their positions in the call graph, and listed in the order of their names.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct UnitPlan {
    pub name: SmolStr,
    pub tier: Tier,
    pub exported: Vec<usize>,
    /// Its own functions that no other unit calls.
    pub private: Vec<usize>,
    /// Small functions of other units.
    pub copies: Vec<usize>,
    /// The other functions that it calls.
    pub imports: Vec<usize>,
}

/// The most instructions that a unit should have. Each unit costs LLVM and the linker a few milliseconds, and an edit costs
/// a whole unit.
fn size_limit(tier: Tier, profile: Profile) -> u32 {
    match (tier, profile) {
        (Tier::Cold, _) => 1500,
        (Tier::Hot, Profile::Default | Profile::Tests) => 5200,
        (Tier::Hot, Profile::Release | Profile::Exhaustive) => 8000,
    }
}

pub(super) fn plan(graph: &CallGraph<'_>, tiers: &[Tier], checks_stack: &[bool], profile: Profile) -> Vec<UnitPlan> {
    let mut groups: BTreeMap<(&str, Tier), Vec<usize>> = BTreeMap::new();
    for (function, outline) in graph.outlines.iter().enumerate() {
        groups.entry((&outline.home, tiers[function])).or_default().push(function);
    }
    let leaders = leaders(graph, tiers, profile);
    let mut units = Vec::new();
    for ((home, tier), functions) in groups {
        let size: u32 = functions.iter().map(|&function| graph.outlines[function].size).sum();
        // A power of two, so that few edits change it.
        let count = size.div_ceil(size_limit(tier, profile)).next_power_of_two() as usize;
        let mut parts = vec![Vec::new(); count];
        for function in functions {
            parts[graph.outlines[leaders[function]].origin as usize % count].push(function);
        }
        for (number, exported) in parts.into_iter().enumerate().filter(|(_, functions)| !functions.is_empty()) {
            let mut unit =
                UnitPlan { name: format_smolstr!("{home}.{tier}{number}"), tier, exported, ..UnitPlan::default() };
            add_callees(&mut unit, graph, tiers, checks_stack);
            units.push(unit);
        }
    }
    keep_unshared_functions_private(&mut units, graph);
    for unit in &mut units {
        for list in [&mut unit.exported, &mut unit.private, &mut unit.copies, &mut unit.imports] {
            list.sort_unstable_by_key(|&function| &graph.outlines[function].symbol);
        }
    }
    units
}

/// For each function, the one whose unit it joins. An optimized function that has one caller follows that caller, so that
/// LLVM can inline it.
fn leaders(graph: &CallGraph<'_>, tiers: &[Tier], profile: Profile) -> Vec<usize> {
    let mut callers = vec![Vec::new(); graph.len()];
    for (caller, callees) in graph.callees.iter().enumerate().filter(|(caller, _)| tiers[*caller] == Tier::Hot) {
        callees.iter().filter(|&&callee| callee != caller).for_each(|&callee| callers[callee].push(caller));
    }
    let mut leaders: Vec<usize> = (0..graph.len()).collect();
    let mut sizes: Vec<u32> = graph.outlines.iter().map(|outline| outline.size).collect();
    for function in graph.callers_first().into_iter().filter(|&function| tiers[function] == Tier::Hot) {
        let Some(&first) = callers[function].first() else { continue };
        let leader = leaders[first];
        let follows = callers[function].iter().all(|&caller| leaders[caller] == leader)
            && graph.outlines[leader].home == graph.outlines[function].home
            && sizes[leader] + graph.outlines[function].size <= size_limit(Tier::Hot, profile);
        if follows && leader != function {
            leaders[function] = leader;
            sizes[leader] += graph.outlines[function].size;
        }
    }
    leaders
}

fn add_callees(unit: &mut UnitPlan, graph: &CallGraph<'_>, tiers: &[Tier], checks_stack: &[bool]) {
    unit.exported.sort_unstable_by_key(|&function| &graph.outlines[function].symbol);
    let mut present: FxHashSet<usize> = unit.exported.iter().copied().collect();
    let mut pending: VecDeque<usize> =
        unit.exported.iter().flat_map(|&function| &graph.callees[function]).copied().collect();
    let mut room =
        ROOM_FOR_COPIES + unit.exported.iter().map(|&function| graph.outlines[function].size).sum::<u32>() / 4;
    while let Some(callee) = pending.pop_front() {
        if !present.insert(callee) {
            continue;
        }
        let size = graph.outlines[callee].size;
        let can_inline = tiers[callee] != Tier::Cold && !checks_stack[callee] && size <= MAX_COPIED_SIZE.min(room);
        if unit.tier == Tier::Hot && can_inline {
            room -= size;
            pending.extend(&graph.callees[callee]);
            unit.copies.push(callee);
        } else {
            unit.imports.push(callee);
        }
    }
}

/// LLVM may then inline such a function and drop it. In other tiers it would only make a unit depend on its callers.
fn keep_unshared_functions_private(units: &mut [UnitPlan], graph: &CallGraph<'_>) {
    let mut is_shared: Vec<bool> = graph.outlines.iter().map(|outline| outline.is_boxed_entry).collect();
    units.iter().flat_map(|unit| &unit.imports).for_each(|&function| is_shared[function] = true);
    for unit in units.iter_mut().filter(|unit| unit.tier == Tier::Hot) {
        (unit.exported, unit.private) = unit.exported.iter().partition(|&&function| is_shared[function]);
    }
}
