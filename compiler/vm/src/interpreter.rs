//! The loop that runs instructions.

use lambdac_lir::{Access, Prim};
use lambdac_runtime::Item;
use lambdac_runtime::process::{dropped, fault, interrupt};
use lambdac_runtime::table::Builtin;
use lambdac_runtime::table::entry::MAX_PARAMETERS;
use lambdac_runtime::value::{Array, Cell, Closure, Map, codes};

use crate::bytecode::{Binary, Comparison, Instruction, Lists, Operand, Routine, Slot, Test};
use crate::calls::{Returned, Stack};
use crate::fast_paths;
use crate::frame::Frame;

/// Runs a routine to its end. What it writes through its parameters is dropped.
pub fn run(routine: &'static Routine, inputs: Vec<Item>) -> Item {
    fault::check_stack();
    if interrupt::is_allowed() { execute::<true>(routine, inputs) } else { execute::<false>(routine, inputs) }
}

/// There are two copies, so that only the REPL pays for looking out for Ctrl-C.
fn execute<const IS_INTERRUPTIBLE: bool>(routine: &'static Routine, inputs: Vec<Item>) -> Item {
    let mut stack = Stack::default();
    let mut frame = stack.start(routine, inputs);
    loop {
        if IS_INTERRUPTIBLE && interrupt::is_requested() {
            stack.abandon(codes::RUNTIME, "interrupted");
        }
        match *frame.fetch() {
            Instruction::Move { result, source } => {
                let value = frame.take(source);
                frame.set(result, value);
            }
            Instruction::Release(list) => frame.take_all(list).for_each(drop),
            Instruction::Jump(target) => frame.jump(target),
            Instruction::JumpIf { test, value, when, target } => {
                if passes(&mut frame, test, value) == when {
                    frame.jump(target);
                }
            }
            Instruction::Test { result, test, value, when } => {
                let outcome = passes(&mut frame, test, value) == when;
                frame.set(result, outcome.into());
            }
            Instruction::JumpIfEqual(on) => compare(&mut frame, on, Prim::Equal, i64::eq, f64::eq),
            Instruction::JumpIfLess(on) => compare(&mut frame, on, Prim::Less, i64::lt, f64::lt),
            Instruction::JumpIfLessEqual(on) => compare(&mut frame, on, Prim::LessEqual, i64::le, f64::le),
            Instruction::JumpIfGreater(on) => compare(&mut frame, on, Prim::Greater, i64::gt, f64::gt),
            Instruction::JumpIfGreaterEqual(on) => compare(&mut frame, on, Prim::GreaterEqual, i64::ge, f64::ge),

            Instruction::Add(on) => binary(&mut frame, on, Prim::Add),
            Instruction::Subtract(on) => binary(&mut frame, on, Prim::Subtract),
            Instruction::Multiply(on) => binary(&mut frame, on, Prim::Multiply),
            Instruction::Divide(on) => binary(&mut frame, on, Prim::Divide),
            Instruction::Binary(prim, on) => binary(&mut frame, on, prim),
            Instruction::GetIndex(on) => get_index(&mut frame, on),
            Instruction::GetField { result, container, field } => get_field(&mut frame, result, container, field),
            Instruction::SetIndex { status, updated, container, key, value } => {
                let mut arguments = [frame.take(container), frame.take(key), frame.take(value)];
                let is_done = fast_paths::set_item(&mut arguments);
                finish_write(&mut frame, is_done, Access::index_builtin, arguments, [status, updated]);
            }
            Instruction::SetField { status, updated, container, field, value } => {
                let field = &frame.code.fields[field as usize];
                let mut arguments = [frame.take(container), field.name.clone(), frame.take(value)];
                let is_done = fast_paths::set_field(&mut arguments, field);
                finish_write(&mut frame, is_done, Access::field_builtin, arguments, [status, updated]);
            }
            Instruction::Builtin(builtin, lists) => call_builtin(frame, builtin, lists),
            Instruction::DropError(lists) => drop_error(frame, &stack, lists),

            Instruction::Call(routine, lists) => frame = stack.call(frame, routine, lists.arguments),
            Instruction::CallValue { lists, .. } => match stack.call_value(frame, lists.arguments) {
                Ok(callee) => frame = callee,
                Err(error) => set_results(frame, lists, [error]),
            },
            Instruction::TailCall { routine, arguments, settlement } => {
                match stack.tail_call(frame, routine, arguments, settlement) {
                    Returned::To(next) => frame = next,
                    Returned::Finished(value) => return value,
                }
            }
            Instruction::Return { value, written } => match stack.return_from(frame, value, written) {
                Returned::To(caller) => frame = caller,
                Returned::Finished(value) => return value,
            },
            ref other => construct(frame, other),
        }
    }
}

/// The instructions that make or fetch a value, and do not move control.
#[inline(never)]
fn construct(mut frame: Frame, instruction: &Instruction) {
    let slot_of = |frame: Frame, lists| frame.code.results(lists)[0].index() as Slot;
    let (result, value) = match *instruction {
        Instruction::NewArray(lists) => {
            (slot_of(frame, lists), frame.take_all(lists.arguments).collect::<Array>().into())
        }
        Instruction::NewMap(shape, lists) => {
            (slot_of(frame, lists), Map::with_shape(shape, frame.take_all(lists.arguments)).into())
        }
        Instruction::NewClosure(routine, lists) => {
            (slot_of(frame, lists), Closure::new(&routine.info, frame.take_all(lists.arguments)).into())
        }
        Instruction::NewCell { result, content } => (result, Cell::new(frame.take(content)).into()),
        // A local function can run before the `var` that it captures is declared, when there is no cell yet.
        Instruction::ReadCell { result, cell } => (result, frame.take(cell).as_cell().map(Cell::get).into()),
        Instruction::SwapCell(Binary { result, left, right }) => {
            let (cell, content) = (frame.take(left), frame.take(right));
            (result, cell.as_cell().map(|cell| cell.replace(content)).into())
        }
        Instruction::LoadGlobal(global, result) => (result, cloned(&global.value)),
        Instruction::StoreGlobal { global, result, value } => {
            global.value.set(frame.take(value));
            (result, Item::NULL)
        }
        Instruction::Once(routine, result) => {
            let value = cloned(&routine.kept_result).unwrap_or_else(|| run(routine, Vec::new()));
            routine.kept_result.set(Some(value.clone()));
            (result, value)
        }
        _ => unreachable!("the lowering ends every path that can be taken"),
    };
    frame.set(result, value);
}

fn cloned<T: Clone + Default>(shared: &std::cell::Cell<T>) -> T {
    let value = shared.take();
    shared.set(value.clone());
    value
}

#[inline(always)]
fn passes(frame: &mut Frame, test: Test, operand: Operand) -> bool {
    let value = frame.get(operand);
    let outcome = match test {
        Test::Truthy => value.is_truthy(),
        Test::Is(kinds) => kinds.holds(value),
        Test::IsFiniteInt => value.as_int().is_some(),
        Test::Fits(contract) => frame.code.contracts[contract as usize].fits(value),
        Test::WritesParameter(position) => {
            value.as_closure().is_some_and(|closure| closure.info().written_parameters >> position & 1 == 1)
        }
    };
    frame.finish(operand);
    outcome
}

#[inline(always)]
fn compare(
    frame: &mut Frame,
    on: Comparison,
    prim: Prim,
    ints: fn(&i64, &i64) -> bool,
    floats: fn(&f64, &f64) -> bool,
) {
    let (left, right) = (frame.get(on.left), frame.get(on.right));
    let holds = if let (Some(left), Some(right)) = (left.as_int(), right.as_int()) {
        ints(&left, &right)
    } else if let Some((left, right)) = fast_paths::as_floats(left, right) {
        floats(&left, &right)
    } else {
        call_with_two(*frame, prim.builtin(), on.left, on.right).is_truthy()
    };
    if holds == on.when {
        frame.jump(on.target);
    }
}

#[inline(always)]
fn binary(frame: &mut Frame, on: Binary, prim: Prim) {
    let value = match fast_paths::arithmetic(prim, frame.get(on.left), frame.get(on.right)) {
        Some(number) => number,
        None => call_with_two(*frame, prim.builtin(), on.left, on.right),
    };
    frame.set(on.result, value);
}

#[inline(always)]
fn get_index(frame: &mut Frame, on: Binary) {
    let value = match fast_paths::item(frame.get(on.left), frame.get(on.right)) {
        Some(item) => {
            frame.finish(on.left);
            item
        }
        None => call_with_two(*frame, Access::Get.index_builtin(), on.left, on.right),
    };
    frame.set(on.result, value);
}

#[inline(always)]
fn get_field(frame: &mut Frame, result: Slot, container: Operand, field: u32) {
    let field = &frame.code.fields[field as usize];
    let value = match fast_paths::field(frame.get(container), field) {
        Some(value) => {
            frame.finish(container);
            value
        }
        None => {
            frame.publish_site();
            Access::Get.field_builtin().call(&mut [frame.take(container), field.name.clone()])
        }
    };
    frame.set(result, value);
}

#[inline(always)]
fn finish_write(
    frame: &mut Frame,
    is_done: bool,
    row: fn(Access) -> &'static Builtin,
    mut arguments: [Item; 3],
    [status, updated]: [Slot; 2],
) {
    let outcome = if is_done {
        Item::NULL
    } else {
        frame.publish_site();
        row(Access::Set).call(&mut arguments)
    };
    frame.set(status, outcome);
    frame.set(updated, arguments[0].take());
}

#[inline(never)]
fn call_with_two(mut frame: Frame, builtin: &Builtin, left: Operand, right: Operand) -> Item {
    frame.publish_site();
    builtin.call(&mut [frame.take(left), frame.take(right)])
}

#[inline(never)]
fn call_builtin(mut frame: Frame, builtin: &Builtin, lists: Lists) {
    let mut arguments = [Item::NULL; MAX_PARAMETERS];
    arguments.iter_mut().zip(frame.take_all(lists.arguments)).for_each(|(argument, value)| *argument = value);
    frame.publish_site();
    let value = builtin.call(&mut arguments[..lists.arguments.len as usize]);
    set_results(frame, lists, [value, arguments[0].take()]);
}

#[cold]
fn drop_error(mut frame: Frame, stack: &Stack, lists: Lists) {
    frame.publish_site();
    for value in frame.take_all(lists.arguments) {
        if let Some(error) = value.as_error() {
            dropped::report(error, || stack.calling_sites().collect());
        }
    }
    set_results(frame, lists, []);
}

/// Results beyond the values are `null`, and values beyond the results are dropped.
#[inline(always)]
fn set_results(mut frame: Frame, lists: Lists, values: impl IntoIterator<Item = Item>) {
    let mut values = values.into_iter();
    for result in frame.code.results(lists) {
        frame.set(result.index() as Slot, values.next().unwrap_or_default());
    }
}
