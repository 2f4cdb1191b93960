//! The parameters and links in JSDoc comments.

use std::cell::LazyCell;

use super::JavaScriptRules;
use super::syntax::Doc;
use crate::check::{Documentation, Mention, ParameterList, code_spans, leading_name, span_in};
use crate::resolve::File;
use crate::syntax::{Function, ParameterKind, PassageKind, Span};

/// With one of these tags, a comment describes something other than the code below it.
const DETACHING_TAGS: [&str; 5] = ["callback", "event", "name", "overload", "typedef"];
/// More tokens than this before the first parameter are no function's header.
const MAX_HEADER_TOKENS: usize = 32;

impl Documentation for JavaScriptRules {
    fn parameter_lists<'f>(&self, file: &'f File, text: &str) -> Vec<ParameterList<'f>> {
        let functions = LazyCell::new(|| {
            let placed = file.functions.iter().filter_map(|it| Some((it.parameters.first()?.span.start, it)));
            let mut all: Vec<(u32, &Function)> = placed.collect();
            all.sort_by_key(|&(start, _)| start);
            all
        });
        let comments = file.passages.iter().enumerate().filter(|(_, it)| it.kind == PassageKind::Comment);
        let lists = comments.filter_map(|(at, comment)| {
            let entries = entries(Doc::new(text.get(comment.span.range())?), text)?;
            let &(start, function) = functions.get(functions.partition_point(|it| it.0 < comment.span.end))?;
            let is_last = file.passages.get(at + 1).is_none_or(|next| next.span.start > start);
            // A pattern has no name, and `arguments` may hold more than is declared.
            let is_open = entries.len() > function.parameters.len()
                || function.parameters.iter().any(|it| it.name.is_empty() || it.kind == ParameterKind::Rest);
            let list = ParameterList { entries, parameters: function.parameters.iter().collect(), is_open };
            (is_last && is_header(file, Span { start: comment.span.end, end: start })).then_some(list)
        });
        lists.collect()
    }

    fn add_mentions<'t>(&self, line: &'t str, found: &mut Vec<Mention<'t>>) {
        found.extend(code_spans(line).map(|(_, text, _)| Mention { text, is_link: false }));
        // `{@linkcode}` and `{@linkplain}` too.
        let links = line.split("{@link").skip(1).filter_map(|rest| leading_name(rest).1.strip_prefix(' '));
        let targets = links.filter_map(|link| link.trim_start().split([' ', '|', '}']).next());
        found.extend(targets.map(|text| Mention { text, is_link: true }));
    }
}

/// The name after each `@param`, but for properties such as `options.size`.
fn entries(doc: Doc, text: &str) -> Option<Vec<Span>> {
    let mut entries = Vec::new();
    for tag in doc.tags() {
        if DETACHING_TAGS.contains(&tag.name) {
            return None;
        }
        let (name, rest) = leading_name(tag.subject);
        if matches!(tag.name, "param" | "arg" | "argument") && !name.is_empty() && matches!(rest, "" | ":" | ",") {
            entries.push(span_in(text, name));
        }
    }
    (!entries.is_empty()).then_some(entries)
}

/// Whether the code between a comment and a parameter only declares the parameter's function. One that is passed to
/// another is not what the comment describes.
fn is_header(file: &File, between: Span) -> bool {
    let position = |offset| file.tokens.starts.partition_point(|&start| start < offset);
    let (first, parameter) = (position(between.start), position(between.end));
    let header = &file.tokens.texts[first..parameter];
    let is_bare_arrow = file.tokens.texts.get(parameter + 1).is_some_and(|&next| next == "=>");
    header.len() <= MAX_HEADER_TOKENS
        && header.iter().filter(|&&token| token == "(").count() == usize::from(!is_bare_arrow)
        && !header.iter().any(|token| matches!(token.as_str(), "{" | "}" | ";" | ")" | "["))
}
