//! Which names other Rust code can see.

use crate::languages::rust::RustRules;
use crate::resolve::*;
use crate::syntax::*;

/// The macros of `log`, `tracing`, `anyhow` and their like, which pass a string on to `format_args!`.
const FORMATTING_MACROS: &str = "trace debug info warn error log event anyhow bail ensure eyre format_err";

impl Renaming for RustRules {
    fn is_unexported(&self, _: &File, _: &Binding) -> bool {
        true
    }

    fn is_public(&self, file: &File, binding: &Binding) -> bool {
        let ScopeKind::Class(class) = file[binding.scope].kind else { return is_marked_public(file, binding) };
        // Variants, their fields and the items of a trait are as public as their owner.
        let owner = match file[class].kind {
            ClassKind::Variant(owner) => owner,
            ClassKind::Enum | ClassKind::Trait => class,
            _ => return is_marked_public(file, binding),
        };
        file.bindings.iter().any(|it| file[it.value] == Expr::Class(owner) && is_marked_public(file, it))
    }

    fn is_captured(&self, file: &File, code: &str, token: usize, span: Span) -> bool {
        let (before, after) = (&code[..span.start as usize], &code[span.end as usize..]);
        let braces = before.len() - before.trim_end_matches('{').len();
        let (earlier, later) = file.tokens.texts.split_at(token);
        let opener = earlier.len() - count_in_brackets(earlier.iter().rev(), [")", "]", "}"], ["(", "[", "{"]);
        let is_formatted = matches!(earlier[..opener], [.., name, bang, _] if bang == "!" && FORMATTING_MACROS.split(' ').any(|it| name == it));
        let arguments = &later[..count_in_brackets(later.iter(), ["(", "[", "{"], [")", "]", "}"])];
        let is_named_argument = arguments.windows(2).any(|pair| pair[0] == code[span.range()] && pair[1] == "=");
        braces % 2 == 1 && after.starts_with(['}', ':']) && is_formatted && !is_named_argument
    }

    fn pattern_modifiers(&self) -> &'static [&'static str] {
        &["ref", "mut"]
    }

    fn values_know_their_names(&self) -> bool {
        false
    }

    fn globs_take_private_names(&self) -> bool {
        // A module's children see its private items.
        true
    }

    fn member_names_are_contracts(&self) -> bool {
        false
    }
}

/// Whether a plain `pub` starts its declaration. `pub(crate)` shows a name to no other project.
fn is_marked_public(file: &File, binding: &Binding) -> bool {
    const BETWEEN: &str = "async const enum extern fn mod mut static struct trait type union unsafe <str>";
    let before = &file.tokens.texts[..file.tokens.starts.partition_point(|&start| start < binding.span.start)];
    before.iter().rfind(|token| !BETWEEN.split(' ').any(|it| **token == it)).is_some_and(|token| *token == "pub")
}

/// How many of `tokens` come before the first bracket that leads out.
fn count_in_brackets<'t>(tokens: impl Iterator<Item = &'t Name>, inward: [&str; 3], outward: [&str; 3]) -> usize {
    let mut depth = 0;
    let is_inside = |token: &&Name| {
        depth += i32::from(inward.contains(&token.as_str())) - i32::from(outward.contains(&token.as_str()));
        depth >= 0
    };
    tokens.take_while(is_inside).count()
}
