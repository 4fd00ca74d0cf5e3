//! Finds the instances that a program needs, and the type of each register in each.
//!
//! An instance is a function at one list of argument types. It is analysed when a call first asks for it, and again
//! whenever a result or a global that it read grows, until nothing changes. The search starts at the entry point and
//! follows program order, so its outcome depends on the program alone.

mod body;
mod calls;
mod globals;

use std::rc::Rc;

pub use body::Analysis;
pub use calls::packed_rest;
use lambdac_lir::{self as lir, ItemId};
use lambdac_runtime::value::Kinds;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::parts::is_shared_leaf;
use crate::plan::Planner;
use crate::prepare::{Prepared, Speculation, prepare};
use crate::requests::{Passed, Request};
use crate::types::{Keys, Type, Union};
use crate::{Options, Part};

/// A function gets instances until they add up to this many instructions, within the bounds below. After that its
/// arguments keep only their kinds, and after as many again nothing.
const INSTRUCTIONS_PER_FUNCTION: usize = 2000;
const FEWEST_INSTANCES: usize = 4;
const MOST_INSTANCES: usize = 48;
/// Calls with records get this many more, each of which serves all the calls so far.
const MOST_JOINED_INSTANCES: usize = 12;
/// A small function that is handed a closure is worth an instance for each, however many there are.
const MOST_INSTANCES_FOR_CLOSURES: usize = 1024;
/// All instances together get this many instructions, and so many more for each of the program's. After that each
/// function gets as few as in a part.
const SPARE_INSTRUCTIONS: usize = 2000;
const MOST_GROWTH: usize = 3;
/// A function that is being analysed at this many types already is recursing on a type that grows.
const MOST_NESTED_INSTANCES: usize = 2;

/// A program that is cut into parts is specialized only to its numbers and closures, and to so many instances.
const FRUGAL_INSTANCES: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct InstanceId(usize);

pub struct Instance {
    pub prepared: Rc<Prepared>,
    /// The captures, then the parameters.
    pub inputs: Rc<[Type]>,
    /// The result, then the written parameters. All are `NEVER` if it never returns.
    pub outputs: Vec<Type>,
    pub analysis: Rc<Analysis>,
    /// Set if another part has its code. Nothing is then known of its outputs.
    pub import: Option<Request>,
    is_stable: bool,
    is_active: bool,
    revisions: u32,
    readers: Vec<InstanceId>,
}

impl Instance {
    fn new(prepared: Rc<Prepared>, inputs: Rc<[Type]>, each_output: Type) -> Instance {
        Instance {
            outputs: vec![each_output; 1 + prepared.function.signature.written_count()],
            prepared,
            inputs,
            analysis: Rc::default(),
            import: None,
            is_stable: false,
            is_active: false,
            revisions: 0,
            readers: Vec::new(),
        }
    }
}

struct Family<'p> {
    signature: &'p lir::Signature,
    /// `None` if only another part can see it.
    generic: Option<&'p lir::Outlined>,
    prepared: Option<Rc<Prepared>>,
    /// For each list of argument types that was asked for, the instance that serves it.
    chosen: FxHashMap<Rc<[Type]>, InstanceId>,
    imports: FxHashMap<Vec<Passed>, InstanceId>,
    /// The inputs of the instances past the budget. Each list includes the one before it.
    joined: Vec<Rc<[Type]>>,
    count: usize,
    active: Vec<InstanceId>,
}

impl<'p> Family<'p> {
    fn new(signature: &'p lir::Signature, generic: Option<&'p lir::Outlined>) -> Family<'p> {
        let (chosen, imports) = Default::default();
        Family { signature, generic, prepared: None, chosen, imports, joined: Vec::new(), count: 0, active: Vec::new() }
    }
}

#[derive(Clone)]
struct Global {
    content: Type,
    readers: Vec<InstanceId>,
}

pub struct Solver<'p> {
    pub part: &'p Part,
    pub planner: Planner,
    instances: Vec<Instance>,
    families: FxHashMap<&'p ItemId, Family<'p>>,
    globals: FxHashMap<ItemId, Global>,
    read_before_stored: FxHashSet<&'p ItemId>,
    instructions_left: usize,
    speculate: bool,
    is_frugal: bool,
}

impl<'p> Solver<'p> {
    pub fn new(part: &'p Part, planner: Planner, options: Options) -> Solver<'p> {
        let seen =
            part.functions.iter().map(|function| (&function.id, Family::new(&function.signature, Some(function))));
        let declared = part.setting.declarations.iter().map(|(id, signature)| (id, Family::new(signature, None)));
        Solver {
            part,
            planner,
            instances: Vec::new(),
            families: seen.chain(declared).collect(),
            globals: FxHashMap::default(),
            read_before_stored: globals::read_before_stored(part),
            instructions_left: SPARE_INSTRUCTIONS
                + MOST_GROWTH * part.functions.iter().map(|function| function.size).sum::<usize>(),
            speculate: options.speculate,
            is_frugal: part.setting.module.is_some(),
        }
    }

    pub fn instance(&self, id: InstanceId) -> &Instance {
        &self.instances[id.0]
    }

    pub fn signature(&self, function: &ItemId) -> &'p lir::Signature {
        self.families[function].signature
    }

    fn family(&mut self, function: &ItemId) -> &mut Family<'p> {
        self.families.get_mut(function).expect("the program holds each function that it mentions")
    }

    /// The analysed instance that serves a call with these arguments. The same arguments always get the same one.
    pub fn instantiate(&mut self, function: &ItemId, arguments: &[Type]) -> InstanceId {
        let wanted: Rc<[Type]> = arguments.iter().map(|&argument| self.as_input(argument)).collect();
        if !self.part.owns(function) && !self.repays_a_copy(function, &wanted) {
            return self.import(function, arguments);
        }
        let id = match self.family(function).chosen.get(&wanted) {
            Some(&known) => known,
            None => {
                let inputs = self.within_budget(function, &wanted);
                let known = self.family(function).chosen.get(&inputs).copied();
                let id = known.unwrap_or_else(|| self.add_instance(function, inputs));
                self.family(function).chosen.insert(wanted, id);
                id
            }
        };
        self.solve(id);
        id
    }

    /// Whether to specialize another part's function here.
    fn repays_a_copy(&self, function: &ItemId, inputs: &[Type]) -> bool {
        self.families[function].generic.is_some_and(|generic| is_shared_leaf(generic) || self.has_closure(inputs))
    }

    fn has_closure(&self, inputs: &[Type]) -> bool {
        let types = &self.planner.types;
        inputs.iter().any(|&input| types.flat(input).is_some() && types.root(input).kinds == Kinds::FUNCTION)
    }

    fn import(&mut self, function: &ItemId, arguments: &[Type]) -> InstanceId {
        let types = &mut self.planner.types;
        let passed: Vec<Passed> = arguments.iter().map(|&argument| Passed::including(argument, types)).collect();
        if let Some(&known) = self.families[function].imports.get(&passed) {
            return known;
        }
        let inputs = passed.iter().map(|input| input.as_type(types)).collect();
        let declaration = Rc::new(Prepared::declaration(function, self.signature(function)));
        let id = InstanceId(self.instances.len());
        self.family(function).imports.insert(passed.clone(), id);
        let import = Some(Request::Export(function.clone(), passed));
        self.instances.push(Instance { import, is_stable: true, ..Instance::new(declaration, inputs, Type::ANY) });
        id
    }

    fn as_input(&mut self, argument: Type) -> Type {
        let types = &mut self.planner.types;
        if !self.is_frugal {
            return types.as_parameter(argument);
        }
        let root = types.root(argument);
        let is_number = |kinds: Kinds| [Kinds::INT, Kinds::FLOAT].contains(&kinds.without(Kinds::NULL | Kinds::ERROR));
        match root.kinds {
            Kinds::INT | Kinds::FLOAT => types.of_kinds(root.kinds),
            Kinds::ARRAY if !types.aliasing && is_number(types.union(root.element).kinds) => types.boxed(argument),
            Kinds::FUNCTION if types.flat(argument).is_some() => types.as_parameter(argument),
            _ => Type::ANY,
        }
    }

    fn within_budget(&mut self, function: &ItemId, wanted: &Rc<[Type]>) -> Rc<[Type]> {
        let family = &self.families[function];
        let types = &mut self.planner.types;
        let mut inputs = wanted.to_vec();
        if let Some(innermost) = family.active.last().filter(|_| family.active.len() >= MOST_NESTED_INSTANCES) {
            let active = self.instances[innermost.0].inputs.iter();
            inputs.iter_mut().zip(active).for_each(|(input, &active)| *input = types.join(*input, active));
        }
        let size = family.prepared.as_ref().map_or(1, |prepared| prepared.size.max(1));
        let generous =
            (INSTRUCTIONS_PER_FUNCTION.min(self.instructions_left) / size).clamp(FEWEST_INSTANCES, MOST_INSTANCES);
        let budget = if self.is_frugal || self.instructions_left == 0 { FRUGAL_INSTANCES } else { generous };
        let is_cheap = self.has_closure(&inputs) && generous > FEWEST_INSTANCES && family.active.is_empty();
        let count = family.count;
        if count >= if is_cheap { MOST_INSTANCES_FOR_CLOSURES } else { budget } {
            if let Some(joined) = self.joined_with_earlier(function, &inputs) {
                return joined;
            }
            let types = &mut self.planner.types;
            for input in &mut inputs {
                let kinds = types.root(*input).kinds;
                let keeps_kind = count < 2 * budget && kinds.iter().count() == 1;
                *input = if keeps_kind { types.of_kinds(kinds) } else { Type::ANY };
            }
        }
        inputs.into()
    }

    /// The type of a tree takes many steps to settle, and each uses up instances that are then never called. So past the
    /// budget all calls with records share one list of types, which keeps their shapes.
    fn joined_with_earlier(&mut self, function: &ItemId, inputs: &[Type]) -> Option<Rc<[Type]>> {
        let (types, family) = (&mut self.planner.types, self.families.get_mut(function)?);
        let has_no_shape = |root: Union| root.records == Keys::NONE && root.objects.unwrap_or_default() == Keys::NONE;
        if inputs.iter().all(|&input| has_no_shape(types.root(input))) {
            return None;
        }
        let join = |(position, &input): (usize, &Type)| {
            let joined = types.join(input, family.joined.last().map_or(Type::NEVER, |last| last[position]));
            types.as_parameter(joined)
        };
        let joined: Rc<[Type]> = inputs.iter().enumerate().map(join).collect();
        if family.joined.last() != Some(&joined) {
            if family.joined.len() == MOST_JOINED_INSTANCES {
                return None;
            }
            family.joined.push(joined.clone());
        }
        Some(joined)
    }

    fn add_instance(&mut self, function: &ItemId, inputs: Rc<[Type]>) -> InstanceId {
        let id = InstanceId(self.instances.len());
        let speculation = match (self.speculate, self.is_frugal) {
            (false, _) => Speculation::None,
            (true, true) => Speculation::Sparing,
            (true, false) => Speculation::Eager,
        };
        let family = self.family(function);
        let generic = family.generic.expect("a function that cannot be seen is imported");
        let prepared = family.prepared.get_or_insert_with(|| Rc::new(prepare(generic, speculation))).clone();
        family.count += 1;
        family.chosen.insert(inputs.clone(), id);
        self.instructions_left = self.instructions_left.saturating_sub(prepared.size);
        self.instances.push(Instance::new(prepared, inputs, Type::NEVER));
        id
    }

    fn solve(&mut self, id: InstanceId) {
        while !self.instance(id).is_stable && !self.instance(id).is_active {
            let prepared = self.instance(id).prepared.clone();
            (self.instances[id.0].is_stable, self.instances[id.0].is_active) = (true, true);
            self.family(&prepared.function.id).active.push(id);
            let (analysis, outputs) = body::analyse(self, id);
            self.family(&prepared.function.id).active.pop();

            let instance = &mut self.instances[id.0];
            (instance.analysis, instance.is_active) = (Rc::new(analysis), false);
            let mut has_grown = false;
            for (known, found) in instance.outputs.iter_mut().zip(outputs) {
                has_grown |= grow(&mut self.planner, known, found, instance.revisions);
            }
            if has_grown {
                instance.revisions += 1;
                let readers = std::mem::take(&mut instance.readers);
                self.unsettle(readers);
            }
        }
    }

    fn unsettle(&mut self, mut pending: Vec<InstanceId>) {
        while let Some(id) = pending.pop() {
            self.instances[id.0].is_stable = false;
            pending.append(&mut self.instances[id.0].readers);
        }
    }

    /// The outputs of `callee` as far as they are known. `reader` is analysed again if they grow.
    fn read_outputs(&mut self, reader: InstanceId, callee: InstanceId) -> Vec<Type> {
        let callee = &mut self.instances[callee.0];
        if callee.readers.last() != Some(&reader) {
            callee.readers.push(reader);
        }
        callee.outputs.clone()
    }

    /// What a global holds. A record or an array is boxed once, rather than at each use.
    pub fn global(&self, id: &ItemId) -> Type {
        if self.read_before_stored.contains(id) || !self.part.owns(id) {
            Type::ANY
        } else {
            self.globals.get(id).map_or(Type::NEVER, |global| global.content)
        }
    }

    fn global_entry(&mut self, id: &ItemId) -> &mut Global {
        self.globals.entry(id.clone()).or_insert(Global { content: Type::NEVER, readers: Vec::new() })
    }

    fn read_global(&mut self, reader: InstanceId, id: &ItemId) -> Type {
        let readers = &mut self.global_entry(id).readers;
        if readers.last() != Some(&reader) {
            readers.push(reader);
        }
        self.global(id)
    }

    fn write_global(&mut self, id: &ItemId, value: Type) {
        let before = self.global_entry(id).content;
        let types = &mut self.planner.types;
        let value = if types.root(value).kinds == Kinds::FUNCTION { value } else { types.boxed(value) };
        let after = types.widen(before, value);
        if after != before {
            let readers =
                std::mem::replace(self.global_entry(id), Global { content: after, readers: Vec::new() }).readers;
            self.unsettle(readers);
        }
    }
}

/// Widens `known` to include `found`, and says whether that changed it. Widening ends by itself well before the last
/// revision; the limit is what makes that certain.
fn grow(planner: &mut Planner, known: &mut Type, found: Type, revisions: u32) -> bool {
    const MOST_REVISIONS: u32 = 64;
    let widened = planner.types.widen(*known, found);
    let has_grown = widened != *known;
    *known = if has_grown && revisions >= MOST_REVISIONS { Type::ANY } else { widened };
    has_grown
}
