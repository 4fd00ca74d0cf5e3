//! At each write: which locals are read afterwards, and which links still hold.

use fixedbitset::FixedBitSet;
use la_arena::ArenaMap;
use rustc_hash::FxHashSet;

use super::flow::{Event, Flow, Link, Write};
use crate::LocalId;

pub(super) struct Facts<'a> {
    flow: &'a Flow,
    /// The bit of each local that takes part in a link.
    bits: ArenaMap<LocalId, usize>,
    /// For each block, the locals that are read after it.
    live_after: Vec<FixedBitSet>,
    /// For each block, the links that may hold before it.
    links_before: Vec<FixedBitSet>,
}

/// The facts just after a write.
pub(super) struct Point<'a> {
    bits: &'a ArenaMap<LocalId, usize>,
    live: &'a FixedBitSet,
    links: FixedBitSet,
}

impl Point<'_> {
    /// Whether the link at that position may still hold.
    pub fn holds(&self, link: usize) -> bool {
        self.links.contains(link)
    }

    pub fn is_live(&self, local: LocalId) -> bool {
        self.bits.get(local).is_some_and(|bit| self.live.contains(*bit))
    }
}

impl<'a> Facts<'a> {
    pub fn solve(flow: &'a Flow) -> Facts<'a> {
        let links = flow.links.iter().chain(flow.writes.iter().flat_map(|write| &write.temporary_links));
        let linked: FxHashSet<LocalId> = links.flat_map(|link| link.local.into_iter().chain(link.other)).collect();
        let count = flow.blocks.len();
        let mut facts = Facts {
            flow,
            live_after: vec![FixedBitSet::with_capacity(linked.len()); count],
            links_before: vec![FixedBitSet::with_capacity(flow.links.len()); count],
            bits: linked.into_iter().zip(0..).collect(),
        };
        while facts.propagate_liveness() {}
        while facts.propagate_links() {}
        facts
    }

    /// One backward sweep. Gives whether it changed anything.
    fn propagate_liveness(&mut self) -> bool {
        let mut predecessors = vec![Vec::new(); self.flow.blocks.len()];
        for (index, block) in self.flow.blocks.iter().enumerate() {
            block.successors.iter().for_each(|successor| predecessors[*successor].push(index));
        }
        let mut has_changed = false;
        for (index, block) in self.flow.blocks.iter().enumerate().rev() {
            let mut live = self.live_after[index].clone();
            block.events.iter().rev().for_each(|event| self.step_back(*event, &mut live));
            predecessors[index].iter().for_each(|before| has_changed |= absorb(&mut self.live_after[*before], &live));
        }
        has_changed
    }

    /// One forward sweep. Gives whether it changed anything.
    fn propagate_links(&mut self) -> bool {
        let mut has_changed = false;
        for (index, block) in self.flow.blocks.iter().enumerate() {
            let mut links = self.links_before[index].clone();
            block.events.iter().for_each(|event| self.step_forward(*event, &mut links));
            block.successors.iter().for_each(|after| has_changed |= absorb(&mut self.links_before[*after], &links));
        }
        has_changed
    }

    fn step_back(&self, event: Event, live: &mut FixedBitSet) {
        if let Event::Read(local) | Event::Bind(local) = event
            && let Some(bit) = self.bits.get(local)
        {
            live.set(*bit, matches!(event, Event::Read(_)));
        }
    }

    fn step_forward(&self, event: Event, links: &mut FixedBitSet) {
        match event {
            Event::Bind(local) => self.link_indices(local).for_each(|link| links.remove(link)),
            Event::Link(link) => links.insert(link),
            Event::Read(_) | Event::Write(_) => {}
        }
    }

    fn link_indices(&self, local: LocalId) -> impl Iterator<Item = usize> {
        self.flow.links_by_local.get(local).into_iter().flatten().copied()
    }

    /// Calls `visit` for each write, with the links of the written value that hold there.
    pub fn for_each_write(&self, mut visit: impl FnMut(&'a Write, &[&'a Link], &Point<'_>)) {
        let flow = self.flow;
        for (index, block) in flow.blocks.iter().enumerate() {
            let mut links = self.links_before[index].clone();
            let mut links_at_writes = Vec::new();
            for event in &block.events {
                links_at_writes.extend(matches!(event, Event::Write(_)).then(|| links.clone()));
                self.step_forward(*event, &mut links);
            }
            let mut live = self.live_after[index].clone();
            for event in block.events.iter().rev() {
                if let Event::Write(write) = *event {
                    let write = &flow.writes[write];
                    let point =
                        Point { bits: &self.bits, live: &live, links: links_at_writes.pop().unwrap_or_default() };
                    let own = write.local.into_iter().flat_map(|local| self.link_indices(local));
                    let own = own.filter(|link| point.holds(*link)).map(|link| &flow.links[link]);
                    visit(write, &own.chain(&write.temporary_links).collect::<Vec<_>>(), &point);
                }
                self.step_back(*event, &mut live);
            }
        }
    }
}

/// Adds `more` to `set`, and gives whether that changed it.
fn absorb(set: &mut FixedBitSet, more: &FixedBitSet) -> bool {
    let is_new = !more.is_subset(set);
    set.union_with(more);
    is_new
}
