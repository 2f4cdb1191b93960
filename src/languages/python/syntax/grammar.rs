//! Python's grammar and words.

use unicode_normalization::UnicodeNormalization;

use crate::syntax::*;

pub static LOWERING: Lowering = Lowering {
    grammar: || tree_sitter_python::LANGUAGE.into(),
    classify,
    keywords: "and as assert async await break case class continue def del elif else except finally for from global if \
        import in is lambda match nonlocal not or pass raise return try while with yield",
    reserved: "None True False __debug__ print exec",
    reflection: Reflection {
        of_scope: &["locals", "globals", "vars", "dir", "eval", "exec", "execfile"],
        of_frames: &[
            "_getframe",
            "currentframe",
            "f_locals",
            "f_globals",
            "f_code",
            "__code__",
            "func_code",
            "getsource",
            "getclosurevars",
            "getargvalues",
            "extract_stack",
        ],
        of_modules: &["getattr", "hasattr", "getmembers", "dir", "vars", "__dict__"],
    },
    blocks: BlockSyntax {
        kinds: &["block"],
        is_indented: true,
        wrapper: |kind| if kind == "block" { ("if 1:\n", "\n") } else { ("", "\n") },
    },
    is_misparsed,
    lower: super::statements::lower,
    finish: |module, facts| super::loading::note_loading(module, &mut facts.loading),
    is_docstring,
    normalize: |name| name.nfkc().collect(),
    line_comment: "#",
    comment_gap: "  ",
    markup_comment: None,
    line_breaks_are_tokens: true,
    has_template_fields: true,
    has_scripts: false,
};

fn classify(kind: &str) -> NodeClass {
    match kind {
        "comment" => NodeClass::Comment,
        "string_content" => NodeClass::Text,
        "integer" | "float" => NodeClass::Number,
        "escape_sequence" | "line_continuation" | "string_start" | "string_end" => NodeClass::Ignored,
        _ if kind.ends_with("identifier") => NodeClass::Identifier,
        _ if ["statement", "definition", "item"].iter().any(|it| kind.ends_with(it)) => NodeClass::Statement,
        _ => NodeClass::Other,
    }
}

fn is_docstring(content: Node) -> bool {
    content.parent().is_some_and(|string| string.parent_kind() == "expression_statement")
}

/// The grammar reads `esle:` with the next line, and `f = lamda: x`, as annotated assignments.
fn is_misparsed(node: Node) -> bool {
    let Some(assignment) = node.parent().filter(|it| node.kind() == ":" && it.kind() == "assignment") else {
        return false;
    };
    let rest = &assignment.text()[node.range().end - assignment.range().start..];
    assignment.role() == "right" || rest.trim_start_matches([' ', '\t']).starts_with(['\r', '\n', '#'])
}
