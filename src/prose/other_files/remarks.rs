//! The prose in other languages' comments, which have their own marks, tags, directives and commented-out code.

use std::ops::Range;

use super::reading::{Piece, PieceKind, lines_in, range_of};
use crate::correct::CODE;
use crate::prose::comments::read_lines;
use crate::prose::draft::{BLANK, Draft};

/// What lines that are addressed to a program start with.
const DIRECTIVES: &str = "go: +build +k8s: +kubebuilder: nolint lint: shellcheck NOLINT NOSONAR clang-format clang-tidy \
    IWYU cppcheck- coverity[ LCOV_ GCOVR_ rubocop: frozen_string_literal: typed: encoding: coding: :nodoc: swiftlint: \
    swiftformat: ktlint noinspection CHECKSTYLE ReSharper phpcs: @phpstan- @psalm- tslint: deno-lint- stylelint- \
    yamllint yaml-language-server: hadolint syntax= renovate: checkov: tfsec: luacheck: @diagnostic language= \
    $NON-NLS CHECK: CHECK- RUN: expected-error expected-warning !TEX !TeX !/ [if [endif] svelte-ignore <reference";
/// What lines of code start with, and sentences do not.
const CODE_STARTS: &str = "#include #define #if #endif #pragma #import ./ \\begin{ \\usepackage \\input";
/// The tags that enclose an example, each with its closer.
const EXAMPLES: [(&str, &str); 7] = [
    ("<pre", "</pre>"),
    ("<code", "</code>"),
    ("@code", "@endcode"),
    ("\\code", "\\endcode"),
    ("@verbatim", "@endverbatim"),
    ("\\verbatim", "\\endverbatim"),
    ("{{{", "}}}"),
];
const MAX_TAG_BYTES: usize = 200;

/// One draft for each comment, or each run of them on lines that follow each other.
pub fn drafts<'a>(text: &'a str, pieces: &[Piece]) -> Vec<Draft<'a>> {
    let inside = |piece: &Piece| match &piece.kind {
        PieceKind::Comment { inside, .. } => Some((piece.range.clone(), inside.clone())),
        _ => None,
    };
    let comments = Vec::from_iter(pieces.iter().filter_map(inside));
    let follows = |gap: &str| gap.trim_start().is_empty() && gap.matches('\n').count() == 1;
    let groups = comments.chunk_by(|(a, _), (b, _)| follows(&text[a.end..b.start]));
    let draft = |group: &[(Range<usize>, Range<usize>)]| {
        let whole = group[0].0.start..group[group.len() - 1].0.end;
        // In Go, this is C.
        if text[whole.end..].trim_start().starts_with("import \"C\"") {
            return None;
        }
        let mut state = State::Prose;
        let lines = group.iter().flat_map(|(marked, inside)| unmarked_lines(text, marked.start, inside.clone()));
        let mut draft = read_lines(text, whole.clone(), lines.map(|line| range_of(state.prose_of(line), text)));
        paint_tags(&mut draft, text, whole);
        Some(draft)
    };
    groups.filter_map(draft).collect()
}

/// The lines of a comment that starts at `start`, without repeats of its mark and the stars down its side.
fn unmarked_lines(text: &str, start: usize, inside: Range<usize>) -> impl Iterator<Item = &str> {
    let (mark, first) = (&text[start..inside.start], inside.start);
    let is_mark = move |c: char| c.is_ascii_punctuation() && mark.contains(c) && c != '<' || "!|^'".contains(c);
    let empty = inside.is_empty().then(|| &text[inside.clone()]);
    let lines = lines_in(text, inside).map(move |range| {
        let line = &text[range.clone()];
        let line = match line.trim_start() {
            _ if range.start == first => line.trim_start_matches(is_mark),
            starred if starred.starts_with('*') => starred.trim_start_matches('*'),
            _ => line,
        };
        // Doxygen's mark for a comment on what comes before it.
        line.strip_prefix("< ").unwrap_or(line).trim_end_matches(['*', '#']).trim_end()
    });
    lines.chain(empty)
}

#[derive(Clone, Copy)]
enum State {
    Prose,
    /// Up to this closer.
    Example(&'static str),
    /// What a test in Go must print.
    Output,
}

impl State {
    /// The part of the next line that is prose, which may be empty.
    fn prose_of<'t>(&mut self, line: &'t str) -> &'t str {
        let (content, nothing) = (line.trim_start(), &line[line.len()..]);
        let opened = EXAMPLES.iter().find(|(opener, closer)| content.starts_with(opener) && !content.contains(closer));
        match (*self, opened) {
            (State::Example(closer), _) if content.contains(closer) => *self = State::Prose,
            (State::Example(_) | State::Output, _) => {}
            (_, Some((_, closer))) => *self = State::Example(closer),
            _ if content == "Output:" || content.starts_with("Unordered output:") => *self = State::Output,
            _ if starts_with_any(content, DIRECTIVES) || is_code(content) => {}
            _ => return without_outer_tags(line),
        }
        nothing
    }
}

fn starts_with_any(line: &str, starts: &str) -> bool {
    starts.split(' ').any(|start| start.as_bytes().first() == line.as_bytes().first() && line.starts_with(start))
}

/// What the rules for Python, JavaScript and Rust would take for prose.
fn is_code(line: &str) -> bool {
    let has_at_most = |pieces: usize| line.split_whitespace().nth(pieces).is_none();
    let is_statement = line.ends_with(';') && (line.contains(['=', '*']) || has_at_most(5) || line.ends_with(");"));
    let is_setting = line.split_once(": ").is_some_and(|(key, value)| {
        key.starts_with(|c: char| c.is_lowercase() || c == '-')
            && !key.trim_start_matches("- ").contains(' ')
            && !value.contains(' ')
    });
    let has_flag = line.split(' ').skip(1).take(3).any(|piece| {
        piece.strip_prefix('-').is_some_and(|flag| flag.trim_start_matches('-').starts_with(char::is_alphabetic))
    });
    let is_command = has_flag && line.starts_with(char::is_lowercase) && has_at_most(7);
    let is_closer = ["fi", "end", "done", "esac", "else", "endif", "do", "then"].contains(&line.trim_end_matches(';'));
    is_closer
        || is_statement && !line.contains("&gt;")
        || is_setting
        || is_command
        || starts_with_any(line, CODE_STARTS)
}

/// Takes off what Javadoc, C# and Doxygen put around a sentence.
fn without_outer_tags(line: &str) -> &str {
    let mut rest = line.trim_start();
    if let Some((tag, after)) = rest.strip_prefix('\\').and_then(|it| it.split_once(' ')) {
        let names = tag.starts_with("param") || tag == "tparam";
        return if names { after.trim_start().split_once(' ').map_or(&after[after.len()..], |it| it.1) } else { after };
    }
    while let Some(length) = tag_length(rest).filter(|_| code_length(rest).is_none()) {
        rest = rest[length..].trim_start();
    }
    while let Some(at) = rest.rfind("</").filter(|&at| tag_length(&rest[at..]) == Some(rest.len() - at)) {
        if ["</c>", "</code>", "</tt>"].contains(&&rest[at..]) {
            break;
        }
        rest = rest[..at].trim_end();
    }
    if rest.len() == line.trim_start().len() { line } else { rest }
}

/// The length of the tag that starts `text`.
pub fn tag_length(text: &str) -> Option<usize> {
    let rest = text
        .strip_prefix('<')
        .filter(|it| it.trim_start_matches('/').starts_with(|c: char| c.is_ascii_alphabetic()))?;
    let length = rest.bytes().take(MAX_TAG_BYTES).position(|byte| b"<>\n".contains(&byte))?;
    rest[length..].starts_with('>').then_some(length + 2)
}

/// The length of the code in tags that starts `text`.
fn code_length(text: &str) -> Option<usize> {
    let (_, closer) = [("<c>", "</c>"), ("<code>", "</code>"), ("<tt>", "</tt>"), ("<kbd>", "</kbd>")]
        .into_iter()
        .find(|(opener, _)| text.starts_with(opener))?;
    let at = text.as_bytes().windows(closer.len()).take(MAX_TAG_BYTES).position(|it| it == closer.as_bytes())?;
    Some(at + closer.len())
}

/// A tag that styles words is passed over. Any other stands for a thing, as `<see cref="Cart"/>` and `<name>` do.
pub fn paint_tags(draft: &mut Draft, text: &str, range: Range<usize>) {
    const STYLES: &str = "a b i u p em strong br li ul ol span div para";
    let mut end = range.start;
    for (at, _) in text[range.clone()].match_indices('<').map(|(at, mark)| (range.start + at, mark)) {
        let rest = &text[at..range.end];
        let Some(length) = code_length(rest).or_else(|| tag_length(rest)).filter(|_| at >= end && draft.shows(at))
        else {
            continue;
        };
        end = at + length;
        let name = rest.trim_start_matches(['<', '/']).split([' ', '/', '>']).next().unwrap_or("");
        let splits_word = text[..at].ends_with(char::is_alphabetic) && text[end..].starts_with(char::is_alphabetic);
        let is_style = STYLES.split(' ').any(|style| style == name);
        draft.paint(at..end, if is_style && !splits_word { BLANK } else { CODE });
    }
}
