//! The one place where the bytes of a file become text, however an editor or a spreadsheet saved them.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::read::Malformed;
use crate::Item;
use crate::value::codes;

/// How much of a file is searched for a declared encoding and for the zero bytes of UTF-16.
const HEAD_LENGTH: usize = 1024;
/// Western text has accents and quotation marks among plain letters. Other scripts have whole words of high bytes.
const LONGEST_WESTERN_RUN: usize = 4;

/// Decodes by a byte-order mark, else by the `label` that the caller or a server gave, else by what the bytes show.
pub(crate) fn decode(mut bytes: Vec<u8>, label: Option<&str>, source: &str) -> Result<String, Item> {
    let refuse = |bytes: &[u8], offset: usize, reason: &str| {
        let before = String::from_utf8_lossy(&bytes[..offset]);
        Malformed::at(before.len(), reason).into_error_with_code(codes::ENCODING, Some(source), &before)
    };
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(refuse(&bytes, 0, "the text is UTF-32; save it as UTF-8"));
    }
    let known = match (Encoding::for_bom(&bytes), label) {
        (Some((encoding, mark_length)), _) => {
            bytes.drain(..mark_length);
            Some(encoding)
        }
        (None, Some(label)) => Some(
            Encoding::for_label_no_replacement(label.as_bytes())
                .ok_or_else(|| Item::error(codes::ENCODING, format!("{source}: there is no encoding \"{label}\"")))?,
        ),
        (None, None) => unmarked_utf16(&bytes),
    };
    if let Some(encoding) = known.filter(|&encoding| encoding != UTF_8) {
        return decode_as(encoding, &bytes, source);
    }
    let (offset, bytes) = match String::from_utf8(bytes) {
        Ok(text) => return Ok(text),
        Err(error) => (error.utf8_error().valid_up_to(), error.into_bytes()),
    };
    match declared_in_markup(&bytes) {
        _ if known.is_some() => Err(refuse(&bytes, offset, "the text is not valid UTF-8")),
        Some(declared) => decode_as(declared, &bytes, source),
        None if bytes[..offset].is_ascii() && is_western(&bytes) => decode_as(WINDOWS_1252, &bytes, source),
        None => {
            let reason = "the text is neither UTF-8 nor plainly Windows-1252; \
                          save it as UTF-8, or name its encoding as in {encoding: \"windows-1251\"}";
            Err(refuse(&bytes, offset, reason))
        }
    }
}

fn decode_as(encoding: &'static Encoding, bytes: &[u8], source: &str) -> Result<String, Item> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::with_capacity(decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0));
    if decoder.decode_to_string_without_replacement(bytes, &mut text, true).0 == DecoderResult::InputEmpty {
        return Ok(text);
    }
    let malformed = Malformed::at(text.len(), format!("the text is not valid {}", encoding.name()));
    Err(malformed.into_error_with_code(codes::ENCODING, Some(source), &text))
}

/// Mostly Latin text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes[..bytes.len().min(HEAD_LENGTH)].as_chunks::<2>();
    let is_zero_in_most =
        |half: usize| units.iter().filter(|unit| unit[half] == 0 && unit[1 - half] != 0).count() * 2 > units.len();
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(half, _)| is_zero_in_most(half)).map(|(_, encoding)| encoding)
}

/// The `encoding` of an XML declaration or the `charset` of an HTML `<meta>`.
fn declared_in_markup(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD_LENGTH)]).to_ascii_lowercase();
    let head = Some(head.trim_start()).filter(|head| head.starts_with('<'))?;
    let value = ["encoding=", "charset="].iter().find_map(|key| head.split_once(key))?.1;
    let label = value.trim_start_matches(['"', '\'']).split(['"', '\'', ' ', ';', '>', '/']).next()?;
    Encoding::for_label_no_replacement(label.as_bytes()).filter(|&encoding| encoding.output_encoding() != UTF_8)
}

fn is_western(bytes: &[u8]) -> bool {
    // Beyond these, the bytes up to 0x9f are rare in Windows-1252, and common letters in the DOS and Mac code pages.
    let is_usual =
        |byte: &u8| *byte >= 0xa0 || b"\x80\x85\x8a\x8c\x91\x92\x93\x94\x95\x96\x97\x99\x9a\x9c\x9e".contains(byte);
    let is_western_run = |run: &[u8]| {
        run.is_empty() || (run.len() <= LONGEST_WESTERN_RUN && run.iter().all(is_usual) && str::from_utf8(run).is_err())
    };
    !bytes.contains(&0) && bytes.split(u8::is_ascii).all(is_western_run)
}

/// Makes every line end with `\n`, whether it had `\r\n` or, in a file with no `\n` at all, `\r`.
pub(crate) fn normalize_line_ends(text: String) -> String {
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    if !text.contains('\n') {
        return text.replace('\r', "\n");
    }
    // In place, since a second copy of a large file would set the program's peak memory.
    let (mut bytes, mut kept, mut next) = (text.into_bytes(), 0, 0);
    let finder = memchr::memmem::Finder::new("\r\n");
    while next < bytes.len() {
        let end = finder.find(&bytes[next..]).map_or(bytes.len(), |length| next + length);
        bytes.copy_within(next..end, kept);
        (kept, next) = (kept + end - next, end + 1);
    }
    bytes.truncate(kept);
    String::from_utf8(bytes).expect("removing ASCII keeps text valid")
}
