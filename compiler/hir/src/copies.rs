//! Finds the writes whose effect depends on whether values alias (S9.1.2, S9.3.1).
//!
//! Values do not alias here, but containers mostly do under upstream's JIT. So that no script changes its
//! answer silently, a write to a copy is reported: as an error if nothing reads the copy afterwards, and as
//! a warning if both it and its source are read.

mod dataflow;
mod flow;
mod holders;
mod messages;
mod sharing;
mod tracing;

use std::cmp::Reverse;

use lambdac_syntax::Diagnostic;
use rustc_hash::{FxHashMap, FxHashSet};

use self::dataflow::{Facts, Point};
use self::flow::{Flow, Link, Write, Writer};
use self::sharing::{Relation, Summaries};
use crate::draft::Draft;
use crate::scope::ModuleScope;
use crate::{Expr, ExprId, FunctionId, LocalId, LocalKind, Overlap, Passing, WriteBack};

/// How far a copy of a copy is followed back to something that is still read.
const MAX_CHAIN: usize = 4;

pub(crate) fn check(drafts: &[Draft], scope: &ModuleScope<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let mut summaries = Summaries::new(drafts, scope);
    for (item, draft) in drafts.iter().enumerate() {
        for function in writing_functions(draft, !summaries.written_by_values.is_empty()) {
            let flow = Flow::of(&mut summaries, item, function);
            if flow.has_shared_write() {
                diagnostics.extend(Checker { draft, function, flow: &flow }.findings());
            }
        }
    }
}

fn writing_functions(draft: &Draft, do_values_write: bool) -> Vec<FunctionId> {
    let least = if do_values_write { WriteBack::Maybe } else { WriteBack::Yes };
    let writes = |expr: &Expr| match expr {
        Expr::Assign { target, .. } => draft.body.path_root(*target) != *target,
        _ => expr.arguments().any(|argument| argument.write_back >= least),
    };
    let sites = draft.body.exprs.iter().filter(|(_, expr)| writes(expr)).map(|(id, _)| id);
    let mut functions: Vec<_> =
        sites.chain(draft.written_temporaries.iter().copied()).map(|id| draft.owners[id]).collect();
    functions.sort_unstable();
    functions.dedup();
    functions
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    /// The source is written, and the copy is read afterwards.
    CopyIsOutdated,
    BothAreRead,
    Lost,
}

struct Checker<'a> {
    draft: &'a Draft,
    function: FunctionId,
    flow: &'a Flow,
}

impl<'a> Checker<'a> {
    /// One copy is one mistake, however often it is written: the first of its worst findings.
    fn findings(&self) -> Vec<Diagnostic> {
        let mut worst: FxHashMap<Result<LocalId, ExprId>, (Verdict, &Write, &Link)> = FxHashMap::default();
        let mut note = |copy, verdict, write: &'a Write, link| {
            let known = worst.entry(copy).or_insert((verdict, write, link));
            if (verdict, Reverse(write.site)) > (known.0, Reverse(known.1.site)) {
                *known = (verdict, write, link);
            }
        };
        Facts::solve(self.flow).for_each_write(|write, links, point| {
            for link in links {
                let verdict = match write.local {
                    Some(local) => self.verdict(local, write, link, point),
                    None => self.is_source_read(link, point).then_some(Verdict::Lost),
                };
                verdict.into_iter().for_each(|verdict| note(write.local.ok_or(write.site), verdict, write, *link));
            }
            if write.writer != Writer::FunctionValue {
                let outdated = self.outdated_parts(write, point).chain(self.outdated_holders(write, point));
                outdated.for_each(|(copy, link)| note(Ok(copy), Verdict::CopyIsOutdated, write, link));
            }
        });
        let diagnostic = |(copy, (verdict, write, link)): (Result<LocalId, _>, _)| match verdict {
            Verdict::CopyIsOutdated => messages::outdated_copy(self.draft, write, link, copy.ok()),
            Verdict::Lost => messages::lost_write(self.draft, write, link),
            Verdict::BothAreRead => messages::both_are_read(self.draft, write, link),
        };
        worst.into_iter().map(diagnostic).collect()
    }

    fn verdict(&self, local: LocalId, write: &Write, link: &Link, point: &Point<'_>) -> Option<Verdict> {
        if !self.is_read(local, link, point) {
            return match (link.relation, write.writer) {
                (Relation::Part, Writer::FunctionValue) => {
                    self.is_source_read(link, point).then_some(Verdict::BothAreRead)
                }
                (_, Writer::FunctionValue) => None,
                // A capture is meant to be a snapshot (S9.1.4).
                _ if link.is_capture(self.draft) => self.is_source_read(link, point).then_some(Verdict::BothAreRead),
                (Relation::Part, Writer::Assignment) => Some(Verdict::Lost),
                (Relation::Unknown, Writer::Procedure) => None,
                _ if !self.is_source_read(link, point) => None,
                // A procedure also reads what it writes, so this can be a scratch copy.
                (Relation::Same | Relation::Holds, Writer::Procedure) => Some(Verdict::BothAreRead),
                _ => Some(Verdict::Lost),
            };
        }
        let is_shared_part = match link.relation {
            _ if write.writer == Writer::FunctionValue => false,
            Relation::Part => !self.is_stored_back(local, link),
            // Storing a value and then changing it is how one keeps a snapshot. A strict module expects nothing else.
            Relation::Holds => link.is_capture(self.draft) || !self.draft.body.strictness.is_strict(),
            Relation::Same => link.other.is_some_and(|other| self.is_part(other)),
            Relation::Unknown => false,
        };
        (is_shared_part && self.is_source_read(link, point)).then_some(Verdict::BothAreRead)
    }

    /// The projections that are read after `write` changes the very part that they were taken from.
    fn outdated_parts(&self, write: &Write, point: &Point<'_>) -> impl Iterator<Item = (LocalId, &'a Link)> {
        let (body, flow) = (&self.draft.body, self.flow);
        let parts = write.local.and_then(|source| flow.parts_of.get(source)).into_iter().flatten();
        parts.filter(|copy| point.is_live(**copy)).filter_map(move |&copy| {
            let mut links = flow.links_of(copy);
            let link = links.next().filter(|_| links.next().is_none())?;
            let (part, written) = (body.place(link.site)?, body.place(write.site)?);
            let is_inside = written.steps.len() >= part.steps.len() + usize::from(write.writer == Writer::Assignment);
            (is_inside && body.overlap(&part, &written) == Overlap::Always).then_some((copy, link))
        })
    }

    /// What else has the value that `write` changes through a container: the variable that was stored there, and each
    /// other container that got it.
    fn outdated_holders(&self, write: &Write, point: &Point<'_>) -> Vec<(LocalId, &'a Link)> {
        let flow = self.flow;
        let stores = write.local.and_then(|container| flow.stores.get(container)).into_iter().flatten();
        let mut outdated = Vec::new();
        for store in stores.filter(|store| point.holds(store.link)) {
            let link = &flow.links[store.link];
            let Some(held) = link.local.filter(|_| holders::reaches(&self.draft.body, write, link, store.target))
            else {
                continue;
            };
            let links = flow.links_by_local[held].iter().filter(|&&other| point.holds(other));
            let holders = links.map(|&other| &flow.links[other]).filter(|other| other.relation == Relation::Holds);
            outdated.push((held, link));
            outdated.extend(holders.filter_map(|other| Some((other.other?, other))));
        }
        outdated.retain(|&(copy, _)| Some(copy) != write.local && point.is_live(copy));
        outdated
    }

    fn is_read(&self, local: LocalId, link: &Link, point: &Point<'_>) -> bool {
        let parameters = &self.draft.body[self.function].parameters;
        let reaches_caller =
            match parameters.iter().find(|parameter| parameter.local == local).map(|found| found.passing) {
                Some(Passing::Var) => true,
                // Any other link comes from assigning the parameter, which cuts its tie to the caller.
                Some(Passing::WriteThrough | Passing::Forwarded) => link.relation == Relation::Holds,
                Some(Passing::Value) | None => false,
            };
        reaches_caller || self.draft.body[local].is_cell || point.is_live(local)
    }

    /// Whether anything may read the other side of `link`, or what that in turn was taken from.
    fn is_source_read(&self, link: &Link, point: &Point<'_>) -> bool {
        let mut seen = FxHashSet::default();
        let mut sources = vec![link.other];
        for _ in 0..MAX_CHAIN {
            let mut next = Vec::new();
            for source in sources {
                let Some(source) = source else { return true };
                let local = &self.draft.body[source];
                let outlives_call = local.kind == LocalKind::Parameter || local.is_cell || local.owner != self.function;
                if outlives_call || (Some(source) != link.local && point.is_live(source)) {
                    return true;
                }
                if seen.insert(source) {
                    next.extend(self.flow.links_of(source).map(|link| link.other));
                }
            }
            sources = next;
        }
        false
    }

    fn is_part(&self, local: LocalId) -> bool {
        self.flow.links_of(local).any(|link| link.relation == Relation::Part)
    }

    /// Read, modify, write: `var n = tree.root; n.left = x; tree.root = n`.
    fn is_stored_back(&self, local: LocalId, link: &Link) -> bool {
        let body = &self.draft.body;
        let Some(source) = body.place(link.site) else { return false };
        let mut targets =
            self.flow.assigned_to.get(local).into_iter().flatten().filter_map(|target| body.place(*target));
        targets
            .any(|target| target.steps.len() == source.steps.len() && body.overlap(&target, &source) == Overlap::Always)
    }
}
