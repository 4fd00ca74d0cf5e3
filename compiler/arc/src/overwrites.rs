//! Under `--aliasing`: which references in containers an instruction may overwrite.
//!
//! A value that is read out of a container lives as long as the fields and elements that lead to it are left alone. So
//! it can be borrowed across a write, or a call, that touches none of those.

use lambdac_mono::Program;
use lambdac_mono::ir::{Function, Inline, Instruction, Op, Operand, Source, Symbol, Terminator, ValueType};
use lambdac_runtime::value::Kinds;
use rustc_hash::FxHashMap;

/// A set of field names and of "any element". Names may share a bit, which costs only a borrow.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Links(u64);

impl Links {
    const NONE: Links = Links(0);
    /// How many bits are for names.
    const NAMES: u32 = 62;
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

pub struct Overwrites {
    /// The names under which the program overwrites a reference.
    fields: FxHashMap<Source, Links>,
    /// For each function, what a call of it may overwrite.
    calls: FxHashMap<Symbol, Links>,
}

impl Overwrites {
    pub fn of(program: &Program) -> Overwrites {
        let own = program.functions.iter().map(|function| (function.symbol.clone(), Links::NONE));
        let mut known = Overwrites { fields: FxHashMap::default(), calls: own.collect() };
        for write in program.functions.iter().flat_map(Function::instructions) {
            if let Op::Inline { inline: Inline::SetField { old, .. }, .. } = write.op
                && ValueType::item_of(old).is_counted()
            {
                let next = Links(1 << (known.fields.len() as u32 % Links::NAMES));
                known.fields.entry(write.operands[1].source.clone()).or_insert(next);
            }
        }
        let mut callers: FxHashMap<&Symbol, Vec<&Function>> = FxHashMap::default();
        for function in &program.functions {
            function.callees().for_each(|callee| callers.entry(callee).or_default().push(function));
        }
        let mut pending: Vec<&Function> = program.functions.iter().collect();
        while let Some(function) = pending.pop() {
            let links = known.in_body(function);
            if known.calls.insert(function.symbol.clone(), links) != Some(links) {
                pending.extend(callers.get(&function.symbol).into_iter().flatten());
            }
        }
        known
    }

    fn field(&self, name: &Operand) -> Links {
        self.fields.get(&name.source).copied().unwrap_or(Links::OTHER_NAMES)
    }

    /// What a read follows from its first operand to its result.
    pub fn followed_by(&self, read: &Instruction) -> Links {
        match read.op {
            Op::Slot(_) | Op::LoadGlobal(_) => Links::NONE,
            Op::Inline { inline: Inline::Element { .. }, .. } if is_no_map(&read.operands[0]) => Links::ELEMENTS,
            // The fields of an element or an object are a map of their own, which a write may replace.
            Op::Inline { inline: Inline::Field { .. }, .. } if is_no_node(&read.operands[0]) => {
                self.field(&read.operands[1])
            }
            _ => Links::ALL,
        }
    }

    fn in_body(&self, function: &Function) -> Links {
        let in_tail_calls = function.blocks.iter().filter_map(|block| match &block.terminator {
            Terminator::TailCall { callee, .. } => {
                Some(callee.as_ref().map_or(Links::ALL, |callee| self.by_call(callee)))
            }
            _ => None,
        });
        function
            .instructions()
            .map(|instruction| self.by(instruction))
            .chain(in_tail_calls)
            .fold(Links::NONE, Links::or)
    }

    fn by_call(&self, callee: &Symbol) -> Links {
        self.calls.get(callee).copied().unwrap_or(Links::ALL)
    }

    pub fn by(&self, instruction: &Instruction) -> Links {
        let unless_uncounted =
            |old: Kinds, links| if ValueType::item_of(old).is_counted() { links } else { Links::NONE };
        let operands = &instruction.operands;
        match &instruction.op {
            Op::Call(callee) => self.by_call(callee),
            Op::Inline { inline: Inline::SetField { old, .. }, .. } if is_no_node(&operands[0]) => {
                unless_uncounted(*old, self.field(&operands[1]))
            }
            Op::Inline { inline: Inline::SetElement { old, .. }, .. } if is_no_map(&operands[0]) => {
                unless_uncounted(*old, Links::ELEMENTS)
            }
            Op::Inline { inline: Inline::Append { .. }, .. } if is_no_node(&operands[0]) => Links::NONE,
            // It only notes where an error passed.
            Op::Runtime(builtin) if *builtin == lambdac_lir::Prim::Trace.builtin() => Links::NONE,
            Op::SwapCell | Op::StoreGlobal(_) => Links::NONE,
            op if op.is_pure(true) => Links::NONE,
            _ => Links::ALL,
        }
    }
}

fn is_no_node(container: &Operand) -> bool {
    !container.value_type.kinds.overlaps(Kinds::ELEMENT | Kinds::OBJECT)
}

fn is_no_map(container: &Operand) -> bool {
    is_no_node(container) && !container.value_type.kinds.overlaps(Kinds::MAP)
}
