//! The `meant:` comments that switch findings off.

use std::ops::Range;

/// The parts of a text in which nothing is reported.
pub fn ignored(text: &str) -> Vec<Range<usize>> {
    let line_end = |from: usize| text[from..].find('\n').map_or(text.len(), |at| from + at + 1);
    let (mut ranges, mut off_since) = (Vec::new(), None);
    for (at, marker) in text.match_indices("meant:") {
        let start = text[..at].rfind('\n').map_or(0, |newline| newline + 1);
        // Documentation quotes these words without meaning them.
        if text[start..at].ends_with(['`', '"', '\'']) {
            continue;
        }
        let rest = text[at + marker.len()..].trim_start_matches([' ', '\t']);
        match rest.split(|c: char| !c.is_alphabetic() && c != '-').next().unwrap_or("").trim_end_matches('-') {
            "ignore" => ranges.push(start..line_end(at)),
            "ignore-next-line" => ranges.push(start..line_end(line_end(at))),
            "ignore-file" => ranges.push(0..text.len()),
            "off" => off_since = off_since.or(Some(start)),
            "on" => ranges.extend(off_since.take().map(|since| since..at)),
            _ => {}
        }
    }
    ranges.extend(off_since.map(|since| since..text.len()));
    ranges
}
