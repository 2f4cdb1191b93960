//! Reads the client's messages, and passes on only those that the protocol library can take: it stops for good at the
//! first that it cannot. Passes the library's messages back.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tokio::io::{AsyncBufRead, AsyncBufReadExt, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tower_lsp_server::jsonrpc::{ErrorCode, Request, Response};

use super::leniency::{mend_incoming, mend_outgoing};
use super::uris::STAND_IN_SCHEME;

/// Room for the largest file that is checked, with every character of it escaped.
const MAX_MESSAGE_BYTES: u64 = 128 << 20;
const MAX_HEADER_BYTES: u64 = 1 << 16;
/// The request that stands in for a message that was refused, so that its answer takes the usual way out.
pub const REFUSED: &str = "meant/refused";

/// The parameters of [`REFUSED`].
#[derive(Serialize, Deserialize)]
pub struct Refusal {
    pub code: i64,
    pub cause: String,
}

/// The next message, framed anew, or `None` at the end of the input.
pub fn next_message(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    const PARSE_ERROR: i64 = -32700;
    const INVALID_REQUEST: i64 = -32600;
    let refusal = |id: &Value, code, cause| {
        json!({"jsonrpc": "2.0", "id": id, "method": REFUSED, "params": Refusal { code, cause }}).to_string()
    };
    let Some(length) = content_length(input)? else { return Ok(None) };
    let mut body = Read::take(input, length);
    let message = if length > MAX_MESSAGE_BYTES {
        io::copy(&mut body, &mut io::sink())?;
        refusal(&Value::Null, INVALID_REQUEST, format!("it is larger than {} MiB", MAX_MESSAGE_BYTES >> 20))
    } else {
        let mut bytes = Vec::new();
        body.read_to_end(&mut bytes)?;
        let text = without_lone_surrogates(&String::from_utf8_lossy(&bytes)).into_owned();
        match serde_json::from_str::<Value>(&text) {
            Ok(value) if is_optional_request(&value) => {
                refusal(&value["id"], ErrorCode::MethodNotFound.code(), format!("{} is no method", value["method"]))
            }
            Ok(mut value) if is_message(&value) => {
                mend_incoming(&mut value);
                value.to_string()
            }
            Ok(value) => {
                let id = value
                    .get("id")
                    .filter(|id| id.is_i64() || id.is_string())
                    .filter(|_| value.get("method").is_some());
                refusal(id.unwrap_or(&Value::Null), INVALID_REQUEST, "it is no JSON-RPC 2.0 message".to_owned())
            }
            Err(error) => refusal(&Value::Null, PARSE_ERROR, format!("it is not JSON: {error}")),
        }
    };
    Ok((body.limit() == 0).then(|| framed(&message)))
}

/// Copies the library's messages to the client, until there are no more.
pub async fn pass_on(mut from: impl AsyncBufRead + Unpin, mut to: impl AsyncWrite + Unpin) -> io::Result<()> {
    loop {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            if from.read_line(&mut header).await? == 0 {
                return Ok(());
            }
        }
        let (length, mut body) = (content_length(&mut header.as_bytes())?, String::new());
        (&mut from).take(length.unwrap_or(0)).read_to_string(&mut body).await?;
        if body.contains(STAND_IN_SCHEME) {
            let mut message = serde_json::from_str(&body)?;
            mend_outgoing(&mut message);
            body = message.to_string();
        }
        to.write_all(&framed(&body)).await?;
        to.flush().await?;
    }
}

fn framed(message: &str) -> Vec<u8> {
    format!("Content-Length: {}\r\n\r\n{message}", message.len()).into_bytes()
}

/// A server may ignore a `$/` notification, but must answer such a request, and the library does not.
fn is_optional_request(value: &Value) -> bool {
    value["method"].as_str().is_some_and(|method| method.starts_with("$/"))
        && (value["id"].is_i64() || value["id"].is_string())
}

fn is_message(value: &Value) -> bool {
    value.get("method").is_some_and(Value::is_string) && Request::deserialize(value).is_ok()
        || Response::deserialize(value).is_ok()
}

/// Reads to the end of the next header that gives a length. Whatever comes before that is skipped, such as the rest of
/// a message that was longer than it said.
fn content_length(input: &mut impl BufRead) -> io::Result<Option<u64>> {
    let (mut length, mut line) = (None, Vec::new());
    loop {
        line.clear();
        if input.take(MAX_HEADER_BYTES).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse().ok();
        } else if line.trim().is_empty() && length.is_some() {
            return Ok(length);
        }
    }
}

/// An editor sends half a surrogate pair when an edit splits an emoji. U+FFFD takes its one UTF-16 unit.
fn without_lone_surrogates(json: &str) -> Cow<'_, str> {
    let unit = |at: usize| u16::from_str_radix(json.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let (mut mended, mut from) = (Cow::Borrowed(json), 0);
    while let Some(at) =
        json.as_bytes().get(from..).and_then(|rest| rest.iter().position(|&byte| byte == b'\\')).map(|at| from + at)
    {
        from = at + 2;
        match (unit(at), unit(at + 6)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => from = at + 12,
            (Some(0xD800..=0xDFFF), _) => mended.to_mut().replace_range(at + 2..at + 6, "fffd"),
            _ => {}
        }
    }
    mended
}
