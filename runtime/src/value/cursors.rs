//! Positions in strings that are not ASCII. Each remembers the last one that it found, so a scan by index is linear.

use std::cell::Cell;

use super::Str;
use super::heap::WORD;

/// The flag of a string whose cursor was set for it, and not for an earlier string at its address.
const HAS_CURSOR: u8 = 2;
const SLOTS: usize = 13;

#[derive(Clone, Copy)]
struct Cursor {
    string: u64,
    char_count: usize,
    char_index: usize,
    byte_offset: usize,
}

const NO_CURSOR: Cursor = Cursor { string: 0, char_count: 0, char_index: 0, byte_offset: 0 };

thread_local!(static CURSORS: [Cell<Cursor>; SLOTS] = const { [const { Cell::new(NO_CURSOR) }; SLOTS] });

#[inline(never)]
pub(super) fn char_count(text: &Str) -> usize {
    with_cursor(text, |cursor| cursor.get().char_count)
}

/// The length in bytes if there is no such character.
#[inline(never)]
pub(super) fn byte_offset(text: &Str, index: usize) -> usize {
    with_cursor(text, |slot| {
        let cursor = slot.get();
        let byte_offset = match index.wrapping_sub(cursor.char_index) {
            _ if index >= cursor.char_count => return text.len(),
            0 => return cursor.byte_offset,
            // The first byte of a longer character has a leading one for each of its bytes.
            1 => cursor.byte_offset + text.as_bytes()[cursor.byte_offset].leading_ones().max(1) as usize,
            _ => seek(text, cursor.char_index, cursor.byte_offset, index),
        };
        slot.set(Cursor { char_index: index, byte_offset, ..cursor });
        byte_offset
    })
}

#[inline(always)]
fn with_cursor(text: &Str, read: impl FnOnce(&Cell<Cursor>) -> usize) -> usize {
    let item = text.as_item();
    CURSORS.with(|cursors| {
        let slot = &cursors[item.bits() as usize / WORD % SLOTS];
        if slot.get().string != item.bits() || !(item.is_immortal() || text.flags().get() & HAS_CURSOR != 0) {
            claim(slot, text);
        }
        read(slot)
    })
}

#[cold]
fn claim(slot: &Cell<Cursor>, text: &Str) {
    slot.set(Cursor { string: text.as_item().bits(), char_count: text.chars().count(), ..NO_CURSOR });
    if !text.as_item().is_immortal() {
        text.flags().update(|flags| flags | HAS_CURSOR);
    }
}

/// Where the character at `wanted` starts, given that the one at `index` starts at `offset`.
#[inline(never)]
fn seek(text: &str, index: usize, offset: usize, wanted: usize) -> usize {
    let found = match wanted.checked_sub(index) {
        Some(ahead) => text[offset..].char_indices().nth(ahead).map(|(further, _)| offset + further),
        None if wanted < index / 2 => text.char_indices().nth(wanted).map(|(start, _)| start),
        None => text[..offset].char_indices().nth_back(index - wanted - 1).map(|(start, _)| start),
    };
    found.expect("the string has that many characters")
}
