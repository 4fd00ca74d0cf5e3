//! The text form of bytecode, as `--emit=bytecode` prints it. A `!` marks the last use of a slot, and `@` the site.

use std::fmt::{self, Display, Formatter};

use lambdac_lir::{Listed, Prim};

use crate::bytecode::{Binary, Code, Comparison, Instruction, List, Lists, Operand, Routine, Settled, Test};

pub struct Disassembly<'a>(pub &'a Routine);

impl Display for Disassembly<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let code = self.0.code();
        writeln!(out, "{} ({} slots)", self.0.id, code.slot_count)?;
        for (offset, (instruction, site)) in code.instructions.iter().zip(&code.sites).enumerate() {
            writeln!(out, "{offset:>6}  {:<60} @{}", code.describe(*instruction), site.0)?;
        }
        writeln!(out)
    }
}

impl Code {
    fn describe(&self, instruction: Instruction) -> String {
        let operand = |operand| self.operand_text(operand);
        let field = |field: u32| self.fields[field as usize].name.as_str().unwrap_or_default();
        match instruction {
            Instruction::Move { result, source } => format!("s{result} = {}", operand(source)),
            Instruction::Release(list) => format!("release {}", self.list_text(list)),
            Instruction::Jump(target) => format!("jump {target}"),
            Instruction::JumpIf { test, value, when, target } => {
                format!("jump {target} if {}", self.test_text(test, value, when))
            }
            Instruction::Test { result, test, value, when } => {
                format!("s{result} = {}", self.test_text(test, value, when))
            }
            Instruction::JumpIfEqual(on) => self.comparison_text(Prim::Equal, on),
            Instruction::JumpIfLess(on) => self.comparison_text(Prim::Less, on),
            Instruction::JumpIfLessEqual(on) => self.comparison_text(Prim::LessEqual, on),
            Instruction::JumpIfGreater(on) => self.comparison_text(Prim::Greater, on),
            Instruction::JumpIfGreaterEqual(on) => self.comparison_text(Prim::GreaterEqual, on),
            Instruction::Add(on) => self.binary_text("add", on),
            Instruction::Subtract(on) => self.binary_text("subtract", on),
            Instruction::Multiply(on) => self.binary_text("multiply", on),
            Instruction::Divide(on) => self.binary_text("divide", on),
            Instruction::Binary(prim, on) => self.binary_text(prim.name(), on),
            Instruction::GetIndex(on) => self.binary_text("get_index", on),
            Instruction::SwapCell(on) => self.binary_text("swap_cell", on),
            Instruction::GetField { result, container, field: at } => {
                format!("s{result} = {}.{}", operand(container), field(at))
            }
            Instruction::SetIndex { status, updated, container, key, value } => {
                format!("s{status}, s{updated} = set_index {}", Listed([container, key, value].map(operand)))
            }
            Instruction::SetField { status, updated, container, field: at, value } => {
                format!("s{status}, s{updated} = set_field {}.{}, {}", operand(container), field(at), operand(value))
            }
            Instruction::Builtin(builtin, lists) => self.lists_text(builtin.name, lists),
            Instruction::DropError(lists) => self.lists_text("drop_error", lists),
            Instruction::NewArray(lists) => self.lists_text("new_array", lists),
            Instruction::NewMap(shape, lists) => self.lists_text(
                format_args!("new_map {{{}}}", Listed(shape.names().iter().map(|name| name.as_str()))),
                lists,
            ),
            Instruction::NewClosure(routine, lists) => {
                self.lists_text(format_args!("new_closure {}", routine.id), lists)
            }
            Instruction::NewCell { result, content } => format!("s{result} = new_cell {}", operand(content)),
            Instruction::ReadCell { result, cell } => format!("s{result} = read_cell {}", operand(cell)),
            Instruction::LoadGlobal(global, result) => format!("s{result} = load {}", global.id),
            Instruction::StoreGlobal { global, result, value } => {
                format!("s{result} = store {} {}", global.id, operand(value))
            }
            Instruction::Once(routine, result) => format!("s{result} = once {}", routine.id),
            Instruction::Call(routine, lists) => self.lists_text(format_args!("call {}", routine.id), lists),
            Instruction::CallValue { lists, .. } => self.lists_text("call_value", lists),
            Instruction::TailCall { routine, arguments, settlement } => {
                let callee = routine.map_or("value".to_owned(), |routine| routine.id.to_string());
                let written = self.settlements[settlement as usize].iter().map(|settled| match *settled {
                    Settled::Now(value) => format!("; {}", operand(value)),
                    Settled::Forwarded(nth) => format!("; written {nth}"),
                });
                format!("tail_call {callee} {}{}", self.list_text(arguments), written.collect::<String>())
            }
            Instruction::Return { value, written } => format!("return {} {}", operand(value), self.list_text(written)),
            Instruction::Unreachable => "unreachable".to_owned(),
        }
    }

    fn operand_text(&self, operand: Operand) -> String {
        if !operand.is_constant() {
            return format!("s{}{}", operand.index(), if operand.is_last_use() { "!" } else { "" });
        }
        let mut text = String::new();
        lambdac_runtime::print::write_line_form(&mut text, &self.constants[operand.index()]);
        text
    }

    fn list_text(&self, list: List) -> String {
        Listed(self.list(list).iter().map(|&operand| self.operand_text(operand))).to_string()
    }

    fn lists_text(&self, operation: impl Display, lists: Lists) -> String {
        let results = Listed(self.results(lists).iter().map(|&result| self.operand_text(result)));
        format!("{results} = {operation} {}", self.list_text(lists.arguments))
    }

    fn binary_text(&self, operation: &str, on: Binary) -> String {
        format!("s{} = {operation} {}, {}", on.result, self.operand_text(on.left), self.operand_text(on.right))
    }

    fn comparison_text(&self, prim: Prim, on: Comparison) -> String {
        let (not, left, right) =
            (if on.when { "" } else { "not " }, self.operand_text(on.left), self.operand_text(on.right));
        format!("jump {} if {not}{} {left}, {right}", on.target, prim.name())
    }

    fn test_text(&self, test: Test, value: Operand, when: bool) -> String {
        let question = match test {
            Test::Truthy => String::new(),
            Test::Is(kinds) => format!(" is {kinds}"),
            Test::IsFiniteInt => " is a finite int".to_owned(),
            Test::Fits(contract) => format!(" fits {}", self.contracts[contract as usize]),
            Test::WritesParameter(position) => format!(" writes parameter {position}"),
        };
        format!("{}{}{question}", if when { "" } else { "not " }, self.operand_text(value))
    }
}
