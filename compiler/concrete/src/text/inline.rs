//! The usual case of a builtin. It has the name of the builtin that it mostly serves, what it works on, and then options
//! in a fixed order: `add<int, checked>`, `item_at<float lane> in_range`, `set_field<slot 0> old(string)`.

use std::fmt::{self, Display, Formatter};
use std::sync::LazyLock;

use lambdac_lir::Listed;
use lambdac_runtime::table;
use lambdac_runtime::value::{Kinds, SizedKind};
use rustc_hash::FxHashMap;

use super::cursor::{Cursor, Parsed};
use super::values::{array_lane_name, names, sized_kind};
use crate::{Inline, Lanes, Numeric, NumericOp, Shapes};

impl Inline {
    pub(super) fn name(&self) -> String {
        let name = match self {
            Inline::Numeric(numeric) => return numeric_name(numeric.op),
            Inline::EqualText(_) => "equal_text",
            Inline::EqualNull => "equal_null",
            Inline::Same(_) => "same",
            Inline::Length { .. } => "len",
            Inline::Element { .. } => "item_at",
            Inline::SetElement { .. } => "set_index",
            Inline::TakeElement => "take_index",
            Inline::Append { .. } => "append",
            Inline::Field { .. } => "get_field",
            Inline::SetField { .. } => "set_field",
            Inline::TakeField { .. } => "take_field",
            Inline::Tag => "name",
            Inline::Children => "children",
            Inline::AppendChar => "append_char",
            Inline::CodePoint => "ord",
            Inline::FromCodePoint => "chr",
            Inline::Counter => "range_item",
        };
        name.to_owned()
    }
}

fn numeric_name(op: NumericOp) -> String {
    let name = match op {
        NumericOp::Add => "add",
        NumericOp::Subtract => "subtract",
        NumericOp::Multiply => "multiply",
        NumericOp::Divide => "divide",
        NumericOp::IntDivide => "int_divide",
        NumericOp::Remainder => "remainder",
        NumericOp::Negate => "negate",
        NumericOp::Abs => "abs",
        NumericOp::Min => "min",
        NumericOp::Max => "max",
        NumericOp::And => "band",
        NumericOp::Or => "bor",
        NumericOp::Xor => "bxor",
        NumericOp::Not => "bnot",
        NumericOp::ShiftLeft => "shl",
        NumericOp::ShiftRight => "shr",
        NumericOp::Equal => "equal",
        NumericOp::Less => "less",
        NumericOp::LessEqual => "less_equal",
        NumericOp::Greater => "greater",
        NumericOp::GreaterEqual => "greater_equal",
        NumericOp::Round(intrinsic) => intrinsic,
        NumericOp::Math(intrinsic) => return format!("math.{intrinsic}"),
        NumericOp::ToInt => "int",
        NumericOp::ToFloat => "float",
        NumericOp::ExactInt => "exact_int",
        NumericOp::ToSized(kind) => kind.name(),
        NumericOp::ExactSized(kind) => return format!("exact_{}", kind.name()),
    };
    name.to_owned()
}

fn numeric_named(name: &str) -> Option<NumericOp> {
    static OPS: LazyLock<FxHashMap<String, NumericOp>> = LazyLock::new(|| {
        use NumericOp::*;
        let mut ops = vec![Add, Subtract, Multiply, Divide, IntDivide, Remainder, Negate, Abs, Min, Max];
        ops.extend([And, Or, Xor, Not, ShiftLeft, ShiftRight, Equal, Less, LessEqual, Greater, GreaterEqual]);
        ops.extend([ToInt, ToFloat, ExactInt]);
        ops.extend(["floor", "ceil", "round", "trunc"].map(Round));
        ops.extend(table::all().filter_map(|row| row.name.strip_prefix("math.")).map(Math));
        ops.extend(SizedKind::ALL.into_iter().flat_map(|kind| [ToSized(kind), ExactSized(kind)]));
        ops.into_iter().map(|op| (numeric_name(op), op)).collect()
    });
    OPS.get(name).copied()
}

impl Display for Inline {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(&self.name())?;
        match self {
            Inline::Numeric(numeric) => {
                let ints = if numeric.may_overflow { "int, checked" } else { "int" };
                let sized = numeric.on_sized.map(|kind| kind.name());
                let cases = [numeric.on_ints.then_some(ints), numeric.on_floats.then_some("float"), sized];
                write!(out, "<{}>", Listed(cases.into_iter().flatten()))?;
                flag(out, "checked", numeric.may_overflow && !numeric.on_ints)
            }
            Inline::EqualText(kinds) | Inline::Same(kinds) => write!(out, "<{kinds}>"),
            Inline::Length { kinds, offset } => {
                write!(out, "<{kinds}>")?;
                option(out, "offset", *offset, 0)
            }
            Inline::Element { kinds, lanes, lane_is_known, is_in_range } => {
                write_lanes(out, lanes)?;
                option(out, "of", *kinds, Kinds::ARRAY)?;
                flag(out, "known_lane", *lane_is_known)?;
                flag(out, "in_range", *is_in_range)
            }
            Inline::SetElement { lanes, old } => {
                write_lanes(out, lanes)?;
                option(out, "old", *old, Kinds::NONE)
            }
            Inline::Append { lanes } => write_lanes(out, lanes),
            Inline::Field { shapes, number: None } => write!(out, "<{shapes}>"),
            Inline::Field { shapes, number: Some(kinds) } => write!(out, "<{shapes}> number({kinds})"),
            Inline::SetField { shapes, old, has_stamp } => {
                write!(out, "<{shapes}>")?;
                option(out, "old", *old, Kinds::NONE)?;
                flag(out, "stamped", *has_stamp)
            }
            Inline::TakeField { shapes, has_stamp } => {
                write!(out, "<{shapes}>")?;
                flag(out, "stamped", *has_stamp)
            }
            Inline::EqualNull
            | Inline::TakeElement
            | Inline::Tag
            | Inline::Children
            | Inline::AppendChar
            | Inline::CodePoint
            | Inline::FromCodePoint
            | Inline::Counter => Ok(()),
        }
    }
}

fn flag(out: &mut Formatter<'_>, name: &str, is_set: bool) -> fmt::Result {
    if is_set { write!(out, " {name}") } else { Ok(()) }
}

fn option<T: Display + PartialEq>(out: &mut Formatter<'_>, name: &str, value: T, usual: T) -> fmt::Result {
    if value == usual { Ok(()) } else { write!(out, " {name}({value})") }
}

fn write_lanes(out: &mut Formatter<'_>, lanes: &Lanes) -> fmt::Result {
    if lanes.is_empty() { Ok(()) } else { write!(out, "<{} lane>", Listed(lanes.iter().copied().map(array_lane_name))) }
}

impl Display for Shapes {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Shapes::Fixed(position) => write!(out, "slot {position}"),
            Shapes::InObject(position) => write!(out, "object slot {position}"),
            Shapes::OneOf { shapes, are_all } => {
                let places = shapes.iter().map(|(shape, position)| match position {
                    Some(position) => format!("{{{}}} {position}", names(shape)),
                    None => format!("{{{}}} absent", names(shape)),
                });
                write!(out, "{} {}", if *are_all { "only" } else { "likely" }, Listed(places))
            }
            Shapes::Cached => out.write_str("cached"),
            Shapes::CachedOrInNode => out.write_str("cached or node"),
        }
    }
}

impl Cursor<'_> {
    pub fn inline(&mut self) -> Parsed<Inline> {
        let start = *self;
        let kinds = |line: &mut Self| line.between("<", ">", Cursor::kinds);
        let old = |line: &mut Self| line.option("old", Cursor::kinds).map(Option::unwrap_or_default);
        Ok(match self.word_for("an operation", Some)? {
            "equal_text" => Inline::EqualText(kinds(self)?),
            "equal_null" => Inline::EqualNull,
            "same" => Inline::Same(kinds(self)?),
            "len" => {
                Inline::Length { kinds: kinds(self)?, offset: self.option("offset", Cursor::number)?.unwrap_or(0) }
            }
            "item_at" => Inline::Element {
                lanes: self.lanes()?,
                kinds: self.option("of", Cursor::kinds)?.unwrap_or(Kinds::ARRAY),
                lane_is_known: self.eat("known_lane"),
                is_in_range: self.eat("in_range"),
            },
            "set_index" => Inline::SetElement { lanes: self.lanes()?, old: old(self)? },
            "take_index" => Inline::TakeElement,
            "append" => Inline::Append { lanes: self.lanes()? },
            "get_field" => Inline::Field { shapes: self.shapes()?, number: self.option("number", Cursor::kinds)? },
            "set_field" => Inline::SetField { shapes: self.shapes()?, old: old(self)?, has_stamp: self.eat("stamped") },
            "take_field" => Inline::TakeField { shapes: self.shapes()?, has_stamp: self.eat("stamped") },
            "name" => Inline::Tag,
            "children" => Inline::Children,
            "append_char" => Inline::AppendChar,
            "ord" => Inline::CodePoint,
            "chr" => Inline::FromCodePoint,
            "range_item" => Inline::Counter,
            name => Inline::Numeric(self.numeric(numeric_named(name).ok_or_else(|| start.expected("an operation"))?)?),
        })
    }

    fn numeric(&mut self, op: NumericOp) -> Parsed<Numeric> {
        let mut numeric = Numeric { op, on_ints: false, may_overflow: false, on_floats: false, on_sized: None };
        self.expect("<")?;
        for case in self.list_until(">", |line| line.word_for("a kind of number", Some))? {
            match (case, sized_kind(case)) {
                ("int", _) => numeric.on_ints = true,
                ("checked", _) => numeric.may_overflow = true,
                ("float", _) => numeric.on_floats = true,
                (_, Some(kind)) => numeric.on_sized = Some(kind),
                (_, None) => return Err(self.error(format!("`{case}` is no kind of number"))),
            }
        }
        numeric.may_overflow |= self.eat("checked");
        Ok(numeric)
    }

    fn lanes(&mut self) -> Parsed<Lanes> {
        if !self.is_at("<") {
            return Ok(Lanes::new());
        }
        Ok(self.between("<", "lane>", |line| line.list(Cursor::array_lane))?.into())
    }

    fn shapes(&mut self) -> Parsed<Shapes> {
        self.expect("<")?;
        let shapes = if self.eat("slot") {
            Shapes::Fixed(self.number()?)
        } else if self.eat("object slot") {
            Shapes::InObject(self.number()?)
        } else if self.eat("cached or node") {
            Shapes::CachedOrInNode
        } else if self.eat("cached") {
            Shapes::Cached
        } else {
            let are_all = self.word_for("the place of a field", |word| match word {
                "only" | "likely" => Some(word == "only"),
                _ => None,
            })?;
            let place = |line: &mut Self| {
                Ok((line.shape("{", "}")?, if line.eat("absent") { None } else { Some(line.number()?) }))
            };
            return Ok(Shapes::OneOf { shapes: self.list_until(">", place)?.into(), are_all });
        };
        self.expect(">")?;
        Ok(shapes)
    }
}
