//! Writes functions, blocks and instructions.

use std::fmt::{self, Display, Formatter, Write};

use lambdac_lir::Listed;
use serde::Serialize;

use super::values::{Name, SymbolName, array_lane_name, names, type_of};
use super::{contents, name_of, origin_in};
use crate::{
    BlockId, Convention, Function, Instruction, Lane, Op, Operand, Origin, Parameter, Register, Site, Source,
    Terminator, ValueType, Written,
};

impl Display for Function {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut printer = Printer { registers: &self.registers, is_defined: vec![false; self.registers.len()] };
        printer.header(out, self)?;
        let (mut order, mut is_reached) = (self.cfg().order, vec![false; self.blocks.len()]);
        order.iter().for_each(|id| is_reached[id.index()] = true);
        order.extend((0..self.blocks.len() as u32).map(BlockId).filter(|id| !is_reached[id.index()]));
        for id in order {
            let block = self.block(id);
            match block.parameters[..] {
                _ if id == BlockId::ENTRY => {}
                [] => writeln!(out, "{id}:")?,
                _ => writeln!(out, "{id}({}):", printer.define(&block.parameters))?,
            }
            for instruction in &block.instructions {
                let operation = fmt::from_fn(|out| printer.instruction(out, instruction)).to_string();
                match instruction.results[..] {
                    [] => writeln!(out, "    {operation}")?,
                    _ => writeln!(out, "    {} = {operation}", printer.define(&instruction.results))?,
                }
            }
            writeln!(out, "    {}", fmt::from_fn(|out| printer.terminator(out, &block.terminator)))?;
        }
        let mut properties = String::new();
        printer.properties(&mut properties, self)?;
        if !properties.is_empty() {
            write!(out, "where\n{properties}")?;
        }
        writeln!(out, "}}")
    }
}

/// The operation and its operands, without the results.
impl Display for Instruction {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Printer::default().instruction(out, self)
    }
}

impl Display for Terminator {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Printer::default().terminator(out, self)
    }
}

/// Without its type.
impl Display for Operand {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match &self.source {
            Source::Register(register) => register.fmt(out),
            Source::Static(data) => data.fmt(out),
        }
    }
}

/// Knows what a reader of the text so far knows of the registers.
#[derive(Default)]
struct Printer<'f> {
    registers: &'f [ValueType],
    is_defined: Vec<bool>,
}

impl Printer<'_> {
    fn header(&mut self, out: &mut Formatter<'_>, function: &Function) -> fmt::Result {
        let keyword = match (&function.description, function.signature.convention) {
            (Some(_), Convention::Chained) => "entry",
            (None, Convention::Chained) => "chained instance",
            (_, Convention::Plain) => "instance",
        };
        let pairs = function.blocks[0].parameters.iter().zip(&function.signature.parameters);
        let parameters: Vec<String> = pairs.map(|(&register, parameter)| self.parameter(register, parameter)).collect();
        let (symbol, results) = (SymbolName(&function.symbol), Listed(&function.signature.results));
        let gap = if function.signature.results.is_empty() { "" } else { " " };
        writeln!(out, "{keyword} {symbol}({}) ->{gap}{results} {{", Listed(&parameters))
    }

    fn parameter(&mut self, register: Register, parameter: &Parameter) -> String {
        let passing = match (parameter.value_type.is_counted(), parameter.is_owned) {
            (true, false) => "&",
            (false, true) => "owned ",
            _ => "",
        };
        let defined = self.define(&[register]);
        if parameter.value_type == self.registers[register.index()] {
            format!("{passing}{defined}")
        } else {
            format!("{passing}{defined} as {}", parameter.value_type)
        }
    }

    fn define(&mut self, registers: &[Register]) -> String {
        registers.iter().for_each(|register| self.is_defined[register.index()] = true);
        Listed(registers.iter().map(|register| format!("{register}: {}", self.registers[register.index()]))).to_string()
    }

    fn properties(&mut self, out: &mut String, function: &Function) -> fmt::Result {
        let Function { origin, home, .. } = function;
        if *origin != origin_in(&function.symbol) {
            writeln!(out, "    origin {} {}", Name(&origin.module), Name(&origin.path))?;
        }
        if *home != origin.module {
            writeln!(out, "    home {}", Name(home))?;
        }
        if let Some(description) = &function.description {
            writeln!(out, "    describes {} {}", description.identity, json(&description.signature)?)?;
        }
        if function.checks_stack {
            writeln!(out, "    checks_stack")?;
        }
        let all = (0..self.registers.len() as u32).map(Register);
        let unused: Vec<Register> = all.filter(|register| !self.is_defined[register.index()]).collect();
        if !unused.is_empty() {
            writeln!(out, "    unused {}", self.define(&unused))?;
        }
        contents::write(out, &function.contents)
    }

    fn instruction(&self, out: &mut Formatter<'_>, instruction: &Instruction) -> fmt::Result {
        self.op(out, instruction)?;
        if !instruction.operands.is_empty() {
            write!(out, " {}", self.operands(&instruction.operands))?;
        }
        write_site(out, instruction.site)?;
        match &instruction.op {
            Op::Fits(contract) => write!(out, " // {}", contract.to_string().escape_debug()),
            _ => Ok(()),
        }
    }

    fn op(&self, out: &mut Formatter<'_>, instruction: &Instruction) -> fmt::Result {
        let Instruction { results, op, operands, .. } = instruction;
        match op {
            Op::Convert => {
                let result = results.first().and_then(|result| self.registers.get(result.index()));
                out.write_str(match (operands.first().map(|from| from.value_type.lane), result.map(|to| to.lane)) {
                    (_, Some(Lane::Item)) => "box",
                    (Some(Lane::Item), _) => "unbox",
                    _ => "convert",
                })
            }
            Op::Retain => out.write_str("retain"),
            Op::Release => out.write_str("release"),
            Op::Runtime(builtin) => write!(out, "runtime {}", name_of(builtin, operands.len())),
            Op::Inline { inline, builtin, origin, is_guarded } => {
                write!(out, "{}{inline}", if *is_guarded { "guarded " } else { "" })?;
                let fallback = name_of(builtin, operands.len());
                if fallback != inline.name() {
                    write!(out, " for({fallback})")?;
                }
                match origin {
                    Origin::Fresh => Ok(()),
                    Origin::FirstOperand => out.write_str(" borrowed"),
                }
            }
            Op::Guard(inline) => write!(out, "guard {inline}"),
            Op::IsFalsy => out.write_str("is_falsy"),
            Op::Is(kinds) => write!(out, "is<{kinds}>"),
            Op::IsFiniteInt => out.write_str("is_finite_int"),
            Op::Identical => out.write_str("identical"),
            Op::Fits(contract) => write!(out, "fits<{}>", json(contract)?),
            Op::IsClosureOf(entry) => write!(out, "is_closure_of {}", SymbolName(entry)),
            Op::IsOfClass => out.write_str("is_of_class"),
            Op::WritesParameter(position) => write!(out, "writes_parameter<{position}>"),
            Op::NewArray(None) => out.write_str("new_array"),
            Op::NewArray(Some(lane)) => write!(out, "new_array<{} lane>", array_lane_name(*lane)),
            Op::NewMap(shape) => write!(out, "new_map<{}>", names(shape)),
            Op::Unpack => out.write_str("unpack"),
            Op::Refill(shape) => write!(out, "refill<{}>", names(shape)),
            Op::NewClosure(entry) => write!(out, "new_closure {}", SymbolName(entry)),
            Op::Slot(position) => write!(out, "slot<{position}>"),
            Op::NewCell => out.write_str("new_cell"),
            Op::ReadCell => out.write_str("read_cell"),
            Op::SwapCell => out.write_str("swap_cell"),
            Op::LoadGlobal(global) => write!(out, "load_global {}", SymbolName(global)),
            Op::StoreGlobal(global) => write!(out, "store_global {}", SymbolName(global)),
            Op::Call(callee) => write!(out, "call {}", SymbolName(callee)),
            Op::CallValue { written: 0 } => out.write_str("call_value"),
            Op::CallValue { written } => write!(out, "call_value written({written})"),
        }
    }

    fn terminator(&self, out: &mut Formatter<'_>, terminator: &Terminator) -> fmt::Result {
        match terminator {
            Terminator::Jump { target, arguments } if arguments.is_empty() => write!(out, "jump {target}"),
            Terminator::Jump { target, arguments } => write!(out, "jump {target}({})", self.operands(arguments)),
            Terminator::Branch { condition, if_true, if_false } => {
                write!(out, "branch {}, {if_true}, {if_false}", self.operand(condition))
            }
            Terminator::Return(results) if results.is_empty() => out.write_str("return"),
            Terminator::Return(results) => write!(out, "return {}", self.operands(results)),
            Terminator::TailCall { callee, arguments, written, site } => {
                match callee {
                    Some(callee) => write!(out, "tail_call {}", SymbolName(callee))?,
                    None => out.write_str("tail_call_value")?,
                }
                if !arguments.is_empty() {
                    write!(out, " {}", self.operands(arguments))?;
                }
                for written in written {
                    match written {
                        Written::Now(operand) => write!(out, "; writing {}", self.operand(operand))?,
                        Written::Forwarded(position) => write!(out, "; forwarding {position}")?,
                    }
                }
                write_site(out, *site)
            }
            Terminator::Unreachable => out.write_str("unreachable"),
        }
    }

    fn operands(&self, operands: &[Operand]) -> String {
        Listed(operands.iter().map(|operand| self.operand(operand))).to_string()
    }

    fn operand(&self, operand: &Operand) -> String {
        let implied = match &operand.source {
            Source::Register(register) if self.is_defined.get(register.index()) == Some(&true) => {
                Some(self.registers[register.index()])
            }
            Source::Register(_) => None,
            Source::Static(data) => Some(type_of(data)),
        };
        match implied {
            Some(implied) if implied == operand.value_type => operand.to_string(),
            Some(implied) if implied.boxed() == operand.value_type => format!("{operand} as item"),
            _ => format!("{operand} as {}", operand.value_type),
        }
    }
}

fn write_site(out: &mut Formatter<'_>, site: Site) -> fmt::Result {
    if site == Site::default() { Ok(()) } else { write!(out, " @{}", site.0) }
}

fn json(payload: &impl Serialize) -> Result<String, fmt::Error> {
    serde_json::to_string(payload).map_err(|_| fmt::Error)
}
