//! The text form of concrete LIR, as `--emit=mono` and `--emit=arc` print it.

use std::fmt::{self, Display, Formatter};

use lambdac_lir::Listed;
use lambdac_runtime::value::Kinds;

use super::{
    BlockId, Convention, Function, Inline, Instruction, Interval, Lane, Op, Operand, Register, Shapes, Source, Static,
    Terminator, ValueType, Written,
};

impl Display for Function {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let typed = |register: &Register| format!("{register}: {}", self.registers[register.index()]);
        let parameters =
            self.blocks[0].parameters.iter().zip(&self.signature.parameters).map(|(register, parameter)| {
                let is_borrowed = parameter.value_type.is_counted() && !parameter.is_owned;
                format!("{}{}", if is_borrowed { "&" } else { "" }, typed(register))
            });
        let keyword = match (&self.description, self.signature.convention) {
            (Some(_), _) => "entry",
            (None, Convention::Chained) => "chained instance",
            (None, Convention::Plain) => "instance",
        };
        writeln!(out, "{keyword} {}({}) -> {} {{", self.symbol, Listed(parameters), Listed(&self.signature.results))?;
        for id in self.cfg().order {
            let block = self.block(id);
            if id != BlockId::ENTRY {
                match block.parameters[..] {
                    [] => writeln!(out, "{id}:")?,
                    _ => writeln!(out, "{id}({}):", Listed(block.parameters.iter().map(typed)))?,
                }
            }
            for instruction in &block.instructions {
                let equals = if instruction.results.is_empty() { "" } else { " = " };
                let results = Listed(instruction.results.iter().map(typed));
                match (&instruction.op, instruction.results.first().map(|result| self.registers[result.index()].lane)) {
                    (Op::Convert, Some(Lane::Item)) => {
                        writeln!(out, "    {results} = box {}", instruction.operands[0])?
                    }
                    _ => writeln!(out, "    {results}{equals}{instruction}")?,
                }
            }
            writeln!(out, "    {}", block.terminator)?;
        }
        writeln!(out, "}}")
    }
}

/// The operation and its operands, without the results.
impl Display for Instruction {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match &self.op {
            Op::Convert if self.operands[0].value_type.lane == Lane::Item => out.write_str("unbox"),
            Op::Convert => out.write_str("convert"),
            Op::Retain => out.write_str("retain"),
            Op::Release => out.write_str("release"),
            Op::Runtime(builtin) => write!(out, "runtime {}", builtin.name),
            Op::Inline { inline, builtin, is_guarded, .. } => {
                write!(out, "{}{}<{inline}>", if *is_guarded { "guarded " } else { "" }, builtin.name)
            }
            Op::Guard(inline) => write!(out, "guard<{inline}>"),
            Op::IsFalsy => out.write_str("is_falsy"),
            Op::Is(kinds) => write!(out, "is<{kinds}>"),
            Op::IsFiniteInt => out.write_str("is_finite_int"),
            Op::Identical => out.write_str("identical"),
            Op::Fits(contract) => write!(out, "fits<{contract}>"),
            Op::IsClosureOf(entry) => write!(out, "is_closure_of {entry}"),
            Op::IsOfClass => out.write_str("is_of_class"),
            Op::WritesParameter(position) => write!(out, "writes_parameter<{position}>"),
            Op::NewArray(_) => out.write_str("new_array"),
            Op::NewMap(shape) => write!(out, "new_map<{}>", Listed(shape.iter())),
            Op::Unpack => out.write_str("unpack"),
            Op::Refill(shape) => write!(out, "refill<{}>", Listed(shape.iter())),
            Op::NewClosure(entry) => write!(out, "new_closure {entry}"),
            Op::Slot(position) => write!(out, "slot<{position}>"),
            Op::NewCell => out.write_str("new_cell"),
            Op::ReadCell => out.write_str("read_cell"),
            Op::SwapCell => out.write_str("swap_cell"),
            Op::LoadGlobal(global) => write!(out, "load_global {global}"),
            Op::StoreGlobal(global) => write!(out, "store_global {global}"),
            Op::Call(callee) => write!(out, "call {callee}"),
            Op::CallValue { .. } => out.write_str("call_value"),
        }?;
        if self.operands.is_empty() { Ok(()) } else { write!(out, " {}", Listed(&self.operands)) }
    }
}

impl Display for Inline {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Inline::Numeric(numeric) => {
                let ints = if numeric.may_overflow { "int, checked" } else { "int" };
                let sized = numeric.on_sized.map(|kind| kind.name());
                let cases = [numeric.on_ints.then_some(ints), numeric.on_floats.then_some("float"), sized];
                Listed(cases.into_iter().flatten()).fmt(out)
            }
            Inline::EqualText(kinds) | Inline::Same(kinds) | Inline::Length { kinds, .. } => kinds.fmt(out),
            Inline::Element { kinds, lanes, .. } if lanes.is_empty() => kinds.fmt(out),
            Inline::Element { lanes, .. } | Inline::SetElement { lanes, .. } | Inline::Append { lanes } => {
                write!(out, "{} lane", Listed(lanes.iter().map(|lane| format!("{lane:?}").to_lowercase())))
            }
            Inline::EqualNull => out.write_str("null"),
            Inline::Tag | Inline::Children => out.write_str("element"),
            Inline::Counter => out.write_str("int"),
            Inline::TakeElement => out.write_str("item lane"),
            Inline::Field { shapes, .. } | Inline::SetField { shapes, .. } | Inline::TakeField { shapes, .. } => {
                match shapes {
                    Shapes::Fixed(position) => write!(out, "slot {position}"),
                    Shapes::InObject(position) => write!(out, "object slot {position}"),
                    Shapes::OneOf { shapes, .. } => write!(out, "{} shapes", shapes.len()),
                    Shapes::Cached | Shapes::CachedOrInNode => out.write_str("cached"),
                }
            }
            Inline::AppendChar | Inline::CodePoint | Inline::FromCodePoint => out.write_str("char"),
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
            Terminator::Return(results) => write!(out, "return {}", Listed(results)),
            Terminator::TailCall { callee, arguments, written, .. } => {
                match callee {
                    Some(callee) => write!(out, "tail_call {callee} {}", Listed(arguments))?,
                    None => write!(out, "tail_call_value {}", Listed(arguments))?,
                }
                written.iter().try_for_each(|written| match written {
                    Written::Now(operand) => write!(out, ", writing {operand}"),
                    Written::Forwarded(position) => write!(out, ", forwarding {position}"),
                })
            }
            Terminator::Unreachable => out.write_str("unreachable"),
        }
    }
}

impl Display for ValueType {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let optional = if self.kinds.overlaps(Kinds::NULL) { "?" } else { "" };
        match self.lane {
            Lane::Item => write!(out, "item<{}>", self.kinds),
            Lane::Int if self.ints == Interval::ALL => write!(out, "int{optional}"),
            Lane::Int => write!(out, "int{optional}[{}]", self.ints),
            Lane::Float | Lane::FloatOrNull => write!(out, "float{optional}"),
            Lane::Bool => out.write_str("bool"),
            Lane::Char => write!(out, "char{optional}"),
            Lane::Sized(kind) => out.write_str(kind.name()),
        }
    }
}

impl Display for Operand {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match &self.source {
            Source::Register(register) => register.fmt(out),
            Source::Static(data) => data.fmt(out),
        }
    }
}

impl Display for Static {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Static::Scalar(constant) => constant.fmt(out),
            Static::Array(items, _) => write!(out, "static [{}]", Listed(items.iter())),
            Static::Map(shape, values) => {
                let fields = shape.iter().zip(values.iter()).map(|(name, value)| format!("{name}: {value}"));
                write!(out, "static {{{}}}", Listed(fields))
            }
            Static::Closure(entry, captures) => write!(out, "static {entry}({})", Listed(captures.iter())),
        }
    }
}
