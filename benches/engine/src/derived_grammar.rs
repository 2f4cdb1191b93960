//! A context-free grammar from a tree-sitter `grammar.json`. Precedence is dropped, which only adds ambiguity.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use meant::lattice::{Grammar, GrammarBuilder, Term};
use serde_json::Value;

/// Nodes that count as one word, whatever is in them.
pub const ATOMS: &[&str] = &["string", "template_string", "regex", "string_literal", "raw_string_literal"];
/// JavaScript's implied semicolon, which the lattice offers where a line or block ends.
pub const IMPLIED_SEMICOLON: &str = "_automatic_semicolon";

enum Item {
    Word(String),
    Rule(String),
}

/// The word for a token of a named kind. The brackets keep it from any keyword.
pub fn word_for(kind: &str) -> String {
    format!("<{kind}>")
}

pub fn derive(language: &str) -> Result<Grammar> {
    let metadata = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()?;
    let metadata: Value = serde_json::from_slice(&metadata.stdout)?;
    let package = items(&metadata["packages"]).iter().find(|it| it["name"] == format!("tree-sitter-{language}"));
    let manifest = package.and_then(|it| it["manifest_path"].as_str()).context("the grammar's crate is not found")?;
    let source: Value =
        serde_json::from_slice(&std::fs::read(Path::new(manifest).with_file_name("src/grammar.json"))?)?;

    let start = if language == "rust" { "source_file" } else { "program" };
    let mut deriver = Deriver { source: &source, rules: Vec::new(), fresh: 0 };
    for (name, body) in source["rules"].as_object().context("the grammar has no rules")? {
        deriver.define(name, body);
    }
    let add = |builder: GrammarBuilder, (head, body): &(String, Vec<Item>)| {
        let terms = body.iter().map(|item| match item {
            Item::Word(word) => Term::Word(word),
            Item::Rule(name) => Term::Rule(name),
        });
        builder.rule(head, &terms.collect::<Vec<_>>(), 0.0)
    };
    Ok(deriver.rules.iter().fold(Grammar::builder().rule("start", &[Term::Rule(start)], 0.0), add).build()?)
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn is_token(rule: &Value) -> bool {
    matches!(rule["type"].as_str(), Some("PATTERN" | "TOKEN" | "IMMEDIATE_TOKEN"))
}

struct Deriver<'a> {
    source: &'a Value,
    rules: Vec<(String, Vec<Item>)>,
    fresh: usize,
}

impl Deriver<'_> {
    fn define(&mut self, head: &str, rule: &Value) {
        let alternatives = if rule["type"] == "CHOICE" { items(&rule["members"]) } else { std::slice::from_ref(rule) };
        for alternative in alternatives {
            let body = self.body(alternative);
            self.rules.push((head.to_owned(), body));
        }
    }

    fn body(&mut self, rule: &Value) -> Vec<Item> {
        let text = |key: &str| rule[key].as_str().unwrap_or_default();
        match text("type") {
            "BLANK" | "PATTERN" => Vec::new(),
            "STRING" => vec![Item::Word(text("value").into())],
            "ALIAS" if rule["named"] == false && rule["content"]["type"] != "CHOICE" => {
                vec![Item::Word(text("value").into())]
            }
            "SEQ" => items(&rule["members"]).iter().flat_map(|member| self.body(member)).collect(),
            "SYMBOL" => {
                let definition = &self.source["rules"][text("name")];
                let is_word = definition.is_null() || is_token(definition) || ATOMS.contains(&text("name"));
                vec![if is_word { Item::Word(word_for(text("name"))) } else { Item::Rule(text("name").into()) }]
            }
            kind @ ("CHOICE" | "REPEAT" | "REPEAT1") => {
                self.fresh += 1;
                let head = self.fresh.to_string();
                if kind == "CHOICE" {
                    self.define(&head, rule);
                } else {
                    let once = if kind == "REPEAT" { Vec::new() } else { self.body(&rule["content"]) };
                    let more = [Item::Rule(head.clone())].into_iter().chain(self.body(&rule["content"])).collect();
                    self.rules.extend([(head.clone(), once), (head.clone(), more)]);
                }
                vec![Item::Rule(head)]
            }
            _ => self.body(&rule["content"]),
        }
    }
}
