//! How a value of some type is held in registers, and how it gets from one form to another.

use std::collections::BTreeMap;
use std::sync::Arc;

use lambdac_lir::{BlockId, Constant, ItemId, Prim, Register, Site};
use lambdac_runtime::value::Kinds;

use super::Context;
use crate::types::{Key, KeyData, Type, Types};
use lambdac_concrete::{
    Block, Contents, Convention, Function, Instruction, Op, Operand, Operands, Parameter, Signature, Source, Static,
    Symbol, Terminator, ValueType,
};

#[derive(Clone)]
pub enum Held {
    One(Operand),
    Flat(Key, Vec<Held>),
}

impl Held {
    pub fn into_flat(self) -> (Key, Vec<Held>) {
        let Held::Flat(key, fields) = self else { unreachable!("a value of a flat type is held flat") };
        (key, fields)
    }
}

/// Writes one concrete function.
pub struct Writer<'c, 'p> {
    pub context: &'c mut Context<'p>,
    pub registers: Vec<ValueType>,
    contents: BTreeMap<Register, Option<Contents>>,
    pub blocks: Vec<Block>,
    pub current: BlockId,
    pub site: Site,
}

impl<'c, 'p> Writer<'c, 'p> {
    pub fn new(context: &'c mut Context<'p>) -> Self {
        Writer {
            context,
            registers: Vec::new(),
            contents: BTreeMap::new(),
            blocks: vec![Block::default()],
            current: BlockId::ENTRY,
            site: Site(0),
        }
    }

    pub fn finish(self, symbol: Symbol, origin: &ItemId, convention: Convention, results: Vec<ValueType>) -> Function {
        let Writer { registers, contents, blocks, .. } = self;
        let is_owned = convention == Convention::Chained;
        let parameter = |register: &Register| Parameter { value_type: registers[register.index()], is_owned };
        let signature =
            Signature { parameters: blocks[0].parameters.iter().map(parameter).collect(), results, convention };
        let (origin, home) = (origin.clone(), origin.module.clone());
        Function {
            symbol,
            origin,
            home,
            signature,
            description: None,
            checks_stack: false,
            registers,
            contents: contents.into_iter().filter_map(|(register, contents)| Some((register, contents?))).collect(),
            blocks,
        }
    }

    pub fn types(&mut self) -> &mut Types {
        &mut self.context.planner.types
    }

    pub fn new_block(&mut self) -> BlockId {
        self.blocks.push(Block::default());
        BlockId(self.blocks.len() as u32 - 1)
    }

    pub fn terminate(&mut self, terminator: Terminator) {
        self.blocks[self.current.index()].terminator = terminator;
    }

    /// Ends the block with a branch, goes on where it holds, and returns the block where it does not.
    pub fn branch(&mut self, condition: Operand) -> BlockId {
        let (if_true, if_false) = (self.new_block(), self.new_block());
        self.terminate(Terminator::Branch { condition, if_true, if_false });
        self.current = if_true;
        if_false
    }

    pub fn new_register(&mut self, value_type: ValueType) -> Operand {
        self.registers.push(value_type);
        Operand { source: Source::Register(Register(self.registers.len() as u32 - 1)), value_type }
    }

    /// Notes what the value's containers hold. A register keeps the first note: a later one may be true of one path only.
    pub fn describe(&mut self, value: &Held, of: Type) {
        match value {
            Held::Flat(key, values) => {
                let fields = self.types().fields(of, *key);
                values.iter().zip(fields).for_each(|(value, field)| self.describe(value, field));
            }
            Held::One(operand) if operand.value_type.kinds.overlaps(Kinds::MAP | Kinds::ARRAY) => {
                let Some(register) = operand.register() else { return };
                let Context { contents: known, planner, .. } = &mut *self.context;
                let contents = || known.entry(of).or_insert_with(|| planner.types.contents(of)).clone();
                self.contents.entry(register).or_insert_with(contents);
            }
            Held::One(_) => {}
        }
    }

    pub fn push(&mut self, op: Op, operands: impl IntoIterator<Item = Operand>, results: &[Operand]) {
        let results = results.iter().filter_map(Operand::register).collect();
        let instruction = Instruction { results, op, operands: operands.into_iter().collect(), site: self.site };
        self.blocks[self.current.index()].instructions.push(instruction);
    }

    pub fn emit(&mut self, op: Op, operands: impl IntoIterator<Item = Operand>, result: ValueType) -> Operand {
        let result = self.new_register(result);
        self.push(op, operands, std::slice::from_ref(&result));
        result
    }

    pub fn constant(&mut self, constant: Constant) -> Operand {
        let of = self.types().of_constant(&constant);
        Operand { source: Source::Static(Static::Scalar(constant)), value_type: self.types().value_type(of) }
    }

    /// A value whose machine parts come from `part`. A type with one value has none.
    pub fn assemble(&mut self, of: Type, part: &mut impl FnMut(&mut Self, ValueType) -> Operand) -> Held {
        if let Some((key, fields)) = self.types().flat(of) {
            return Held::Flat(key, fields.iter().map(|&field| self.assemble(field, part)).collect());
        }
        let (constant, value_type) = (self.types().as_constant(of), self.types().value_type(of));
        Held::One(match constant {
            Some(constant) => self.constant(constant),
            None => part(self, value_type),
        })
    }

    /// Values of these types in new registers, and those registers.
    pub fn receive(&mut self, types: &[Type]) -> (Vec<Held>, Vec<Operand>) {
        let mut registers = Vec::new();
        let mut part = |writer: &mut Self, value_type| registers.push_mut(writer.new_register(value_type)).clone();
        (types.iter().map(|&of| self.assemble(of, &mut part)).collect(), registers)
    }

    pub fn receive_as_parameters(&mut self, block: BlockId, types: &[Type]) -> Vec<Held> {
        let (values, registers) = self.receive(types);
        self.blocks[block.index()].parameters = registers.iter().filter_map(Operand::register).collect();
        values
    }

    /// The machine parts of values, as [`Writer::receive`] expects them for these types.
    pub fn send(&mut self, values: impl IntoIterator<Item = Held>, types: &[Type]) -> Vec<Operand> {
        let mut parts = Vec::new();
        for (value, &of) in values.into_iter().zip(types) {
            let value = self.convert(value, of);
            self.collect_parts(value, of, &mut parts);
        }
        parts
    }

    fn collect_parts(&mut self, value: Held, of: Type, parts: &mut Vec<Operand>) {
        match (value, self.types().flat(of)) {
            (Held::Flat(_, values), Some((_, fields))) => {
                values.into_iter().zip(&*fields).for_each(|(value, &field)| self.collect_parts(value, field, parts));
            }
            (Held::One(operand), None) => parts.extend(self.types().as_constant(of).is_none().then_some(operand)),
            _ => unreachable!("the value was converted to its type"),
        }
    }

    /// The value in the form of a type that includes it, or that a test has narrowed it to.
    pub fn convert(&mut self, value: Held, to: Type) -> Held {
        if let Some((key, fields)) = self.types().flat(to) {
            let values = self.open(value, key, &fields);
            return Held::Flat(key, values);
        }
        if let Some(constant) = self.types().as_constant(to) {
            return Held::One(self.constant(constant));
        }
        let (operand, target) = (self.single(value), self.types().value_type(to));
        Held::One(self.in_lane(operand, target))
    }

    /// The fields of a record or an object, the captures of a closure or the items of a tuple, each converted to its type.
    pub fn open(&mut self, value: Held, key: Key, fields: &[Type]) -> Vec<Held> {
        let values = match value {
            Held::Flat(_, values) => values,
            Held::One(object) => {
                (0..).zip(fields).map(|(position, &field)| self.slot(&object, key, position, field)).collect()
            }
        };
        values.into_iter().zip(fields).map(|(value, &field)| self.convert(value, field)).collect()
    }

    fn slot(&mut self, object: &Operand, key: Key, position: u32, field: Type) -> Held {
        let value_type = self.types().value_type(field).boxed();
        Held::One(match self.types().key_data(key) {
            KeyData::Tuple(_) => {
                let index = self.constant(Constant::Int(position.into()));
                let index = self.boxed(Held::One(index));
                self.emit(Op::Runtime(Prim::ItemAt.builtin()), [object.clone(), index], value_type)
            }
            KeyData::Class(_) => self.field_of_object(object, key, position, value_type),
            _ => self.emit(Op::Slot(position), [object.clone()], value_type),
        })
    }

    pub fn in_lane(&mut self, operand: Operand, target: ValueType) -> Operand {
        let own = operand.value_type;
        // A register keeps what it knows when it widens, and learns what a test found when it narrows.
        let is_wider = own.kinds.is_within(target.kinds) && own.ints.join(target.ints) == target.ints;
        let value_type = if is_wider { ValueType { lane: target.lane, ..own } } else { target };
        if own.lane == target.lane || operand.as_static().is_some() {
            Operand { value_type, ..operand }
        } else {
            self.emit(Op::Convert, [operand], value_type)
        }
    }

    /// The value as an item.
    pub fn boxed(&mut self, value: Held) -> Operand {
        let operand = self.single(value);
        let target = operand.value_type.boxed();
        self.in_lane(operand, target)
    }

    /// The value in one register, for which a flat one needs an object.
    pub fn single(&mut self, value: Held) -> Operand {
        let (key, values) = match value {
            Held::One(operand) => return operand,
            Held::Flat(key, values) => (key, values),
        };
        let (op, kinds) = match self.types().key_data(key).clone() {
            KeyData::Shape(shape) => (Op::NewMap(shape), Kinds::MAP),
            KeyData::Class(_) => return self.box_object(key, values),
            KeyData::Function(function) => (Op::NewClosure(self.context.boxed_entry(&function)), Kinds::FUNCTION),
            KeyData::Tuple(_) | KeyData::Site(..) => {
                let array = self.array(values);
                return self.single(array);
            }
        };
        let items: Operands = values.into_iter().map(|value| self.boxed(value)).collect();
        self.construct(op, items, ValueType::item_of(kinds))
    }

    /// A new object, or static data if all that it holds is static and no alias could write to it.
    pub fn construct(&mut self, op: Op, items: Operands, value_type: ValueType) -> Operand {
        let contents: Option<Arc<[Static]>> = items.iter().map(|item| item.as_static().cloned()).collect();
        let is_shared = self.types().aliasing;
        let data = contents.and_then(|contents| match &op {
            Op::NewClosure(entry) => Some(Static::Closure(entry.clone(), contents)),
            // An empty container is about to be filled.
            _ if is_shared || contents.is_empty() => None,
            Op::NewMap(shape) => Some(Static::Map(shape.clone(), contents)),
            _ => Some(Static::Array(contents, 0)),
        });
        match data {
            Some(data) => Operand { source: Source::Static(data), value_type },
            None => self.emit(op, items, value_type),
        }
    }
}
