//! Types, static data and names, each written and then read.

use std::fmt::{self, Display, Formatter};

use lambdac_lir::{Constant, Listed};
use lambdac_runtime::value::{Kind, Kinds, Lane as ArrayLane, SizedKind, SizedNumber};
use smol_str::SmolStr;

use super::cursor::{Cursor, Parsed, is_in_word};
use crate::{Interval, Lane, Shape, Static, Symbol, ValueType};

/// The type that the name of a lane stands for by itself.
fn usual_type(lane: Lane, kinds: Option<Kinds>) -> ValueType {
    let kinds = kinds.unwrap_or(match lane {
        Lane::Item => Kinds::ANY,
        Lane::Int => Kinds::INT,
        Lane::Float => Kinds::FLOAT,
        Lane::FloatOrNull => Kinds::FLOAT | Kinds::NULL,
        Lane::Bool => Kinds::BOOL,
        Lane::Char => Kinds::STRING,
        Lane::Sized(_) => Kinds::SIZED,
    });
    ValueType { lane, ..ValueType::item_of(kinds) }
}

impl Display for ValueType {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(match self.lane {
            Lane::Item => "item",
            Lane::Int => "int",
            Lane::Float => "float",
            Lane::FloatOrNull => "float?",
            Lane::Bool => "bool",
            Lane::Char => "char",
            Lane::Sized(kind) => kind.name(),
        })?;
        let usual = usual_type(self.lane, None).kinds;
        if matches!(self.lane, Lane::Int | Lane::Char) && self.kinds == usual | Kinds::NULL {
            out.write_str("?")?;
        } else if self.lane == Lane::Item || self.kinds != usual {
            write!(out, "<{}>", self.kinds)?;
        }
        if self.ints == usual_type(self.lane, Some(self.kinds)).ints { Ok(()) } else { write!(out, "[{}]", self.ints) }
    }
}

pub fn sized_kind(name: &str) -> Option<SizedKind> {
    SizedKind::ALL.into_iter().find(|kind| kind.name() == name)
}

impl Cursor<'_> {
    pub fn value_type(&mut self) -> Parsed<ValueType> {
        let mut lane = self.word_for("a type", |word| match word {
            "item" => Some(Lane::Item),
            "int" => Some(Lane::Int),
            "float" => Some(Lane::Float),
            "bool" => Some(Lane::Bool),
            "char" => Some(Lane::Char),
            _ => sized_kind(word).map(Lane::Sized),
        })?;
        let mut kinds = None;
        if self.eat("?") {
            lane = if lane == Lane::Float { Lane::FloatOrNull } else { lane };
            kinds = Some(usual_type(lane, None).kinds | Kinds::NULL);
        }
        if self.is_at("<") {
            kinds = Some(self.between("<", ">", Cursor::kinds)?);
        }
        let mut value_type = usual_type(lane, kinds);
        if self.is_at("[") {
            value_type.ints = self.between("[", "]", Cursor::interval)?;
        }
        Ok(value_type)
    }

    /// `never`, `null|int`, `any` or `any!null!error`.
    pub fn kinds(&mut self) -> Parsed<Kinds> {
        if self.eat("never") {
            return Ok(Kinds::NONE);
        }
        let mut kinds = if self.eat("any") { Kinds::ANY } else { self.kind()? };
        while self.eat("|") {
            kinds = kinds | self.kind()?;
        }
        while self.eat("!") {
            kinds = kinds.without(self.kind()?);
        }
        Ok(kinds)
    }

    fn kind(&mut self) -> Parsed<Kinds> {
        self.word_for("a kind", |word| Kind::ALL.iter().copied().find(|kind| kind.name() == word).map(Kinds::of))
    }

    fn interval(&mut self) -> Parsed<Interval> {
        let mut ints = Interval::EMPTY;
        if self.is_at_number() || self.is_at("..") {
            ints.low = if self.is_at_number() { self.number()? } else { Interval::FINITE.low };
            self.expect("..")?;
            ints.high = if self.is_at_number() { self.number()? } else { Interval::FINITE.high };
        }
        Ok(Interval {
            negative_infinity: self.eat("-inf"),
            positive_infinity: self.eat("inf"),
            nan: self.eat("nan"),
            ..ints
        })
    }
}

pub fn array_lane_name(lane: ArrayLane) -> &'static str {
    match lane {
        ArrayLane::Item => "item",
        ArrayLane::Int => "int",
        ArrayLane::Float => "float",
        ArrayLane::Bool => "bool",
        ArrayLane::Int64 => "int64",
        ArrayLane::Sized(kind) => kind.name(),
    }
}

impl Cursor<'_> {
    pub fn array_lane(&mut self) -> Parsed<ArrayLane> {
        let plain = [ArrayLane::Item, ArrayLane::Int, ArrayLane::Float, ArrayLane::Bool, ArrayLane::Int64];
        let mut lanes = plain.into_iter().chain(SizedKind::ALL.map(ArrayLane::Sized));
        self.word_for("the lane of an array", |word| lanes.find(|&lane| array_lane_name(lane) == word))
    }
}

/// The type of a static operand that is written without one.
pub fn type_of(data: &Static) -> ValueType {
    match data {
        Static::Scalar(Constant::Null) => ValueType::item_of(Kinds::NULL),
        Static::Scalar(Constant::Bool(_)) => ValueType::BOOL,
        &Static::Scalar(Constant::Int(int)) => {
            ValueType { ints: Interval::finite(int, int), ..usual_type(Lane::Int, None) }
        }
        Static::Scalar(Constant::Float(_)) => usual_type(Lane::Float, None),
        Static::Scalar(Constant::Sized(number)) => usual_type(Lane::Sized(number.kind()), None),
        Static::Scalar(Constant::String(_)) => ValueType::item_of(Kinds::STRING),
        Static::Scalar(Constant::Symbol(_)) => ValueType::item_of(Kinds::SYMBOL),
        Static::Array(..) => ValueType::item_of(Kinds::ARRAY),
        Static::Map(..) => ValueType::item_of(Kinds::MAP),
        Static::Closure(..) => ValueType::item_of(Kinds::FUNCTION),
    }
}

impl Display for Static {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            &Static::Scalar(Constant::Float(bits)) if f64::from_bits(bits).is_nan() => write!(out, "nan({bits:#x})"),
            Static::Scalar(constant) => constant.fmt(out),
            Static::Array(items, 0) => write!(out, "static [{}]", Listed(items.iter())),
            Static::Array(items, flags) => write!(out, "static [{}] flags({flags})", Listed(items.iter())),
            Static::Map(shape, values) => {
                let fields = shape.iter().zip(values.iter()).map(|(name, value)| format!("{}: {value}", Name(name)));
                write!(out, "static {{{}}}", Listed(fields))
            }
            Static::Closure(entry, captures) => {
                write!(out, "static {}({})", SymbolName(entry), Listed(captures.iter()))
            }
        }
    }
}

impl Cursor<'_> {
    pub fn static_data(&mut self) -> Parsed<Static> {
        if !self.eat("static") {
            return self.constant().map(Static::Scalar);
        }
        if self.eat("[") {
            let items = self.list_until("]", Cursor::static_data)?;
            return Ok(Static::Array(items.into(), self.option("flags", Cursor::number)?.unwrap_or(0)));
        }
        if self.eat("{") {
            let fields = self.list_until("}", |line| Ok((line.field_label()?, line.static_data()?)))?;
            let (names, values): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
            return Ok(Static::Map(names.into(), values.into()));
        }
        let entry = self.symbol()?;
        self.expect("(")?;
        Ok(Static::Closure(entry, self.list_until(")", Cursor::static_data)?.into()))
    }

    fn constant(&mut self) -> Parsed<Constant> {
        if self.is_at("\"") {
            return Ok(Constant::String(self.quoted('"')?.into()));
        }
        if self.is_at("'") {
            return Ok(Constant::Symbol(self.quoted('\'')?.into()));
        }
        let start = *self;
        let word = self.take_while(|character| is_in_word(character) || character == '-');
        let bits = |line: &mut Self| {
            line.between("(", ")", |line| {
                line.word_for("bits", |word| u64::from_str_radix(word.strip_prefix("0x")?, 16).ok())
            })
        };
        if let Some(kind) = sized_kind(word) {
            return Ok(Constant::Sized(SizedNumber::from_bits(kind, bits(self)?)));
        }
        match (word, word.parse::<i64>(), word.parse::<f64>()) {
            ("null", ..) => Ok(Constant::Null),
            ("true" | "false", ..) => Ok(Constant::Bool(word == "true")),
            ("nan", ..) => Ok(Constant::Float(bits(self)?)),
            (_, Ok(int), _) => Ok(Constant::Int(int)),
            (_, _, Ok(float)) => Ok(Constant::Float(float.to_bits())),
            _ => Err(start.expected("an operand")),
        }
    }
}

/// The name of a field or of a module.
pub struct Name<'a>(pub &'a str);

impl Display for Name<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if !self.0.is_empty() && self.0.chars().all(is_in_word) {
            out.write_str(self.0)
        } else {
            write!(out, "{:?}", self.0)
        }
    }
}

pub fn names(shape: &Shape) -> impl Display + '_ {
    Listed(shape.iter().map(|name| Name(name)))
}

impl Cursor<'_> {
    pub fn name(&mut self) -> Parsed<SmolStr> {
        if self.is_at("\"") { Ok(self.quoted('"')?.into()) } else { self.word_for("a name", |word| Some(word.into())) }
    }

    pub fn field_label(&mut self) -> Parsed<SmolStr> {
        let name = self.name()?;
        self.expect(":")?;
        Ok(name)
    }

    pub fn shape(&mut self, open: &str, close: &str) -> Parsed<Shape> {
        self.expect(open)?;
        Ok(self.list_until(close, Cursor::name)?.into())
    }
}

pub struct SymbolName<'a>(pub &'a str);

impl Display for SymbolName<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if bare_symbol_length(self.0) == Some(self.0.len()) {
            out.write_str(self.0)
        } else {
            write!(out, "{:?}", self.0)
        }
    }
}

/// A symbol without quotes has spaces, commas and brackets only among its types, between `<` and `>`.
fn bare_symbol_length(text: &str) -> Option<usize> {
    let (mut depth, mut length) = (0_usize, 0);
    for character in text.chars() {
        match character {
            '<' => depth += 1,
            '>' => depth = depth.checked_sub(1)?,
            ' ' | ',' | ';' | '(' | '[' | '{' | '"' if depth == 0 => break,
            _ if character.is_control() => break,
            _ => {}
        }
        length += character.len_utf8();
    }
    (depth == 0 && length > 0).then_some(length)
}

impl Cursor<'_> {
    pub fn symbol(&mut self) -> Parsed<Symbol> {
        if self.is_at("\"") {
            return Ok(self.quoted('"')?.into());
        }
        let length = bare_symbol_length(self.rest()).ok_or_else(|| self.expected("a symbol"))?;
        Ok(self.take(length).into())
    }
}
