//! Reading messages. `lsp-server`'s own reader ends at the first bad one, and allocates whatever a header asks.

use std::io::{self, BufRead, Read, Write};

use lsp_server::ErrorCode;
use serde_json::json;

const MAX_HEADER_BYTES: u64 = 4096;
const MAX_BODY_BYTES: u64 = 64 << 20;

/// The next message's body, or `None` at the end. Lines before a length are passed over, and so is a body that
/// is too large, which then reads as empty.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut length = None;
    let length: u64 = loop {
        let mut line = Vec::new();
        if input.take(MAX_HEADER_BYTES).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match (line.rsplit_once("content-length:"), length) {
            (Some((_, value)), _) => length = value.trim().parse().ok(),
            (None, Some(length)) if line.trim().is_empty() => break length,
            (None, _) => {}
        }
    };
    let mut body = Vec::new();
    if length > MAX_BODY_BYTES {
        io::copy(&mut input.take(length), &mut io::sink())?;
    } else {
        input.take(length).read_to_end(&mut body)?;
    }
    Ok(Some(body))
}

/// Answers what is no message, and so has no id to answer to.
pub fn refuse(output: &mut impl Write, error: &serde_json::Error) -> io::Result<()> {
    let code = if error.is_data() { ErrorCode::InvalidRequest } else { ErrorCode::ParseError } as i32;
    let error = json!({"code": code, "message": format!("this message cannot be read: {error}")});
    let body = json!({"jsonrpc": "2.0", "id": null, "error": error}).to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
