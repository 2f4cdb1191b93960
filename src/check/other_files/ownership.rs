//! Tells a name that a program declares from one that it only uses, by its line alone.

use super::well_known::Site;
use crate::prose::Names;

/// What follows one of these is used.
const USING_WORDS: &str = "return new throw throws await yield else case in of is as and or not if unless while until \
    when then do extends implements instanceof typeof sizeof delete goto go defer raise echo print puts with from to \
    range include extend rescue try assert call match";
/// What follows one of these is declared, whatever comes next.
const DECLARING_WORDS: &str = "class interface enum trait record object protocol module type typealias fun func function \
    def defp defmodule defun defn sub proc procedure fn var val let local my define message service rpc for";
const IMPORTS: &str =
    "import using use require require_relative include #include #import from open alias package extern";
/// A member of one of these is the program's own.
const OWN_RECEIVERS: [&str; 4] = ["this.", "this->", "self.", "M."];

/// Whether it is part of the name of a module that is imported, perhaps as one line of a list.
pub fn is_imported(site: &Site) -> bool {
    let (code, path) = site.before.rsplit_once(['"', '\'']).unwrap_or_default();
    let is_listed = code.trim().is_empty() && path.contains('/') && !path.contains(' ');
    let word = code.trim_end_matches([' ', '(']).rsplit([' ', '\t', '=']).next().unwrap_or("");
    is_listed || lists(IMPORTS, word) && !path.contains(' ')
}

pub fn is_declared(site: &Site, names: Names) -> bool {
    let (before, after) = (site.before.trim(), site.after.trim());
    let first = before.split_whitespace().next().unwrap_or("");
    let overrides = before.split_whitespace().chain(after.split([' ', ';'])).any(|word| word == "override")
        || site.above.trim() == "@Override"
        || first == "@Override";
    if lists(IMPORTS, first) || overrides {
        return false;
    }
    let is_assigned = after.starts_with(":=") || after.starts_with('=') && !after[1..].starts_with(['=', '>', '~']);
    if before.ends_with('.') || before.ends_with("->") || before.ends_with("::") || site.before.ends_with(':') {
        let is_own = is_assigned && OWN_RECEIVERS.iter().any(|receiver| before.ends_with(receiver));
        // `function M.name()`, `def self.name`, `void Cart::name() {`.
        let opens_body = before.ends_with("::") && !site.before.starts_with([' ', '\t']) && !after.ends_with(';');
        return is_own
            || first.starts_with("attr_")
            || opens_body
            || ["function", "def"].contains(&first) && before.split_whitespace().count() == 2;
    }
    // The variables of PHP, Perl and Ruby.
    if site.before.ends_with(['$', '@']) {
        return site.before.ends_with('$') || is_assigned;
    }
    match previous_word(site.before) {
        Some(word) if lists(DECLARING_WORDS, word) => true,
        Some(word) if lists(USING_WORDS, word) => word == "case" && !after.starts_with([':', '-']),
        // A type comes before another name, or after one in Go.
        Some(_) if names == Names::BeforeType => {
            is_assigned || before.starts_with("func (") && after.starts_with('(') || first == "const"
        }
        Some("struct" | "union") => after.is_empty() || after.starts_with('{'),
        Some(_) => !after.starts_with(|c: char| c.is_alphabetic() || "*&.".contains(c)),
        None => stands_first(site, names, is_assigned),
    }
}

/// The type or keyword before a name, if there is one.
fn previous_word(before: &str) -> Option<&str> {
    let typed = before.trim_end_matches(['*', '&']).trim_end().trim_end_matches(['*', '&']);
    let is_operator =
        before.ends_with(" * ") || before.ends_with(" & ") || before.ends_with("&& ") || typed.ends_with(" >");
    let closes_type =
        typed.ends_with(['>', ']']) && !typed.ends_with("=>") && !typed.ends_with(" >>") && before.ends_with(' ')
            || typed.ends_with(')') && before.starts_with("func (")
            || typed.ends_with('?') && !typed.ends_with(" ?");
    let word = &typed[typed.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len()..];
    (!is_operator && (closes_type || word.starts_with(|c: char| !c.is_numeric()))).then_some(word)
}

/// A name at the start of a line or of an item of a list.
fn stands_first(site: &Site, names: Names, is_assigned: bool) -> bool {
    let (before, after) = (site.before.trim(), site.after.trim());
    let starts_item = before.is_empty() || before.ends_with(['(', ',']);
    let has_type = names == Names::BeforeType
        && site.after.starts_with([' ', '\t'])
        && after.starts_with(|c: char| c.is_alphabetic() || "*[".contains(c));
    let is_in_signature = || {
        before.split(|c: char| !c.is_alphanumeric()).any(|word| lists(DECLARING_WORDS, word) || word == "constructor")
    };
    let is_typed_field = after.starts_with("?:")
        || after.starts_with(':') && (after.ends_with(';') || after.starts_with(": ") && names == Names::BeforeType);
    let is_method = after.starts_with('(') && after.ends_with('{') && !after.contains("=>") && !after.contains("func");
    let has_arguments = after.starts_with('(') && after.ends_with("),") && site.above.trim_end().ends_with([',', '{']);
    let is_variant = matches!(after, "" | ",") && site.name.starts_with(char::is_uppercase)
        || has_arguments && !site.name.contains(char::is_lowercase);
    // In C, a function's type may have the line above, and a struct's name may follow it.
    let is_at_margin =
        site.before.is_empty() && after.starts_with('(') && after.ends_with([')', ',']) && !site.above.is_empty();
    after.starts_with(":=")
        || is_at_margin
            && site.above.ends_with(|c: char| c.is_alphanumeric() || c == '*')
            && !site.above.contains(['(', '='])
        || before == "}" && after == ";"
        || before.is_empty() && (is_assigned || is_typed_field || is_method || is_variant)
        || starts_item && (has_type || after.starts_with([':', '?']) && is_in_signature())
        || starts_item && after.contains(":=") && !after.contains('(')
        || before.starts_with("def ") && starts_item
}

fn lists(words: &str, word: &str) -> bool {
    words.split_whitespace().any(|known| known == word)
}
