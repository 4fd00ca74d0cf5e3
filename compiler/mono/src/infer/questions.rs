//! The only way in which the analysis of an instance learns about the rest of the program. Each question goes into the
//! [`Journal`](crate::types::Journal), so no read can go unrecorded.

use lambdac_concrete::Interval;
use lambdac_lir::ItemId;
use lambdac_runtime::value::Kinds;

use crate::plan::{Planner, UNBOUNDED, UNUSUAL};
use crate::types::{Answer, Arity, Asked, Key, KeyData, Outputs, Question, Type, Types, Union};

/// The rest of the program.
pub trait World {
    fn planner(&mut self) -> &mut Planner;
    /// Answers a question that is not yet in the journal.
    fn answer(&mut self, question: &Question) -> Answer;
}

pub struct Questions<'w>(&'w mut dyn World);

pub struct Dispatch {
    /// The closures that can be called directly, in an order that depends on their names alone.
    pub known: Vec<(Key, Asked)>,
    /// What the call yields for any other callee, if there can be one.
    pub otherwise: Option<Type>,
}

impl<'w> Questions<'w> {
    pub fn to(world: &'w mut dyn World) -> Questions<'w> {
        Questions(world)
    }

    pub fn planner(&mut self) -> &mut Planner {
        self.0.planner()
    }

    pub fn types(&mut self) -> &mut Types {
        &mut self.planner().types
    }

    fn ask(&mut self, question: Question) -> Asked {
        if let Some(asked) = self.types().journal.find(&question) {
            return asked;
        }
        let answer = self.0.answer(&question);
        self.types().journal.add(question, answer)
    }

    pub fn call(&mut self, function: &ItemId, arguments: &[Type]) -> Asked {
        let function = self.types().function_key(function);
        self.call_of(function, arguments)
    }

    fn call_of(&mut self, function: Key, arguments: &[Type]) -> Asked {
        let types = self.types();
        let arguments = arguments.iter().map(|&argument| types.as_parameter(argument)).collect();
        self.ask(Question::Call(function, arguments))
    }

    pub fn outputs(&mut self, call: Asked) -> Outputs {
        let Answer::Outputs(outputs) = self.types().journal.answer(call) else { unreachable!("it is a call") };
        outputs.clone()
    }

    pub fn arity(&mut self, function: Key) -> Arity {
        let asked = self.ask(Question::Arity(function));
        let &Answer::Arity(arity) = self.types().journal.answer(asked) else { unreachable!("it asked for an arity") };
        arity
    }

    /// What a global holds. A record or an array is boxed once, rather than at each use.
    pub fn global(&mut self, global: &ItemId) -> Type {
        let global = self.types().function_key(global);
        let asked = self.ask(Question::Global(global));
        let &Answer::Type(content) = self.types().journal.answer(asked) else { unreachable!("it asked for a type") };
        content
    }

    pub fn store_global(&mut self, global: &ItemId, value: Type) {
        let key = self.types().function_key(global);
        self.ask(Question::StoreGlobal(key, value));
        // The store converts its value to the form in which the global is read.
        self.global(global);
    }

    /// The types of the arguments if those that are nearly always ints are, when there are such. A call tests for that,
    /// so that one `int(text)` does not leave all that it reaches boxed.
    pub fn usual_arguments(&mut self, arguments: &[Type]) -> Option<Vec<Type>> {
        let types = self.types();
        let is_mostly_int = |root: Union| {
            root.may_be(UNBOUNDED) && root.kinds.without(UNUSUAL | UNBOUNDED) == Kinds::INT && root.ints.has_finite()
        };
        if !arguments.iter().any(|&argument| is_mostly_int(types.root(argument))) {
            return None;
        }
        let finite = types.of_ints(Interval::FINITE);
        let usual = |&argument: &Type| if is_mostly_int(types.root(argument)) { finite } else { argument };
        Some(arguments.iter().map(usual).collect())
    }

    /// Which instances a call of a function value can reach.
    pub fn dispatch(&mut self, callee: Type, arguments: &[Type]) -> Dispatch {
        let root = self.types().root(callee);
        let Some(keys) = root.functions else { return Dispatch { known: Vec::new(), otherwise: Some(Type::ANY) } };
        let mut functions: Vec<_> = keys.as_slice().iter().map(|&key| (self.function(key), key)).collect();
        functions.sort();
        let mut known = Vec::new();
        for (function, key) in functions {
            let arity = self.arity(key);
            let Some(named) = arity.named_parameters(arguments.len()) else { continue };
            let mut inputs = self.types().fields(callee, key);
            for position in 0..named {
                inputs.push(match arguments.get(position) {
                    Some(&first) if position == 0 => self.planner().receivers(first, &function),
                    given => given.copied().unwrap_or(Type::NULL),
                });
            }
            if arity.is_variadic {
                let rest = self.types().join_all(arguments.get(named..).unwrap_or_default());
                inputs.push(self.types().array_of(rest, 0));
            }
            known.push((key, self.call_of(key, &inputs)));
        }
        let can_fail = root.kinds != Kinds::FUNCTION || known.len() < keys.as_slice().len();
        Dispatch { known, otherwise: can_fail.then_some(Type::ERROR) }
    }

    pub fn function(&mut self, key: Key) -> ItemId {
        let KeyData::Function(id) = self.types().key_data(key) else { unreachable!("it is the key of a function") };
        id.clone()
    }

    /// Whether a function of this type may write through the parameter, and whether it may not.
    pub fn writes_parameter(&mut self, callee: Type, position: u8) -> (bool, bool) {
        let root = self.types().root(callee);
        let Some(keys) = root.functions else { return (true, true) };
        let (mut may_write, mut may_not) = (false, root.kinds != Kinds::FUNCTION);
        for &key in keys.as_slice() {
            let writes = self.arity(key).written >> position & 1 == 1;
            may_write |= writes;
            may_not |= !writes;
        }
        (may_write, may_not)
    }
}
