//! The running function's view of its slots. All of the machine's unchecked access is here.

use lambdac_runtime::Item;
use lambdac_runtime::value::state;

use crate::bytecode::{Code, Instruction, List, Offset, Operand, Routine, Slot};

#[derive(Clone, Copy)]
pub struct Frame {
    pub routine: &'static Routine,
    pub code: &'static Code,
    /// The instruction after the one that is running.
    next: *const Instruction,
    slots: *mut Item,
    constants: *const Item,
}

impl Frame {
    /// # Safety
    /// `slots` has room for the routine's slots, and stays valid for as long as the frame is used.
    #[inline(always)]
    pub unsafe fn new(routine: &'static Routine, offset: Offset, slots: *mut Item) -> Frame {
        let code = routine.code();
        let next = code.instructions.as_ptr().wrapping_add(offset as usize);
        Frame { routine, code, next, slots, constants: code.constants.as_ptr() }
    }

    #[inline(always)]
    pub fn fetch(&mut self) -> &'static Instruction {
        // SAFETY: every jump stays inside the code, and the code ends in an instruction that does not fall through.
        unsafe {
            let instruction = &*self.next;
            self.next = self.next.add(1);
            instruction
        }
    }

    #[inline(always)]
    pub fn jump(&mut self, target: Offset) {
        self.next = self.code.instructions.as_ptr().wrapping_add(target as usize);
    }

    /// Where the function goes on.
    #[inline(always)]
    pub fn offset(&self) -> Offset {
        ((self.next.addr() - self.code.instructions.as_ptr().addr()) / size_of::<Instruction>()) as Offset
    }

    /// Tells the runtime where the program is, for an error that is about to be made.
    #[inline(always)]
    pub fn publish_site(&self) {
        publish_site(self.routine, self.offset());
    }

    #[inline(always)]
    pub fn get(&self, operand: Operand) -> &Item {
        let base = if operand.is_constant() { self.constants } else { self.slots };
        // SAFETY: the compiler gave out only slots of this frame and constants of this code.
        unsafe { &*base.add(operand.index()) }
    }

    /// The operand's value to keep: moved out at its last use, and shared before.
    #[inline(always)]
    pub fn take(&mut self, operand: Operand) -> Item {
        if operand.is_last_use() {
            // SAFETY: a last use is always a slot of this frame, and `&mut self` excludes a borrow from `get`.
            unsafe { (*self.slots.add(operand.index())).take() }
        } else {
            self.get(operand).clone()
        }
    }

    /// Ends a borrow: releases the value if this was its last use.
    #[inline(always)]
    pub fn finish(&mut self, operand: Operand) {
        if operand.is_last_use() {
            drop(self.take(operand));
        }
    }

    #[inline(always)]
    pub fn take_all(&mut self, list: List) -> impl ExactSizeIterator<Item = Item> + '_ {
        let code = self.code;
        code.list(list).iter().map(|&operand| self.take(operand))
    }

    /// The slot holds no live value, and so no reference to release.
    #[inline(always)]
    pub fn set(&mut self, slot: Slot, value: Item) {
        // SAFETY: the compiler gave out only slots of this frame, and `&mut self` excludes a borrow from `get`.
        unsafe {
            debug_assert!(!(*self.slots.add(slot as usize)).is_on_heap(), "a dead slot holds a reference");
            self.slots.add(slot as usize).write(value);
        }
    }
}

/// `offset` follows the instruction in question.
#[inline]
pub fn publish_site(routine: &Routine, offset: Offset) {
    state::set_site(site_before(routine, offset));
}

#[inline]
pub fn site_before(routine: &Routine, offset: Offset) -> u64 {
    let site = routine.code().sites[offset.saturating_sub(1) as usize];
    u64::from(routine.site_prefix) << 32 | u64::from(site.0)
}
