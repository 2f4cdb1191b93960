//! Reads types, signatures and members from TypeScript's syntax tree.

use std::rc::Rc;

use tree_sitter::Node;

use super::program::{GLOBAL, Parameter, Reference, Shape, Signature, SymbolId, Type};

pub fn children(node: Node) -> Vec<Node> {
    node.named_children(&mut node.walk()).filter(|child| child.kind() != "comment").collect()
}

pub fn has_token(node: Node, token: &str) -> bool {
    node.children(&mut node.walk()).any(|child| child.kind() == token)
}

/// A place in a declaration file.
#[derive(Clone)]
pub struct Context<'a> {
    source: &'a str,
    pub scopes: Rc<[SymbolId]>,
    /// What the type parameters in scope stand for, innermost last.
    parameters: Vec<(&'a str, Type)>,
}

impl<'a> Context<'a> {
    pub fn new(source: &'a str) -> Context<'a> {
        Context { source, scopes: Rc::new([GLOBAL]), parameters: Vec::new() }
    }

    pub fn inside(&self, scope: SymbolId) -> Context<'a> {
        Context { scopes: self.scopes.iter().copied().chain([scope]).collect(), ..self.clone() }
    }

    pub fn scope(&self) -> SymbolId {
        self.scopes.last().copied().unwrap_or(GLOBAL)
    }

    /// A node's text, without the quotes of a string.
    pub fn text(&self, node: Node) -> &'a str {
        self.source[node.byte_range()].trim_matches(['"', '\''])
    }

    pub fn field(&self, node: Node, field: &str) -> Option<&'a str> {
        node.child_by_field_name(field).map(|child| self.text(child))
    }

    /// Reads `a.b` or `import("m").a.b`.
    pub fn reference(&self, text: &str) -> Reference {
        let import = text.strip_prefix("import(").and_then(|rest| rest.split_once(')'));
        let path = import.map_or(text, |(_, path)| path).split('.').filter(|name| !name.is_empty());
        let module = import.map(|(module, _)| module.trim_matches(['"', '\'']).into());
        Reference { scopes: self.scopes.clone(), module, path: path.map(|name| name.trim().into()).collect() }
    }

    fn global(&self, name: &str, arguments: Vec<Type>) -> Type {
        Type::Named(self.reference(&format!("globalThis.{name}")), arguments)
    }

    /// Enters a class, interface or alias, and returns the names of its type parameters.
    pub fn with_templates(&self, node: Node) -> (Context<'a>, Vec<String>) {
        let names: Vec<&str> = type_parameters(node).into_iter().filter_map(|one| self.field(one, "name")).collect();
        let mut context = self.clone();
        context.parameters.extend(names.iter().enumerate().map(|(index, &name)| (name, Type::Parameter(index))));
        (context, names.into_iter().map(String::from).collect())
    }

    pub fn field_type(&self, node: Node, field: &str) -> Type {
        node.child_by_field_name(field).map_or(Type::Unknown, |child| self.read_type(child))
    }

    pub fn read_type(&self, node: Node) -> Type {
        let parts = || children(node).into_iter().map(|child| self.read_type(child)).collect::<Vec<_>>();
        let text = self.text(node);
        match node.kind() {
            "type_annotation" | "parenthesized_type" | "readonly_type" | "literal_type" | "constraint" => {
                parts().pop().unwrap_or(Type::Unknown)
            }
            "string" | "template_literal_type" => Type::Word("string"),
            "number" | "unary_expression" => Type::Word("number"),
            "true" | "false" | "type_predicate" | "type_predicate_annotation" => Type::Word("boolean"),
            "null" | "undefined" => Type::Nothing,
            "this_type" => Type::Word("this"),
            "predefined_type" | "type_identifier" | "nested_type_identifier" => self.named(text, None),
            "generic_type" => self.named(self.field(node, "name").unwrap_or(text), Some(node)),
            "extends_clause" => self.named(self.field(node, "value").unwrap_or(text), Some(node)),
            "array_type" => self.global("Array", parts()),
            "tuple_type" => self.global("Array", Vec::new()),
            "union_type" => Type::Union(parts()),
            "intersection_type" => Type::Intersection(parts()),
            "type_query" => Type::Query(self.reference(text.trim_start_matches("typeof").trim())),
            "function_type" => Type::Function(Box::new(self.signature(node))),
            "object_type" => {
                let mut shape = Shape::default();
                children(node).into_iter().for_each(|member| self.add_member(member, &mut shape));
                Type::Object(Box::new(shape))
            }
            "conditional_type" if text.starts_with("typeof globalThis extends") => {
                Type::WithoutDom(Box::new(self.field_type(node, "alternative")))
            }
            _ => Type::Unknown,
        }
    }

    fn named(&self, name: &str, generic: Option<Node>) -> Type {
        let arguments = generic.and_then(|node| node.child_by_field_name("type_arguments")).map(children);
        let arguments: Vec<Type> = arguments.into_iter().flatten().map(|argument| self.read_type(argument)).collect();
        match name {
            "string" => Type::Word("string"),
            "number" => Type::Word("number"),
            "boolean" => Type::Word("boolean"),
            "bigint" => self.global("BigInt", arguments),
            "symbol" | "unique symbol" => self.global("Symbol", arguments),
            "void" | "never" | "undefined" => Type::Nothing,
            "any" | "unknown" | "object" => Type::Unknown,
            // These have no members but their first argument's.
            "Readonly" | "Partial" | "Required" | "Omit" | "Pick" | "NonNullable" | "NoInfer" => {
                arguments.into_iter().next().unwrap_or(Type::Unknown)
            }
            _ => match self.parameters.iter().rfind(|parameter| parameter.0 == name) {
                Some((_, meaning)) => meaning.clone(),
                None => Type::Named(self.reference(name), arguments),
            },
        }
    }

    pub fn signature(&self, node: Node) -> Signature {
        let mut context = self.clone();
        for parameter in type_parameters(node) {
            // The `S extends T` of `filter` is as good as `T`. Any other is chosen by the caller.
            let bound =
                Some(self.field_type(parameter, "constraint")).filter(|bound| matches!(bound, Type::Parameter(_)));
            context.parameters.extend(self.field(parameter, "name").map(|name| (name, bound.unwrap_or(Type::Unknown))));
        }
        let parameters = node.child_by_field_name("parameters").map(children).unwrap_or_default();
        let parameters = parameters.into_iter().filter_map(|parameter| {
            let pattern =
                self.field(parameter, "pattern").or(self.field(parameter, "name")).filter(|name| *name != "this")?;
            let name = pattern.trim_start_matches("...");
            let name = if name.starts_with(['[', '{']) { "values" } else { name };
            let annotation = context.field_type(parameter, "type");
            Some(Parameter { name: name.into(), is_rest: pattern.starts_with("..."), annotation })
        });
        let returns = if node.kind() == "construct_signature" { "type" } else { "return_type" };
        Signature { parameters: parameters.collect(), returns: context.field_type(node, returns) }
    }

    pub fn add_member(&self, node: Node, shape: &mut Shape) {
        let name = self.field(node, "name").unwrap_or_default();
        match node.kind() {
            "call_signature" => shape.calls.push(self.signature(node)),
            "construct_signature" => shape.constructors.push(self.signature(node)),
            "index_signature" => shape.is_open |= !matches!(self.field(node, "index_type"), Some("number" | "symbol")),
            "method_signature" if name == "constructor" => shape.constructors.push(self.signature(node)),
            _ if !is_identifier(name) => {}
            kind => {
                let member = shape.members.entry(name.into()).or_default();
                if !kind.contains("method") {
                    member.types.push(self.field_type(node, "type"));
                } else if has_token(node, "get") {
                    member.types.push(self.field_type(node, "return_type"));
                } else if has_token(node, "set") {
                    member.types.push(Type::Nothing);
                } else {
                    member.overloads.push(self.signature(node));
                }
            }
        }
    }
}

fn type_parameters(node: Node) -> Vec<Node> {
    node.child_by_field_name("type_parameters").map(children).unwrap_or_default()
}

pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "_$".contains(c))
}
