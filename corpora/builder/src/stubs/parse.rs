//! Parsing that tolerates no syntax error, since an error would lose declarations in silence.

use anyhow::{Context, Result, ensure};
use tree_sitter::{Language, Node, Parser, Tree};

pub fn without_errors(text: &str, grammar: &Language) -> Result<Tree> {
    let mut parser = Parser::new();
    parser.set_language(grammar)?;
    let tree = parser.parse(text, None).context("the parser gave up")?;
    let mut rows = Vec::new();
    error_rows(tree.root_node(), &mut rows);
    rows.dedup();
    let quote = |&row: &usize| format!("\n{}: {:.200}", row + 1, text.lines().nth(row).unwrap_or_default().trim());
    ensure!(
        rows.is_empty(),
        "{} lines do not parse:{}",
        rows.len(),
        rows.iter().take(20).map(quote).collect::<String>()
    );
    Ok(tree)
}

fn error_rows(node: Node, rows: &mut Vec<usize>) {
    if node.has_error() {
        let before = rows.len();
        node.children(&mut node.walk()).for_each(|child| error_rows(child, rows));
        if rows.len() == before {
            rows.push(node.start_position().row);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_is_quoted() {
        let grammar = tree_sitter_rust::LANGUAGE.into();
        assert!(without_errors("fn a();\n", &grammar).is_ok());
        let error = without_errors("fn a();\nfn b() -> ;\n", &grammar).unwrap_err();
        assert!(error.to_string().contains("2: fn b() -> ;"), "{error}");
    }
}
