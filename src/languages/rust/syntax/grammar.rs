//! Rust's grammar and words.

use unicode_normalization::UnicodeNormalization;

use crate::syntax::*;

pub static LOWERING: Lowering = Lowering {
    grammar: || tree_sitter_rust::LANGUAGE.into(),
    classify,
    keywords: "as async break const continue dyn else enum extern fn for if impl in let loop match mod move mut pub ref \
        return static struct trait type union unsafe use where while",
    reserved: "Self abstract await become box crate do false final gen macro override priv self super true try typeof \
        unsized virtual yield",
    reflection: Reflection { of_scope: &[], of_frames: &["type_name", "type_name_of_val"], of_modules: &[] },
    blocks: BlockSyntax {
        kinds: &["block", "declaration_list"],
        is_indented: false,
        wrapper: |kind| if kind == "block" { ("{", "\n}") } else { ("", "\n") },
    },
    is_misparsed: |_| false,
    lower: super::items::lower,
    finish: super::build_scripts::note_conditions,
    is_docstring: |_| false,
    normalize: |name| name.nfc().collect(),
    line_comment: "//",
    comment_gap: " ",
    markup_comment: None,
    line_breaks_are_tokens: false,
    has_template_fields: false,
    has_scripts: false,
};

fn classify(kind: &str) -> NodeClass {
    match kind {
        "line_comment" | "block_comment" => NodeClass::Comment,
        "string_content" | "char_literal" => NodeClass::Text,
        "integer_literal" | "float_literal" => NodeClass::Number,
        "escape_sequence" | "\"" | "'" => NodeClass::Ignored,
        "arguments" => NodeClass::Arguments,
        _ if kind.ends_with("identifier") => NodeClass::Identifier,
        _ if ["statement", "definition", "declaration", "item", "comment"].iter().any(|it| kind.ends_with(it)) => {
            NodeClass::Statement
        }
        _ => NodeClass::Other,
    }
}
