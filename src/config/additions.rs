//! Adds a word to a configuration file, and keeps its comments and layout.

use jsonc_parser::ParseOptions;
use jsonc_parser::cst::{CstInputValue, CstRootNode};
use toml_edit::{Array, DocumentMut, Item, Value};

use super::Host;
use super::error::at_offset;
use crate::stored::SyntaxError;

/// The file's text with `word` among its `words`. A manifest must have its section already.
pub fn with_word(host: Host, text: &str, word: &str) -> Result<String, SyntaxError> {
    if host.parse(text)?.is_some_and(|settings| settings.words.iter().any(|known| known == word)) {
        return Ok(text.to_owned());
    }
    if host == Host::PackageJson {
        let root = CstRootNode::parse(text, &ParseOptions::default());
        let root = root.map_err(|error| at_offset(text, error.range().start, &error.kind().to_string()))?;
        let words = root.object_value_or_set().object_value_or_set("meant").array_value_or_set("words");
        words.append(CstInputValue::String(word.to_owned()));
        return Ok(root.to_string());
    }
    let mut document: DocumentMut = text.parse().map_err(|error: toml_edit::TomlError| {
        at_offset(text, error.span().map_or(0, |span| span.start), error.message())
    })?;
    let sections: &[&[&str]] = match host {
        Host::Own => &[&[]],
        _ => &[&["tool", "meant"], &["package", "metadata", "meant"], &["workspace", "metadata", "meant"]],
    };
    let is_there = |keys: &&&[&str]| keys.iter().try_fold(document.as_item(), |item, key| item.get(key)).is_some();
    let keys = sections.iter().find(is_there).ok_or(SyntaxError::new(1, "it has no section for meant"))?;
    let section = keys.iter().fold(document.as_item_mut(), |item, key| &mut item[key]);
    if let Some(words) = section["words"].or_insert(Item::Value(Array::new().into())).as_array_mut() {
        append(words, word);
    }
    // The editor writes line feeds alone.
    let edited = document.to_string();
    Ok(if text.contains("\r\n") { edited.replace("\r\n", "\n").replace('\n', "\r\n") } else { edited })
}

/// A list with one word a line stays so, and a comment after its last word stays with that word.
fn append(words: &mut Array, word: &str) {
    let raw = |text: Option<&toml_edit::RawString>| text.and_then(|it| it.as_str()).unwrap_or_default().to_owned();
    let Some(last) = words.iter_mut().last() else { return words.push(word) };
    let (before, after) = (raw(last.decor().prefix()), raw(last.decor().suffix()));
    last.decor_mut().set_suffix("");
    let tail = after + &raw(Some(words.trailing()));
    let (comments, closing) = tail.split_at(tail.rfind('\n').unwrap_or(0));
    let lead = match before.rfind('\n') {
        Some(at) => format!("{comments}{}", &before[at..]),
        None if comments.is_empty() => " ".to_owned(),
        None => format!("{comments}\n"),
    };
    words.push_formatted(Value::from(word).decorated(lead, ""));
    words.set_trailing(closing);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_and_layout_stay() {
        for (host, before, after) in [
            (Host::Own, "", "words = [\"new\"]\n"),
            (Host::Own, "# Ours.\nwords = [ 'a' ] # Few.\n", "# Ours.\nwords = [ 'a', \"new\" ] # Few.\n"),
            (Host::Own, "words = [\r\n  'a', # First.\r\n]\r\n", "words = [\r\n  'a', # First.\r\n  \"new\",\r\n]\r\n"),
            (Host::Own, "words = [\n  'a' # First.\n]\n", "words = [\n  'a', # First.\n  \"new\"\n]\n"),
            (Host::Own, "[kinds]\nname = false\n", "words = [\"new\"]\n[kinds]\nname = false\n"),
            (Host::Own, "words = ['new']", "words = ['new']"),
            (Host::Pyproject, "[tool.meant]\n\n[tool.x]\n", "[tool.meant]\nwords = [\"new\"]\n\n[tool.x]\n"),
            (
                Host::PackageJson,
                "{\n\t\"meant\": {\"words\": [\"a\"]}\n}",
                "{\n\t\"meant\": {\"words\": [\"a\", \"new\"]}\n}",
            ),
        ] {
            assert_eq!(with_word(host, before, "new").unwrap(), after);
        }
    }

    #[test]
    fn a_broken_file_is_not_edited() {
        assert_eq!(with_word(Host::Own, "\nwords = 3", "new").unwrap_err().line, 2);
    }
}
