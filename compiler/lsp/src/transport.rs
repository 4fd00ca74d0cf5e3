//! Messages on stdin and stdout.
//!
//! The reader runs ahead of the server, which can so see what is waiting. It survives any message that is framed right.

use std::error::Error;
use std::io::{self, BufRead, ErrorKind, Read, Write};
use std::thread;

use lsp_server::{Connection, ErrorCode, Message};
use serde_json::json;

/// Why the connection cannot go on.
pub(crate) type Broken = Box<dyn Error + Send + Sync>;

/// Runs `server`, and returns once all that it sent has been written.
pub(crate) fn over_stdio<T>(server: impl FnOnce(&Connection) -> Result<T, Broken>) -> Result<T, Broken> {
    let (connection, Connection { sender, receiver }) = Connection::memory();
    let (report_failure, failure) = std::sync::mpsc::channel();
    // The editor may keep stdin open, so nothing waits for this thread.
    thread::Builder::new().spawn(move || {
        if let Err(error) = read_messages(|message| Ok(sender.send(message)?)) {
            _ = report_failure.send(error);
        }
    })?;
    let write_messages = move || receiver.iter().try_for_each(|message| message.write(&mut io::stdout().lock()));
    let writer = thread::Builder::new().spawn(write_messages)?;
    let outcome = server(&connection);
    let failure = failure.try_recv();
    drop(connection);
    writer.join().expect("writing a message does not panic")?;
    failure.map_or(outcome, Err)
}

fn read_messages(deliver: impl Fn(Message) -> Result<(), Broken>) -> Result<(), Broken> {
    let mut input = io::stdin().lock();
    while let Some(mut body) = read_body(&mut input)? {
        replace_lone_surrogates(&mut body);
        match serde_json::from_str(&String::from_utf8_lossy(&body)) {
            Ok(message) => deliver(message)?,
            Err(error) => refuse(&error)?,
        }
    }
    Ok(())
}

/// `None` at the end of the input.
fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let malformed = |problem: String| io::Error::new(ErrorKind::InvalidData, problem);
    let mut length = None;
    loop {
        let mut line = String::new();
        if input.read_line(&mut line)? == 0 {
            return Ok(None);
        }
        match line.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => length = value.trim().parse().ok(),
            Some(_) => {}
            None if line.trim().is_empty() => break,
            None => return Err(malformed(format!("malformed header: {line:?}"))),
        }
    }
    let length = length.ok_or_else(|| malformed("a message has no Content-Length".into()))?;
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok(Some(body))
}

/// A message that cannot be read has no id, so JSON-RPC has it answered with `null` for one.
fn refuse(error: &serde_json::Error) -> io::Result<()> {
    let code = if error.is_data() { ErrorCode::InvalidRequest } else { ErrorCode::ParseError };
    let body = json!({"jsonrpc": "2.0", "id": null, "error": {"code": code as i32, "message": error.to_string()}});
    let (body, mut output) = (body.to_string(), io::stdout().lock());
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}

/// An editor's text is UTF-16, and can hold half of a pair. U+FFFD is one unit too, so columns stay as they are.
fn replace_lone_surrogates(json: &mut [u8]) {
    const REPLACEMENT: &[u8] = br"\ufffd";
    const ESCAPE_LENGTH: usize = REPLACEMENT.len();
    let mut at = 0;
    while at < json.len() {
        if json[at] != b'\\' {
            at += 1;
            continue;
        }
        match (escaped_unit(json, at), escaped_unit(json, at + ESCAPE_LENGTH)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => at += 2 * ESCAPE_LENGTH,
            (Some(0xd800..=0xdfff), _) => {
                json[at..at + ESCAPE_LENGTH].copy_from_slice(REPLACEMENT);
                at += ESCAPE_LENGTH;
            }
            // This steps over the second backslash of `\\`.
            _ => at += 2,
        }
    }
}

fn escaped_unit(json: &[u8], at: usize) -> Option<u16> {
    let digits = json.get(at..)?.strip_prefix(br"\u")?.get(..4)?;
    u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_halves_of_pairs_are_replaced() {
        let mut json = br#""\uDC00 \\ud800 \ud83d\ude00 \ud800\u0041 \ud800"\"#.to_vec();
        replace_lone_surrogates(&mut json);
        assert_eq!(str::from_utf8(&json), Ok(r#""\ufffd \\ud800 \ud83d\ude00 \ufffd\u0041 \ufffd"\"#));
    }
}
