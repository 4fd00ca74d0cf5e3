//! JSON, from jiter's pull parser.

use jiter::{Jiter, JiterError, NumberAny, NumberInt, Peek};

use super::builder::Builder;
use super::{Malformed, Options, scalar};
use crate::Item;

pub(crate) fn read(text: &str, _: &Options<'_>) -> Result<Item, Malformed> {
    if text.trim_ascii().is_empty() {
        return Err(Malformed::at(0, "malformed JSON: the text is empty"));
    }
    let mut builder = Builder::new();
    match read_events(text, &mut builder) {
        Ok(()) => Ok(builder.finish()),
        Err(error) => Err(Malformed::at(error.index, format!("malformed JSON: {}", error.error_type))),
    }
}

fn read_events(text: &str, builder: &mut Builder) -> Result<(), JiterError> {
    let mut parser = Jiter::new(text.as_bytes());
    let mut next = Some(parser.peek()?);
    loop {
        match next {
            Some(Peek::Array) => {
                builder.begin_array();
                next = parser.known_array()?;
                continue;
            }
            Some(Peek::Object) => {
                builder.begin_map();
                next = parser.known_object()?.map(|key| builder.key(key)).map(|()| parser.peek()).transpose()?;
                continue;
            }
            Some(Peek::String) => {
                let string = builder.string(parser.known_str()?);
                builder.value(string);
            }
            Some(Peek::Null) => builder.value(parser.known_null()?.into()),
            Some(start @ (Peek::True | Peek::False)) => builder.value(parser.known_bool(start)?.into()),
            Some(start) => builder.value(read_number(text, &mut parser, start)?),
            None => {
                let container = builder.end();
                builder.value(container);
            }
        }
        next = match builder.is_in_map() {
            Some(true) => parser.next_key()?.map(|key| builder.key(key)).map(|()| parser.peek()).transpose()?,
            Some(false) => parser.array_step()?,
            None => return parser.finish(),
        };
    }
}

#[inline]
fn read_number(text: &str, parser: &mut Jiter<'_>, start: Peek) -> Result<Item, JiterError> {
    let offset = parser.current_index();
    match parser.known_number(start) {
        Ok(NumberAny::Int(NumberInt::Int(0))) if start == Peek::Minus => Ok(Item::float(-0.0)),
        Ok(NumberAny::Int(NumberInt::Int(value))) => Ok(scalar::whole(value)),
        Ok(NumberAny::Float(value)) => Ok(Item::float(value)),
        // jiter refuses a whole number of more than 18 digits, but can still say where it ends.
        Err(_) => {
            let length = parser.known_number_bytes(start)?.len();
            Ok(scalar::number(&text[offset..offset + length]).into())
        }
    }
}
