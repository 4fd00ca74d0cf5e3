//! `==` and the comparisons of magnitude (S6.1), and their element-wise keyword forms (S10.2.2).

use std::cmp::Ordering;

use super::walk::{Question, compare_within};
use crate::datetime::DateTime;
use crate::number::{Number, is_nan, plain_float, undefined_for};
use crate::value::{Array, Elements, Kind, Kinds, codes};
use crate::vector::broadcast::{self, Elementwise, combine};
use crate::{Item, builtins, print};

/// Past this nesting the value of `==` is an error (S5.1.3, S7.11.1).
const MAX_EQUALITY_DEPTH: usize = 256;

builtins! {
    /// `left == right`.
    op "equal" = equal(left, right) -> BOOL;
    /// `left == right` for two containers, where the outcome is kept as a value.
    op "equal_containers" = equal_containers(left, right) -> BOOL | ERROR;
    /// `left < right`.
    op "less" = less(left, right) -> BOOL | NULL | ERROR;
    /// `left <= right`.
    op "less_equal" = less_equal(left, right) -> BOOL | NULL | ERROR;
    /// `left > right`.
    op "greater" = greater(left, right) -> BOOL | NULL | ERROR;
    /// `left >= right`.
    op "greater_equal" = greater_equal(left, right) -> BOOL | NULL | ERROR;
    /// `left eq right`.
    op "mask_equal" = mask_equal(left, right) -> BOOL | ARRAY | ERROR [BOOL | ARRAY];
    /// `left ne right`.
    op "mask_not_equal" = mask_not_equal(left, right) -> BOOL | ARRAY | ERROR [BOOL | ARRAY];
    /// `left lt right`.
    op "mask_less" = mask_less(left, right) -> BOOL | NULL | ARRAY | ERROR [BOOL | NULL | ARRAY | ERROR];
    /// `left le right`.
    op "mask_less_equal" = mask_less_equal(left, right) -> BOOL | NULL | ARRAY | ERROR [BOOL | NULL | ARRAY | ERROR];
    /// `left gt right`.
    op "mask_greater" = mask_greater(left, right) -> BOOL | NULL | ARRAY | ERROR [BOOL | NULL | ARRAY | ERROR];
    /// `left ge right`.
    op "mask_greater_equal" = mask_greater_equal(left, right)
        -> BOOL | NULL | ARRAY | ERROR [BOOL | NULL | ARRAY | ERROR];
}

/// `type(x) == null` is how scripts test for the null type, since `null` in an expression is the value.
#[inline]
fn equal(left: &Item, right: &Item) -> bool {
    match (left.is_null(), right.is_null()) {
        (false, false) => super::equal(left, right),
        (true, true) => true,
        (true, false) => is_null_type(right),
        (false, true) => is_null_type(left),
    }
}

#[inline]
fn is_null_type(value: &Item) -> bool {
    value.kind() == Kind::Type && print::text(value) == "null"
}

fn equal_containers(left: &Item, right: &Item) -> Result<bool, Item> {
    let too_deep =
        || Item::error(codes::RUNTIME, format!("`==` cannot give a value past {MAX_EQUALITY_DEPTH} levels of nesting"));
    compare_within(left, right, Question::Equality, MAX_EQUALITY_DEPTH).map(Ordering::is_eq).ok_or_else(too_deep)
}

macro_rules! comparisons {
    ($($relation:ident: $($scalar:ident)? / $mask:ident,)*) => {$(
        $(fn $scalar(left: &Item, right: &Item) -> Item {
            Relation::$relation.by_magnitude(left, right)
        })?

        fn $mask(left: &Item, right: &Item) -> Item {
            Relation::$relation.mask(left, right)
        }
    )*};
}

comparisons! {
    Equal: / mask_equal,
    NotEqual: / mask_not_equal,
    Less: less / mask_less,
    LessEqual: less_equal / mask_less_equal,
    Greater: greater / mask_greater,
    GreaterEqual: greater_equal / mask_greater_equal,
}

#[derive(Clone, Copy)]
enum Relation {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

impl Relation {
    #[inline(always)]
    fn by_magnitude(self, left: &Item, right: &Item) -> Item {
        match (left.as_int(), right.as_int()) {
            (Some(left), Some(right)) => self.holds(Some(left.cmp(&right))).into(),
            _ => self.by_any_magnitude(left, right),
        }
    }

    #[inline(never)]
    fn by_any_magnitude(self, left: &Item, right: &Item) -> Item {
        if let (Some(left), Some(right)) = (plain_float(left), plain_float(right)) {
            return self.holds(left.partial_cmp(&right)).into();
        }
        match magnitude_order(left, right) {
            Some(order) => self.holds(order).into(),
            // Absence flows, as through arithmetic, but never hides an error (S6.1.2).
            None if (left.is_null() || right.is_null()) && !left.is_error() && !right.is_error() => Item::NULL,
            None => undefined_for(self.symbol(), left, right),
        }
    }

    fn mask(self, left: &Item, right: &Item) -> Item {
        let sequences = Kinds::ARRAY | Kinds::RANGE;
        match self {
            _ if left.is_error() || right.is_error() => undefined_for(self.symbol(), left, right),
            Relation::NotEqual if !sequences.holds(left) && !sequences.holds(right) => (!equal(left, right)).into(),
            _ => broadcast::zip(&self, left, right),
        }
    }

    /// A nan satisfies no relation.
    #[inline]
    fn holds(self, order: Option<Ordering>) -> bool {
        order.is_some_and(match self {
            Relation::Equal => Ordering::is_eq,
            Relation::NotEqual => Ordering::is_ne,
            Relation::Less => Ordering::is_lt,
            Relation::LessEqual => Ordering::is_le,
            Relation::Greater => Ordering::is_gt,
            Relation::GreaterEqual => Ordering::is_ge,
        })
    }
}

/// `None` for values that have no common magnitude (S6.1.1), and `Some(None)` beside a nan.
fn magnitude_order(left: &Item, right: &Item) -> Option<Option<Ordering>> {
    if let (Some(left), Some(right)) = (left.as_string(), right.as_string()) {
        return Some(Some(left.as_str().cmp(right.as_str())));
    }
    if let (Some(left), Some(right)) = (left.payload::<DateTime>(), right.payload::<DateTime>()) {
        return (left.is_time() == right.is_time())
            .then(|| Some(left.unix_milliseconds().cmp(&right.unix_milliseconds())));
    }
    Some(Number::of(left)?.compare(Number::of(right)?))
}

impl Elementwise for Relation {
    fn symbol(&self) -> &'static str {
        match self {
            Relation::Equal => "eq",
            Relation::NotEqual => "ne",
            Relation::Less => "<",
            Relation::LessEqual => "<=",
            Relation::Greater => ">",
            Relation::GreaterEqual => ">=",
        }
    }

    fn on_scalars(&self, left: &Item, right: &Item) -> Item {
        match self {
            Relation::Equal => equal(left, right).into(),
            Relation::NotEqual => (!is_nan(left) && !is_nan(right) && !equal(left, right)).into(),
            Relation::Less | Relation::LessEqual | Relation::Greater | Relation::GreaterEqual => {
                self.by_magnitude(left, right)
            }
        }
    }

    fn on_lanes(&self, left: Elements<'_>, right: Elements<'_>) -> Option<Array> {
        let (left, right) = (broadcast::floats(left)?, broadcast::floats(right)?);
        // Without a branch on the relation inside it, the loop can be vectorized.
        let [below, same, above] =
            [Ordering::Less, Ordering::Equal, Ordering::Greater].map(|order| self.holds(Some(order)));
        Some(combine(&left, &right, |left, right| {
            (below & (left < right)) | (same & (left == right)) | (above & (left > right))
        }))
    }
}
