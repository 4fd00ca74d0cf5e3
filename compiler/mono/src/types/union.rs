//! A set of values, described one level deep.

use lambdac_runtime::value::{Kinds, SizedKind};
use serde::{Deserialize, Serialize};

use super::Interval;

/// How many shapes, classes or functions a union tells apart. Each costs a test where the value is used.
pub const MAX_KEYS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct UnionId(pub(super) u32);

impl UnionId {
    pub const NEVER: UnionId = UnionId(0);
    /// Its own element, so it needs no bound on depth.
    pub const ANY: UnionId = UnionId(1);
}

/// A map's shape, an object's class or a closure's code: what gives meaning to a list of fields.
///
/// It is a hash of that, so that the order of keys does not depend on which was met first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Key(pub(super) u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Keys {
    len: u8,
    sorted: [Key; MAX_KEYS],
}

impl Keys {
    pub const NONE: Keys = Keys { len: 0, sorted: [Key(0); MAX_KEYS] };

    pub fn one(key: Key) -> Keys {
        let mut keys = Keys { len: 1, ..Keys::NONE };
        keys.sorted[0] = key;
        keys
    }

    pub fn as_slice(&self) -> &[Key] {
        &self.sorted[..self.len.into()]
    }

    pub(super) fn filtered(self, is_kept: impl Fn(Key) -> bool) -> Keys {
        let mut kept = Keys::NONE;
        for &key in self.as_slice().iter().filter(|&&key| is_kept(key)) {
            kept.sorted[usize::from(kept.len)] = key;
            kept.len += 1;
        }
        kept
    }

    /// `None` past the budget.
    pub(super) fn join(mut self, other: Keys) -> Option<Keys> {
        for &key in other.as_slice() {
            if let Err(position) = self.as_slice().binary_search(&key) {
                *self.sorted.get_mut(usize::from(self.len))? = key;
                self.len += 1;
                self.sorted[position..self.len.into()].rotate_right(1);
            }
        }
        Some(self)
    }
}

/// `kinds` says what the values can be, and each other field narrows one of the kinds. Interning resets the fields of
/// absent kinds to those of [`Union::NEVER`], which are neutral in a join.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Union {
    pub kinds: Kinds,
    pub ints: Interval,
    pub may_be_false: bool,
    pub may_be_true: bool,
    /// Each string is at most one character long.
    pub only_chars: bool,
    pub only_int_ranges: bool,
    /// A bit for each [`SizedKind`].
    pub sized: u8,
    pub element: UnionId,
    /// The header flags that the arrays may have.
    pub array_flags: u8,
    /// Maps made by a literal with one of these shapes.
    pub records: Keys,
    /// Maps with any keys, and values of this type.
    pub dictionary: Option<UnionId>,
    /// Objects of these classes; `None` for any object.
    pub objects: Option<Keys>,
    /// Closures of these functions; `None` for any function.
    pub functions: Option<Keys>,
}

impl Union {
    pub const NEVER: Union = Union {
        kinds: Kinds::NONE,
        ints: Interval::EMPTY,
        may_be_false: false,
        may_be_true: false,
        only_chars: true,
        only_int_ranges: true,
        sized: 0,
        element: UnionId::NEVER,
        array_flags: 0,
        records: Keys::NONE,
        dictionary: None,
        objects: Some(Keys::NONE),
        functions: Some(Keys::NONE),
    };

    /// All the values of these kinds.
    pub const fn of(kinds: Kinds) -> Union {
        Union {
            kinds,
            ints: Interval::ALL,
            may_be_false: true,
            may_be_true: true,
            only_chars: false,
            only_int_ranges: false,
            sized: u8::MAX,
            element: UnionId::ANY,
            array_flags: u8::MAX,
            records: Keys::NONE,
            dictionary: Some(UnionId::ANY),
            objects: None,
            functions: None,
        }
    }

    pub const fn of_ints(ints: Interval) -> Union {
        Union { kinds: Kinds::INT, ints, ..Union::NEVER }
    }

    pub const fn of_sized(kind: SizedKind) -> Union {
        Union { kinds: Kinds::SIZED, sized: 1 << kind as u8, ..Union::NEVER }
    }

    pub fn may_be(&self, kinds: Kinds) -> bool {
        self.kinds.overlaps(kinds)
    }

    pub fn is_only(&self, kinds: Kinds) -> bool {
        self.kinds.is_within(kinds)
    }

    pub fn restricted_to(self, kinds: Kinds) -> Union {
        Union { kinds: self.kinds.and(kinds), ..self }.normalized()
    }

    pub fn without(self, kinds: Kinds) -> Union {
        self.restricted_to(Kinds::ANY.without(kinds))
    }

    /// The kind of the sized numbers, if they are all integers of one kind.
    pub fn sized_int(&self) -> Option<SizedKind> {
        let kind = SizedKind::ALL.get(self.sized.trailing_zeros() as usize)?;
        (self.sized.is_power_of_two() && !kind.is_float()).then_some(*kind)
    }

    pub fn keys(&self) -> impl Iterator<Item = Key> + use<> {
        let all = |keys: Keys| keys.sorted.into_iter().take(keys.len.into());
        [Some(self.records), self.objects, self.functions].into_iter().flatten().flat_map(all)
    }

    /// Gives each set of values one description.
    pub(super) fn normalized(mut self) -> Union {
        let never = Union::NEVER;
        // `inf` and `nan` are floats too (S4.2.1).
        let ints_are_gone = self.ints.is_empty() || (self.may_be(Kinds::FLOAT) && !self.ints.has_finite());
        let emptied = [
            (Kinds::INT, ints_are_gone),
            (Kinds::BOOL, !self.may_be_false && !self.may_be_true),
            (Kinds::SIZED, self.sized == 0),
            (Kinds::OBJECT, self.objects == never.objects),
        ];
        for (kind, is_empty) in emptied {
            self.kinds = if is_empty { self.kinds.without(kind) } else { self.kinds };
        }
        macro_rules! reset_unless {
            ($($kind:ident: $($field:ident),+;)*) => {
                $(if !self.may_be(Kinds::$kind) { $(self.$field = never.$field;)+ })*
            };
        }
        reset_unless! {
            INT: ints;
            BOOL: may_be_false, may_be_true;
            STRING: only_chars;
            RANGE: only_int_ranges;
            SIZED: sized;
            ARRAY: element, array_flags;
            MAP: records, dictionary;
            OBJECT: objects;
            FUNCTION: functions;
        }
        if self.dictionary == Some(UnionId::ANY) {
            self.records = Keys::NONE;
        }
        self
    }
}
