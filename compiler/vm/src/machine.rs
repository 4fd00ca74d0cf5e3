//! The functions and globals that have been loaded so far.

use std::cell::{Cell, OnceCell};
use std::mem::ManuallyDrop;

use lambdac_lir::{Function, FunctionRole, ItemId, Op, Program};
use lambdac_runtime::Item;
use lambdac_runtime::process::{fault, interrupt};
use lambdac_runtime::value::FunctionInfo;
use rustc_hash::FxHashMap;

use crate::bytecode::{Global, Routine};
use crate::calls::call_from_runtime;
use crate::compile::compile;
use crate::interpreter;
use crate::selection::symbol;
use crate::text::Disassembly;

/// Like the values that it holds, a machine belongs to one thread.
#[derive(Default)]
pub struct Machine {
    routines: FxHashMap<ItemId, &'static Routine>,
    globals: FxHashMap<ItemId, &'static Global>,
}

/// The entry point of a loaded program.
#[derive(Clone, Copy)]
pub struct Entry(&'static Routine);

impl Entry {
    /// Runs the program. The caller provides its stack and its fault guard, as `process::run` does.
    pub fn run(self) -> Item {
        let run = || interpreter::run(self.0, Vec::new());
        // An interruption comes back as an error, so that the caller goes on to end the program's tasks.
        if interrupt::is_allowed() { fault::guard(run).into() } else { run() }
    }
}

impl Machine {
    /// Compiles the entry point, and each other function unless one of that name is loaded. Globals keep their values,
    /// so a later program can build on an earlier one.
    pub fn load(&mut self, program: &Program) -> Entry {
        self.routines.remove(&program.entry().id);
        let new: Vec<_> =
            program.functions.iter().filter(|function| !self.routines.contains_key(&function.id)).collect();
        for function in &new {
            self.routines.insert(function.id.clone(), new_routine(function));
            for instruction in function.instructions() {
                if let Op::LoadGlobal(id) | Op::StoreGlobal(id) = &instruction.op {
                    let new_global = || &*Box::leak(Box::new(Global { id: id.clone(), value: Cell::default() }));
                    self.globals.entry(id.clone()).or_insert_with(new_global);
                }
            }
        }
        for function in new {
            self.routine(&function.id).code.get_or_init(|| compile(function, self));
        }
        Entry(self.routine(&program.entry().id))
    }

    /// The bytecode of a program as text.
    pub fn disassemble(&mut self, program: &Program) -> String {
        self.load(program);
        program.functions.iter().map(|function| Disassembly(self.routine(&function.id)).to_string()).collect()
    }

    /// Drops every value that the program has kept.
    pub fn release_globals(&self) {
        self.globals.values().for_each(|global| drop(global.value.take()));
        self.routines.values().for_each(|routine| drop(routine.kept_result.take()));
    }

    pub(crate) fn routine(&self, id: &ItemId) -> &'static Routine {
        self.routines.get(id).expect("a program has every function that it names")
    }

    pub(crate) fn global(&self, id: &ItemId) -> &'static Global {
        self.globals.get(id).expect("each global was declared when its users were loaded")
    }
}

fn new_routine(function: &Function) -> &'static Routine {
    let signature = &function.signature;
    let info = FunctionInfo {
        entry: 0,
        call: call_from_runtime,
        name: ManuallyDrop::new(signature.name.as_deref().map(symbol).into()),
        identity: function.id.identity(),
        written_parameters: signature.written_parameters,
        capture_count: signature.capture_count,
        required_count: signature.required_count,
        parameter_count: signature.parameter_count,
        is_variadic: signature.is_variadic,
        is_procedure: signature.role == FunctionRole::Procedure,
    };
    let (id, site_prefix) = (function.id.clone(), function.id.site_prefix());
    let routine =
        Box::leak(Box::new(Routine { info, id, site_prefix, code: OnceCell::new(), kept_result: Cell::default() }));
    routine.info.entry = std::ptr::from_ref(routine).expose_provenance();
    routine
}
