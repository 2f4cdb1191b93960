//! The token stream of a file, and the loose words in it.

use super::tree::Tree;
use super::{FileFacts, Name};
use crate::Language;

/// A longer string is prose or data, not a list of names.
const LONGEST_NAME_LIST: usize = 200;

pub fn is_identifier(text: &str) -> bool {
    let continues = |c: char| c.is_alphanumeric() || matches!(c, '_' | '$');
    text.starts_with(|c: char| !c.is_numeric()) && text.chars().all(continues)
}

pub fn collect(tree: &Tree, facts: &mut FileFacts) {
    let [string, number, line_break] = ["<str>", "<num>", "<nl>"].map(Name::from);
    let mut consumed = 0;
    for node in tree.root().descendants() {
        let range = node.range();
        if range.start < consumed || range.is_empty() {
            continue;
        }
        let text = match node.kind() {
            "comment" | "line_comment" | "block_comment" | "escape_sequence" | "line_continuation" => None,
            "string_content" | "string_fragment" | "char_literal" | "regex" | "jsx_text" => {
                quote(node.text(), facts);
                Some(string)
            }
            "integer" | "float" | "number" | "integer_literal" | "float_literal" if node.is_named() => Some(number),
            "string_start" | "string_end" | "\"" | "'" => None,
            _ if !node.is_leaf() => continue,
            kind => {
                let name = node.name();
                if is_name_kind(kind) {
                    *facts.words.counts.entry(name).or_default() += 1;
                }
                Some(name)
            }
        };
        let gap = tree.text().get(consumed..range.start).unwrap_or("");
        let tokens = &mut facts.tokens;
        if facts.language == Language::Python && gap.contains('\n') && tokens.texts.last() != Some(&line_break) {
            tokens.texts.push(line_break);
            tokens.starts.push(node.span().start.saturating_sub(1));
        }
        if let Some(text) = text {
            tokens.texts.push(text);
            tokens.starts.push(node.span().start);
        }
        consumed = range.end;
    }
}

fn is_name_kind(kind: &str) -> bool {
    kind.ends_with("identifier") || kind == "shorthand_property_identifier_pattern"
}

fn quote(text: &str, facts: &mut FileFacts) {
    let words = || text.split([' ', ',', '.', ':']).filter(|word| !word.is_empty());
    if text.len() <= LONGEST_NAME_LIST && words().all(is_identifier) {
        facts.words.quoted.extend(words().map(Name::from));
    }
}
