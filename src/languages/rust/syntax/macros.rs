//! Macro invocations. The arguments of std's macros are code; any other macro's are only words.

use super::paths;
use crate::syntax::*;

/// What a standard macro takes.
enum Grammar {
    /// Expressions, with a format string at this position.
    Format(usize),
    Expressions,
    Vec,
    Matches,
    /// Tokens that name nothing in scope, and declare nothing.
    Inert,
}

fn grammar(path: &str) -> Option<Grammar> {
    let name = match path.trim_start_matches("::").split_once("::") {
        Some(("std" | "core" | "alloc", name)) => name,
        Some(_) => return None,
        None => path,
    };
    Some(match name {
        "format" | "format_args" | "print" | "println" | "eprint" | "eprintln" | "panic" | "todo" | "unimplemented"
        | "unreachable" => Grammar::Format(0),
        "write" | "writeln" | "assert" | "debug_assert" => Grammar::Format(1),
        "assert_eq" | "assert_ne" | "debug_assert_eq" | "debug_assert_ne" => Grammar::Format(2),
        "dbg" => Grammar::Expressions,
        "vec" => Grammar::Vec,
        "matches" => Grammar::Matches,
        "cfg" | "compile_error" | "concat" | "env" | "include_bytes" | "include_str" | "option_env" | "stringify" => {
            Grammar::Inert
        }
        _ => return None,
    })
}

pub fn invocation(x: &mut Extractor, node: Node) -> ExprId {
    let (Some(path), Some(tokens)) = (node.field("macro"), node.child("token_tree")) else { return ExprId::UNKNOWN };
    paths::lower(x, path, Namespace::MACRO);
    let is_redefined = x.declared(path.name()).is_some_and(|it| it.kind == BindingKind::Macro);
    let value = grammar(path.text()).filter(|_| !is_redefined).and_then(|grammar| arguments(x, tokens, grammar));
    if value.is_none() {
        note_words(x, tokens);
        let holder = node.parent().filter(|it| it.kind() == "expression_statement").unwrap_or(node);
        if matches!(holder.parent_kind(), "source_file" | "declaration_list" | "block") {
            may_declare(x, node);
        }
    }
    match path.text() {
        "format" => x.builtin_value("String"),
        _ => value.unwrap_or(ExprId::UNKNOWN),
    }
}

fn words(node: Node) -> impl Iterator<Item = Name> {
    node.descendants().filter(|it| it.kind() == "identifier").map(|it| paths::plain(it).0)
}

pub fn note_words(x: &mut Extractor, node: Node) {
    x.facts.words.in_macros.extend(words(node));
}

/// Records that a macro may declare its words, and outside a function body any name at all.
pub fn may_declare(x: &mut Extractor, invocation: Node) {
    let scope = x.place.scope;
    // Wrappers such as `cfg_if!` hold the only declaration of many modules.
    let is_module =
        |word: &Node| word.kind() == "identifier" && word.preceding().next().is_some_and(|it| it.kind() == "mod");
    for word in invocation.descendants().filter(is_module) {
        let value = if has_a_body(word) {
            ExprId::UNKNOWN
        } else {
            x.expr(Expr::ModuleFile { name: word.name(), scope, path: path_of(word) })
        };
        x.bind(word, BindingKind::Module, Namespace::TYPE, value);
    }
    let name = invocation.field_text("macro");
    if name == "include" {
        x.admit_any_name(scope);
    }
    let scope = &mut x.facts[scope];
    scope.generated.extend(words(invocation));
    scope.open |= scope.kind != ScopeKind::Block && !name.ends_with("thread_local");
}

/// Whether the name of a `mod` among a macro's tokens is followed by its items.
fn has_a_body(name: Node) -> bool {
    let rest = name.parent().and_then(|tokens| tokens.text().get(name.range().end - tokens.range().start..));
    rest.is_some_and(|rest| rest.trim_start().starts_with('{'))
}

/// The `#[path]` before the name of a `mod` among a macro's tokens.
fn path_of(name: Node) -> Option<Name> {
    let mut own = name.preceding().take_while(|it| it.kind() != ";" && !it.text().starts_with('{'));
    let attribute =
        own.find(|it| it.kind() == "token_tree" && it.first_child().is_some_and(|key| key.text() == "path"))?;
    attribute.descendants().find(|it| it.kind() == "string_content").map(Node::name)
}

fn arguments(x: &mut Extractor, tokens: Node, grammar: Grammar) -> Option<ExprId> {
    let inside = tokens.text().get(1..tokens.text().len().checked_sub(1)?)?;
    let (before, body, after) = match grammar {
        Grammar::Inert => return Some(ExprId::UNKNOWN),
        Grammar::Format(_) | Grammar::Expressions => ("f(", inside.to_owned(), "\n);"),
        Grammar::Vec => ("[", inside.to_owned(), "\n];"),
        Grammar::Matches => {
            let comma = tokens.child(",")?.range().start - tokens.range().start - 1;
            let pattern = inside[comma + 1..].trim_end().trim_end_matches(',');
            ("match ", format!("{}{{{pattern}", &inside[..comma]), "\n=> () }")
        }
    };
    x.fragment(format!("{before}{body}{after}"), (before.len(), tokens.span().start + 1), |x, file| {
        let expression = file.first_child()?.first_child()?;
        Some(match grammar {
            Grammar::Vec => {
                let element = x.visit_all(expression).first().copied().unwrap_or(ExprId::UNKNOWN);
                x.collection("Vec", element)
            }
            Grammar::Format(position) => format_arguments(x, expression.field("arguments")?, position),
            Grammar::Expressions => x.visit_last(expression.field("arguments")?),
            _ => {
                x.visit(expression);
                x.builtin_value("bool")
            }
        })
    })
}

fn format_arguments(x: &mut Extractor, list: Node, position: usize) -> ExprId {
    let mut named = Vec::new();
    for argument in list.children() {
        if argument.kind() == "assignment_expression" {
            named.push(argument.field_text("left"));
            x.visit_field(argument, "right");
        } else {
            x.visit(argument);
        }
    }
    let pieces = list.children().nth(position).into_iter().flat_map(Node::children);
    for piece in pieces.filter(|it| it.kind() == "string_content") {
        for (offset, name) in captures(piece.text()).filter(|(_, name)| !named.contains(name)) {
            let start = piece.span().start + offset as u32;
            let (name, span) = (Name::from(name), Span { start, end: start + name.len() as u32 });
            let expr = x.lookup(name, Namespace::VALUE, start);
            x.refer((name, span), expr);
        }
    }
    ExprId::UNKNOWN
}

/// The variables that a format string captures, with their offsets: `name` and `width` in `{name:>width$}`.
fn captures(template: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut found = Vec::new();
    let mut at = 0;
    while let Some(open) = template[at..].find('{') {
        at += open + 1;
        if template[at..].starts_with('{') {
            at += 1;
            continue;
        }
        let Some(length) = template[at..].find('}') else { break };
        let (name, format) = template[at..at + length].split_once(':').unwrap_or((&template[at..at + length], ""));
        found.push((at, name.trim_end()));
        for (dollar, _) in format.match_indices('$') {
            let word = format[..dollar].rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or("");
            let word = word.trim_start_matches('0');
            found.push((at + name.len() + 1 + dollar - word.len(), word));
        }
        at += length;
    }
    found.into_iter().filter(|(_, name)| is_identifier(name))
}
