//! The values of literals.

use lambdac_syntax::ast::{AstNode, FloatWidth, Literal, LiteralValue::*, SizedInt};
use lambdac_syntax::{ast, parse};

fn value(text: &str) -> Option<ast::LiteralValue> {
    let file = parse(text);
    file.syntax().descendants().find_map(Literal::cast)?.value().filter(|_| !file.has_errors())
}

#[test]
fn numbers() {
    assert_eq!(value("9_007_199_254_740_991"), Some(Int(ast::MAX_INT)));
    assert_eq!(value("0xF_F"), Some(Int(255)));
    assert_eq!(value("010"), Some(Int(10)));
    assert_eq!(value("1_0.5e-1"), Some(Float(1.05)));
    assert_eq!(value("1f32"), Some(SizedFloat(1.0, FloatWidth::F32)));
    assert_eq!(value("0xFFn"), Some(Integer("255".into())));
    assert_eq!(value("1_000.50m"), Some(Decimal("1000.50".into())));
    assert_eq!(value("decimal.nan"), Some(Decimal("nan".into())));
    assert_eq!(value(".5j"), Some(Imaginary(0.5)));
}

#[test]
fn sized_integers_stay_in_their_range() {
    assert_eq!(value("-128i8"), Some(SizedInteger(128, SizedInt::I8)));
    assert_eq!(value("0xFFi8"), Some(SizedInteger(255, SizedInt::I8)));
    assert_eq!(value("18446744073709551615u64"), Some(SizedInteger(u64::MAX, SizedInt::U64)));
    for text in ["128i8", "-129i8", "256u8", "0x100i8", "1.5i8", "1i7", "18446744073709551616u64"] {
        assert_eq!(value(text), None, "{text}");
    }
}

#[test]
fn escapes() {
    assert_eq!(value(r#""\n\"\\\/\u00e9\u{1F600}\uD83D\uDE00""#), Some(String("\n\"\\/é😀😀".into())));
    assert_eq!(value(r#""\uD83D\u0041""#), Some(String("\u{fffd}A".into())));
    assert_eq!(value(r"'it\'s'"), Some(Symbol("it's".into())));
    for text in [r#""\q""#, r#""\é""#, r#""\u12""#, r#""\u{110000}""#, r#""\u{}""#, r#""\u+123""#, "''"] {
        assert_eq!(value(text), None, "{text}");
    }
}

#[test]
fn binaries() {
    for text in [r"b'\xCA fe'", "b'CAFE'", r"b'\64yv4='", r"b'\64yv4'"] {
        assert_eq!(value(text), Some(Binary(vec![0xCA, 0xFE])), "{text}");
    }
}
