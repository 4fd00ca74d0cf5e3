//! The order of inference: items that name each other are solved together, after all that they depend on.

use lambdac_hir::{Body, ItemId, ItemKind, Spans};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::annotation::Annotations;
use crate::budget::MAX_ROUNDS;
use crate::infer::{self, Solved};
use crate::inference::{Inference, Summary};
use crate::lattice::Type;
use crate::{checks, solve};

/// What a group is inferred against.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// The summary of an item outside the group, or `None` if its module did not load.
    pub summary_of: &'a dyn Fn(&ItemId) -> Option<Summary>,
    /// Under `--aliasing` any call can change a container, so only its family is known.
    pub aliasing: bool,
}

/// The summaries of the items that a group names, its own members included.
pub(crate) struct Summaries<'a>(FxHashMap<&'a ItemId, Summary>);

impl Summaries<'_> {
    pub(crate) fn of(&self, item: &ItemId) -> &Summary {
        self.0.get(item).unwrap_or(const { &Summary::UNKNOWN })
    }
}

/// Splits the items of a module into groups of positions in `bodies`. A group comes after those that it names.
pub fn recursive_groups(bodies: &[&Body]) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: Vec<NodeIndex> = bodies.iter().map(|_| graph.add_node(())).collect();
    let node_of: FxHashMap<&ItemId, NodeIndex> =
        bodies.iter().map(|body| &body.id).zip(nodes.iter().copied()).collect();
    for (body, &user) in bodies.iter().zip(&nodes) {
        for &used in body.references.iter().filter_map(|reference| node_of.get(reference)) {
            graph.add_edge(user, used, ());
        }
    }
    // Of petgraph's two algorithms this is the one that does not recurse.
    let mut groups: Vec<Vec<usize>> =
        kosaraju_scc(&graph).into_iter().map(|group| group.into_iter().map(NodeIndex::index).collect()).collect();
    groups.iter_mut().for_each(|group| group.sort_unstable());
    groups
}

/// Infers and checks the members of one recursive group. The results are in the order of `members`.
pub fn infer_group(members: &[(&Body, &Spans)], context: Context<'_>) -> Vec<Inference> {
    let bodies: Vec<&Body> = members.iter().map(|member| member.0).collect();
    let mut summaries = Summaries(bodies.iter().map(|body| (&body.id, Summary::UNKNOWN)).collect());
    for reference in bodies.iter().flat_map(|body| &body.references) {
        summaries.0.entry(reference).or_insert_with(|| (context.summary_of)(reference).unwrap_or(Summary::UNKNOWN));
    }
    assume_type_families(&bodies, &mut summaries);
    let solved = solve_group(&bodies, &mut summaries, context.aliasing);
    let check = |(&(body, spans), solved): (&(&Body, &Spans), Solved)| checks::check(body, spans, &summaries, solved);
    members.iter().zip(solved).map(check).collect()
}

/// Inside its own group a type stands for its family: the `next` of `type Node = {next: Node?}` is a `map?`.
fn assume_type_families<'a>(bodies: &[&'a Body], summaries: &mut Summaries<'a>) {
    for body in bodies.iter().filter(|body| bodies.len() > 1 || body.references.contains(&body.id)) {
        if let ItemKind::Type(definition) = body.kind {
            let members = Annotations { body, summaries }.bound(definition).coarse();
            summaries.0.insert(&body.id, Summary { members, ..Summary::UNKNOWN });
        }
    }
}

/// Lets the results that the functions assume of each other grow from `never` until the bodies bear them out.
fn solve_group<'a>(bodies: &[&'a Body], summaries: &mut Summaries<'a>, aliasing: bool) -> Vec<Solved> {
    // A function alone calls itself through a `Recurse` constraint, and needs no assumption.
    let start = if bodies.len() > 1 { Type::NEVER } else { Type::ANY };
    let mut assumed = vec![start; bodies.len()];
    for round in 1.. {
        for (body, result) in bodies.iter().zip(&assumed).filter(|(body, _)| body.kind == ItemKind::Function) {
            let value = Annotations { body, summaries }.signature(body.root).assuming(result.clone());
            summaries.0.insert(&body.id, Summary { value, is_evident: true, ..Summary::UNKNOWN });
        }
        let solved: Vec<Solved> = bodies.iter().map(|body| infer::infer_body(body, summaries, aliasing)).collect();
        let mut is_stable = true;
        for ((body, solved), assumed) in bodies.iter().zip(&solved).zip(&mut assumed) {
            if body.kind == ItemKind::Function && !assumed.is_any() {
                let result = assumed.join(&solve::result_for_any_arguments(&solved.types.functions[body.root]));
                let result = result.bounded();
                is_stable &= result == *assumed;
                *assumed = result;
            }
        }
        if is_stable {
            return solved;
        }
        if round >= MAX_ROUNDS {
            assumed.fill(Type::ANY);
        }
    }
    unreachable!("nothing grows past `any`")
}
