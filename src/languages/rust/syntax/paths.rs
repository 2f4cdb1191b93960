//! Paths and `use` trees.

use super::types;
use crate::syntax::*;

/// An identifier without its `r#`.
pub fn plain(node: Node) -> (Name, Span) {
    match node.text().strip_prefix("r#") {
        Some(name) => (Name::from(name), Span { start: node.span().start + 2, ..node.span() }),
        None => (node.name(), node.span()),
    }
}

/// A path whose last segment is in `namespace`.
pub fn lower(x: &mut Extractor, node: Node, namespace: Namespace) -> ExprId {
    under(x, None, node, namespace)
}

/// A path that continues the `prefix` of a `use` list.
fn under(x: &mut Extractor, prefix: Option<ExprId>, node: Node, namespace: Namespace) -> ExprId {
    match (node.kind(), prefix) {
        ("scoped_identifier" | "scoped_type_identifier", _) => {
            let Some(last) = node.field("name") else { return ExprId::UNKNOWN };
            match node.field("path") {
                Some(path) => {
                    let of = under(x, prefix, path, Namespace::TYPE);
                    under(x, Some(of), last, namespace)
                }
                None => x.expr(Expr::Module { name: last.name(), scope: x.place.scope }),
            }
        }
        ("self", Some(prefix)) => prefix,
        ("super", Some(of)) => x.expr(Expr::Item { of, name: node.name() }),
        ("self" | "super" | "crate", _) => x.expr(Expr::Module { name: node.name(), scope: x.place.scope }),
        ("identifier" | "type_identifier", _) => {
            let (name, span) = plain(node);
            let expr = match prefix {
                Some(of) => {
                    x.set_usage(of, Usage::Receiver(name));
                    x.expr(Expr::Item { of, name })
                }
                None if name == "_" => return ExprId::UNKNOWN,
                None => {
                    x.facts.loading.import_starts.extend(x.place.in_import.then_some(span.start));
                    x.lookup(name, namespace, span.start)
                }
            };
            x.refer((name, span), expr)
        }
        _ => types::lower(x, node),
    }
}

pub fn import(x: &mut Extractor, tree: Node, prefix: Option<ExprId>) {
    let start = |x: &mut Extractor, path: Option<Node>| path.map(|it| under(x, prefix, it, Namespace::TYPE)).or(prefix);
    match tree.kind() {
        "use_list" => tree.children().for_each(|child| import(x, child, prefix)),
        "scoped_use_list" => {
            let prefix = start(x, tree.field("path"));
            tree.field("list").into_iter().for_each(|list| import(x, list, prefix));
        }
        "use_wildcard" => {
            let (source, scope) = (start(x, tree.first_child()), x.place.scope);
            x.facts[scope].globs.push(source.unwrap_or(ExprId::UNKNOWN));
        }
        _ => {
            let path = if tree.kind() == "use_as_clause" { tree.field("path").unwrap_or(tree) } else { tree };
            let value = under(x, prefix, path, Namespace::ITEM);
            let last = path.field("name").unwrap_or(path);
            let name = match tree.field("alias") {
                Some(alias) => plain(alias),
                None if last.kind() == "self" => (last_name(x, value), last.span()),
                None => plain(last),
            };
            x.declare(x.place.scope, name, BindingKind::Import, Namespace::ITEM, value);
        }
    }
}

fn last_name(x: &Extractor, path: ExprId) -> Name {
    match x.facts[path] {
        Expr::Module { name, .. } => name,
        _ => x.facts.head(path).unwrap_or_default(),
    }
}
