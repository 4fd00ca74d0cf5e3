//! The laws that values obey whatever their representation (SI1, SI4, SI5, SI6).

use lambdac_runtime::compare::{equal, hash, total_order};
use lambdac_runtime::number::{Decimal, is_nan, parse_whole};
use lambdac_runtime::value::{Array, INT_MAX, Kind, Map, Range};
use lambdac_runtime::{Item, print, table};
use proptest::prelude::*;
use proptest::sample::select;

/// Every bit pattern, with weight on those that border a tag: tiny values, infinities and nans.
fn floats() -> impl Strategy<Value = f64> {
    let near_an_edge = (0..16u64, -4..4i64).prop_map(|(top, offset)| (top << 60).wrapping_add_signed(offset));
    let under_each_top_byte = (any::<u8>(), 0..16u64).prop_map(|(top, low)| u64::from(top) << 56 | low);
    let poison = select(vec![f64::INFINITY, f64::NEG_INFINITY, f64::NAN]).prop_map(f64::to_bits);
    prop_oneof![any::<u64>(), near_an_edge, under_each_top_byte, poison].prop_map(f64::from_bits)
}

fn ints() -> impl Strategy<Value = i64> {
    prop_oneof![-3..3i64, -INT_MAX..=INT_MAX, select(vec![INT_MAX, -INT_MAX])]
}

/// Few values in many representations, so that equal ones meet often.
fn numbers() -> impl Strategy<Value = Item> {
    let numerals = ["0", "-0", "1", "1.00", "0.1", "-1", "9007199254740993", "1152921504606846976", "1e30", "inf"];
    (select(numerals.to_vec()), 0..5).prop_map(|(numeral, representation)| match representation {
        0 => parse_whole(numeral).unwrap_or_default(),
        1 => Item::wrap(Decimal::parse(numeral).expect("a numeral")),
        2 => operate("integer_literal", [numeral.into()]),
        3 => operate("uint64_literal", [numeral.into()]),
        _ => Item::float(numeral.parse().expect("a numeral")),
    })
}

fn values() -> impl Strategy<Value = Item> {
    let others = (0..4usize).prop_map(|pick| [Item::NULL, Item::TRUE, "a".into(), Item::symbol("a")][pick].clone());
    let scalars = prop_oneof![4 => numbers().prop_filter("errors equal nothing", |item| !item.is_error()), 1 => others];
    scalars.prop_recursive(2, 6, 2, |inner| {
        let fields = prop::collection::vec((select(vec!["a", "b"]), inner.clone()), 0..3);
        prop_oneof![
            prop::collection::vec(inner, 0..3).prop_map(Item::from),
            fields.prop_map(|fields| fields.into_iter().collect::<Map>().into()),
        ]
    })
}

fn operate<const N: usize>(name: &str, mut operands: [Item; N]) -> Item {
    table::operation(name).call(&mut operands)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn an_item_keeps_every_bit_of_a_float(float in floats()) {
        let item = Item::float(float);
        let stored = Array::from_iter([item.clone()]).get(0).unwrap();
        prop_assert_eq!(item.kind(), Kind::Float);
        prop_assert_eq!(item.as_float().map(f64::to_bits), Some(float.to_bits()));
        prop_assert_eq!(stored.as_float().map(f64::to_bits), Some(float.to_bits()));
        prop_assert_eq!(item.is_poison(), !float.is_finite());
        prop_assert!(item.is_truthy() && item.as_int().is_none());
    }

    #[test]
    fn an_item_keeps_an_int_or_saturates(int in prop_oneof![ints(), any::<i64>()]) {
        let item = Item::int(int);
        match int.unsigned_abs() <= INT_MAX as u64 {
            true => prop_assert_eq!(item.as_int(), Some(int)),
            false => prop_assert_eq!(item.as_float(), Some(f64::INFINITY.copysign(int as f64))),
        }
    }

    #[test]
    fn a_printed_float_reads_back_and_equals_its_decimal(float in floats().prop_filter("nan", |float| !float.is_nan())) {
        let mut numeral = String::new();
        print::write_float(&mut numeral, float);
        let decimal = Item::wrap(Decimal::parse(&numeral).unwrap());
        prop_assert_eq!(numeral.parse(), Ok(float));
        prop_assert!(equal(&decimal, &float.into()));
        prop_assert_eq!(hash(&decimal), hash(&float.into()));
    }

    #[test]
    fn a_brief_float_is_correctly_rounded(digits in 1..100_000_000u32, exponent in -14..4) {
        let float: f64 = format!("{digits}e{exponent}").parse().unwrap();
        prop_assert_eq!(print::text(&float.into()).parse::<f64>(), format!("{float:.5e}").parse::<f64>());
    }

    #[test]
    fn order_and_hash_agree_with_equality(left in values(), right in values()) {
        prop_assert_eq!(equal(&left, &right), total_order(&left, &right).is_eq());
        prop_assert_eq!(total_order(&left, &right), total_order(&right, &left).reverse());
        prop_assert!(!equal(&left, &right) || hash(&left) == hash(&right));
    }

    #[test]
    fn the_order_is_transitive(first in values(), second in values(), third in values()) {
        let order = total_order(&first, &second);
        prop_assert!(order != total_order(&second, &third) || order == total_order(&first, &third));
    }

    #[test]
    fn packed_lanes_give_what_scalars_give(
        name in select(vec!["add", "subtract", "multiply", "divide", "remainder", "power", "mask_less_equal"]),
        left in prop_oneof![ints().prop_map(Item::int), floats().prop_map(Item::float)],
        right in prop_oneof![ints().prop_map(Item::int), floats().prop_map(Item::float)],
    ) {
        let scalar = operate(name, [left.clone(), right.clone()]);
        let packed = operate(name, [Array::filled(2, &left).into(), right]).as_array().unwrap().get(1).unwrap();
        prop_assert_eq!(packed.kind(), scalar.kind());
        prop_assert!(equal(&packed, &scalar) || (is_nan(&packed) && is_nan(&scalar)));
    }
}

/// No argument makes a numeric builtin panic, and a debug build checks each result against the row's declared kinds.
#[test]
fn numeric_builtins_are_total() {
    let convert = |name: &str, value: Item| table::named(name)[0].call(&mut [value]);
    let ints = |ints: &[i64]| Item::from(Array::from_ints(ints.iter().copied()));
    let mut pool = vec![Item::NULL, Item::TRUE, "".into(), "12".into(), Map::new().into(), Item::error(300, "")];
    pool.extend([0, -1, 2, 64, INT_MAX, -INT_MAX].map(Item::int));
    pool.extend([-0.0, 0.5, 5e-324, -1e300, f64::INFINITY, f64::NAN].map(Item::float));
    pool.extend([Item::int64(i64::MIN), Item::uint64(u64::MAX), convert("i8", 128i64.into())]);
    pool.extend([
        convert("f16", 1e9.into()),
        convert("complex", 0.0.into()),
        operate("datetime_literal", ["0001".into()]),
    ]);
    pool.extend(["0.00", "-1.5", "1e400", "-inf", "nan"].map(|text| convert("decimal", text.into())));
    pool.push(operate("integer_literal", ["-1e40".into()]));
    pool.extend([ints(&[]), ints(&[2, 1]), Range::of_ints(1, 2).into(), Range::of_chars('a', 'b').into()]);
    let nested = [[ints(&[1, 2]), ints(&[3, 0])], [ints(&[]), ints(&[])], [ints(&[1]), Item::NULL]];
    let mixed = [[Item::TRUE, Item::FALSE], [f64::NAN.into(), 1.0.into()], [Item::uint64(1), "a".into()]];
    pool.extend(nested.into_iter().chain(mixed).map(|items| Item::from(items.to_vec())));

    let modules = ["::number::", "::vector::", "::compare::", "::datetime::", "::print::"];
    let is_numeric = |row: &&table::Builtin| modules.iter().any(|module| row.symbol.contains(module));
    // These rows get only what the parser or the lowering has accepted, and `range` would fill the memory.
    let is_guarded = |name: &str| name.ends_with("_literal") || ["exact_numeral", "exact_operand"].contains(&name);
    let takes_anything = |row: &&table::Builtin| !is_guarded(row.name) && row.name != "range";
    let rows: Vec<_> = table::all().filter(is_numeric).filter(takes_anything).collect();
    assert!(rows.len() > 100);
    for row in rows {
        let arity = row.parameters.len() as u32;
        for choice in 0..pool.len().pow(arity.min(3)) {
            let argument = |position: u32| pool[choice / pool.len().pow(position % 3) % pool.len()].clone();
            let result = row.call(&mut (0..arity).map(argument).collect::<Vec<_>>());
            assert!(result.is_error() || row.returns.kinds.holds(&result), "{row:?} gave {result:?}");
        }
    }
}
