//! The bit patterns and byte offsets that native code relies on, read off the definitions themselves.

use std::mem::offset_of;

use super::array::ArrayObject;
use super::closure::{CellObject, ClosureObject};
use super::element::NodeObject;
use super::heap::{self, Header};
use super::item::{self, BoxedWord};
use super::map::{FieldCache, MapObject};
use super::range::{self, RangeObject};
use super::state::State;
use super::string::{self, ShortStr, StrObject};
use super::{FunctionInfo, Kind, Shape, sized};

pub const FALSE: u64 = item::FALSE;
pub const TRUE: u64 = item::TRUE;
pub const FLOAT_BIAS: u64 = item::FLOAT_BIAS;
pub const FIRST_POINTER: u64 = item::FIRST_POINTER;
pub const TAG_SHIFT: u64 = item::TAG_SHIFT;
pub const INT_TAG: u64 = item::INT_TAG;
pub const INT_BIAS: u64 = item::INT_BIAS;
pub const SIZED_TAG: u64 = item::SIZED_TAG;
pub const SIZED_KIND_SHIFT: u64 = sized::KIND_SHIFT;
pub const FIRST_INLINE_FLOAT: u64 = item::FIRST_INLINE_FLOAT;

pub const IMMORTAL_COUNT: i32 = heap::IMMORTAL_COUNT;
pub const WORD: u64 = heap::WORD as u64;
pub const LARGEST_CELL: u64 = heap::LARGEST_CELL as u64;
/// How far in front of a large object its size is.
pub const SIZE_PREFIX: u64 = heap::SIZE_PREFIX as u64;
/// What stands for `""` and for `null` where native code holds a character as its code point.
pub const NO_CHAR: i64 = -1;
pub const NULL_CHAR: i64 = -2;
pub const INFO_SIZE: u64 = size_of::<FunctionInfo>() as u64;
pub const ASCII_FLAG: u8 = string::ASCII;
pub const CHAR_RANGE_FLAG: u8 = range::OF_CHARS;
pub const ARRAY_SIZE: u64 = size_of::<ArrayObject>() as u64;
pub const ASCII_STRING_SIZE: u64 = size_of::<ShortStr>() as u64;

macro_rules! offsets {
    ($($name:ident = $type:ident.$field:ident,)*) => { $(pub const $name: u64 = offset_of!($type, $field) as u64;)* };
}

offsets! {
    KIND = Header.kind,
    LANE = Header.lane,
    FLAGS = Header.flags,
    SIZE_CLASS = Header.size_class,
    COUNT = Header.count,
    BOXED_WORD = BoxedWord.word,
    STRING_LEN = StrObject.len,
    STRING_HASH = StrObject.hash,
    STRING_BYTES = StrObject.bytes,
    ARRAY_LEN = ArrayObject.len,
    ARRAY_CAPACITY = ArrayObject.capacity,
    ARRAY_DATA = ArrayObject.data,
    MAP_SHAPE = MapObject.shape,
    MAP_SLOTS = MapObject.slots,
    SHAPE_LEN = Shape.len,
    CACHED_SHAPE = FieldCache.shape,
    CACHED_POSITION = FieldCache.position,
    NODE_LABEL = NodeObject.label,
    NODE_FIELDS = NodeObject.fields,
    NODE_CHILDREN = NodeObject.children,
    RANGE_FIRST = RangeObject.first,
    RANGE_LAST = RangeObject.last,
    CLOSURE_INFO = ClosureObject.info,
    CLOSURE_CAPTURES = ClosureObject.captures,
    INFO_ENTRY = FunctionInfo.entry,
    INFO_WRITTEN_PARAMETERS = FunctionInfo.written_parameters,
    CELL_CONTENT = CellObject.content,
    STATE_STACK_LIMIT = State.stack_limit,
    STATE_SITE = State.site,
    STATE_FREE_CELLS = State.free_cells,
    STATE_ARGUMENTS = State.arguments,
}

/// The header of a fresh object in a cell of `size` bytes, as one word.
pub fn fresh_header(kind: Kind, lane: u8, size: u64) -> u64 {
    header_word(kind, lane, 0, 1) | (size.div_ceil(WORD) << (SIZE_CLASS * 8))
}

/// The header of a static object, as one word.
pub fn immortal_header(kind: Kind, lane: u8, flags: u8) -> u64 {
    header_word(kind, lane, flags, IMMORTAL_COUNT)
}

fn header_word(kind: Kind, lane: u8, flags: u8, count: i32) -> u64 {
    let bytes = [(kind as u8, KIND), (lane, LANE), (flags, FLAGS)];
    bytes.iter().fold(u64::from(count as u32) << (COUNT * 8), |word, &(byte, at)| word | (u64::from(byte) << (at * 8)))
}
