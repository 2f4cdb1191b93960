//! Tells Python 2 from Python 3, and the conditions that tell versions and platforms apart.

use super::names::imported_member;
use crate::syntax::*;

/// Built-ins that Python 3 dropped. A file that has them under no guard was written for Python 2.
const OLD_BUILTINS: &[&str] = &["basestring", "execfile", "raw_input", "unichr", "xrange"];
const OLD_METHODS: &[&str] = &["has_key", "iteritems", "iterkeys", "itervalues"];
/// The standard values that say which interpreter or system is running.
const GUARD_VALUES: &[(&str, &str)] = &[
    ("sys", "version_info"),
    ("sys", "version"),
    ("sys", "hexversion"),
    ("sys", "implementation"),
    ("sys", "platform"),
    ("os", "name"),
];
/// Words in the names of constants that say the same, or which release of a library is, but are worked out elsewhere.
const GUARD_WORDS: &[&str] = &["version", "hexversion", "platform", "py", "python", "pypy", "windows", "win"];

pub fn is_python_2(module: Node) -> bool {
    let shebang = module.text().lines().next().filter(|line| line.starts_with("#!"));
    let mut old_methods = 0;
    shebang.is_some_and(|line| line.contains("python2"))
        || module.descendants().any(|node| match node.kind() {
            // `print >>file, text` is an expression in Python 3, and `print (a), b` a tuple; nobody means them so.
            "print_statement" | "exec_statement" | "<>" => true,
            "except_clause" => old_handler_target(node).is_some(),
            "integer" => node.text().ends_with(['l', 'L']),
            "string_start" => matches!(node.text().trim_end_matches(['"', '\'']), "ur" | "`"),
            "identifier" if node.role() == "attribute" => {
                // One such call is as likely a habit in new code.
                old_methods += usize::from(OLD_METHODS.contains(&node.text()));
                old_methods > 1
            }
            "identifier" => OLD_BUILTINS.contains(&node.text()),
            _ => false,
        })
}

/// The `name` of `except Class, name:`. Since 3.14 that may be a second class, which has a capital.
pub fn old_handler_target(clause: Node) -> Option<Node> {
    let mut values = clause.children().filter(|child| child.role() == "value");
    let target = values.nth(1).filter(|_| values.next().is_none())?;
    (target.kind() == "identifier" && !target.text().starts_with(char::is_uppercase)).then_some(target)
}

/// Whether a condition asks which version or platform is running. Code under it names things that others lack.
pub fn is_guard(x: &Extractor, condition: Node) -> bool {
    let is_guard_word = |word: &str| GUARD_WORDS.iter().any(|it| word.eq_ignore_ascii_case(it));
    let names_a_version = |name: Node| name.text().split(|c: char| !c.is_alphabetic()).any(is_guard_word);
    // A version is a constant of some module. What a function is given is data, whatever it is called.
    let is_constant = |name: Node| {
        let path = name.parent().filter(|_| name.role() == "attribute").unwrap_or(name);
        let root = path.descendants().find(|it| it.kind() == "identifier").unwrap_or(name);
        x.declared(root.name()).is_none_or(|it| it.scope == ScopeId::FILE || it.kind == BindingKind::Import)
    };
    let is_guard_value = |(module, name): (Name, Name)| GUARD_VALUES.contains(&(module.as_str(), name.as_str()));
    let mut names = condition.descendants().filter(|node| node.kind() == "identifier");
    condition.descendants().filter_map(|node| imported_member(x, node)).any(is_guard_value)
        || names.any(|name| name.text() == "hasattr" || names_a_version(name) && is_constant(name))
}
