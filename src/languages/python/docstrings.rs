//! The markup of docstrings: Sphinx's fields and roles, and the sections of Google's and NumPy's styles.

use std::cell::LazyCell;

use crate::check::{Mention, ParameterList, code_spans, leading_name, span_in};
use crate::resolve::File;
use crate::syntax::{Binding, BindingKind, Expr, Name, Namespace, ParameterKind, PassageKind, Span};

const PARAMETER_FIELDS: [&str; 8] = ["param", "parameter", "arg", "argument", "key", "keyword", "kwarg", "type"];
const PARAMETER_SECTIONS: [&str; 7] =
    ["Args", "Arguments", "Parameters", "Params", "Keyword Args", "Keyword Arguments", "Other Parameters"];
/// The roles of Sphinx's Python domain. The others name labels, files, terms and the like.
const CODE_ROLES: [&str; 9] = ["attr", "class", "const", "data", "exc", "func", "meth", "mod", "obj"];

pub fn parameter_lists<'f>(file: &'f File, text: &str) -> Vec<ParameterList<'f>> {
    let definitions = LazyCell::new(|| {
        let is_definition = |it: &&Binding| matches!(it.kind, BindingKind::Function | BindingKind::Class);
        let mut all: Vec<&Binding> = file.bindings.iter().filter(is_definition).collect();
        all.sort_by_key(|it| it.span);
        all
    });
    let docstrings = file.passages.iter().filter(|it| it.kind == PassageKind::Docstring);
    let lists = docstrings.filter_map(|docstring| {
        let names = entries(text.get(docstring.span.range())?);
        if names.is_empty() || !starts_a_body(file, docstring.span) {
            return None;
        }
        let before = &definitions[..definitions.partition_point(|it| it.span.start < docstring.span.start)];
        let owner = before.last().filter(|it| it.definition.covers(docstring.span))?;
        list_of(file, owner, names, text)
    });
    lists.collect()
}

fn starts_a_body(file: &File, docstring: Span) -> bool {
    let before = &file.tokens.texts[..file.tokens.starts.partition_point(|&start| start < docstring.start)];
    before.iter().rfind(|&&token| token != "<nl>").is_some_and(|&token| token == ":")
}

/// A class's docstring describes its constructor, and may also describe its attributes.
fn list_of<'f>(file: &'f File, owner: &Binding, mut names: Vec<&str>, text: &str) -> Option<ParameterList<'f>> {
    let members = if let Expr::Class(class) = file[owner.value] { Some(file[class].scope) } else { None };
    let named = |scope, name: &str| file.named(scope, Name::from_existing(name)?, Namespace::REACHABLE).last();
    let value = match members {
        Some(scope) => file[named(scope, "__init__")?].value,
        None => owner.value,
    };
    let Expr::Function(function) = file[value] else { return None };
    let function = &file[function];
    let is_parameter = |name: &str| function.parameters.iter().any(|it| it.name == name);
    names.retain(|name| members.is_none_or(|scope| named(scope, name).is_none() || is_parameter(name)));
    let is_rest = |kind| matches!(kind, ParameterKind::Rest | ParameterKind::RestKeywords);
    Some(ParameterList {
        entries: names.into_iter().map(|name| span_in(text, name)).collect(),
        parameters: function.parameters.iter().collect(),
        is_open: function.is_wrapped || function.parameters.iter().any(|it| is_rest(it.kind)),
    })
}

/// The names that a docstring describes as parameters.
fn entries(docstring: &str) -> Vec<&str> {
    let lines: Vec<&str> = docstring.lines().filter(|line| !line.trim().is_empty()).collect();
    let (mut names, mut at) = (Vec::new(), 0);
    while let Some(line) = lines.get(at) {
        at += 1;
        let (title, below) = (line.trim(), &lines[at..]);
        let is_title = |title| PARAMETER_SECTIONS.contains(&title);
        let section = if is_title(title) && below.first().is_some_and(|it| is_rule(it)) {
            let rest = &below[1..];
            let next_title = rest.iter().position(|it| is_rule(it)).map(|rule| rule.saturating_sub(1));
            &rest[..next_title.unwrap_or(rest.len())]
        } else if title.strip_suffix(':').is_some_and(is_title) {
            // The first line of a docstring has no indentation of its own.
            let depth = below.first().map_or(0, |it| indent(it)).max(indent(line) + 1);
            &below[..below.iter().take_while(|it| indent(it) >= depth).count()]
        } else {
            names.extend(field_name(title));
            continue;
        };
        at += section.len();
        let heads = section.iter().filter(|it| indent(it) == indent(section[0]));
        names.extend(heads.flat_map(|head| head_names(head.trim())));
    }
    names
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

fn is_rule(line: &str) -> bool {
    line.trim().len() > 2 && line.trim().bytes().all(|byte| byte == b'-')
}

/// `size` in `:param int size: ...`, and in Epydoc's `@param size: ...`.
fn field_name(line: &str) -> Option<&str> {
    let (field, _) = line.strip_prefix([':', '@'])?.split_once(':')?;
    let (tag, rest) = field.split_once(' ')?;
    whole_name(rest.split_whitespace().last()?).filter(|_| PARAMETER_FIELDS.contains(&tag))
}

/// The names in `size (int): ...` or `width, height : int`, or a name that has its line to itself.
fn head_names(head: &str) -> Vec<&str> {
    let names = head.split([':', '(']).next().unwrap_or(head).split(',');
    names.map(|name| whole_name(name.trim())).collect::<Option<_>>().unwrap_or_default()
}

fn whole_name(text: &str) -> Option<&str> {
    let (name, rest) = leading_name(text.trim_start_matches(['*', '\\']));
    (!name.is_empty() && rest.is_empty()).then_some(name)
}

pub fn mentions(line: &str) -> impl Iterator<Item = Mention<'_>> {
    code_spans(line).filter_map(|(before, text, after)| {
        let is_role = |role: &&str| !role.is_empty() && role.bytes().all(|it| it.is_ascii_alphabetic() || it == b'-');
        let role = before.strip_suffix(':').and_then(|it| it.rsplit_once(':')).map(|(_, role)| role).filter(is_role);
        let target = text.strip_suffix('>').and_then(|it| it.rsplit_once('<')).map_or(text, |(_, target)| target);
        match role {
            Some(role) => CODE_ROLES.contains(&role).then_some(Mention { text: target, is_link: true }),
            // `name`_ is a hyperlink.
            None => (!after.starts_with('_')).then_some(Mention { text, is_link: false }),
        }
    })
}
