//! The C entry points that wrap builtins, and the macro that writes them.

use std::mem::{ManuallyDrop, transmute};

use super::Returns;
use crate::value::Item;

pub const MAX_PARAMETERS: usize = 6;

/// An `extern "C"` function from one word for each parameter to an owned item.
#[derive(Clone, Copy)]
pub struct Entry(pub *const ());

// SAFETY: it is the address of code.
unsafe impl Sync for Entry {}
// SAFETY: it is the address of code.
unsafe impl Send for Entry {}

impl Entry {
    /// # Safety
    /// There is one word for each parameter: the bits of a borrowed item, the bits of an owned item that is handed
    /// over, or the address of an item to update.
    #[inline]
    pub unsafe fn invoke(self, words: &[u64]) -> Item {
        macro_rules! call {
            ($($word:ident)*) => {
                transmute::<*const (), unsafe extern "C" fn($($word: u64),*) -> Item>(self.0)($($word),*)
            };
        }
        // SAFETY: `builtins!` made the entry with as many words as there are parameters.
        unsafe {
            match *words {
                [] => call!(),
                [a] => call!(a),
                [a, b] => call!(a b),
                [a, b, c] => call!(a b c),
                [a, b, c, d] => call!(a b c d),
                [a, b, c, d, e] => call!(a b c d e),
                [a, b, c, d, e, f] => call!(a b c d e f),
                _ => unreachable!("a builtin has at most {MAX_PARAMETERS} parameters"),
            }
        }
    }
}

pub type Borrowed = ManuallyDrop<Item>;

#[inline]
pub fn checked_result(result: impl Into<Item>, name: &str, returns: Returns) -> Item {
    let result = result.into();
    debug_assert!(returns.kinds.holds(&result), "`{name}` returned {result:?}, outside {}", returns.kinds);
    if cfg!(debug_assertions)
        && let (super::Items::Of(kinds), Some(array)) = (returns.items, result.as_array())
    {
        assert!(array.iter().take(8).all(|item| kinds.holds(&item)), "`{name}` returned items outside {kinds}");
    }
    result
}

/// Declares a module's rows of the table as `ROWS`, and an entry point for each.
///
/// ```text
/// builtins! {
///     /// The number of items that `for` visits.
///     fn "len" = len(value) -> INT;
///     /// The parts of `text` between separators.
///     fn "split" = split(text, separator) -> ARRAY | ERROR [STRING];
///     /// The items from last to first.
///     fn "reverse" = reverse(items) -> ARRAY | STRING | NULL [..];
///     /// Adds an item at the end.
///     pn "push" = push(mut array, own item) -> NULL | ERROR, SeesErrors;
///     /// `left ++ right`.
///     op "concat" = concat(own left, right) -> ANY;
/// }
/// ```
///
/// A row names a Rust function of the same module, which no other row names. A plain parameter is `&Item`, `own` is
/// `Item` and `mut` is `&mut Item`. The function returns anything that converts to an `Item`, such as `bool`,
/// `Option<T>` or `Result<T, Item>`. The arrow gives [`Returns`]: constants of `Kinds`, then in brackets what an array
/// holds (`..` for the first argument's elements). [`Trait`](super::Trait)s follow after commas.
#[macro_export]
macro_rules! builtins {
    ($(
        $(#[doc = $doc:literal])*
        $role:ident $name:literal = $function:ident($($first:ident $($second:ident)?),*)
            -> $($kind:ident)|+ $([$($items:tt)+])? $(, $trait:ident $(($rule:ident))?)*;
    )*) => {
        pub(crate) static ROWS: &[$crate::table::Builtin] = &[$({
            const RETURNS: $crate::table::Returns = $crate::table::Returns {
                kinds: $crate::value::Kinds::NONE$(.or($crate::value::Kinds::$kind))+,
                items: $crate::builtins!(@items $($($items)+)?),
            };
            const TRAITS: &[$crate::table::Trait] = &[$($crate::table::Trait::$trait $(($crate::table::Promotion::$rule))?),*];
            $crate::builtins!(@entry $role $name $function [] [$($first $($second)?,)*]);
            $crate::table::Builtin {
                name: $name,
                role: $crate::builtins!(@role $role),
                doc: concat!($($doc),*),
                parameters: &[$($crate::builtins!(@parameter $first $($second)?)),*],
                returns: RETURNS,
                traits: TRAITS,
                symbol: concat!(module_path!(), "::", stringify!($function)),
                entry: $crate::table::entry::Entry(table_entry as *const ()),
            }
        }),*];
    };

    (@role fn) => { $crate::table::Role::Function };
    (@role pn) => { $crate::table::Role::Procedure };
    (@role op) => { $crate::table::Role::Operation };

    (@items) => { $crate::table::Items::Of($crate::value::Kinds::ANY) };
    (@items ..) => { $crate::table::Items::OfFirstArgument };
    (@items $($kind:ident)|+) => {
        $crate::table::Items::Of($crate::value::Kinds::NONE$(.or($crate::value::Kinds::$kind))+)
    };

    (@parameter own $name:ident) => { $crate::builtins!(@passed $name Owned) };
    (@parameter mut $name:ident) => { $crate::builtins!(@passed $name Updated) };
    (@parameter $name:ident) => { $crate::builtins!(@passed $name Borrowed) };
    (@passed $name:ident $passing:ident) => {
        $crate::table::Parameter { name: stringify!($name), passing: $crate::table::Passing::$passing }
    };

    // Each step turns one parameter into (its C name, its C type, the Rust argument).
    (@entry $role:ident $name:literal $function:ident [] [mut $target:ident, $($rest:tt)*]) => {
        $crate::builtins!(@entry $role $name $function [@updates (argument, &mut $crate::Item)] [$($rest)*]);
    };
    (@entry $role:ident $name:literal $function:ident [$($done:tt)*] [own $next:ident, $($rest:tt)*]) => {
        $crate::builtins!(@entry $role $name $function [$($done)* (argument, $crate::Item, argument)] [$($rest)*]);
    };
    (@entry $role:ident $name:literal $function:ident [$($done:tt)*] [$next:ident, $($rest:tt)*]) => {
        $crate::builtins!(
            @entry $role $name $function [$($done)* (argument, $crate::table::entry::Borrowed, &argument)] [$($rest)*]
        );
    };
    (@entry $role:ident $name:literal $function:ident
        [@updates ($target:ident, $target_type:ty) $(($word:ident, $type:ty, $argument:expr))*] []
    ) => {
        $crate::builtins!(@define $role $name $function ($target: $target_type $(, $word: $type)*) {
            $crate::value::state::write_to($target, |target| self::$function(target $(, $argument)*))
        });
    };
    (@entry $role:ident $name:literal $function:ident [$(($word:ident, $type:ty, $argument:expr))*] []) => {
        $crate::builtins!(@define $role $name $function ($($word: $type),*) { self::$function($($argument),*) });
    };
    (@define $role:ident $name:literal $function:ident ($($word:ident: $type:ty),*) { $call:expr }) => {
        #[unsafe(export_name = concat!(module_path!(), "::", stringify!($function)))]
        extern "C" fn table_entry($($word: $type),*) -> $crate::Item {
            $(if const { $crate::table::entry::passes_errors_through($crate::builtins!(@role $role), TRAITS) }
                && $word.is_error()
            {
                return $crate::Item::clone(&$word);
            })*
            $crate::table::entry::checked_result($call, $name, RETURNS)
        }
    };
}

pub const fn passes_errors_through(role: super::Role, traits: &[super::Trait]) -> bool {
    match traits {
        [] => !matches!(role, super::Role::Operation),
        [first, rest @ ..] => !matches!(first, super::Trait::SeesErrors) && passes_errors_through(role, rest),
    }
}
