//! Which instances a call can reach.

use lambdac_lir::Signature;
use lambdac_runtime::value::Kinds;

use super::{InstanceId, Solver};
use crate::plan::{UNBOUNDED, UNUSUAL};
use crate::types::{Interval, Key, KeyData, Type, Union};

pub struct Dispatch {
    /// The closures that can be called directly, in an order that depends on their names alone.
    pub known: Vec<(Key, InstanceId)>,
    /// What the call yields for any other callee, if there can be one.
    pub otherwise: Option<Type>,
}

/// How many of `given` arguments go to the named parameters, if the function takes that many. The others are its rest.
pub fn packed_rest(signature: &Signature, given: usize) -> Option<usize> {
    let named = usize::from(signature.parameter_count) - usize::from(signature.is_variadic);
    (given >= signature.required_count.into() && (given <= named || signature.is_variadic)).then_some(named)
}

impl Solver<'_> {
    /// The types of the arguments if those that are nearly always ints are, when there are such. A call tests for that,
    /// so that one `int(text)` does not leave all that it reaches boxed.
    pub fn usual_arguments(&mut self, arguments: &[Type]) -> Option<Vec<Type>> {
        let types = &mut self.planner.types;
        let is_mostly_int = |root: Union| {
            root.may_be(UNBOUNDED) && root.kinds.without(UNUSUAL | UNBOUNDED) == Kinds::INT && root.ints.has_finite()
        };
        if self.is_frugal || !arguments.iter().any(|&argument| is_mostly_int(types.root(argument))) {
            return None;
        }
        let finite = types.of_ints(Interval::FINITE);
        Some(
            arguments
                .iter()
                .map(|&argument| if is_mostly_int(types.root(argument)) { finite } else { argument })
                .collect(),
        )
    }

    pub fn dispatch(&mut self, callee: Type, arguments: &[Type]) -> Dispatch {
        let root = self.planner.types.root(callee);
        let Some(keys) = root.functions else { return Dispatch { known: Vec::new(), otherwise: Some(Type::ANY) } };
        let mut functions = self.functions_of(keys.as_slice());
        functions.sort_by(|left, right| left.1.cmp(&right.1));
        let mut known = Vec::new();
        for (key, function) in functions {
            let signature = self.signature(&function);
            let Some(named) = packed_rest(signature, arguments.len()) else { continue };
            let mut inputs = self.planner.types.fields(callee, key);
            inputs.extend((0..named).map(|position| match arguments.get(position) {
                Some(&first) if position == 0 => self.planner.receivers(first, &function),
                given => given.copied().unwrap_or(Type::NULL),
            }));
            if signature.is_variadic {
                inputs.push(self.rest_array(arguments.get(named..).unwrap_or_default()));
            }
            known.push((key, self.instantiate(&function, &inputs)));
        }
        let can_fail = root.kinds != Kinds::FUNCTION || known.len() < keys.as_slice().len();
        Dispatch { known, otherwise: can_fail.then_some(Type::ERROR) }
    }

    fn functions_of(&self, keys: &[Key]) -> Vec<(Key, lambdac_lir::ItemId)> {
        let function = |&key: &Key| match self.planner.types.key_data(key) {
            KeyData::Function(id) => Some((key, id.clone())),
            KeyData::Shape(_) | KeyData::Class(_) | KeyData::Tuple(_) | KeyData::Site(..) => None,
        };
        keys.iter().filter_map(function).collect()
    }

    fn rest_array(&mut self, items: &[Type]) -> Type {
        let types = &mut self.planner.types;
        let element = types.join_all(items);
        types.array_of(element, 0)
    }

    /// Whether a function of this type may write through the parameter, and whether it may not.
    pub fn writes_parameter(&self, callee: Type, position: u8) -> (bool, bool) {
        let root = self.planner.types.root(callee);
        let Some(keys) = root.functions else { return (true, true) };
        let writes = |(_, id): &(Key, _)| self.signature(id).written_parameters >> position & 1 == 1;
        let functions = self.functions_of(keys.as_slice());
        (functions.iter().any(writes), root.kinds != Kinds::FUNCTION || !functions.iter().all(writes))
    }

    /// For each bit of `wanted`, which output of the instance is that parameter's final value.
    pub fn written_outputs(&self, callee: InstanceId, wanted: u32) -> impl Iterator<Item = Option<usize>> + use<> {
        let written = self.instance(callee).prepared.function.signature.written_parameters;
        let bits = (0..u32::BITS).map(|position| 1 << position).filter(move |bit| wanted & bit != 0);
        bits.map(move |bit: u32| (written & bit != 0).then(|| 1 + (written & (bit - 1)).count_ones() as usize))
    }
}
