//! Type annotations, with the special forms of `typing`.

use crate::syntax::*;

/// A value of the type that `node` spells.
pub fn instance(x: &mut Extractor, node: Node) -> ExprId {
    let annotation = lower(x, node);
    x.derive(annotation, Expr::Instance)
}

pub fn lower(x: &mut Extractor, node: Node) -> ExprId {
    x.at(|place| place.in_type = true, |x| x.visit(node))
}

/// A forward reference. Libraries also keep shapes and help texts in annotations, so only what reads as a type counts.
pub fn quoted(x: &mut Extractor, node: Node) -> ExprId {
    let Some(content) = node.child("string_content").filter(|_| node.children().count() == 3) else {
        return ExprId::UNKNOWN;
    };
    let text = content.text();
    let is_type_like = text.chars().all(|c| c.is_alphanumeric() || "_.[], |".contains(c));
    let is_lone_word = !text.contains(|c: char| c.is_uppercase() || c == '.' || c == '[');
    if !is_type_like {
        return ExprId::UNKNOWN;
    }
    let walk = |x: &mut Extractor, module: Node| {
        let statement = module.first_child().filter(|it| it.kind() == "expression_statement")?;
        Some(x.at(|place| place.unchecked |= is_lone_word, |x| x.visit_last(statement)))
    };
    x.fragment(text.to_owned(), (0, content.span().start), walk).unwrap_or(ExprId::UNKNOWN)
}

/// What a name from `typing` stands for by itself, if it is special.
pub fn bare_form(x: &mut Extractor, name: &str) -> Option<ExprId> {
    if !x.place.in_type {
        return None;
    }
    match name {
        "Any" | "object" | "Incomplete" | "Callable" | "Type" | "type" => Some(ExprId::UNKNOWN),
        "NoReturn" | "Never" => Some(ExprId::NOTHING),
        "Self" => Some(x.expr(Expr::TypeParameter { name: Name::from("Self"), scope: x.place.scope })),
        _ => builtin_behind(name)
            .filter(|_| !is_own_class(x, name))
            .map(|class| x.expr(Expr::Builtin(Name::from(class)))),
    }
}

/// Whether the file has a `List` or `Set` of its own, and not that of `typing`.
fn is_own_class(x: &Extractor, name: &str) -> bool {
    x.declared(Name::from(name)).is_some_and(|binding| match x.facts[binding.value] {
        Expr::Item { of, .. } => !matches!(x.facts[of], Expr::Module { name, .. } if name.starts_with("typing")),
        _ => binding.kind == BindingKind::Class,
    })
}

fn builtin_behind(alias: &str) -> Option<&'static str> {
    Some(match alias {
        "List" => "list",
        "Dict" => "dict",
        "Set" => "set",
        "FrozenSet" => "frozenset",
        "Tuple" => "tuple",
        "LiteralString" => "str",
        _ => return None,
    })
}

/// `generic[arguments]`, in an annotation or not.
pub fn subscript(x: &mut Extractor, generic: Node, arguments: &[Node]) -> ExprId {
    let of = x.visit(generic);
    let form = generic.text().rsplit('.').next().unwrap_or("");
    let first = arguments.first().copied();
    let as_values = |x: &mut Extractor, nodes: &[Node]| -> Vec<ExprId> {
        x.at(|place| place.in_type = false, |x| nodes.iter().map(|&it| x.visit(it)).collect())
    };
    match form {
        "Literal" => {
            let values = as_values(x, arguments);
            return x.union(values);
        }
        "Annotated" => {
            as_values(x, arguments.get(1..).unwrap_or(&[]));
            return first.map_or(ExprId::UNKNOWN, |it| lower(x, it));
        }
        _ => {}
    }
    let is_special = matches!(form, "Optional" | "Union");
    let values: Vec<ExprId> =
        x.at(|place| place.in_type |= is_special, |x| arguments.iter().map(|&it| x.visit(it)).collect());
    match form {
        "Optional" | "Union" | "ClassVar" | "Final" | "Required" | "NotRequired" | "InitVar" => x.union(values),
        "Type" | "type" | "Callable" => ExprId::UNKNOWN,
        "Tuple" | "tuple" if arguments.last().is_some_and(|it| it.text() != "...") => {
            x.expr(Expr::Tuple(values.into()))
        }
        _ => {
            if first.is_some_and(|it| it.kind() == "slice") {
                return of;
            }
            match first.and_then(|it| it.text().parse().ok()) {
                Some(index) => x.nth(of, index),
                None => x.derive(of, |of| Expr::Apply { of, arguments: values.into() }),
            }
        }
    }
}
