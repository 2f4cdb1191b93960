//! The token stream of a file, and the loose words in it.

use ustr::UstrSet;

use super::tree::{Node, Tree};
use super::{FileFacts, Name, Passage, PassageKind};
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
            "comment" | "line_comment" | "block_comment" => {
                note_passage(node, PassageKind::Comment, facts);
                None
            }
            "escape_sequence" | "line_continuation" => None,
            "string_content" | "string_fragment" | "char_literal" | "regex" | "jsx_text" => {
                let statement = node.parent().and_then(Node::parent).filter(|it| it.kind() == "expression_statement");
                if statement.is_some() && facts.language == Language::Python {
                    note_passage(node, PassageKind::Docstring, facts);
                } else if node.kind() != "regex" && node.text().contains(' ') {
                    note_passage(node, PassageKind::String, facts);
                }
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
        if facts.language == Language::Python
            && gap.bytes().any(|byte| byte == b'\n')
            && tokens.texts.last() != Some(&line_break)
        {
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

fn note_passage(node: Node, kind: PassageKind, facts: &mut FileFacts) {
    facts.passages.push(Passage { span: node.span(), kind });
    if kind != PassageKind::String {
        note_words(node.text(), &mut facts.words.in_prose);
    }
}

/// Adds the words of `text`, in lower case. The shortest are left out: no project makes them its own.
pub fn note_words(text: &str, words: &mut UstrSet) {
    let mut buffer = [0; 30];
    for word in text.as_bytes().split(|byte| !byte.is_ascii_alphabetic()).filter(|word| word.len() >= 3) {
        let Some(lowered) = buffer.get_mut(..word.len()) else { continue };
        lowered.iter_mut().zip(word).for_each(|(lowered, byte)| *lowered = byte.to_ascii_lowercase());
        words.extend(str::from_utf8(lowered).map(Name::from));
    }
}

fn is_name_kind(kind: &str) -> bool {
    kind.ends_with("identifier") || kind == "shorthand_property_identifier_pattern"
}

fn quote(text: &str, facts: &mut FileFacts) {
    let words = || text.split([' ', ',', '.', ':']).filter(|word| !word.is_empty());
    if text.len() <= LONGEST_NAME_LIST && words().all(is_identifier) {
        facts.words.quoted.extend(words().map(Name::from));
    } else if facts.language == Language::Python {
        // A template's `{name}` is filled from a keyword argument that no signature lists.
        let fields = text.split('{').skip(1).filter_map(|rest| Some(rest.split_once(['}', '!', ':', '.'])?.0));
        facts.words.quoted.extend(fields.filter(|field| is_identifier(field)).map(Name::from));
    }
}
