//! How hard LLVM works on each function.

use lambdac_concrete::{Outline, Tier};

use super::CallGraph;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Profile {
    #[default]
    Default,
    Release,
}

const LARGEST_OPTIMIZED: u32 = 8000;

fn knob(name: &str, default: u32) -> u32 {
    std::env::var(name).map_or(default, |text| text.parse().unwrap())
}

pub(super) fn tiers(graph: &CallGraph<'_>, closes_cycle: &[bool], profile: Profile) -> Vec<Tier> {
    let often = runs_often(graph, closes_cycle);
    let share = knob("SHARE", 0);
    let tier = |(outline, &often): (&&Outline, &bool)| match often {
        false => Tier::Cold,
        true if outline.size > LARGEST_OPTIMIZED => Tier::Cold,
        true if outline.typed * 100 >= outline.size * share => Tier::Hot,
        true => Tier::Warm,
    };
    let _ = profile;
    let tiers: Vec<Tier> = graph.outlines.iter().zip(&often).map(tier).collect();
    if knob("DUMP", 0) == 1 {
        for (outline, tier) in graph.outlines.iter().zip(&tiers) {
            eprintln!("FN {tier:?} {} {} {} {}", outline.size, outline.typed, outline.loop_depth, outline.symbol);
        }
    }
    tiers
}

fn runs_often(graph: &CallGraph<'_>, closes_cycle: &[bool]) -> Vec<bool> {
    let mut pending = Vec::new();
    for (function, outline) in graph.outlines.iter().enumerate() {
        if closes_cycle[function] || outline.is_boxed_entry {
            pending.push(function);
        }
        let calls = graph.callees[function].iter().zip(&outline.call_depths);
        pending.extend(calls.filter(|call| *call.1 > 0).map(|call| *call.0));
    }
    let mut often = vec![false; graph.len()];
    while let Some(function) = pending.pop() {
        if !std::mem::replace(&mut often[function], true) {
            pending.extend(&graph.callees[function]);
        }
    }
    graph.outlines.iter().zip(often).map(|(outline, often)| often || outline.loop_depth > 0).collect()
}
