//! The one table of builtins. The resolver, inference, both back ends and the reference page read it.
//!
//! A module declares its rows with [`builtins!`](crate::builtins) beside the functions that implement them, and is
//! listed in [`modules`]. Compiled programs call a row's entry by its symbol and never see the table, so the linker
//! drops the builtins that they do not use.

#[doc(hidden)]
pub mod entry;
mod modules;

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;

use crate::value::{Item, Kinds};

/// One name at one arity.
pub struct Builtin {
    /// As a script writes it, module included: `len`, `math.sqrt`.
    pub name: &'static str,
    pub role: Role,
    pub doc: &'static str,
    pub parameters: &'static [Parameter],
    pub returns: Returns,
    pub traits: &'static [Trait],
    /// The linker's name for `entry`.
    pub symbol: &'static str,
    pub entry: entry::Entry,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A pure function that scripts call by name.
    Function,
    /// Like a function, but with effects: only a `pn` may call it.
    Procedure,
    /// The meaning of an operator or of a piece of syntax. Only the lowering names it.
    Operation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parameter {
    pub name: &'static str,
    pub passing: Passing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    /// `&Item`.
    Borrowed,
    /// `Item`: the builtin keeps the value, or reuses it when it is unique.
    Owned,
    /// `&mut Item`: the builtin writes through it. Only a first parameter can be.
    Updated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trait {
    /// Takes errors as arguments. Any other function or procedure returns its first error argument unentered (S7.10.4).
    SeesErrors,
    /// Returns `T^E`: a caller must acknowledge the error (S7.5).
    Raises,
    /// May park the task, so a call of it is a `Yield`.
    Suspends,
    /// A function or an operation that must run even when its result is unused.
    Effectful,
    /// The last parameter gets an array of all remaining arguments.
    Variadic,
    /// Its result may depend on files or on the clock, and it changes neither.
    ReadsWorld,
    /// It may test a value against a type that it is given, and so run a `that` clause.
    TestsTypes,
    /// Arithmetic whose result on ints and floats follows this rule.
    Promotes(Promotion),
}

/// The kind of an operator's result where both operands are ints or floats (S4.4.2, S4.5.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Promotion {
    /// An int from two ints, and else a float.
    ToWider,
    /// The same, but `inf` divides an int as an int: `7 div inf` is `0`.
    ToWiderOrInt,
    ToFloat,
}

impl Promotion {
    /// The operands are within `INT | FLOAT`.
    pub fn result(self, left: Kinds, right: Kinds) -> Kinds {
        let wider = left.and(right).and(Kinds::INT) | (left | right).and(Kinds::FLOAT);
        match self {
            _ if left.is_empty() || right.is_empty() => Kinds::NONE,
            Promotion::ToWider => wider,
            Promotion::ToWiderOrInt => wider | left.and(Kinds::INT),
            Promotion::ToFloat => Kinds::FLOAT,
        }
    }
}

/// What a builtin can return, apart from an error argument passed through. The optimizer trusts it; debug builds check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Returns {
    pub kinds: Kinds,
    /// What a returned array holds.
    pub items: Items,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Items {
    Of(Kinds),
    /// The builtin selects or reorders. Given an array first it returns an array of its elements, and given a string a
    /// string; else `null` or an error, if `kinds` has them. Given anything else, `kinds` is all that is known.
    OfFirstArgument,
}

impl Builtin {
    pub fn has(&self, wanted: Trait) -> bool {
        self.traits.contains(&wanted)
    }

    pub fn promotion(&self) -> Option<Promotion> {
        self.traits.iter().find_map(|&found| if let Trait::Promotes(rule) = found { Some(rule) } else { None })
    }

    pub fn passes_errors_through(&self) -> bool {
        entry::passes_errors_through(self.role, self.traits)
    }

    /// Whether a call whose results are unused can be dropped.
    pub fn is_pure(&self) -> bool {
        self.role != Role::Procedure && !self.has(Trait::Effectful) && !self.has(Trait::Suspends)
    }

    pub fn updates_first_argument(&self) -> bool {
        self.parameters.first().is_some_and(|first| first.passing == Passing::Updated)
    }

    /// Calls the builtin with one argument for each parameter. Owned ones are left `null`.
    pub fn call(&self, arguments: &mut [Item]) -> Item {
        assert_eq!(arguments.len(), self.parameters.len(), "wrong number of arguments for `{}`", self.name);
        let mut words = [0; entry::MAX_PARAMETERS];
        for ((word, argument), parameter) in words.iter_mut().zip(arguments).zip(self.parameters) {
            *word = match parameter.passing {
                Passing::Borrowed => argument.bits(),
                Passing::Owned => argument.take().into_bits(),
                Passing::Updated => std::ptr::from_mut(argument) as u64,
            };
        }
        // SAFETY: each word was made as its parameter is passed.
        unsafe { self.entry.invoke(&words[..self.parameters.len()]) }
    }
}

impl PartialEq for Builtin {
    fn eq(&self, other: &Builtin) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Builtin {}

impl Hash for Builtin {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.symbol.hash(hasher);
    }
}

impl std::fmt::Debug for Builtin {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}/{}", self.name, self.parameters.len())
    }
}

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    modules::ROWS.iter().flat_map(|rows| rows.iter())
}

type Index = FxHashMap<&'static str, Vec<&'static Builtin>>;

fn index(of_operations: bool) -> Index {
    let mut index = Index::default();
    for row in all().filter(|row| (row.role == Role::Operation) == of_operations) {
        index.entry(row.name).or_default().push(row);
    }
    index.values_mut().for_each(|rows| rows.sort_by_key(|row| row.parameters.len()));
    index
}

/// The rows that a script reaches by `name`, fewest parameters first.
pub fn named(name: &str) -> &'static [&'static Builtin] {
    #[expect(clippy::disallowed_types, reason = "only the compiler looks rows up")]
    static INDEX: std::sync::LazyLock<Index> = std::sync::LazyLock::new(|| index(false));
    INDEX.get(name).map_or(&[], Vec::as_slice)
}

/// The row of an operation. Its name is the compiler's own, so a missing one is a bug.
pub fn operation(name: &str) -> &'static Builtin {
    #[expect(clippy::disallowed_types, reason = "only the compiler looks rows up")]
    static INDEX: std::sync::LazyLock<Index> = std::sync::LazyLock::new(|| index(true));
    INDEX.get(name).unwrap_or_else(|| panic!("the runtime has no operation `{name}`"))[0]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_rows_share_a_name_and_an_arity() {
        let mut seen = std::collections::HashSet::new();
        for row in all() {
            let arity = (row.role != Role::Operation).then_some(row.parameters.len());
            assert!(seen.insert((row.name, arity)), "{row:?} is declared twice");
        }
    }
}
