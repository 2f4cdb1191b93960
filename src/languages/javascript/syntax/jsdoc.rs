//! The types in JSDoc comments.

use crate::syntax::*;

/// A longer type is not read, which also bounds the recursion through it.
const MAX_TYPE_LENGTH: usize = 300;

/// The JSDoc comment of a declaration; empty if it has none.
#[derive(Clone, Copy)]
pub struct Doc<'a>(&'a str);

/// `@name {type} subject`
pub struct Tag<'a> {
    pub name: &'a str,
    written_type: &'a str,
    pub subject: &'a str,
    rest: &'a str,
}

impl<'a> Doc<'a> {
    pub fn new(comment: &'a str) -> Doc<'a> {
        Doc(comment.strip_prefix("/**").unwrap_or(""))
    }

    /// The comment before `node`, or before the statement that it is the value of. TypeScript takes no types from it.
    pub fn of(x: &Extractor, mut node: Node<'a>) -> Doc<'a> {
        const WRAPPERS: &[&str] = &[
            "variable_declarator",
            "variable_declaration",
            "lexical_declaration",
            "export_statement",
            "assignment_expression",
            "expression_statement",
            "pair",
        ];
        if super::typescript::is_typescript(x) {
            return Doc("");
        }
        loop {
            if let Some(comment) = node.preceding().next().filter(|it| it.kind() == "comment") {
                return Doc::new(comment.text());
            }
            let is_first = !node.preceding().take(1).any(|it| it.kind() == ",");
            match node.parent().filter(|parent| is_first && WRAPPERS.contains(&parent.kind())) {
                Some(parent) => node = parent,
                None => return Doc(""),
            }
        }
    }

    pub fn tags(self) -> impl Iterator<Item = Tag<'a>> {
        self.0.split('@').skip(1).map(|text| {
            let (name, rest) = text.split_at(text.find(|c: char| !c.is_alphabetic()).unwrap_or(text.len()));
            let rest = rest.trim_start();
            let (written_type, rest) = match rest.starts_with('{').then(|| closing(rest)).flatten() {
                Some(end) => (&rest[1..end], &rest[end + 1..]),
                None => ("", rest),
            };
            let subject = rest.trim_start().trim_start_matches('[').split([' ', '\r', '\n', ']', '=']).next();
            Tag { name, written_type, subject: subject.unwrap_or(""), rest }
        })
    }

    pub fn has(self, name: &str) -> bool {
        self.tags().any(|tag| tag.name == name)
    }

    /// A value of the type that the tag `name` gives.
    pub fn value_of(self, x: &mut Extractor, name: &str) -> Option<ExprId> {
        value(x, self.tags().find(|tag| tag.name == name)?.written_type)
    }

    pub fn parameter(self, x: &mut Extractor, name: &str) -> Option<ExprId> {
        value(x, self.tags().find(|tag| tag.name == "param" && tag.subject == name)?.written_type)
    }

    pub fn bases(self, x: &mut Extractor) -> Vec<ExprId> {
        let is_base = |tag: &Tag| matches!(tag.name, "extends" | "augments" | "implements" | "mixes");
        self.tags().filter(is_base).map(|tag| lower(x, tag.written_type)).collect()
    }

    /// Binds the `@template` names in the present scope.
    pub fn bind_templates(self, x: &mut Extractor) -> Vec<Name> {
        let lists = self.tags().filter(|tag| tag.name == "template").flat_map(|tag| tag.rest.split(','));
        let words = lists.filter_map(|entry| entry.split_whitespace().next()).filter(|word| is_identifier(word));
        let names: Vec<Name> = words.map(Name::from).collect();
        for &name in &names {
            let scope = x.place.scope;
            let value = x.expr(Expr::TypeParameter { name, scope });
            x.declare(scope, (name, Span::default()), BindingKind::TypeParameter, Namespace::TYPE, value);
        }
        names
    }
}

fn value(x: &mut Extractor, text: &str) -> Option<ExprId> {
    let class = if text.len() <= MAX_TYPE_LENGTH { lower(x, text) } else { ExprId::UNKNOWN };
    let class = Some(class).filter(|&class| class != ExprId::UNKNOWN)?;
    // Nothing verifies the comments in people's code, and their `Node` or `Request` is often not the DOM's.
    let class = if x.place.unchecked { class } else { x.union(vec![class, ExprId::UNKNOWN]) };
    Some(x.expr(Expr::Instance(class)))
}

fn lower(x: &mut Extractor, text: &str) -> ExprId {
    let text = text.trim().trim_start_matches(['?', '!']).trim_end_matches(['?', '=']);
    let arms = split_outside_brackets(text, '|');
    if arms.len() > 1 {
        let arms = arms.into_iter().map(|arm| lower(x, arm)).collect();
        return x.union(arms);
    }
    if let Some(element) = text.strip_suffix("[]") {
        let element = lower(x, element);
        return x.builtin_type("Array", &[element]);
    }
    if let Some(inner) = text.strip_prefix('(').and_then(|it| it.strip_suffix(')')) {
        return lower(x, inner);
    }
    if let Some(list) = text.strip_prefix("function(").and_then(|it| it.strip_suffix(')')) {
        let parameters = lower_list(x, list);
        return x.expr(Expr::Callable { parameters, returns: ExprId::UNKNOWN });
    }
    if let Some((generic, list)) = text.strip_suffix('>').and_then(|it| it.split_once('<')) {
        let (of, arguments) = (lower(x, generic.trim_end_matches('.')), lower_list(x, list));
        return x.derive(of, |of| Expr::Apply { of, arguments });
    }
    named(x, text.strip_prefix("typeof ").unwrap_or(text))
}

fn lower_list(x: &mut Extractor, list: &str) -> Box<[ExprId]> {
    split_outside_brackets(list, ',').into_iter().map(|item| lower(x, item)).collect()
}

fn named(x: &mut Extractor, name: &str) -> ExprId {
    let class = match name {
        "null" | "undefined" | "void" | "never" => return ExprId::NOTHING,
        "this" => return x.expr(Expr::TypeParameter { name: Name::from("Self"), scope: x.place.scope }),
        "Object" | "object" | "any" | "unknown" | "Function" | "function" => return ExprId::UNKNOWN,
        "string" => x.expr(Expr::Builtin(Name::from("String"))),
        "number" => x.expr(Expr::Builtin(Name::from("Number"))),
        "boolean" => x.expr(Expr::Builtin(Name::from("Boolean"))),
        _ if is_identifier(name) => x.lookup(Name::from(name), Namespace::TYPE | Namespace::VALUE, 0),
        _ => return ExprId::UNKNOWN,
    };
    // The elements of a collection are no more certain than the collection.
    if x.place.unchecked { class } else { x.union(vec![class, ExprId::UNKNOWN]) }
}

/// Each character of `text` with its offset and the depth of brackets after it.
fn depths(text: &str) -> impl Iterator<Item = (usize, char, i32)> {
    text.char_indices().scan(0, |depth, (at, c)| {
        let is_arrow = c == '>' && text[..at].ends_with('=');
        *depth += i32::from("{[(<".contains(c)) - i32::from("}])>".contains(c) && !is_arrow);
        Some((at, c, *depth))
    })
}

/// The offset of the brace that closes the one `text` starts with.
fn closing(text: &str) -> Option<usize> {
    depths(text).find(|&(_, c, depth)| c == '}' && depth <= 0).map(|(at, ..)| at)
}

fn split_outside_brackets(text: &str, separator: char) -> Vec<&str> {
    let cuts = depths(text).filter(|&(_, c, depth)| c == separator && depth == 0).map(|(at, ..)| at);
    let mut start = 0;
    cuts.chain([text.len()]).map(|end| &text[std::mem::replace(&mut start, end + 1)..end]).collect()
}
