//! A file's bytes to its text, and back.

use chardetng::EncodingDetector;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::Language;

/// How far into a file a NUL byte marks it as binary.
const BINARY_PROBE_BYTES: usize = 8000;
/// How much of a file the guess at its encoding rests on, from the first line that is not ASCII.
const GUESS_BYTES: usize = 64 << 10;

/// Why bytes are not text.
#[derive(Debug, thiserror::Error)]
pub enum DecodeError {
    #[error("it is binary")]
    Binary,
    #[error("line {0} is not valid UTF-8, and the file declares no other encoding")]
    NotUtf8(usize),
    #[error("it is not valid {0}, the encoding that it declares")]
    NotAsDeclared(&'static str),
    #[error("it declares the encoding `{0}`, which is not supported")]
    UnknownEncoding(String),
}

/// How a text is stored.
#[derive(Clone, Copy)]
pub struct Form {
    encoding: &'static Encoding,
    mark_length: usize,
}

/// The text of `bytes`, without its byte-order mark.
pub fn decode(bytes: Vec<u8>, language: Option<Language>) -> Result<String, DecodeError> {
    Form::of(&bytes, language)?.decode(bytes)
}

/// The same where every character matters, so that no encoding is guessed.
pub fn decode_declared(bytes: Vec<u8>) -> Result<String, DecodeError> {
    match Form::marked(&bytes) {
        Some(form) => form.decode(bytes),
        None if probe(&bytes).contains(&0) => Err(DecodeError::Binary),
        None => Form::unmarked(UTF_8).decode(bytes),
    }
}

impl Form {
    /// By the byte-order mark, else as the source declares, else UTF-8 if it is that, else by a guess.
    pub fn of(bytes: &[u8], language: Option<Language>) -> Result<Form, DecodeError> {
        if let Some(form) = Form::marked(bytes) {
            return Ok(form);
        }
        if probe(bytes).contains(&0) {
            return unmarked_utf_16(bytes).map(Form::unmarked).ok_or(DecodeError::Binary);
        }
        let declared = language.filter(|_| !bytes.is_ascii()).map(|it| it.packages().declared_encoding(bytes));
        Ok(Form::unmarked(match declared.transpose()?.flatten() {
            Some(encoding) if encoding != UTF_8 => encoding,
            _ if Encoding::utf8_valid_up_to(bytes) == bytes.len() => UTF_8,
            _ => legacy_encoding(bytes).ok_or(DecodeError::Binary)?,
        }))
    }

    fn marked(bytes: &[u8]) -> Option<Form> {
        Encoding::for_bom(bytes).map(|(encoding, mark_length)| Form { encoding, mark_length })
    }

    fn unmarked(encoding: &'static Encoding) -> Form {
        Form { encoding, mark_length: 0 }
    }

    pub fn name(self) -> &'static str {
        self.encoding.name()
    }

    pub fn is_unicode(self) -> bool {
        [UTF_8, UTF_16LE, UTF_16BE].contains(&self.encoding)
    }

    pub fn decode(self, bytes: Vec<u8>) -> Result<String, DecodeError> {
        if self.encoding == UTF_8 && self.mark_length == 0 {
            return String::from_utf8(bytes).map_err(|error| {
                let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
                DecodeError::NotUtf8(1 + valid.iter().filter(|&&byte| byte == b'\n').count())
            });
        }
        let text = self.encoding.decode_without_bom_handling_and_without_replacement(&bytes[self.mark_length..]);
        Ok(text.ok_or(DecodeError::NotAsDeclared(self.name()))?.into_owned())
    }

    /// The bytes for `text`, unless the encoding lacks one of its characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let marked = [if self.mark_length > 0 { "\u{feff}" } else { "" }, text].concat();
        // `encoding_rs` reads UTF-16, but does not write it.
        if self.encoding == UTF_16LE || self.encoding == UTF_16BE {
            let bytes = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return Some(marked.encode_utf16().flat_map(bytes).collect());
        }
        let (bytes, _, is_lossy) = self.encoding.encode(&marked);
        (!is_lossy).then(|| bytes.into_owned())
    }
}

fn probe(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(BINARY_PROBE_BYTES)]
}

/// Whether text has no use for a byte. Logs have escapes, and old sources have form feeds and end with SUB.
fn is_control(byte: u8) -> bool {
    byte < b' ' && !b"\t\n\r\x0b\x0c\x1a\x1b".contains(&byte)
}

/// UTF-16 that is mostly in Latin letters shows by its zeros.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let is_text_in = |encoding: &&'static Encoding| {
        let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(bytes) else { return false };
        let ascii = text.bytes().filter(u8::is_ascii).count();
        !text.bytes().any(is_control) && ascii * 3 > bytes.len()
    };
    [UTF_16LE, UTF_16BE].into_iter().find(is_text_in)
}

/// The likeliest encoding of `bytes`, unless they are no text. A wrong guess only shows other characters in place of
/// those that are not ASCII: they are written back as they came.
fn legacy_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if probe(bytes).iter().filter(|&&byte| is_control(byte)).count() * 50 > probe(bytes).len() {
        return None;
    }
    let ascii = &bytes[..Encoding::ascii_valid_up_to(bytes)];
    let rest = &bytes[ascii.iter().rposition(|&byte| byte == b'\n').unwrap_or(0)..];
    let mut detector = EncodingDetector::new();
    detector.feed(&rest[..rest.len().min(GUESS_BYTES)], rest.len() <= GUESS_BYTES);
    let guess = detector.guess(None, false);
    // Windows-1252 has a character for every byte.
    let decodes = guess.decode_without_bom_handling_and_without_replacement(bytes).is_some();
    Some(if decodes { guess } else { WINDOWS_1252 })
}
