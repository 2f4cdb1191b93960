//! Python's expressions.

use super::{annotations, definitions, patterns, strings};
use crate::syntax::*;

pub fn lower(x: &mut Extractor, node: Node) -> ExprId {
    match node.kind() {
        "identifier" => {
            let named = x.name(node, Namespace::VALUE);
            annotations::bare_form(x, node.text()).unwrap_or(named)
        }
        "attribute" | "member_type" => attribute(x, node),
        "call" => x.at(|place| place.in_type = false, |x| call(x, node)),
        "keyword_argument" => keyword_argument(x, node),
        "subscript" | "generic_type" => {
            let Some(generic) = node.first_child() else { return ExprId::UNKNOWN };
            let arguments: Vec<Node> = match node.child("type_parameter") {
                Some(list) => list.children().collect(),
                None => node.children().skip(1).collect(),
            };
            annotations::subscript(x, generic, &arguments)
        }
        "type" | "parenthesized_expression" => x.visit_last(node),
        "string" if x.place.in_type => annotations::quoted(x, node),
        "string" | "concatenated_string" => {
            strings::note(x, node);
            x.visit_children(node);
            let prefix = node.text().split(['"', '\'']).next().unwrap_or("");
            x.builtin_value(if prefix.contains(['b', 'B']) { "bytes" } else { "str" })
        }
        "integer" => x.builtin_value("int"),
        "float" => x.builtin_value("float"),
        "true" | "false" => x.builtin_value("bool"),
        "none" => ExprId::NOTHING,
        "list" | "set" | "dictionary" => {
            x.visit_children(node);
            x.builtin_value(collection_class(node.kind()))
        }
        "tuple" | "expression_list" => {
            let items = x.visit_all(node);
            if node.child("list_splat").is_some() { x.builtin_value("tuple") } else { x.expr(Expr::Tuple(items)) }
        }
        "list_comprehension" | "set_comprehension" | "dictionary_comprehension" | "generator_expression" => {
            comprehension(x, node)
        }
        // `f"{name=}"` prints the name.
        "interpolation" if node.child("=").is_some() => {
            x.facts.words.quoted.extend(node.descendants().filter(|it| it.kind() == "identifier").map(Node::name));
            x.visit_children(node)
        }
        "lambda" => definitions::lambda(x, node),
        "named_expression" => {
            let value = x.visit_field(node, "value");
            let owner = x.enclosing(|kind| kind != ScopeKind::Comprehension);
            if let Some(name) = node.field("name") {
                x.within(owner, |x| {
                    x.define(node, |x| _ = x.bind(name, BindingKind::Variable, Namespace::VALUE, value))
                });
            }
            value
        }
        "await" => {
            let awaited = x.visit_last(node);
            x.derive(awaited, Expr::Await)
        }
        "yield" => {
            x.returns.push(ExprId::UNKNOWN);
            x.visit_children(node)
        }
        "conditional_expression" => {
            let values = x.visit_all(node);
            x.union(values.iter().copied().step_by(2).collect())
        }
        "boolean_operator" | "union_type" => {
            let values = x.visit_all(node);
            x.union(values.into())
        }
        "binary_operator" => match (x.visit_all(node), node.field_text("operator")) {
            (values, "|") => x.union(values.into()),
            (values, "+" | "%") if node.first_child().is_some_and(|left| left.kind() == "string") => values[0],
            _ => ExprId::UNKNOWN,
        },
        _ => x.visit_children(node),
    }
}

fn keyword_argument(x: &mut Extractor, node: Node) -> ExprId {
    let key = x.place.argument.zip(node.field("name"));
    let slot = key.map(|((callee, _), name)| {
        x.argument(callee, name);
        Slot::Keyword { callee, name: name.name() }
    });
    // argparse sets an attribute there for each option.
    if let Some(namespace) = node.field("value").filter(|_| node.field_text("name") == "namespace") {
        open_receiver(x, namespace);
    }
    let value = x.visit_field(node, "value");
    slot.into_iter().for_each(|slot| x.set_slot(value, slot));
    ExprId::UNKNOWN
}

fn collection_class(kind: &str) -> &'static str {
    match kind.split('_').next() {
        Some("list") => "list",
        Some("set") => "set",
        _ => "dict",
    }
}

fn attribute(x: &mut Extractor, node: Node) -> ExprId {
    let (Some(object), Some(name)) = (node.first_child(), node.children().nth(1)) else {
        return x.visit_children(node);
    };
    let of = x.at(|place| place.in_type = false, |x| x.visit(object));
    if name.text() == "__dict__" {
        open_receiver(x, object);
    }
    let member = x.member(of, name);
    annotations::bare_form(x, name.text()).unwrap_or(member)
}

/// `setattr(self, …)` and `self.__dict__` give a class attributes that no assignment shows.
fn open_receiver(x: &mut Extractor, object: Node) {
    x.facts.words.extended.extend((object.kind() == "identifier").then(|| object.name()));
    // These only read or pass on the attributes that it has anyway.
    const COPIERS: &[&str] = &["__getstate__", "__setstate__", "__copy__", "__deepcopy__", "__eq__", "__repr__"];
    let is_copier = |node: Node| node.kind() == "function_definition" && COPIERS.contains(&node.field_text("name"));
    let is_copied = || std::iter::successors(Some(object), |node| node.parent()).any(is_copier);
    if let Some((class, _)) = x.place.receiver.filter(|(_, receiver)| *receiver == object.text() && !is_copied()) {
        let members = x.facts[class].scope;
        x.facts[members].open = true;
    }
}

fn call(x: &mut Extractor, node: Node) -> ExprId {
    let callee = x.visit_field(node, "function");
    let Some(list) = node.field("arguments") else { return ExprId::UNKNOWN };
    if list.kind() == "generator_expression" {
        let arguments = Box::new([x.visit(list)]);
        x.set_usage(callee, Usage::Call(Some(1)));
        return x.derive(callee, |callee| Expr::Call { callee, arguments });
    }
    let is_meant_to_fail = list.first_child().is_some_and(|it| it.is_leaf() && expects_a_wrong_name(it));
    let result = x.at(
        |place| place.unchecked |= is_meant_to_fail,
        |x| x.call(callee, list.children(), |it| it.ends_with("splat")),
    );
    let argument = |x: &Extractor, index: usize| match &x.facts[result] {
        Expr::Call { arguments, .. } => arguments.get(index).copied().unwrap_or(ExprId::UNKNOWN),
        _ => ExprId::UNKNOWN,
    };
    match (node.field_text("function"), list.first_child()) {
        ("super", _) => x.place.receiver.map_or(ExprId::UNKNOWN, |(class, _)| x.expr(Expr::Super(class))),
        ("isinstance", Some(subject)) if subject.kind() == "identifier" => {
            x.set_sort(argument(x, 1), Sort::Class);
            let narrowed = instance_of_any(x, argument(x, 1));
            let function = x.enclosing(|kind| kind != ScopeKind::Comprehension);
            x.hint(function, subject.name(), narrowed);
            result
        }
        ("setattr" | "vars" | "object.__setattr__", Some(object)) => {
            open_receiver(x, object);
            result
        }
        ("cast" | "typing.cast" | "t.cast", _) => x.derive(argument(x, 0), Expr::Instance),
        ("type", _) => ExprId::UNKNOWN,
        ("globals", None) if !is_only_read(node) => {
            x.admit_any_name(ScopeId::FILE);
            result
        }
        _ => result,
    }
}

/// Whether `node` names an error that a wrong name raises, as `raises(AttributeError)` and `suppress(NameError)` do.
pub fn expects_a_wrong_name(node: Node) -> bool {
    const ERRORS: &[&str] = &["AttributeError", "ImportError", "ModuleNotFoundError", "NameError", "TypeError"];
    node.descendants().any(|it| it.kind() == "identifier" && ERRORS.contains(&it.text()))
}

/// Whether the code around a dictionary can add nothing to it.
fn is_only_read(dictionary: Node) -> bool {
    let Some(parent) = dictionary.parent() else { return false };
    match parent.kind() {
        "subscript" => parent.role() != "left" && !parent.parent_kind().contains("pattern"),
        "attribute" => matches!(parent.field_text("attribute"), "get" | "items" | "keys" | "values" | "copy"),
        kind => matches!(
            kind,
            "comparison_operator" | "binary_operator" | "dictionary_splat" | "for_statement" | "for_in_clause"
        ),
    }
}

/// An instance of a class, or of any in a tuple of classes.
pub fn instance_of_any(x: &mut Extractor, classes: ExprId) -> ExprId {
    let class = match &x.facts[classes] {
        Expr::Tuple(items) => x.union(items.to_vec()),
        _ => classes,
    };
    x.derive(class, Expr::Instance)
}

fn comprehension(x: &mut Extractor, node: Node) -> ExprId {
    let outer = x.place.scope;
    // In Python 2 the variables of a list comprehension outlive it.
    let leaks = x.facts.is_legacy && node.kind() == "list_comprehension";
    let scope = if leaks { outer } else { x.scope(ScopeKind::Comprehension) };
    let element = x.within(scope, |x| {
        for (index, clause) in node.children().filter(|child| child.role() != "body").enumerate() {
            if clause.kind() != "for_in_clause" {
                x.visit(clause);
                continue;
            }
            // Only the first iterable is evaluated outside, where it can see a class's names.
            let iterated = x.within(if index == 0 { outer } else { scope }, |x| {
                clause.children().filter(|it| it.role() == "right").fold(ExprId::UNKNOWN, |_, it| x.visit(it))
            });
            patterns::bind_element(x, clause, iterated);
        }
        x.visit_field(node, "body")
    });
    match node.kind() {
        "generator_expression" => ExprId::UNKNOWN,
        "dictionary_comprehension" => x.builtin_value("dict"),
        kind => x.collection(collection_class(kind), element),
    }
}
