//! The stack of frames: calls, tail calls and returns.

use std::mem::ManuallyDrop;

use lambdac_runtime::Item;
use lambdac_runtime::process::fault;
use lambdac_runtime::value::codes;

use crate::bytecode::{Instruction, List, Offset, Operand, Routine, Settled, Slot};
use crate::frame::{Frame, publish_site, site_before};
use crate::interpreter;
use crate::tail_callers::TailCallers;

/// Deeper recursion is a stack overflow (S7.11). With their slots, this many small frames take about 200 MB.
const MAX_FRAMES: usize = 2_000_000;
const MAX_SLOTS: usize = 32 << 20;

/// How many callers the trace of a fault or of a dropped error names.
const TRACED_CALLERS: usize = 16;

/// One for each entry from the runtime, so that a task or a fault leaves every other stack alone.
#[derive(Default)]
pub struct Stack {
    slots: Vec<Item>,
    callers: Vec<Caller>,
    tail_callers: TailCallers,
    /// Where the running function's slots start.
    base: usize,
    /// Set once a tail call has changed which values go back to the caller as its written parameters.
    settlement: Option<Settlement>,
    /// Arguments or written values on their way between frames.
    transit: Vec<Item>,
}

type Settlement = Box<[Settled<Item>]>;

struct Caller {
    routine: &'static Routine,
    /// Follows the call.
    offset: Offset,
    /// Which parameters the function that was called writes.
    written_parameters: u32,
    base: usize,
    settlement: Option<Settlement>,
}

/// What happens after a function has ended.
pub enum Returned {
    To(Frame),
    Finished(Item),
}

impl Stack {
    pub fn start(&mut self, routine: &'static Routine, inputs: Vec<Item>) -> Frame {
        self.transit = inputs;
        self.enter_with_transit(routine)
    }

    #[inline(always)]
    fn frame_at(&mut self, routine: &'static Routine, offset: Offset) -> Frame {
        let end = self.base + routine.code().slot_count as usize;
        if end > self.slots.len() {
            self.grow(end);
        }
        // SAFETY: the slots were just made long enough. They move only here, and every caller replaces its frame.
        unsafe { Frame::new(routine, offset, self.slots.as_mut_ptr().add(self.base)) }
    }

    #[cold]
    fn grow(&mut self, needed: usize) {
        if needed > MAX_SLOTS || self.callers.len() > MAX_FRAMES {
            self.abandon(codes::STACK_OVERFLOW, "Stack overflow");
        }
        self.slots.resize(needed + needed / 8, Item::NULL);
    }

    /// Ends every frame with a fault, whose trace names the innermost callers.
    #[cold]
    pub fn abandon(&mut self, code: i64, message: &str) -> ! {
        let mut traced = None::<Item>;
        for caller in self.callers.iter().rev().take(TRACED_CALLERS) {
            publish_site(caller.routine, caller.offset);
            traced.get_or_insert_with(|| Item::error(code, message)).as_error().inspect(|error| error.trace());
        }
        // The jump to the guard runs no destructors.
        *self = Stack::default();
        fault::raise(traced.unwrap_or_else(|| Item::error(code, message)))
    }

    /// The sites of the calls that led to the running function, innermost first.
    pub fn calling_sites(&self) -> impl Iterator<Item = u64> {
        let sites = (0..=self.callers.len()).rev().flat_map(|depth| self.sites_leading_to(depth));
        sites.take(TRACED_CALLERS)
    }

    /// The sites of the tail calls that led to the frame at `depth`, and of the call before those.
    fn sites_leading_to(&self, depth: usize) -> impl Iterator<Item = u64> {
        let call = self.callers[..depth].last().map(|caller| site_before(caller.routine, caller.offset));
        // Site 0 is that of a call which the compiler added.
        self.tail_callers.sites_at(depth).chain(call).filter(|&site| site as u32 != 0)
    }

    /// Adds the calls that the running function returns to, if it returns an error.
    #[cold]
    fn trace_return(&self, value: &Item) {
        let Some(error) = value.as_error() else { return };
        for site in self.sites_leading_to(self.callers.len()) {
            error.trace_at(site);
        }
    }

    #[inline(always)]
    fn enter_with_transit(&mut self, routine: &'static Routine) -> Frame {
        let mut frame = self.frame_at(routine, 0);
        self.transit.drain(..).enumerate().for_each(|(slot, input)| frame.set(slot as Slot, input));
        frame
    }

    #[inline(always)]
    fn push_caller(&mut self, frame: &Frame, callee: &Routine) {
        self.callers.push(Caller {
            routine: frame.routine,
            offset: frame.offset(),
            written_parameters: callee.info.written_parameters,
            base: self.base,
            settlement: self.settlement.take(),
        });
        self.base += frame.code.slot_count as usize;
    }

    #[inline(always)]
    pub fn call(&mut self, mut frame: Frame, routine: &'static Routine, arguments: List) -> Frame {
        let has_room = self.base + (frame.code.slot_count + routine.code().slot_count) as usize <= self.slots.len();
        if !has_room {
            self.transit.extend(frame.take_all(arguments));
            self.push_caller(&frame, routine);
            return self.enter_with_transit(routine);
        }
        self.push_caller(&frame, routine);
        let mut callee = self.frame_at(routine, 0);
        frame.take_all(arguments).enumerate().for_each(|(slot, input)| callee.set(slot as Slot, input));
        callee
    }

    /// Puts the inputs of a call of a function value in transit, or says why there is no call.
    #[inline(always)]
    fn prepare_value_call(&mut self, frame: &mut Frame, operands: List) -> Result<&'static Routine, Item> {
        self.transit.extend(frame.take_all(operands));
        let function = self.transit.remove(0);
        frame.publish_site();
        adapt(&function, &mut self.transit).inspect_err(|_| self.transit.clear())
    }

    /// `Err` is the result of a call that cannot happen.
    pub fn call_value(&mut self, mut frame: Frame, operands: List) -> Result<Frame, Item> {
        let routine = self.prepare_value_call(&mut frame, operands)?;
        self.push_caller(&frame, routine);
        Ok(self.enter_with_transit(routine))
    }

    pub fn tail_call(
        &mut self,
        mut frame: Frame,
        routine: Option<&'static Routine>,
        arguments: List,
        settlement: u32,
    ) -> Returned {
        let callee = match routine {
            Some(routine) => {
                self.transit.extend(frame.take_all(arguments));
                Ok(routine)
            }
            None => self.prepare_value_call(&mut frame, arguments),
        };
        let code = frame.code;
        let own = &code.settlements[settlement as usize];
        if !own.is_empty() || callee.as_ref().is_ok_and(|callee| callee.info.written_parameters != 0) {
            self.settle(&mut frame, own);
        }
        match callee {
            Ok(routine) => {
                // A function that calls itself last is a loop.
                if !std::ptr::eq(routine, frame.routine) {
                    self.tail_callers.add(self.callers.len(), site_before(frame.routine, frame.offset()));
                }
                Returned::To(self.enter_with_transit(routine))
            }
            Err(error) => self.hand_back(error),
        }
    }

    /// Composes what this tail call does to the written parameters with what earlier ones did.
    fn settle(&mut self, frame: &mut Frame, own: &[Settled<Operand>]) {
        let own = own.iter().map(|settled| match *settled {
            Settled::Now(operand) => Settled::Now(frame.take(operand)),
            Settled::Forwarded(nth) => Settled::Forwarded(nth),
        });
        let mut own: Settlement = own.collect();
        let Some(earlier) = &mut self.settlement else {
            self.settlement = Some(own);
            return;
        };
        for settled in earlier {
            if let Settled::Forwarded(nth) = *settled {
                *settled = std::mem::replace(&mut own[nth as usize], Settled::Forwarded(0));
            }
        }
    }

    #[inline(always)]
    pub fn return_from(&mut self, mut frame: Frame, value: Operand, written: List) -> Returned {
        let value = frame.take(value);
        if written.len > 0 {
            self.transit.extend(frame.take_all(written));
        }
        self.hand_back(value)
    }

    /// Gives the caller the result, and the written values that are in transit.
    #[inline(always)]
    fn hand_back(&mut self, value: Item) -> Returned {
        if let Some(settlement) = self.settlement.take() {
            self.apply(settlement);
        }
        if value.is_error() {
            self.trace_return(&value);
        }
        self.tail_callers.leave(self.callers.len());
        let Some(caller) = self.callers.pop() else { return Returned::Finished(value) };
        (self.base, self.settlement) = (caller.base, caller.settlement);
        let mut frame = self.frame_at(caller.routine, caller.offset - 1);
        let (wanted, lists) = match *frame.fetch() {
            Instruction::Call(_, lists) => (caller.written_parameters, lists),
            Instruction::CallValue { written, lists } => (written, lists),
            _ => unreachable!("a caller waits behind a call"),
        };
        let results = frame.code.results(lists);
        frame.set(results[0].index() as Slot, value);
        if wanted | caller.written_parameters != 0 {
            self.deliver_written(&mut frame, &results[1..], wanted, caller.written_parameters);
        }
        Returned::To(frame)
    }

    fn apply(&mut self, settlement: Settlement) {
        let mut written = std::mem::take(&mut self.transit);
        self.transit.extend(settlement.into_iter().map(|settled| match settled {
            Settled::Now(value) => value,
            Settled::Forwarded(nth) => written[nth as usize].take(),
        }));
    }

    /// `wanted` and `given` have a bit for each parameter. What is wanted and not given is `null`.
    fn deliver_written(&mut self, frame: &mut Frame, results: &[Operand], mut wanted: u32, given: u32) {
        for result in results {
            let parameter = wanted & wanted.wrapping_neg();
            wanted ^= parameter;
            let position = (given & (parameter - 1)).count_ones() as usize;
            let value = if given & parameter == 0 { Item::NULL } else { self.transit[position].take() };
            frame.set(result.index() as Slot, value);
        }
        self.transit.clear();
    }
}

/// Turns the arguments of a call of `function` into the inputs of its routine.
#[inline(always)]
fn adapt(function: &Item, arguments: &mut Vec<Item>) -> Result<&'static Routine, Item> {
    let closure = function.as_closure().ok_or_else(|| function.not_callable())?;
    let info = closure.info();
    if info.is_variadic || arguments.len() != usize::from(info.parameter_count) {
        info.adapt(arguments)?;
    }
    if !closure.captures().is_empty() {
        arguments.extend_from_slice(closure.captures());
        arguments.rotate_right(closure.captures().len());
    }
    // SAFETY: this machine made every closure of the process, and gave it the address of a routine that is never freed.
    Ok(unsafe { &*std::ptr::with_exposed_provenance(info.entry) })
}

/// How a builtin or a new task calls a closure.
pub unsafe extern "C" fn call_from_runtime(function: ManuallyDrop<Item>, arguments: *mut Item, count: usize) -> Item {
    // SAFETY: the caller hands over `count` arguments.
    let mut inputs = (0..count).map(|position| unsafe { arguments.add(position).read() }).collect();
    adapt(&function, &mut inputs).map(|routine| interpreter::run(routine, inputs)).into()
}
