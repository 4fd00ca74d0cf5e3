//! Strings and symbols: UTF-8 after the header, with a cached hash and a flag that says "all ASCII".

use std::cell::Cell;
use std::hash::Hasher;
use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::{fmt, ptr, slice};

use super::bytes::{are_same_bytes, copy_bytes};
use super::heap::{self, Header, Immortal};
use super::{Item, Kind, cursors, handle, layout};
use crate::process::fault::out_of_memory;

pub(super) const ASCII: u8 = 1;

#[repr(C)]
pub(super) struct StrObject {
    header: Header,
    pub(super) len: u32,
    /// 0 until first asked for.
    pub(super) hash: Cell<u32>,
    pub(super) bytes: [u8; 0],
}

#[repr(C)]
pub(super) struct ShortStr(StrObject, [u8; 8]);

const fn short_string(len: u32, byte: u8) -> ShortStr {
    let header = Header::immortal(Kind::String, ASCII);
    ShortStr(StrObject { header, len, hash: Cell::new(0), bytes: [] }, [byte, 0, 0, 0, 0, 0, 0, 0])
}

/// Indexing an ASCII string allocates nothing.
#[unsafe(export_name = "lambda_ascii_strings")]
static ASCII_STRINGS: Immortal<[ShortStr; 128]> = {
    let mut strings = [const { short_string(1, 0) }; 128];
    let mut byte = 0;
    while byte < 128 {
        strings[byte].1[0] = byte as u8;
        byte += 1;
    }
    Immortal(strings)
};

static EMPTY: Immortal<ShortStr> = Immortal(short_string(0, 0));

handle! {
    /// A string or a symbol.
    Str, Kind::String | Kind::Symbol, as_text, as_text_mut, into_text
}

/// Never 0. Static strings carry it precomputed.
#[inline]
pub fn hash_text(text: &str) -> u32 {
    let mut hasher = rustc_hash::FxHasher::default();
    hasher.write(text.as_bytes());
    (hasher.finish() as u32).max(1)
}

impl Item {
    #[inline]
    pub fn string(text: &str) -> Item {
        Str::new(text).0
    }

    /// Symbols are solid: an empty one is `null` (S2.2.2).
    pub fn symbol(text: &str) -> Item {
        if text.is_empty() { Item::NULL } else { Str::new_symbol(text).0 }
    }

    #[inline]
    pub fn char(character: char) -> Item {
        Str::with_known_ascii(character.encode_utf8(&mut [0; 4]), character.is_ascii()).0
    }

    /// A string, and not a symbol.
    #[inline]
    pub fn as_string(&self) -> Option<&Str> {
        self.as_text().filter(|text| !text.is_symbol())
    }

    #[inline]
    pub fn as_symbol(&self) -> Option<&Str> {
        self.as_text().filter(|text| text.is_symbol())
    }

    /// The text of a string or a symbol.
    #[inline]
    pub fn as_str(&self) -> Option<&str> {
        self.as_text().map(Str::as_str)
    }
}

impl Str {
    #[inline]
    pub fn new(text: &str) -> Str {
        Str::with_known_ascii(text, text.is_ascii())
    }

    pub fn of_int(int: i64) -> Str {
        Str::with_known_ascii(itoa::Buffer::new().format(int), true)
    }

    /// A string made of `part`, which lies within this one. An ASCII source saves the scan.
    #[inline]
    pub fn substring(&self, bytes: std::ops::Range<usize>) -> Str {
        let part = &self.as_str()[bytes];
        Str::with_known_ascii(part, self.is_ascii() || part.is_ascii())
    }

    #[inline]
    fn with_known_ascii(text: &str, is_ascii: bool) -> Str {
        let short = match *text.as_bytes() {
            [] => &EMPTY.0,
            [byte] => &ASCII_STRINGS.0[usize::from(byte & 127)],
            _ => return Str::allocate(Kind::String, text, is_ascii, text.len()),
        };
        // SAFETY: the string is immortal.
        Str(unsafe { Item::from_object(short) })
    }

    /// Unlike [`Item::symbol`] this admits empty text, as a map key from parsed data needs.
    pub fn new_symbol(text: &str) -> Str {
        Str::allocate(Kind::Symbol, text, text.is_ascii(), text.len())
    }

    /// An empty string with room for `capacity` bytes.
    #[inline]
    pub fn with_capacity(capacity: usize) -> Str {
        Str::allocate(Kind::String, "", true, capacity)
    }

    #[inline(always)]
    fn allocate(kind: Kind, text: &str, is_ascii: bool, capacity: usize) -> Str {
        let object = heap::allocate::<StrObject>(kind, checked_length(capacity) as usize);
        // SAFETY: the object is fresh, and the callers' capacity covers the text.
        unsafe {
            (*object).header.flags.set(if is_ascii { ASCII } else { 0 });
            (*object).len = text.len() as u32;
            (*object).hash = Cell::new(0);
            copy_bytes(text.as_bytes(), (&raw mut (*object).bytes).cast());
            Str(Item::from_object(object))
        }
    }

    /// A symbol that is never freed, and that the leak check does not count.
    pub(super) fn immortal_symbol(text: &str) -> Str {
        let words = (size_of::<StrObject>() + text.len()).div_ceil(heap::WORD);
        let object = vec![0_u64; words].leak().as_mut_ptr().cast::<StrObject>();
        let header = Header::immortal(Kind::Symbol, if text.is_ascii() { ASCII } else { 0 });
        // SAFETY: the leaked words are aligned, and cover the object and its text.
        unsafe {
            object.write(StrObject { header, len: text.len() as u32, hash: Cell::new(hash_text(text)), bytes: [] });
            (&raw mut (*object).bytes).cast::<u8>().copy_from_nonoverlapping(text.as_ptr(), text.len());
            Str(Item::from_object(object))
        }
    }

    #[inline]
    fn object(&self) -> &StrObject {
        // SAFETY: the handle holds a reference to a string object.
        unsafe { &*self.0.object::<StrObject>() }
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        let object = self.0.object::<StrObject>();
        // SAFETY: `len` bytes of UTF-8 follow the header.
        unsafe {
            str::from_utf8_unchecked(slice::from_raw_parts((&raw const (*object).bytes).cast(), (*object).len as usize))
        }
    }

    #[inline]
    pub fn is_symbol(&self) -> bool {
        self.object().header.kind == Kind::Symbol
    }

    #[inline]
    pub(super) fn flags(&self) -> &Cell<u8> {
        &self.object().header.flags
    }

    /// Constant time.
    #[inline]
    pub fn is_ascii(&self) -> bool {
        self.flags().get() & ASCII != 0
    }

    /// [`hash_text`], cached.
    #[inline]
    pub fn text_hash(&self) -> u32 {
        let cached = &self.object().hash;
        if cached.get() != 0 {
            return cached.get();
        }
        let hash = hash_text(self);
        if !self.0.is_immortal() {
            cached.set(hash);
        }
        hash
    }

    /// Compares text only, so a string can match a symbol.
    #[inline]
    pub fn has_same_text(&self, other: &Str) -> bool {
        self.0.bits() == other.0.bits() || are_same_bytes(self.as_bytes(), other.as_bytes())
    }

    /// Appends in place when nothing else refers to the string, in amortized constant time per byte.
    #[inline]
    pub fn push_str(&mut self, text: &str) {
        self.append([text], text.is_ascii());
    }

    #[inline(always)]
    pub fn push_text(&mut self, text: &Str) {
        self.append([text.as_str()], text.is_ascii());
    }

    #[inline]
    pub fn push(&mut self, character: char) {
        self.append([character.encode_utf8(&mut [0; 4])], character.is_ascii());
    }

    /// Appends strings, symbols and ints, and skips `null`. If a part is anything else it does nothing, and says so.
    #[inline(always)]
    pub fn push_all<const N: usize>(&mut self, parts: [&Item; N]) -> bool {
        let (mut numerals, mut texts, mut is_ascii) = ([(); N].map(|()| itoa::Buffer::new()), [""; N], true);
        for ((part, numeral), text) in parts.into_iter().zip(&mut numerals).zip(&mut texts) {
            match (part.as_text(), part.as_int()) {
                (Some(more), _) => (*text, is_ascii) = (more.as_str(), is_ascii && more.is_ascii()),
                (_, Some(int)) => *text = numeral.format(int),
                _ if part.is_null() => {}
                _ => return false,
            }
        }
        self.append(texts, is_ascii);
        true
    }

    #[inline(always)]
    fn append<const N: usize>(&mut self, texts: [&str; N], is_ascii: bool) {
        self.reserve(texts.iter().map(|text| text.len()).sum());
        let object = self.0.object::<StrObject>();
        // SAFETY: the string is unique and has the room.
        unsafe {
            let mut len = (*object).len as usize;
            for text in texts {
                copy_bytes(text.as_bytes(), (&raw mut (*object).bytes).cast::<u8>().add(len));
                len += text.len();
            }
            (*object).len = len as u32;
            (*object).hash.set(0);
            (*object).header.flags.set(if is_ascii { (*object).header.flags.get() & ASCII } else { 0 });
        }
    }

    /// Makes the string unique, with room for `extra` more bytes.
    #[inline(always)]
    pub fn reserve(&mut self, extra: usize) {
        let needed = self.len().saturating_add(extra);
        if self.object().header.count.get() != 1 {
            self.replace_with_copy(needed);
        // SAFETY: a string with a count of one is mortal.
        } else if size_of::<StrObject>().saturating_add(needed) > unsafe { heap::capacity(self.0.object()) } {
            self.grow(needed);
        }
    }

    #[inline(never)]
    fn replace_with_copy(&mut self, capacity: usize) {
        *self = Str::allocate(self.object().header.kind, self, self.is_ascii(), capacity);
    }

    #[inline(never)]
    fn grow(&mut self, needed: usize) {
        let capacity = (checked_length(needed) as usize).max(self.len() * 2).min(u32::MAX as usize);
        // SAFETY: the string is unique, and its old word is overwritten without a release.
        unsafe {
            let grown = heap::grow(self.0.object(), size_of::<StrObject>() + capacity);
            ptr::write(&raw mut self.0, Item::from_object(grown));
        }
    }

    /// The length in characters.
    #[inline]
    pub fn char_count(&self) -> usize {
        if self.is_ascii() { self.len() } else { cursors::char_count(self) }
    }

    /// Where the character at `index` starts; the length in bytes if there is none.
    #[inline]
    pub fn byte_offset(&self, index: usize) -> usize {
        if self.is_ascii() { index.min(self.len()) } else { cursors::byte_offset(self, index) }
    }

    #[inline]
    pub fn char_at(&self, index: usize) -> Option<char> {
        self.get(self.byte_offset(index)..)?.chars().next()
    }
}

#[inline]
pub(super) fn checked_length(len: usize) -> u32 {
    u32::try_from(len).unwrap_or_else(|_| out_of_memory())
}

impl Deref for Str {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl fmt::Write for Str {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}

#[unsafe(no_mangle)]
extern "C" fn lambda_char_count(text: ManuallyDrop<Str>) -> usize {
    text.char_count()
}

/// The character at `index` as native code holds one, so that it needs no object.
#[unsafe(no_mangle)]
extern "C" fn lambda_char_at(text: ManuallyDrop<Str>, index: usize) -> i64 {
    text.char_at(index).map_or(layout::NO_CHAR, |character| u32::from(character).into())
}

/// Boxes a character that native code held as its code point.
#[unsafe(no_mangle)]
extern "C" fn lambda_box_char(code_point: i64) -> Item {
    let character = u32::try_from(code_point).ok().and_then(char::from_u32);
    if code_point == layout::NO_CHAR { Item::string("") } else { character.map_or(Item::NULL, Item::char) }
}

/// The code point of a string that is known to be at most one character long, or `null`.
#[unsafe(no_mangle)]
extern "C" fn lambda_unbox_char(text: std::mem::ManuallyDrop<Item>) -> i64 {
    let code_point = |text: &str| text.chars().next().map_or(layout::NO_CHAR, |first| u32::from(first).into());
    text.as_str().map_or(layout::NULL_CHAR, code_point)
}
