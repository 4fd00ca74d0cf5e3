//! How many instances a function gets, and which one serves a call past that. Each budget belongs to one function, so no
//! edit of another can use it up.

use std::sync::Arc;

use lambdac_runtime::value::Kinds;

use crate::types::{Keys, Type, Types, Union};

/// A function gets instances until they add up to this many instructions, within the bounds below. After that its
/// arguments keep only their kinds, and after as many again nothing.
const INSTRUCTIONS_PER_FUNCTION: usize = 2000;
const FEWEST_INSTANCES: usize = 4;
const MOST_INSTANCES: usize = 48;
/// Calls with records get this many more, each of which serves all the calls so far.
const MOST_JOINED_INSTANCES: usize = 12;
/// A small function that is handed a closure is worth an instance for each, however many there are.
const MOST_INSTANCES_FOR_CLOSURES: usize = 1024;
/// A function that is being analysed at this many types already is recursing on a type that grows.
const MOST_NESTED_INSTANCES: usize = 2;

pub struct Budget {
    allowed: usize,
    spent: usize,
    /// The inputs of the instances past the budget. Each list includes the one before it.
    joined: Vec<Arc<[Type]>>,
}

impl Budget {
    /// `size` is that of the function, in instructions.
    pub fn for_size(size: usize) -> Budget {
        let allowed = (INSTRUCTIONS_PER_FUNCTION / size.max(1)).clamp(FEWEST_INSTANCES, MOST_INSTANCES);
        Budget { allowed, spent: 0, joined: Vec::new() }
    }

    pub fn spend(&mut self) {
        self.spent += 1;
    }

    /// The inputs of the instance that is to serve a call. `active` has those of the function's instances that are being
    /// analysed, the innermost last.
    pub fn inputs_for(&mut self, types: &mut Types, wanted: &Arc<[Type]>, active: &[Arc<[Type]>]) -> Arc<[Type]> {
        let mut inputs = wanted.clone();
        if let Some(innermost) = active.last().filter(|_| active.len() >= MOST_NESTED_INSTANCES) {
            inputs = wanted.iter().zip(&**innermost).map(|(&input, &outer)| types.join(input, outer)).collect();
        }
        let is_cheap = has_closure(types, &inputs) && self.allowed > FEWEST_INSTANCES && active.is_empty();
        if self.spent < if is_cheap { MOST_INSTANCES_FOR_CLOSURES } else { self.allowed } {
            return inputs;
        }
        if let Some(joined) = self.joined_with_earlier(types, &inputs) {
            return joined;
        }
        let coarsened = |&input: &Type| {
            let kinds = types.root(input).kinds;
            let keeps_kind = self.spent < 2 * self.allowed && kinds.iter().count() == 1;
            if keeps_kind { types.of_kinds(kinds) } else { Type::ANY }
        };
        inputs.iter().map(coarsened).collect()
    }

    /// The type of a tree takes many steps to settle, and each uses up instances that are then never called. So past the
    /// budget all calls with records share one list of types, which keeps their shapes.
    fn joined_with_earlier(&mut self, types: &mut Types, inputs: &[Type]) -> Option<Arc<[Type]>> {
        let has_no_shape = |root: Union| root.records == Keys::NONE && root.objects.unwrap_or_default() == Keys::NONE;
        if inputs.iter().all(|&input| has_no_shape(types.root(input))) {
            return None;
        }
        let join = |(position, &input): (usize, &Type)| {
            let joined = types.join(input, self.joined.last().map_or(Type::NEVER, |last| last[position]));
            types.as_parameter(joined)
        };
        let joined: Arc<[Type]> = inputs.iter().enumerate().map(join).collect();
        if self.joined.last() != Some(&joined) {
            if self.joined.len() == MOST_JOINED_INSTANCES {
                return None;
            }
            self.joined.push(joined.clone());
        }
        Some(joined)
    }
}

fn has_closure(types: &Types, inputs: &[Type]) -> bool {
    inputs.iter().any(|&input| types.flat(input).is_some() && types.root(input).kinds == Kinds::FUNCTION)
}
