//! Calls: direct wherever the callee's type names its code, and jumps wherever a chain of tail calls needs that.

use lambdac_lir::{BlockId, Callee, ItemId};
use lambdac_runtime::value::Kinds;

use super::values::{Held, Writer};
use crate::instance::Head;
use crate::types::{Asked, Key, Type};
use lambdac_concrete::{Convention, Op, Operand, Symbol, Terminator, ValueType, Written};

/// One way that a call can go, to be written at the end of `block`.
pub struct Call {
    block: BlockId,
    target: Target,
    arguments: Vec<Held>,
}

impl Call {
    pub fn of_instance(block: BlockId, callee: Asked, arguments: Vec<Held>) -> Call {
        Call { block, target: Target::Instance(callee), arguments }
    }
}

enum Target {
    Instance(Asked),
    /// The first argument is called as a value, and yields this.
    Value(Type),
}

/// As [`Written`], before boxing.
pub enum Tail {
    Now(Held),
    Forwarded(u32),
}

impl Writer<'_, '_> {
    /// Tests which function a value is, if it can be one of a few.
    pub fn resolve(&mut self, callee: &Callee, arguments: Vec<Held>, types: &[Type]) -> Vec<Call> {
        if let Callee::Direct(function) = callee {
            let mut calls = Vec::new();
            if let Some(usual) = self.context.questions().usual_arguments(types) {
                let otherwise = self.test_usual(&arguments, types, &usual);
                let target = Target::Instance(self.context.questions().call(function, &usual));
                calls.push(Call { block: self.current, target, arguments: arguments.clone() });
                self.current = otherwise;
            }
            let target = Target::Instance(self.context.questions().call(function, types));
            calls.push(Call { block: self.current, target, arguments });
            return calls;
        }
        let dispatch = self.context.questions().dispatch(types[0], &types[1..]);
        let mut calls = Vec::new();
        for (position, &(key, instance)) in dispatch.known.iter().enumerate() {
            let needs_test = dispatch.otherwise.is_some() || position + 1 < dispatch.known.len();
            let otherwise = needs_test.then(|| self.test_closure(arguments[0].clone(), key));
            let inputs = self.closure_inputs(key, &arguments, types);
            calls.push(Call { block: self.current, target: Target::Instance(instance), arguments: inputs });
            self.current = otherwise.unwrap_or(self.current);
        }
        calls.extend(dispatch.otherwise.map(|result| Call {
            block: self.current,
            target: Target::Value(result),
            arguments,
        }));
        calls
    }

    /// Goes on where each argument whose usual type differs is a finite int, and returns the block where one is not.
    fn test_usual(&mut self, arguments: &[Held], types: &[Type], usual: &[Type]) -> BlockId {
        let otherwise = self.new_block();
        for (argument, _) in arguments.iter().zip(types.iter().zip(usual)).filter(|(_, (own, usual))| own != usual) {
            let argument = self.single(argument.clone());
            let is_usual = self.emit(Op::IsFiniteInt, [argument], ValueType::BOOL);
            let edge = self.branch(is_usual);
            self.blocks[edge.index()].terminator = Terminator::Jump { target: otherwise, arguments: Vec::new() };
        }
        otherwise
    }

    fn test_closure(&mut self, closure: Held, key: Key) -> BlockId {
        let function = self.context.questions().function(key);
        let (closure, entry) = (self.boxed(closure), self.context.boxed_entry(&function));
        let is_it = self.emit(Op::IsClosureOf(entry), [closure], ValueType::BOOL);
        self.branch(is_it)
    }

    fn closure_inputs(&mut self, key: Key, arguments: &[Held], types: &[Type]) -> Vec<Held> {
        let arity = self.context.questions().arity(key);
        let named = arity.named_parameters(arguments.len() - 1).expect("a known callee takes the arguments");
        let captures = self.types().fields(types[0], key);
        let mut inputs = self.open(arguments[0].clone(), key, &captures);
        inputs
            .extend((1..=named).map(|position| arguments.get(position).cloned().unwrap_or(Held::One(Operand::null()))));
        if arity.is_variadic {
            let rest = arguments.get(1 + named..).unwrap_or_default().to_vec();
            inputs.push(self.array(rest));
        }
        inputs
    }

    /// The outputs of the instance, or `None` if it never returns.
    pub fn call_instance(&mut self, id: Asked, arguments: Vec<Held>) -> Option<Vec<Held>> {
        let Head { inputs, outputs, convention, .. } = self.context.callee(id);
        let (operands, call) = (self.send(arguments, inputs), Op::Call(self.context.callee_symbol(id)));
        let (values, results) = match convention {
            Convention::Plain => self.receive(outputs),
            Convention::Chained => self.receive_items(outputs),
        };
        self.push(call, operands, &results);
        let returns = !outputs.contains(&Type::NEVER);
        returns.then(|| values.into_iter().zip(outputs).map(|(value, &output)| self.convert(value, output)).collect())
    }

    fn receive_items(&mut self, types: &[Type]) -> (Vec<Held>, Vec<Operand>) {
        let mut receive = |&of: &Type| {
            let value_type = self.types().value_type(of).boxed();
            self.new_register(value_type)
        };
        let items: Vec<Operand> = types.iter().map(&mut receive).collect();
        (items.iter().cloned().map(Held::One).collect(), items)
    }

    fn call_value(&mut self, arguments: Vec<Held>, result: Type, written: u32) -> Vec<Held> {
        let operands: Vec<Operand> = arguments.into_iter().map(|argument| self.boxed(argument)).collect();
        let unwritten = if result == Type::ANY { Type::ANY } else { Type::NULL };
        let outputs: Vec<Type> = [result].into_iter().chain((0..written.count_ones()).map(|_| unwritten)).collect();
        let (values, results) = self.receive_items(&outputs);
        self.push(Op::CallValue { written }, operands, &results);
        values
    }

    /// Makes each call, and joins their outputs as values of these types. `None` if none of them returns.
    pub fn call_and_join(&mut self, calls: Vec<Call>, written: Option<u32>, outputs: &[Type]) -> Option<Vec<Held>> {
        let join = (calls.len() > 1).then(|| self.new_block());
        let mut last = None;
        for Call { block, target, arguments } in calls {
            self.current = block;
            let values = match (target, written) {
                (Target::Value(result), _) => Some(self.call_value(arguments, result, written.unwrap_or(0))),
                (Target::Instance(id), None) => self.call_instance(id, arguments),
                (Target::Instance(id), Some(written)) => self.call_instance(id, arguments).map(|own| {
                    let function = self.context.callee(id).function;
                    let positions =
                        [Some(0)].into_iter().chain(self.context.questions().arity(function).written_outputs(written));
                    positions
                        .map(|position| position.map_or(Held::One(Operand::null()), |at| own[at].clone()))
                        .collect()
                }),
            };
            if let (Some(target), Some(values)) = (join, &values) {
                let arguments = self.send(values.clone(), outputs);
                self.terminate(Terminator::Jump { target, arguments });
            }
            last = values.or(last);
        }
        let Some(join) = join.filter(|_| last.is_some()) else { return last };
        self.current = join;
        Some(self.receive_as_parameters(join, outputs))
    }

    /// Jumps to a callee that may go on for ever. Any other is simply called, and then the outputs to return come back.
    pub fn call_in_tail_position(&mut self, call: Call, written: &[Tail]) -> Option<Vec<Held>> {
        self.current = call.block;
        let outputs = match call.target {
            Target::Instance(id) if self.context.callee(id).convention == Convention::Plain => {
                self.call_instance(id, call.arguments)?
            }
            Target::Value(result) if result != Type::ANY => self.call_value(call.arguments, result, 0),
            _ => {
                self.jump_to(call, written);
                return None;
            }
        };
        let settled = written.iter().map(|written| match written {
            Tail::Now(value) => value.clone(),
            Tail::Forwarded(position) => outputs[1 + *position as usize].clone(),
        });
        Some([outputs[0].clone()].into_iter().chain(settled).collect())
    }

    fn jump_to(&mut self, call: Call, written: &[Tail]) {
        let (callee, arguments) = match call.target {
            Target::Instance(id) => {
                let inputs = &self.context.callee(id).inputs;
                (Some(self.context.callee_symbol(id)), self.send(call.arguments, inputs))
            }
            Target::Value(_) => (None, call.arguments.into_iter().map(|argument| self.boxed(argument)).collect()),
        };
        let written = written.iter().map(|written| match written {
            Tail::Now(value) => Written::Now(self.boxed(value.clone())),
            Tail::Forwarded(position) => Written::Forwarded(*position),
        });
        let written = written.collect();
        self.terminate(Terminator::TailCall { callee, arguments, written, site: self.site });
    }

    pub fn once_global(&mut self, function: &ItemId) -> Symbol {
        let global = Symbol::from(format!("{function}.once"));
        self.context.counted_globals.insert(global.clone());
        global
    }

    /// The result of a function that runs once, kept in a global that is `null` until then.
    pub fn once(&mut self, function: &ItemId) -> Option<Held> {
        let (id, global) = (self.context.questions().call(function, &[]), self.once_global(function));
        let kept = self.emit(Op::LoadGlobal(global.clone()), [], ValueType::ITEM);
        let is_missing = self.emit(Op::Is(Kinds::NULL), [kept], ValueType::BOOL);
        let (present, join) = (self.branch(is_missing), self.new_block());
        let computed = self.call_instance(id, Vec::new()).map(|mut outputs| self.boxed(outputs.swap_remove(0)))?;
        self.push(Op::StoreGlobal(global.clone()), [computed.clone()], &[]);
        for block in [self.current, present] {
            self.blocks[block.index()].terminator = Terminator::Jump { target: join, arguments: Vec::new() };
        }
        self.current = join;
        Some(Held::One(self.emit(Op::LoadGlobal(global), [], computed.value_type)))
    }
}
