//! Which functions LLVM optimizes. That takes some thirty times as long as compiling one plainly, so it is spent where the
//! program's time is likely to go.
//!
//! A function's *heat* is the number of loops and recursions around its innermost code, through all its callers. A *region*
//! is the functions with heat that call one another. The larger a region is, the thinner its time is spread, and the
//! less any part gains: so a small one is optimized whole, and of a large one only the hottest part.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use lambdac_concrete::Tier;

use super::CallGraph;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Profile {
    #[default]
    Default,
    /// Tests that are built together. They run once, on little data.
    Tests,
    Release,
    /// Every function is optimized, however long that takes.
    Exhaustive,
}

/// LLVM's time grows faster than a function does, so a costlier one is left unoptimized in any profile.
const LARGEST_OPTIMIZED: u32 = 8000;
/// A recursion branches, where a loop only repeats.
const HEAT_OF_RECURSION: u32 = 2;
/// More heat than this comes from long chains of calls, and says nothing more.
const MOST_TELLING_HEAT: u32 = 3;

/// How many instructions to optimize out of some that compete. It has no steps, so one edit changes the choice little.
struct Allowance {
    /// Up to this many, all of them. Past it the allowance falls with the square of their number.
    whole: u64,
    /// But not below this, plus `percent` of them.
    least: u64,
    percent: u64,
}

const DEFAULT_ALLOWANCE: Allowance = Allowance { whole: 5200, least: 300, percent: 0 };
const TEST_ALLOWANCE: Allowance = Allowance { whole: 800, least: 0, percent: 0 };
const RELEASE_ALLOWANCE: Allowance = Allowance { whole: 8000, least: 3000, percent: 2 };

impl Allowance {
    fn out_of(&self, cost: u64) -> u64 {
        (self.whole.pow(3) / cost.max(1).saturating_pow(2)).max(self.least + cost * self.percent / 100)
    }
}

pub(super) fn tiers(graph: &CallGraph<'_>, closes_cycle: &[bool], profile: Profile) -> Vec<Tier> {
    let candidates = (0..graph.len()).filter(|&function| graph.outlines[function].cost <= LARGEST_OPTIMIZED);
    let hot = match profile {
        Profile::Default => hottest(graph, closes_cycle, candidates, &DEFAULT_ALLOWANCE),
        Profile::Tests => hottest(graph, closes_cycle, candidates, &TEST_ALLOWANCE),
        Profile::Release => hottest(graph, closes_cycle, candidates, &RELEASE_ALLOWANCE),
        Profile::Exhaustive => candidates.collect(),
    };
    let mut tiers = vec![Tier::Cold; graph.len()];
    for function in hot {
        tiers[function] = Tier::Hot;
    }
    tiers
}

fn hottest(
    graph: &CallGraph<'_>,
    closes_cycle: &[bool],
    candidates: impl Iterator<Item = usize>,
    allowance: &Allowance,
) -> Vec<usize> {
    let on_entry = heats_on_entry(graph, closes_cycle);
    let heat = |function: usize| on_entry[function] + graph.outlines[function].loop_depth;
    let mut ranked: Vec<usize> = candidates.filter(|&function| heat(function) > 0).collect();
    ranked.sort_by_cached_key(|&function| {
        let outline = graph.outlines[function];
        // Code that stays boxed spends its time in the runtime either way, and a loop needs its registers most.
        let gain = u32::from(2 * outline.typed >= outline.size) + u32::from(outline.loop_depth > 0);
        (Reverse(heat(function).min(MOST_TELLING_HEAT) + gain), outline.cost, &outline.symbol)
    });
    let regions = regions(graph, &on_entry);
    let best_of_regions = affordable(graph, &ranked, allowance, |function| regions[function]);
    // Many small regions spread the time too. Plain loops are the most common and the weakest sign, so they compete apart.
    affordable(graph, &best_of_regions, allowance, |function| usize::from(heat(function) > 1))
}

/// Those of the ranked functions that fit the allowance of their group, in the same order.
fn affordable(
    graph: &CallGraph<'_>,
    ranked: &[usize],
    allowance: &Allowance,
    group: impl Fn(usize) -> usize,
) -> Vec<usize> {
    let cost = |function: usize| u64::from(graph.outlines[function].cost);
    let mut costs: BTreeMap<usize, u64> = BTreeMap::new();
    for &function in ranked {
        *costs.entry(group(function)).or_default() += cost(function);
    }
    let mut left: BTreeMap<usize, u64> =
        costs.into_iter().map(|(group, cost)| (group, allowance.out_of(cost))).collect();
    let mut chosen = Vec::new();
    for &function in ranked {
        let left = left.entry(group(function)).or_default();
        if cost(function) <= *left {
            *left -= cost(function);
            chosen.push(function);
        }
    }
    chosen
}

/// For each function, how many loops and recursions are around its deepest call.
fn heats_on_entry(graph: &CallGraph<'_>, closes_cycle: &[bool]) -> Vec<u32> {
    let (mut heats, mut is_settled) = (vec![0; graph.len()], vec![false; graph.len()]);
    for function in graph.callers_first() {
        let outline = graph.outlines[function];
        // Nothing shows who calls a function value, so it counts as called in a loop.
        heats[function] +=
            u32::from(outline.is_boxed_entry) + if closes_cycle[function] { HEAT_OF_RECURSION } else { 0 };
        is_settled[function] = true;
        for (&callee, depth) in graph.callees[function].iter().zip(&outline.call_depths) {
            if !is_settled[callee] {
                heats[callee] = heats[callee].max(heats[function] + depth);
            }
        }
    }
    heats
}

/// For each function, the first one of its region.
fn regions(graph: &CallGraph<'_>, on_entry: &[u32]) -> Vec<usize> {
    let mut neighbours = vec![Vec::new(); graph.len()];
    for (caller, outline) in graph.outlines.iter().enumerate() {
        for (&callee, depth) in graph.callees[caller].iter().zip(&outline.call_depths) {
            if on_entry[caller] + depth > 0 {
                neighbours[caller].push(callee);
                neighbours[callee].push(caller);
            }
        }
    }
    let mut regions = vec![None; graph.len()];
    for first in 0..graph.len() {
        let mut pending = vec![first];
        while let Some(function) = pending.pop() {
            if regions[function].is_none() {
                regions[function] = Some(first);
                pending.extend(&neighbours[function]);
            }
        }
    }
    regions.into_iter().flatten().collect()
}
