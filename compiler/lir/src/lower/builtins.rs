//! Calls of the rows of the builtin table, and builtins as values.

use lambdac_hir::{Argument, ExprId, Strictness};
use lambdac_runtime::formats::options::Verb;
use lambdac_runtime::table::{self, Builtin, Role, Trait};
use lambdac_runtime::types::Change;
use lambdac_runtime::value::{Kinds, codes};

use super::calls::{Call, Operand};
use super::control::Destination;
use super::emitter::Emitter;
use super::places::{Key, Location};
use super::strict_options::adapt_options;
use crate::{Builder, Constant, Function, FunctionRole, ItemId, Op, Prim, Register, Registers, Signature, Terminator};

/// Holds one function for each builtin that is used as a value, so that all uses are equal (S5.5.1).
const BUILTIN_MODULE: &str = "#builtin";
/// The same for the builtins that differ in a strict module.
const STRICT_BUILTIN_MODULE: &str = "#strict_builtin";

/// The builtins that take the text of a float.
const TEXT_BUILTINS: [&str; 3] = ["error", "print", "string"];

/// The row that takes this many arguments. The lowering and the library also call operations by name.
fn row_for(name: &str, count: usize) -> &'static Builtin {
    lambdac_hir::builtin_row(name, count).unwrap_or_else(|| table::operation(name))
}

impl Emitter<'_> {
    pub fn call_builtin(&mut self, name: &str, arguments: &[Register]) -> Register {
        let row = row_for(name, arguments.len());
        if !row.has(Trait::Variadic) {
            return self.call_row(row, arguments);
        }
        let (fixed, rest) = arguments.split_at(row.parameters.len() - 1);
        let rest = self.emit(Op::NewArray, rest);
        self.call_row(row, &[fixed, &[rest]].concat())
    }

    /// As upstream, each argument is written before the next one is evaluated.
    pub fn print(&mut self, call: ExprId, arguments: &[Argument]) {
        for (position, argument) in arguments.iter().enumerate() {
            if position > 0 {
                let space = self.string(" ");
                self.operation("print_one", &[space]);
            }
            let value = self.value(argument.value);
            self.drop_value_of(argument.value, value);
            let value = self.as_text_operand(argument.value, value);
            self.at(call);
            self.operation("print_one", &[value]);
        }
    }

    pub fn call_builtin_with(&mut self, call: Call, name: &str, operands: &[Operand]) {
        let row = row_for(name, operands.len());
        let location = operands.first().and_then(Operand::location).filter(|_| row.updates_first_argument());
        let by_value = &operands[usize::from(location.is_some())..];
        let mut arguments: Vec<_> = by_value.iter().map(|operand| self.operand_value(operand)).collect();
        for (operand, argument) in by_value.iter().zip(&mut arguments) {
            if name == "print" {
                self.drop_value_of(operand.expr, *argument);
            }
            if TEXT_BUILTINS.contains(&name) {
                *argument = self.as_text_operand(operand.expr, *argument);
            }
        }
        self.at(call.expr);
        let result = if let Some(location) = location {
            self.check_builtin_change(name, location, by_value, &mut arguments);
            self.at(call.expr);
            let taken = self.take(location.root, &location.keys);
            arguments.insert(0, taken.value);
            let (result, updated) = self.emit_update(Op::Builtin(row), &arguments);
            self.restore(location.root, &location.keys, &taken, updated);
            if matches!(call.destination, Destination::Assign(_)) {
                // So that `xs = push(xs, x)` works.
                let is_done = self.is(Kinds::NULL, result);
                self.choose(is_done, |emitter| emitter.read(location), |_| result)
            } else {
                result
            }
        } else {
            adapt_options(&mut self.builder, name, &mut arguments, self.body.strictness);
            self.call_builtin(name, &arguments)
        };
        if row.updates_first_argument() && call.destination == Destination::Discard {
            // A write that did not happen is never silent (S7.1.3).
            return self.propagate(result);
        }
        self.give(result, call.destination);
    }

    /// Keeps the declared types of the place that a builtin updates. `arguments` are the values of the other `operands`.
    fn check_builtin_change(
        &mut self,
        name: &str,
        location: &Location,
        operands: &[Operand],
        arguments: &mut [Register],
    ) {
        match name {
            "push" => {
                arguments[0] = self.admit_change(location, Change::Push, arguments[0], operands[0].expr);
                arguments[0] = self.check_objects_on_path(location, Change::Push, arguments[0]);
            }
            "set" => {
                let mut item = location.clone();
                item.keys.push(Key::Computed(arguments[0]));
                arguments[1] = self.admit_change(&item, Change::Store, arguments[1], operands[1].expr);
                arguments[1] = self.check_objects_on_path(&item, Change::Store, arguments[1]);
            }
            "splice" => {
                let stretch = self.emit(Op::NewArray, arguments);
                self.admit_change(location, Change::Splice, stretch, operands[0].expr);
                self.check_objects_on_path(location, Change::Splice, stretch);
            }
            _ => unreachable!("`{name}` updates a place, so it needs a rule for declared types"),
        }
    }
}

pub(super) fn builtin_value_id(name: &str) -> ItemId {
    ItemId::new(BUILTIN_MODULE, name)
}

/// What the name of a builtin stands for as a value, in a module of that strictness.
pub(super) fn builtin_value_under(name: &str, strictness: Strictness) -> ItemId {
    let differs = strictness.is_strict() && (TEXT_BUILTINS.contains(&name) || Verb::of_builtin(name).is_some());
    if differs { ItemId::new(STRICT_BUILTIN_MODULE, name) } else { builtin_value_id(name) }
}

/// The function behind a [`builtin_value_under`].
pub(super) fn builtin_value(id: &ItemId) -> Option<Function> {
    let strictness = match id.module.as_str() {
        BUILTIN_MODULE => Strictness::Lenient,
        STRICT_BUILTIN_MODULE => Strictness::Strict,
        _ => return None,
    };
    let rows = table::named(&id.path);
    let first = *rows.first()?;
    let role = if first.role == Role::Procedure { FunctionRole::Procedure } else { FunctionRole::Function };
    let is_overloaded = rows.len() > 1;
    let is_variadic = is_overloaded || first.has(Trait::Variadic);
    let parameter_count = if is_overloaded { 1 } else { first.parameters.len() as u8 };
    let signature = Signature {
        name: Some(id.path.clone()),
        role,
        capture_count: 0,
        parameter_count,
        required_count: parameter_count - u8::from(is_variadic),
        is_variadic,
        written_parameters: u32::from(!is_overloaded && first.updates_first_argument()),
    };
    let mut builder = Builder::new(id.clone(), signature);
    let inputs = builder.inputs().to_vec();
    if is_overloaded {
        choose_by_count(&mut builder, rows, inputs[0], strictness);
    } else {
        forward_to(&mut builder, first, inputs, strictness);
    }
    Some(builder.finish())
}

fn choose_by_count(builder: &mut Builder, rows: &[&'static Builtin], given: Register, strictness: Strictness) {
    let count = builder.emit(Op::Prim(Prim::ItemCount), &[given]);
    for &row in rows {
        let takes_rest = row.has(Trait::Variadic);
        let fixed = (row.parameters.len() - usize::from(takes_rest)) as i64;
        let wanted = builder.constant(Constant::Int(fixed));
        let fits = builder.emit(Op::Prim(if takes_rest { Prim::GreaterEqual } else { Prim::Equal }), &[count, wanted]);
        let [chosen, next] = [(); 2].map(|()| builder.new_block());
        builder.branch(fits, chosen, next);
        builder.switch_to(chosen);
        let argument = |position| {
            let position = builder.constant(Constant::Int(position));
            builder.emit(Op::Prim(Prim::ItemAt), &[given, position])
        };
        let mut arguments: Vec<_> = (0..fixed).map(argument).collect();
        arguments.extend(takes_rest.then(|| builder.emit(Op::Builtin(row_for("drop", 2)), &[given, wanted])));
        forward_to(builder, row, arguments, strictness);
        builder.switch_to(next);
    }
    let message = format!("`{}` does not take this many arguments", rows[0].name);
    let arguments = [Constant::Int(codes::ARGUMENT_COUNT), Constant::String(message.into())];
    let arguments = arguments.map(|argument| builder.constant(argument));
    return_result_of(builder, table::operation("failure"), &arguments);
}

/// Treats the arguments as a direct call would, and returns the result of the row.
fn forward_to(builder: &mut Builder, row: &'static Builtin, mut arguments: Vec<Register>, strictness: Strictness) {
    let operation = |name| Op::Builtin(table::operation(name));
    match (row.name, strictness) {
        ("print", Strictness::Lenient) => _ = builder.emit(operation("drop_errors"), &arguments),
        ("print", Strictness::Strict) => {
            arguments[0] = builder.emit(operation("exact_arguments"), &arguments);
            let is_error = builder.emit(Op::Is(Kinds::ERROR), &arguments);
            let [failed, next] = [(); 2].map(|()| builder.new_block());
            builder.branch(is_error, failed, next);
            builder.switch_to(failed);
            builder.terminate(Terminator::Return { value: arguments[0], written: Registers::new() });
            builder.switch_to(next);
        }
        (name, Strictness::Strict) if TEXT_BUILTINS.contains(&name) => {
            arguments[0] = builder.emit(operation("exact_argument"), &arguments[..1]);
        }
        (name, _) => adapt_options(builder, name, &mut arguments, strictness),
    }
    return_result_of(builder, row_for(row.name, arguments.len()), &arguments);
}

fn return_result_of(builder: &mut Builder, row: &'static Builtin, arguments: &[Register]) {
    let results: Vec<_> = if row.has(Trait::Suspends) {
        vec![builder.suspend(row, arguments)]
    } else {
        let results: Vec<_> = (0..Op::Builtin(row).result_count()).map(|_| builder.variable()).collect();
        builder.emit_into(Op::Builtin(row), arguments, &results);
        results
    };
    let written = results[1..][..builder.signature().written_count()].into();
    builder.terminate(Terminator::Return { value: results[0], written });
}
