//! Tells TypeScript from JavaScript by its tokens. A parser would not do: the text may be a few lines from anywhere.

const PRIMITIVES: &str = "string number boolean any unknown never void bigint symbol object";
const MODIFIERS: &str = "private protected public readonly abstract override declare";
/// The words after which a slash starts a regular expression, and a name starts an expression.
const OPERATORS: &str = "return typeof case in of new delete throw yield await else do instanceof";
/// How far the closer of a list of type arguments is looked for, in tokens.
const MAX_TYPE_TOKENS: usize = 24;

/// Whether `text` has syntax that JavaScript lacks.
pub fn has_typed_syntax(text: &str) -> bool {
    let tokens = tokens(text);
    // Each open bracket, and how many of the `?` and `case` directly inside it await their colon.
    let mut open = vec![("", 0usize)];
    for (at, &token) in tokens.iter().enumerate() {
        let (before, rest) = (&tokens[..at], &tokens[at..]);
        let Some((bracket, awaited)) = open.last_mut() else { return false };
        match token {
            _ if before.last() != Some(&".") && starts_typed_form(rest) || has_type_arguments(rest) => return true,
            "(" | "[" | "{" => open.push((token, 0)),
            ")" | "]" | "}" => open.truncate((open.len() - 1).max(1)),
            "?" if matches!(rest, [_, ":", ..]) => return true,
            "?" | "case" => *awaited += 1,
            ":" if *awaited > 0 => *awaited -= 1,
            ":" if is_annotation(before, &rest[1..], bracket) => return true,
            _ => {}
        }
    }
    false
}

/// Whether a colon that ends no `?` or `case` starts a type. `bracket` is the innermost open one.
fn is_annotation(before: &[&str], after: &[&str], bracket: &str) -> bool {
    let is_primitive = matches!(after, [name, ";" | "|" | "=" | ")" | "=>", ..] if lists(PRIMITIVES, name));
    // An object's value is never followed by a semicolon, and a label's statement is no bare name.
    let is_member = matches!((before, after), ([.., key], [name, ";", ..]) if *key != "default" && is_name(name) && !lists("break continue return", name));
    let is_array = matches!(after, [name, "[", "]", ..] if is_name(name) && *name != "return");
    let is_variable = matches!(before, [.., "let" | "const" | "var", name] if is_name(name));
    let is_parameter = bracket == "(" && before.last().is_some_and(|it| is_name(it) || ["}", "]"].contains(it));
    let is_result = before.last() == Some(&")") && !bracket.is_empty()
        || matches!((before, after), ([.., ")"], [name, "{" | "=>" | "<", ..]) if is_name(name));
    is_primitive || is_member || is_array || is_variable || is_parameter || is_result
}

fn starts_typed_form(tokens: &[&str]) -> bool {
    match *tokens {
        ["interface" | "enum" | "namespace", name, "{" | "<" | "extends", ..] | ["type", name, "=" | "<", ..] => {
            is_name(name)
        }
        ["import" | "export", "type", "{" | "*", ..] | ["import", "type", _, "from", ..] | ["export", "=", ..] => true,
        ["class", _, "implements" | "<", ..] | ["extends", _, "implements", ..] | ["as", "const", ..] => true,
        ["as", name, ")" | ";" | "[" | "<", ..] => {
            is_name(name) && !matches!(tokens, [_, _, ";", ..] if name == "default")
        }
        ["type", name, "," | "}", ..] | ["keyof" | "satisfies", name, ";" | "," | "]" | ">" | ")", ..] => is_name(name),
        [first, "!", "." | ")" | ";" | ",", ..] => is_name(first) || first == ")" || first == "]",
        [modifier, name, ":" | "(" | "=" | ";" | "?" | "<" | "{", ..]
        | [modifier, "const" | "function" | "class" | "async" | "static" | "readonly" | "module", name, ..] => {
            lists(MODIFIERS, modifier) && (is_name(name) || name == "\"")
        }
        _ => false,
    }
}

/// Whether it is `name<Type>(`, or the same before what no comparison is followed by.
fn has_type_arguments(tokens: &[&str]) -> bool {
    let [name, "<", first, ..] = *tokens else { return false };
    let is_type = first.starts_with(char::is_uppercase) || lists(PRIMITIVES, first);
    if !is_name(name) || lists(OPERATORS, name) || !is_type {
        return false;
    }
    let mut depth = 0;
    for (at, &token) in tokens.iter().enumerate().skip(1).take(MAX_TYPE_TOKENS) {
        match token {
            "<" => depth += 1,
            ">" if depth == 1 => return matches!(tokens.get(at + 1), Some(&("(" | ";" | "=" | "," | ")"))),
            ">" => depth -= 1,
            "," | "." | "|" | "[" | "]" | "\"" => {}
            _ if is_name(token) => {}
            _ => break,
        }
    }
    false
}

/// Words and marks. Comments are left out, and each string or regular expression is one quote.
fn tokens(text: &str) -> Vec<&str> {
    // A few lines from a file may start inside a comment.
    let comment_end = text.find("*/").filter(|&end| !text[..end].contains("/*") && text.trim_start().starts_with('*'));
    let mut rest = &text[comment_end.map_or(0, |end| end + 2)..];
    let mut tokens: Vec<&str> = Vec::new();
    loop {
        rest = rest.trim_start();
        let Some(first) = rest.chars().next() else { return tokens };
        let through = |closer: &str| rest[2..].find(closer).map_or(rest.len(), |at| 2 + at + closer.len());
        let follows_value = tokens.last().is_some_and(|last| {
            [")", "]", "}", "<", "\""].contains(last) || last.starts_with(is_word_part) && !lists(OPERATORS, last)
        });
        let (length, token) = match first {
            '/' if rest.starts_with("//") => (through("\n"), None),
            '/' if rest.starts_with("/*") => (through("*/"), None),
            '"' | '\'' | '`' => (literal_length(rest), Some("\"")),
            '/' if !follows_value => (literal_length(rest), Some("\"")),
            _ => {
                let operator =
                    ["=>", "?.", "??", "!==", "!=", "===", "==", "||"].into_iter().find(|it| rest.starts_with(it));
                let word = rest.find(|c| !is_word_part(c)).unwrap_or(rest.len());
                let length = operator.map_or(word.max(first.len_utf8()), str::len);
                (length, Some(&rest[..length]))
            }
        };
        tokens.extend(token);
        rest = &rest[length..];
    }
}

/// Only a template runs past the end of its line.
fn literal_length(text: &str) -> usize {
    let (quote, mut is_escaped) = (text.as_bytes()[0], false);
    let ends = |byte: u8| {
        let is_end = !is_escaped && (byte == quote || byte == b'\n' && quote != b'`');
        is_escaped = !is_escaped && byte == b'\\';
        is_end
    };
    text.bytes().skip(1).position(ends).map_or(text.len(), |at| at + 2)
}

fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

fn is_name(token: &str) -> bool {
    token.starts_with(|c: char| is_word_part(c) && !c.is_numeric())
}

fn lists(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_of_typescript_is_seen() {
        let texts = [
            "function f(a: Shape) {}",
            "const f = ({ a }: Props) => a",
            "let count: Counter",
            "area(): Size {",
            "interface A extends B {",
            "type Pair = [A, B]",
            "export enum State { On }",
            "import type { A } from 'a'",
            "import { type A, b } from 'a'",
            "  label?: Text",
            "  label: Text;",
            "  private readonly lines = []",
            "declare module 'a' {",
            "const a = [1] as const",
            "f(a as Shape)",
            "map.get(key)!.size",
            "const [a, b] = useState<Item[]>([])",
            "class A implements B {",
        ];
        texts.iter().for_each(|text| assert!(has_typed_syntax(text), "{text}"));
    }

    #[test]
    fn what_only_looks_like_it_is_not() {
        let texts = [
            "f(a ? b : c, d ? g(e) : { key: value })",
            "switch (a) { case f(1): b; default: c; }",
            "import * as path from 'path'; import { a as b } from 'c'; export { d as default };",
            "const type = 'let a: string'; // let b: string;",
            " * @param {string} (a: string)\n */ f()",
            "if (a < B && c > (d)) x = /(a: b)/.test(y)",
            "const a = { type: string, private: true, b: c?.d ?? e }",
            "outer: for (;;) if (a != b) continue outer",
            "const a = <Item key={b} style={{ top: c }}>{d ? <B /> : null}</Item>",
        ];
        texts.iter().for_each(|text| assert!(!has_typed_syntax(text), "{text}"));
    }
}
