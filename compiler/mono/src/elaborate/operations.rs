//! The instructions of one instance.

use lambdac_lir::{self as lir, Access, Callee, Constant, ItemId, Register};
use lambdac_runtime::table::Builtin;
use lambdac_runtime::value::{Kinds, Lane as ArrayLane};
use smol_str::SmolStr;

use super::body::Body;
use super::values::{Held, Writer};
use crate::plan::{Action, Plan, likeliest_lane};
use crate::prepare::Step;
use crate::types::{KeyData, Type};
use lambdac_concrete::{Inline, Lane, Op, Operand, Operands, Remark, Source, Static, Symbol, ValueType};

impl Body<'_, '_> {
    /// Says whether control goes on past the instruction.
    pub fn write_instruction(&mut self, instruction: &lir::Instruction<Step>) -> bool {
        self.writer.site = instruction.site;
        self.writer.types().move_to(&self.prepared.function.id, instruction.site);
        let (arguments, types) = (self.values(&instruction.arguments), self.analysis.types_of(&instruction.arguments));
        let outputs = self.analysis.types_of(&instruction.results);
        let returns = !outputs.contains(&Type::NEVER);
        let writer = &mut self.writer;
        let values = match &instruction.op {
            Step::Plain(lir::Op::Call(function)) => {
                let calls = writer.resolve(&Callee::Direct(function.clone()), arguments, &types);
                writer.call_and_join(calls, None, &outputs)
            }
            Step::Plain(lir::Op::CallValue { written }) => {
                let calls = writer.resolve(&Callee::Value, arguments, &types);
                let values = writer.call_and_join(calls, Some(*written), &outputs);
                self.remark_on_call(&Callee::Value, &instruction.arguments);
                values
            }
            Step::Plain(lir::Op::Once(function)) => writer.once(function).map(|value| vec![value]),
            _ if !returns => None,
            Step::Plain(op) if let Some(value) = writer.without_plan(op, &arguments, outputs[0]) => Some(vec![value]),
            step => {
                let plan = writer.context.planner.plan(step, &types);
                let values = writer.carry_out(step, &plan, arguments);
                self.remark_on_boxing(instruction, &plan);
                Some(values)
            }
        };
        values.filter(|_| returns).map(|values| self.define(&instruction.results, values)).is_some()
    }

    pub fn remark_on_call(&mut self, callee: &Callee, arguments: &[Register]) {
        if *callee == Callee::Value && self.writer.types().root(self.analysis.type_of(arguments[0])).functions.is_none()
        {
            self.remark("this call stays indirect: it is not known which function is called".to_owned(), arguments[0]);
        }
    }

    fn remark_on_boxing(&mut self, instruction: &lir::Instruction<Step>, plan: &Plan) {
        if !matches!(plan.action, Action::Inline { inline: Inline::Numeric(_), is_guarded: false, .. }) {
            return;
        }
        for &argument in &instruction.arguments {
            let kinds =
                self.writer.types().root(self.analysis.type_of(argument)).kinds.without(Kinds::NULL | Kinds::ERROR);
            if kinds.iter().count() > 2 || (kinds.iter().count() == 2 && !kinds.is_within(Kinds::NUMBER)) {
                let what = if kinds.iter().count() > 4 { "anything".to_owned() } else { format!("`{kinds}`") };
                return self.remark(format!("an operand stays boxed: it may be {what}"), argument);
            }
        }
    }

    fn remark(&mut self, message: String, subject: Register) {
        if self.prepared.loop_depths[self.block.index()] > 0 {
            let cause = self.prepared.origin_of(subject).map(|site| (site, "the value comes from here".to_owned()));
            let (function, site) = (self.prepared.function.id.clone(), self.writer.site);
            self.writer.context.remarks.push(Remark { function, site, message, cause });
        }
    }
}

impl Writer<'_, '_> {
    /// The operations that make values or reach globals.
    fn without_plan(&mut self, op: &lir::Op, arguments: &[Held], result: Type) -> Option<Held> {
        Some(match op {
            lir::Op::Constant(constant) => Held::One(self.constant(constant.clone())),
            lir::Op::NewArray => match self.types().flat(result) {
                Some((key, _)) => Held::Flat(key, arguments.to_vec()),
                None => self.array(arguments.to_vec()),
            },
            lir::Op::NewMap(names) => Held::Flat(self.types().key(KeyData::Shape(names.clone())), arguments.to_vec()),
            lir::Op::NewClosure(function) => {
                Held::Flat(self.types().key(KeyData::Function(function.clone())), arguments.to_vec())
            }
            lir::Op::LoadGlobal(global) => self.load_global(global),
            lir::Op::StoreGlobal(global) => self.store_global(global, arguments[0].clone()),
            lir::Op::WritesParameter(position) => match self.types().as_constant(result) {
                Some(known) => Held::One(self.constant(known)),
                None => {
                    let callee = self.boxed(arguments[0].clone());
                    Held::One(self.emit(Op::WritesParameter(*position), [callee], ValueType::BOOL))
                }
            },
            _ => return None,
        })
    }

    pub fn array(&mut self, items: Vec<Held>) -> Held {
        let mut items: Operands = items.into_iter().map(|item| self.single(item)).collect();
        let held = items.iter().fold(Kinds::NONE, |kinds, item| kinds | item.value_type.kinds);
        let fits_packed = |item: &Operand| {
            item.value_type.is_finite_int() || matches!(item.value_type.lane, Lane::Float | Lane::Bool)
        };
        let lane = likeliest_lane(held).filter(|&lane| lane == ArrayLane::Item || items.iter().all(fits_packed));
        if lane.is_none_or(|lane| lane == ArrayLane::Item) {
            items = items.into_iter().map(|item| self.boxed(Held::One(item))).collect();
        }
        Held::One(self.construct(Op::NewArray(lane), items, ValueType::item_of(Kinds::ARRAY)))
    }

    fn load_global(&mut self, id: &ItemId) -> Held {
        let (content, mut part_count) = (self.context.questions().global(id), 0..);
        self.assemble(content, &mut |writer, value_type| {
            let global = Symbol::from(format!("{id}.global{}", part_count.next().unwrap_or_default()));
            writer.emit(Op::LoadGlobal(global), [], value_type)
        })
    }

    fn store_global(&mut self, id: &ItemId, value: Held) -> Held {
        let content = self.context.questions().global(id);
        for (number, part) in self.send([value], &[content]).into_iter().enumerate() {
            let global = Symbol::from(format!("{id}.global{number}"));
            if part.value_type.is_counted() {
                self.context.counted_globals.insert(global.clone());
            }
            self.push(Op::StoreGlobal(global), [part], &[]);
        }
        Held::One(Operand::null())
    }

    fn carry_out(&mut self, step: &Step, plan: &Plan, mut arguments: Vec<Held>) -> Vec<Held> {
        let op = match step {
            Step::Plain(op) | Step::Guard(op) | Step::Guarded(op) | Step::Peek(op) => Some(op),
            _ => None,
        };
        if let Some(lir::Op::Field(_, name)) = op.filter(|_| !matches!(plan.action, Action::FlatField(..))) {
            arguments.insert(1, Held::One(self.constant(Constant::Symbol(name.clone()))));
        }
        let builtin = || op.and_then(lir::Op::builtin).expect("the operation has a builtin");
        match &plan.action {
            Action::Known => {
                let known = self.types().as_constant(plan.value).unwrap_or(Constant::Bool(true));
                vec![Held::One(self.constant(known))]
            }
            Action::Same(position) => vec![arguments.swap_remove(*position)],
            Action::FlatField(access, name) => self.flat_field(*access, name, arguments),
            Action::FlatItem(position) => vec![arguments.swap_remove(0).into_flat().1.swap_remove(*position)],
            Action::Spread(spread, types) => {
                let added = self.open(arguments.swap_remove(1), *spread, types);
                let (mut key, mut fields) = arguments.swap_remove(0).into_flat();
                for (name, field) in self.types().names(*spread).iter().zip(added) {
                    key = self.context.planner.put_field(key, &mut fields, name, field);
                }
                vec![Held::Flat(key, fields)]
            }
            Action::FlatObject(class) => vec![Held::Flat(*class, arguments.swap_remove(1).into_flat().1)],
            Action::IsOfClass(classes) => vec![Held::One(self.is_of_class(arguments.swap_remove(0), classes))],
            Action::Method(cases) => vec![self.method(&arguments[0], cases, plan.value)],
            Action::Direct(direct) => vec![Held::One(self.direct(direct, arguments, plan.value))],
            Action::Runtime => self.runtime(builtin(), arguments, plan),
            Action::Inline { inline, origin, is_guarded } => {
                let op =
                    Op::Inline { inline: inline.clone(), builtin: builtin(), origin: *origin, is_guarded: *is_guarded };
                let operands = arguments.into_iter().map(|argument| self.single(argument)).collect();
                self.with_results(op, operands, plan, false)
            }
        }
    }

    fn runtime(&mut self, builtin: &'static Builtin, arguments: Vec<Held>, plan: &Plan) -> Vec<Held> {
        let operands: Operands = arguments.into_iter().map(|argument| self.boxed(argument)).collect();
        match finished_static_array(builtin, &operands) {
            Some(array) => vec![Held::One(array)],
            None => self.with_results(Op::Runtime(builtin), operands, plan, true),
        }
    }

    fn with_results(&mut self, op: Op, mut operands: Operands, plan: &Plan, are_items: bool) -> Vec<Held> {
        let value_type = self.types().value_type(plan.value);
        let mut results = vec![self.new_register(if are_items { value_type.boxed() } else { value_type })];
        let mut kept = None;
        if let Some(updated) = plan.updated {
            operands[0] = self.boxed(Held::One(operands[0].clone()));
            // A write replaces a shared container only if that is a range.
            if self.types().aliasing && !operands[0].value_type.kinds.overlaps(Kinds::RANGE) {
                kept = Some(operands[0].clone());
            } else {
                let updated = self.types().value_type(updated).boxed();
                results.push(self.new_register(updated));
            }
        }
        self.push(op, operands, &results);
        results.into_iter().chain(kept).map(Held::One).collect()
    }

    fn direct(&mut self, op: &Op, arguments: Vec<Held>, result: Type) -> Operand {
        let mut operands: Operands = (arguments.into_iter().enumerate())
            .map(|(position, argument)| match (op, argument) {
                // A guard asks only whether the value to store is a pointer, and that needs no object.
                (Op::Guard(_), Held::Flat(..)) if position > 0 => Operand::null(),
                (Op::NewCell | Op::ReadCell | Op::SwapCell, argument) => self.boxed(argument),
                (_, argument) => self.single(argument),
            })
            .collect();
        if *op == Op::Identical && operands[0].value_type.lane != operands[1].value_type.lane {
            // Against `null` a test of the kind serves, in any lane.
            if let Some(null) = operands.iter().position(|operand| operand.value_type.kinds == Kinds::NULL) {
                return self.emit(Op::Is(Kinds::NULL), [operands.swap_remove(1 - null)], ValueType::BOOL);
            }
            operands = operands.into_iter().map(|operand| self.boxed(Held::One(operand))).collect();
        }
        let value_type = self.types().value_type(result);
        let is_item = matches!(op, Op::ReadCell | Op::SwapCell);
        self.emit(op.clone(), operands, if is_item { value_type.boxed() } else { value_type })
    }

    fn flat_field(&mut self, access: Access, name: &SmolStr, mut arguments: Vec<Held>) -> Vec<Held> {
        let null = || Held::One(Operand::null());
        let written = if arguments.len() > 1 { arguments.swap_remove(1) } else { null() };
        let (mut key, mut fields) = arguments.swap_remove(0).into_flat();
        let old = match (self.types().position(key, name), access) {
            (Some(position), _) => std::mem::replace(&mut fields[position], written),
            (None, Access::Set) => {
                key = self.context.planner.put_field(key, &mut fields, name, written);
                null()
            }
            (None, _) => null(),
        };
        vec![if matches!(access, Access::Get | Access::Take) { old } else { null() }, Held::Flat(key, fields)]
    }
}

/// A literal of constants stays static data when it is finished, since none of its parts has flags.
fn finished_static_array(builtin: &Builtin, operands: &[Operand]) -> Option<Operand> {
    let [array, _, flags] = operands else { return None };
    let (Some(Static::Array(items, _)), Some(&Constant::Int(flags))) = (array.as_static(), flags.as_constant()) else {
        return None;
    };
    let is_plain = items.iter().all(|item| !matches!(item, Static::Array(_, flags) if *flags != 0));
    let finished = Operand { source: Source::Static(Static::Array(items.clone(), flags as u8)), ..array.clone() };
    (builtin == lir::Prim::FinishArray.builtin() && is_plain).then_some(finished)
}
