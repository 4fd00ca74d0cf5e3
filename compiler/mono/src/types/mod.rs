//! The types that specialization works with: sets of values, interned so that a type is a number.
//!
//! A record, an object or a closure is named by its [`Key`], and a type has one list of field types for each key that
//! it can reach. So a tree folds into a recursive type as soon as a node holds a node, and the lattice has finite height.
//!
//! One that was just made is *flat*, and so is a short array literal: its fields live in registers, and it takes no memory.
//! It is boxed when it is stored, or when it meets a value of another form.

mod classes;
mod containers;
mod contents;
mod heap;
mod join;
mod journal;
mod union;

use std::hash::Hash;
use std::sync::Arc;

pub use heap::{Heap, Reader, Stability};
pub use journal::{Answer, Arity, Asked, Journal, Outputs, Question};
pub use lambdac_concrete::Interval;
use lambdac_lir::{Class, Constant, ItemId, Site};
use lambdac_runtime::value::Kinds;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use smol_str::SmolStr;
pub use union::{Key, Keys, Union, UnionId};

use lambdac_concrete::{Lane, ValueType, hash_of};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Type(u32);

impl Type {
    pub const NEVER: Type = Type(0);
    pub const ANY: Type = Type(1);
    pub const NULL: Type = Type(2);
    pub const BOOL: Type = Type(3);
    pub const FLOAT: Type = Type(4);
    pub const ERROR: Type = Type(5);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum KeyData {
    Shape(Arc<[SmolStr]>),
    Class(Arc<Class>),
    Function(ItemId),
    /// An array of this length, while it is flat.
    Tuple(usize),
    /// Where a shared array was made: see [`Heap`].
    Site(ItemId, Site),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct LayoutsId(u32);

const NO_LAYOUTS: LayoutsId = LayoutsId(0);

/// The field types of each key, sorted by key.
type Layouts = Arc<[(Key, Arc<[UnionId]>)]>;

#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
enum TypeData {
    Set { root: UnionId, layouts: LayoutsId },
    Flat { root: UnionId, key: Key, fields: Arc<[Type]> },
}

struct Interner<T> {
    values: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T: Clone + Eq + Hash> Interner<T> {
    fn new() -> Interner<T> {
        Interner { values: Vec::new(), numbers: FxHashMap::default() }
    }

    fn intern(&mut self, value: T) -> u32 {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }
}

impl<T: Serialize> Serialize for Interner<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.values.serialize(serializer)
    }
}

impl<'de, T: Clone + Eq + Hash + Deserialize<'de>> Deserialize<'de> for Interner<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Interner<T>, D::Error> {
        let values = Vec::<T>::deserialize(deserializer)?;
        Ok(Interner { numbers: values.iter().cloned().zip(0..).collect(), values })
    }
}

/// The table outlives a build. So nothing may depend on the numbers of types, but for their equality.
#[derive(Serialize, Deserialize)]
pub struct Types {
    /// Under `--aliasing` another reference may write to a container, so its contents are not in its type but in `heap`.
    pub aliasing: bool,
    /// Present while the solver runs.
    #[serde(skip)]
    pub heap: Option<Heap>,
    /// Of the instance that is being analysed or written.
    #[serde(skip)]
    pub journal: Journal,
    /// The instruction that is being looked at, under `--aliasing`.
    #[serde(skip)]
    site: Option<(ItemId, Site)>,
    keys: FxHashMap<Key, KeyData>,
    unions: Interner<Union>,
    layouts: Interner<Layouts>,
    types: Interner<TypeData>,
    #[serde(skip)]
    joined_unions: FxHashMap<(UnionId, UnionId), UnionId>,
    #[serde(skip)]
    joined_types: FxHashMap<(Type, Type), Type>,
    #[serde(skip)]
    pruned: FxHashMap<(UnionId, LayoutsId), Type>,
    #[serde(skip)]
    boxed_forms: FxHashMap<Type, Type>,
    #[serde(skip)]
    key_forms: FxHashMap<Type, Type>,
    #[serde(skip)]
    fingerprints: FxHashMap<UnionId, u64>,
}

impl Types {
    pub fn new(aliasing: bool) -> Types {
        let mut types = Types {
            aliasing,
            heap: None,
            journal: Journal::default(),
            site: None,
            keys: FxHashMap::default(),
            unions: Interner::new(),
            layouts: Interner::new(),
            types: Interner::new(),
            joined_unions: FxHashMap::default(),
            joined_types: FxHashMap::default(),
            pruned: FxHashMap::default(),
            boxed_forms: FxHashMap::default(),
            key_forms: FxHashMap::default(),
            fingerprints: FxHashMap::default(),
        };
        types.layouts.intern(Arc::new([]));
        // In the order of the constants of `Type`.
        for kinds in [Kinds::NONE, Kinds::ANY, Kinds::NULL, Kinds::BOOL, Kinds::FLOAT, Kinds::ERROR] {
            types.of_kinds(kinds);
        }
        types
    }

    pub fn count(&self) -> usize {
        self.types.values.len() + self.keys.len()
    }

    pub fn key(&mut self, data: KeyData) -> Key {
        let mut key = Key(hash_of(&data) as u32);
        while self.keys.get(&key).is_some_and(|taken| *taken != data) {
            key.0 = key.0.wrapping_add(1);
        }
        self.keys.entry(key).or_insert(data);
        key
    }

    pub fn function_key(&mut self, function: &ItemId) -> Key {
        self.key(KeyData::Function(function.clone()))
    }

    pub fn key_data(&self, key: Key) -> &KeyData {
        &self.keys[&key]
    }

    pub fn names(&self, shape: Key) -> Arc<[SmolStr]> {
        self.field_names(shape).expect("only a record or an object has fields").clone()
    }

    /// Where a shape or a class keeps the field `name`.
    pub fn position(&self, key: Key, name: &str) -> Option<usize> {
        self.field_names(key)?.iter().position(|field| field == name)
    }

    fn field_names(&self, key: Key) -> Option<&Arc<[SmolStr]>> {
        match self.key_data(key) {
            KeyData::Shape(names) => Some(names),
            KeyData::Class(class) => Some(&class.field_names),
            KeyData::Function(_) | KeyData::Tuple(_) | KeyData::Site(..) => None,
        }
    }

    pub fn union(&self, id: UnionId) -> &Union {
        &self.unions.values[id.0 as usize]
    }

    fn union_id(&mut self, union: Union) -> UnionId {
        UnionId(self.unions.intern(union.normalized()))
    }

    fn data(&self, of: Type) -> &TypeData {
        &self.types.values[of.0 as usize]
    }

    /// What the values of a type are at their top level.
    pub fn root(&self, of: Type) -> Union {
        let (TypeData::Set { root, .. } | TypeData::Flat { root, .. }) = self.data(of);
        *self.union(*root)
    }

    pub fn flat(&self, of: Type) -> Option<(Key, Arc<[Type]>)> {
        match self.data(of) {
            TypeData::Flat { key, fields, .. } => Some((*key, fields.clone())),
            TypeData::Set { .. } => None,
        }
    }

    /// The type of a union that mentions no key.
    pub fn of(&mut self, union: Union) -> Type {
        let root = self.union_id(union);
        Type(self.types.intern(TypeData::Set { root, layouts: NO_LAYOUTS }))
    }

    pub fn of_kinds(&mut self, kinds: Kinds) -> Type {
        self.of(Union::of(kinds))
    }

    pub fn of_ints(&mut self, ints: Interval) -> Type {
        self.of(Union::of_ints(ints))
    }

    pub fn of_truths(&mut self, may_be_false: bool, may_be_true: bool) -> Type {
        self.of(Union { kinds: Kinds::BOOL, may_be_false, may_be_true, ..Union::NEVER })
    }

    pub fn of_char(&mut self) -> Type {
        self.of(Union { kinds: Kinds::STRING, ..Union::NEVER })
    }

    pub fn of_constant(&mut self, constant: &Constant) -> Type {
        match constant {
            Constant::Null => Type::NULL,
            Constant::Bool(truth) => self.of_truths(!truth, *truth),
            Constant::Int(int) => self.of_ints(Interval::finite(*int, *int)),
            Constant::Float(bits) => match f64::from_bits(*bits) {
                float if float.is_finite() => Type::FLOAT,
                float => self.of_ints(Interval {
                    negative_infinity: float < 0.0,
                    positive_infinity: float > 0.0,
                    nan: float.is_nan(),
                    ..Interval::EMPTY
                }),
            },
            Constant::Sized(number) => self.of(Union::of_sized(number.kind())),
            Constant::String(text) if text.chars().take(2).count() == 1 => self.of_char(),
            Constant::String(_) => self.of_kinds(Kinds::STRING),
            Constant::Symbol(_) => self.of_kinds(Kinds::SYMBOL),
        }
    }

    /// The one value of a type that has only one.
    pub fn as_constant(&self, of: Type) -> Option<Constant> {
        let root = self.root(of);
        match root.kinds {
            Kinds::NULL => Some(Constant::Null),
            Kinds::BOOL if root.may_be_false != root.may_be_true => Some(Constant::Bool(root.may_be_true)),
            Kinds::INT => root.ints.as_constant().map(Constant::Int),
            _ => None,
        }
    }

    /// The part of a type that `root`, a subset of its own root, describes.
    pub fn narrowed(&mut self, of: Type, root: Union) -> Type {
        match *self.data(of) {
            TypeData::Flat { .. } if root.may_be(self.root(of).kinds) => of,
            TypeData::Flat { .. } => Type::NEVER,
            TypeData::Set { layouts, .. } => {
                let root = self.union_id(root);
                self.set(root, layouts)
            }
        }
    }

    pub fn restricted_to(&mut self, of: Type, kinds: Kinds) -> Type {
        let root = self.root(of);
        if root.is_only(kinds) { of } else { self.narrowed(of, root.restricted_to(kinds)) }
    }

    pub fn without(&mut self, of: Type, kinds: Kinds) -> Type {
        self.restricted_to(of, Kinds::ANY.without(kinds))
    }

    /// `of`, or any value of these kinds.
    pub fn or_kinds(&mut self, of: Type, kinds: Kinds) -> Type {
        if kinds.is_empty() {
            return of;
        }
        let more = self.of_kinds(kinds);
        self.join(of, more)
    }

    /// How a register holds a type that is not flat.
    pub fn value_type(&self, of: Type) -> ValueType {
        self.value_type_of_union(&self.root(of))
    }

    pub fn value_type_of_union(&self, union: &Union) -> ValueType {
        let lane = match union.kinds.without(Kinds::NULL) {
            Kinds::INT => Lane::Int,
            Kinds::FLOAT if union.may_be(Kinds::NULL) => Lane::FloatOrNull,
            Kinds::FLOAT => Lane::Float,
            Kinds::STRING if union.only_chars => Lane::Char,
            _ if union.kinds == Kinds::BOOL => Lane::Bool,
            _ if union.kinds == Kinds::SIZED => union.sized_int().map_or(Lane::Item, Lane::Sized),
            _ => Lane::Item,
        };
        ValueType { lane, kinds: union.kinds, ints: union.ints }
    }

    /// A hash of what the type means, which does not depend on the order in which types were met.
    pub fn fingerprint(&mut self, of: Type) -> u64 {
        match self.data(of).clone() {
            TypeData::Flat { key, fields, .. } => {
                let fields: Vec<u64> = fields.iter().map(|&field| self.fingerprint(field)).collect();
                hash_of((self.key_data(key), fields))
            }
            TypeData::Set { root, layouts } => {
                let layouts = self.layouts.values[layouts.0 as usize].clone();
                layouts.iter().fold(self.union_fingerprint(root), |sum, (key, fields)| {
                    let fields: Vec<u64> = fields.iter().map(|&field| self.union_fingerprint(field)).collect();
                    sum.wrapping_add(hash_of((self.key_data(*key), fields)))
                })
            }
        }
    }

    fn union_fingerprint(&mut self, id: UnionId) -> u64 {
        // These two are their own elements.
        if id == UnionId::NEVER || id == UnionId::ANY {
            return id.0.into();
        }
        if let Some(&known) = self.fingerprints.get(&id) {
            return known;
        }
        let union = *self.union(id);
        let keys = union.keys().fold(0_u64, |sum, key| sum.wrapping_add(hash_of(self.key_data(key))));
        let nested =
            (self.union_fingerprint(union.element), union.dictionary.map(|values| self.union_fingerprint(values)));
        let [objects, functions] = [union.objects, union.functions].map(|keys| keys.map(|_| Keys::NONE));
        let own = Union { element: UnionId::NEVER, records: Keys::NONE, dictionary: None, objects, functions, ..union };
        let fingerprint = hash_of((own, keys, nested));
        self.fingerprints.insert(id, fingerprint);
        fingerprint
    }

    /// A short description for people: the kinds, and the shape, class or function if there is just one.
    pub fn describe(&self, of: Type) -> String {
        let root = self.root(of);
        let mut keys = root.keys();
        match (keys.next().map(|key| self.key_data(key)), keys.next(), root.kinds) {
            (Some(KeyData::Shape(names)), None, Kinds::MAP) => format!("{{{}}}", names.join(", ")),
            (Some(KeyData::Class(class)), None, Kinds::OBJECT) => class.id().path.to_string(),
            (Some(KeyData::Function(id)), None, Kinds::FUNCTION) => id.path.to_string(),
            (.., Kinds::ARRAY) if !self.aliasing => format!("[{}]", self.union(root.element).kinds),
            _ => root.kinds.to_string(),
        }
    }
}
