//! The text of LaTeX. A command's arguments are prose only if the command is known to set them as text.

use super::reading::{PieceKind, Reading};
use crate::correct::{BREAK, CODE, Source};
use crate::prose::draft::{BLANK, Draft};

/// The commands that a sentence runs through.
const STYLES: &str = "emph textbf textit textsl textsc textrm textsf underline text mbox alert enquote em bf it \
    noindent";
/// The commands whose text stands by itself.
const HEADINGS: &str = "part chapter section subsection subsubsection paragraph subparagraph title subtitle caption \
    footnote frametitle item par todo marginpar";
/// The environments that hold running text. Any other may be code or mathematics.
const TEXT_ENVIRONMENTS: &str = "document abstract itemize enumerate description quote quotation center flushleft \
    flushright figure table tabular tabularx longtable minipage frame block columns column theorem lemma proof \
    definition corollary proposition remark example exercise note appendices multicols sloppypar wrapfigure subfigure";
/// A search for a closer may run to the end of the file. After so many in vain, the rest is left unread.
const MAX_FAILURES: usize = 16;

pub fn read<'a>(text: &'a str, reading: &mut Reading<'a>) {
    let mut draft = Draft::new(text, 0..text.len());
    let (mut at, mut failures, mut depth) = (0, 0, 0_usize);
    let body = text.find("\\begin{document}").unwrap_or(0);
    while let Some(skipped) = text[at..].find(['\\', '%', '$', '{', '}', '~', '&', '\n', '`']) {
        if depth == 0 && at >= body {
            reading.add_inert(at..at + skipped);
        }
        at += skipped;
        let rest = &text[at..];
        let markup = match rest.as_bytes()[0] {
            b'%' => {
                let length = rest.find('\n').unwrap_or(rest.len());
                reading.add(at..at + length, PieceKind::Comment { inside: at + 1..at + length, is_sure: true });
                Some((length, if text[..at].ends_with(char::is_alphabetic) { CODE } else { BLANK }))
            }
            b'\\' => command(rest),
            b'$' if rest.starts_with("$$") => through(rest, 2, "$$").map(|length| (length, BREAK)),
            b'$' => through(rest, 1, "$").map(|length| (length, CODE)),
            b'\n' if rest[1..].trim_start_matches([' ', '\t', '\r']).starts_with('\n') => Some((1, BREAK)),
            b'&' => Some((1, BREAK)),
            b'`' => Some((1, b'"')),
            mark @ (b'{' | b'}') => {
                depth = if mark == b'{' { depth + 1 } else { depth.saturating_sub(1) };
                let splits_word =
                    text[..at].ends_with(char::is_alphabetic) && rest[1..].starts_with(char::is_alphabetic);
                Some((1, if splits_word && mark == b'}' { CODE } else { BLANK }))
            }
            _ => Some((1, BLANK)),
        };
        failures += usize::from(markup.is_none());
        let (length, paint) = markup.unwrap_or((if failures > MAX_FAILURES { rest.len() } else { 1 }, BREAK));
        draft.paint(at..at + length, paint);
        at += length;
    }
    // The preamble is a program.
    draft.paint(0..body, BREAK);
    reading.add_prose(&draft, Source::Prose);
}

/// The length of the command that starts `text`, with the arguments that are no prose, and what it is to a sentence.
fn command(text: &str) -> Option<(usize, u8)> {
    let name = &text[1..1 + text[1..].bytes().take_while(|byte| byte.is_ascii_alphabetic() || *byte == b'@').count()];
    let after = 1 + name.len() + usize::from(!name.is_empty() && text[1 + name.len()..].starts_with('*'));
    let rest = &text[after..];
    Some(match (name, rest.chars().next()) {
        ("", Some('[')) => (through(text, 2, "\\]")?, BREAK),
        ("", Some('(')) => (through(text, 2, "\\)")?, CODE),
        ("", Some('\\')) => (2, BREAK),
        ("", Some(' ' | ',' | '\n')) => (2, BLANK),
        // An accent, or a sign that is escaped.
        ("", Some(sign)) => (arguments_end(text, 1 + sign.len_utf8(), "{")?, CODE),
        ("verb" | "lstinline" | "mintinline", Some(mark)) if !"{[".contains(mark) => {
            (through(text, after + mark.len_utf8(), mark.encode_utf8(&mut [0; 4]))?, CODE)
        }
        ("begin", Some('{')) => {
            let environment = &text[after + 1..through(text, after, "}")? - 1];
            match lists(TEXT_ENVIRONMENTS, environment.trim_end_matches('*')) {
                true => (arguments_end(text, after, "{[")?, BREAK),
                false => (through(text, after, &format!("\\end{{{environment}}}"))?, BREAK),
            }
        }
        ("end" | "label", _) => (arguments_end(text, after, "{")?, BREAK),
        _ if lists(STYLES, name) => (after, BLANK),
        _ if lists(HEADINGS, name) => (arguments_end(text, after, "[")?, BREAK),
        // A command of the author's own may take its code between bars, as `\verb` does.
        (_, Some('|')) => {
            (through(text, after + 1, "|").filter(|&end| !text[..end].contains('\n')).unwrap_or(after), CODE)
        }
        _ => (arguments_end(text, after, "{[")?, CODE),
    })
}

/// The end of the first `closer` after `from` that no backslash escapes.
fn through(text: &str, from: usize, closer: &str) -> Option<usize> {
    let mut closers = text[from..].match_indices(closer).map(|(at, _)| from + at);
    closers.find(|&at| closer != "$" || !text[..at].ends_with('\\')).map(|at| at + closer.len())
}

/// The end of the groups at `at` that start with one of `openers`.
fn arguments_end(text: &str, mut at: usize, openers: &str) -> Option<usize> {
    while let Some(opener) = text[at..].bytes().next().filter(|&byte| openers.as_bytes().contains(&byte)) {
        let (closer, mut open, mut is_escaped) = (if opener == b'{' { b'}' } else { b']' }, 0, false);
        let closes = |byte: u8| {
            if !std::mem::replace(&mut is_escaped, false) {
                is_escaped = byte == b'\\';
                open += i32::from(byte == opener) - i32::from(byte == closer);
            }
            open == 0
        };
        at += text[at..].bytes().position(closes)? + 1;
    }
    Some(at)
}

fn lists(names: &str, name: &str) -> bool {
    names.split_whitespace().any(|known| known == name)
}
