//! Reads functions, blocks and instructions. It makes sure that all registers and blocks exist, and leaves the other
//! invariants to [`crate::verify`].

use std::collections::{BTreeMap, VecDeque};
use std::str::FromStr;

use lambdac_lir::ItemId;

use super::cursor::{Cursor, ParseError, Parsed, is_in_word};
use super::values::type_of;
use super::{builtin_named, contents, origin_in};
use crate::{
    Block, BlockId, Convention, Description, Function, Inline, Instruction, Op, Operand, Origin, Parameter, Register,
    Signature, Site, Source, Symbol, Terminator, ValueType, Written,
};

pub fn parse_functions(text: &str) -> Result<Vec<Function>, ParseError> {
    let (mut lines, mut functions) = (Lines::of(text), Vec::new());
    while !lines.remaining.is_empty() {
        functions.push(Parser::default().function(&mut lines)?);
    }
    Ok(functions)
}

impl FromStr for Function {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Function, ParseError> {
        let mut lines = Lines::of(text);
        let function = Parser::default().function(&mut lines)?;
        match lines.remaining.front() {
            Some(extra) => Err(extra.expected("nothing after the function")),
            None => Ok(function),
        }
    }
}

/// The lines that are neither blank nor comments.
pub struct Lines<'t> {
    remaining: VecDeque<Cursor<'t>>,
    last: usize,
}

impl<'t> Lines<'t> {
    fn of(text: &'t str) -> Lines<'t> {
        let all = text.lines().zip(1..).map(|(text, line)| Cursor::new(line, text));
        Lines { remaining: all.filter(|line| !line.is_at_end()).collect(), last: text.lines().count().max(1) }
    }

    fn next(&mut self) -> Parsed<Cursor<'t>> {
        let ended = || ParseError { line: self.last, message: "the text ends before the function does".to_owned() };
        self.remaining.pop_front().ok_or_else(ended)
    }

    pub fn next_if_at(&mut self, token: &str) -> Option<Cursor<'t>> {
        self.remaining.pop_front_if(|line| line.is_at(token))
    }
}

impl Cursor<'_> {
    pub fn register(&mut self) -> Parsed<Register> {
        self.expect("%")?;
        self.number().map(Register)
    }

    fn block_id(&mut self) -> Parsed<BlockId> {
        self.word_for("a block", |word| word.strip_prefix('b')?.parse().ok().map(BlockId))
    }

    fn site(&mut self) -> Parsed<Site> {
        if self.eat("@") { self.number().map(Site) } else { Ok(Site::default()) }
    }
}

/// Reads one function.
#[derive(Default)]
struct Parser {
    registers: BTreeMap<Register, ValueType>,
    blocks: BTreeMap<BlockId, Block>,
    /// What must be defined by the end, each with the line that names it.
    named_registers: Vec<(Register, usize)>,
    named_blocks: Vec<(BlockId, usize)>,
}

impl Parser {
    fn function(mut self, lines: &mut Lines<'_>) -> Parsed<Function> {
        let mut header = lines.next()?;
        let is_entry = header.is_at("entry");
        let (mut function, parameters) = self.header(&mut header)?;
        self.block(BlockId::ENTRY, parameters, lines)?;
        let mut line = lines.next()?;
        while !line.is_at("where") && !line.is_at("}") {
            let (id, parameters) = self.label(&mut line)?;
            self.block(id, parameters, lines)?;
            line = lines.next()?;
        }
        if line.eat("where") {
            line.end()?;
            line = lines.next()?;
            while !line.is_at("}") {
                self.property(&mut function, &mut line, lines)?;
                line = lines.next()?;
            }
        }
        line.expect("}")?;
        line.end()?;
        if is_entry && function.description.is_none() {
            return Err(header.error("an entry needs `describes`"));
        }
        require_all(&self.registers, &self.named_registers, Register, &header)?;
        require_all(&self.blocks, &self.named_blocks, BlockId, &header)?;
        let (registers, blocks) = (self.registers.into_values().collect(), self.blocks.into_values().collect());
        Ok(Function { registers, blocks, ..function })
    }

    /// The function without its body, and the parameters of its first block.
    fn header(&mut self, line: &mut Cursor<'_>) -> Parsed<(Function, Vec<Register>)> {
        let convention = if line.eat("entry") || line.eat("chained instance") {
            Convention::Chained
        } else {
            line.expect("instance")?;
            Convention::Plain
        };
        let symbol = line.symbol()?;
        line.expect("(")?;
        let (registers, parameters) = line.list_until(")", |line| self.parameter(line))?.into_iter().unzip();
        line.expect("->")?;
        let results = line.list_until("{", Cursor::value_type)?;
        line.end()?;
        let origin = origin_in(&symbol);
        let function = Function {
            symbol,
            home: origin.module.clone(),
            origin,
            signature: Signature { parameters, results, convention },
            description: None,
            checks_stack: false,
            registers: Vec::new(),
            contents: BTreeMap::new(),
            blocks: Vec::new(),
        };
        Ok((function, registers))
    }

    fn parameter(&mut self, line: &mut Cursor<'_>) -> Parsed<(Register, Parameter)> {
        let (is_borrowed, says_owned) = (line.eat("&"), line.eat("owned"));
        let register = self.definition(line)?;
        let value_type = if line.eat("as") { line.value_type()? } else { self.registers[&register] };
        Ok((register, Parameter { value_type, is_owned: says_owned || (value_type.is_counted() && !is_borrowed) }))
    }

    fn definition(&mut self, line: &mut Cursor<'_>) -> Parsed<Register> {
        let register = line.register()?;
        line.expect(":")?;
        match self.registers.insert(register, line.value_type()?) {
            Some(_) => Err(line.error(format!("{register} is defined twice"))),
            None => Ok(register),
        }
    }

    fn property(&mut self, function: &mut Function, line: &mut Cursor<'_>, lines: &mut Lines<'_>) -> Parsed<()> {
        if line.eat("origin") {
            function.origin = ItemId::new(line.name()?, line.name()?);
            function.home = function.origin.module.clone();
        } else if line.eat("home") {
            function.home = line.name()?;
        } else if line.eat("describes") {
            function.description = Some(Description { identity: line.number()?, signature: line.json()? });
        } else if line.eat("checks_stack") {
            function.checks_stack = true;
        } else if line.eat("unused") {
            line.list(|line| self.definition(line))?;
        } else if line.eat("contents") {
            for (register, contents) in contents::read(line, lines)? {
                self.named_registers.push((register, line.line));
                function.contents.insert(register, contents);
            }
        } else {
            return Err(line.expected("a property of the function"));
        }
        line.end()
    }

    fn label(&mut self, line: &mut Cursor<'_>) -> Parsed<(BlockId, Vec<Register>)> {
        let id = line.block_id()?;
        if self.blocks.contains_key(&id) {
            return Err(line.error(format!("{id} is defined twice")));
        }
        let parameters = if line.eat("(") { line.list_until(")", |line| self.definition(line))? } else { Vec::new() };
        line.expect(":")?;
        line.end()?;
        Ok((id, parameters))
    }

    fn block(&mut self, id: BlockId, parameters: Vec<Register>, lines: &mut Lines<'_>) -> Parsed<()> {
        let mut instructions = Vec::new();
        loop {
            let mut line = lines.next()?;
            if let Some(terminator) = self.terminator(&mut line)? {
                self.named_blocks.extend(terminator.successors().iter().map(|&target| (target, line.line)));
                self.blocks.insert(id, Block { parameters, instructions, terminator });
                return line.end();
            }
            if line.is_at("}") || line.is_at("where") || { line }.block_id().is_ok() {
                return Err(line.error(format!("{id} has no terminator")));
            }
            instructions.push(self.instruction(&mut line)?);
            line.end()?;
        }
    }

    fn instruction(&mut self, line: &mut Cursor<'_>) -> Parsed<Instruction> {
        let mut results = Vec::new();
        if line.is_at("%") {
            results = line.list(|line| self.definition(line))?;
            line.expect("=")?;
        }
        let operation = operation(line)?;
        let operands = self.operands(line)?;
        let builtin = |name: &str| {
            builtin_named(name, operands.len()).ok_or_else(|| line.error(format!("there is no builtin `{name}`")))
        };
        let op = match operation {
            Operation::Complete(op) => op,
            Operation::Runtime(name) => Op::Runtime(builtin(name)?),
            Operation::Inline { inline, name, origin, is_guarded } => {
                Op::Inline { builtin: builtin(name.unwrap_or(&inline.name()))?, inline, origin, is_guarded }
            }
        };
        Ok(Instruction { results: results.into(), op, operands: operands.into(), site: line.site()? })
    }

    fn terminator(&mut self, line: &mut Cursor<'_>) -> Parsed<Option<Terminator>> {
        let terminator = if line.eat("jump") {
            let target = line.block_id()?;
            let arguments = if line.eat("(") { line.list_until(")", |line| self.operand(line))? } else { Vec::new() };
            Terminator::Jump { target, arguments }
        } else if line.eat("branch") {
            let condition = self.operand(line)?;
            let if_true = line.between(",", ",", Cursor::block_id)?;
            Terminator::Branch { condition, if_true, if_false: line.block_id()? }
        } else if line.eat("return") {
            Terminator::Return(self.operands(line)?)
        } else if line.eat("tail_call") {
            let callee = line.symbol()?;
            self.tail_call(Some(callee), line)?
        } else if line.eat("tail_call_value") {
            self.tail_call(None, line)?
        } else if line.eat("unreachable") {
            Terminator::Unreachable
        } else {
            return Ok(None);
        };
        Ok(Some(terminator))
    }

    fn tail_call(&mut self, callee: Option<Symbol>, line: &mut Cursor<'_>) -> Parsed<Terminator> {
        let (arguments, mut written) = (self.operands(line)?, Vec::new());
        while line.eat(";") {
            if line.eat("forwarding") {
                written.push(Written::Forwarded(line.number()?));
            } else {
                line.expect("writing")?;
                written.push(Written::Now(self.operand(line)?));
            }
        }
        Ok(Terminator::TailCall { callee, arguments, written, site: line.site()? })
    }

    fn operands(&mut self, line: &mut Cursor<'_>) -> Parsed<Vec<Operand>> {
        if line.is_at_end() || line.is_at("@") || line.is_at(";") {
            return Ok(Vec::new());
        }
        line.list(|line| self.operand(line))
    }

    fn operand(&mut self, line: &mut Cursor<'_>) -> Parsed<Operand> {
        let (source, implied) = if line.is_at("%") {
            let register = line.register()?;
            self.named_registers.push((register, line.line));
            let implied = self.registers.get(&register).copied();
            (Source::Register(register), implied.ok_or_else(|| line.error(format!("{register} is not defined yet"))))
        } else {
            let data = line.static_data()?;
            let implied = type_of(&data);
            (Source::Static(data), Ok(implied))
        };
        let value_type = if !line.eat("as") {
            implied?
        } else if !line.is_at("item<") && line.eat("item") {
            implied?.boxed()
        } else {
            line.value_type()?
        };
        Ok(Operand { source, value_type })
    }
}

/// Each name must be defined, and the definitions must be numbered from 0 without a gap.
fn require_all<Id: Ord + std::fmt::Display, T>(
    defined: &BTreeMap<Id, T>,
    named: &[(Id, usize)],
    numbered: impl Fn(u32) -> Id,
    header: &Cursor<'_>,
) -> Parsed<()> {
    if let Some((missing, line)) = named.iter().find(|(id, _)| !defined.contains_key(id)) {
        return Err(ParseError { line: *line, message: format!("{missing} is never defined") });
    }
    match (0..defined.len() as u32).map(numbered).find(|id| !defined.contains_key(id)) {
        Some(skipped) => Err(header.error(format!("the numbers in this function skip {skipped}"))),
        None => Ok(()),
    }
}

/// An operation before its operands are read, which choose among the builtins of one name.
enum Operation<'t> {
    Complete(Op),
    Runtime(&'t str),
    Inline { inline: Inline, name: Option<&'t str>, origin: Origin, is_guarded: bool },
}

fn operation<'t>(line: &mut Cursor<'t>) -> Parsed<Operation<'t>> {
    let start = *line;
    Ok(Operation::Complete(match line.word_for("an operation", Some)? {
        "box" | "unbox" | "convert" => Op::Convert,
        "retain" => Op::Retain,
        "release" => Op::Release,
        "runtime" => return builtin_name(line).map(Operation::Runtime),
        "guard" => Op::Guard(line.inline()?),
        "is_falsy" => Op::IsFalsy,
        "is" => Op::Is(line.between("<", ">", Cursor::kinds)?),
        "is_finite_int" => Op::IsFiniteInt,
        "identical" => Op::Identical,
        "fits" => Op::Fits(line.between("<", ">", Cursor::json)?),
        "is_closure_of" => Op::IsClosureOf(line.symbol()?),
        "is_of_class" => Op::IsOfClass,
        "writes_parameter" => Op::WritesParameter(line.between("<", ">", Cursor::number)?),
        "new_array" if line.is_at("<") => Op::NewArray(Some(line.between("<", "lane>", Cursor::array_lane)?)),
        "new_array" => Op::NewArray(None),
        "new_map" => Op::NewMap(line.shape("<", ">")?),
        "unpack" => Op::Unpack,
        "refill" => Op::Refill(line.shape("<", ">")?),
        "new_closure" => Op::NewClosure(line.symbol()?),
        "slot" => Op::Slot(line.between("<", ">", Cursor::number)?),
        "new_cell" => Op::NewCell,
        "read_cell" => Op::ReadCell,
        "swap_cell" => Op::SwapCell,
        "load_global" => Op::LoadGlobal(line.symbol()?),
        "store_global" => Op::StoreGlobal(line.symbol()?),
        "call" => Op::Call(line.symbol()?),
        "call_value" => Op::CallValue { written: line.option("written", Cursor::number)?.unwrap_or(0) },
        _ => {
            *line = start;
            let (is_guarded, inline, name) = (line.eat("guarded"), line.inline()?, line.option("for", builtin_name)?);
            let origin = if line.eat("borrowed") { Origin::FirstOperand } else { Origin::Fresh };
            return Ok(Operation::Inline { inline, name, origin, is_guarded });
        }
    }))
}

fn builtin_name<'t>(line: &mut Cursor<'t>) -> Parsed<&'t str> {
    match line.take_while(|character| is_in_word(character) || character == ':') {
        "" => Err(line.expected("the name of a builtin")),
        name => Ok(name),
    }
}
