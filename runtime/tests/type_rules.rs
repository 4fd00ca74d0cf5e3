//! What the compiler reads from the runtime's tables is what the runtime does.

use lambdac_runtime::number::Decimal;
use lambdac_runtime::types::{Keyword, Relation};
use lambdac_runtime::value::{Array, INT_MAX, Kinds, Map, SizedKind, SizedNumber};
use lambdac_runtime::{Item, print, table};
use proptest::prelude::*;
use proptest::sample::select;

fn operate<const N: usize>(name: &str, mut operands: [Item; N]) -> Item {
    table::operation(name).call(&mut operands)
}

fn samples() -> Vec<Item> {
    let mut all = vec![Item::NULL, Item::TRUE, "a".into(), Item::symbol("a"), Item::error(300, "failed")];
    all.extend([Array::default().into(), Map::default().into(), operate("range", [Item::int(1), Item::int(2)])]);
    all.extend([0, 3, -1, 300, INT_MAX].map(Item::int));
    all.extend([3.0, 0.5, f64::INFINITY, f64::NAN].map(Item::float));
    all.extend(SizedKind::ALL.map(|kind| Item::sized(SizedNumber::from_bits(kind, 0))));
    all.extend(["3", "0.5", "nan"].map(|numeral| Item::wrap(Decimal::parse(numeral).expect("a numeral"))));
    all.extend(["integer_literal", "int64_literal", "uint64_literal"].map(|name| operate(name, ["3".into()])));
    all
}

#[test]
fn a_keyword_takes_in_what_its_extent_says() {
    for name in
        ["any", "null", "error", "bool", "string", "symbol", "range", "array", "list", "map", "entity", "number"]
            .into_iter()
            .chain("int float integer decimal complex i8 i16 i32 i64 u8 u16 u32 u64 f16 f32".split(' '))
    {
        let (keyword, wanted) = (Keyword::named(name).unwrap(), operate("type_basic", [Item::symbol(name)]));
        for value in samples() {
            let case = format!("{} and {name}", print::text(&value));
            let members = keyword.extent(Relation::Membership);
            let is_member = operate("is", [value.clone(), wanted.clone()]).is_truthy();
            assert!(is_member || !members.all.holds(&value), "{case}");
            assert!(!is_member || members.possible().holds(&value), "{case}");

            let held = keyword.extent(Relation::Admission);
            let admitted = operate("admit", [value.clone(), wanted.clone(), "here".into()]);
            assert!(admitted.bits() == value.bits() || !held.all.holds(&value), "{case}");
            assert!(admitted.is_error() || held.possible().holds(&admitted), "{case}");
        }
    }
}

/// An operand with the kind that inference would give it: poison is both an int and a float.
fn operands() -> impl Strategy<Value = (f64, Kinds)> {
    let poison = || select(vec![f64::INFINITY, f64::NEG_INFINITY, f64::NAN]);
    let ints =
        prop_oneof![(-3..3i64).prop_map(|int| int as f64), (-INT_MAX..=INT_MAX).prop_map(|int| int as f64), poison()];
    let floats = prop_oneof![select(vec![0.0, -0.0, 0.5, 2.0, -2.5]), any::<f64>(), poison()];
    prop_oneof![ints.prop_map(|int| (int, Kinds::INT)), floats.prop_map(|float| (float, Kinds::FLOAT))]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn arithmetic_promotes_as_its_row_says(left in operands(), right in operands()) {
        let item = |(number, kind): (f64, Kinds)| {
            if kind == Kinds::INT && number.is_finite() { Item::int(number as i64) } else { Item::float(number) }
        };
        for row in table::all() {
            let Some(promotion) = row.promotion() else { continue };
            let result = row.call(&mut [item(left), item(right)]);
            prop_assert!(promotion.result(left.1, right.1).holds(&result), "{row:?} gave {}", print::text(&result));
        }
    }
}
