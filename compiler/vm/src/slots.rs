//! Gives each register a slot of the frame. Registers that a jump connects get the same one where they can, so that a
//! loop needs no moves.

use std::collections::BTreeSet;

use lambdac_lir::{Function, Register, Terminator};

use crate::bytecode::Slot;

pub struct Slots {
    assigned: Vec<Slot>,
    /// A union-find forest over the registers that jumps connect.
    families: Vec<Register>,
    /// The slot that the first member of each family got.
    preferred: Vec<Option<Slot>>,
    free: BTreeSet<Slot>,
    /// The slots from here on are free too.
    frontier: Slot,
    count: Slot,
}

impl Slots {
    pub fn new(function: &Function, needs_slot: impl Fn(Register) -> bool) -> Slots {
        let size = function.register_count as usize;
        let families = (0..function.register_count).map(Register).collect();
        let (assigned, preferred) = (vec![0; size], vec![None; size]);
        let mut slots = Slots { assigned, families, preferred, free: BTreeSet::new(), frontier: 0, count: 0 };
        for block in &function.blocks {
            let Terminator::Jump { target, arguments } = &block.terminator else { continue };
            for (&argument, &parameter) in arguments.iter().zip(&function.block(*target).parameters) {
                if needs_slot(argument) {
                    let (from, to) = (slots.family(argument), slots.family(parameter));
                    slots.families[from.index()] = to;
                }
            }
        }
        slots
    }

    fn family(&mut self, mut register: Register) -> Register {
        while self.families[register.index()] != register {
            let grandparent = self.families[self.families[register.index()].index()];
            self.families[register.index()] = grandparent;
            register = grandparent;
        }
        register
    }

    /// Starts a block in which only these registers hold slots.
    pub fn occupy_only(&mut self, live: &[Register]) {
        self.free.clear();
        self.frontier = 0;
        live.iter().for_each(|register| self.occupy(self.assigned[register.index()]));
    }

    fn occupy(&mut self, slot: Slot) {
        self.free.extend(self.frontier..slot);
        self.free.remove(&slot);
        self.frontier = self.frontier.max(slot + 1);
        self.count = self.count.max(self.frontier);
    }

    pub fn define(&mut self, register: Register) -> Slot {
        let family = self.family(register).index();
        let preferred = self.preferred[family].filter(|slot| *slot >= self.frontier || self.free.contains(slot));
        let slot = preferred.or(self.free.first().copied()).unwrap_or(self.frontier);
        self.define_in(register, slot);
        slot
    }

    pub fn define_in(&mut self, register: Register, slot: Slot) {
        let family = self.family(register).index();
        self.preferred[family].get_or_insert(slot);
        self.assigned[register.index()] = slot;
        self.occupy(slot);
    }

    pub fn free(&mut self, register: Register) {
        self.free.insert(self.of(register));
    }

    pub fn of(&self, register: Register) -> Slot {
        self.assigned[register.index()]
    }

    /// A slot that no register has.
    pub fn spare(&self) -> Slot {
        self.count
    }
}
