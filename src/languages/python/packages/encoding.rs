//! The `coding:` line.

use encoding_rs::Encoding;

/// The encoding named in a comment on the first or second line, as in PEP 263.
pub fn coding_label(bytes: &[u8]) -> Option<String> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]).replace("\r\n", "\n");
    let lines = head.split(['\n', '\r']).take(2).map(str::trim_start);
    lines.take_while(|line| line.is_empty() || line.starts_with('#')).find_map(|line| {
        let value = line.split("coding").skip(1).find_map(|rest| rest.strip_prefix([':', '=']))?.trim_start();
        let label = value.split(|c: char| !c.is_ascii_alphanumeric() && !"-_.".contains(c)).next()?;
        (!label.is_empty()).then(|| label.to_owned())
    })
}

/// Python spells many encodings differently from the WHATWG labels that `encoding_rs` knows.
pub fn encoding_named(label: &str) -> Option<&'static Encoding> {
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
