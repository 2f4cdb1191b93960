//! JavaScript's grammar and words.

use crate::syntax::*;

pub const LOWERING: Lowering = Lowering {
    grammar: || tree_sitter_javascript::LANGUAGE.into(),
    classify,
    keywords: "as async await break case catch class const continue debugger default delete do else export extends \
        finally for from function if import in instanceof let new of return static switch throw try typeof var void \
        while yield",
    reserved: "arguments enum eval false implements interface null package private protected public super this true \
        undefined with",
    reflection: Reflection { of_scope: &["eval"], of_frames: &["callee", "getFunctionName"], of_modules: &["__get__"] },
    blocks: BlockSyntax { kinds: &["statement_block"], is_indented: false, wrapper: |_| ("", "\n") },
    is_misparsed: |_| false,
    lower: super::statements::lower,
    finish: |_, _| {},
    is_docstring: |_| false,
    normalize: str::to_owned,
    line_comment: "//",
    comment_gap: " ",
    markup_comment: Some(("{/*", "*/}")),
    line_breaks_are_tokens: false,
    has_template_fields: false,
    has_scripts: true,
};

pub const TYPESCRIPT: Lowering = Lowering {
    grammar: || tree_sitter_typescript::LANGUAGE_TYPESCRIPT.into(),
    keywords: "abstract as async await break case catch class const continue debugger declare default delete do else \
        enum export extends finally for from function if implements import in infer instanceof interface keyof let \
        namespace new of override private protected public readonly return satisfies static switch throw try type \
        typeof var void while yield",
    ..LOWERING
};

pub const TSX: Lowering = Lowering { grammar: || tree_sitter_typescript::LANGUAGE_TSX.into(), ..TYPESCRIPT };

fn classify(kind: &str) -> NodeClass {
    match kind {
        "comment" => NodeClass::Comment,
        "string_fragment" | "jsx_text" => NodeClass::Text,
        "regex" => NodeClass::Regex,
        "number" => NodeClass::Number,
        "escape_sequence" | "\"" | "'" => NodeClass::Ignored,
        "arguments" => NodeClass::Arguments,
        "shorthand_property_identifier_pattern" => NodeClass::Identifier,
        _ if kind.ends_with("identifier") => NodeClass::Identifier,
        _ if ["statement", "definition", "declaration", "comment"].iter().any(|it| kind.ends_with(it)) => {
            NodeClass::Statement
        }
        _ => NodeClass::Other,
    }
}
