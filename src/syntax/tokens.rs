//! The token stream of a file, and the loose words in it.

use rustc_hash::FxHashSet;

use super::grammar::NodeClass;
use super::tree::Tree;
use super::{FileFacts, Name, Passage, PassageKind, WordHash};

/// A longer string is prose or data, not a list of names.
const MAX_NAME_LIST_LENGTH: usize = 200;

pub fn is_identifier(text: &str) -> bool {
    let continues = |c: char| c.is_alphanumeric() || matches!(c, '_' | '$');
    text.starts_with(|c: char| !c.is_numeric()) && text.chars().all(continues)
}

pub fn collect(tree: &Tree, facts: &mut FileFacts) {
    let [string, number, line_break] = ["<str>", "<num>", "<nl>"].map(Name::from);
    let lowering = facts.language.lowering();
    let (mut consumed, mut prose) = (0, Vec::new());
    for node in tree.root().descendants() {
        let range = node.range();
        if range.start < consumed || range.is_empty() {
            continue;
        }
        let mut note_passage = |kind| {
            facts.passages.push(Passage { span: node.span(), kind });
            prose.extend((kind != PassageKind::String).then(|| node.text()));
        };
        let text = match node.class() {
            NodeClass::Comment => {
                note_passage(PassageKind::Comment);
                None
            }
            NodeClass::Ignored => None,
            class @ (NodeClass::Text | NodeClass::Regex) => {
                if (lowering.is_docstring)(node) {
                    note_passage(PassageKind::Docstring);
                } else if class == NodeClass::Text && (node.text().contains(' ') || is_exclamation(node.text())) {
                    note_passage(PassageKind::String);
                }
                quote(node.text(), facts);
                Some(string)
            }
            NodeClass::Number if node.is_named() => Some(number),
            _ if !node.is_leaf() => continue,
            class => {
                let name = node.name();
                if class == NodeClass::Identifier {
                    *facts.words.counts.entry(name).or_default() += 1;
                }
                Some(name)
            }
        };
        let gap = tree.text().get(consumed..range.start).unwrap_or("");
        let tokens = &mut facts.tokens;
        if lowering.line_breaks_are_tokens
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
    facts.words.in_prose = distinct_words(prose);
}

/// The words of `texts`, in lower case. The shortest are left out: no project makes them its own.
pub fn distinct_words<'t>(texts: impl IntoIterator<Item = &'t str>) -> Vec<WordHash> {
    const LENGTHS: std::ops::RangeInclusive<usize> = 3..=30;
    let words = texts.into_iter().flat_map(|text| text.as_bytes().split(|byte| !byte.is_ascii_alphabetic()));
    let lower_hash = |word: &[u8]| {
        let lower = &mut [0; *LENGTHS.end()][..word.len()];
        lower.iter_mut().zip(word).for_each(|(lower, letter)| *lower = letter.to_ascii_lowercase());
        WordHash::of(lower)
    };
    Vec::from_iter(FxHashSet::from_iter(words.filter(|word| LENGTHS.contains(&word.len())).map(lower_hash)))
}

/// Whether a string of one word is a message all the same: `Done!`, `Loading...`.
fn is_exclamation(text: &str) -> bool {
    text.starts_with(char::is_uppercase) && text.ends_with(['.', '!', '?'])
}

fn quote(text: &str, facts: &mut FileFacts) {
    let words = || text.split([' ', ',', '.', ':']).filter(|word| !word.is_empty());
    if text.len() <= MAX_NAME_LIST_LENGTH && words().all(is_identifier) {
        facts.words.quoted.extend(words().map(Name::from));
    } else if facts.language.lowering().has_template_fields {
        // A template's `{name}` is filled from a keyword argument that no signature lists.
        let fields = text.split('{').skip(1).filter_map(|rest| Some(rest.split_once(['}', '!', ':', '.'])?.0));
        facts.words.quoted.extend(fields.filter(|field| is_identifier(field)).map(Name::from));
    }
}
