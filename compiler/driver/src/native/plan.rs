//! From the summaries of all instances to the key of each function and each unit, without a look at any code.

use std::collections::BTreeSet;
use std::sync::Arc;

use lambdac_arc::Interface;
use lambdac_concrete::{Signature, Symbol};
use lambdac_lir::Fingerprint;
use lambdac_mono::layout::{self, CallGraph, Layout, Profile, UnitPlan};
use lambdac_mono::{Instance, Reached};

use super::specialization::SharedSummary;
use crate::queries::{Keyed, Placed, Summary, UnitRecipe};

/// The functions of a program once twins are merged. A function is its position.
pub(super) struct Plan<'a> {
    functions: Vec<Kept<'a>>,
    graph: CallGraph<'a>,
    interfaces: Vec<Interface>,
    layout: Layout,
    /// For each function, what covers all that its counted code depends on.
    keys: Vec<Fingerprint>,
    counted_globals: Vec<Symbol>,
}

struct Kept<'a> {
    summary: &'a Summary,
    /// Its own instance first, and then those that it stands for.
    instances: Vec<&'a Arc<Instance>>,
    forgets_contents: bool,
}

impl<'a> Plan<'a> {
    pub(super) fn of(instances: &'a [Reached<SharedSummary>], profile: Profile) -> Plan<'a> {
        let (functions, callees) = without_twins(instances);
        let summaries: Vec<_> = functions.iter().map(|function| &function.summary.counting).collect();
        let interfaces = lambdac_arc::interfaces(&summaries, &callees);
        let graph =
            CallGraph { outlines: functions.iter().map(|function| &function.summary.outline).collect(), callees };
        let layout = layout::lay_out(&graph, profile);
        let counted_globals: BTreeSet<_> = functions.iter().flat_map(|kept| &kept.summary.counted_globals).collect();
        let counted_globals = counted_globals.into_iter().cloned().collect();
        let mut plan = Plan { functions, graph, interfaces, layout, keys: Vec::new(), counted_globals };
        plan.keys = (0..plan.functions.len()).map(|function| plan.key_of(function)).collect();
        plan
    }

    fn key_of(&self, function: usize) -> Fingerprint {
        let callees: Vec<_> = self.graph.callees[function].iter().map(|&callee| self.as_callee(callee)).collect();
        let Kept { summary, forgets_contents, .. } = &self.functions[function];
        let decisions = (&self.interfaces[function], self.layout.checks_stack[function], forgets_contents);
        Fingerprint::of(&(summary.fingerprint, decisions, callees))
    }

    fn as_callee(&self, function: usize) -> (&Symbol, &Interface) {
        (&self.graph.outlines[function].symbol, &self.interfaces[function])
    }

    pub(super) fn function_count(&self) -> usize {
        self.functions.len()
    }

    pub(super) fn instances_of(&self, function: usize) -> &[&'a Arc<Instance>] {
        &self.functions[function].instances
    }

    pub(super) fn placed(&self, function: usize) -> Arc<Keyed<Fingerprint, Placed>> {
        let callees = self.graph.callees[function].iter().map(|&callee| self.as_callee(callee));
        let placed = Placed {
            instance: self.functions[function].instances[0].clone(),
            interface: self.interfaces[function].clone(),
            checks_stack: self.layout.checks_stack[function],
            forgets_contents: self.functions[function].forgets_contents,
            callees: callees.map(|(symbol, interface)| (symbol.clone(), interface.clone())).collect(),
        };
        Arc::new(Keyed { key: self.keys[function], value: placed })
    }

    pub(super) fn units(&self) -> &[UnitPlan] {
        &self.layout.units
    }

    /// In instructions, with its copies.
    pub(super) fn size_of(&self, unit: &UnitPlan) -> u32 {
        let members = unit.exported.iter().chain(&unit.private).chain(&unit.copies);
        members.map(|&function| self.graph.outlines[function].size).sum()
    }

    /// Covers all that [`Plan::recipe`] gives.
    pub(super) fn fingerprint(&self, unit: &UnitPlan) -> Fingerprint {
        let keys = |functions: &[usize]| functions.iter().map(|&function| self.keys[function]).collect::<Vec<_>>();
        // A caller's key has the ownership of each parameter already, and its code the lanes.
        let convention = |&function: &usize| self.graph.outlines[function].signature.convention;
        let conventions: Vec<_> = unit.imports.iter().map(convention).collect();
        let members = [&unit.exported, &unit.private, &unit.copies].map(|functions| keys(functions));
        Fingerprint::of(&(&unit.name, unit.tier, self.units().len() == 1, members, conventions, self.start(unit)))
    }

    pub(super) fn recipe(&self, unit: &UnitPlan, options: &Arc<lambdac_llvm::Options>) -> UnitRecipe {
        UnitRecipe {
            name: unit.name.clone(),
            tier: unit.tier,
            is_whole_program: self.units().len() == 1,
            exported: unit.exported.iter().map(|&function| self.placed(function)).collect(),
            private: unit.private.iter().chain(&unit.copies).map(|&function| self.placed(function)).collect(),
            imports: unit.imports.iter().map(|&function| self.declaration(function)).collect(),
            start: self.start(unit).map(|(entry, globals)| (entry.clone(), globals.to_vec())),
            options: options.clone(),
        }
    }

    fn declaration(&self, function: usize) -> (Symbol, Signature) {
        let outline = self.graph.outlines[function];
        let mut signature = outline.signature.clone();
        self.interfaces[function].apply_to(&mut signature);
        (outline.symbol.clone(), signature)
    }

    fn start(&self, unit: &UnitPlan) -> Option<(&Symbol, &[Symbol])> {
        const ENTRY: usize = 0;
        let has_entry = unit.exported.contains(&ENTRY) || unit.private.contains(&ENTRY);
        has_entry.then(|| (&self.graph.outlines[ENTRY].symbol, &self.counted_globals[..]))
    }
}

/// The functions that are kept, and the callees of each.
fn without_twins(instances: &[Reached<SharedSummary>]) -> (Vec<Kept<'_>>, Vec<Vec<usize>>) {
    let named: Vec<_> = instances.iter().map(|it| (&it.summary.0.outline.symbol, it.summary.0.likeness)).collect();
    let callees: Vec<&[usize]> = instances.iter().map(|reached| &reached.callees[..]).collect();
    let twins = layout::merge_twins(&named, &callees);
    let (mut functions, mut positions) = (Vec::new(), vec![0; instances.len()]);
    let is_kept = |&position: &usize| twins.kept[position] == position;
    for position in (0..instances.len()).filter(is_kept) {
        let Reached { instance, summary, .. } = &instances[position];
        positions[position] = functions.len();
        functions.push(Kept {
            summary: &summary.0,
            instances: vec![instance],
            forgets_contents: twins.forgets_contents[position],
        });
    }
    for position in (0..instances.len()).filter(|position| !is_kept(position)) {
        functions[positions[twins.kept[position]]].instances.push(&instances[position].instance);
    }
    let merged = |position: usize| callees[position].iter().map(|&callee| positions[twins.kept[callee]]).collect();
    (functions, (0..instances.len()).filter(is_kept).map(merged).collect())
}
