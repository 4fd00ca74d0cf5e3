//! Cuts a program into the parts that are specialized on their own.
//!
//! A small program, and any in a release build, is one part. In a large one each module is a part, so that an edit is
//! specialized again only in its own module. Callers come first, and tell their callees' parts what they need: see
//! [`Request`](crate::Request). A part also gets the code of those functions of others that gain most from being seen.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use lambdac_lir::{self as lir, FunctionRole, ItemId, Outlined};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

/// Specializing more instructions than this at once takes longer than a rebuild should.
const LARGEST_WHOLE_PROGRAM: usize = 6000;
/// Other parts get their own instances of a function up to this size that mentions no other.
const LARGEST_SHARED_LEAF: usize = 30;
/// The same for a function that calls what it is given.
const LARGEST_SHARED_HELPER: usize = 200;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Division {
    Whole,
    #[default]
    IfLarge,
    ByModule,
}

/// All that its specialization may read, beside the requests of other parts.
pub struct Part {
    /// The code that it can see: its own, and what others share with it.
    pub functions: Vec<Arc<Outlined>>,
    pub setting: Setting,
}

#[derive(Debug, Default, Hash)]
pub struct Setting {
    /// `None` for the whole program.
    pub module: Option<SmolStr>,
    /// The program's entry point, in the part that has it.
    pub(crate) entry: Option<ItemId>,
    /// Those of its own that run before all else, in order.
    pub(crate) initializers: Vec<ItemId>,
    /// The functions that it mentions and cannot see.
    pub(crate) declarations: Vec<(ItemId, lir::Signature)>,
    pub(crate) facts: ProgramFacts,
}

/// What is known of the program as a whole. Few edits change it.
#[derive(Clone, Debug, Default, Hash)]
pub(crate) struct ProgramFacts {
    /// The fields that its `error({...})` calls can give an error; `None` if they cannot be listed.
    pub error_fields: Option<BTreeSet<SmolStr>>,
    /// Whether a value of unknown type is likely enough to be an element or an object to test for that in line.
    pub expects_nodes: bool,
    /// Whether a map may carry the stamp of a named type that has admitted it.
    pub has_stamps: bool,
}

impl Part {
    /// The parts in waves. Each makes requests only of those in later waves.
    pub fn divide(program: &lir::Program, division: Division) -> Vec<Vec<Part>> {
        let is_whole = match division {
            Division::Whole => true,
            Division::IfLarge => {
                program.functions.iter().map(|function| function.size).sum::<usize>() <= LARGEST_WHOLE_PROGRAM
            }
            Division::ByModule => false,
        };
        if is_whole { vec![vec![Part::whole(program)]] } else { in_waves(by_module(program)) }
    }

    pub fn whole(program: &lir::Program) -> Part {
        let entry = Some(program.entry().id.clone());
        let setting = Setting { entry, facts: ProgramFacts::of(program), ..Setting::default() };
        Part { functions: program.functions.clone(), setting }
    }

    pub fn has_entry(&self) -> bool {
        self.setting.entry.is_some()
    }

    pub(crate) fn owns(&self, id: &ItemId) -> bool {
        self.setting.module.as_ref().is_none_or(|module| *module == id.module)
    }

    /// The other modules that it may make requests of, with repeats.
    fn providers(&self) -> impl Iterator<Item = &SmolStr> {
        let named = self.functions.iter().flat_map(|function| function.mentions.iter().chain(&function.loaded_globals));
        named.filter(|id| !self.owns(id)).map(|id| &id.module)
    }
}

impl ProgramFacts {
    fn of(program: &lir::Program) -> ProgramFacts {
        let fields = program.functions.iter().map(|function| function.error_fields.as_ref());
        ProgramFacts {
            error_fields: fields.collect::<Option<Vec<_>>>().map(|all| all.into_iter().flatten().cloned().collect()),
            has_stamps: program.functions.iter().any(|function| function.defines_types),
            expects_nodes: program.functions.iter().any(|function| function.makes_nodes),
        }
    }
}

/// Whether a caller in another part specializes the function itself, whatever it passes.
pub(crate) fn is_shared_leaf(function: &Outlined) -> bool {
    function.size <= LARGEST_SHARED_LEAF && function.mentions.is_empty()
}

fn by_module(program: &lir::Program) -> BTreeMap<&SmolStr, Part> {
    let functions: FxHashMap<&ItemId, &Arc<Outlined>> =
        program.functions.iter().map(|function| (&function.id, function)).collect();
    let is_shared = |function: &Outlined| {
        let calls_values = || function.calls_values || function.mentions.iter().any(|id| functions[id].calls_values);
        function.signature.role != FunctionRole::Initializer
            && (is_shared_leaf(function) || (function.size <= LARGEST_SHARED_HELPER && calls_values()))
    };
    let facts = ProgramFacts::of(program);
    let mut parts = BTreeMap::new();
    for function in &program.functions {
        let new_part = || Part {
            functions: Vec::new(),
            setting: Setting { module: Some(function.id.module.clone()), facts: facts.clone(), ..Setting::default() },
        };
        parts.entry(&function.id.module).or_insert_with(new_part).functions.push(function.clone());
    }
    for (&module, part) in &mut parts {
        part.setting.entry = Some(&program.entry().id).filter(|entry| entry.module == *module).cloned();
        // The order in which the program reaches them depends on other modules.
        part.functions.sort_unstable_by(|left, right| left.id.path.cmp(&right.id.path));
        let (mut seen, mut next) = (FxHashSet::default(), 0);
        while let Some(id) = part.functions.get(next).map(|function| &function.id) {
            for other in functions[id].mentions.iter().filter(|id| id.module != *module && seen.insert(*id)) {
                match functions[other] {
                    shared if is_shared(shared) => part.functions.push(shared.clone()),
                    hidden => part.setting.declarations.push((other.clone(), hidden.signature.clone())),
                }
            }
            next += 1;
        }
    }
    let runs_first = |id: &&ItemId| functions[id].signature.role == FunctionRole::Initializer;
    for id in program.entry().mentions.iter().filter(runs_first) {
        parts.get_mut(&id.module).expect("each function is in a part").setting.initializers.push(id.clone());
    }
    parts
}

/// Imports form no cycle, so neither do the parts.
fn in_waves(mut parts: BTreeMap<&SmolStr, Part>) -> Vec<Vec<Part>> {
    let mut client_counts: FxHashMap<SmolStr, usize> = FxHashMap::default();
    parts.values().flat_map(Part::providers).for_each(|module| *client_counts.entry(module.clone()).or_default() += 1);
    let mut ready: Vec<SmolStr> =
        parts.keys().filter(|module| !client_counts.contains_key(**module)).map(|&module| module.clone()).collect();
    let mut waves = Vec::new();
    let mut parts: FxHashMap<SmolStr, Part> =
        std::mem::take(&mut parts).into_iter().map(|(module, part)| (module.clone(), part)).collect();
    while !ready.is_empty() {
        ready.sort_unstable();
        let wave: Vec<Part> = ready.drain(..).filter_map(|module| parts.remove(&module)).collect();
        for module in wave.iter().flat_map(Part::providers) {
            let count = client_counts.get_mut(module).expect("each provider was counted");
            *count -= 1;
            ready.extend((*count == 0).then(|| module.clone()));
        }
        waves.push(wave);
    }
    assert!(parts.is_empty(), "modules that mention each other: {:?}", parts.keys());
    waves
}
