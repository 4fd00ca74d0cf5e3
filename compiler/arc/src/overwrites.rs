//! Under `--aliasing`: which references in containers an instruction may overwrite.
//!
//! A value that is read out of a container lives as long as the fields and elements that lead to it are left alone. So
//! it can be borrowed across a write, or a call, that touches none of those.

use std::collections::BTreeSet;

use lambdac_concrete::{Function, Inline, Instruction, Op, Operand, Symbol, Terminator, ValueType};
use lambdac_lir::Constant;
use lambdac_runtime::value::Kinds;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use crate::interface::Callees;

/// What a function may overwrite, in the words of any other.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Overwritten {
    anything: bool,
    elements: bool,
    fields: BTreeSet<SmolStr>,
}

impl Overwritten {
    /// Apart from what its direct callees overwrite.
    pub fn by_own_code(function: &Function) -> Overwritten {
        let calls_a_value = |terminator: &Terminator| matches!(terminator, Terminator::TailCall { callee: None, .. });
        let anything = function.blocks.iter().any(|block| calls_a_value(&block.terminator));
        let mut overwritten = Overwritten { anything, ..Overwritten::default() };
        for instruction in function.instructions() {
            match target_of(instruction) {
                Target::Nothing | Target::ThoseOf(_) => {}
                Target::Elements => overwritten.elements = true,
                Target::Field(name) => _ = overwritten.fields.insert(name.clone()),
                Target::Anything => overwritten.anything = true,
            }
        }
        overwritten
    }

    pub fn add(&mut self, other: &Overwritten) {
        self.anything |= other.anything;
        self.elements |= other.elements;
        if self.anything {
            self.fields.clear();
        } else {
            self.fields.extend(other.fields.iter().cloned());
        }
    }
}

/// A set of the field names that one function reads, and of "any element". Names may share a bit, which costs only a borrow.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Links(u64);

impl Links {
    const NONE: Links = Links(0);
    /// How many bits are for names.
    const NAMES: usize = 62;
    /// Stands for the names that the function does not read by themselves.
    const OTHER_NAMES: Links = Links(1 << 62);
    const ELEMENTS: Links = Links(1 << 63);
    const ALL: Links = Links(u64::MAX);

    pub fn or(self, other: Links) -> Links {
        Links(self.0 | other.0)
    }

    pub fn overlaps(self, other: Links) -> bool {
        self.0 & other.0 != 0
    }
}

/// What each instruction of one function may overwrite.
pub struct Overwrites {
    fields: FxHashMap<SmolStr, Links>,
    calls: FxHashMap<Symbol, Links>,
}

impl Overwrites {
    pub fn in_function(function: &Function, callees: &Callees<'_>) -> Overwrites {
        let mut known = Overwrites { fields: FxHashMap::default(), calls: FxHashMap::default() };
        for read in
            function.instructions().filter(|step| matches!(step.op, Op::Inline { inline: Inline::Field { .. }, .. }))
        {
            let next = Links(1 << (known.fields.len() % Links::NAMES));
            known.fields.entry(field_name(read).clone()).or_insert(next);
        }
        for (symbol, interface) in &callees.0 {
            let Overwritten { anything, elements, fields } = &interface.overwritten;
            let mut links = fields.iter().map(|name| known.field(name)).fold(Links::NONE, Links::or);
            links = links.or(if *elements { Links::ELEMENTS } else { Links::NONE });
            known.calls.insert(symbol.clone(), if *anything { Links::ALL } else { links });
        }
        known
    }

    fn field(&self, name: &str) -> Links {
        self.fields.get(name).copied().unwrap_or(Links::OTHER_NAMES)
    }

    /// What a read follows from its first operand to its result.
    pub fn followed_by(&self, read: &Instruction) -> Links {
        match read.op {
            Op::Slot(_) | Op::LoadGlobal(_) => Links::NONE,
            Op::Inline { inline: Inline::Element { .. }, .. } if is_no_map(&read.operands[0]) => Links::ELEMENTS,
            // The fields of an element or an object are a map of their own, which a write may replace.
            Op::Inline { inline: Inline::Field { .. }, .. } if is_no_node(&read.operands[0]) => {
                self.field(field_name(read))
            }
            _ => Links::ALL,
        }
    }

    pub fn by(&self, instruction: &Instruction) -> Links {
        match target_of(instruction) {
            Target::Nothing => Links::NONE,
            Target::Elements => Links::ELEMENTS,
            Target::Field(name) => self.field(name),
            Target::ThoseOf(callee) => self.calls[callee],
            Target::Anything => Links::ALL,
        }
    }
}

/// The references that one instruction may overwrite.
enum Target<'a> {
    Nothing,
    Elements,
    Field(&'a SmolStr),
    ThoseOf(&'a Symbol),
    Anything,
}

fn target_of(instruction: &Instruction) -> Target<'_> {
    let unless_uncounted =
        |old: Kinds, target| if ValueType::item_of(old).is_counted() { target } else { Target::Nothing };
    let operands = &instruction.operands;
    match &instruction.op {
        Op::Call(callee) => Target::ThoseOf(callee),
        Op::Inline { inline: Inline::SetField { old, .. }, .. } if is_no_node(&operands[0]) => {
            unless_uncounted(*old, Target::Field(field_name(instruction)))
        }
        Op::Inline { inline: Inline::SetElement { old, .. }, .. } if is_no_map(&operands[0]) => {
            unless_uncounted(*old, Target::Elements)
        }
        Op::Inline { inline: Inline::Append { .. }, .. } if is_no_node(&operands[0]) => Target::Nothing,
        // These only note where an error passed.
        Op::Runtime(builtin) if matches!(builtin.name, "trace" | "drop_error") => Target::Nothing,
        Op::SwapCell | Op::StoreGlobal(_) => Target::Nothing,
        op if op.is_pure(true) => Target::Nothing,
        _ => Target::Anything,
    }
}

fn field_name(access: &Instruction) -> &SmolStr {
    let Some(Constant::Symbol(name)) = access.operands[1].as_constant() else {
        unreachable!("a field's name is a symbol")
    };
    name
}

fn is_no_node(container: &Operand) -> bool {
    !container.value_type.kinds.overlaps(Kinds::ELEMENT | Kinds::OBJECT)
}

fn is_no_map(container: &Operand) -> bool {
    is_no_node(container) && !container.value_type.kinds.overlaps(Kinds::MAP)
}
