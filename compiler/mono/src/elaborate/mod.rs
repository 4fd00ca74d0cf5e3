//! Writes one instance out as concrete LIR. It reads only the instance: the answers in its trace, and the heads of its
//! callees.
//!
//! ```text
//! %2 = add %0, %1    at (int, float)    ->    %2: float = add<float> %0, %1
//! ```

mod body;
mod calls;
mod carried;
mod entries;
mod objects;
mod operations;
mod values;

use std::collections::{BTreeMap, BTreeSet};

use lambdac_concrete::{Contents, Function, Remark, Symbol, hash_of};
use lambdac_lir::ItemId;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use smol_str::SmolStr;

use crate::cleanup::clean_up;
use crate::infer::{Questions, World, analyse};
use crate::instance::{Head, Instance, Role};
use crate::plan::Planner;
use crate::specializer::Memory;
use crate::types::{Answer, Asked, Journal, Key, KeyData, Question, Type, Types};

#[derive(Clone, PartialEq, Eq)]
pub struct Elaborated {
    pub function: Function,
    /// A call for each of the function's distinct callees, in their order, and then the functions that it uses as values.
    pub mentions: Vec<Mention>,
    /// The globals that it stores references in.
    pub counted_globals: Vec<Symbol>,
    pub remarks: Vec<Remark>,
}

/// Something else that the program must have for an instance's code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mention {
    Call(Asked),
    BoxedEntry(Key),
}

pub(crate) fn elaborate(memory: &mut Memory, instance: &Instance) -> Elaborated {
    let _subject = lambdac_lir::Subject::enter(&instance.code.outline.id.path);
    let own = [(OWN_BODY, instance.head.clone())];
    let (journal, callees, prepared) = match &instance.role {
        Role::Body { trace, callees, .. } => {
            (trace.journal.clone(), &callees[..], Some(memory.prepared(&instance.code)))
        }
        Role::BoxedEntry | Role::Start => (Vec::new(), &own[..], None),
    };
    memory.planner.types.journal = Journal::of(journal);
    let mut context = Context {
        planner: &mut memory.planner,
        callees,
        calls: FxHashMap::default(),
        boxed_entries: BTreeMap::new(),
        counted_globals: BTreeSet::new(),
        contents: FxHashMap::default(),
        remarks: Vec::new(),
    };
    let mut function = match (&instance.role, prepared) {
        (Role::Body { trace, .. }, Some(prepared)) => {
            let kept = trace.analysis.lock().take();
            let analysis = kept.unwrap_or_else(|| analyse(&mut context.questions(), &prepared, &trace.inputs).0);
            body::instance(&mut context, &instance.head, &prepared, &analysis)
        }
        (Role::BoxedEntry, _) => entries::boxed_entry(&mut context, &instance.code.outline),
        _ => entries::program_entry(&mut context, &instance.code.outline.id),
    };
    clean_up(&mut function, context.planner.types.aliasing);
    if let Role::Body { demands, .. } = &instance.role {
        carried::forget_carried_types(&mut function, &mut context.planner.types, &instance.head.inputs, demands);
    }
    context.planner.types.journal = Journal::default();

    let calls = function.distinct_callees().into_iter().map(|callee| Mention::Call(context.calls[callee]));
    let mentions = calls.chain(context.boxed_entries.into_values().map(Mention::BoxedEntry)).collect();
    let counted_globals = context.counted_globals.into_iter().collect();
    Elaborated { function, mentions, counted_globals, remarks: context.remarks }
}

/// The one call that an entry makes.
const OWN_BODY: Asked = Asked(0);

/// What one function has needed so far of the rest of the program.
struct Context<'i> {
    planner: &'i mut Planner,
    /// In the order of the journal.
    callees: &'i [(Asked, Head)],
    calls: FxHashMap<Symbol, Asked>,
    boxed_entries: BTreeMap<Symbol, Key>,
    counted_globals: BTreeSet<Symbol>,
    contents: FxHashMap<Type, Option<Contents>>,
    remarks: Vec<Remark>,
}

impl World for Context<'_> {
    fn planner(&mut self) -> &mut Planner {
        self.planner
    }

    fn answer(&mut self, question: &Question) -> Answer {
        unreachable!("the analysis of this instance never asked {question:?}")
    }
}

impl<'i> Context<'i> {
    fn questions(&mut self) -> Questions<'_> {
        Questions::to(self)
    }

    fn callee(&self, call: Asked) -> &'i Head {
        let position = self.callees.binary_search_by_key(&call, |callee| callee.0).expect("each call has a callee");
        &self.callees[position].1
    }

    fn callee_symbol(&mut self, call: Asked) -> Symbol {
        let head = self.callee(call);
        let symbol = symbol(&mut self.planner.types, head);
        self.calls.insert(symbol.clone(), call);
        symbol
    }

    /// A function has just one, since that is its identity as a value.
    fn boxed_entry(&mut self, function: &ItemId) -> Symbol {
        let symbol = boxed_entry_symbol(function);
        self.boxed_entries.insert(symbol.clone(), self.planner.types.function_key(function));
        symbol
    }
}

fn boxed_entry_symbol(function: &ItemId) -> Symbol {
    format!("{function}.entry").into()
}

/// Reads as the function and its argument types, and ends in a hash that tells apart what the words do not.
fn symbol(types: &mut Types, head: &Head) -> Symbol {
    let hash = hash_of(head.inputs.iter().map(|&input| types.fingerprint(input)).collect::<Vec<_>>());
    let described: Vec<String> = head.inputs.iter().map(|&input| types.describe(input)).collect();
    let KeyData::Function(function) = types.key_data(head.function) else {
        unreachable!("it is the key of a function")
    };
    Symbol::from(match described[..] {
        [] => format!("{function}<>"),
        _ => format!("{function}<{}>.{:012x}", described.join(", "), hash >> 16),
    })
}

/// An instance over a closure lives with the closure's code, or one generic helper's unit would collect them all.
fn home(types: &Types, function: &ItemId, inputs: &[Type]) -> SmolStr {
    let closure = inputs.iter().find_map(|&input| match types.key_data(types.flat(input)?.0) {
        KeyData::Function(id) => Some(id),
        KeyData::Shape(_) | KeyData::Class(_) | KeyData::Tuple(_) | KeyData::Site(..) => None,
    });
    closure.unwrap_or(function).module.clone()
}
