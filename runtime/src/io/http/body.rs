//! The body of a response, without its content codings.

use std::io::Read;

use encoding_rs::{Encoding, ISO_2022_JP, UTF_16BE, UTF_16LE};
use flate2::read::{MultiGzDecoder, ZlibDecoder};
use ureq::Body;
use ureq::http::{Response, header};

use super::client::Failure;
use crate::io::input::Content;
use crate::value::codes;

/// The length of the longest string. It holds before and after decompression.
const LONGEST_BODY: u64 = u32::MAX as u64;
/// How much of a body is searched for signs of binary data, as in the MIME Sniffing standard.
const SNIFFED_LENGTH: usize = 1445;

pub(super) fn read(response: Response<Body>, source: &str) -> Result<Content, Failure> {
    let (head, mut body) = response.into_parts();
    let media_type = body.mime_type().map(|name| name.trim().to_ascii_lowercase());
    let charset = body.charset().map(|name| name.trim_matches(['"', ' ']).to_owned());
    let mut bytes = body.with_config().limit(LONGEST_BODY).read_to_vec()?;
    // The codings are listed in the order in which they were applied.
    for codings in head.headers.get_all(header::CONTENT_ENCODING).iter().rev() {
        for coding in String::from_utf8_lossy(codings.as_bytes()).to_ascii_lowercase().rsplit(',') {
            bytes = decompress(bytes, coding.trim())?;
        }
    }
    let charset = charset.filter(|charset| could_be_text(&bytes, charset));
    Ok(Content { source: source.to_owned(), bytes, media_type, charset })
}

fn decompress(bytes: Vec<u8>, coding: &str) -> Result<Vec<u8>, Failure> {
    let decoder: Box<dyn Read> = match coding {
        // The answer to a HEAD names the coding of the body that it leaves out.
        _ if bytes.is_empty() => return Ok(bytes),
        // Misconfigured servers send the last two.
        "" | "identity" | "none" | "utf-8" => return Ok(bytes),
        "gzip" | "x-gzip" => Box::new(MultiGzDecoder::new(&*bytes)),
        "deflate" => Box::new(ZlibDecoder::new(&*bytes)),
        _ => return Err(Failure::new(codes::NETWORK, format!("the content coding {coding:?} is not supported"))),
    };
    let mut plain = Vec::new();
    match decoder.take(LONGEST_BODY + 1).read_to_end(&mut plain) {
        Ok(length) if length as u64 <= LONGEST_BODY => Ok(plain),
        Ok(_) => Err(Failure::new(codes::NETWORK, "the response is larger than 4 GB")),
        Err(error) => Err(Failure::new(codes::NETWORK, format!("the response is not valid {coding}: {error}"))),
    }
}

/// Some servers add their default charset to whatever they send.
fn could_be_text(bytes: &[u8], charset: &str) -> bool {
    if Encoding::for_label(charset.as_bytes()).is_some_and(|known| [UTF_16BE, UTF_16LE, ISO_2022_JP].contains(&known)) {
        return true;
    }
    let is_binary = |byte: &u8| matches!(byte, 0..=0x08 | 0x0b | 0x0e..=0x1a | 0x1c..=0x1f);
    !charset.eq_ignore_ascii_case("binary") && !bytes.iter().take(SNIFFED_LENGTH).any(is_binary)
}
