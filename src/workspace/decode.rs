//! A file's bytes to its text, and back.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::Language;

/// How far into a file a NUL byte marks it as binary.
const BINARY_PROBE_BYTES: usize = 8000;

/// Why bytes are not text.
#[derive(Debug, thiserror::Error)]
pub enum DecodeError {
    #[error("it is binary, or UTF-16 without a byte-order mark")]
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

impl Form {
    /// By the byte-order mark, else by Python's `coding:` line, else UTF-8.
    pub fn of(bytes: &[u8], language: Option<Language>) -> Result<Form, DecodeError> {
        if let Some((encoding, mark_length)) = Encoding::for_bom(bytes) {
            return Ok(Form { encoding, mark_length });
        }
        if bytes[..bytes.len().min(BINARY_PROBE_BYTES)].contains(&0) {
            return Err(DecodeError::Binary);
        }
        let encoding =
            match (language == Some(Language::Python) && !bytes.is_ascii()).then(|| coding_label(bytes)).flatten() {
                Some(label) => python_encoding(&label).ok_or(DecodeError::UnknownEncoding(label))?,
                None => UTF_8,
            };
        Ok(Form { encoding, mark_length: 0 })
    }

    pub fn name(self) -> &'static str {
        self.encoding.name()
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

/// The encoding named in a comment on the first or second line, as in PEP 263.
fn coding_label(bytes: &[u8]) -> Option<String> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]).replace("\r\n", "\n");
    let lines = head.split(['\n', '\r']).take(2).map(str::trim_start);
    lines.take_while(|line| line.is_empty() || line.starts_with('#')).find_map(|line| {
        let value = line.split("coding").skip(1).find_map(|rest| rest.strip_prefix([':', '=']))?.trim_start();
        let label = value.split(|c: char| !c.is_ascii_alphanumeric() && !"-_.".contains(c)).next()?;
        (!label.is_empty()).then(|| label.to_owned())
    })
}

/// Python spells many encodings differently from the WHATWG labels that `encoding_rs` knows.
fn python_encoding(label: &str) -> Option<&'static Encoding> {
    let dashed = label.to_ascii_lowercase().replace('_', "-");
    let joined = dashed.replace('-', "");
    let alias = match joined.as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin9" => "iso-8859-15",
        "macroman" => "macintosh",
        _ if dashed.starts_with("utf-8-") => "utf-8",
        _ if dashed.starts_with("latin-1-") => "latin1",
        _ => &joined,
    };
    [dashed.as_str(), alias].iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
}
