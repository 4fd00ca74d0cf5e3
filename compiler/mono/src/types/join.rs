//! Joining, widening and coarsening: the ways in which a type grows.

use std::sync::Arc;

use lambdac_runtime::value::Kinds;

use super::{Interval, Key, KeyData, Keys, Layouts, LayoutsId, NO_LAYOUTS, Type, TypeData, Types, Union, UnionId};

/// How many keys a type describes. The fields of those further from its root are of any type.
const MAX_LAYOUTS: usize = 12;
/// How deep arrays and dictionaries nest in a type before their contents are of any type.
const MAX_NESTING: u32 = 4;
/// All that a container remembers about its ints, and all that tells instances apart.
const STORED_INTS: [Interval; 2] = [Interval::EMPTY, Interval::POISON];
const PASSED_INTS: [Interval; 3] = [Interval::EMPTY, Interval::POISON, Interval::FINITE];

impl Types {
    pub fn join(&mut self, left: Type, right: Type) -> Type {
        if left == right || right == Type::NEVER || left == Type::ANY {
            return left;
        }
        if left == Type::NEVER || right == Type::ANY {
            return right;
        }
        if let Some(&known) = self.joined_types.get(&(left, right)) {
            return known;
        }
        let joined = match (self.flat(left), self.flat(right)) {
            (Some((key, lefts)), Some((other, rights))) if key == other => {
                let fields: Vec<_> = lefts.iter().zip(&*rights).map(|(&left, &right)| self.join(left, right)).collect();
                self.aggregate(key, &fields)
            }
            _ => {
                let [(left, left_layouts), (right, right_layouts)] = [left, right].map(|side| self.set_parts(side));
                let (root, layouts) = (self.join_unions(left, right), self.join_layouts(left_layouts, right_layouts));
                self.set(root, layouts)
            }
        };
        self.joined_types.insert((left, right), joined);
        joined
    }

    pub fn join_all(&mut self, all: &[Type]) -> Type {
        all.iter().fold(Type::NEVER, |joined, &next| self.join(joined, next))
    }

    /// A join after which only a few more can change the type.
    pub fn widen(&mut self, earlier: Type, incoming: Type) -> Type {
        let joined = self.join(earlier, incoming);
        if joined == earlier {
            return joined;
        }
        if let (Some((_, before)), Some((key, after))) = (self.flat(earlier), self.flat(joined)) {
            let fields: Vec<_> =
                before.iter().zip(&*after).map(|(&before, &after)| self.widen(before, after)).collect();
            return self.aggregate(key, &fields);
        }
        let root = self.root(joined);
        self.narrowed(joined, Union { ints: root.ints.widened_from(self.root(earlier).ints), ..root })
    }

    /// The type as an instance sees an argument: without constants and ranges, which would only multiply instances.
    pub fn as_parameter(&mut self, of: Type) -> Type {
        if let Some(&known) = self.key_forms.get(&of) {
            return known;
        }
        let form = if let Some((key, fields)) = self.flat(of) {
            let fields: Vec<_> = fields.iter().map(|&field| self.as_parameter(field)).collect();
            self.aggregate(key, &fields)
        } else {
            self.narrowed(of, coarsened(self.root(of), &PASSED_INTS))
        };
        self.key_forms.insert(of, form);
        form
    }

    /// The type once its flat value has an object.
    pub fn boxed(&mut self, of: Type) -> Type {
        let Some((key, fields)) = self.flat(of) else { return of };
        if let Some(&known) = self.boxed_forms.get(&of) {
            return known;
        }
        let boxed = self.boxed_aggregate(key, &fields);
        self.boxed_forms.insert(of, boxed);
        boxed
    }

    pub(super) fn boxed_aggregate(&mut self, key: Key, fields: &[Type]) -> Type {
        if let KeyData::Tuple(_) = self.key_data(key) {
            let element = self.join_all(fields);
            return self.array_of(element, 0);
        }
        let mut layouts = NO_LAYOUTS;
        let own = fields.iter().map(|&field| self.store(field, &mut layouts)).collect();
        let own = LayoutsId(self.layouts.intern(Arc::new([(key, own)])));
        let (root, layouts) = (self.root_of_aggregate(key, fields), self.join_layouts(layouts, own));
        self.set(root, layouts)
    }

    pub(super) fn root_of_aggregate(&mut self, key: Key, fields: &[Type]) -> UnionId {
        self.union_id(match self.key_data(key) {
            KeyData::Tuple(_) => {
                let array = self.boxed_aggregate(key, fields);
                return self.set_parts(array).0;
            }
            KeyData::Shape(_) | KeyData::Site(..) => {
                Union { kinds: Kinds::MAP, records: Keys::one(key), ..Union::NEVER }
            }
            KeyData::Class(_) => Union { kinds: Kinds::OBJECT, objects: Some(Keys::one(key)), ..Union::NEVER },
            KeyData::Function(_) => Union { kinds: Kinds::FUNCTION, functions: Some(Keys::one(key)), ..Union::NEVER },
        })
    }

    pub(super) fn set_parts(&mut self, of: Type) -> (UnionId, LayoutsId) {
        let boxed = self.boxed(of);
        match *self.data(boxed) {
            TypeData::Set { root, layouts } => (root, layouts),
            TypeData::Flat { .. } => unreachable!("a boxed type is not flat"),
        }
    }

    /// What a container remembers of a value that it holds. The value's layouts are added to the container's.
    pub(super) fn store(&mut self, value: Type, layouts: &mut LayoutsId) -> UnionId {
        let (root, own) = self.set_parts(value);
        *layouts = self.join_layouts(*layouts, own);
        let stored = Union { only_chars: false, ..coarsened(*self.union(root), &STORED_INTS) };
        let stored = self.union_id(stored);
        self.limit_nesting(stored, MAX_NESTING - 1)
    }

    fn limit_nesting(&mut self, id: UnionId, levels: u32) -> UnionId {
        let union = *self.union(id);
        let mut limit = |inner: UnionId| match (inner, levels) {
            (UnionId::NEVER | UnionId::ANY, _) => inner,
            (_, 0) => UnionId::ANY,
            _ => self.limit_nesting(inner, levels - 1),
        };
        let limited = Union { element: limit(union.element), dictionary: union.dictionary.map(limit), ..union };
        if limited == union { id } else { self.union_id(limited) }
    }

    pub(super) fn join_unions(&mut self, left_id: UnionId, right_id: UnionId) -> UnionId {
        if left_id == right_id || right_id == UnionId::NEVER || left_id == UnionId::ANY {
            return left_id;
        }
        if left_id == UnionId::NEVER || right_id == UnionId::ANY {
            return right_id;
        }
        if let Some(&known) = self.joined_unions.get(&(left_id, right_id)) {
            return known;
        }
        let (left, right) = (*self.union(left_id), *self.union(right_id));
        let records = left.records.join(right.records);
        let dictionary = match (records, left.dictionary, right.dictionary) {
            (None, ..) => Some(UnionId::ANY),
            (_, Some(left), Some(right)) => Some(self.join_unions(left, right)),
            (_, left, right) => left.or(right),
        };
        let joined = Union {
            kinds: left.kinds | right.kinds,
            ints: left.ints.join(right.ints),
            may_be_false: left.may_be_false || right.may_be_false,
            may_be_true: left.may_be_true || right.may_be_true,
            only_chars: left.only_chars && right.only_chars,
            only_int_ranges: left.only_int_ranges && right.only_int_ranges,
            sized: left.sized | right.sized,
            element: self.join_unions(left.element, right.element),
            array_flags: left.array_flags | right.array_flags,
            records: records.unwrap_or(Keys::NONE),
            dictionary,
            objects: left.objects.zip(right.objects).and_then(|(left, right)| left.join(right)),
            functions: left.functions.zip(right.functions).and_then(|(left, right)| left.join(right)),
        };
        let joined = self.union_id(joined);
        self.joined_unions.insert((left_id, right_id), joined);
        joined
    }

    pub(super) fn layouts_of(&self, id: LayoutsId) -> Layouts {
        self.layouts.values[id.0 as usize].clone()
    }

    pub(super) fn join_layouts(&mut self, left: LayoutsId, right: LayoutsId) -> LayoutsId {
        if left == right || right == NO_LAYOUTS {
            return left;
        }
        if left == NO_LAYOUTS {
            return right;
        }
        let mut joined = self.layouts_of(left).to_vec();
        for (key, fields) in self.layouts_of(right).iter() {
            match joined.binary_search_by_key(key, |layout| layout.0) {
                Ok(at) if joined[at].1 == *fields => {}
                Ok(at) => {
                    let pairs = joined[at].1.iter().zip(fields.iter());
                    joined[at].1 = pairs.map(|(&left, &right)| self.join_unions(left, right)).collect();
                }
                Err(at) => joined.insert(at, (*key, fields.clone())),
            }
        }
        LayoutsId(self.layouts.intern(joined.into()))
    }

    /// The type with this root, keeping just the layouts that it reaches.
    pub(super) fn set(&mut self, root: UnionId, layouts: LayoutsId) -> Type {
        if layouts == NO_LAYOUTS {
            return Type(self.types.intern(TypeData::Set { root, layouts }));
        }
        if let Some(&known) = self.pruned.get(&(root, layouts)) {
            return known;
        }
        let all = self.layouts_of(layouts);
        let mut kept: Vec<(Key, Arc<[UnionId]>)> = Vec::new();
        let mut pending = std::collections::VecDeque::from([root]);
        while let Some(id) = pending.pop_front() {
            let union = self.union(id);
            let nested = std::iter::once(union.element).chain(union.dictionary);
            pending.extend(nested.filter(|inner| ![UnionId::NEVER, UnionId::ANY].contains(inner)));
            for key in union.keys() {
                if kept.iter().all(|layout| layout.0 != key) {
                    let fields =
                        &all[all.binary_search_by_key(&key, |layout| layout.0).expect("each key has a layout")].1;
                    let is_described = kept.len() < MAX_LAYOUTS;
                    kept.push((
                        key,
                        if is_described { fields.clone() } else { fields.iter().map(|_| UnionId::ANY).collect() },
                    ));
                    pending.extend(fields.iter().filter(|_| is_described));
                }
            }
        }
        kept.sort_by_key(|layout| layout.0);
        let kept = LayoutsId(self.layouts.intern(kept.into()));
        let pruned = Type(self.types.intern(TypeData::Set { root, layouts: kept }));
        self.pruned.insert((root, layouts), pruned);
        pruned
    }
}

fn coarsened(union: Union, int_classes: &[Interval]) -> Union {
    Union { ints: union.ints.rounded_up(int_classes), may_be_false: true, may_be_true: true, ..union }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Scalars, and two generations of containers of them.
    fn samples(types: &mut Types) -> Vec<Type> {
        let mut all = vec![Type::NEVER, Type::ANY, Type::NULL, Type::FLOAT, types.of_ints(Interval::finite(0, 9))];
        let pair = types.key(KeyData::Shape(["left".into(), "right".into()].into()));
        for _ in 0..2 {
            for inner in all.clone().into_iter().skip(2) {
                let record = types.aggregate(pair, &[inner, Type::NULL]);
                all.extend([record, types.boxed(record), types.array_of(inner, 0)]);
            }
        }
        all
    }

    #[test]
    fn a_join_is_commutative_and_includes_both_sides() {
        let mut types = Types::new(false);
        let samples = samples(&mut types);
        for (&left, &right) in samples.iter().flat_map(|left| samples.iter().map(move |right| (left, right))) {
            let joined = types.join(left, right);
            assert_eq!(joined, types.join(right, left));
            assert_eq!((types.join(joined, left), types.join(joined, right)), (joined, joined));
        }
    }

    #[test]
    fn a_tree_folds_into_a_recursive_type() {
        let mut types = Types::new(false);
        let node = types.key(KeyData::Shape(["value".into(), "next".into()].into()));
        let mut list = Type::NULL;
        let generations = [(); 4].map(|()| {
            let longer = types.aggregate(node, &[Type::FLOAT, list]);
            list = types.join(list, longer);
            list
        });
        assert_eq!(generations[2], generations[3]);
        assert_eq!(types.field(list, node, "next"), Some(list));
    }
}
