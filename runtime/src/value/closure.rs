//! Function values, and the cells through which closures share an assigned `var`.

use std::mem::ManuallyDrop;
use std::slice;

use super::heap::{self, Header, WORD};
use super::state::{MAX_DYNAMIC_ARGUMENTS, state};
use super::{Array, Item, Kind, codes, handle};

/// What all closures of one function share. Native code carries these as static data; the VM leaks its own.
#[repr(C)]
pub struct FunctionInfo {
    /// The back end's own handle on the code: the address of a boxed entry, or a function's number in the VM.
    pub entry: usize,
    /// Calls a borrowed closure with `count` arguments, which it takes over.
    pub call: unsafe extern "C" fn(closure: ManuallyDrop<Item>, arguments: *mut Item, count: usize) -> Item,
    /// An immortal symbol, or `null` for a lambda.
    pub name: ManuallyDrop<Item>,
    /// Stands for the definition site, which equality compares (S5.5.1).
    pub identity: u64,
    /// Bit `n` is set when the function writes through parameter `n`.
    pub written_parameters: u32,
    pub capture_count: u32,
    pub required_count: u8,
    /// A rest parameter, which comes last and gets an array, counts as one.
    pub parameter_count: u8,
    pub is_variadic: bool,
    pub is_procedure: bool,
}

impl FunctionInfo {
    /// Makes one argument for each parameter: `null` for those left out, and an array of the rest.
    pub fn adapt(&self, arguments: &mut Vec<Item>) -> Result<(), Item> {
        let (required, given) = (usize::from(self.required_count), arguments.len());
        let fixed = usize::from(self.parameter_count) - usize::from(self.is_variadic);
        if given < required || (given > fixed && !self.is_variadic) {
            let name = self.name.as_str().map_or("this function".to_owned(), |name| format!("`{name}`"));
            let (bound, count) = if given < required { ("at least ", required) } else { ("at most ", fixed) };
            let bound = if required == fixed && !self.is_variadic { "" } else { bound };
            let plural = if count == 1 { "" } else { "s" };
            let message = format!("{name} takes {bound}{count} argument{plural}, but got {given}");
            return Err(Item::error(codes::ARGUMENT_COUNT, message));
        }
        let rest = self.is_variadic.then(|| arguments.drain(fixed.min(given)..).collect::<Array>());
        arguments.resize(fixed, Item::NULL);
        arguments.extend(rest.map(Item::from));
        Ok(())
    }
}

#[repr(C)]
pub(super) struct ClosureObject {
    header: Header,
    pub(super) info: &'static FunctionInfo,
    pub(super) captures: [Item; 0],
}

handle! {
    /// A function and the values that it captured.
    Closure, Kind::Function, as_closure, as_closure_mut, into_closure
}

impl Closure {
    /// One value for each capture of `info`; missing ones are `null`.
    pub fn new(info: &'static FunctionInfo, captures: impl IntoIterator<Item = Item>) -> Closure {
        let object = heap::allocate::<ClosureObject>(Kind::Function, info.capture_count as usize * WORD);
        let mut captures = captures.into_iter();
        // SAFETY: the object is fresh, has room for the captures, and is whole after these writes.
        unsafe {
            (&raw mut (*object).info).write(info);
            for position in 0..info.capture_count as usize {
                (&raw mut (*object).captures).cast::<Item>().add(position).write(captures.next().unwrap_or_default());
            }
            Closure(Item::from_object(object))
        }
    }

    #[inline]
    pub fn info(&self) -> &'static FunctionInfo {
        // SAFETY: the handle holds a reference to a closure object.
        unsafe { (*self.0.object::<ClosureObject>()).info }
    }

    #[inline]
    pub fn captures(&self) -> &[Item] {
        // SAFETY: the handle holds a reference to a closure object.
        unsafe { owned_captures(self.0.object()) }
    }

    /// Calls the function from a builtin. What it writes through its parameters is dropped.
    pub fn call(&self, mut arguments: Vec<Item>) -> Item {
        let count = arguments.len();
        if count > MAX_DYNAMIC_ARGUMENTS {
            return Item::error(
                codes::ARGUMENT_COUNT,
                format!("a call passes at most {MAX_DYNAMIC_ARGUMENTS} arguments"),
            );
        }
        // SAFETY: the callee borrows the closure and takes over the arguments, which the vector forgets first.
        unsafe {
            arguments.set_len(0);
            (self.info().call)(ManuallyDrop::new(Item::from_bits(self.0.bits())), arguments.as_mut_ptr(), count)
        }
    }
}

impl Item {
    /// The error for a call of this value, which is not a function. An error stays itself.
    #[cold]
    pub fn not_callable(&self) -> Item {
        if self.is_error() {
            return self.clone();
        }
        Item::error(codes::NOT_CALLABLE, format!("a value of type {} cannot be called", self.kind().name()))
    }
}

/// # Safety
/// `object` is a live closure.
#[inline]
pub(super) unsafe fn owned_captures<'a>(object: *mut ClosureObject) -> &'a [Item] {
    // SAFETY: the function's description says how many captures follow.
    unsafe { slice::from_raw_parts((&raw const (*object).captures).cast(), (*object).info.capture_count as usize) }
}

/// Takes over the first `count` arguments in the state.
unsafe fn take_arguments(count: usize) -> Vec<Item> {
    // SAFETY: the callers left that many owned items there.
    (0..count).map(|position| unsafe { Item::from_bits((*state()).arguments[position]) }).collect()
}

/// [`FunctionInfo::adapt`] on the arguments in the state. Returns `null`, or an error after releasing them.
#[unsafe(no_mangle)]
unsafe extern "C" fn lambda_adapt_arguments(info: &FunctionInfo, count: usize) -> Item {
    // SAFETY: a boxed entry calls this with all its arguments in the state, which belongs to this thread.
    unsafe {
        let mut arguments = take_arguments(count);
        let adapted = info.adapt(&mut arguments).map(|()| {
            for (position, argument) in arguments.into_iter().enumerate() {
                (*state()).arguments[position] = argument.into_bits();
            }
        });
        adapted.into()
    }
}

/// Releases the callee and the arguments in the state of a call that cannot happen.
#[unsafe(no_mangle)]
unsafe extern "C" fn lambda_not_callable(callee: Item, count: usize) -> Item {
    // SAFETY: native code calls this with all the arguments in the state.
    drop(unsafe { take_arguments(count) });
    callee.not_callable()
}

#[repr(C)]
pub(super) struct CellObject {
    header: Header,
    pub(super) content: Item,
}

handle! {
    /// The one mutable thing that several owners see.
    Cell, Kind::Cell, as_cell, as_cell_mut, into_cell
}

impl Cell {
    pub fn new(content: Item) -> Cell {
        let object = heap::allocate::<CellObject>(Kind::Cell, 0);
        // SAFETY: the object is fresh, and whole after this write.
        unsafe {
            (&raw mut (*object).content).write(content);
            Cell(Item::from_object(object))
        }
    }

    pub fn get(&self) -> Item {
        // SAFETY: no reference to the content outlives a method of the cell.
        unsafe { (*self.0.object::<CellObject>()).content.clone() }
    }

    pub fn replace(&self, content: Item) -> Item {
        // SAFETY: no reference to the content outlives a method of the cell.
        unsafe { (&raw mut (*self.0.object::<CellObject>()).content).replace(content) }
    }
}

/// # Safety
/// `object` is a live cell.
pub(super) unsafe fn owned_content<'a>(object: *mut CellObject) -> &'a [Item] {
    // SAFETY: the caller's promise.
    slice::from_ref(unsafe { &(*object).content })
}
