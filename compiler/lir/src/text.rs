//! The text form of generic LIR, as `--emit=lir` prints it.

use std::fmt::{self, Display, Formatter};

use crate::{
    Access, BlockId, Callee, Constant, Function, FunctionRole, Instruction, ItemId, Op, Program, Register, Terminator,
    Written,
};

/// Displays items with commas between them.
pub struct Listed<I>(pub I);

impl<I: IntoIterator<Item: Display> + Clone> Display for Listed<I> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut items = self.0.clone().into_iter().enumerate();
        items.try_for_each(|(position, item)| write!(out, "{}{item}", if position == 0 { "" } else { ", " }))
    }
}

impl Display for Program {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.functions.iter().try_for_each(|function| writeln!(out, "{}", ***function))
    }
}

impl Display for Function {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let keyword = match self.signature.role {
            FunctionRole::Function => "fn",
            FunctionRole::Procedure => "pn",
            FunctionRole::Initializer => "init",
        };
        writeln!(out, "{keyword} {} {{", self.id)?;
        for (id, block) in self.block_ids().zip(&self.blocks) {
            match block.parameters[..] {
                [] => writeln!(out, "{id}:")?,
                _ => writeln!(out, "{id}({}):", Listed(&block.parameters))?,
            }
            block.instructions.iter().try_for_each(|instruction| writeln!(out, "    {instruction}"))?;
            writeln!(out, "    {}", block.terminator)?;
        }
        writeln!(out, "}}")
    }
}

impl Display for Instruction {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let gap = if self.arguments.is_empty() { "" } else { " " };
        write!(out, "{} = {}{gap}{}", Listed(&self.results), self.op, Listed(&self.arguments))
    }
}

impl Display for Op {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Op::Constant(constant) => constant.fmt(out),
            Op::Copy => out.write_str("copy"),
            Op::Not => out.write_str("not"),
            Op::Is(kinds) => write!(out, "is<{kinds}>"),
            Op::IsFiniteInt => out.write_str("is_finite_int"),
            Op::IsInstance(class) => write!(out, "is_instance<{class}>"),
            Op::Fits(contract) => write!(out, "fits<{contract}>"),
            Op::CheckInside(steps) => {
                write!(out, "check_inside<{}>", Listed(steps.iter().map(|step| step.as_deref().unwrap_or("[]"))))
            }
            Op::Admit(contract, _) => write!(out, "admit<{contract}>"),
            Op::Prim(prim) => out.write_str(prim.name()),
            Op::Field(access, name) => write!(out, "{access}_field<{name}>"),
            Op::Index(access) => write!(out, "{access}_index"),
            Op::Builtin(builtin) => write!(out, "builtin {}", builtin.name),
            Op::NewArray => out.write_str("new_array"),
            Op::NewMap(names) => write!(out, "new_map<{}>", Listed(names.iter())),
            Op::NewObject(class) => write!(out, "new_object<{}>", class.id()),
            Op::Method(name) => write!(out, "method<{name}>"),
            Op::NewClosure(id) => write!(out, "new_closure {id}"),
            Op::NewCell(_) => out.write_str("new_cell"),
            Op::ReadCell(_) => out.write_str("read_cell"),
            Op::SwapCell(_) => out.write_str("swap_cell"),
            Op::LoadGlobal(id) => write!(out, "load_global {id}"),
            Op::StoreGlobal(id) => write!(out, "store_global {id}"),
            Op::Once(id) => write!(out, "once {id}"),
            Op::Call(id) => write!(out, "call {id}"),
            Op::CallValue { written: 0 } => out.write_str("call_value"),
            Op::CallValue { written } => write!(out, "call_value<{written:#b}>"),
            Op::WritesParameter(position) => write!(out, "writes_parameter<{position}>"),
        }
    }
}

impl Display for Terminator {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Terminator::Jump { target, arguments } if arguments.is_empty() => write!(out, "jump {target}"),
            Terminator::Jump { target, arguments } => write!(out, "jump {target}({})", Listed(arguments)),
            Terminator::Branch { condition, if_true, if_false } => {
                write!(out, "branch {condition}, {if_true}, {if_false}")
            }
            Terminator::Return { .. } => write!(out, "return {}", Listed(&self.uses())),
            Terminator::TailCall { callee, arguments, written, .. } => {
                match callee {
                    Callee::Direct(id) => write!(out, "tail_call {id} {}", Listed(arguments))?,
                    Callee::Value => write!(out, "tail_call_value {}", Listed(arguments))?,
                }
                if written.is_empty() { Ok(()) } else { write!(out, " writing {}", Listed(written)) }
            }
            Terminator::Yield { builtin, arguments, resume, .. } => {
                write!(out, "yield {}({}), {resume}", builtin.name, Listed(arguments))
            }
            Terminator::Unreachable => out.write_str("unreachable"),
        }
    }
}

impl Display for Constant {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Constant::Null => out.write_str("null"),
            Constant::Bool(value) => value.fmt(out),
            Constant::Int(value) => value.fmt(out),
            Constant::Float(bits) => write!(out, "{:?}", f64::from_bits(*bits)),
            Constant::Sized(number) => write!(out, "{}({:#x})", number.kind().name(), number.bits()),
            Constant::String(text) => write!(out, "{text:?}"),
            Constant::Symbol(text) => write!(out, "'{}'", text.escape_debug()),
        }
    }
}

impl Display for Access {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(["get", "set", "take", "restore"][*self as usize])
    }
}

impl Display for Written {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Written::Now(register) => register.fmt(out),
            Written::Forwarded(position) => write!(out, "forwarded({position})"),
        }
    }
}

impl Display for ItemId {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}::{}", self.module, self.path)
    }
}

impl Display for Register {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "%{}", self.0)
    }
}

impl Display for BlockId {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "b{}", self.0)
    }
}
