//! Documented parameters that the function does not have.

use rustc_hash::FxHashSet;

use super::ParameterList;
use crate::Language;
use crate::check::near_names::{self, MAX_SUSPECTS};
use crate::check::{Declaration, Finding, Kind};
use crate::correct::Shortlist;
use crate::resolve::{File, is_misspelling, is_restyled};
use crate::syntax::{Parameter, Span};

/// A shorter name is near too many others.
const MIN_LENGTH: usize = 3;

pub fn check(file: &File, text: &str) -> Vec<Finding> {
    let (mut findings, mut budget) = (Vec::new(), MAX_SUSPECTS);
    for list in file.language.documentation().parameter_lists(file, text) {
        let documented: FxHashSet<&str> = list.entries.iter().map(|span| &text[span.range()]).collect();
        let declared: FxHashSet<&str> = list.parameters.iter().map(|it| it.name.as_str()).collect();
        let strays = list.entries.iter().filter(|span| !declared.contains(&text[span.range()]));
        for &span in strays.take(budget) {
            budget -= 1;
            findings.extend(judge(file, (&text[span.range()], span), &list, &documented));
        }
    }
    findings
}

fn judge(
    file: &File,
    (typed, span): (&str, Span),
    list: &ParameterList,
    documented: &FxHashSet<&str>,
) -> Option<Finding> {
    let (language, shortlist) = (file.language, Shortlist::new(file.language, typed));
    let is_garbled = |name: &str| is_misspelling(language, typed, name) && shortlist.is_within(name, 1);
    let is_candidate = |name: &&str| {
        typed.len() >= MIN_LENGTH
            && !documented.contains(name)
            && shortlist.is_within(name, 1 + u32::from(is_misspelling(language, typed, name)))
            && !is_variant(language, typed, name)
            && (!list.is_open || is_garbled(name) || is_restyled(typed, name))
    };
    let near: Vec<&str> = list.parameters.iter().map(|it| it.name.as_str()).filter(is_candidate).collect();
    let mut fixes = near_names::fixes(language, typed, &near);
    for fix in &mut fixes {
        let declaration = |it: &&Parameter| Declaration { path: file.path.clone(), span: it.span };
        fix.declaration = list.parameters.iter().find(|it| it.name == fix.text.as_str()).map(declaration);
    }
    let mut finding =
        near_names::finding(Kind::DocName, (typed, span), "is documented, but is not a parameter", fixes)?;
    // An entry under a real word may describe a parameter that is gone, and not the one that is near.
    let meant = finding.fixes[0].text.as_str();
    finding.is_safe = near.len() == 1 && !list.is_open && (is_garbled(meant) || is_restyled(typed, meant));
    Some(finding)
}

/// Whether the entry is as good a name as the parameter's: without the `_` that marks it as unused or avoids a keyword,
/// with the capital of a description that has no name before it, with another number, or spelled right where the code
/// is not.
fn is_variant(language: Language, typed: &str, name: &str) -> bool {
    let bare = |name: &str| name.replace(char::is_numeric, "").trim_matches(['_', '$']).to_owned();
    let is_capitalised = typed.eq_ignore_ascii_case(name) && typed.chars().skip(1).eq(name.chars().skip(1));
    bare(typed) == bare(name)
        || is_capitalised
        || is_misspelling(language, name, typed) && !is_misspelling(language, typed, name)
}
