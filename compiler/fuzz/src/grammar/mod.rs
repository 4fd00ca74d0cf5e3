//! The shapes of generated code, as templates.
//!
//! | In a template | Stands for |
//! |---|---|
//! | `#int` | an expression of that [`Sort`] |
//! | `#block`, `#loop`, `#captured` | statements: plain, in a loop, or in a local procedure |
//! | `#tight` | a few [`STEPS`], with no call among them, so that the loop around them gets a fast copy |
//! | `$int`, `$mut_int` | a new name of that sort; the second kind may be written |
//! | `$name` | a new name that only the template uses |
//! | `$$` | brings the new names into scope until the template ends; without it they are in scope after it |
//! | `$.` | takes them out of scope early |
//! | `&int` | a variable in scope that may be written; without one the template is passed over |
//! | `@int` | the same, for one that is only read |
//! | `$1`, `$2` | the first or second name that the template made or chose |
//! | `#function`, `#writer` | a function, or a procedure that writes through its first parameter, made for this case |
//!
//! [`declared`] and [`effects`] have further holes of their own.
//!
//! A sort is an intent and no more. A read out of range puts null in an `int`, and `#any` goes everywhere.

pub(crate) mod declared;
pub(crate) mod effects;
mod expressions;
mod statements;

pub(crate) use expressions::{FORMS, GENERIC_EXPRESSIONS};
pub(crate) use statements::{
    DECLARED_CONTAINERS, FUNCTIONS, GLOBALS, LOOP_EXITS, LOOPS, OPENINGS, SHARINGS, STATEMENTS, STEPS, TIGHT_LOOPS,
    WRITERS, WRITES,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Int,
    Float,
    /// Either of those, or one of the rarer numbers.
    Number,
    Bool,
    Text,
    Ints,
    Floats,
    List,
    Grid,
    Record,
    /// A record small enough to be flat.
    Point,
    /// An array short enough to be flat.
    Pair,
    /// A recursive record, or null.
    Tree,
    /// A map with computed keys.
    Table,
    Element,
    /// An object of one of three types, two of which are related.
    Object,
    /// From a number to a number. No other sort holds one, so no closure can end up in a cell that it captures.
    Closure,
    Any,
    /// A small int, such as a loop's counter.
    Index,
    /// A number from operations that have a usual case. It never multiplies two unknowns, so a long loop may repeat it.
    Light,
}

pub(crate) struct Forms {
    pub(crate) sort: Sort,
    pub(crate) name: &'static str,
    /// The first is the simplest, which a failing program is shrunk to.
    pub(crate) leaves: &'static [&'static str],
    pub(crate) compounds: &'static [&'static str],
}

impl Sort {
    pub(crate) fn named(name: &str) -> Option<Sort> {
        FORMS.iter().find(|forms| forms.name == name).map(|forms| forms.sort)
    }

    /// Whether it stays free of calls, and of values of other sorts.
    pub(crate) fn is_light(self) -> bool {
        matches!(self, Sort::Index | Sort::Light)
    }

    pub(crate) fn forms(self) -> &'static Forms {
        &FORMS[self as usize]
    }
}
