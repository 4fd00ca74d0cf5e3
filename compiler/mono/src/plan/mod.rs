//! For an operation and the types of its arguments: the types of its results, and how native code does it.
//!
//! Inference and elaboration ask the same question and get the same answer, so a type rule cannot drift from its fast
//! path. Each fast path falls back on the operation's builtin, which alone defines its meaning.

mod arrays;
mod builtins;
mod contracts;
mod equality;
mod maps;
mod narrowing;
mod numbers;
mod objects;

pub use arrays::likeliest_lane;
pub use builtins::Intrinsic;
use lambdac_lir::{Access, Op, Prim};
use lambdac_runtime::table::Builtin;
use lambdac_runtime::value::Kinds;
use smol_str::SmolStr;

use crate::facts::ProgramFacts;
use crate::prepare::Step;
use crate::types::{Key, Type, Types};
use lambdac_concrete::{self as ir, Inline, Interval, NumericOp, Origin};

/// What a value that stands for absence or failure can be. Speculation bets against these.
pub const UNUSUAL: Kinds = Kinds::NULL.or(Kinds::ERROR);

/// What an int becomes when it is read from text and is too large. Speculation bets against these too.
pub const UNBOUNDED: Kinds = Kinds::INTEGER.or(Kinds::DECIMAL);

pub struct Plan {
    pub value: Type,
    /// The first argument afterwards, if the operation updates it.
    pub updated: Option<Type>,
    pub action: Action,
}

pub enum Action {
    /// Nothing to do: the value is the only one of its type.
    Known,
    /// The value is this argument.
    Same(usize),
    Runtime,
    Inline {
        inline: Inline,
        origin: Origin,
        is_guarded: bool,
    },
    /// An operation without a builtin, on the arguments as they are.
    Direct(ir::Op),
    /// The first argument is a flat record or object, so this only renames registers.
    FlatField(Access, SmolStr),
    /// The first argument is a flat array, and the value is its item at this position.
    FlatItem(usize),
    /// The first argument is a flat record, and gains the fields of the second, which have these types.
    Spread(Key, Vec<Type>),
    /// The second argument is a flat record, and its fields become those of an object of this class.
    FlatObject(Key),
    /// Whether the first argument is an object of just one of these classes.
    IsOfClass(Vec<Key>),
    /// The function, if any, for the classes that the first argument can be of. The last case is for all others.
    Method(Vec<(Option<Key>, Vec<Key>)>),
}

impl Plan {
    fn new(value: Type, action: Action) -> Plan {
        Plan { value, updated: None, action }
    }

    fn inline(value: Type, inline: Inline) -> Plan {
        Plan::new(value, Action::Inline { inline, origin: Origin::Fresh, is_guarded: false })
    }

    fn guarded(value: Type, inline: Inline) -> Plan {
        Plan::new(value, Action::Inline { inline, origin: Origin::Fresh, is_guarded: true })
    }

    fn updating(self, container: Type) -> Plan {
        Plan { updated: Some(container), ..self }
    }

    fn borrowed_if(mut self, container_holds_it: bool) -> Plan {
        if let (Action::Inline { origin, .. }, true) = (&mut self.action, container_holds_it) {
            *origin = Origin::FirstOperand;
        }
        self
    }
}

#[derive(serde::Serialize, serde::Deserialize)]
pub struct Planner {
    pub types: Types,
    pub facts: ProgramFacts,
}

impl Planner {
    pub fn new(facts: ProgramFacts, aliasing: bool) -> Planner {
        Planner { types: Types::new(aliasing), facts }
    }

    /// Calls, constructors and globals have no plan: they involve other instances.
    pub fn plan(&mut self, step: &Step, arguments: &[Type]) -> Plan {
        match step {
            Step::Plain(op) => self.plan_op(op, arguments, false),
            Step::Guarded(op) => self.plan_op(op, arguments, true),
            Step::Guard(op) => match self.plan_op(op, arguments, true).action {
                Action::Inline { inline, is_guarded: true, .. } => {
                    Plan::new(Type::BOOL, Action::Direct(ir::Op::Guard(inline)))
                }
                _ => self.known(true),
            },
            Step::Peek(read) => match self.plan_op(read, arguments, true) {
                plan @ Plan { action: Action::Inline { origin: Origin::FirstOperand, .. }, .. } => plan,
                _ => Plan::new(Type::NULL, Action::Known),
            },
            Step::Assume(fact, outcome) => Plan::new(self.assume(fact, *outcome, arguments), Action::Same(0)),
            Step::IsAsPredicted(start) => self.test_prediction(arguments[0], *start),
            Step::TryFastLoop => Plan::new(Type::BOOL, Action::Known),
            Step::EnterFastLoop => Plan::new(Type::NULL, Action::Known),
        }
    }

    /// With `may_guard` the plan may rely on a guard, and then yields only what its usual case yields.
    fn plan_op(&mut self, op: &Op, arguments: &[Type], may_guard: bool) -> Plan {
        let special = match op {
            Op::Not => Some(self.test_falsy(arguments[0])),
            Op::Is(kinds) => Some(self.test_kinds(arguments[0], *kinds)),
            Op::IsFiniteInt => Some(self.test_finite_int(arguments[0])),
            Op::IsInstance(class) => self.test_instance(arguments[0], class),
            // Under `--aliasing` another reference may write to the object.
            Op::NewObject(class) if !self.types.aliasing => self.new_object(class, arguments[1]),
            Op::Method(name) => self.method(arguments[0], name),
            Op::Fits(contract) => Some(self.test_fit(arguments[0], contract)),
            Op::Admit(contract, _) => Some(self.admit(arguments[0], contract, may_guard)),
            Op::CheckInside(steps) => self.check_inside(steps, arguments[0], arguments[1]),
            Op::Prim(prim) => self.plan_prim(*prim, arguments, may_guard),
            Op::Field(access, name) => Some(self.access_field(*access, name, arguments, may_guard)),
            Op::Index(access) => Some(self.access_index(*access, arguments, may_guard)),
            Op::Builtin(builtin) => self.plan_builtin(builtin, arguments, may_guard),
            Op::NewCell(cell) => {
                self.types.write_cell(*cell, arguments[0]);
                Some(Plan::new(self.types.of_kinds(Kinds::CELL), Action::Direct(ir::Op::NewCell)))
            }
            Op::ReadCell(cell) => Some(Plan::new(self.types.read_cell(*cell), Action::Direct(ir::Op::ReadCell))),
            Op::SwapCell(cell) => {
                self.types.write_cell(*cell, arguments[1]);
                Some(Plan::new(self.types.read_cell(*cell), Action::Direct(ir::Op::SwapCell)))
            }
            _ => None,
        };
        special.unwrap_or_else(|| self.by_table(op.builtin().expect("the operation has a builtin"), arguments))
    }

    fn plan_prim(&mut self, prim: Prim, arguments: &[Type], may_guard: bool) -> Option<Plan> {
        let numeric = match prim {
            Prim::Add => NumericOp::Add,
            Prim::Subtract => NumericOp::Subtract,
            Prim::Multiply => NumericOp::Multiply,
            Prim::Divide => NumericOp::Divide,
            Prim::IntDivide => NumericOp::IntDivide,
            Prim::Remainder => NumericOp::Remainder,
            Prim::Power => NumericOp::Math("pow"),
            Prim::Negate => NumericOp::Negate,
            Prim::Less => NumericOp::Less,
            Prim::LessEqual => NumericOp::LessEqual,
            Prim::Greater => NumericOp::Greater,
            Prim::GreaterEqual => NumericOp::GreaterEqual,
            Prim::Equal => return Some(self.equal(arguments, may_guard)),
            Prim::Concat => return self.concat(arguments[0], arguments[1]),
            Prim::Append => return Some(self.append(arguments[0], arguments[1], may_guard)),
            Prim::FinishArray => return Some(self.finish_array(arguments)),
            Prim::Range => return Some(self.range(arguments)),
            Prim::RangeFirst | Prim::RangeLast => {
                return Some(Plan::new(self.types.of_ints(Interval::FINITE), Action::Runtime));
            }
            Prim::RangeItem => return Some(self.range_item(arguments[0], arguments[1])),
            Prim::Items => {
                return Some(self.items(arguments[0], Kinds::ARRAY | Kinds::RANGE | Kinds::STRING | Kinds::ERROR));
            }
            Prim::ItemCount => return Some(self.length(arguments[0], 0, prim.builtin(), may_guard)),
            Prim::ItemAt => return Some(self.element(arguments[0], arguments[1], true, may_guard)),
            Prim::Trace => {
                let is_idle = !self.types.root(arguments[0]).may_be(Kinds::ERROR);
                return is_idle.then(|| Plan::new(Type::NULL, Action::Known));
            }
        };
        Some(self.numeric(numeric, prim.builtin(), arguments, may_guard))
    }

    fn known(&mut self, truth: bool) -> Plan {
        Plan::new(self.types.of_truths(!truth, truth), Action::Known)
    }

    /// The error that a builtin hands back unentered, if an argument can be one.
    fn passed_error(&self, builtin: &Builtin, arguments: &[Type]) -> Kinds {
        let gets_error = arguments.iter().any(|&argument| self.types.root(argument).may_be(Kinds::ERROR));
        if gets_error && builtin.passes_errors_through() { Kinds::ERROR } else { Kinds::NONE }
    }
}
